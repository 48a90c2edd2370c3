package core

import (
	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// propagate empties the queue, a window at a time. A stage only queues vertices
// later than those it took, so a finished window stays finished.
func (e *Engine) propagate() {
	for last, ok := e.queue.nextWindow(); ok; last, ok = e.queue.nextWindow() {
		e.counters.Shells++
		for e.queue.first() <= last {
			e.loweringStage(last)
			e.raisingStage(last) // it takes what the lowering has just queued too
		}
	}
}

func (e *Engine) loweringStage(last id) {
	taken, live := e.take(last, spec.Plus)
	if len(taken) > 0 {
		e.lower(eliminate.Run(e.store, live, e.retimed.Reset()))
		e.report(spec.Lowering, taken)
	}
}

func (e *Engine) raisingStage(last id) {
	taken, live := e.take(last, spec.Minus)
	if len(taken) > 0 {
		e.raise(release.Run(e.store, live, e.retimed.Reset()))
		e.report(spec.Raising, taken)
	}
}

// take starts a stage with the window's entries of one sign. It announces the live
// ones: those whose mark still agrees with that sign.
func (e *Engine) take(last id, sign spec.Sign) (taken, live []id) {
	taken = e.queue.entries[sign].Drain(e.pool, last)
	if len(taken) == 0 {
		return nil, nil
	}
	e.counters.Rounds++
	e.counters.Processed += len(taken)
	a := announcer{e.times, e.announced, sign == spec.Plus}
	return taken, parallel.Gather(e.pool, parallel.Cheap, taken, a, announcer.announce, &e.live)
}

type announcer struct {
	*times
	announced []bool
	mark      bool
}

func (a announcer) announce(taken, live []id) []id {
	for _, u := range taken {
		if a.Marked(u) == a.mark {
			a.announced[u] = a.mark
			live = append(live, u)
		}
	}
	return live
}

// lower gives each claimed vertex the earliest time that it was offered.
func (e *Engine) lower(claimed []id) {
	if len(claimed) == 0 {
		return
	}
	// The mark decides, not the announcement: v can be someone's replacement
	// eliminator before its own (v,+) is processed.
	unmarked := e.retime(claimed)
	e.queue.add(e.pool, unmarked, spec.Minus)
}

// raise gives each claimed vertex its earliest marked out-lower neighbour, or marks it.
func (e *Engine) raise(claimed []id) {
	if len(claimed) == 0 {
		return
	}
	findReplacement.Run(e.store, claimed, e.arcs.Reset())
	marked := e.retime(claimed)
	e.queue.add(e.pool, marked, spec.Plus)
}

// eliminate offers the marked vertex u as eliminator to its later neighbours.
// Here and in release, an earlier neighbour fails the test by its own time or by u's.
var eliminate = adjacency.NewScan(outHigher, func(t *times, u id, neighbours, claimed []id) []id {
	for _, v := range neighbours {
		if t.Before(u, t.TimeIfLater(u, v)) && t.Offer(v, u) {
			claimed = append(claimed, v)
		}
	}
	return claimed
})

// release claims the neighbours that the unmarked vertex u eliminated, which no other can.
var release = adjacency.NewScan(outHigher, func(t *times, u id, neighbours, claimed []id) []id {
	for _, v := range neighbours {
		if t.TimeIfLater(u, v) == u {
			t.SetNext(v, v)
			claimed = append(claimed, v)
		}
	}
	return claimed
})

// findReplacement need not tell in-neighbours apart. A marked one would have a
// (u,+) queued, and the lowering just before has taken all that are so early.
var findReplacement = adjacency.NewScan(outLower, func(t *times, v id, neighbours []id, none []arc) []arc {
	earliest := v
	for _, u := range neighbours {
		if t.Marked(u) {
			earliest = t.Earlier(earliest, u)
		}
	}
	if t.IsHub(v) { // whose bag may be in several pieces
		t.Offer(v, earliest)
	} else {
		t.SetNext(v, earliest)
	}
	return none
})

func outHigher(*times, id) adjacency.Places { return adjacency.OutHigher }

func outLower(*times, id) adjacency.Places { return adjacency.OutLower }
