package stages

import (
	"cmp"
	"slices"

	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// A rankedMachine is the machine under an order. Unlike a [machine.Engine], it runs one
// stage at a time. It takes and gives vertices, and the machine within sees ranks.
type rankedMachine struct {
	order   spec.Order
	byRanks *machine.Machine
}

func newRankedMachine(graph spec.Graph, order spec.Order) rankedMachine {
	m := rankedMachine{order: order}
	ranked, _ := spec.NewGraph(order.Len(), m.rankedEdges(graph.Edges())) // as valid as the graph
	m.byRanks = machine.New(ranked, machine.Repaired)
	return m
}

func (m rankedMachine) seed(changed spec.Batch) (retimed []spec.Vertex) {
	ranked := spec.Batch{Insert: m.rankedEdges(changed.Insert), Delete: m.rankedEdges(changed.Delete)}
	return m.named(m.byRanks.Seed(ranked).Retimed)
}

// run runs a legal lowering or raising stage.
func (m rankedMachine) run(stage spec.Stage) (retimed []spec.Vertex) {
	taken := make([]spec.Vertex, len(stage.Taken))
	for i, v := range stage.Taken {
		taken[i] = m.rank(v)
	}
	slices.Sort(taken)
	if stage.Kind == spec.Lowering {
		return m.named(m.byRanks.LoweringStage(taken).Retimed)
	}
	return m.named(m.byRanks.RaisingStage(taken).Retimed)
}

func (m rankedMachine) hasEntries() bool { return len(m.byRanks.Queue()) > 0 }

func (m rankedMachine) rank(v spec.Vertex) spec.Vertex { return spec.Vertex(m.order.Rank(v)) }

// rankedEdges sorts the edges, since the machine edits a long list fastest at its end.
func (m rankedMachine) rankedEdges(edges []spec.Edge) []spec.Edge {
	ranked := make([]spec.Edge, len(edges))
	for i, e := range edges {
		ranked[i] = spec.Edge{U: min(m.rank(e.U), m.rank(e.V)), V: max(m.rank(e.U), m.rank(e.V))}
	}
	slices.SortFunc(ranked, func(a, b spec.Edge) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) })
	return ranked
}

func (m rankedMachine) named(ranks []spec.Vertex) []spec.Vertex {
	vertices := make([]spec.Vertex, len(ranks))
	for i, rank := range ranks {
		vertices[i] = m.order.At(int(rank))
	}
	return vertices
}

func (m rankedMachine) Eliminator(v spec.Vertex) spec.Vertex {
	return m.order.At(int(m.byRanks.Eliminator(m.rank(v))))
}

func (m rankedMachine) Announced(v spec.Vertex) bool { return m.byRanks.Announced(m.rank(v)) }

func (m rankedMachine) Queued(v spec.Vertex, sign spec.Sign) bool {
	return m.byRanks.Queued(m.rank(v), sign)
}

func (m rankedMachine) Holds(v, neighbour spec.Vertex, place spec.Place) bool {
	return m.byRanks.Holds(m.rank(v), m.rank(neighbour), place)
}

func (m rankedMachine) Stored(v spec.Vertex) int { return m.byRanks.Stored(m.rank(v)) }
