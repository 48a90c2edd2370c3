package seq

import (
	"container/heap"

	"github.com/lfmis/lfmis/spec"
)

// A queue is a set of entries that gives up its vertices earliest first.
type queue struct {
	rankHeap           // each vertex with an entry, once
	signs    [][2]bool // by vertex and sign
	work     int       // of this batch: entries queued and taken
}

func (q *queue) add(v rank, sign spec.Sign) {
	if q.signs[v] == [2]bool{} {
		heap.Push(&q.rankHeap, v)
	}
	q.signs[v][sign] = true
	q.work++
}

// popEarliest returns the earliest vertex; the caller must take both its entries.
func (q *queue) popEarliest() rank { return heap.Pop(&q.rankHeap).(rank) }

// take removes the entry and reports whether it was there.
func (q *queue) take(v rank, sign spec.Sign) bool {
	queued := q.signs[v][sign]
	q.signs[v][sign] = false
	if queued {
		q.work++
	}
	return queued
}

type rankHeap []rank

func (h rankHeap) Len() int           { return len(h) }
func (h rankHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h rankHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *rankHeap) Push(v any)        { *h = append(*h, v.(rank)) }

func (h *rankHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
