package main

import (
	"sync/atomic"
)

// seed takes the edges that were really inserted, and all that were listed for deletion.
func (e *engine) seed(inserted, deletions []key) {
	e.stage++
	e.commit(gather(inserted, func(k key) (uint32, bool) {
		u, v := endsOf(k)
		return v, e.marked(u) && e.offer(v, u)
	}))
	e.stage++
	e.raise(gather(deletions, func(k key) (uint32, bool) {
		u, v := endsOf(k)
		return v, e.time[v] == u && e.claim(v) // the edge may be listed again
	}))
}

func (e *engine) propagate() {
	for len(e.queue) > 0 {
		u := e.queue.pop()
		e.queued[u] = false
		e.stage++
		later := e.items(e.at(u, higher))
		if e.marked(u) {
			e.commit(gather(later, func(v uint32) (uint32, bool) { return v, e.offer(v, u) }))
		} else {
			e.raise(gather(later, func(v uint32) (uint32, bool) { return v, e.time[v] == u && e.claim(v) }))
		}
	}
}

// offer reports whether the caller is to list v as lowered.
func (e *engine) offer(v, u uint32) bool { return writeMin(&e.next[v], u) && e.claim(v) }

// claim succeeds once for each vertex in a stage.
func (e *engine) claim(v uint32) bool {
	stamp := uint32(e.stage)
	return atomic.SwapUint32(&e.retimedIn[v], stamp) != stamp
}

func (e *engine) raise(orphans []uint32) {
	for _, v := range orphans {
		e.next[v] = v
		earlier := e.items(e.at(v, lower))
		forPieces(len(earlier), func(_, from, to int) {
			for _, w := range earlier[from:to] {
				if e.marked(w) {
					writeMin(&e.next[v], w)
				}
			}
		})
	}
	e.commit(orphans)
}

// commit gives the vertices their next times, and queues those whose marks flip.
func (e *engine) commit(vertices []uint32) {
	flips := gather(vertices, func(v uint32) (uint32, bool) { return v, (e.time[v] == v) != (e.next[v] == v) })
	forEach(len(flips), func(i int) { e.marks.toggle(flips[i]) })
	for _, v := range vertices {
		e.waiting.push(v)
	}
	for e.waiting.size > 0 {
		v := e.waiting.pop()
		e.retime(v, e.next[v])
	}
	for _, v := range flips {
		if !e.queued[v] {
			e.queued[v] = true
			e.queue.push(v)
		}
		if e.flippedIn[v] != e.batch {
			e.flippedIn[v] = e.batch
			e.flipped = append(e.flipped, v)
		}
	}
}
