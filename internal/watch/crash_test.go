package watch

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/par/live"
)

// graphsAfter returns the graph after each batch, from 0.
func graphsAfter(t *testing.T, rows string) (graphs []string) {
	w, _ := New(unchecked(true), startingGraph)
	_ = w.Follow(t.Context(), strings.NewReader(rows), lineFunc(func(string) { graphs = append(graphs, saved(w)) }))
	return graphs
}

// requireAfterPowerCuts wants some cuts each to leave a file that resumes as one of the graphs.
func requireAfterPowerCuts(t *testing.T, disk *fakeDisk, path string, graphs ...string) {
	t.Helper()
	r := rand.New(rand.NewPCG(uint64(disk.failAt), uint64(disk.operations)))
	for range 3 {
		survivor := path + ".survivor"
		_ = os.WriteFile(survivor, disk.afterPowerCut(r, path), 0o666)
		if got, err := resumed(survivor); !slices.Contains(graphs, got) {
			t.Fatalf("with a failure of operation %d (%s): got %q, %v; want one of %q", disk.failAt, disk.failed, got, err, graphs)
		}
	}
}

func TestAPowerCutAtEachAnswerLosesNothing(t *testing.T) {
	t.Parallel()
	disk := new(fakeDisk)
	path := filepath.Join(t.TempDir(), "state")
	w := record(t, unchecked(true), disk, path, startingGraph)
	defer w.Close()
	rows := strings.NewReader(strings.Join(longRows(9), ""))
	if err := w.Follow(t.Context(), rows, lineFunc(func(string) { requireAfterPowerCuts(t, disk, path, saved(w)) })); err != nil {
		t.Fatal(err)
	}
	if disk.renames < 3 {
		t.Errorf("there were only %d renames, so rewrites were not tried", disk.renames)
	}
}

// After each failure come a power cut, or else a restart, more batches and then a power cut.
func TestEachWriteSyncAndRenameFailsInTurn(t *testing.T) {
	t.Parallel()
	rows := strings.Join(longRows(6), "")
	graphs := graphsAfter(t, rows)
	failed := map[string]bool{}
	for failAt := 1; ; failAt++ {
		disk := &fakeDisk{failAt: failAt}
		path, answers := filepath.Join(t.TempDir(), "state"), 0
		w, err := create(unchecked(true), disk, path, startingGraph)
		if err == nil {
			err = w.Follow(t.Context(), strings.NewReader(rows), lineFunc(func(string) { answers++ }))
			err = errors.Join(err, w.Close())
		}
		if disk.failed == "" {
			break
		}
		failed[disk.failed] = true
		mayGoOn := (disk.failed == "rename" || disk.failed == "open") && answers == len(graphs)
		if !errors.Is(err, errDisk) && !mayGoOn {
			t.Fatalf("when operation %d (%s) fails: got %v", failAt, disk.failed, err)
		}
		if answers > 0 {
			requireAfterPowerCuts(t, disk, path, graphs[answers-1:min(answers+1, len(graphs))]...)
		}
		if _, err := os.Stat(path); err == nil {
			requireASafeRestart(t, disk, path)
		}
	}
	if len(failed) != 5 {
		t.Errorf("only these kinds of operation failed: %v", failed)
	}
}

func requireASafeRestart(t *testing.T, disk *fakeDisk, path string) {
	t.Helper()
	w, err := resume(unchecked(true), disk, path)
	if err != nil {
		t.Fatalf("with a failure of operation %d (%s): %v", disk.failAt, disk.failed, err)
	}
	defer w.Close()
	answered := lineFunc(func(string) { requireAfterPowerCuts(t, disk, path, saved(w)) })
	if err := w.Follow(t.Context(), strings.NewReader("++ later\n---\n"), answered); err != nil {
		t.Fatal(err)
	}
}

func TestWithoutSyncAFailedSyncStillEndsTheWatcher(t *testing.T) {
	t.Parallel()
	disk := new(fakeDisk)
	w := record(t, checking(false), disk, filepath.Join(t.TempDir(), "state"), live.Batch{})
	disk.failAt = disk.operations + 2 // after the append
	source, feed := io.Pipe()
	defer feed.Close()
	go func() { _, _ = io.WriteString(feed, "+ a b\n") }()
	if err := w.Follow(t.Context(), source, io.Discard); !errors.Is(err, errDisk) {
		t.Errorf("got %v", err)
	}
}

func TestAFileThatCannotBeReplacedGoesOnGrowing(t *testing.T) {
	t.Parallel()
	disk := new(fakeDisk)
	path := filepath.Join(t.TempDir(), "state")
	_ = record(t, unchecked(true), disk, path, startingGraph).Close()
	disk.refusesMoves = true
	config := unchecked(true)
	warnings := 0
	config.Warn = func(string) { warnings++ }
	w, err := resume(config, disk, path)
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	feed := func() {
		if err := w.Follow(t.Context(), strings.NewReader(strings.Join(longRows(12), "")), io.Discard); err != nil {
			t.Fatal(err)
		}
	}
	feed()
	requireAfterPowerCuts(t, disk, path, saved(w))
	if warnings != 1 {
		t.Errorf("got %d warnings, want 1", warnings)
	}
	disk.refusesMoves = false
	feed()
	if w.state.Size() > 300_000 {
		t.Errorf("once it could be replaced, it stayed at %d bytes", w.state.Size())
	}
}

func TestInterferenceEndsTheWatcherBeforeAnAnswer(t *testing.T) {
	for name, interfere := range map[string]func(path string, text []byte) error{
		"removed": func(path string, _ []byte) error { return os.Remove(path) },
		"renamed": func(path string, _ []byte) error { return os.Rename(path, path+".old") },
		"replaced by a copy": func(path string, text []byte) error {
			return errors.Join(os.WriteFile(path+".new", text, 0o666), os.Rename(path+".new", path))
		},
		"cut short":   func(path string, text []byte) error { return os.WriteFile(path, text[:len(text)/2], 0o666) },
		"appended to": func(path string, text []byte) error { return os.WriteFile(path, append(text, "++ x\n"...), 0o666) },
		"overwritten at the same length": func(path string, text []byte) error {
			return os.WriteFile(path, append(text[:len(text)-9], "01234567\n"...), 0o666)
		},
	} {
		for batch, rows := range map[string]string{"a batch": "++ x\n---\n", "an empty batch": "---\n"} {
			t.Run(name+"/"+batch, func(t *testing.T) {
				path := filepath.Join(t.TempDir(), "state")
				w := record(t, checking(true), new(fakeDisk), path, startingGraph)
				text, _ := os.ReadFile(path)
				if err := interfere(path, text); err != nil {
					t.Skip(err) // as on Windows
				}
				before, _ := os.ReadFile(path)
				var lines strings.Builder
				err := errors.Join(w.Follow(t.Context(), strings.NewReader(rows), &lines), w.Close())
				if !strings.Contains(fmt.Sprint(err), "something else has interfered") {
					t.Errorf("got %v", err)
				}
				if strings.Contains(lines.String(), `"batch":1`) {
					t.Errorf("the batch was answered:\n%s", &lines)
				}
				if after, _ := os.ReadFile(path); !slices.Equal(after, before) {
					t.Errorf("it wrote to a file that was not its own: %q", after)
				}
			})
		}
	}
}

func TestASecondWatcherIsRefusedUnderAnyName(t *testing.T) {
	for name, link := range map[string]func(path, other string) error{
		"a hard link": os.Link, "a symbolic link": os.Symlink, "a new name": os.Rename,
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "state")
			w := record(t, unchecked(true), new(fakeDisk), path, startingGraph)
			defer w.Close()
			_ = w.Follow(t.Context(), strings.NewReader(strings.Join(longRows(5), "")), io.Discard) // with a rewrite
			if err := link(path, path+".other"); err != nil || runtime.GOOS == "windows" {
				t.Skip("the system has no such link or lock")
			}
			if _, err := resumed(path + ".other"); !strings.Contains(fmt.Sprint(err), "another lfmis watch") {
				t.Errorf("got %v", err)
			}
		})
	}
}
