package seq

import (
	"cmp"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// seed edits the edges, oriented by the old times, and then repairs the times of
// their later ends. Until propagation begins, announced holds the old set.
func (e *Engine) seed(batch spec.Batch) {
	e.insertEdges(batch.Insert)
	cut := e.deleteEdges(batch.Delete)
	lowered := e.lowerAcross(batch.Insert)
	orphans := e.orphansOf(cut)
	e.raise(orphans)
	e.report(spec.Seeding, nil, slices.Concat(lowered, orphans))
}

func (e *Engine) insertEdges(edges []spec.Edge) {
	for _, edge := range edges {
		e.graph.link(e.ends(edge))
	}
}

// deleteEdges returns those that were there.
func (e *Engine) deleteEdges(edges []spec.Edge) (cut []spec.Edge) {
	for _, edge := range edges {
		if e.graph.unlink(e.ends(edge)) {
			cut = append(cut, edge)
		}
	}
	return cut
}

// lowerAcross lets each old member eliminate the later ends of its inserted edges, and
// returns the vertices it lowered.
func (e *Engine) lowerAcross(inserted []spec.Edge) (lowered []rank) {
	var offers []arc
	for _, edge := range inserted {
		u, v := e.ends(edge)
		if e.announced[u] && e.graph.has(u, v) {
			offers = append(offers, arc{u, v})
		}
	}
	slices.SortFunc(offers, byOwner) // so that no vertex is lowered twice
	for _, offer := range offers {
		if e.lower(offer.neighbour, offer.owner) {
			lowered = append(lowered, offer.neighbour)
		}
	}
	return lowered
}

func byOwner(a, b arc) int { return cmp.Compare(a.owner, b.owner) }

// orphansOf returns the vertices that have been cut off from their eliminators.
func (e *Engine) orphansOf(cut []spec.Edge) (orphans []rank) {
	for _, edge := range cut {
		u, v := e.ends(edge)
		if e.graph.elimTime[v] == u {
			orphans = append(orphans, v)
		}
	}
	return orphans
}
