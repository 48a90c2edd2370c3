package live

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/liveoracle"
	"github.com/lfmis/lfmis/internal/gate/swarm"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

// A checked graph is held to the oracle after every batch.
type checked struct {
	*Graph
	checker *liveoracle.Checker
}

func newChecked(seed uint64) checked {
	g, _ := New(seed, par.Workers(1), func(c *tuning.Config) { c.HubDegree = 3 })
	return checked{g, liveoracle.NewChecker(seed)}
}

func (c checked) apply(batch Batch) error {
	model := c.checker.Graph
	delta, err := c.Apply(batch)
	if slices.ContainsFunc(slices.Concat(batch.Insert, batch.Delete), func(e Edge) bool { return e.U == e.V }) {
		batch = (Batch{})
		if !errors.Is(err, spec.ErrSelfLoop) {
			return fmt.Errorf("a self-loop gave %v", err)
		}
	} else if err != nil {
		return err
	}
	for _, v := range batch.Remove {
		model.Remove(v)
	}
	for _, v := range batch.Add {
		model.Add(v)
	}
	for _, e := range batch.Insert {
		model.Insert(e.U, e.V)
	}
	for _, e := range batch.Delete {
		model.Delete(e.U, e.V)
	}
	for _, v := range batch.Remove {
		if _, found := c.Eliminator(v); model[v] == nil && (found || c.Contains(v) || slices.Collect(c.Neighbours(v)) != nil) {
			return fmt.Errorf("%q is still there", v)
		}
	}
	return errors.Join(c.checker.Check(c.Graph, delta), c.checkLists())
}

func (c checked) checkLists() error {
	var members, edges []string
	vertices := slices.Sorted(maps.Keys(c.checker.Graph))
	for _, v := range vertices {
		want := slices.Sorted(maps.Keys(c.checker.Graph[v]))
		if got := slices.Sorted(c.Neighbours(v)); !slices.Equal(got, want) {
			return fmt.Errorf("%q has the neighbours %q, want %q", v, got, want)
		}
		for _, u := range append(vertices, "no such name") {
			if c.Adjacent(u, v) != c.checker.Graph[v][u] {
				return fmt.Errorf("Adjacent(%q, %q) is wrong", u, v)
			}
		}
		if c.Contains(v) {
			members = append(members, v)
		}
	}
	for e := range c.Edges() {
		edges = append(edges, e.U+"\n"+e.V)
		if e.U >= e.V || !c.checker.Graph[e.U][e.V] {
			return fmt.Errorf("Edges yields %q", e)
		}
	}
	slices.Sort(edges)
	if _, count := c.Counts(); len(edges) != count || len(slices.Compact(edges)) != count ||
		!slices.Equal(slices.Sorted(c.Vertices()), vertices) || !slices.Equal(slices.Sorted(c.Members()), members) {
		return errors.New("Edges, Vertices or Members yields the wrong list")
	}
	return nil
}

// singles returns every batch of one update on the names.
func singles(names ...string) (batches []Batch) {
	for i, v := range names {
		batches = append(batches, Batch{Remove: []string{v}}, Batch{Add: []string{v}})
		for _, u := range names[:i] {
			batches = append(batches, Batch{Insert: []Edge{{u, v}}}, Batch{Delete: []Edge{{v, u}}})
		}
	}
	return batches
}

func merged(batches ...Batch) (all Batch) {
	for _, b := range batches {
		all = Batch{append(all.Remove, b.Remove...), append(all.Add, b.Add...), append(all.Insert, b.Insert...), append(all.Delete, b.Delete...)}
	}
	return all
}

// twins returns two names whose keys are equal under seed 1.
var twins = sync.OnceValue(func() []string {
	seen := map[uint32]string{}
	for i := 0; ; i++ {
		g := Graph{prefix: "1:", vertices: []vertex{{name: strconv.Itoa(i)}}}
		if twin, found := seen[g.keyOf(0)]; found {
			return []string{twin, strconv.Itoa(i)}
		}
		seen[g.keyOf(0)] = strconv.Itoa(i)
	}
})

// Each history runs as single updates, and again with its last two as one batch.
func TestEveryShortHistory(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ names, length, histories int }{{3, 4, 20_736}, {4, 3, 8000}} {
		for _, names := range [][]string{{"a", "b", "c", "d"}, append(twins(), "a", "b")} {
			updates, count := singles(names[:c.names]...), 0
			var extend func(history []Batch)
			extend = func(history []Batch) {
				if len(history) < c.length {
					for _, b := range updates {
						extend(append(slices.Clip(history), b))
					}
					return
				}
				count++
				for _, history := range [][]Batch{history, append(slices.Clone(history[:c.length-2]), merged(history[c.length-2:]...))} {
					g := newChecked(1)
					for _, b := range history {
						if err := g.apply(b); err != nil {
							t.Fatalf("%q: %v", history, err)
						}
					}
				}
			}
			extend(nil)
			if count != c.histories {
				t.Errorf("%d histories, want %d", count, c.histories)
			}
		}
	}
}

// decode reads any bytes as a history, three bytes to an update.
func decode(data []byte) (history []Batch) {
	var b Batch
	for ; len(data) >= 3; data = data[3:] {
		u, v := strconv.Itoa(int(data[1]%40)), strconv.Itoa(int(data[2]%40))
		switch data[0] % 8 {
		case 0, 1:
			b.Remove = append(b.Remove, u)
		case 2:
			b.Add = append(b.Add, u)
		case 3:
			b.Delete = append(b.Delete, Edge{u, v})
		default:
			b.Insert = append(b.Insert, Edge{u, v})
		}
		if data[0] >= 192 {
			history = append(history, b)
			b = Batch{}
		}
	}
	return append(history, b)
}

func FuzzLive(f *testing.F) {
	r := rand.NewChaCha8([32]byte{})
	for seed := range uint64(30) {
		data := make([]byte, 900)
		_, _ = r.Read(data)
		for i := 450; i < len(data) && seed%2 == 0; i += 3 {
			data[i] &^= 7 // so that the graph shrinks again
		}
		f.Add(seed, data)
	}
	swarm.LimitMinimising(f.Name())
	f.Fuzz(func(t *testing.T, seed uint64, data []byte) {
		g := newChecked(seed)
		for i, batch := range decode(data) {
			if err := g.apply(batch); err != nil {
				t.Fatalf("batch %d, %q: %v", i+1, batch, err)
			}
		}
	})
}

func TestAnyTextIsAName(t *testing.T) {
	names := slices.Concat(twins(), []string{"", "\x00", "a", "a\x00", "same long prefix 12345678 b", "same long prefix 12345678 a", "\xff"})
	for range 2 {
		g := newChecked(1)
		for _, b := range []Batch{{Insert: []Edge{{names[0], names[1]}, {"", "a"}}}, {Add: names}, {Remove: names[1:]}, {Insert: []Edge{{names[0], names[1]}}}} {
			if err := g.apply(b); err != nil {
				t.Errorf("%q: %v", b, err)
			}
		}
		names[0], names[1] = names[1], names[0]
	}
}

func TestTheCheckerCanFail(t *testing.T) {
	for name, spoil := range map[string]func(*Graph, *Delta){
		"eliminator": func(g *Graph, _ *Delta) { g.vertices[1].eliminator = 3 - g.vertices[1].eliminator },
		"size":       func(g *Graph, _ *Delta) { g.size++ },
		"moved":      func(_ *Graph, d *Delta) { d.Moved = d.Moved[1:] },
		"left":       func(_ *Graph, d *Delta) { d.Left = d.Joined },
	} {
		c := newChecked(1)
		delta, _ := c.Apply(Batch{Insert: []Edge{{"a", "b"}}})
		c.checker.Insert("a", "b")
		spoil(c.Graph, &delta)
		if c.checker.Check(c.Graph, delta) == nil {
			t.Errorf("a wrong %s passes", name)
		}
	}
}

func TestTooManyVerticesAreRefused(t *testing.T) {
	batch := Batch{Add: []string{"a"}, Insert: []Edge{{"b", "c"}, {"d", "e"}, {"f", "g"}}}
	if validate(batch, maxVertices-7) != nil || !errors.Is(validate(batch, maxVertices-6), spec.ErrVertexRange) {
		t.Error("seven new names must fit just when there is room for seven")
	}
}

func TestAnInvalidOptionIsRefused(t *testing.T) {
	if _, err := New(1, par.Workers(0)); err == nil {
		t.Error("no error")
	}
}

// arrival brings vertex i with five edges to the window before it, and expires one.
func arrival(r *rand.Rand, i, window int) (b Batch) {
	b.Add = []string{strconv.Itoa(i)}
	if i >= window {
		b.Remove = []string{strconv.Itoa(i - window)}
	}
	for range min(5, i) {
		b.Insert = append(b.Insert, Edge{b.Add[0], strconv.Itoa(i - 1 - r.IntN(min(i, window-1)))})
	}
	return b
}

func heap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// The work is counted as the engine's retimings and rebuilds.
func TestChurnCostsAConstantAndMemoryFollowsTheGraph(t *testing.T) {
	const window = 10_000
	r, empty := rand.New(rand.NewPCG(1, 2)), heap()
	g, _ := New(1, par.Workers(1))
	var early float64
	retimed, rebuilds := 0, 0
	for i := range 12 * window {
		if i == 3*window {
			early = heap() - empty
			g.engine.Observe(func(stage spec.Stage) { retimed += len(stage.Retimed) })
		}
		engine := g.engine
		_, _ = g.Apply(arrival(r, i, window))
		if g.engine != engine && i > 10 {
			rebuilds++
		}
	}
	late := heap() - empty
	if rebuilds > 0 {
		t.Errorf("the engine was rebuilt %d times", rebuilds)
	}
	if retimed > 20*9*window {
		t.Errorf("got %d retimings, want at most 20 for each arrival", retimed)
	}
	if late > 1.2*early {
		t.Errorf("the heap grew from %.0f to %.0f bytes", early, late)
	}
	for i := 11 * window; i < 12*window-window/10; i++ {
		_, _ = g.Apply(Batch{Remove: []string{strconv.Itoa(i)}})
	}
	if left := heap() - empty; left > late/4 {
		t.Errorf("a tenth of the vertices hold %.0f of %.0f bytes", left, late)
	}
	runtime.KeepAlive(g)
}

func TestMemoryIsNotKeptForABatchFarLargerThanTheGraph(t *testing.T) {
	var batch Batch
	for u := range 500 {
		batch.Add = append(batch.Add, strconv.Itoa(u))
		for _, v := range batch.Add[:u] {
			batch.Delete = append(batch.Delete, Edge{batch.Add[u], v})
		}
	}
	empty := heap()
	g, _ := New(1)
	_, _ = g.Apply(batch)
	if held := heap() - empty; held > 1<<18 {
		t.Errorf("500 lone vertices hold %.0f bytes", held)
	}
	runtime.KeepAlive(g)
	runtime.KeepAlive(batch)
}

func TestMemoryFollowsTheEdgesToo(t *testing.T) {
	g, clique := newChecked(1), merged(singles(strings.Split("abcdefghijklmnopqrstuvwxyz", "")...)...)
	err := g.apply(Batch{Insert: clique.Insert})
	built := g.engine
	err = errors.Join(err, g.apply(Batch{Delete: clique.Delete[10:]}))
	if err != nil {
		t.Fatal(err)
	}
	if g.engine == built {
		t.Error("the engine was kept")
	}
}

func TestMemoryFollowsVerticesThatHadNoEdges(t *testing.T) {
	names := make([]string, 10_000)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	g, _ := New(1)
	_, _ = g.Apply(Batch{Add: names})
	_, _ = g.Apply(Batch{Remove: names[100:]})
	if len(g.vertices) > 1000 {
		t.Errorf("100 vertices hold %d ids", len(g.vertices))
	}
}
