package watch

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/par/live"
)

func create(config Config, disk outfile.Disk, path string, start live.Batch) (*Watcher, error) {
	state, err := statefile.Open(disk, path)
	if err != nil {
		return nil, err
	}
	w, _ := New(config, start)
	if err := w.Record(path, state); err != nil {
		return nil, errors.Join(err, state.Close())
	}
	return w, nil
}

func record(tb testing.TB, config Config, disk outfile.Disk, path string, start live.Batch) *Watcher {
	tb.Helper()
	w, err := create(config, disk, path, start)
	if err != nil {
		tb.Fatal(err)
	}
	return w
}

func resume(config Config, disk outfile.Disk, path string) (*Watcher, error) {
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
	w, err := resume(checking(true), new(fakeDisk), path)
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
	w := record(t, checking(true), outfile.OS{}, path, startingGraph)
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
		w, err := resume(checking(true), new(fakeDisk), path)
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

func batchesOf(text []byte) []string {
	return regexp.MustCompile(`(?s).*?--- # \w+\n`).FindAllString(string(text), -1)
}

func TestZerosAtTheEndOrInTheLastBatchAreATornAppend(t *testing.T) {
	t.Parallel()
	text, graphs := smallState(t)
	path := filepath.Join(t.TempDir(), "state")
	lastBatch := len(text) - len(batchesOf(text)[len(batchesOf(text))-1])
	for from := lastBatch; from <= len(text); from++ {
		for _, zeros := range []int{1, 7, 100_000} {
			torn := slices.Concat(text[:from], make([]byte, zeros), text[min(from+zeros, len(text)):])
			want := graphs[lastBatch]
			if from == len(text) {
				want = graphs[from]
			}
			_ = os.WriteFile(path, torn, 0o666)
			if got, err := resumed(path); got != want {
				t.Fatalf("with %d zeros from byte %d: got %q, %v; want %q", zeros, from, got, err, want)
			}
		}
	}
}

func TestAStateFileDamagedAtEveryByte(t *testing.T) {
	t.Parallel()
	text, _ := smallState(t)
	path := filepath.Join(t.TempDir(), "state")
	lastBatch := len(text) - len(batchesOf(text)[len(batchesOf(text))-1])
	for i, was := range text {
		for _, now := range []byte{was ^ 1, 0, '\n', '#'} {
			isTornAppend := now == 0 && i >= lastBatch
			if now != was && !isTornAppend {
				requireRefusal(t, path, append(append(text[:i:i], now), text[i+1:]...))
			}
		}
		if i < len(text)-1 {
			requireRefusal(t, path, append(text[:i:i], text[i+1:]...))
		}
	}
	batches := batchesOf(text)
	requireRefusal(t, path, []byte(batches[0]+batches[2]))
	requireRefusal(t, path, append(text, "a b\n"...))
}

// longRows returns batches of which every fourth or so makes a rewrite due.
func longRows(batches int) (rows []string) {
	for i := range batches {
		passing := strings.Repeat("x", 70_000)
		rows = append(rows, fmt.Sprintf("-- %s\n+ v%d v%d\n-- v%d\n---\n", passing, i, i+1, i-2))
	}
	return rows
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
	w := record(t, unchecked(true), new(fakeDisk), path, start)
	for _, rows := range []string{shrinking, strings.Join(longRows(40), "")} {
		err := w.Follow(t.Context(), strings.NewReader(rows), io.Discard)
		if info, _ := os.Stat(path); err != nil || info.Size() > 300_000 {
			t.Errorf("%d bytes: %v", info.Size(), err)
		}
	}
	_ = w.Close()
}

func TestALongNameThatIsGoneDoesNotLetTheFileGrow(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "state")
	long := strings.Repeat("n", 10_000)
	var start live.Batch
	for i := range 1000 {
		start.Insert = append(start.Insert, live.Edge{U: long, V: fmt.Sprint("v", i)})
	}
	w := record(t, unchecked(true), new(fakeDisk), path, start)
	defer w.Close()
	for _, rows := range []string{"-- " + long + "\n---\n", strings.Join(longRows(20), "")} {
		if err := w.Follow(t.Context(), strings.NewReader(rows), io.Discard); err != nil {
			t.Fatal(err)
		}
		if got, most := w.state.Size(), int64(4*len(saved(w))+256<<10); got > most {
			t.Errorf("the file has %d bytes, want at most %d", got, most)
		}
	}
}

func TestAStateFileTakesLittleMemoryToJudge(t *testing.T) {
	text, _ := smallState(t)
	for name, c := range map[string]struct{ filler, want string }{
		"zeros":        {"\x00", "<nil>"},
		"endless line": {"+", "raise it with --max-line"},
		"no seal":      {"+ a b\n", "<nil>"},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "state")
			_ = os.WriteFile(path, append(text, strings.Repeat(c.filler, 1<<24/len(c.filler))...), 0o666)
			config := checking(true)
			config.MaxLine = 1000
			var err error
			if got := allocatedBy(func() { _, err = resume(config, outfile.OS{}, path) }); got > 1<<22 {
				t.Errorf("it allocated %d bytes for 16 MiB of them", got)
			}
			if !strings.HasSuffix(fmt.Sprint(err), c.want) {
				t.Errorf("got %v, want %s", err, c.want)
			}
		})
	}
}

func TestAReplayStopsSoonAfterALimit(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "state")
	text := []byte("# lfmis state 1, seed 1\n")
	for i := range 100_000 {
		text = fmt.Appendf(text, "++ v%d\n", i)
	}
	w, _ := New(unchecked(true), live.Batch{})
	w.MaxVertices = 10
	if err := w.replay(path, bytes.NewReader(text)); !strings.HasSuffix(fmt.Sprint(err), "raise it with --max-vertices") {
		t.Errorf("got %v", err)
	}
	if vertices, _ := w.graph.Counts(); vertices > 80_000 {
		t.Errorf("it loaded %d vertices first", vertices)
	}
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
		w := record(t, checking(true), new(fakeDisk), path, batch)
		config := checking(true)
		config.Encoding = "windows-1252"
		config.Numbers = "value"
		_ = w.Close()
		again, err := resume(config, new(fakeDisk), path)
		if err != nil || saved(again) != saved(w) || !again.has(name) {
			t.Fatalf("%v, from\n%s", err, saved(w))
		}
		_ = again.Close()
		if _, fed := follow(t, checking(true), strings.NewReader(saved(w))); fed != saved(w) {
			t.Errorf("saved\n%sand then\n%s", saved(w), fed)
		}
	})
}
