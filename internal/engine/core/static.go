package core

import (
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
)

// A window is a range of the order that the static algorithm is deciding.
type window struct {
	*staticGraph
	first, last id
	times       []id    // by id
	waiting     []int32 // by id: for how many earlier survivors in the window
}

// staticLFMIS returns the elimination times, by id.
//
// It takes the order in windows of doubling size. Most of a window is eliminated
// before its turn; each survivor waits for its earlier surviving neighbours, and
// joins when the last of them is eliminated. Every vertex is scanned at most
// twice, so the work is linear even when the order forces n rounds.
func (g *staticGraph) staticLFMIS(p *parallel.Pool) []id {
	n := len(g.starts) - 1
	w := &window{staticGraph: g, times: make([]id, n+1), waiting: make([]int32, n+1)}
	for v := range w.times {
		w.times[v] = id(v)
	}
	var joining, leaving parallel.List[id]
	for first := 1; first <= n; first *= 2 {
		w.first = id(first)
		w.last = id(min(n, 2*first-1))
		survivors := parallel.Gather(p, parallel.Free, w.times[first:int(w.last)+1], w, (*window).findSurvivors, leaving.Reset())
		members := parallel.Gather(p, parallel.Costly, survivors, w, (*window).countWaits, joining.Reset())
		for len(members) > 0 {
			eliminated := parallel.Gather(p, parallel.Costly, members, w, (*window).join, leaving.Reset())
			members = parallel.Gather(p, parallel.Costly, eliminated, w, (*window).leave, joining.Reset())
		}
	}
	return w.times
}

// findSurvivors is given the window's times. One that is within it is still its vertex's id.
func (w *window) findSurvivors(times, survivors []id) []id {
	for _, v := range times {
		if v >= w.first {
			survivors = append(survivors, v)
		}
	}
	return survivors
}

func (w *window) countWaits(survivors, members []id) []id {
	for _, v := range survivors {
		for _, u := range w.neighbours(v) {
			if w.first <= u && u < v && w.times[u] == u {
				w.waiting[v]++
			}
		}
		if w.waiting[v] == 0 {
			members = append(members, v)
		}
	}
	return members
}

func (w *window) join(members, eliminated []id) []id {
	for _, u := range members {
		for _, v := range w.neighbours(u) {
			if v < u {
				continue
			}
			wasSurviving := atomic.WriteMin(&w.times[v], u) == v
			if wasSurviving && v <= w.last {
				eliminated = append(eliminated, v)
			}
		}
	}
	return eliminated
}

// leave lets the neighbour of a member keep waiting, since a member never leaves.
func (w *window) leave(eliminated, members []id) []id {
	for _, u := range eliminated {
		for _, v := range w.neighbours(u) {
			isWaiting := u < v && v <= w.last && w.times[v] == v
			if isWaiting && atomic.AddInt32(&w.waiting[v], -1) == 0 {
				members = append(members, v)
			}
		}
	}
	return members
}
