// Package seq keeps the LFMIS of a changing graph on one goroutine, earliest
// vertex first, on the paper's data structure. It is written to be read and
// ported; package par is the fast one.
//
// This source is translated to Coq and proved right, so it keeps to the subset
// of Go that proofs_notes/coq/go/README.md states.
package seq

import (
	"iter"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// A rank names a vertex by its place in the order, from 0. Elimination times
// are ranks too.
type rank uint32

// An Engine is a [spec.Observable] under the policy [spec.Min].
type Engine struct {
	order     spec.Order
	graph     graph
	announced []bool
	queue     queue

	members  []spec.Vertex       // the member bag
	position map[spec.Vertex]int // of each member in the bag
	flipped  []spec.Vertex       // whose announcement changed in this batch

	observer func(kind spec.StageKind, taken, retimed []rank)
}

// New returns an engine for the graph with the order's vertices and the given
// edges, which may repeat. An invalid edge is an error, as in Apply.
func New(order spec.Order, edges []spec.Edge) (*Engine, error) {
	n := order.Len()
	if err := (spec.Batch{Insert: edges}).Validate(n); err != nil {
		return nil, err
	}
	e := &Engine{
		order:     order,
		graph:     newGraph(n, len(edges)),
		announced: make([]bool, n),
		queue:     queue{signs: make([][2]bool, n)},
		position:  map[spec.Vertex]int{},
	}
	e.insertEdges(edges)
	// Every vertex starts marked; announcing those still marked, earliest first,
	// is the greedy algorithm.
	for u := range rank(n) {
		if e.graph.marked(u) {
			for _, v := range e.outHigher(u) {
				e.graph.setElimTime(v, u)
			}
			e.announced[u] = true
			e.addMember(e.vertex(u))
		}
	}
	return e, nil
}

// Apply implements [spec.Engine].
func (e *Engine) Apply(batch spec.Batch) (spec.Delta, error) {
	if err := batch.Validate(e.order.Len()); err != nil {
		return spec.Delta{}, err
	}
	e.graph.work = len(batch.Insert) + len(batch.Delete)
	e.queue.work = 0
	e.seed(batch)
	e.propagate()
	return e.updateMembers(), nil
}

// Contains implements [spec.Engine].
func (e *Engine) Contains(v spec.Vertex) bool { return e.graph.marked(e.rank(v)) }

// Eliminator implements [spec.Engine].
func (e *Engine) Eliminator(v spec.Vertex) spec.Vertex { return e.vertex(e.graph.elimTime[e.rank(v)]) }

// Size implements [spec.Engine].
func (e *Engine) Size() int { return len(e.members) }

// Members implements [spec.Engine].
func (e *Engine) Members() iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		for _, v := range e.members {
			if !yield(v) {
				return
			}
		}
	}
}

// Neighbours yields each neighbour of v once, in no promised order.
func (e *Engine) Neighbours(v spec.Vertex) iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		for _, w := range slices.Concat(e.graph.bags[e.rank(v)]...) {
			if !yield(e.vertex(w)) {
				return
			}
		}
	}
}

// updateMembers brings the member bag up to date and returns the net change. A
// vertex that flipped back agrees with the bag, and so is left out.
func (e *Engine) updateMembers() spec.Delta {
	var delta spec.Delta
	slices.Sort(e.flipped)
	for _, v := range e.flipped {
		_, was := e.position[v]
		switch {
		case e.Contains(v) && !was:
			e.addMember(v)
			delta.Joined = append(delta.Joined, v)
		case !e.Contains(v) && was:
			e.removeMember(v)
			delta.Left = append(delta.Left, v)
		}
	}
	e.flipped = e.flipped[:0]
	return delta
}

func (e *Engine) addMember(v spec.Vertex) {
	e.position[v] = len(e.members)
	e.members = append(e.members, v)
}

func (e *Engine) removeMember(v spec.Vertex) {
	last := e.members[len(e.members)-1]
	e.members[e.position[v]] = last
	e.position[last] = e.position[v]
	e.members = e.members[:len(e.members)-1]
	delete(e.position, v)
}

func (e *Engine) rank(v spec.Vertex) rank { return rank(e.order.Rank(v)) }

func (e *Engine) vertex(r rank) spec.Vertex { return e.order.At(int(r)) }

func (e *Engine) ends(edge spec.Edge) (earlier, later rank) {
	u, v := e.rank(edge.U), e.rank(edge.V)
	return min(u, v), max(u, v)
}
