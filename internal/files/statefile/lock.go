package statefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"

	"github.com/gofrs/flock"

	"github.com/lfmis/lfmis/internal/files/outfile"
)

// A watcher holds two locks. That on a file beside the state guards its name, even before
// the state exists and while a rewrite replaces it. That on the state itself guards the
// file under any other name, such as a hard link.

var errHeld = errors.New("another lfmis watch holds this state file")

// tryLock returns the lock on an existing file, or errHeld.
func tryLock(path string, flag int) (*flock.Flock, error) {
	lock := flock.New(path, flock.SetFlag(flag))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, err
	}
	if !locked {
		return nil, errHeld
	}
	return lock, nil
}

func unlock(lock *flock.Flock) {
	if lock != nil {
		_ = lock.Unlock() // it ends with the process in any case
	}
}

// lockName takes the first lock. Where the state exists but no file can be made beside it,
// nobody else can hold that lock either.
func (f *File) lockName() (err error) {
	path := f.path + ".lock"
	created, creation := outfile.CreateLike(outfile.OS{}, path, f.path)
	if creation == nil {
		_ = created.Close() // it is empty
	} else if !errors.Is(creation, fs.ErrExist) {
		if _, err := os.Stat(f.path); err == nil {
			return nil
		}
		return cannotWrite(f.name, creation)
	}
	f.nameLock, err = tryLock(path, os.O_RDWR) // as network file systems need
	if err != nil && err != errHeld {
		f.nameLock, err = tryLock(path, os.O_RDONLY)
	}
	switch {
	case err == errHeld:
		return fmt.Errorf("%s: %w", f.name, err)
	case err != nil:
		return fmt.Errorf("%s: cannot lock it: %w; if no watcher runs, remove this lock file", path, outfile.Cause(err))
	}
	return nil
}

// lockFile takes the second lock, on the file that the path leads to now. On Windows a lock
// would keep readers out, and an open file cannot be renamed.
func (f *File) lockFile() error {
	if runtime.GOOS == "windows" {
		return nil
	}
	lock, err := tryLock(f.path, os.O_RDWR)
	if err != nil {
		return err
	}
	unlock(f.fileLock)
	f.fileLock = lock
	return nil
}
