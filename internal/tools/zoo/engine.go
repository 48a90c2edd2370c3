package main

import (
	"slices"
	"sync/atomic"
)

// An engine runs the specification's steps, earliest vertex first.
type engine struct {
	graph
	order, rank  []uint32
	edges        edgeTable
	members      bitset   // by id
	joined, left []uint32 // in the latest batch
	marks        flags    // by rank
	next         []uint32 // the times that a stage is deciding; otherwise the times

	deletions         scratchTable
	inserted, deleted []key
	queue             heap
	queued            []bool
	waiting           ring // to be retimed

	// Each flipped vertex is listed once, as its stamp says.
	flipped   []uint32
	flippedIn []batchStamp
	batch     batchStamp

	// No vertex is retimed twice in a stage, as its stamp says.
	retimedIn []uint32
	stage     stageStamp
}

type (
	batchStamp = uint32
	stageStamp = uint32
)

func (e *engine) init(order, ends []uint32) {
	n := len(order)
	e.arena.reset()
	e.edges.reset()
	e.order = slices.Clone(order)
	e.rank = make([]uint32, n)
	e.time = make([]uint32, n)
	e.sets = make([][]set, n)
	e.members = newBitset(n)
	e.queued = make([]bool, n)
	e.flippedIn = make([]batchStamp, n)
	e.retimedIn = make([]uint32, n)
	e.marks = make(flags, n/64+1)
	e.batch = 0
	e.stage = 0
	for rank, v := range order {
		e.rank[v] = uint32(rank)
		e.time[rank] = uint32(rank)
		e.members.add(v)
		e.marks.toggle(uint32(rank))
	}
	e.next = slices.Clone(e.time)
	e.apply(ends, nil)
}

// apply reports whether the batch was valid.
func (e *engine) apply(insertEnds, deleteEnds []uint32) bool {
	e.deletions.begin(len(deleteEnds) / 2)
	if !e.read(deleteEnds, &e.deleted) {
		return false
	}
	for _, k := range e.deleted {
		e.deletions.add(k)
	}
	if !e.read(insertEnds, &e.inserted) {
		return false
	}
	e.batch++
	e.inserted = slices.DeleteFunc(e.inserted, e.deletions.has)
	e.inserted = editEach(e.inserted, e.edges.add)
	e.link(e.inserted)
	e.unlink(editEach(slices.Clone(e.deleted), e.edges.remove))
	e.seed(e.inserted, e.deleted)
	e.propagate()
	e.report()
	return true
}

// editEach makes the edit for each edge, and keeps those for which it changed something.
func editEach(edges []key, edit func(key) (changed bool)) []key {
	kept := edges[:0]
	for _, k := range edges {
		changed := edit(k)
		if changed {
			kept = append(kept, k)
		}
	}
	return kept
}

// read fills the list with the edges, and reports whether all were valid.
func (e *engine) read(ends []uint32, list *[]key) bool {
	edges := append((*list)[:0], make([]key, len(ends)/2)...)
	var invalid atomic.Bool
	forEach(len(edges), func(i int) {
		u, v := ends[2*i], ends[2*i+1]
		if u == v || uint64(max(u, v)) >= uint64(len(e.order)) {
			invalid.Store(true)
			return
		}
		edges[i] = keyOf(e.rank[u], e.rank[v])
	})
	if loopSplit == bySorting {
		slices.Sort(edges)
	}
	*list = edges
	return !invalid.Load()
}

func endsOf(k key) (earlier, later uint32) { return uint32(k >> 32), uint32(k) }

func (e *engine) marked(v uint32) bool { return e.marks.has(v) }

// report brings the members up to date. A bitset cannot gain and lose items at once.
func (e *engine) report() {
	changedTo := func(isMember bool) []uint32 {
		return gather(e.flipped, func(v uint32) (uint32, bool) {
			id := e.order[v]
			return id, e.marked(v) == isMember && e.members.has(id) != isMember
		})
	}
	e.joined = changedTo(true)
	e.left = changedTo(false)
	forEach(len(e.joined), func(i int) { e.members.add(e.joined[i]) })
	forEach(len(e.left), func(i int) { e.members.remove(e.left[i]) })
	e.flipped = e.flipped[:0]
}
