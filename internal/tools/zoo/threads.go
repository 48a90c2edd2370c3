package main

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// A split is a way to share a loop among the threads.
type split string

const (
	inBlocks    split = "blocks"      // one run of items for each thread
	interleaved split = "interleaved" // short chunks, taken as threads come free
	bySorting   split = "sorted"      // in blocks, once the batch is sorted
)

var loopSplit = inBlocks

const (
	threads = 2
	grain   = 1024 // a shorter loop runs inline
	chunk   = 128
)

// fork runs the body on each thread. They start together, as a pool's spinning workers do.
func fork(body func(thread int)) {
	const spinsBeforeYielding = 200_000 // sooner, and Go would run them in turn on one core
	var started atomic.Int32
	run := func(thread int) {
		started.Add(1)
		for spins := 0; started.Load() < threads; spins++ {
			if spins > spinsBeforeYielding {
				runtime.Gosched()
			}
		}
		body(thread)
	}
	var others sync.WaitGroup
	for thread := 1; thread < threads; thread++ {
		others.Go(func() { run(thread) })
	}
	run(0)
	others.Wait()
}

// forPieces calls the body on pieces that cover the items from 0 to n.
func forPieces(n int, body func(thread, from, to int)) {
	switch {
	case n < grain:
		body(0, 0, n)
	case loopSplit == interleaved:
		var taken atomic.Int64
		fork(func(thread int) {
			for to := int(taken.Add(chunk)); to-chunk < n; to = int(taken.Add(chunk)) {
				body(thread, to-chunk, min(to, n))
			}
		})
	default:
		forBlocks(n, body)
	}
}

// forBlocks gives each thread the same items every time.
func forBlocks(n int, body func(thread, from, to int)) {
	fork(func(thread int) { body(thread, thread*n/threads, (thread+1)*n/threads) })
}

func forEach(n int, body func(i int)) {
	forPieces(n, func(_, from, to int) {
		for i := from; i < to; i++ {
			body(i)
		}
	})
}

// gather lists the vertices that the items choose.
func gather[T any](items []T, choose func(T) (v uint32, chosen bool)) []uint32 {
	var parts [threads][]uint32
	forPieces(len(items), func(thread, from, to int) {
		part := &parts[thread]
		for _, item := range items[from:to] {
			if v, chosen := choose(item); chosen {
				*part = append(*part, v)
			}
		}
	})
	return slices.Concat(parts[:]...)
}

// writeMin reports whether it lowered the cell.
func writeMin(cell *uint32, value uint32) bool {
	for {
		old := atomic.LoadUint32(cell)
		if old <= value {
			return false
		}
		if atomic.CompareAndSwapUint32(cell, old, value) {
			return true
		}
	}
}

// An arc is one end's record of an edge.
type arc struct{ owner, neighbour uint32 }

// editByOwner calls edit on each arc, and never on two of one owner at once.
func editByOwner(arcs []arc, edit func(arc)) {
	editAll := func(some []arc) {
		for _, a := range some {
			edit(a)
		}
	}
	if len(arcs) < grain {
		editAll(arcs)
		return
	}
	groups := groupByOwner(arcs)
	fork(func(thread int) { editAll(groups[thread]) })
}

// groupByOwner is a counting sort into a group for each thread.
func groupByOwner(arcs []arc) (groups [threads][]arc) {
	var counters [threads][threads]int // by thread and group: first counts, then places
	countersOf := func(thread int) *[threads]int { return &counters[thread] }
	forBlocks(len(arcs), func(thread, from, to int) {
		for _, a := range arcs[from:to] {
			countersOf(thread)[a.owner%threads]++
		}
	})
	sorted := make([]arc, len(arcs))
	next := 0
	for group := range groups {
		first := next
		for thread := range counters {
			count := counters[thread][group]
			counters[thread][group] = next
			next += count
		}
		groups[group] = sorted[first:next]
	}
	forBlocks(len(arcs), func(thread, from, to int) {
		for _, a := range arcs[from:to] {
			place := &countersOf(thread)[a.owner%threads]
			sorted[*place] = a
			*place++
		}
	})
	return groups
}
