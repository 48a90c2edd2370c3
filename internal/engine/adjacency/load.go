package adjacency

import (
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/internal/engine/tuning"
)

// New returns a store of a graph and its times. Both are indexed by rank, and each
// list is distinct. The lists hold about that many arcs in all.
func New(pool *parallel.Pool, config tuning.Config, neighbours func(Rank) []Rank, arcs int, times []Rank) *Store {
	const maxStride = 64
	size := len(times)
	minStride := 8
	if config.Keys != nil { // the graph is still to come
		minStride = 16
	}
	// Half as much again as the mean degree, so that few lists need an annex.
	stride := min(maxStride, max(minStride, (3*(arcs/2)/max(1, size-1)+4)&^7))
	s := &Store{
		Times: Times{cells: make([]cell, size), keys: config.Keys, marked: make([]uint64, size/64+1), hubs: make([]uint64, size/64+1)},
		pool:  pool, rows: make([]Rank, size*stride), stride: stride, annexes: make([]*annex, size), hubDegree: config.HubDegree,
	}
	parallel.For(pool, parallel.Dear, len(s.marked), &s.Times, func(t *Times, start, end int) {
		for v := max(1, 64*start); v < min(size, 64*end); v++ {
			if t.cells[v] = (cell{times[v], times[v]}); times[v] == Rank(v) {
				t.marked[v/64] |= 1 << (v % 64)
			}
		}
	})
	parallel.For(pool, parallel.Dear, size, s, func(s *Store, start, end int) {
		arcs := 0
		for v := Rank(start); v < Rank(end); v++ {
			list := neighbours(v)
			if arcs += len(list); len(list) > s.hubDegree {
				s.promote(v, list)
			} else {
				s.house(v, list)
			}
		}
		s.arcs.Add(int64(arcs))
	})
	return s
}

// Grow adds lone vertices, up to that rank.
func (s *Store) Grow(last Rank) {
	size, first := int(last)+1, Rank(len(s.cells))
	s.rows = parallel.Extend(s.pool, s.rows, size*s.stride)
	s.annexes = parallel.Extend(s.pool, s.annexes, size)
	s.cells = parallel.Extend(s.pool, s.cells, size)
	s.marked = parallel.Extend(s.pool, s.marked, size/64+1)
	s.hubs = parallel.Extend(s.pool, s.hubs, size/64+1)
	for v := first; v <= last; v++ {
		s.cells[v] = cell{v, v}
		s.marked[v/64] |= 1 << (v % 64)
	}
}
