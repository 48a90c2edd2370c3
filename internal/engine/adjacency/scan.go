package adjacency

import (
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// Places is a set of [spec.Place], one bit each.
type Places uint64

// The paper's N^h, N^l and N^+.
const (
	OutHigher Places = 1 << spec.OutHigher
	OutLower  Places = 1 << spec.OutLower
	Out              = OutHigher | OutLower
)

// A Scan is a step of the algorithm that looks at some neighbours of each vertex.
type Scan[T any] struct {
	places func(t *Times, v Rank) Places
	visit  func(t *Times, v Rank, neighbours []Rank, found []T) []T

	// Bound once, since binding a generic method allocates.
	lists func(*Store, []Rank, []T) []T
	bags  func(*Store, []Rank, []span) []span
	spans func(*Store, []span, []T) []T
}

// NewScan returns the scan that looks in those places. The visit is given some
// neighbours of v, and appends what it finds. They may include None and neighbours
// from other places, which comparing times tells apart.
func NewScan[T any](places func(t *Times, v Rank) Places, visit func(t *Times, v Rank, neighbours []Rank, found []T) []T) *Scan[T] {
	scan := &Scan[T]{places: places, visit: visit}
	scan.lists, scan.bags, scan.spans = scan.visitLists, scan.findBags, scan.visitSpans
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

func (s *Store) countVisits(neighbours int) {
	if neighbours > 0 {
		s.visited.Add(int64(neighbours))
	}
}

// Visited returns how many neighbours the scans have been given since the last call.
func (s *Store) Visited() int {
	visited := s.visited.Load()
	if visited > 0 {
		s.visited.Store(0)
	}
	return int(visited)
}

func (scan *Scan[T]) visitLists(s *Store, vertices []Rank, found []T) []T {
	visited := 0
	for v, list := range s.listsAhead(vertices, scan.places(&s.Times, vertices[0]) == OutHigher) {
		found, visited = scan.visit(&s.Times, v, list, found), visited+len(list)
	}
	s.countVisits(visited)
	return found
}

func (scan *Scan[T]) findBags(s *Store, vertices []Rank, spans []span) []span {
	visited := 0
	for v, h := range s.hubsAhead(vertices) {
		for places := scan.places(&s.Times, v) & h.occupied; places != 0; places &= places - 1 {
			bag := &h.bags[bits.TrailingZeros64(uint64(places))]
			spans, visited = append(spans, span{v, bag.slots}), visited+int(bag.count)
		}
	}
	s.countVisits(visited)
	return spans
}

// cut splits the long spans, a few ways at a time, until there are none.
func (s *Store) cut(spans []span) []span {
	longest := 4 * s.pool.Grain(parallel.Dear)
	if len(spans) <= 4 && !slices.ContainsFunc(spans, func(s span) bool { return len(s.slots) > longest }) {
		return spans
	}
	for step, before := 1, 0; len(spans) > before; step++ {
		before = len(spans)
		spans = parallel.Gather(s.pool, parallel.Cheap, spans, longest, func(longest int, spans, pieces []span) []span {
			for _, whole := range spans {
				for slots := range slices.Chunk(whole.slots, max(longest, len(whole.slots)/16)) {
					pieces = append(pieces, span{whole.owner, slots})
				}
			}
			return pieces
		}, s.spans[step%2].Reset())
	}
	return spans
}

func (scan *Scan[T]) visitSpans(s *Store, spans []span, found []T) []T {
	for span := range s.spansAhead(spans, scan.places(&s.Times, spans[0].owner) != OutLower) {
		found = scan.visit(&s.Times, span.owner, span.slots, found)
	}
	return found
}
