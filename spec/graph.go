package spec

import "slices"

// A Graph lists each vertex's neighbours in ascending order. It is the ground
// truth that the oracle reads and the invariants compare an engine with; a
// batch costs the degrees of the vertices that it touches.
type Graph [][]Vertex

// NewGraph returns the graph with n vertices and the given edges.
func NewGraph(n int, edges []Edge) (Graph, error) {
	if err := (Batch{Insert: edges}).Validate(n); err != nil {
		return nil, err
	}
	g := make(Graph, n)
	for _, e := range edges {
		g[e.U] = append(g[e.U], e.V)
		g[e.V] = append(g[e.V], e.U)
	}
	for v := range g {
		slices.Sort(g[v])
		g[v] = slices.Compact(g[v])
	}
	return g, nil
}

// Has reports whether u and v are neighbours.
func (g Graph) Has(u, v Vertex) bool {
	_, found := slices.BinarySearch(g[u], v)
	return found
}

// Edges returns each edge once, with U < V, in ascending order.
func (g Graph) Edges() []Edge {
	var edges []Edge
	for u, neighbours := range g {
		for _, v := range neighbours {
			if Vertex(u) < v {
				edges = append(edges, Edge{Vertex(u), v})
			}
		}
	}
	return edges
}

// Apply edits the graph and returns the edges that really changed, each once,
// with U < V, in ascending order. Their number is the b of the paper's bounds.
// An invalid batch changes nothing.
func (g Graph) Apply(b Batch) (Batch, error) {
	if err := b.Validate(len(g)); err != nil {
		return Batch{}, err
	}
	var changed Batch
	deletions := canonical(b.Delete)
	for _, a := range canonical(b.Insert) {
		_, deleted := slices.BinarySearch(deletions, a)
		if !deleted && !g.Has(a.from(), a.to()) {
			changed.Insert = append(changed.Insert, Edge{a.from(), a.to()})
		}
	}
	for _, a := range deletions {
		if g.Has(a.from(), a.to()) {
			changed.Delete = append(changed.Delete, Edge{a.from(), a.to()})
		}
	}
	g.toggle(slices.Concat(changed.Insert, changed.Delete))
	return changed, nil
}

// An arc is an edge in one direction, as a number that sorts by its first end.
type arc uint64

func newArc(from, to Vertex) arc { return arc(from)<<32 | arc(to) }

func (a arc) from() Vertex { return Vertex(a >> 32) }

func (a arc) to() Vertex { return Vertex(a) }

// canonical returns each edge once, from its smaller end, ascending.
func canonical(edges []Edge) []arc {
	arcs := make([]arc, len(edges))
	for i, e := range edges {
		arcs[i] = newArc(min(e.U, e.V), max(e.U, e.V))
	}
	slices.Sort(arcs)
	return slices.Compact(arcs)
}

// toggle adds the absent edges and removes the present ones, in one pass over each
// list that changes.
func (g Graph) toggle(edges []Edge) {
	arcs := make([]arc, 0, 2*len(edges))
	for _, e := range edges {
		arcs = append(arcs, newArc(e.U, e.V), newArc(e.V, e.U))
	}
	slices.Sort(arcs)
	var merged []Vertex
	for len(arcs) > 0 {
		v := arcs[0].from()
		rest := g[v]
		merged = merged[:0]
		for ; len(arcs) > 0 && arcs[0].from() == v; arcs = arcs[1:] {
			i, present := slices.BinarySearch(rest, arcs[0].to())
			merged = append(merged, rest[:i]...)
			if present {
				i++
			} else {
				merged = append(merged, arcs[0].to())
			}
			rest = rest[i:]
		}
		merged = append(merged, rest...)
		g[v] = append(g[v][:0], merged...)
	}
}
