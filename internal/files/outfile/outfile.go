// Package outfile writes a file whole or not at all.
package outfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// Check refuses, before the work is done, a path that is plainly unfit, or is one
// of the inputs. Among those, "-" is standard input.
func Check(path string, inputs ...string) error {
	if path == "" || path == "-" {
		return nil
	}
	resolved, _ := resolve(path)
	if folder, err := os.Stat(FolderOf(resolved)); err != nil || !folder.IsDir() {
		return fmt.Errorf("%s: there is no folder %s to write it in", path, filepath.Dir(resolved))
	}
	target, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	if target.IsDir() {
		return fmt.Errorf("%s: this is a folder, not a file", path)
	}
	for _, input := range inputs {
		source, err := os.Stat(input)
		if input == "-" {
			source, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(source, target) && target.Mode().IsRegular() {
			return fmt.Errorf("%s: writing it would destroy an input", path)
		}
	}
	return nil
}

var descriptors = regexp.MustCompile(`^/(dev|proc/.+)/fd$`)

// AreSame reports whether two paths name one file, which need not exist yet.
func AreSame(a, b string) bool {
	a = Target(a)
	b = Target(b)
	inOneFolder := existAndAreSame(FolderOf(a), FolderOf(b))
	haveOneName := filepath.Base(a) == filepath.Base(b)
	return existAndAreSame(a, b) || inOneFolder && haveOneName
}

func existAndAreSame(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// FolderOf returns the folder that holds the path. It does not clean the path, since "link/.." is not ".".
func FolderOf(path string) string {
	folder, _ := filepath.Split(path)
	return folder + "."
}

// Target follows links, even to a file that is not there yet.
func Target(path string) string {
	target, _ := resolve(path)
	return target
}

// resolve follows links, even to a file that is not there yet, and stops at the
// name of an open descriptor.
func resolve(path string) (target string, isDescriptor bool) {
	const mostLinks = 40
	for range mostLinks {
		realFolder, _ := filepath.EvalSymlinks(FolderOf(path))
		if descriptors.MatchString(realFolder) {
			return path, true
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			folder, _ := filepath.Split(path)
			link = folder + link
		}
		path = link
	}
	return path, false
}

// Write replaces the file in one step by what produce writes, unless that fails. It
// keeps symbolic links, permissions and, where it may, the owner. A device, a pipe or an
// open descriptor is appended to.
func Write(path string, produce func(io.Writer) error) error {
	out := &file{path: path}
	defer out.discard()
	const smallResult = 4 << 20 // which opens nothing until it is whole
	buffered := bufio.NewWriterSize(out, smallResult)
	if err := produce(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return cannotWrite(path, out.finish())
}

// WriteBytes is Write for data that is at hand.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(out io.Writer) error {
		_, err := out.Write(data)
		return err
	})
}

// A file opens at its first write.
type file struct {
	path     string
	opened   io.WriteCloser
	draft    *Draft // what is opened, if the file is to be replaced
	borrowed bool
}

func (f *file) Write(data []byte) (n int, err error) {
	err = f.open()
	if err == nil {
		n, err = f.opened.Write(data)
	}
	return n, cannotWrite(f.path, err)
}

func (f *file) open() (err error) {
	if f.opened != nil {
		return nil
	}
	target, isDescriptor := resolve(f.path)
	old, statErr := os.Stat(f.path)
	if statErr == nil && (isDescriptor || !old.Mode().IsRegular()) {
		return f.openInPlace(old)
	}
	f.draft, err = NewDraft(OS{}, FolderOf(target)+"lfmis-"+rand.Text(), target)
	if err == nil {
		f.opened = f.draft
	}
	return err
}

// openInPlace borrows standard output or error if the file is one of them, since the
// shell shares their offset.
func (f *file) openInPlace(old fs.FileInfo) (err error) {
	for _, standard := range []*os.File{os.Stdout, os.Stderr} {
		info, err := standard.Stat()
		if err == nil && os.SameFile(info, old) {
			f.opened = standard
			f.borrowed = true
			return nil
		}
	}
	f.opened, err = OS{}.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

func (f *file) finish() error {
	if err := f.open(); err != nil {
		return err
	}
	if f.draft == nil {
		return nil
	}
	if err := f.draft.Finish(); err != nil {
		return err
	}
	return f.draft.Replace()
}

func (f *file) discard() {
	if f.draft != nil {
		f.draft.Discard()
	} else if f.opened != nil && !f.borrowed {
		_ = f.opened.Close()
	}
}

// cannotWrite turns nil into nil.
func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: cannot write it: %w", path, Cause(err))
}
