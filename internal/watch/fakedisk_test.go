package watch

import (
	"errors"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"sync"

	"github.com/lfmis/lfmis/internal/files/outfile"
)

// A fakeDisk uses real files as its cache, and keeps beside them what a power cut would
// leave. It can fail the operation with one number.
type fakeDisk struct {
	failAt       int // from 1
	refusesMoves bool

	mutex      sync.Mutex
	operations int
	failed     string
	renames    int
	names      map[string]*fakeFile
	synced     map[string]*fakeFile // the names, as of the last sync of the folder
}

const pageSize = 512

// A fakeFile is the contents of a file, in the cache and on the disk.
type fakeFile struct {
	cached, stored []byte
	dirty          map[int]bool // pages
}

var errDisk = errors.New("the disk has failed")

// attempt runs the effect, and tells it whether the operation fails.
func (d *fakeDisk) attempt(operation string, effect func(fails bool)) error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.operations++
	fails := d.operations == d.failAt
	effect(fails)
	if !fails {
		return nil
	}
	d.failed = operation
	return errDisk
}

func (d *fakeDisk) OpenFile(path string, flag int, mode fs.FileMode) (outfile.Handle, error) {
	if err := d.attempt("open", func(bool) {}); err != nil {
		return nil, err
	}
	handle, err := outfile.OS{}.OpenFile(path, flag, mode)
	if err != nil {
		return nil, err
	}
	if d.names == nil {
		d.names = map[string]*fakeFile{}
	}
	if d.names[path] == nil || flag&os.O_EXCL != 0 {
		text, _ := os.ReadFile(path)
		d.names[path] = &fakeFile{text, slices.Clone(text), map[int]bool{}}
	}
	return fakeHandle{handle, d, d.names[path]}, nil
}

func (d *fakeDisk) Rename(from, to string) error {
	if err := d.attempt("rename", func(bool) {}); err != nil || d.refusesMoves {
		return errDisk
	}
	d.names[to] = d.names[from]
	d.renames++
	return os.Rename(from, to)
}

func (d *fakeDisk) SyncFolder(string) error {
	return d.attempt("sync the folder", func(fails bool) {
		if !fails {
			d.synced = maps.Clone(d.names)
		}
	})
}

// afterPowerCut returns something that the file could hold, or nil if it could be gone. A
// name that was not synced leads to the old or the new file. That has its old or its new
// length, and any of its dirty pages; the others are as stored, which may be zeros.
func (d *fakeDisk) afterPowerCut(r *rand.Rand, path string) []byte {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	file := []*fakeFile{d.synced[path], d.names[path]}[r.IntN(2)]
	if file == nil {
		return nil
	}
	survivor := fakeFile{cached: file.cached, stored: slices.Clone(file.stored)}
	keepsOneIn := 1 + r.IntN(4)
	survivor.store(slices.DeleteFunc(slices.Sorted(maps.Keys(file.dirty)), func(int) bool { return r.IntN(keepsOneIn) > 0 }))
	if r.IntN(2) == 0 {
		return survivor.stored[:min(len(file.stored), len(survivor.stored))]
	}
	return survivor.stored
}

// store gives the stored file the cached length, and those of its pages.
func (f *fakeFile) store(pages []int) {
	f.stored = append(f.stored, make([]byte, len(f.cached))...)[:len(f.cached)]
	for _, page := range pages {
		start := min(page*pageSize, len(f.cached))
		copy(f.stored[start:], f.cached[start:min(start+pageSize, len(f.cached))])
	}
}

type fakeHandle struct {
	outfile.Handle
	disk *fakeDisk
	file *fakeFile
}

func (h fakeHandle) Write(text []byte) (int, error) {
	return h.WriteAt(text, int64(len(h.file.cached)))
}

// WriteAt writes half before it fails, as on a full disk.
func (h fakeHandle) WriteAt(text []byte, offset int64) (int, error) {
	failure := h.disk.attempt("write", func(fails bool) {
		if fails {
			text = text[:len(text)/2]
		}
		end := int(offset) + len(text)
		h.file.cached = append(h.file.cached, make([]byte, max(0, end-len(h.file.cached)))...)
		copy(h.file.cached[offset:], text)
		for page := int(offset) / pageSize; page*pageSize < end; page++ {
			h.file.dirty[page] = true
		}
	})
	n, err := h.Handle.WriteAt(text, offset)
	return n, errors.Join(failure, err)
}

func (h fakeHandle) Truncate(size int64) error {
	h.file.cached = h.file.cached[:size]
	return h.Handle.Truncate(size)
}

// Sync forgets the dirty pages even if it fails, as Linux does.
func (h fakeHandle) Sync() error {
	return h.disk.attempt("sync", func(fails bool) {
		if !fails {
			h.file.store(slices.Collect(maps.Keys(h.file.dirty)))
		}
		clear(h.file.dirty)
	})
}
