package seq

import "github.com/lfmis/lfmis/spec"

// A queue is a set of entries that gives up its vertices earliest first.
type queue struct {
	heap  heap      // each vertex with an entry, once
	signs [][2]bool // by vertex and sign
	work  int       // of this batch: entries queued and taken
}

func (q *queue) add(v rank, sign spec.Sign) {
	if q.signs[v] == [2]bool{} {
		q.heap.push(v)
	}
	q.signs[v][sign] = true
	q.work++
}

func (q *queue) isEmpty() bool { return len(q.heap.ranks) == 0 }

// popEarliest returns the earliest vertex; the caller must take both its entries.
func (q *queue) popEarliest() rank { return q.heap.pop() }

// take removes the entry and reports whether it was there.
func (q *queue) take(v rank, sign spec.Sign) bool {
	queued := q.signs[v][sign]
	q.signs[v][sign] = false
	if queued {
		q.work++
	}
	return queued
}
