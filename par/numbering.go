package par

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A numbering translates between the caller's vertices and the engine's ranks.
type numbering struct {
	count int
	// Both are nil under the natural order. They repeat a spec.Order, whose methods
	// copy it at each call, which keeps the misses of a loop from overlapping.
	ranks  []rank
	byRank []spec.Vertex // from rank 1
}

func newNumbering(p *parallel.Pool, order spec.Order) numbering {
	n, v := numbering{count: order.Len()}, 0
	for v < n.count && order.Rank(spec.Vertex(v)) == v {
		v++
	}
	if v < n.count {
		n.ranks, n.byRank = make([]rank, n.count), make([]spec.Vertex, n.count)
		p.Split(n.count, p.Grain(parallel.Free), func(_, _, start, end int) {
			for i := start; i < end; i++ {
				n.ranks[i], n.byRank[i] = rank(order.Rank(spec.Vertex(i)))+1, order.At(i)
			}
		})
	}
	return n
}

func (n *numbering) rank(v spec.Vertex) rank {
	if n.ranks == nil {
		return rank(v) + 1
	}
	return n.ranks[v]
}

func (n *numbering) vertex(r rank) spec.Vertex {
	if n.byRank == nil {
		return spec.Vertex(r - 1)
	}
	return n.byRank[r-1]
}

func (n *numbering) isValid(e spec.Edge) bool {
	return uint64(max(e.U, e.V)) < uint64(n.count) && e.U != e.V
}

// A translation is one of a batch's lists of edges, and their later ends' arcs.
type translation struct {
	*numbering
	times   *times
	edges   []spec.Edge
	arcs    []arc
	invalid atomic.Bool
}

// translate reports whether every edge is valid.
func (t *translation) translate(p *parallel.Pool, edges []spec.Edge) bool {
	if t.arcs = parallel.Resize(t.arcs, len(edges)); len(edges) == 0 {
		return true
	}
	t.edges = edges
	parallel.For(p, parallel.Cheap, len(edges), t, func(t *translation, start, end int) {
		n, edges, arcs := *t.numbering, t.edges[start:end], t.arcs[start:end]
		if slices.ContainsFunc(edges, func(e spec.Edge) bool { return !n.isValid(e) }) {
			t.invalid.Store(true)
			return
		}
		for i, e := range edges { // on its own, so that many misses overlap
			arcs[i] = adjacency.NewArc(n.rank(e.U), n.rank(e.V))
		}
		t.times.Orient(arcs)
	})
	t.edges = nil // they are the caller's
	return !t.invalid.Load() || !t.invalid.CompareAndSwap(true, false)
}
