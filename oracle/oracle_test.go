package oracle_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

func ExampleEliminators() {
	path, _ := spec.NewGraph(4, []spec.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	fmt.Println(oracle.Eliminators(path, spec.NaturalOrder(4)))
	// Output: [0 0 2 2]
}

func ExampleVerifyLFMIS() {
	path, _ := spec.NewGraph(3, []spec.Edge{{U: 0, V: 1}, {U: 1, V: 2}})
	for _, member := range [][]bool{{true, false, true}, {true, true, false}, {true, false, false}, {false, true, false}} {
		fmt.Println(oracle.VerifyLFMIS(path, spec.NaturalOrder(3), member))
	}
	// Output:
	// <nil>
	// not independent: 0 and 1 are neighbours, and both are in the set
	// not maximal: 2 is outside the set and has no neighbour in it
	// not lexicographically first: 0 is outside the set and has no earlier neighbour in it
}

// Whether or not 0-1 exists, one of 1 and 2 eliminates 3. InfluenceMIS does not
// see that, and errs on the safe side.
func ExampleInfluence() {
	triangle, _ := spec.NewGraph(4, []spec.Edge{{U: 1, V: 2}, {U: 1, V: 3}, {U: 2, V: 3}})
	order, undecided := spec.NaturalOrder(4), oracle.Undecided{Edges: []spec.Edge{{U: 0, V: 1}}}
	exact, _ := oracle.ExactInfluence(triangle, order, undecided)
	fmt.Println(oracle.Influence(triangle, order, undecided), exact)
	// Output: [1 2 3] [1 2]
}

func TestInfluenceOfUndecidedVertices(t *testing.T) {
	g, _ := spec.NewGraph(5, []spec.Edge{{U: 0, V: 1}, {U: 2, V: 3}, {U: 1, V: 4}})
	order, undecided := spec.NaturalOrder(5), oracle.Undecided{Vertices: []spec.Vertex{1, 2}}
	want := []spec.Vertex{2, 3} // 0 eliminates 1 in any case
	exact, _ := oracle.ExactInfluence(g, order, undecided)
	if got := oracle.Influence(g, order, undecided); !slices.Equal(got, want) || !slices.Equal(exact, want) {
		t.Errorf("got %v, and exactly %v; want %v", got, exact, want)
	}
	vertices, _ := oracle.UndecidedCounts(g, order, undecided)
	if diff := cmp.Diff([]int{2, 1, 1, 1, 0, 0}, vertices); diff != "" {
		t.Error(diff)
	}
}

func TestInfluenceIsTheSameBeforeAndAfterABatch(t *testing.T) {
	const n = 4
	order := spec.NaturalOrder(n)
	for before := range modelcheck.Complete(n) + 1 {
		for after := range before {
			undecided := oracle.Undecided{Edges: (before ^ after).Edges()}
			want := oracle.Influence((before | after).Graph(n), order, undecided)
			for _, g := range []modelcheck.EdgeSet{before, after} {
				if got := oracle.Influence(g.Graph(n), order, undecided); !slices.Equal(got, want) {
					t.Fatalf("%v to %v: got %v, want %v", before.Edges(), after.Edges(), got, want)
				}
			}
		}
	}
}

func TestInfluenceDownAMillionVertexPath(t *testing.T) {
	const n = 1_000_000
	g, _ := spec.NewGraph(n, scenario.Path(0, n-1))
	if got := oracle.Influence(g, spec.NaturalOrder(n), oracle.Undecided{Edges: scenario.Path(0, 1)}); len(got) != n-1 {
		t.Errorf("%d vertices are influenced, want all but the first", len(got))
	}
}

func TestExactInfluenceRefusesLargeInputs(t *testing.T) {
	if _, err := oracle.ExactInfluence(make(spec.Graph, 30), spec.NaturalOrder(30), oracle.Undecided{Edges: scenario.Path(0, 21)}); err == nil {
		t.Error("no error for 21 undecided edges")
	}
}

func TestStaticRoundsEqualsASimulation(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		n := 2 + r.IntN(30)
		g, _ := spec.NewGraph(n, scenario.Uniform(r, n, r.IntN(3*n)))
		order := scenario.RandomOrder(r, n)
		rounds := 0
		for gone := make([]bool, n); slices.Contains(gone, false); rounds++ {
			before := slices.Clone(gone)
			for v := range spec.Vertex(n) {
				blocks := func(u spec.Vertex) bool { return !before[u] && order.Rank(u) < order.Rank(v) }
				if !before[v] && !slices.ContainsFunc(g[v], blocks) {
					for _, w := range append([]spec.Vertex{v}, g[v]...) {
						gone[w] = true
					}
				}
			}
		}
		if got := oracle.StaticRounds(g, order); got != rounds {
			t.Fatalf("%v under %v: got %d rounds, want %d", g.Edges(), order, got, rounds)
		}
	}
}

func TestAEPathsSkipEdgesThatDelayNothing(t *testing.T) {
	// 4 has the member neighbours 0 and 2, but only 0 eliminates it; 3-4 joins two non-members.
	g, _ := spec.NewGraph(6, append(scenario.Path(0, 5), spec.Edge{U: 0, V: 4}, spec.Edge{U: 2, V: 4}))
	if diff := cmp.Diff([]int{0, 1, 2, 3, 1, 2}, oracle.AEPathLengths(g, spec.NaturalOrder(6))); diff != "" {
		t.Error(diff)
	}
}
