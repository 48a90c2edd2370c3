package swarm

import (
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// An edgeSet is one of the sets of edges that follow the plan. Each edge has U < V.
type edgeSet struct {
	smallerBy int              // than the largest set, as a power of two
	next      func() spec.Edge // proposes an edge
	held      []spec.Edge      // oldest first
	gone      []spec.Edge      // in the latest step that deleted any
}

func (h *history) newSets() (sets []*edgeSet) {
	switch h.shape {
	case Fans:
		for i, hub := range h.early {
			leaf := h.cycle(h.late)
			sets = append(sets, &edgeSet{smallerBy: 2 * i, next: func() spec.Edge { return spec.Edge{U: hub, V: leaf()} }})
		}
	case Funnels:
		for i, hub := range h.late {
			leaf := h.cycle(h.early)
			sets = append(sets, &edgeSet{smallerBy: 2 * i, next: func() spec.Edge { return spec.Edge{U: leaf(), V: hub} }})
		}
	case Web:
		sets = append(sets, &edgeSet{next: h.webEdge})
	default:
		sets = append(sets, &edgeSet{next: h.tangleEdge})
	}
	return sets
}

// cycle returns a function that gives each of the vertices once before any twice.
func (h *history) cycle(vertices []spec.Vertex) func() spec.Vertex {
	turns := h.arrivals.of(h.r, len(vertices))
	turn := h.r.IntN(len(turns))
	return func() spec.Vertex {
		turn = (turn + 1) % len(turns)
		return vertices[turns[turn]]
	}
}

func (h *history) webEdge() spec.Edge {
	return spec.Edge{U: pick(h.r, h.early), V: pick(h.r, h.late)}
}

func (h *history) tangleEdge() spec.Edge {
	const localReach = 4
	e := scenario.UniformEdge(h.r, len(h.late))
	u, v := int(min(e.U, e.V)), int(max(e.U, e.V))
	switch {
	case h.happens(4): // some stay uniform, lest the favoured edges run out
	case h.local:
		v = min(v, u+1+h.r.IntN(localReach))
	case h.skewed:
		u >>= h.r.IntN(h.scale)
	}
	return spec.Edge{U: h.late[u], V: h.late[v]}
}

// advance returns the batch that takes every set through the step.
func (h *history) advance(s step) (batch spec.Batch) {
	for i, set := range h.sets {
		order := (s.leaving + exitOrder(i)) % exitOrders
		size := s.size >> set.smallerBy
		if s.size > 0 {
			size = max(size, 1)
		}
		replaced := 0
		if s.replaced > 0 {
			replaced = min(s.replaced>>set.smallerBy+1, size)
		}
		leaving := h.takeOut(set, max(0, len(set.held)-size+replaced), order)
		for len(set.held) < size {
			e := h.newEdge(set)
			set.held = append(set.held, e)
			batch.Insert = append(batch.Insert, e)
		}
		if len(leaving) > 0 {
			set.gone = leaving
			batch.Delete = append(batch.Delete, leaving...)
		}
	}
	for _, e := range batch.Delete {
		delete(h.claimed, h.claimOf(e))
	}
	return batch
}

// takeOut removes that many edges from the set, and returns them.
func (h *history) takeOut(set *edgeSet, count int, order exitOrder) []spec.Edge {
	switch order {
	case newestFirst:
		kept := len(set.held) - count
		leaving := slices.Clone(set.held[kept:])
		slices.Reverse(leaving)
		set.held = set.held[:kept]
		return leaving
	case anyFirst:
		shuffle(h.r, set.held)
	}
	leaving := slices.Clone(set.held[:count])
	set.held = set.held[count:]
	return leaving
}

// newEdge claims an edge that no set holds.
func (h *history) newEdge(set *edgeSet) spec.Edge {
	for {
		e := set.next()
		if len(set.gone) > 0 && h.happens(h.recycling) {
			e = pick(h.r, set.gone)
		}
		if !h.claimed[h.claimOf(e)] {
			h.claimed[h.claimOf(e)] = true
			return e
		}
	}
}

// claimOf returns what no two edges may share: both ends, or the leaf of a fan.
func (h *history) claimOf(e spec.Edge) spec.Edge {
	if h.shape == Fans && !h.sharedLeaves {
		return spec.Edge{V: e.V}
	}
	return e
}
