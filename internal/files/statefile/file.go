package statefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/gofrs/flock"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A File is a state file that this process holds. Sync may be called from any
// goroutine, and the other methods from one at a time.
//
// After one write or sync has failed, all later ones do. The system may have dropped
// what it could not write, so a second try could succeed with a hole before it.
type File struct {
	name               string // as the user gave it
	path, draft        string
	disk               outfile.Disk
	nameLock, fileLock *flock.Flock

	seed     uint64
	written  tally
	lastSeal []byte
	identity fs.FileInfo // nil until the file exists

	mutex   sync.Mutex // of syncing or replacing the handle
	handle  outfile.Handle
	dirty   atomic.Bool
	failure atomic.Pointer[error]
}

// Open locks the state file, which need not exist. Call [File.Resume] next if it does,
// and otherwise [File.Create].
func Open(disk outfile.Disk, name string) (*File, error) {
	if err := outfile.Check(name); err != nil {
		return nil, err
	}
	path := outfile.Target(name)
	if err := refuseStranger(name, path); err != nil {
		return nil, err
	}
	folder, base := filepath.Split(path)
	f := &File{name: name, path: path, draft: folder + "." + base + ".draft", disk: disk}
	if err := f.lockName(); err != nil {
		return nil, err
	}
	_ = os.Remove(f.draft) // which a killed process may have left
	if err := f.open(); err != nil && !errors.Is(err, fs.ErrNotExist) {
		f.release()
		return nil, f.fail(err)
	}
	return f, nil
}

// refuseStranger looks before anything is made beside the file.
func refuseStranger(name, path string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s: this is not a plain file, so it cannot hold a state", name)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = NewReader(name, file, textfile.Unlimited())
	return err
}

// open opens the file that the path leads to, and locks it unless that is done.
func (f *File) open() (err error) {
	f.handle, err = f.disk.OpenFile(f.path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	opened, err := f.handle.Stat()
	if err != nil || os.SameFile(opened, f.identity) {
		return err
	}
	f.identity = opened
	return f.lockFile()
}

// Exists reports whether there is a state to resume.
func (f *File) Exists() bool { return f.identity != nil }

// Size returns the file's length in bytes.
func (f *File) Size() int64 { return f.written.size }

// Resume checks the file, and then has replay read its sealed batches. Only if that succeeds
// does it cut off a torn end, so that after an error the file is as it was.
func (f *File) Resume(limits textfile.Options, replay func(Summary, io.Reader) error) error {
	reader, err := NewReader(f.name, io.NewSectionReader(f.handle, 0, math.MaxInt64), limits)
	if err != nil {
		return err
	}
	if err := reader.verify(); err != nil {
		return err
	}
	f.seed = reader.Seed
	f.written = reader.sealed
	f.lastSeal = reader.lastSeal
	if err := replay(reader.Summary, io.NewSectionReader(f.handle, 0, f.written.size)); err != nil {
		return err
	}
	if reader.TornLine > 0 {
		if err := f.handle.Truncate(f.written.size); err != nil {
			return f.fail(err)
		}
	}
	if err := f.writeBack(); err != nil {
		return f.fail(err)
	}
	return f.Commit(true)
}

// writeBack writes the file over itself. After a failed sync, Linux serves pages from its
// cache that it will never write, and only writing them again makes a later sync cover them.
// Unlike a rewrite, this works where the file cannot be replaced.
func (f *File) writeBack() error {
	var read tally
	text := io.TeeReader(io.NewSectionReader(f.handle, 0, f.written.size), &read)
	f.dirty.Store(true)
	if _, err := io.CopyBuffer(io.NewOffsetWriter(f.handle, 0), text, make([]byte, 1<<18)); err != nil {
		return err
	}
	if read != f.written { // such a page has left the cache
		return interference("changed while it was read")
	}
	return f.disk.SyncFolder(outfile.FolderOf(f.path)) // the last process may have died just after a rename
}

// Append adds the rows as a batch, in one write. It may use the room after them.
func (f *File) Append(rows []byte) error {
	if err := f.checkUntouched(); err != nil { // or we would damage what someone has restored
		return err
	}
	offset := f.written.size
	_, _ = f.written.Write(rows)
	f.lastSeal = f.written.seal()
	_, _ = f.written.Write(f.lastSeal)
	_, err := f.handle.WriteAt(append(rows, f.lastSeal...), offset)
	f.dirty.Store(true)
	return f.fail(err)
}

// Commit returns nil only if a restart would find all that was appended, and with sync, even
// after a power cut. Call it before answering a batch.
func (f *File) Commit(sync bool) error {
	if sync {
		if err := f.Sync(); err != nil {
			return err
		}
	}
	return f.checkUntouched()
}

// An interference is what something else has done to the file.
type interference string

func (i interference) Error() string {
	return "something else has interfered with the state file: it was " + string(i)
}

// checkUntouched checks that the name still leads to our file, as we left it.
func (f *File) checkUntouched() error {
	if err := f.failed(); err != nil {
		return err
	}
	now, err := os.Stat(f.name)
	isGone := errors.Is(err, fs.ErrNotExist)
	switch {
	case isGone && !f.Exists():
		return nil
	case isGone:
		err = interference("removed or renamed")
	case err != nil:
	case !f.Exists():
		err = interference("created")
	case !os.SameFile(now, f.identity):
		err = interference("replaced")
	case now.Size() != f.written.size || !f.endsWithOurSeal():
		err = interference("overwritten")
	}
	return f.fail(err)
}

// endsWithOurSeal tells our file from another state of the same length.
func (f *File) endsWithOurSeal() bool {
	var end [sealLength]byte
	_, err := f.handle.ReadAt(end[:], f.written.size-sealLength)
	return err == nil && bytes.Equal(end[:], f.lastSeal)
}

// Sync returns once all that was appended is on the disk.
func (f *File) Sync() error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.sync()
}

func (f *File) sync() error {
	if err := f.failed(); err != nil {
		return err
	}
	wasDirty := f.dirty.Swap(false)
	if !wasDirty {
		return nil
	}
	return f.fail(f.handle.Sync())
}

// Close commits the file and gives up the locks. It reports only a failure that is new.
func (f *File) Close() (err error) {
	if f.failed() == nil && f.lastSeal != nil {
		err = f.Commit(true)
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	_ = f.fail(os.ErrClosed)
	f.release()
	return err
}

func (f *File) release() {
	if f.handle != nil {
		_ = f.handle.Close() // all is synced, or has failed already
	}
	unlock(f.fileLock)
	unlock(f.nameLock)
}

// fail records a failure, and words it. It turns nil into nil.
func (f *File) fail(cause error) error {
	if cause == nil {
		return nil
	}
	err := cannotWrite(f.name, cause)
	f.failure.CompareAndSwap(nil, &err)
	return err
}

func cannotWrite(name string, cause error) error {
	_, isInterference := cause.(interference)
	if isInterference || cause == errHeld {
		return fmt.Errorf("%s: %w", name, cause)
	}
	return fmt.Errorf("%s: cannot write it: %w", name, outfile.Cause(cause))
}

func (f *File) failed() error {
	if err := f.failure.Load(); err != nil {
		return *err
	}
	return nil
}
