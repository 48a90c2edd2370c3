package spec

import (
	"errors"
	"fmt"
	"iter"
)

// A Vertex is one of 0 … n-1, where n is the length of the [Order].
type Vertex uint32

// An Edge is undirected: either way round is the same edge.
type Edge struct{ U, V Vertex }

// A Batch turns the edge set E into (E ∪ Insert) \ Delete. Repeats, inserting a
// present edge and deleting an absent one are harmless; an edge in both lists
// ends absent.
type Batch struct{ Insert, Delete []Edge }

// A Delta is the net change that a batch made to the set. Both lists ascend and
// are the caller's to keep.
type Delta struct{ Joined, Left []Vertex }

// An Engine keeps the LFMIS of a changing graph. It neither changes nor keeps
// the caller's slices. Queries may run concurrently with each other, but not
// with Apply, and their vertex must be in range. An iteration of Members is a
// query, which may stop early or hold others. Engines do not affect each other.
type Engine interface {
	// Apply applies a batch. If it holds an invalid edge the error wraps
	// [ErrSelfLoop] or [ErrVertexRange], and the engine is as before.
	Apply(Batch) (Delta, error)
	// Contains reports whether the vertex is in the set.
	Contains(Vertex) bool
	// Eliminator returns the earliest member among the vertex and its neighbours.
	Eliminator(Vertex) Vertex
	// Size returns the number of members.
	Size() int
	// Members yields each member once, in no promised order, in time
	// proportional to Size.
	Members() iter.Seq[Vertex]
}

// The causes for which an edge is refused.
var (
	ErrSelfLoop    = errors.New("self-loop")
	ErrVertexRange = errors.New("vertex out of range")
)

// Validate returns the error for the batch's first invalid edge on n vertices,
// or nil. Insertions come before deletions.
func (b Batch) Validate(n int) error {
	for _, edges := range [...][]Edge{b.Insert, b.Delete} {
		for _, e := range edges {
			v := max(e.U, e.V)
			if uint64(v) >= uint64(n) {
				return fmt.Errorf("%w: %d in a graph of %d vertices", ErrVertexRange, v, n)
			}
			if e.U == e.V {
				return fmt.Errorf("%w at %d", ErrSelfLoop, e.U)
			}
		}
	}
	return nil
}
