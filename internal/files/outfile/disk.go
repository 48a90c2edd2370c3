package outfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"runtime"
	"syscall"
)

// A Disk is what files are replaced and appended to through. Tests make it fail.
type Disk interface {
	OpenFile(path string, flag int, mode fs.FileMode) (Handle, error)
	Rename(from, to string) error
	// SyncFolder makes a rename in the folder outlast a power cut.
	SyncFolder(path string) error
}

// A Handle is an open file.
type Handle interface {
	io.WriteCloser
	io.ReaderAt
	io.WriterAt
	Stat() (fs.FileInfo, error)
	Chown(user, group int) error
	Sync() error
	Truncate(size int64) error
	Chmod(fs.FileMode) error
}

// OS is the real [Disk].
type OS struct{}

func (OS) OpenFile(path string, flag int, mode fs.FileMode) (Handle, error) {
	file, err := os.OpenFile(path, flag, mode)
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (OS) Rename(from, to string) error { return os.Rename(from, to) }

// SyncFolder does nothing where the system has no way to, as in a folder that may not be read.
func (OS) SyncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(path)
	if errors.Is(err, fs.ErrPermission) {
		return nil
	}
	if err != nil {
		return err
	}
	defer folder.Close()
	err = folder.Sync()
	if errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}
