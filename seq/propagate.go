package seq

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// propagate processes the earliest queued vertex until none is left. A vertex
// only ever retimes later ones, so its mark is final when its turn comes.
func (e *Engine) propagate() {
	for !e.queue.isEmpty() {
		u := e.queue.popEarliest()
		if e.queue.take(u, spec.Plus) {
			lowered := e.eliminateNeighbours(u)
			e.report(spec.Lowering, []rank{u}, lowered)
		}
		if e.queue.take(u, spec.Minus) {
			raised := e.releaseNeighbours(u)
			e.report(spec.Raising, []rank{u}, raised)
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
func (e *Engine) releaseNeighbours(u rank) (orphans []rank) {
	if e.graph.marked(u) {
		return nil
	}
	e.announce(u, false)
	for _, v := range e.graph.read(u, spec.OutHigher) {
		if e.graph.elimTime[v] == u {
			orphans = append(orphans, v)
		}
	}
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
	replacements := make([]rank, len(orphans))
	for i, v := range orphans {
		replacements[i] = e.replacementFor(v)
	}
	for i, v := range orphans {
		e.graph.setElimTime(v, replacements[i])
		if e.graph.marked(v) {
			e.queue.add(v, spec.Plus)
		}
	}
}

func (e *Engine) replacementFor(orphan rank) rank {
	earliest := orphan
	for _, w := range e.graph.read(orphan, spec.OutLower) {
		if e.graph.marked(w) {
			earliest = min(earliest, w)
		}
	}
	return earliest
}

func (e *Engine) announce(u rank, marked bool) {
	e.announced[u] = marked
	e.flipped = append(e.flipped, e.vertex(u))
}

// outHigher returns a copy, since its callers write to the bags as they go through it.
func (e *Engine) outHigher(u rank) []rank { return slices.Clone(e.graph.read(u, spec.OutHigher)) }
