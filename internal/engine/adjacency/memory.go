package adjacency

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/parallel"
)

// DropScratch gives back the memory that large batches have used.
func (s *Store) DropScratch() { s.scratch = scratch{} }

// NarrowRows shortens the rows once the graph has lost most of the edges that they were sized
// for. Those deletions pay for it.
func (s *Store) NarrowRows() {
	vertices := len(s.cells) - 1
	mayBeIdle := s.stride > s.shortestStride() && 4*int(s.arcs.Load()) < (s.stride-halfLine)*vertices/2
	if !mayBeIdle {
		return
	}
	s.catchUp()
	wide := &Store{rows: s.rows, stride: s.stride, annexes: slices.Clone(s.annexes)}
	s.stride = s.strideFor(int(s.arcs.Load()))
	s.rows = make([]ID, len(s.cells)*s.stride)
	parallel.For(s.pool, parallel.Cheap, len(s.cells), s, func(s *Store, start, end int) {
		for v := ID(start); v < ID(end); v++ {
			if s.IsHub(v) {
				*s.degreeInRow(v) = inAnnex
			} else {
				s.storeList(v, wide.list(v))
			}
		}
	})
}
