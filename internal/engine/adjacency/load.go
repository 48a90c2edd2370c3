package adjacency

import (
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/internal/tuning"
)

// New returns a store of a graph and its times. Both are indexed by rank, and each
// list is distinct. The lists hold about that many arcs in all.
func New(pool *parallel.Pool, config tuning.Config, neighbours func(Rank) []Rank, arcs int, times []Rank) *Store {
	size := len(times)
	stride := strideFor(config, size-1, arcs)
	s := &Store{
		pool:      pool,
		rows:      make([]Rank, size*stride),
		stride:    stride,
		annexes:   make([]*annex, size),
		hubDegree: config.HubDegree,
	}
	s.cells = make([]cell, size)
	s.keys = config.Keys
	s.marked = make(bitmap, bitmapWords(size))
	s.hubs = make(bitmap, bitmapWords(size))
	parallel.For(pool, parallel.Free, size, &s.Times, func(t *Times, start, end int) {
		for v := max(1, Rank(start)); v < Rank(end); v++ {
			t.begin(v, times[v])
		}
	})
	parallel.For(pool, parallel.Dear, size, s, func(s *Store, start, end int) {
		stored := 0
		for v := Rank(start); v < Rank(end); v++ {
			list := neighbours(v)
			stored += len(list)
			if len(list) > s.hubDegree {
				s.promote(v, list)
			} else {
				s.house(v, list)
			}
		}
		s.arcs.Add(int64(stored))
	})
	return s
}

// strideFor gives a row half as much again as the mean degree, so that few lists need an annex.
func strideFor(config tuning.Config, vertices, arcs int) int {
	const longest = 4 * slotsPerLine
	shortest := halfLine
	if config.Keys != nil { // the graph is still to come
		shortest = slotsPerLine
	}
	wanted := 3 * (arcs / 2) / max(1, vertices)
	return min(longest, max(shortest, roundDown(wanted+halfLine/2)))
}

// Grow adds lone vertices, up to that rank.
func (s *Store) Grow(last Rank) {
	first := Rank(len(s.cells))
	size := int(last) + 1
	s.rows = parallel.Extend(s.pool, s.rows, size*s.stride)
	s.annexes = parallel.Extend(s.pool, s.annexes, size)
	s.cells = parallel.Extend(s.pool, s.cells, size)
	s.marked = parallel.Extend(s.pool, s.marked, bitmapWords(size))
	s.hubs = parallel.Extend(s.pool, s.hubs, bitmapWords(size))
	for v := first; v <= last; v++ {
		s.begin(v, v)
	}
}
