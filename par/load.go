package par

import (
	"math/bits"

	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A staticGraph is the starting graph: each vertex's distinct neighbours, in one list.
type staticGraph struct {
	all     []rank
	starts  []int // by rank
	degrees []uint32
}

func (g *staticGraph) neighbours(v rank) []rank { return g.all[g.starts[v]:][:g.degrees[v]] }

// A loader builds one. Sending each arc straight to its owner would miss the cache
// every time, unless the vertices are few. So the arcs are first grouped into blocks
// of consecutive owners, and then each block, which fits the cache, by owner.
type loader struct {
	staticGraph
	shift       int      // an owner's block is its rank >> shift
	blockStarts []int    // in all
	owners      []uint16 // beside all, each from its block's first; nil if a block has one
}

// load reports whether every edge is valid.
func load(p *parallel.Pool, numbers *numbering, edges []spec.Edge) (g *staticGraph, valid bool) {
	size := numbers.count + 1
	l := loader{staticGraph: staticGraph{starts: make([]int, size), degrees: make([]uint32, size)}}
	if size > 256*p.Grain(parallel.Dear) || p.Grain(parallel.Dear) == 1 {
		l.shift = min(16, max(1, bits.Len(uint(size))-9))
	}
	if !l.groupByBlock(p, numbers, edges) {
		return nil, false
	}
	scratch := make([]blockScratch, p.Workers())
	p.Split(len(l.blockStarts)-1, max(1, p.Grain(parallel.Dear)>>l.shift), func(worker, _, start, end int) {
		for block := start; block < end; block++ {
			l.finish(block, &scratch[worker])
		}
	})
	return &l.staticGraph, true
}

// groupByBlock is a parallel counting sort.
func (l *loader) groupByBlock(p *parallel.Pool, numbers *numbering, edges []spec.Edge) (valid bool) {
	blocks, part := (len(l.starts)-1)>>l.shift+1, max(p.Grain(parallel.Free), len(edges)/p.Workers()+1)
	next, shift := make([][]int, (len(edges)+part-1)/part), l.shift&31
	var invalid atomic.Bool
	p.Split(len(edges), part, func(_, task, start, end int) {
		counts, n, shift := make([]int, blocks), *numbers, shift&31
		for _, e := range edges[start:end] {
			if !n.isValid(e) {
				invalid.Store(true)
				return
			}
			counts[n.rank(e.U)>>shift]++
			counts[n.rank(e.V)>>shift]++
		}
		next[task] = counts
	})
	if invalid.Load() {
		return false
	}
	total := 0
	for block := range blocks {
		l.blockStarts = append(l.blockStarts, total)
		for _, next := range next {
			next[block], total = total, total+next[block]
		}
	}
	if l.blockStarts, l.all = append(l.blockStarts, total), make([]rank, total); shift > 0 {
		l.owners = make([]uint16, total)
	}
	p.Split(len(edges), part, func(_, task, start, end int) {
		next, all, owners, n, shift := next[task], l.all, l.owners, *numbers, shift&31
		for _, e := range edges[start:end] {
			u, v := n.rank(e.U), n.rank(e.V)
			i := next[u>>shift]
			next[u>>shift] = i + 1
			j := next[v>>shift]
			next[v>>shift] = j + 1
			if all[i], all[j] = v, u; owners != nil {
				owners[i], owners[j] = uint16(u&(1<<shift-1)), uint16(v&(1<<shift-1))
			}
		}
	})
	return true
}

type blockScratch struct {
	neighbours []rank
	seen       []uint64 // a bit for each rank, clear between vertices
}

// finish groups a block by owner, and drops each owner's repeats.
func (l *loader) finish(block int, scratch *blockScratch) {
	first, start, end := block<<l.shift, l.blockStarts[block], l.blockStarts[block+1]
	last := min(first+1<<l.shift, len(l.starts))
	starts, degrees := l.starts[first:last], l.degrees[first:last]
	if l.owners == nil {
		starts[0], degrees[0] = start, uint32(end-start)
	} else {
		for _, owner := range l.owners[start:end] {
			degrees[owner]++
		}
		total := start
		for i, degree := range degrees {
			total += int(degree)
			starts[i] = total
		}
		scratch.neighbours = append(scratch.neighbours[:0], l.all[start:end]...)
		for i, owner := range l.owners[start:end] {
			starts[owner]--
			l.all[starts[owner]] = scratch.neighbours[i]
		}
	}
	if scratch.seen == nil {
		scratch.seen = make([]uint64, len(l.starts)/64+1)
	}
	for i := range degrees {
		degrees[i] = dropRepeats(l.neighbours(rank(first+i)), scratch.seen)
	}
}

// dropRepeats moves the distinct ranks to the front, and counts them.
func dropRepeats(list []rank, seen []uint64) (kept uint32) {
	for _, v := range list {
		if seen[v/64]&(1<<(v%64)) == 0 {
			seen[v/64] |= 1 << (v % 64)
			list[kept] = v
			kept++
		}
	}
	if len(list) > len(seen) {
		clear(seen)
		return kept
	}
	for _, v := range list[:kept] {
		seen[v/64] = 0
	}
	return kept
}
