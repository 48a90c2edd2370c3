package main

import "slices"

// An engine runs the specification's steps, earliest vertex first.
type engine struct {
	graph
	order, rank []uint32
	edges       edgeTable
	members     bitset // by id

	deletions         scratchTable
	inserted, deleted []key
	queue             heap
	queued            []bool
	targets           ring

	// Each flipped vertex is listed once, as its stamp says.
	flipped   []uint32
	flippedIn []batchStamp
	batch     batchStamp

	// No vertex is retimed twice in a stage, as its stamp says.
	retimedIn []stageStamp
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
	e.retimedIn = make([]stageStamp, n)
	e.batch = 0
	e.stage = 0
	for rank, v := range order {
		e.rank[v] = uint32(rank)
		e.time[rank] = uint32(rank)
		e.members.set(v, true)
	}
	e.apply(ends, nil)
}

// apply reports whether the batch was valid.
func (e *engine) apply(insertEnds, deleteEnds []uint32) bool {
	e.inserted = e.inserted[:0]
	e.deleted = e.deleted[:0]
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
	e.deleted = editEach(e.deleted, e.edges.remove)
	e.seed()
	e.propagate()
	for _, v := range e.flipped {
		e.members.set(e.order[v], e.marked(v))
	}
	e.flipped = e.flipped[:0]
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

// read appends the edges to the list, as far as the first invalid one.
func (e *engine) read(ends []uint32, list *[]key) bool {
	for pair := range slices.Chunk(ends, 2) {
		u, v := pair[0], pair[1]
		if u == v || uint64(max(u, v)) >= uint64(len(e.order)) {
			return false
		}
		*list = append(*list, keyOf(e.rank[u], e.rank[v]))
	}
	return true
}

func endsOf(k key) (earlier, later uint32) { return uint32(k >> 32), uint32(k) }

func (e *engine) seed() {
	for _, k := range e.inserted {
		e.link(endsOf(k))
	}
	for _, k := range e.deleted {
		e.unlink(endsOf(k))
	}
	slices.Sort(e.inserted) // so that each vertex gets its earliest offer first
	e.stage++
	for _, k := range e.inserted {
		u, v := endsOf(k)
		if e.marked(u) {
			e.offer(v, u)
		}
	}
	for _, k := range e.deleted {
		u, v := endsOf(k)
		if e.time[v] == u {
			e.targets.push(v)
		}
	}
	e.raiseTargets()
}

func (e *engine) propagate() {
	for len(e.queue) > 0 {
		u := e.queue.pop()
		e.queued[u] = false
		for _, v := range e.items(e.at(u, higher)) {
			if e.marked(u) || e.time[v] == u {
				e.targets.push(v)
			}
		}
		if !e.marked(u) {
			e.raiseTargets()
			continue
		}
		e.stage++
		for e.targets.size > 0 {
			e.offer(e.targets.pop(), u)
		}
	}
}

func (e *engine) offer(v, u uint32) {
	if u < e.time[v] {
		e.change(v, u)
	}
}

func (e *engine) raiseTargets() {
	e.stage++
	for e.targets.size > 0 {
		v := e.targets.pop()
		earliest := v
		for _, w := range e.items(e.at(v, lower)) {
			if e.marked(w) {
				earliest = min(earliest, w)
			}
		}
		e.change(v, earliest)
	}
}

// change retimes v, and queues it if its mark flips.
func (e *engine) change(v, time uint32) {
	if e.retimedIn[v] == e.stage {
		return
	}
	e.retimedIn[v] = e.stage
	wasMarked := e.marked(v)
	e.retime(v, time)
	if wasMarked == e.marked(v) {
		return
	}
	if !e.queued[v] {
		e.queued[v] = true
		e.queue.push(v)
	}
	if e.flippedIn[v] != e.batch {
		e.flippedIn[v] = e.batch
		e.flipped = append(e.flipped, v)
	}
}
