// Package par keeps the LFMIS of a changing graph with the paper's parallel
// shell algorithm. It is the engine to use in programs.
//
// A batch that changes b edges costs O(b log² n log Δ) expected work and has
// polylogarithmic depth by the paper's analysis, provided that the order is random
// and the updates are chosen without knowledge of it. The result is right for any
// order and any updates, and is the same for any number of workers.
//
// Goroutines run only inside New and Apply, and only for steps that are large
// enough to repay them. docs/par.md explains the design, for those who port it.
package par

import (
	"iter"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/spec"
)

type (
	rank  = adjacency.Rank // a vertex's place in the order, from 1
	arc   = adjacency.Arc
	times = adjacency.Times
)

// An Engine is a [spec.Observable].
type Engine struct {
	numbering
	keys   *tuning.Keys // nil unless the engine is package live's
	policy spec.Policy
	pool   *parallel.Pool

	store     *adjacency.Store
	times     *times // the store's
	announced []bool // by rank
	queue     queue
	members   members

	counters Counters
	listed   int // edges, in the latest batch
	observer func(spec.Stage)

	// Scratch, of the batch and of the current stage.
	inserted, deleted translation
	live, retimed     parallel.List[rank]
	arcs, cut         parallel.List[arc]
	named             [2]parallel.List[spec.Vertex]
}

// Counters measures one batch. The counts do not depend on the number of workers.
type Counters struct {
	Shells     int // shells, or the policy's other windows, that held an entry
	Rounds     int // lowering and raising stages that took an entry
	Processed  int // entries taken from the queue
	Neighbours int // neighbours visited by seeding and by the stages
}

// Apply implements [spec.Engine].
func (e *Engine) Apply(batch spec.Batch) (spec.Delta, error) {
	if e.keys != nil && len(e.keys.ByRank) > e.count+1 {
		e.grow()
	}
	e.listed = len(batch.Insert) + len(batch.Delete)
	if e.listed == 1 && e.seedAlone(batch) {
		return spec.Delta{}, nil
	}
	return e.apply(batch)
}

func (e *Engine) apply(batch spec.Batch) (spec.Delta, error) {
	defer e.pool.Rest()
	if !e.inserted.translate(e.pool, batch.Insert) || !e.deleted.translate(e.pool, batch.Delete) {
		return spec.Delta{}, batch.Validate(e.count)
	}
	e.counters = Counters{}
	e.seed(e.inserted.arcs, e.deleted.arcs)
	e.propagate()
	e.counters.Neighbours = e.store.Visited()
	return e.updateMembers(), nil
}

// Counters returns the counts for the latest valid batch.
func (e *Engine) Counters() Counters { return e.counters }

// Contains implements [spec.Engine].
func (e *Engine) Contains(v spec.Vertex) bool { return e.members.all.Has(v) }

// Eliminator implements [spec.Engine].
func (e *Engine) Eliminator(v spec.Vertex) spec.Vertex { return e.vertex(e.times.Time(e.rank(v))) }

// Size implements [spec.Engine].
func (e *Engine) Size() int { return e.members.size }

// Members implements [spec.Engine].
func (e *Engine) Members() iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		v, ok := e.members.all.Next(0)
		for ok && yield(v) {
			v, ok = e.members.all.Next(v + 1)
		}
	}
}

// Neighbours yields each neighbour of v once, in no promised order, in time
// proportional to their number.
func (e *Engine) Neighbours(v spec.Vertex) iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		for _, w := range e.store.Neighbours(e.rank(v)) {
			if !yield(e.vertex(w)) {
				return
			}
		}
	}
}

// Adjacent reports whether there is an edge between u and v, in O(1) expected time.
func (e *Engine) Adjacent(u, v spec.Vertex) bool {
	return e.store.Has(e.arc(spec.Edge{U: u, V: v}))
}

// EdgeCount returns the number of edges.
func (e *Engine) EdgeCount() int { return e.store.EdgeCount() }
