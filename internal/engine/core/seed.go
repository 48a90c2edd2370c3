package core

import (
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// seed edits the edges, oriented by the old times, and then repairs the times of
// their later ends. Each edge is given as the later end's arc.
func (e *Engine) seed(inserted, deleted []arc) {
	e.store.Edit(inserted, deleted)
	tooLate := parallel.Gather(e.pool, parallel.Cheap, inserted, e.times, findTooLate, e.arcs.Reset())
	cut := parallel.Gather(e.pool, parallel.Cheap, deleted, e.times, findCut, e.cut.Reset())
	tooLate = e.store.Present(tooLate) // an edge in both lists is gone, and makes no offer
	lowered := parallel.Gather(e.pool, parallel.Costly, tooLate, e.times, offerAlong, e.retimed.Reset())
	e.lower(lowered)
	orphans := parallel.Gather(e.pool, parallel.Costly, cut, e.times, orphanCut, &e.retimed)
	e.raise(orphans)
	e.report(spec.Seeding, nil)
}

// isTooLate reports whether the arc is to a member that is earlier than its owner's eliminator.
func isTooLate(t *times, a arc) bool {
	return t.Marked(a.Neighbour()) && t.Before(a.Neighbour(), t.Time(a.Owner()))
}

// isCut reports whether it is to its owner's eliminator.
func isCut(t *times, a arc) bool {
	return t.Marked(a.Neighbour()) && t.Time(a.Owner()) == a.Neighbour()
}

func findTooLate(t *times, inserted, tooLate []arc) []arc {
	for a := range t.ToMarked(inserted) {
		if isTooLate(t, a) {
			tooLate = append(tooLate, a)
		}
	}
	return tooLate
}

func findCut(t *times, deleted, cut []arc) []arc {
	for a := range t.ToMarked(deleted) {
		if isCut(t, a) {
			cut = append(cut, a)
		}
	}
	return cut
}

func offerAlong(t *times, tooLate []arc, claimed []id) []id {
	for _, a := range tooLate {
		if t.Offer(a.Owner(), a.Neighbour()) {
			claimed = append(claimed, a.Owner())
		}
	}
	return claimed
}

// orphanCut skips the vertices to which an insertion gave an earlier eliminator.
func orphanCut(t *times, cut []arc, claimed []id) []id {
	for _, a := range cut {
		if t.Time(a.Owner()) == a.Neighbour() && t.Orphan(a.Owner()) {
			claimed = append(claimed, a.Owner())
		}
	}
	return claimed
}

// seedAlone does the whole of a batch of one edge that retimes nothing, as most do, and
// reports whether it was one. The edge is given as its later end's arc.
func (e *Engine) seedAlone(a arc, inserts bool) bool {
	switch {
	case inserts && !isTooLate(e.times, a):
		e.store.InsertSoon(a)
	case !inserts && !isCut(e.times, a):
		e.store.DeleteSoon(a)
	default:
		return false
	}
	e.counters = Counters{}
	if e.idle.IsIdleAfter(1, e.count+e.store.RoughEdgeCount()) {
		e.dropScratch()
	}
	if e.observer != nil {
		e.observer(spec.Stage{Kind: spec.Seeding})
	}
	return true
}
