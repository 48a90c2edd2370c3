package proofs_notes

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

func ratio(a, b int) *big.Rat { return big.NewRat(int64(a), int64(b)) }

// An analysisState is the paper's V and V? before a step, a bit for each vertex.
type analysisState struct{ alive, undecided uint }

// analysisSteps is InfluenceMIS written a second time, under the natural order,
// keeping each state. It never prunes V? by V, so that Lemma 4.1 can fail.
func analysisSteps(g spec.Graph, input oracle.Undecided) []analysisState {
	s := analysisState{alive: 1<<len(g) - 1}
	for _, v := range input.Vertices {
		s.undecided |= 1 << v
	}
	var states []analysisState
	for u := range spec.Vertex(len(g)) {
		states = append(states, s)
		if s.alive>>u&1 == 0 {
			continue
		}
		gone := uint(1) << u
		for _, v := range g[u] {
			switch {
			case s.alive>>v&1 == 0:
			case s.undecided>>u&1 == 1 || slices.Contains(input.Edges, spec.Edge{U: u, V: v}):
				s.undecided |= 1 << v
			default:
				gone |= 1 << v
			}
		}
		s = analysisState{s.alive &^ gone, s.undecided &^ gone}
	}
	return states
}

func TestExactAnalysisLemmas(t *testing.T) {
	n := reach()
	order := spec.NaturalOrder(n)
	for g, input := range allInputs(n, false) {
		states, member := analysisSteps(g, input), oracle.Members(g, order)
		var influenced []spec.Vertex
		var ever uint
		for u, s := range states {
			ever |= s.undecided
			alive, undecided, was := s.alive>>u&1 == 1, s.undecided>>u&1 == 1, ever>>u&1 == 1
			for lemma, holds := range map[string]bool{
				"4.1": s.undecided&^s.alive == 0,
				"4.5": !was || undecided || !alive,
				"4.6": undecided || member[u] == alive,
				"4.7": !was || !member[u] || undecided,
			} {
				if !holds {
					t.Fatalf("Lemma %s fails at vertex %d of %v with %+v", lemma, u, g, input)
				}
			}
			if undecided {
				influenced = append(influenced, spec.Vertex(u))
			}
		}
		counts, _ := oracle.UndecidedCounts(g, order, input)
		if got := oracle.Influence(g, order, input); !slices.Equal(got, influenced) || counts[n-1] != bits.OnesCount(states[n-1].undecided) {
			t.Fatalf("the oracle gives %v, not %v, on %v with %+v", got, influenced, g, input)
		}
	}
}

func TestExactInfluenceIsContained(t *testing.T) {
	const n = 4
	order, larger := spec.NaturalOrder(n), 0
	for g, input := range allInputs(n, false) {
		exact, err := oracle.ExactInfluence(g, order, input)
		analysed := oracle.Influence(g, order, input)
		if err != nil || slices.ContainsFunc(exact, func(v spec.Vertex) bool { return !slices.Contains(analysed, v) }) {
			t.Fatalf("%v lacks some of %v on %v with %+v: %v", analysed, exact, g, input, err)
		}
		larger += min(1, len(analysed)-len(exact))
	}
	if larger == 0 {
		t.Error("InfluenceMIS never overestimated")
	}
}

func TestExactExpectedInfluenceIsBoundedAndTight(t *testing.T) {
	for n := 2; n <= reach(); n++ {
		orders, tightWithEdges := allOrders(n), 0
		for g, input := range allInputs(n, true) {
			total := 0
			for _, order := range orders {
				total += len(oracle.Influence(g, order, input))
			}
			switch ratio(total, len(orders)).Cmp(ratio(len(input.Vertices)+len(input.Edges), 1)) {
			case 1:
				t.Fatalf("the mean is %v on %v with %+v", ratio(total, len(orders)), g, input)
			case 0:
				tightWithEdges += min(1, len(input.Edges))
			}
		}
		if tightWithEdges == 0 {
			t.Errorf("the bound is never met with an undecided edge on %d vertices", n)
		}
	}
}

// After every prefix of every order, the mean over the next vertex must drift down.
func TestExactDrift(t *testing.T) {
	for n := 1; n <= reach(); n++ {
		orders := allOrders(n)
		vertices, edges := make([][]int, len(orders)), make([][]int, len(orders))
		for g, input := range allInputs(n, true) {
			for k, order := range orders {
				vertices[k], edges[k] = oracle.UndecidedCounts(g, order, input)
			}
			group := len(orders) // how many share their first i vertices
			for i := range n {
				for first := 0; first < len(orders); first += group {
					total := 0
					for k := first; k < first+group; k++ {
						total += vertices[k][i+1] + edges[k][i+1]
					}
					now := vertices[first][i] + edges[first][i]
					if bound := ratio(now*(n-i)-vertices[first][i], n-i); ratio(total, group).Cmp(bound) > 0 {
						t.Fatalf("after %d steps on %v with %+v, the mean is %v, above %v", i, g, input, ratio(total, group), bound)
					}
				}
				group /= n - i
			}
		}
	}
}

func TestExactExpectedRecourse(t *testing.T) {
	n := reach()
	orders, tight := allOrders(n), 0
	sets := make([][][]bool, modelcheck.Complete(n)+1)
	for g := range sets {
		for _, order := range orders {
			sets[g] = append(sets[g], oracle.Members(modelcheck.EdgeSet(g).Graph(n), order))
		}
	}
	for after := range sets {
		for before := range after {
			total, b := 0, bits.OnesCount(uint(before^after))
			for k := range orders {
				total += countDiffering(sets[before][k], sets[after][k])
			}
			switch ratio(total, len(orders)).Cmp(ratio(b, 1)) {
			case 1:
				t.Fatalf("%d updates have the mean recourse %v", b, ratio(total, len(orders)))
			case 0:
				tight++
			}
		}
	}
	if tight == 0 {
		t.Error("the bound is never met")
	}
}

func TestExactOnlyTheLFMISMeetsBothConditions(t *testing.T) {
	const n = 5
	order := spec.NaturalOrder(n)
	for edges := range modelcheck.Complete(n) + 1 {
		g := edges.Graph(n)
		for set := range 1 << n {
			member := make([]bool, n)
			for v := range member {
				member[v] = set>>v&1 == 1
			}
			if (oracle.VerifyLFMIS(g, order, member) == nil) != slices.Equal(member, oracle.Members(g, order)) {
				t.Fatalf("the verifier is wrong about %v on %v", member, g)
			}
		}
	}
}
