package modelcheck

import (
	"math/bits"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// An EdgeSet numbers the graphs on up to [MaxVertices] vertices: bit v(v-1)/2 + u
// stands for the edge u-v, with u < v. The graphs on n vertices are 0 … Complete(n).
type EdgeSet uint32

// Complete returns the graph with all edges on n vertices.
func Complete(n int) EdgeSet { return onlyEdge(0, n) - 1 }

// onlyEdge returns the set of the edge u-v, where u < v.
func onlyEdge(u, v int) EdgeSet { return 1 << (v*(v-1)/2 + u) }

// A vertexSet has a bit for each vertex.
type vertexSet uint8

func onlyVertex(v int) vertexSet { return 1 << v }

func (s vertexSet) has(v int) bool { return s&onlyVertex(v) != 0 }

func (s vertexSet) first() spec.Vertex { return spec.Vertex(bits.TrailingZeros8(uint8(s))) }

func (s EdgeSet) size() int { return bits.OnesCount32(uint32(s)) }

// Edges lists the set's edges.
func (s EdgeSet) Edges() []spec.Edge {
	edges := make([]spec.Edge, 0, s.size())
	for v := spec.Vertex(1); s != 0; v++ {
		for u := range v {
			if s>>u&1 == 1 {
				edges = append(edges, spec.Edge{U: u, V: v})
			}
		}
		s >>= v // past the edges of v
	}
	return edges
}

// To returns the batch that turns this graph into the other.
func (s EdgeSet) To(other EdgeSet) spec.Batch {
	return spec.Batch{Insert: (other &^ s).Edges(), Delete: (s &^ other).Edges()}
}

// Graph returns the set as a graph on n vertices, where s ≤ Complete(n).
func (s EdgeSet) Graph(n int) spec.Graph {
	g, err := spec.NewGraph(n, s.Edges())
	if err != nil {
		panic("modelcheck: " + err.Error())
	}
	return g
}

func allGraphs(n int) []EdgeSet {
	graphs := make([]EdgeSet, Complete(n)+1)
	for g := range graphs {
		graphs[g] = EdgeSet(g)
	}
	return graphs
}

// forest returns the edges from each of the n vertices to its eliminator: the one of
// [Forests] that has the same elimination times as this graph.
func (s EdgeSet) forest(n int) EdgeSet {
	var forest EdgeSet
	for v, u := range oracle.Eliminators(s.Graph(n), spec.NaturalOrder(n)) {
		if int(u) != v {
			forest |= onlyEdge(int(u), v)
		}
	}
	return forest
}

// Forests returns one graph for each assignment of elimination times that a
// settled state on n vertices can have: the graph of just the edges from each
// vertex to its eliminator. There are Bell(n) of them.
func Forests(n int) []EdgeSet {
	var forests []EdgeSet
	var extend func(v int, forest EdgeSet, members vertexSet)
	extend = func(v int, forest EdgeSet, members vertexSet) {
		if v == n {
			forests = append(forests, forest)
			return
		}
		extend(v+1, forest, members|onlyVertex(v))
		for u := range v {
			if members.has(u) {
				extend(v+1, forest|onlyEdge(u, v), members)
			}
		}
	}
	extend(0, 0, 0)
	return forests
}
