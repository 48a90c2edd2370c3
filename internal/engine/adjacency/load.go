package adjacency

import (
	"github.com/lfmis/lfmis/internal/engine/parallel"
)

// New returns a store of a graph and its times. Both are indexed by id, and each list is
// distinct. The lists hold about that many arcs in all. Without keys, the ids are the order.
func New(pool *parallel.Pool, hubDegree int, keys *Keys, neighbours func(ID) []ID, arcs int, times []ID) *Store {
	size := len(times)
	s := &Store{pool: pool, annexes: make([]*annex, size), hubDegree: hubDegree}
	s.cells = make([]cell, size)
	s.keys = keys
	s.stride = s.strideFor(arcs)
	s.rows = make([]ID, size*s.stride)
	s.marked = make(bitmap, bitmapWords(size))
	s.hubs = make(bitmap, bitmapWords(size))
	parallel.For(pool, parallel.Free, size, &s.Times, func(t *Times, start, end int) {
		for v := max(1, ID(start)); v < ID(end); v++ {
			t.begin(v, times[v])
		}
	})
	parallel.For(pool, parallel.Costly, size, s, func(s *Store, start, end int) {
		stored := 0
		for v := ID(start); v < ID(end); v++ {
			list := neighbours(v)
			stored += len(list)
			if len(list) > s.hubDegree {
				s.promote(v, list)
			} else {
				s.storeList(v, list)
			}
		}
		s.arcs.Add(int64(stored))
	})
	return s
}

// strideFor gives a row half as much again as the mean degree, so that few lists need an annex.
func (s *Store) strideFor(arcs int) int {
	const longest = 4 * slotsPerLine
	wanted := 3 * (arcs / 2) / max(1, len(s.cells)-1)
	return min(longest, max(s.shortestStride(), roundDown(wanted+halfLine/2)))
}

func (s *Store) shortestStride() int {
	if s.keys != nil { // the graph is still to come
		return slotsPerLine
	}
	return halfLine
}
