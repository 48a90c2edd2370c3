package watch

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/par/live"
)

func create(config Config, disk statefile.Disk, path string, start live.Batch) (*Watcher, error) {
	state, err := statefile.Open(disk, path)
	if err != nil {
		return nil, err
	}
	w, _ := New(config, start)
	if err := w.Record(state); err != nil {
		return nil, errors.Join(err, state.Close())
	}
	return w, nil
}

func record(tb testing.TB, config Config, disk statefile.Disk, path string, start live.Batch) *Watcher {
	tb.Helper()
	w, err := create(config, disk, path, start)
	if err != nil {
		tb.Fatal(err)
	}
	return w
}

func resume(config Config, disk statefile.Disk, path string) (*Watcher, error) {
	state, err := statefile.Open(disk, path)
	if err != nil {
		return nil, err
	}
	w, err := Resume(config, false, path, state)
	if err != nil {
		return nil, errors.Join(err, state.Close())
	}
	return w, nil
}

func saved(w *Watcher) string {
	var text strings.Builder
	_ = w.writeGraph(&text)
	return text.String()
}

// resumed returns the graph that the file gives.
func resumed(path string) (string, error) {
	w, err := resume(checking(true), new(faultyDisk), path)
	if err != nil {
		return "", err
	}
	return saved(w), w.Close()
}

type lineFunc func(line string)

func (f lineFunc) Write(line []byte) (int, error) {
	f(string(line))
	return len(line), nil
}

var startingGraph = live.Batch{Add: []string{"lone"}, Insert: []live.Edge{{U: "a", V: "Zoë, \"Z\""}}}

// smallState returns a state file, and its graph by its length at each answer.
func smallState(t *testing.T) (text []byte, graphs map[int]string) {
	path := filepath.Join(t.TempDir(), "state")
	w := record(t, checking(true), statefile.OS{}, path, startingGraph)
	graphs = map[int]string{}
	rows := strings.Join(randomRows(rand.New(rand.NewPCG(1, 3)), 40), "") + "\\++ \"x\\ny\"\n-- a\n---\n"
	err := w.Follow(t.Context(), strings.NewReader(rows), lineFunc(func(string) {
		text, _ = os.ReadFile(path)
		graphs[len(text)] = saved(w)
	}))
	if err := errors.Join(err, w.Close()); err != nil || len(graphs) < 5 {
		t.Fatalf("%d batches: %v", len(graphs), err)
	}
	return text, graphs
}

var locatedDamage = regexp.MustCompile(`state:[1-9]\d*: \S`)

// requireRefusal wants an error that names a line, and the file as it was.
func requireRefusal(t *testing.T, path string, text []byte) {
	t.Helper()
	_ = os.WriteFile(path, text, 0o666)
	graph, err := resumed(path)
	if after, _ := os.ReadFile(path); err == nil || !locatedDamage.MatchString(err.Error()) || string(after) != string(text) {
		t.Fatalf("%q\ngives %q, %v, and leaves\n%q", text, graph, err, after)
	}
}

func TestAStateFileCutAtEveryByte(t *testing.T) {
	t.Parallel()
	text, graphs := smallState(t)
	path, want := filepath.Join(t.TempDir(), "state"), ""
	for length := range len(text) + 1 {
		if graph, answered := graphs[length]; answered {
			want = graph
		}
		if want == "" { // within the rewritten part
			requireRefusal(t, path, text[:length])
			continue
		}
		_ = os.WriteFile(path, text[:length], 0o666)
		w, err := resume(checking(true), new(faultyDisk), path)
		if err != nil || saved(w) != want {
			t.Fatalf("%q: %v", text[:length], err)
		}
		// What is appended after a torn end must not be joined to it.
		err = errors.Join(w.Follow(t.Context(), strings.NewReader("++ later\n---\n"), io.Discard), w.Close())
		if again, errAgain := resumed(path); err != nil || again != saved(w) {
			t.Fatalf("%q, and another batch: %v, %v", text[:length], err, errAgain)
		}
	}
}

func TestAStateFileDamagedAtEveryByte(t *testing.T) {
	t.Parallel()
	text, _ := smallState(t)
	path := filepath.Join(t.TempDir(), "state")
	for i, was := range text {
		for _, now := range []byte{was ^ 1, 0, '\n', '#'} {
			if now != was {
				requireRefusal(t, path, append(append(text[:i:i], now), text[i+1:]...))
			}
		}
		if i < len(text)-1 {
			requireRefusal(t, path, append(text[:i:i], text[i+1:]...))
		}
	}
	batches := regexp.MustCompile(`(?s).*?--- # \w+\n`).FindAllString(string(text), -1)
	requireRefusal(t, path, []byte(batches[0]+batches[2]))
	requireRefusal(t, path, append(text, "a b\n"...))
}

// A faultyDisk fails the operation with one number, and notes what a power cut could
// lose. It never really syncs.
type faultyDisk struct {
	failAt int // from 1

	mutex      sync.Mutex
	operations int
	failed     string
	unsynced   map[string]bool // files, and the folder as ""
	renames    int
	breach     string
}

var errDisk = errors.New("the disk has failed")

func (d *faultyDisk) attempt(operation string, effect func()) error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.unsynced == nil {
		d.unsynced = map[string]bool{}
	}
	d.operations++
	if d.operations == d.failAt {
		d.failed = operation
		return errDisk
	}
	effect()
	return nil
}

func (d *faultyDisk) isSynced() bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return len(d.unsynced) == 0
}

func (d *faultyDisk) OpenFile(path string, flag int, mode fs.FileMode) (statefile.Handle, error) {
	if err := d.attempt("open", func() {}); err != nil {
		return nil, err
	}
	handle, err := statefile.OS{}.OpenFile(path, flag, mode)
	if err != nil {
		return nil, err
	}
	return faultyHandle{handle, d, path}, nil
}

func (d *faultyDisk) Rename(from, to string) error {
	err := d.attempt("rename", func() {
		if d.unsynced[from] {
			d.breach = "a draft was renamed before it was synced"
		}
		d.unsynced[""] = true
		d.renames++
	})
	if err != nil {
		return err
	}
	return os.Rename(from, to)
}

func (d *faultyDisk) SyncFolder(string) error {
	return d.attempt("sync the folder", func() { delete(d.unsynced, "") })
}

type faultyHandle struct {
	statefile.Handle
	disk *faultyDisk
	path string
}

// Write writes half before it fails, as on a full disk.
func (h faultyHandle) Write(text []byte) (int, error) {
	if err := h.disk.attempt("write", func() { h.disk.unsynced[h.path] = true }); err != nil {
		n, _ := h.Handle.Write(text[:len(text)/2])
		return n, err
	}
	return h.Handle.Write(text)
}

func (h faultyHandle) Sync() error {
	return h.disk.attempt("sync", func() { delete(h.disk.unsynced, h.path) })
}

// longRows returns batches of which every fourth or so makes a rewrite due.
func longRows(batches int) (rows []string) {
	for i := range batches {
		passing := strings.Repeat("x", 70_000)
		rows = append(rows, fmt.Sprintf("-- %s\n+ v%d v%d\n-- v%d\n---\n", passing, i, i+1, i-2))
	}
	return rows
}

func TestEachWriteSyncAndRenameFailsInTurn(t *testing.T) {
	t.Parallel()
	rows := strings.Join(longRows(9), "")
	var graphs []string // after each batch, from 0
	whole, _ := New(checking(true), startingGraph)
	_ = whole.Follow(t.Context(), strings.NewReader(rows), lineFunc(func(string) { graphs = append(graphs, saved(whole)) }))

	failed := map[string]bool{}
	for disk := (&faultyDisk{failAt: 1}); ; disk = (&faultyDisk{failAt: disk.failAt + 1}) {
		path, answers := filepath.Join(t.TempDir(), "state"), 0
		w, err := create(checking(true), disk, path, startingGraph)
		if err == nil {
			err = w.Follow(t.Context(), strings.NewReader(rows), lineFunc(func(string) {
				answers++
				if !disk.isSynced() {
					t.Error("a batch was answered before it was on the disk")
				}
			}))
			err = errors.Join(err, w.Close())
		}
		if errors.Is(err, errDisk) != (disk.failed != "") || disk.breach != "" {
			t.Fatalf("when operation %d (%s) fails: %v; %s", disk.failAt, disk.failed, err, disk.breach)
		}
		if _, statErr := os.Stat(path); statErr == nil || answers > 0 {
			graph, err := resumed(path)
			isLastOrNext := graph == graphs[max(0, answers-1)] || graph == graphs[min(answers, len(graphs)-1)]
			if err != nil || !isLastOrNext {
				t.Fatalf("when operation %d (%s) fails, after %d answers: %v\n%s", disk.failAt, disk.failed, answers, err, graph)
			}
		}
		if disk.failed == "" {
			if disk.renames < 3 || len(failed) != 5 || answers != len(graphs) {
				t.Errorf("only %d renames and %d answers, and failures of %v", disk.renames, answers, failed)
			}
			return
		}
		failed[disk.failed] = true
	}
}

func TestWithoutSyncAFailedSyncStillEndsTheWatcher(t *testing.T) {
	t.Parallel()
	disk := new(faultyDisk)
	w := record(t, checking(false), disk, filepath.Join(t.TempDir(), "state"), live.Batch{})
	disk.failAt = disk.operations + 2 // after the append
	source, feed := io.Pipe()
	defer feed.Close()
	go func() { _, _ = io.WriteString(feed, "+ a b\n") }()
	if err := w.Follow(t.Context(), source, io.Discard); !errors.Is(err, errDisk) || disk.failed != "sync" {
		t.Errorf("got %v from a failed %s", err, disk.failed)
	}
}

func TestAStateFileFollowsTheGraphAndNotItsHistory(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "state")
	var start live.Batch
	for i := range 30_000 {
		start.Insert = append(start.Insert, live.Edge{U: "hub", V: fmt.Sprint("leaf", i%200)}, live.Edge{U: fmt.Sprint("spoke", i/200), V: fmt.Sprint("leaf", i%200)})
	}
	shrinking := ""
	for i := range 200 {
		shrinking += fmt.Sprintf("-- leaf%d\n---\n", i)
	}
	w := record(t, unchecked(true), new(faultyDisk), path, start)
	for _, rows := range []string{shrinking, strings.Join(longRows(40), "")} {
		err := w.Follow(t.Context(), strings.NewReader(rows), io.Discard)
		if info, _ := os.Stat(path); err != nil || info.Size() > 300_000 {
			t.Errorf("%d bytes: %v", info.Size(), err)
		}
	}
	if _, err := statefile.Open(statefile.OS{}, path); err == nil || !strings.Contains(err.Error(), "another lfmis watch") {
		t.Errorf("after rewrites, a second watcher gets %v", err)
	}
	_ = w.Close()
}

func FuzzAnyNameSurvivesARestart(f *testing.F) {
	for _, name := range []string{"a b", `"`, `a""b`, "#", "# x", "#x", "+", "-", "---", "--- # 0", "%", "// x", ",", "\t", " a", "a\n--- b", "\r", "\x00", "\x1a",
		"\\", "\\+", "e\u0301", "\u0301", "\u00a0", "\u2003x", "\ufeff", "\xff", "\ufffd", "(a,b)", "2.0", "007", "|;", "\x7f"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		if name == "" {
			t.Skip("no input gives an empty name")
		}
		path := filepath.Join(t.TempDir(), "state")
		batch := live.Batch{Add: []string{name + name}, Insert: []live.Edge{{U: name, V: name + "z"}, {U: "0" + name, V: name}}}
		w := record(t, checking(true), new(faultyDisk), path, batch)
		config := checking(true)
		config.Encoding = "windows-1252"
		config.Numbers = "value"
		_ = w.Close()
		again, err := resume(config, new(faultyDisk), path)
		if err != nil || saved(again) != saved(w) || !again.has(name) {
			t.Fatalf("%v, from\n%s", err, saved(w))
		}
		_ = again.Close()
		if _, fed := follow(t, checking(true), strings.NewReader(saved(w))); fed != saved(w) {
			t.Errorf("saved\n%sand then\n%s", saved(w), fed)
		}
	})
}
