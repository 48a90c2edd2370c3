package core

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// heldBy returns the bytes that die with the engine. Its test must not be parallel.
func heldBy(engine **Engine) int {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	*engine = nil
	runtime.GC()
	runtime.ReadMemStats(&after)
	return int(before.HeapAlloc) - int(after.HeapAlloc)
}

func TestMemoryFollowsTheGraph(t *testing.T) {
	const n = 1 << 13
	r := rand.New(rand.NewPCG(1, 2))
	dense, sparse := scenario.Uniform(r, n, 20*n), scenario.Uniform(r, n, 2*n)
	toggles := slices.Repeat([]spec.Batch{{Insert: scenario.Path(1, 2)}, {Delete: scenario.Path(1, 2)}}, 40)
	for name, c := range map[string]struct {
		start   []spec.Edge
		batches []spec.Batch
	}{
		"many edges come and go":           {nil, []spec.Batch{{Insert: dense}, {Delete: dense}}},
		"the starting edges go":            {dense, []spec.Batch{{Delete: dense}}},
		"small batches follow a large one": {sparse, append([]spec.Batch{{Insert: sparse}}, toggles...)},
	} {
		t.Run(name, func(t *testing.T) {
			s := scenario.Scenario{Order: spec.NaturalOrder(n), Edges: c.start, Batches: c.batches}
			used := mustBuild(t, s.Order, s.Edges, workers(2))
			for _, batch := range s.Batches {
				mustApply(t, used, batch)
			}
			fresh := mustBuild(t, s.Order, s.GraphAfter(len(s.Batches)).Edges(), workers(2))
			if got, want := heldBy(&used), heldBy(&fresh); got > want*5/4 {
				t.Errorf("it holds %d bytes, where a new engine holds %d", got, want)
			}
		})
	}
}

func TestNarrowedRowsKeepTheGraph(t *testing.T) {
	const n = 500
	r := rand.New(rand.NewPCG(3, 4))
	edges := append(scenario.Star(7, 8, 300), scenario.Uniform(r, n, 20*n)...)
	e := mustBuild(t, spec.NaturalOrder(n), edges)
	graph, _ := spec.NewGraph(n, edges)
	for gone := range slices.Chunk(edges[400:], 500) {
		mustApply(t, e, spec.Batch{Delete: gone})
		_, _ = graph.Apply(spec.Batch{Delete: gone})
		for v, want := range graph {
			if got := slices.Sorted(e.Neighbours(spec.Vertex(v))); !slices.Equal(got, want) {
				t.Fatalf("%d has the neighbours %v, want %v", v, got, want)
			}
		}
	}
}
