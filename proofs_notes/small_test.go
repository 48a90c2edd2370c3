package proofs_notes

import (
	"iter"
	"os"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

// This file enumerates small inputs. Vertices are from 0, so the paper's v is v-1.

// reach returns how many vertices the exact checks go up to.
func reach() int {
	if os.Getenv("LFMIS_DEEP") != "" {
		return 5
	}
	return 4
}

// allOrders lists the orders lexicographically, so those that share a prefix are adjacent.
func allOrders(n int) (orders []spec.Order) {
	var extend func(prefix []spec.Vertex)
	extend = func(prefix []spec.Vertex) {
		if len(prefix) == n {
			order, _ := spec.NewOrder(prefix)
			orders = append(orders, order)
		}
		for v := range spec.Vertex(n) {
			if !slices.Contains(prefix, v) {
				extend(append(prefix, v))
			}
		}
	}
	extend(nil)
	return orders
}

// allInputs yields each graph with each set of its edges undecided, and each set
// of vertices. With upToNames, the undecided vertices are just the first k, for
// each k, which loses nothing for a caller that tries all orders.
func allInputs(n int, upToNames bool) iter.Seq2[spec.Graph, oracle.Undecided] {
	return func(yield func(spec.Graph, oracle.Undecided) bool) {
		for edges := range modelcheck.Complete(n) + 1 {
			g := edges.Graph(n)
			for open := range edges + 1 {
				for vertices := 0; open&^edges == 0 && vertices < 1<<n; vertices++ {
					if upToNames && vertices&(vertices+1) != 0 {
						continue
					}
					undecided := oracle.Undecided{Edges: open.Edges()}
					for v := range spec.Vertex(n) {
						if vertices>>v&1 == 1 {
							undecided.Vertices = append(undecided.Vertices, v)
						}
					}
					if !yield(g, undecided) {
						return
					}
				}
			}
		}
	}
}

// seeded yields the machine just after seeding, from each class of settled
// states to each graph, with the class's forest and the new graph.
func seeded(n int, variant machine.Variant) iter.Seq2[*machine.Machine, [2]modelcheck.EdgeSet] {
	return func(yield func(*machine.Machine, [2]modelcheck.EdgeSet) bool) {
		var m machine.Machine
		for _, forest := range modelcheck.Forests(n) {
			settled := machine.New(forest.Graph(n), variant)
			for graph := range modelcheck.Complete(n) + 1 {
				m.CopyFrom(settled)
				m.Seed(forest.To(graph))
				if !yield(&m, [2]modelcheck.EdgeSet{forest, graph}) {
					return
				}
			}
		}
	}
}

// queued returns the vertices up to last that have an entry of that sign.
func queued(m *machine.Machine, sign spec.Sign, last spec.Vertex) (vertices []spec.Vertex) {
	for _, entry := range m.Queue() {
		if entry.Sign == sign && entry.Vertex <= last {
			vertices = append(vertices, entry.Vertex)
		}
	}
	return vertices
}

func times(view spec.View, n int) []spec.Vertex {
	times := make([]spec.Vertex, n)
	for v := range times {
		times[v] = view.Eliminator(spec.Vertex(v))
	}
	return times
}

func marks(times []spec.Vertex) []bool {
	marked := make([]bool, len(times))
	for v, time := range times {
		marked[v] = time == spec.Vertex(v)
	}
	return marked
}

// paper takes the ends of edges, and paperSet vertices, numbered from 1.
func paper(ends ...spec.Vertex) (edges []spec.Edge) {
	for pair := range slices.Chunk(ends, 2) {
		edges = append(edges, spec.Edge{U: pair[0] - 1, V: pair[1] - 1})
	}
	return edges
}

func paperSet(vertices ...spec.Vertex) []spec.Vertex {
	for i := range vertices {
		vertices[i]--
	}
	return vertices
}

func graphOf(t *testing.T, n int, edges ...[]spec.Edge) spec.Graph {
	t.Helper()
	g, err := spec.NewGraph(n, slices.Concat(edges...))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func members(g spec.Graph) (set []spec.Vertex) {
	for v, member := range oracle.Members(g, spec.NaturalOrder(len(g))) {
		if member {
			set = append(set, spec.Vertex(v))
		}
	}
	return set
}

func countDiffering(a, b []bool) (count int) {
	for i := range a {
		if a[i] != b[i] {
			count++
		}
	}
	return count
}
