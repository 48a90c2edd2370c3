// Package adjacency stores the parallel engine's graph and elimination times. It takes
// whole lists of edges and vertices, and splits them among the workers.
//
// Package core has the glossary of its terms.
package adjacency

import (
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
)

// An ID is the store's number for a vertex, from 1. An elimination time is given as the id
// of the eliminator.
type ID = uint32

// None is no vertex. Its time is 0, earlier than every real time.
const None ID = 0

// An Arc is its owner's record of an edge.
type Arc uint64

const idBits = 32

// NewArc returns the owner's record of its edge to the neighbour.
func NewArc(owner, neighbour ID) Arc { return Arc(owner)<<idBits | Arc(neighbour) }

func (a Arc) Owner() ID     { return ID(a >> idBits) }
func (a Arc) Neighbour() ID { return ID(a) }

// Reversed returns the other end's record.
func (a Arc) Reversed() Arc { return NewArc(a.Neighbour(), a.Owner()) }

// A Store holds the arcs and the time of every vertex.
type Store struct {
	Times
	pool *parallel.Pool

	// A row has stride words for each vertex. The last is its degree, and the others
	// are its list, unless the last is inAnnex.
	rows    []ID
	stride  int
	annexes []*annex

	hubDegree     int
	arcs, visited atomic.Int64

	backlog backlog

	scratch
}

type scratch struct {
	edits, spare []Arc
	flipped      parallel.List[ID]
	present      parallel.List[Arc]
	pieces       [2]parallel.List[piece]
}

const inAnnex = ^ID(0)

// An annex holds a list that has outgrown its row, or else a hub's bags.
type annex struct {
	list []ID // its capacity is a multiple of 8, as index needs
	hub
}

func (s *Store) row(v ID) []ID { return s.rows[int(v)*s.stride:][:s.stride:s.stride] }

func (s *Store) degreeInRow(v ID) *ID { return &s.rows[int(v)*s.stride+s.stride-1] }

// list returns the neighbours of a vertex, with spare capacity, or nil if it is a hub.
func (s *Store) list(v ID) []ID {
	degree := *s.degreeInRow(v)
	if degree == inAnnex {
		return s.annexes[v].list
	}
	return s.row(v)[:degree]
}

// EdgeCount returns the number of edges.
func (s *Store) EdgeCount() int {
	s.catchUp()
	return int(s.arcs.Load() / 2)
}

// RoughEdgeCount is EdgeCount but for the backlog, which it leaves alone.
func (s *Store) RoughEdgeCount() int { return int(s.arcs.Load() / 2) }

// Has reports whether the arc is stored, where the times say that it belongs.
func (s *Store) Has(a Arc) bool {
	s.catchUp()
	list := s.list(a.Owner())
	if list != nil {
		return position(list, a.Neighbour()) < len(list)
	}
	return s.annexes[a.Owner()].bags[s.Place(a)].contains(a.Neighbour())
}

// Present returns the arcs that are stored, valid until the next call.
func (s *Store) Present(arcs []Arc) []Arc {
	return parallel.Gather(s.pool, parallel.Costly, arcs, s, func(s *Store, arcs, present []Arc) []Arc {
		for a := range s.arcsAhead(arcs, false) {
			if s.Has(a) {
				present = append(present, a)
			}
		}
		return present
	}, s.present.Reset())
}

// Neighbours returns all that v stores, to be read before v is next edited.
func (s *Store) Neighbours(v ID) []ID {
	s.catchUp()
	list := s.list(v)
	if list != nil {
		return list
	}
	return s.annexes[v].neighbours()
}
