package watch

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/internal/gate/swarm"
	"github.com/lfmis/lfmis/internal/spool"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/par/live"
)

func checking(sync bool) Config {
	return Config{Options: graphfile.Defaults(), Seed: 1, Engine: []par.Option{par.Workers(1)}, Sync: sync, Check: true, BatchRows: 7, BatchBytes: 1 << 20, Warn: func(string) {}}
}

// follow returns the lines after the first, and the saved graph.
func follow(t *testing.T, config Config, source io.Reader) (lines, saved string) {
	t.Helper()
	var out, file strings.Builder
	w, _ := New(config, live.Batch{})
	if err := errors.Join(w.Follow(t.Context(), source, &out), w.writeGraph(&file)); err != nil {
		t.Fatal(err)
	}
	_, lines, _ = strings.Cut(out.String(), "\n")
	if w.Refused() != strings.Contains("\n"+lines, "\n{\"error\":") {
		t.Errorf("Refused is %t after\n%s", w.Refused(), lines)
	}
	return lines, file.String()
}

func randomRows(r *rand.Rand, count int) (rows []string) {
	for range count {
		u, v := 'a'+r.IntN(6), 'a'+r.IntN(6)
		edge := fmt.Sprintf(" %c %c\n", u, v)
		rows = append(rows, []string{"+" + edge, "+" + edge, "+" + edge, "-" + edge, "++" + edge[2:], "--" + edge[2:], "---\n"}[r.IntN(7)])
	}
	return rows
}

// Whatever the input, each batch is the oracle's, the graph does not depend on how
// the reads fall, and its saved file gives it back.
func FuzzWatch(f *testing.F) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 20 {
		f.Add(strings.Join(randomRows(r, 80), ""), i%2 == 0)
	}
	f.Add("+,\"#\",---\r\n++\t\"a \"\"b\"\", c\"\r+ \",\" |\n++ %\n+;x\ty;\xe9\n* x\n+ \x00 a\n+ 1.0 1 5", false)
	swarm.LimitMinimising(f.Name())
	f.Fuzz(func(t *testing.T, text string, sync bool) {
		if !isPlainText(text) {
			t.Skip("another encoding, or a packed file")
		}
		config := checking(sync)
		config.MaxLine = 40
		_, saved := follow(t, config, strings.NewReader(text))
		if _, piecemeal := follow(t, config, iotest.OneByteReader(strings.NewReader(text))); piecemeal != saved {
			t.Errorf("got\n%sbut a byte at a time\n%s", saved, piecemeal)
		}
		if _, again := follow(t, checking(true), strings.NewReader(saved)); again != saved {
			t.Errorf("saved\n%sand then\n%s", saved, again)
		}
	})
}

func isPlainText(text string) bool {
	for end := 1; end <= min(len(text), 512); end++ {
		s, err := textfile.NewScanner("", strings.NewReader(text[:end]), textfile.Unlimited())
		if err != nil || len(s.Notes) > 0 {
			return false
		}
	}
	return true
}

// Rows that the two once read differently.
func TestARowMeansTheSameOnStandardInputAndInAFile(t *testing.T) {
	for _, text := range []string{"+ a\vb\n+\fb c\n", "+ a b\r\r\n+ b c\r\r\n", "+ a b\r+ b c\x1a", "\xff\xfe+\x00 \x00a\x00 \x00b\x00\n\x00+\x00 \x00b\x00 \x00c\x00"} {
		set := graphfile.NewSet(graphfile.Defaults())
		if err := set.Read("f", strings.NewReader(text)); err != nil {
			t.Fatal(err)
		}
		names, files := set.Finish()
		_, saved := follow(t, checking(false), strings.NewReader(text))
		if saved != "+ a b\n+ b c\n---\n" || names.Len() != 3 || len(files()[0].Edges) != 2 {
			t.Errorf("%q gives %d vertices as a file, and else\n%s", text, names.Len(), saved)
		}
	}
	if lines, _ := follow(t, checking(false), strings.NewReader("++ a\r\r\n\x01\r\n*\n")); !strings.Contains(lines, `"line":2}`) || !strings.Contains(lines, `"line":3}`) {
		t.Errorf("got %s", lines)
	}
}

// Listing the hub's neighbours would allocate, so the allocations count the work.
func TestARefusalCostsWhatItsRowCosts(t *testing.T) {
	var allocations []float64
	for _, degree := range []int{1000, 20_000} {
		config, start := unchecked(false), live.Batch{}
		config.MaxEdges = degree
		for i := range degree {
			start.Insert = append(start.Insert, live.Edge{U: "hub", V: fmt.Sprint("leaf", i)})
		}
		w, _ := New(config, start)
		allocations = append(allocations, testing.AllocsPerRun(5, func() {
			present, absent := live.Batch{Insert: start.Insert[:1]}, live.Batch{Insert: []live.Edge{{U: "hub", V: "new"}}}
			if w.excess(present) != nil || w.excess(absent) == nil {
				t.Error("only a new edge passes the limit")
			}
		}))
	}
	if allocations[1] > allocations[0] {
		t.Errorf("got %v allocations", allocations)
	}
}

func TestReplayingFromAnyEarlierRowEndsInTheSameGraph(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		rows := randomRows(r, 24)
		_, want := follow(t, checking(false), strings.NewReader(strings.Join(rows, "")))
		crash := r.IntN(len(rows))
		_, saved := follow(t, checking(false), strings.NewReader(strings.Join(rows[:crash], "")))
		for from := range crash + 1 {
			if _, got := follow(t, checking(false), strings.NewReader(saved+strings.Join(rows[from:], ""))); got != want {
				t.Fatalf("%q, saved after %d and fed from %d, gives\n%snot\n%s", rows, crash, from, got, want)
			}
		}
	}
}

func TestLimitsAreExactAndRefusalsChangeNothing(t *testing.T) {
	for _, c := range []struct {
		sync               bool
		rows, errors, want string
	}{
		{false, "+ a b\n+ c d\n+ a c\n+ b c\n", "2 4", "+ a b\n+ a c\n"},
		{true, "+ a b\n+ a c\n---\n+ b c\n---\n-- a\n+ b c\n+ c d\n+ c b\n---\n", "4 9", "+ a b\n+ a c\n"},
		{true, "+ a b\n+ a c\n---\n-- a\n+ b c\n+ c d\n", "", "+ b c\n+ c d\n"},
		{true, "++ a\n* b\n+ c\n---\n++ d\n--- x\n++ e", "2 6", "++ e\n"},
		{true, strings.Repeat("++ a\n", 20) + "---\n++ b\n", "8", "++ b\n"},
		{false, "++ " + strings.Repeat("x", 200_000) + "\n++ b\n", "1", "++ b\n"},
	} {
		config := checking(c.sync)
		config.MaxVertices = 3
		config.MaxEdges = 2
		config.MaxLine = 100
		config.BatchBytes = 500
		lines, saved := follow(t, config, strings.NewReader(c.rows))
		var refused []string
		for line := range strings.Lines(lines) {
			if _, number, found := strings.Cut(line, `"line":`); found {
				refused = append(refused, strings.TrimSuffix(number, "}\n"))
			}
		}
		if strings.Join(refused, " ") != c.errors || saved != c.want+"---\n" {
			t.Errorf("%.80q: got\n%s%s", c.rows, lines, saved)
		}
	}
}

// converse starts a watcher, and returns a function that sends rows and reads a line.
func converse(tb testing.TB, config Config, start live.Batch) func(rows []byte) string {
	w, _ := New(config, start)
	source, feed := io.Pipe()
	replies, out := io.Pipe()
	ctx, stop := context.WithCancel(context.Background())
	tb.Cleanup(func() { stop(); feed.Close(); replies.Close() })
	go func() { out.CloseWithError(w.Follow(ctx, source, out)) }()
	lines := bufio.NewReader(replies)
	_, _ = lines.ReadString('\n')
	return func(rows []byte) string {
		go func() { _, _ = feed.Write(rows) }()
		line, _ := lines.ReadString('\n')
		return line
	}
}

func TestARowIsAnsweredWhileTheInputIsOpen(t *testing.T) {
	ask := converse(t, checking(false), live.Batch{})
	for i, rows := range []string{"++ a\n", "++ bbbbbbbbbbbb\n", strings.Repeat("#", readSize-6) + "\n++ c\n", "++ d\n+ a"} {
		if line := ask([]byte(rows)); !strings.Contains(line, fmt.Sprintf(`"vertices":%d`, i+1)) {
			t.Errorf("%.20q: got %s", rows, line)
		}
	}
}

// allocatedBy counts every goroutine's bytes, so its test must not be parallel.
func allocatedBy(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

// A heapWatcher gives a text over and over, and notes the most live heap at any of its ends.
type heapWatcher struct {
	text, rest string
	times      int
	most       uint64
}

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // the first only moves what pools hold
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func (h *heapWatcher) Read(into []byte) (int, error) {
	if h.rest == "" {
		h.most = max(h.most, liveHeap())
		if h.times == 0 {
			return 0, io.EOF
		}
		h.times--
		h.rest = h.text
	}
	n := copy(into, h.rest)
	h.rest = h.rest[n:]
	return n, nil
}

func TestARefusalTakesLessMemoryThanItsLimit(t *testing.T) {
	const limit, piece = 64 << 20, 4 << 20
	for name, text := range map[string]string{
		"a line":                strings.Repeat("x", piece),
		"a batch of short rows": strings.Repeat("+ a b\n", piece/rowBytes),
		"a batch of long rows":  "++ " + strings.Repeat("x", piece/2) + "\n",
	} {
		t.Run(name, func(t *testing.T) {
			config := checking(true)
			config.MaxLine = limit
			config.BatchBytes = limit
			before := liveHeap() // the texts, and what other tests have left
			source := &heapWatcher{text: text, times: limit/piece + 1, most: before}
			_, saved := follow(t, config, io.MultiReader(source, strings.NewReader("\n---\n++ a\n")))
			held := source.most - before
			t.Logf("it held %d bytes", held)
			if held > limit*3/4 {
				t.Errorf("it held %d bytes, under a limit of %d", held, limit)
			}
			if saved != "++ a\n---\n" {
				t.Errorf("the graph is %.40q, want just the row after the refusal", saved)
			}
		})
	}
}

func TestALargeBatchIsUnpackedAsItCame(t *testing.T) {
	var batch openBatch
	var want []row
	for i := range 3 * spool.InMemory / 1000 {
		want = append(want, row{u: strings.Repeat("u", i%2000), v: fmt.Sprint(i), line: i, op: updates.Op(i % 5), respelt: i%3 == 0})
		batch.add(&want[i])
	}
	if got, err := batch.all(); !slices.Equal(got, want) {
		t.Errorf("got %d other rows, and %v", len(got), err)
	}
}

func TestALongLineWithinItsLimitIsReadWhole(t *testing.T) {
	for _, length := range []int{1<<20 - 4, 1<<20 - 3, 1 << 21, 3<<20 + 5} {
		config := checking(false)
		config.MaxLine = length + len("++ ")
		name := strings.Repeat("x", length)
		_, saved := follow(t, config, strings.NewReader("++ "+name+"\r\n++ y"+name+"\n++ z"))
		if saved != "++ "+name+"\n++ z\n---\n" {
			t.Errorf("with a name of %d bytes, the graph has %d", length, len(saved))
		}
	}
}

// Counting the edges near the limit visits the neighbours of each vertex in Remove.
func TestARepeatedRemovalIsNettedToOne(t *testing.T) {
	rows := slices.Repeat([]row{{op: updates.Remove, u: "hub", v: "hub"}, {op: updates.Insert, u: "hub", v: "a"}}, 100)
	if got := new(Watcher).net(rows).Remove; len(got) != 1 {
		t.Errorf("got %d removals", len(got))
	}
}

// endless gives the same rows for ever.
type endless struct{}

func (endless) Read(text []byte) (int, error) { return copy(text, "+ a b\n"), nil }

func TestASignalToABusyWatcherIsNoError(t *testing.T) {
	for range 200 {
		ctx, stop := context.WithCancel(t.Context())
		w, _ := New(unchecked(false), live.Batch{})
		stop()
		if err := w.Follow(ctx, endless{}, lineFunc(func(string) { runtime.Gosched() })); err != nil {
			t.Fatal(err)
		}
	}
}

func TestCheckCanFail(t *testing.T) {
	w, _ := New(checking(false), live.Batch{})
	_, _ = w.graph.Apply(live.Batch{Add: []string{"stowaway"}})
	if err := w.Follow(t.Context(), strings.NewReader("+ a b\n"), io.Discard); !errors.Is(err, ErrCheck) {
		t.Errorf("got %v", err)
	}
}
