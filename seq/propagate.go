package seq

import (
	"cmp"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// seed edits the edges, oriented by the old times, and then repairs the times of
// their later ends. Until propagation begins, announced holds the old set.
func (e *Engine) seed(batch spec.Batch) {
	for _, edge := range batch.Insert {
		e.graph.link(e.ends(edge))
	}
	var cut []spec.Edge
	for _, edge := range batch.Delete {
		if e.graph.unlink(e.ends(edge)) {
			cut = append(cut, edge)
		}
	}

	var offers []arc
	for _, edge := range batch.Insert {
		u, v := e.ends(edge)
		if e.announced[u] && e.graph.has(u, v) {
			offers = append(offers, arc{u, v})
		}
	}
	// Earliest first, so that no vertex is lowered twice.
	slices.SortFunc(offers, func(a, b arc) int { return cmp.Compare(a.owner, b.owner) })
	var lowered, orphans []rank
	for _, offer := range offers {
		if e.lower(offer.neighbour, offer.owner) {
			lowered = append(lowered, offer.neighbour)
		}
	}
	for _, edge := range cut {
		u, v := e.ends(edge)
		if e.graph.elimTime[v] == u {
			orphans = append(orphans, v)
		}
	}
	e.raise(orphans)
	e.report(spec.Seeding, nil, append(lowered, orphans...))
}

// propagate processes the earliest queued vertex until none is left. A vertex
// only ever retimes later ones, so its mark is final when its turn comes.
func (e *Engine) propagate() {
	for e.queue.Len() > 0 {
		u := e.queue.popEarliest()
		if e.queue.take(u, spec.Plus) {
			e.report(spec.Lowering, []rank{u}, e.eliminateNeighbours(u))
		}
		if e.queue.take(u, spec.Minus) {
			e.report(spec.Raising, []rank{u}, e.releaseNeighbours(u))
		}
	}
}

// eliminateNeighbours processes (u,+) and returns the vertices it lowered.
func (e *Engine) eliminateNeighbours(u rank) (lowered []rank) {
	if !e.graph.marked(u) {
		return nil
	}
	e.announce(u, true)
	for _, v := range e.outHigher(u) {
		if e.lower(v, u) {
			lowered = append(lowered, v)
		}
	}
	return lowered
}

// releaseNeighbours processes (u,-) and returns the vertices it raised.
func (e *Engine) releaseNeighbours(u rank) []rank {
	if e.graph.marked(u) {
		return nil
	}
	e.announce(u, false)
	orphans := slices.DeleteFunc(e.outHigher(u), func(v rank) bool { return e.graph.elimTime[v] != u })
	e.raise(orphans)
	return orphans
}

// lower makes u the eliminator of v, unless v has one as early.
func (e *Engine) lower(v, u rank) bool {
	if e.graph.elimTime[v] <= u {
		return false
	}
	// The mark decides, not the announcement: v can be someone's replacement
	// eliminator before its own (v,+) is processed.
	if e.graph.marked(v) {
		e.queue.add(v, spec.Minus)
	}
	e.graph.setElimTime(v, u)
	return true
}

// raise gives each orphan its earliest marked out-lower neighbour, or marks it.
// All choose before any moves, so the result does not depend on their order.
func (e *Engine) raise(orphans []rank) {
	replacements := slices.Clone(orphans)
	for i, v := range orphans {
		for _, w := range e.graph.read(v, spec.OutLower) {
			if e.graph.marked(w) {
				replacements[i] = min(replacements[i], w)
			}
		}
	}
	for i, v := range orphans {
		e.graph.setElimTime(v, replacements[i])
		if e.graph.marked(v) {
			e.queue.add(v, spec.Plus)
		}
	}
}

func (e *Engine) announce(u rank, marked bool) {
	e.announced[u] = marked
	e.flipped = append(e.flipped, e.vertex(u))
}

// outHigher returns a copy, since retiming its vertices can reorder the bag.
func (e *Engine) outHigher(u rank) []rank { return slices.Clone(e.graph.read(u, spec.OutHigher)) }
