package adjacency

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/parallel"
)

// A Scan is a step of the algorithm that looks at some neighbours of each vertex.
type Scan[T any] struct {
	places func(t *Times, v Rank) Places
	visit  Visit[T]

	// Bound once, since binding a generic method allocates.
	lists func(*Store, []Rank, []T) []T
	bags  func(*Store, []Rank, []span) []span
	spans func(*Store, []span, []T) []T
}

// A Visit is given some neighbours of v, and appends what it finds. They may include None
// and neighbours from other places than the scan's, which comparing times tells apart.
type Visit[T any] func(t *Times, v Rank, neighbours []Rank, found []T) []T

// NewScan returns the scan that looks in those places.
func NewScan[T any](places func(t *Times, v Rank) Places, visit Visit[T]) *Scan[T] {
	scan := &Scan[T]{places: places, visit: visit}
	scan.lists = scan.visitLists
	scan.bags = scan.findBags
	scan.spans = scan.visitSpans
	return scan
}

// A span is a run of a hub's slots.
type span struct {
	owner Rank
	slots []Rank
}

// Run scans in parallel, over the vertices and over the pieces of any long bag. It
// adds what is found to the list, and returns that.
func (scan *Scan[T]) Run(s *Store, vertices []Rank, list *parallel.List[T]) []T {
	before := len(list.Items)
	parallel.Gather(s.pool, parallel.Dear, vertices, s, scan.lists, list)
	if s.HasHubs() {
		spans := parallel.Gather(s.pool, parallel.Dear, vertices, s, scan.bags, s.spans[0].Reset())
		parallel.Gather(s.pool, parallel.Dear, s.cut(spans), s, scan.spans, list)
	}
	return list.Items[before:]
}

// Visited returns how many neighbours the scans have been given since the last call.
func (s *Store) Visited() int {
	visited := s.visited.Load()
	s.visited.Store(0)
	return int(visited)
}

func (scan *Scan[T]) visitLists(s *Store, vertices []Rank, found []T) []T {
	visited := 0
	for some := range slices.Chunk(vertices, window/2) {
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

func (scan *Scan[T]) findBags(s *Store, vertices []Rank, spans []span) []span {
	visited := 0
	for _, v := range vertices {
		if !s.IsHub(v) {
			continue
		}
		h := s.annexes[v]
		wanted := scan.places(&s.Times, v) & h.occupied
		for place := range wanted.all {
			spans = append(spans, span{v, h.bags[place].slots})
			visited += int(h.bags[place].count)
		}
	}
	s.visited.Add(int64(visited))
	return spans
}

// cut splits the long spans, a few ways at a time, until there are none.
func (s *Store) cut(spans []span) []span {
	const slotsPerVertex = 4 // that cost about as much
	longest := slotsPerVertex * s.pool.Grain(parallel.Dear)
	for step := 1; ; step++ {
		pieces := parallel.Gather(s.pool, parallel.Cheap, spans, longest, cutOnce, s.spans[step%2].Reset())
		if len(pieces) == len(spans) {
			return pieces
		}
		spans = pieces
	}
}

func cutOnce(longest int, spans, pieces []span) []span {
	const ways = 16
	for _, whole := range spans {
		for slots := range slices.Chunk(whole.slots, max(longest, len(whole.slots)/ways)) {
			pieces = append(pieces, span{whole.owner, slots})
		}
	}
	return pieces
}

func (scan *Scan[T]) visitSpans(s *Store, spans []span, found []T) []T {
	for some := range slices.Chunk(spans, window/4) {
		needsTimes := scan.places(&s.Times, some[0].owner) != OutLower // of those, only the marks are read
		s.touchSpans(some, needsTimes)
		for _, span := range some {
			found = scan.visit(&s.Times, span.owner, span.slots, found)
		}
	}
	return found
}
