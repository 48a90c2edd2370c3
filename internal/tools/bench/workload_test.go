package bench

import (
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A family is a starting graph and a distribution of edges that come and go.
type family struct {
	name     string
	vertices int
	fixed    func() []spec.Edge // never deleted; may be nil
	churning int                // how many drawn edges are present at any time
	draw     func(*rand.Rand) spec.Edge
	batches  []int
}

const scale, side = 20, 3000

var (
	uniform = family{"uniform", 1 << scale, nil, 10_000_000,
		func(r *rand.Rand) spec.Edge { return scenario.UniformEdge(r, 1<<scale) },
		[]int{1, 10, 100, 1000, 10_000, 100_000, 1_000_000}}
	rmat = family{"rmat", 1 << scale, nil, 10_000_000,
		func(r *rand.Rand) spec.Edge { return scenario.RMATEdge(r, scale) },
		[]int{100_000}}
	bipartite = family{"bipartite", 2 * side, func() []spec.Edge { return scenario.Bipartite(side, side) }, 1000,
		func(r *rand.Rand) spec.Edge {
			e, offset := scenario.UniformEdge(r, side), spec.Vertex(side*r.IntN(2))
			return spec.Edge{U: e.U + offset, V: e.V + offset}
		},
		[]int{1000}}
)

// A workload makes batches that are half insertions of absent edges and half
// deletions of present ones, without knowledge of the order.
type workload struct {
	family
	random  *rand.Rand
	order   spec.Order
	live    []spec.Edge
	present map[spec.Edge]struct{}
	updates int
}

func newWorkload(f family) *workload {
	w := &workload{family: f, random: rand.New(rand.NewPCG(1, 2)), order: spec.SeededOrder(f.vertices, 1)}
	w.present = make(map[spec.Edge]struct{}, f.churning)
	for range f.churning {
		w.live = append(w.live, w.fresh())
	}
	return w
}

func (w *workload) edges() []spec.Edge {
	if w.fixed == nil {
		return w.live
	}
	return slices.Concat(w.fixed(), w.live)
}

func (w *workload) fresh() spec.Edge {
	for {
		e := w.draw(w.random)
		e = spec.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
		if _, found := w.present[e]; !found {
			w.present[e] = struct{}{}
			return e
		}
	}
}

// batch alternates the two kinds of update from batch to batch if size is odd.
func (w *workload) batch(size int) (batch spec.Batch) {
	deletions := (w.updates+size)/2 - w.updates/2
	w.updates += size
	for range deletions {
		i, last := w.random.IntN(len(w.live)), len(w.live)-1
		batch.Delete = append(batch.Delete, w.live[i])
		w.live[i] = w.live[last]
		w.live = w.live[:last]
	}
	for range size - deletions {
		batch.Insert = append(batch.Insert, w.fresh())
	}
	w.live = append(w.live, batch.Insert...)
	for _, e := range batch.Delete {
		delete(w.present, e)
	}
	return batch
}

// batches lays their lists end to end. Left where they were allocated, the lists of
// small batches would each cost a cache miss, which is no part of any method.
func (w *workload) batches(size, count int) []spec.Batch {
	batches, edges := make([]spec.Batch, count), make([]spec.Edge, 0, size*count)
	moved := func(list []spec.Edge) []spec.Edge {
		edges = append(edges, list...)
		return edges[len(edges)-len(list):]
	}
	for i := range batches {
		batch := w.batch(size)
		batches[i] = spec.Batch{Insert: moved(batch.Insert), Delete: moved(batch.Delete)}
	}
	return batches
}
