package statefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/gofrs/flock"

	"github.com/lfmis/lfmis/internal/files/outfile"
)

// A File is a state file that this process holds. Sync may be called from any
// goroutine, and the other methods from one at a time.
//
// After one write or sync has failed, all later ones do. The system may have dropped
// what it could not write, so a second try could succeed with a hole before it.
type File struct {
	name        string // as the user gave it
	path, draft string
	disk        Disk
	lock        *flock.Flock

	seed    uint64
	written tally
	graph   extent

	mutex   sync.Mutex // of syncing or replacing the handle
	handle  Handle     // nil until the file exists
	dirty   atomic.Bool
	failure atomic.Pointer[error]
}

// Open locks the state file, which need not exist. Call [File.Resume] next if it does,
// and otherwise [File.Create].
//
// The lock is on a file beside it, since a rewrite replaces the state file itself.
func Open(disk Disk, name string) (*File, error) {
	if err := outfile.Check(name); err != nil {
		return nil, err
	}
	path := outfile.Target(name)
	if err := refuseStranger(name, path); err != nil {
		return nil, err
	}
	folder, base := filepath.Split(path)
	f := &File{
		name:  name,
		path:  path,
		draft: folder + "." + base + ".draft",
		disk:  disk,
		lock:  flock.New(path + ".lock"),
	}
	locked, err := f.lock.TryLock()
	if err != nil {
		return nil, f.fail(err)
	}
	if !locked {
		return nil, fmt.Errorf("%s: another lfmis watch holds this state file", name)
	}
	if err := f.open(); err != nil {
		_ = f.Close() // nothing was written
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
	_, err = NewReader(name, file)
	return err
}

// open also finds out whether a rewrite could make its draft, and removes any that a
// killed process has left.
func (f *File) open() error {
	draft, err := f.newDraft()
	if err != nil {
		return err
	}
	if err := errors.Join(draft.Close(), os.Remove(f.draft)); err != nil {
		return err
	}
	f.handle, err = f.disk.OpenFile(f.path, os.O_RDWR|os.O_APPEND, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

func (f *File) newDraft() (Handle, error) {
	_ = os.Remove(f.draft) // if it stays, the open fails
	return f.disk.OpenFile(f.draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// Exists reports whether there is a state to resume.
func (f *File) Exists() bool { return f.handle != nil }

// Resume has replay read the file to its end. Only if that succeeds does it cut off a
// torn end, so that after an error the file is as it was.
func (f *File) Resume(replay func(*Reader) error) error {
	reader, err := NewReader(f.name, f.handle)
	if err != nil {
		return err
	}
	err = replay(reader)
	if reader.Err() != nil { // the cause of whatever replay made of it
		return reader.Err()
	}
	if err != nil {
		return err
	}
	f.seed = reader.Seed
	f.written = reader.sealed
	f.graph = reader.graph
	if reader.TornLine > 0 {
		if err := f.truncate(); err != nil {
			return f.fail(err)
		}
	}
	f.dirty.Store(true) // the last process may have been killed before it synced
	return f.Sync()
}

// truncate opens the file anew, since Windows refuses it on a handle that appends.
func (f *File) truncate() error {
	file, err := f.disk.OpenFile(f.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Truncate(f.written.size), file.Close())
}

// A Graph writes a row for each of its vertices and edges, and says how many that was.
type Graph func(io.Writer) (rows int, err error)

// Create writes the file for the first time.
func (f *File) Create(seed uint64, graph Graph) error {
	f.seed = seed
	return f.Rewrite(graph)
}

// Append adds the rows as a batch, in one write. It may use the room after them.
func (f *File) Append(rows []byte) error {
	if err := f.failed(); err != nil {
		return err
	}
	_, _ = f.written.Write(rows)
	batch := f.written.appendSeal(rows)
	_, _ = f.written.Write(batch[len(rows):])
	_, err := f.handle.Write(batch)
	f.dirty.Store(true)
	return f.fail(err)
}

// Sync returns once all that was appended is on the disk.
func (f *File) Sync() error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if err := f.failed(); err != nil {
		return err
	}
	wasDirty := f.dirty.Swap(false)
	if !wasDirty {
		return nil
	}
	return f.fail(f.handle.Sync())
}

// IsOutgrownBy reports whether the file is due to be rewritten, given the number of
// vertices and edges. That is when it is four times what they would take, so a rewrite
// costs at most a third of what was appended or removed since the last.
func (f *File) IsOutgrownBy(rows int) bool {
	const factor, slack, leastRowBytes = 4, 256 << 10, 16
	rowBytes := max(leastRowBytes, f.graph.bytes/int64(f.graph.rows+1)+1)
	return f.written.size > factor*rowBytes*int64(rows)+slack
}

// Rewrite replaces the file, whole or not at all, by one with only the graph. The old
// file can be synced until the new one is ready.
func (f *File) Rewrite(graph Graph) error {
	if err := f.failed(); err != nil {
		return err
	}
	defer os.Remove(f.draft) // it is gone if all goes well
	written, rows, err := f.writeDraft(graph)
	if err != nil {
		return f.fail(err)
	}
	f.written = written
	f.graph = extent{written.size, rows}
	return f.fail(f.replaceByDraft())
}

func (f *File) writeDraft(graph Graph) (written tally, rows int, err error) {
	draft, err := f.newDraft()
	if err != nil {
		return written, 0, err
	}
	defer func() { err = errors.Join(err, draft.Close()) }()
	if old, err := os.Stat(f.path); err == nil {
		if err := draft.Chmod(old.Mode().Perm()); err != nil {
			return written, 0, err
		}
	}
	out := bufio.NewWriterSize(io.MultiWriter(&written, draft), 1<<18)
	fmt.Fprintf(out, headerFormat, version, f.seed)
	rows, err = graph(out)
	if err != nil {
		return written, 0, err
	}
	_ = out.Flush() // its error stays for the next
	_, _ = out.Write(written.appendSeal(nil))
	if err := out.Flush(); err != nil {
		return written, 0, err
	}
	return written, rows, draft.Sync()
}

// replaceByDraft closes the old file first, since Windows cannot replace an open one.
func (f *File) replaceByDraft() (err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if err := f.closeHandle(); err != nil {
		return err
	}
	if err := f.disk.Rename(f.draft, f.path); err != nil {
		return err
	}
	if err := f.disk.SyncFolder(outfile.FolderOf(f.path)); err != nil {
		return err
	}
	f.handle, err = f.disk.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

func (f *File) closeHandle() error {
	handle := f.handle
	f.handle = nil
	if handle == nil {
		return nil
	}
	return handle.Close()
}

// Close syncs the file and gives up the lock. It reports only a failure that is new.
func (f *File) Close() (err error) {
	if f.failed() == nil {
		err = f.Sync()
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	_ = f.fail(os.ErrClosed)
	_ = f.closeHandle() // all is synced, or has failed already
	_ = f.lock.Unlock() // it ends with the process in any case
	return err
}

// fail records a failure, and words it. It turns nil into nil.
func (f *File) fail(cause error) error {
	if cause == nil {
		return nil
	}
	if inPath, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = inPath.Err
	}
	err := fmt.Errorf("%s: cannot write it: %w", f.name, cause)
	f.failure.CompareAndSwap(nil, &err)
	return err
}

func (f *File) failed() error {
	if err := f.failure.Load(); err != nil {
		return *err
	}
	return nil
}
