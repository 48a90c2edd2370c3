package core

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A numbering translates between the caller's vertices and the engine's ids.
type numbering struct {
	count int
	// Both are nil under the natural order. They repeat a spec.Order, whose methods
	// copy it at each call, which keeps the misses of a loop from overlapping.
	ids  []id
	byID []spec.Vertex // from id 1
}

func newNumbering(p *parallel.Pool, order spec.Order) numbering {
	n := numbering{count: order.Len()}
	if isNatural(order) {
		return n
	}
	n.ids = make([]id, n.count)
	n.byID = make([]spec.Vertex, n.count)
	p.Split(n.count, p.Grain(parallel.Free), func(_, _, start, end int) {
		for i := start; i < end; i++ {
			n.ids[i] = id(order.Rank(spec.Vertex(i))) + 1
			n.byID[i] = order.At(i)
		}
	})
	return n
}

func isNatural(order spec.Order) bool {
	for v := range order.Len() {
		if order.Rank(spec.Vertex(v)) != v {
			return false
		}
	}
	return true
}

func (n *numbering) id(v spec.Vertex) id {
	if n.ids == nil {
		return id(v) + 1
	}
	return n.ids[v]
}

func (n *numbering) vertex(r id) spec.Vertex {
	if n.byID == nil {
		return spec.Vertex(r - 1)
	}
	return n.byID[r-1]
}

func (n *numbering) areValid(edges []spec.Edge) bool {
	return !slices.ContainsFunc(edges, func(e spec.Edge) bool { return e.U == e.V || uint64(max(e.U, e.V)) >= uint64(n.count) })
}

func (n *numbering) arc(e spec.Edge) arc { return adjacency.NewArc(n.id(e.U), n.id(e.V)) }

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
	t.edges = edges
	t.arcs = parallel.Resize(t.arcs, len(edges))
	parallel.For(p, parallel.Cheap, len(edges), t, (*translation).translateRange)
	t.edges = nil // they are the caller's
	if t.invalid.Load() {
		t.invalid.Store(false)
		return false
	}
	return true
}

func (t *translation) translateRange(start, end int) {
	edges := t.edges[start:end]
	arcs := t.arcs[start:end]
	if !t.areValid(edges) {
		t.invalid.Store(true)
		return
	}
	n := *t.numbering
	for i, e := range edges { // short and on its own, so that many misses overlap
		arcs[i] = n.arc(e)
	}
	for i, a := range arcs {
		arcs[i] = t.times.FromLater(a)
	}
}
