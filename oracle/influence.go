package oracle

import "github.com/lfmis/lfmis/spec"

// Undecided is the part of the input that may or may not be there. An absent
// vertex takes its edges with it.
//
// An undecided edge counts whether or not the graph holds it, so a batch can be
// analysed on the graph from before it or from after it. All must be valid.
type Undecided struct {
	Vertices []spec.Vertex
	Edges    []spec.Edge
}

// Influence runs the paper's InfluenceMIS and returns the influence set,
// ascending. It holds every vertex whose membership depends on the undecided
// input, and perhaps others. It takes O(n + m) time.
func Influence(g spec.Graph, order spec.Order, undecided Undecided) []spec.Vertex {
	return listed(analyse(g, order, undecided, nil))
}

// UndecidedCounts returns how many vertices and edges are undecided before each
// step of InfluenceMIS. Index i is the state after i steps, for i from 0 to n.
func UndecidedCounts(g spec.Graph, order spec.Order, undecided Undecided) (vertices, edges []int) {
	analyse(g, order, undecided, func(a *analysis) {
		vertices = append(vertices, a.openVertices)
		edges = append(edges, a.openEdges)
	})
	return vertices, edges
}

// analysis is the shrinking graph of InfluenceMIS.
type analysis struct {
	deleted, undecided []bool
	across             [][]spec.Vertex // neighbours across undecided edges

	openVertices, openEdges int // undecided and not yet deleted
}

func analyse(g spec.Graph, order spec.Order, input Undecided, watch func(*analysis)) (influenced []bool) {
	a := newAnalysis(len(g), input)
	influenced = make([]bool, len(g))
	spared := make([]bool, len(g))
	for rank := 0; ; rank++ {
		if watch != nil {
			watch(&a)
		}
		if rank == len(g) {
			return influenced
		}
		u := order.At(rank)
		if a.deleted[u] {
			continue
		}
		influenced[u] = a.undecided[u]
		for _, v := range a.across[u] {
			a.doubt(v)
			spared[v] = true
		}
		for _, v := range g[u] {
			if influenced[u] {
				a.doubt(v)
			} else if !spared[v] {
				a.delete(v)
			}
		}
		for _, v := range a.across[u] {
			spared[v] = false
		}
		a.delete(u)
	}
}

func newAnalysis(n int, input Undecided) analysis {
	a := analysis{deleted: make([]bool, n), undecided: make([]bool, n), across: make([][]spec.Vertex, n)}
	for _, v := range input.Vertices {
		a.doubt(v)
	}
	seen := make(map[spec.Edge]bool, len(input.Edges))
	for _, e := range input.Edges {
		e = spec.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
		if !seen[e] {
			seen[e] = true
			a.across[e.U] = append(a.across[e.U], e.V)
			a.across[e.V] = append(a.across[e.V], e.U)
			a.openEdges++
		}
	}
	return a
}

func (a *analysis) doubt(v spec.Vertex) {
	if !a.deleted[v] && !a.undecided[v] {
		a.undecided[v] = true
		a.openVertices++
	}
}

func (a *analysis) delete(v spec.Vertex) {
	if a.deleted[v] {
		return
	}
	a.deleted[v] = true
	if a.undecided[v] {
		a.openVertices--
	}
	for _, w := range a.across[v] {
		if !a.deleted[w] {
			a.openEdges--
		}
	}
}
