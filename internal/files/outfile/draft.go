package outfile

import (
	"errors"
	"io/fs"
	"os"
	"sync"
)

// A Draft is a file that will replace another in one step.
type Draft struct {
	Handle
	disk         Disk
	path, target string
}

// drafts holds the paths of the files being written.
var drafts sync.Map

// Abandon removes the unfinished files of a process that is about to exit.
func Abandon() {
	for draft := range drafts.Range {
		_ = os.Remove(draft.(string))
	}
}

// NewDraft makes the file at the path, which is in the target's folder. Call
// [Draft.Discard] when done with it, whatever has happened.
func NewDraft(disk Disk, path, target string) (*Draft, error) {
	drafts.Store(path, nil)
	handle, err := CreateLike(disk, path, target)
	if err != nil {
		drafts.Delete(path)
		return nil, err
	}
	return &Draft{handle, disk, path, target}, nil
}

// CreateLike makes a new file. If the model exists, the file gets its permissions, and its
// owner and group as far as the system allows.
func CreateLike(disk Disk, path, model string) (Handle, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	info, err := os.Stat(model)
	if err != nil {
		return disk.OpenFile(path, flags, 0o666)
	}
	handle, err := disk.OpenFile(path, flags, info.Mode().Perm())
	if err != nil {
		return nil, err
	}
	copyOwner(handle, info)
	if err := handle.Chmod(info.Mode().Perm()); err != nil { // the umask may have taken some away
		return nil, errors.Join(err, handle.Close(), os.Remove(path))
	}
	return handle, nil
}

// Finish puts the draft on the disk, and closes it.
func (d *Draft) Finish() error { return errors.Join(d.Sync(), d.Close()) }

// A NotReplacedError says that the target is as it was, since it could not be renamed over.
type NotReplacedError struct{ Cause error }

func (e *NotReplacedError) Error() string { return "cannot replace it: " + e.Cause.Error() }

func (e *NotReplacedError) Unwrap() error { return e.Cause }

// Replace puts the finished draft in the target's place, for good.
func (d *Draft) Replace() error {
	if err := d.disk.Rename(d.path, d.target); err != nil {
		return &NotReplacedError{Cause(err)}
	}
	return d.disk.SyncFolder(FolderOf(d.target))
}

// Discard removes the draft, unless it has replaced its target.
func (d *Draft) Discard() {
	_ = d.Close() // Finish has, if all went well
	_ = os.Remove(d.path)
	drafts.Delete(d.path)
}

// Cause strips the paths from an error of the system, which may be those of a draft.
func Cause(err error) error {
	if inPath, ok := errors.AsType[*fs.PathError](err); ok {
		return inPath.Err
	}
	if inLink, ok := errors.AsType[*os.LinkError](err); ok {
		return inLink.Err
	}
	return err
}
