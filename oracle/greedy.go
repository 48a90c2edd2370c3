// Package oracle answers questions about the LFMIS from scratch, by methods
// plain enough to check by eye. The engines are judged against it.
//
// Every function takes a graph and an order on the same number of vertices.
package oracle

import "github.com/lfmis/lfmis/spec"

// Eliminators runs the greedy algorithm and returns, for each vertex, the
// earliest member among it and its neighbours. The members are their own
// eliminators. It takes O(n + m) time.
func Eliminators(g spec.Graph, order spec.Order) []spec.Vertex {
	eliminator := make([]spec.Vertex, len(g))
	gone := make([]bool, len(g))
	for rank := range g {
		u := order.At(rank)
		if gone[u] {
			continue
		}
		eliminator[u] = u
		gone[u] = true
		for _, v := range g[u] {
			if !gone[v] {
				eliminator[v] = u
				gone[v] = true
			}
		}
	}
	return eliminator
}

// Members returns, for each vertex, whether it is in the LFMIS.
func Members(g spec.Graph, order spec.Order) []bool {
	member := make([]bool, len(g))
	for v, u := range Eliminators(g, order) {
		member[v] = u == spec.Vertex(v)
	}
	return member
}

// listed returns the vertices whose flag is set, ascending.
func listed(flags []bool) []spec.Vertex {
	var vertices []spec.Vertex
	for v, set := range flags {
		if set {
			vertices = append(vertices, spec.Vertex(v))
		}
	}
	return vertices
}
