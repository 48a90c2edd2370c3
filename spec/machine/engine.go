package machine

import (
	"fmt"
	"iter"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// An Engine runs a [Machine] under any order, by a policy. It is a
// [spec.Observable] for checkers to compare with, and makes no claim to speed:
// a batch, Size and Members each take time linear in the number of vertices.
type Engine struct {
	order       spec.Order
	policy      spec.Policy
	shellStarts []spec.Vertex
	graph       spec.Graph // like the machine, names vertices by rank
	machine     *Machine
	observer    func(spec.Stage)
	schedule    []spec.Stage // for the next batch
}

// NewEngine returns a settled engine for the graph. An invalid edge, an unknown policy
// and an unknown variant are errors.
func NewEngine(order spec.Order, edges []spec.Edge, policy spec.Policy, variant Variant) (*Engine, error) {
	if policy > spec.Doubling {
		return nil, fmt.Errorf("there is no policy %d", policy)
	}
	if variant > AsPrinted {
		return nil, fmt.Errorf("there is no variant %d", variant)
	}
	if err := (spec.Batch{Insert: edges}).Validate(order.Len()); err != nil {
		return nil, err
	}
	e := &Engine{order: order, policy: policy, shellStarts: ShellStarts(order.Len())}
	e.graph, _ = spec.NewGraph(order.Len(), e.ranked(edges)) // valid, as checked above
	e.machine = New(e.graph, variant)
	return e, nil
}

// Apply implements [spec.Engine].
func (e *Engine) Apply(batch spec.Batch) (spec.Delta, error) {
	if err := batch.Validate(e.order.Len()); err != nil {
		return spec.Delta{}, err
	}
	changed, _ := e.graph.Apply(spec.Batch{Insert: e.ranked(batch.Insert), Delete: e.ranked(batch.Delete)})
	before := slices.Clone(e.machine.elimTime)
	e.report(e.machine.Seed(changed))
	e.follow()
	e.propagate()

	var delta spec.Delta
	for i := range before {
		v := spec.Vertex(i)
		was := before[e.rank(v)] == e.rank(v)
		is := e.Contains(v)
		switch {
		case is && !was:
			delta.Joined = append(delta.Joined, v)
		case was && !is:
			delta.Left = append(delta.Left, v)
		}
	}
	return delta, nil
}

// Contains implements [spec.Engine].
func (e *Engine) Contains(v spec.Vertex) bool { return e.machine.marked(e.rank(v)) }

// Eliminator implements [spec.Engine].
func (e *Engine) Eliminator(v spec.Vertex) spec.Vertex {
	return e.order.At(int(e.machine.elimTime[e.rank(v)]))
}

// Size implements [spec.Engine].
func (e *Engine) Size() int { return len(slices.Collect(e.Members())) }

// Members implements [spec.Engine].
func (e *Engine) Members() iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		for rank := range e.order.Len() {
			if e.machine.marked(spec.Vertex(rank)) && !yield(e.order.At(rank)) {
				return
			}
		}
	}
}

// Work returns [Machine.Work] for the latest valid batch.
func (e *Engine) Work() int { return e.machine.work }

// Policy implements [spec.Observable].
func (e *Engine) Policy() spec.Policy { return e.policy }

// Observe implements [spec.Observable].
func (e *Engine) Observe(observer func(spec.Stage)) { e.observer = observer }

// View implements [spec.Observable].
func (e *Engine) View() spec.View { return view{e} }

func (e *Engine) report(stage spec.Stage) {
	if e.observer != nil {
		e.observer(spec.Stage{Kind: stage.Kind, Taken: e.named(stage.Taken), Retimed: e.named(stage.Retimed)})
	}
}

func (e *Engine) rank(v spec.Vertex) spec.Vertex { return spec.Vertex(e.order.Rank(v)) }

func (e *Engine) ranked(edges []spec.Edge) []spec.Edge {
	ranked := make([]spec.Edge, len(edges))
	for i, edge := range edges {
		ranked[i] = spec.Edge{U: e.rank(edge.U), V: e.rank(edge.V)}
	}
	return ranked
}

func (e *Engine) named(ranks []spec.Vertex) []spec.Vertex {
	vertices := make([]spec.Vertex, len(ranks))
	for i, rank := range ranks {
		vertices[i] = e.order.At(int(rank))
	}
	return vertices
}

type view struct{ *Engine }

func (w view) Announced(v spec.Vertex) bool { return w.machine.Announced(w.rank(v)) }

func (w view) Queued(v spec.Vertex, sign spec.Sign) bool { return w.machine.Queued(w.rank(v), sign) }

func (w view) Holds(v, neighbour spec.Vertex, place spec.Place) bool {
	return w.machine.Holds(w.rank(v), w.rank(neighbour), place)
}

func (w view) Stored(v spec.Vertex) int { return w.machine.Stored(w.rank(v)) }
