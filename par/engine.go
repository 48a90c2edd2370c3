// Package par keeps the LFMIS of a changing graph with the paper's parallel algorithm.
//
// The result is right for any order and any updates, and is the same for any number of
// workers. The bounds on cost need a random order, and updates chosen without knowledge of
// it. They are proved of a model of the algorithm, and not of this code, whose counters are
// tested against the model's. For a batch that changes b edges, under any policy, the expected
// work is O(b log² n log Δ), where Δ is the highest degree. There are likely O(log⁴ n) rounds
// under [spec.Shells], O(log² n) under [spec.Doubling], and O(log n) under [spec.All].
// Resizing is amortised over the history.
//
// Goroutines run only inside New and Apply, and only for steps that are large
// enough to repay them. docs/par.md explains the design, for those who port it. The code is
// in internal/engine/core, which package live uses too.
package par

import (
	"iter"

	"github.com/lfmis/lfmis/internal/engine/core"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/spec"
)

// An Engine is a [spec.Observable].
type Engine struct{ core *core.Engine }

// New returns an engine for the graph with the order's vertices and the given
// edges, which may repeat. An invalid edge is an error, as in Apply, and so is an
// invalid option. It takes O(n + m) expected work.
func New(order spec.Order, edges []spec.Edge, options ...Option) (*Engine, error) {
	config, err := tuning.Configure(options)
	if err != nil {
		return nil, err
	}
	engine, err := core.New(config, order, edges)
	if err != nil {
		return nil, err
	}
	return &Engine{engine}, nil
}

// Apply implements [spec.Engine].
func (e *Engine) Apply(batch spec.Batch) (spec.Delta, error) { return e.core.Apply(batch) }

// Counters measures one batch. The counts do not depend on the number of workers.
type Counters struct {
	Shells     int // shells, or the policy's other windows, that held an entry
	Rounds     int // lowering and raising stages that took an entry
	Processed  int // entries taken from the queue
	Neighbours int // neighbours visited by seeding and by the stages
}

// Counters returns the counts for the latest valid batch.
func (e *Engine) Counters() Counters { return Counters(e.core.Counters()) }

// Contains implements [spec.Engine].
func (e *Engine) Contains(v spec.Vertex) bool { return e.core.Contains(v) }

// Eliminator implements [spec.Engine].
func (e *Engine) Eliminator(v spec.Vertex) spec.Vertex { return e.core.Eliminator(v) }

// Size implements [spec.Engine].
func (e *Engine) Size() int { return e.core.Size() }

// Members implements [spec.Engine].
func (e *Engine) Members() iter.Seq[spec.Vertex] { return e.core.Members() }

// Neighbours yields each neighbour of v once, in no promised order, in time
// proportional to their number.
func (e *Engine) Neighbours(v spec.Vertex) iter.Seq[spec.Vertex] { return e.core.Neighbours(v) }

// Adjacent reports whether there is an edge between u and v, in O(1) expected time.
func (e *Engine) Adjacent(u, v spec.Vertex) bool { return e.core.Adjacent(u, v) }

// EdgeCount returns the number of edges.
func (e *Engine) EdgeCount() int { return e.core.EdgeCount() }

// Policy implements [spec.Observable].
func (e *Engine) Policy() spec.Policy { return e.core.Policy() }

// Observe implements [spec.Observable].
func (e *Engine) Observe(observer func(spec.Stage)) { e.core.Observe(observer) }

// View implements [spec.Observable].
func (e *Engine) View() spec.View { return e.core.View() }
