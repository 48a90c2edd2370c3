package core

import (
	"iter"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

type (
	id    = adjacency.ID
	arc   = adjacency.Arc
	times = adjacency.Times
)

// An Engine is a [spec.Observable]. Its methods are documented in package par.
type Engine struct {
	numbering
	policy spec.Policy
	pool   *parallel.Pool

	store     *adjacency.Store
	times     *times // the store's
	announced []bool // by id
	queue     queue
	members   members // not in a Keyed engine
	isKeyed   bool

	counters Counters
	listed   int // edges, in the latest batch
	observer func(spec.Stage)

	inserted, deleted translation
	scratch
	idle parallel.IdleWatch
}

// scratch is the lists of the batch and of the current stage.
type scratch struct {
	live, retimed parallel.List[id]
	everRetimed   []id // in the batch, if the engine is keyed
	arcs, cut     parallel.List[arc]
	named         [2]parallel.List[spec.Vertex]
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
	e.listed = len(batch.Insert) + len(batch.Delete)
	if e.listed == 1 && e.applyAlone(batch) {
		return spec.Delta{}, nil
	}
	return e.apply(batch)
}

// applyAlone is [Engine.seedAlone] for a batch of one edge, which may be invalid.
func (e *Engine) applyAlone(batch spec.Batch) bool {
	edges := batch.Insert
	inserts := len(edges) > 0
	if !inserts {
		edges = batch.Delete
	}
	return e.areValid(edges) && e.seedAlone(e.times.FromLater(e.arc(edges[0])), inserts)
}

func (e *Engine) apply(batch spec.Batch) (spec.Delta, error) {
	defer e.pool.Rest()
	defer e.giveBackIdleMemory()
	if !e.inserted.translate(e.pool, batch.Insert) || !e.deleted.translate(e.pool, batch.Delete) {
		return spec.Delta{}, batch.Validate(e.count)
	}
	e.run(e.inserted.arcs, e.deleted.arcs)
	return e.updateMembers(), nil
}

// run does a batch, whose edges are given as their later ends' arcs.
func (e *Engine) run(inserted, deleted []arc) {
	e.counters = Counters{}
	e.seed(inserted, deleted)
	e.propagate()
	e.counters.Neighbours = e.store.Visited()
}

// giveBackIdleMemory ends each batch.
func (e *Engine) giveBackIdleMemory() {
	items := e.listed + e.counters.Neighbours + e.counters.Processed
	if e.idle.IsIdleAfter(items, e.count+e.store.RoughEdgeCount()) {
		e.dropScratch()
	}
	e.store.NarrowRows()
}

func (e *Engine) dropScratch() {
	e.scratch = scratch{}
	e.inserted.arcs = nil
	e.deleted.arcs = nil
	e.store.DropScratch()
	e.pool.DropScratch()
	for _, entries := range e.queue.entries {
		entries.DropScratch()
	}
	if !e.isKeyed {
		e.members.all.DropScratch()
		e.members.changed.DropScratch()
	}
}

// Counters returns the counts for the latest valid batch.
func (e *Engine) Counters() Counters { return e.counters }

// Contains implements [spec.Engine].
func (e *Engine) Contains(v spec.Vertex) bool { return e.members.all.Has(v) }

// Eliminator implements [spec.Engine].
func (e *Engine) Eliminator(v spec.Vertex) spec.Vertex { return e.vertex(e.times.Time(e.id(v))) }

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
		for _, w := range e.store.Neighbours(e.id(v)) {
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
