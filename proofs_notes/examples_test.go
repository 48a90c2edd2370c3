package proofs_notes

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

// pathFamily returns the paper's example for an even n, before and after 1-2 is inserted.
func pathFamily(t *testing.T, n int) (before, after spec.Graph) {
	edges := append(scenario.Path(1, n-1), paper(2, 4)...)
	for v := 8; v <= n; v += 2 {
		edges = append(edges, paper(5, spec.Vertex(v))...)
	}
	return graphOf(t, n, edges), graphOf(t, n, edges, paper(1, 2))
}

func TestTwelveVertexExample(t *testing.T) {
	before, after := pathFamily(t, 12)
	order := spec.NaturalOrder(12)
	single, _ := oracle.CHKInfluence(before, after, order)
	influenced := paperSet(2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)
	if diff := cmp.Diff(
		[][]spec.Vertex{paperSet(1, 2, 5, 7, 9, 11), paperSet(1, 3, 5, 7, 9, 11), influenced, influenced},
		[][]spec.Vertex{members(before), members(after), single, oracle.Influence(after, order, oracle.Undecided{Edges: paper(1, 2)})},
	); diff != "" {
		t.Error(diff)
	}
}

func TestPathFamilySeparatesInfluenceFromStaticRounds(t *testing.T) {
	for n := 12; n <= 200; n += 2 {
		before, after := pathFamily(t, n)
		order := spec.NaturalOrder(n)
		_, rounds := oracle.CHKInfluence(before, after, order)
		if got, want := [3]int{rounds, oracle.StaticRounds(before, order), oracle.StaticRounds(after, order)}, [3]int{n - 3, 3, 4}; got != want {
			t.Fatalf("n = %d: influence and static rounds are %v, want %v", n, got, want)
		}
	}
}

// bloated searches for two insertions that together influence a vertex which
// neither influences in either sequence, and returns one with the fewest edges.
func bloated(n int) (graph, batch modelcheck.EdgeSet, found bool) {
	order, graphs := spec.NaturalOrder(n), make([]spec.Graph, modelcheck.Complete(n)+1)
	for g := range graphs {
		graphs[g] = modelcheck.EdgeSet(g).Graph(n)
	}
	influence := func(from, to modelcheck.EdgeSet) []spec.Vertex {
		influenced, _ := oracle.CHKInfluence(graphs[from], graphs[to], order)
		return influenced
	}
	pairs := n * (n - 1) / 2
	for edges := range pairs - 1 {
		for g := range modelcheck.Complete(n) + 1 {
			for i := 0; bits.OnesCount32(uint32(g)) == edges && i < pairs*pairs; i++ {
				a, b := modelcheck.EdgeSet(1)<<(i/pairs), modelcheck.EdgeSet(1)<<(i%pairs)
				if a >= b || g&(a|b) != 0 {
					continue
				}
				rest := influence(g, g|a|b)
				for _, step := range [][2]modelcheck.EdgeSet{{g, g | a}, {g, g | b}, {g | a, g | a | b}, {g | b, g | a | b}} {
					if len(rest) > 0 {
						alone := influence(step[0], step[1])
						rest = slices.DeleteFunc(rest, func(v spec.Vertex) bool { return slices.Contains(alone, v) })
					}
				}
				if len(rest) > 0 {
					return g, a | b, true
				}
			}
		}
	}
	return 0, 0, false
}

func TestBatchInfluenceExceedsTheUnionOfItsUpdates(t *testing.T) {
	if graph, batch, found := bloated(5); found {
		t.Errorf("five vertices suffice: %v with %v", graph.Edges(), batch.Edges())
	}
	graph, batch, found := bloated(6)
	t.Logf("edges %v, insert %v", graph.Edges(), batch.Edges())
	if !found || len(graph.Edges()) != 6 {
		t.Error("want an example with six edges")
	}
}
