// Package adjacency stores the parallel engine's graph and elimination times.
//
// A vertex of low degree keeps one flat list, and its edges' directions follow
// from the times. Scanning such a list costs a constant, so the paper's bounds
// stand. A hub keeps the paper's bags. Each bag is a hash set and the times say
// which bag holds a neighbour, so a hub needs no other index.
//
// The store takes whole lists of edges and vertices. It splits them among the
// workers, and reads ahead so that their cache misses overlap.
package adjacency

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/cpu"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A Rank names a vertex by its place in the order, from 1 as in the paper.
// Elimination times are ranks too.
type Rank = uint32

// None is no vertex. Its time is 0, earlier than every real time.
const None Rank = 0

// An Arc is its owner's record of an edge.
type Arc uint64

// NewArc returns the owner's record of its edge to the neighbour.
func NewArc(owner, neighbour Rank) Arc { return Arc(owner)<<32 | Arc(neighbour) }

func (a Arc) Owner() Rank     { return Rank(a >> 32) }
func (a Arc) Neighbour() Rank { return Rank(a) }

// Reversed returns the other end's record.
func (a Arc) Reversed() Arc { return a<<32 | a>>32 }

// A Store holds the arcs and the time of every vertex.
type Store struct {
	Times
	pool *parallel.Pool

	// A row has stride words for each vertex. The last is its degree, and the others
	// are its list, unless the last is away: then it has an annex.
	rows    []Rank
	stride  int
	annexes []*annex

	hubDegree     int
	arcs, visited atomic.Int64

	backlog backlog

	edits, spare []Arc // scratch
	flipped      parallel.List[Rank]
	present      parallel.List[Arc]
	spans        [2]parallel.List[span]
}

const away = ^Rank(0)

// An annex holds a list that has outgrown its row, or else a hub's bags.
type annex struct {
	list []Rank // its capacity is a multiple of 8
	hub
}

func (s *Store) row(v Rank) []Rank { return s.rows[int(v)*s.stride:][:s.stride] }

// list returns the neighbours of a vertex, with room after them, or nil if it is a hub.
func (s *Store) list(v Rank) []Rank {
	at := int(v) * s.stride
	if degree := s.rows[at+s.stride-1]; degree != away {
		return s.rows[at : at+int(degree) : at+s.stride]
	}
	return s.annexes[v].list
}

// EdgeCount returns the number of edges.
func (s *Store) EdgeCount() int {
	s.catchUp()
	return int(s.arcs.Load() / 2)
}

// Holds reports whether the arc is stored in that place.
func (s *Store) Holds(a Arc, place spec.Place) bool {
	s.catchUp()
	if list := s.list(a.Owner()); list != nil {
		return slices.Contains(list, a.Neighbour()) && place == s.Place(a)
	}
	bags := s.annexes[a.Owner()].bags
	return int(place) < len(bags) && bags[place].contains(a.Neighbour())
}

// Has reports whether the arc is stored.
func (s *Store) Has(a Arc) bool {
	s.catchUp()
	return s.has(a)
}

func (s *Store) has(a Arc) bool {
	if list := s.list(a.Owner()); list != nil {
		return cpu.Index(list[:cap(list)], a.Neighbour()) < len(list)
	}
	return s.annexes[a.Owner()].bags[s.Place(a)].contains(a.Neighbour())
}

// Present returns the arcs that are stored, valid until the next call.
func (s *Store) Present(arcs []Arc) []Arc {
	return parallel.Gather(s.pool, parallel.Dear, arcs, s, func(s *Store, arcs, present []Arc) []Arc {
		for a := range s.arcsAhead(arcs, false) {
			if s.has(a) {
				present = append(present, a)
			}
		}
		return present
	}, s.present.Reset())
}

// Neighbours returns all that v stores, to be read before v is next edited.
func (s *Store) Neighbours(v Rank) []Rank {
	s.catchUp()
	if list := s.list(v); list != nil {
		return list
	}
	return s.annexes[v].neighbours()
}
