package adjacency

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
	wide := &Store{rows: s.rows, stride: s.stride, annexes: s.annexes}
	s.stride = s.strideFor(int(s.arcs.Load()))
	s.rows = make([]ID, len(s.cells)*s.stride)
	for v := range ID(len(s.cells)) {
		if s.IsHub(v) {
			*s.degreeInRow(v) = inAnnex
		} else {
			s.storeList(v, wide.list(v))
		}
	}
}
