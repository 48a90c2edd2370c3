package modelcheck

import (
	"math/bits"

	"github.com/lfmis/lfmis/spec"
)

// An EdgeSet numbers the graphs on up to [MaxVertices] vertices: bit v(v-1)/2 + u
// stands for the edge u-v, with u < v. The graphs on n vertices are 0 … Complete(n).
type EdgeSet uint32

// Complete returns the graph with all edges on n vertices.
func Complete(n int) EdgeSet { return 1<<(n*(n-1)/2) - 1 }

// Edges lists the set's edges.
func (s EdgeSet) Edges() []spec.Edge {
	edges := make([]spec.Edge, 0, bits.OnesCount32(uint32(s)))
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

// Forests returns one graph for each assignment of elimination times that a
// settled state on n vertices can have: the graph of just the edges from each
// vertex to its eliminator. There are Bell(n) of them.
func Forests(n int) []EdgeSet {
	var forests []EdgeSet
	var extend func(v int, forest EdgeSet, members uint)
	extend = func(v int, forest EdgeSet, members uint) {
		if v == n {
			forests = append(forests, forest)
			return
		}
		extend(v+1, forest, members|1<<v)
		for u := range v {
			if members>>u&1 == 1 {
				extend(v+1, forest|1<<(v*(v-1)/2+u), members)
			}
		}
	}
	extend(0, 0, 0)
	return forests
}
