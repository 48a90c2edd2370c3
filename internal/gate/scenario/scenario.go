// Package scenario makes, enumerates and shrinks test histories: an order, a
// starting graph and a list of batches. The gate and the port runner share them.
package scenario

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// A Scenario has a valid starting graph. Its batches may be invalid.
type Scenario struct {
	Order   spec.Order
	Edges   []spec.Edge
	Batches []spec.Batch
}

// GraphAfter returns the graph after the first k batches.
func (s Scenario) GraphAfter(k int) spec.Graph {
	g, err := spec.NewGraph(s.Order.Len(), s.Edges)
	if err != nil {
		panic("scenario: invalid starting graph: " + err.Error())
	}
	for _, batch := range s.Batches[:k] {
		_, _ = g.Apply(batch) // an invalid batch changes nothing
	}
	return g
}

// Edits returns the number of edges in all the batches' lists.
func (s Scenario) Edits() (edits int) {
	for _, batch := range s.Batches {
		edits += len(batch.Insert) + len(batch.Delete)
	}
	return edits
}

// Relabel returns the same history with each vertex v called to.At(v).
// Vertices out of range keep their numbers.
func (s Scenario) Relabel(to spec.Order) Scenario {
	return s.renamed(func(v spec.Vertex) (spec.Vertex, bool) {
		if uint64(v) >= uint64(to.Len()) {
			return v, true
		}
		return to.At(int(v)), true
	})
}

// InNaturalOrder returns the same history with each vertex called by its rank.
func (s Scenario) InNaturalOrder() Scenario {
	ranks := make([]spec.Vertex, s.Order.Len())
	for v := range ranks {
		ranks[v] = spec.Vertex(s.Order.Rank(spec.Vertex(v)))
	}
	return s.Relabel(orderOf(ranks))
}

// renamed drops the vertices, and their edges, for which rename reports false.
func (s Scenario) renamed(rename func(spec.Vertex) (spec.Vertex, bool)) Scenario {
	edges := func(old []spec.Edge) (renamed []spec.Edge) {
		for _, e := range old {
			u, keepU := rename(e.U)
			v, keepV := rename(e.V)
			if keepU && keepV {
				renamed = append(renamed, spec.Edge{U: u, V: v})
			}
		}
		return renamed
	}
	var earliestFirst []spec.Vertex
	for rank := range s.Order.Len() {
		if v, keep := rename(s.Order.At(rank)); keep {
			earliestFirst = append(earliestFirst, v)
		}
	}
	result := Scenario{orderOf(earliestFirst), edges(s.Edges), slices.Clone(s.Batches)}
	for i, batch := range s.Batches {
		result.Batches[i] = spec.Batch{Insert: edges(batch.Insert), Delete: edges(batch.Delete)}
	}
	return result
}

func orderOf(permutation []spec.Vertex) spec.Order {
	order, err := spec.NewOrder(permutation)
	if err != nil {
		panic("scenario: " + err.Error())
	}
	return order
}

func edge(u, v int) spec.Edge { return spec.Edge{U: spec.Vertex(u), V: spec.Vertex(v)} }

// Path returns the edges of the path from first to last, through those between.
func Path(first, last int) []spec.Edge {
	var edges []spec.Edge
	for v := first; v < last; v++ {
		edges = append(edges, edge(v, v+1))
	}
	return edges
}

// Star returns the edges from the centre to each vertex from first to last.
func Star(centre, first, last int) []spec.Edge {
	var edges []spec.Edge
	for v := first; v <= last; v++ {
		edges = append(edges, edge(centre, v))
	}
	return edges
}

// Bipartite returns the edges from each of the first a vertices to each of the next b.
func Bipartite(a, b int) []spec.Edge {
	edges := make([]spec.Edge, 0, a*b)
	for u := range a {
		edges = append(edges, Star(u, a, a+b-1)...)
	}
	return edges
}
