// Package degree chooses an order whose lexicographically first MIS is large: that in
// which the minimum-degree greedy takes the vertices.
package degree

import "github.com/lfmis/lfmis/spec"

// Order takes the vertex with the fewest neighbours left, and removes it and them, until
// none is left. Ties go by the given order. The result lists the vertices taken, in turn,
// and then the rest in the given order. The preferred vertices come before all, and are
// taken first where they are still left.
//
// The edges must be distinct, and no loops. It takes O((n + m) log n) time.
func Order(edges []spec.Edge, ties spec.Order, preferred []spec.Vertex) spec.Order {
	g := newGraph(ties.Len(), edges)
	left := newTournament(ties, g.degree)
	listed := make([]bool, ties.Len())
	earliestFirst := make([]spec.Vertex, 0, ties.Len())
	list := func(v spec.Vertex) {
		if !listed[v] {
			listed[v] = true
			earliestFirst = append(earliestFirst, v)
		}
	}
	for _, v := range preferred {
		list(v)
		if left.holds(v) {
			take(g, left, v)
		}
	}
	for v, found := left.least(); found; v, found = left.least() {
		list(v)
		take(g, left, v)
	}
	for rank := range ties.Len() {
		list(ties.At(rank))
	}
	order, _ := spec.NewOrder(earliestFirst) // each is there once
	return order
}

// take removes the vertex and its neighbours.
func take(g graph, left *tournament, v spec.Vertex) {
	left.remove(v)
	for _, u := range g.neighbours(v) {
		if !left.holds(u) {
			continue
		}
		left.remove(u)
		for _, w := range g.neighbours(u) {
			if left.holds(w) {
				left.decrement(w)
			}
		}
	}
}

// A graph has all its lists of neighbours in one array.
type graph struct {
	starts []int
	all    []spec.Vertex
}

func newGraph(n int, edges []spec.Edge) graph {
	g := graph{make([]int, n+1), make([]spec.Vertex, 2*len(edges))}
	for _, e := range edges {
		g.starts[e.U]++
		g.starts[e.V]++
	}
	for v := range n {
		g.starts[v+1] += g.starts[v]
	}
	// Each list is filled from its end, which leaves its start.
	for _, e := range edges {
		g.starts[e.U]--
		g.all[g.starts[e.U]] = e.V
		g.starts[e.V]--
		g.all[g.starts[e.V]] = e.U
	}
	return g
}

func (g graph) neighbours(v spec.Vertex) []spec.Vertex { return g.all[g.starts[v]:g.starts[v+1]] }

func (g graph) degree(v spec.Vertex) int { return len(g.neighbours(v)) }
