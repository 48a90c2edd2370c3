package adjacency

import "github.com/lfmis/lfmis/internal/engine/parallel"

// Keys are an order in which ids compare by a number of their own.
type Keys struct {
	byID     []uint32 // 0 for None, and for a vertex that has not been given one
	breakTie func(u, v ID) bool
}

// NewKeys takes those of the ids from 1 on, none of them 0. BreakTie reports whether u is
// before v, when they differ and their keys do not. Several goroutines may call it at once.
func NewKeys(keys []uint32, breakTie func(u, v ID) bool) *Keys {
	byID := make([]uint32, 1+len(keys))
	copy(byID[1:], keys)
	return &Keys{byID, breakTie}
}

// Of returns the vertex's key.
func (k *Keys) Of(v ID) uint32 { return k.byID[v] }

func (k *Keys) before(u, v ID) bool {
	a, b := k.byID[u], k.byID[v]
	return a < b || a == b && u != v && k.breakTie(u, v)
}

// SetKey needs a vertex with no edges. It first makes the edits of the backlog, which could not
// find their arcs in a hub's bags under another key.
func (s *Store) SetKey(v ID, key uint32) {
	if key == 0 || len(s.Neighbours(v)) > 0 {
		panic("adjacency: a key must not be 0, and only a vertex with no edges can take one")
	}
	s.keys.byID[v] = key
}

// Grow adds lone vertices, up to that id.
func (s *Store) Grow(last ID) {
	first := ID(len(s.cells))
	size := int(last) + 1
	s.keys.byID = parallel.Extend(s.pool, s.keys.byID, size)
	s.rows = parallel.Extend(s.pool, s.rows, size*s.stride)
	s.annexes = parallel.Extend(s.pool, s.annexes, size)
	s.cells = parallel.Extend(s.pool, s.cells, size)
	s.marked = parallel.Extend(s.pool, s.marked, bitmapWords(size))
	s.hubs = parallel.Extend(s.pool, s.hubs, bitmapWords(size))
	for v := first; v <= last; v++ {
		s.begin(v, v)
	}
}
