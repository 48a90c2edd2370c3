package adjacency

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/parallel"
)

// A Scan is a step of the algorithm that looks at some neighbours of each vertex.
type Scan[T any] struct {
	places func(t *Times, v ID) Places
	visit  Visit[T]

	// Bound once, since binding a generic method allocates.
	lists  func(*Store, []ID, []T) []T
	bags   func(*Store, []ID, []piece) []piece
	pieces func(*Store, []piece, []T) []T
}

// A Visit is given some neighbours of v, and appends what it finds. They may include None
// and neighbours from other places than the scan's, which comparing times tells apart.
type Visit[T any] func(t *Times, v ID, neighbours []ID, found []T) []T

// NewScan returns the scan that looks in those places.
func NewScan[T any](places func(t *Times, v ID) Places, visit Visit[T]) *Scan[T] {
	scan := &Scan[T]{places: places, visit: visit}
	scan.lists = scan.visitLists
	scan.bags = scan.findBags
	scan.pieces = scan.visitPieces
	return scan
}

// A piece is a run of a hub's slots.
type piece struct {
	owner ID
	slots []ID
}

// Run scans in parallel, over the vertices and over the pieces of any long bag. It
// adds what is found to the list, and returns that.
func (scan *Scan[T]) Run(s *Store, vertices []ID, list *parallel.List[T]) []T {
	before := len(list.Items)
	parallel.Gather(s.pool, parallel.Costly, vertices, s, scan.lists, list)
	if s.HasHubs() {
		pieces := parallel.Gather(s.pool, parallel.Costly, vertices, s, scan.bags, s.pieces[0].Reset())
		parallel.Gather(s.pool, parallel.Costly, s.cut(pieces), s, scan.pieces, list)
	}
	return list.Items[before:]
}

// Visited returns how many neighbours the scans have been given since the last call.
func (s *Store) Visited() int {
	visited := s.visited.Load()
	s.visited.Store(0)
	return int(visited)
}

func (scan *Scan[T]) visitLists(s *Store, vertices []ID, found []T) []T {
	visited := 0
	for some := range slices.Chunk(vertices, readAhead/2) {
		s.touchLists(some, scan.places(&s.Times, some[0]) == OutHigher)
		for _, v := range some {
			list := s.list(v)
			if list != nil {
				found = scan.visit(&s.Times, v, list, found)
				visited += len(list)
			}
		}
	}
	s.visited.Add(int64(visited))
	return found
}

func (scan *Scan[T]) findBags(s *Store, vertices []ID, pieces []piece) []piece {
	visited := 0
	for _, v := range vertices {
		if !s.IsHub(v) {
			continue
		}
		h := s.annexes[v]
		wanted := scan.places(&s.Times, v) & h.occupied
		for place := range wanted.all {
			pieces = append(pieces, piece{v, h.bags[place].slots})
			visited += int(h.bags[place].count)
		}
	}
	s.visited.Add(int64(visited))
	return pieces
}

// cut splits the long pieces, a few ways at a time, until there are none.
func (s *Store) cut(pieces []piece) []piece {
	const slotsPerVertex = 4 // that cost about as much
	longest := slotsPerVertex * s.pool.Grain(parallel.Costly)
	for step := 1; ; step++ {
		shorter := parallel.Gather(s.pool, parallel.Cheap, pieces, longest, cutOnce, s.pieces[step%2].Reset())
		if len(shorter) == len(pieces) {
			return shorter
		}
		pieces = shorter
	}
}

func cutOnce(longest int, pieces, shorter []piece) []piece {
	const ways = 16
	for _, whole := range pieces {
		for slots := range slices.Chunk(whole.slots, max(longest, len(whole.slots)/ways)) {
			shorter = append(shorter, piece{whole.owner, slots})
		}
	}
	return shorter
}

func (scan *Scan[T]) visitPieces(s *Store, pieces []piece, found []T) []T {
	for some := range slices.Chunk(pieces, readAhead/4) {
		needsTimes := scan.places(&s.Times, some[0].owner) != OutLower // of those, only the marks are read
		s.touchPieces(some, needsTimes)
		for _, piece := range some {
			found = scan.visit(&s.Times, piece.owner, piece.slots, found)
		}
	}
	return found
}
