package core

import (
	"math/bits"

	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A staticGraph is the starting graph: each vertex's distinct neighbours, in one list.
type staticGraph struct {
	all     []id
	starts  []int // by id
	degrees []uint32
}

func (g *staticGraph) neighbours(v id) []id { return g.all[g.starts[v]:][:g.degrees[v]] }

// A loader builds one. Sending each arc straight to its owner would miss the cache
// every time. So the arcs are first grouped into blocks of consecutive owners, and
// then each block, which fits the cache, by owner.
type loader struct {
	staticGraph
	blockBits   int      // a block has 2^blockBits owners
	blockStarts []int    // in all
	owners      []uint16 // beside all, each counted from its block's first; nil if a block has one
}

// load reports whether every edge is valid.
func load(p *parallel.Pool, numbers *numbering, edges []spec.Edge) (g *staticGraph, valid bool) {
	const blockCountBits, mostBlockBits = 9, 16
	var invalid atomic.Bool
	parallel.Each(p, parallel.Free, edges, numbers, func(n *numbering, edges []spec.Edge) {
		if !n.areValid(edges) {
			invalid.Store(true)
		}
	})
	if invalid.Load() {
		return nil, false
	}
	size := numbers.count + 1
	l := loader{staticGraph: staticGraph{all: make([]id, 2*len(edges)), starts: make([]int, size), degrees: make([]uint32, size)}}
	isSmallAndDense := size <= 1<<14 && len(edges) >= 128*size // so each owner can be a block
	if !isSmallAndDense {
		l.blockBits = min(mostBlockBits, max(1, bits.Len(uint(size))-blockCountBits))
		l.owners = make([]uint16, 2*len(edges))
	}
	l.groupByBlock(p, *numbers, edges)
	scratch := make([]blockScratch, p.Workers())
	blocksPerTask := max(1, p.Grain(parallel.Costly)>>l.blockBits)
	p.Split(len(l.blockStarts)-1, blocksPerTask, func(worker, _, start, end int) {
		for block := start; block < end; block++ {
			l.finish(block, &scratch[worker])
		}
	})
	return &l.staticGraph, true
}

func (l *loader) blockOf(v id) id { return v >> l.blockBits }

func (l *loader) groupByBlock(p *parallel.Pool, n numbering, edges []spec.Edge) {
	count := func(start, end int, counts []int) {
		for _, e := range edges[start:end] {
			counts[l.blockOf(n.id(e.U))]++
			counts[l.blockOf(n.id(e.V))]++
		}
	}
	place := func(start, end int, next []int) {
		for _, e := range edges[start:end] {
			u, v := n.id(e.U), n.id(e.V)
			l.place(u, v, next)
			l.place(v, u, next)
		}
	}
	blocks := int(l.blockOf(id(n.count))) + 1
	share := max(p.Grain(parallel.Free), len(edges)/p.Workers()+1)
	l.blockStarts = p.Distribute(len(edges), share, blocks, count, place)
}

func (l *loader) place(owner, neighbour id, next []int) {
	block := l.blockOf(owner)
	at := next[block]
	next[block]++
	l.all[at] = neighbour
	if l.owners != nil {
		l.owners[at] = uint16(owner - block<<l.blockBits)
	}
}

type blockScratch struct {
	neighbours []id
	seen       idSet // empty between vertices
}

// finish groups a block by owner, and drops each owner's repeats.
func (l *loader) finish(block int, scratch *blockScratch) {
	first := block << l.blockBits
	next := min(first+1<<l.blockBits, len(l.starts))
	if l.owners != nil {
		l.groupByOwner(block, first, next, scratch)
	} else {
		l.starts[block] = l.blockStarts[block]
		l.degrees[block] = uint32(l.blockStarts[block+1] - l.blockStarts[block])
	}
	if scratch.seen == nil {
		scratch.seen = make(idSet, len(l.starts)/64+1)
	}
	for v := first; v < next; v++ {
		l.degrees[v] = dropRepeats(l.neighbours(id(v)), scratch.seen)
	}
}

// groupByOwner sorts the block, whose owners are from first up to next.
func (l *loader) groupByOwner(block, first, next int, scratch *blockScratch) {
	starts := l.starts[first:next]
	degrees := l.degrees[first:next]
	start, end := l.blockStarts[block], l.blockStarts[block+1]
	for _, owner := range l.owners[start:end] {
		degrees[owner]++
	}
	total := start
	for i, degree := range degrees { // each start is first its list's end, and falls as the list fills
		total += int(degree)
		starts[i] = total
	}
	scratch.neighbours = append(scratch.neighbours[:0], l.all[start:end]...)
	for i, owner := range l.owners[start:end] {
		starts[owner]--
		l.all[starts[owner]] = scratch.neighbours[i]
	}
}

// dropRepeats moves the distinct ids to the front, and counts them.
func dropRepeats(list []id, seen idSet) (kept uint32) {
	for _, v := range list {
		if !seen.has(v) {
			seen.add(v)
			list[kept] = v
			kept++
		}
	}
	seen.empty(list[:kept])
	return kept
}

// An idSet has a bit for each id, and belongs to one worker.
type idSet []uint64

func (s idSet) has(v id) bool { return s[v/64]>>(v%64)&1 == 1 }

func (s idSet) add(v id) { s[v/64] |= 1 << (v % 64) }

// empty takes time in proportion to the members, which it must be given.
func (s idSet) empty(members []id) {
	if len(members) > len(s) {
		clear(s)
		return
	}
	for _, v := range members {
		s[v/64] = 0
	}
}
