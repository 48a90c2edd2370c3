package proofs_notes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// finalRounds runs a seeded machine with A = Q, and returns the round at whose
// start each vertex has its final mark. Odd rounds lower and even ones raise.
func finalRounds(m *machine.Machine, n int, drawAfresh bool) []int {
	final, marked, round := slices.Repeat([]int{1}, n), marks(times(m, n)), 1
	finish := func(stage spec.Stage) {
		round++
		for _, v := range stage.Retimed {
			if now := m.Eliminator(v) == v; now != marked[v] {
				marked[v] = now
				final[v] = round
			}
		}
	}
	for len(m.Queue()) > 0 {
		minus := queued(m, spec.Minus, math.MaxUint32)
		finish(m.LoweringStage(queued(m, spec.Plus, math.MaxUint32)))
		if drawAfresh {
			minus = queued(m, spec.Minus, math.MaxUint32)
		}
		finish(m.RaisingStage(minus))
	}
	return final
}

// forRuns calls check with the final rounds of every case on five vertices, and
// of random ones on up to 40 that are built around a path, so as to run long.
func forRuns(t *testing.T, check func(g spec.Graph, final []int)) {
	for m, graphs := range seeded(5, machine.Repaired) {
		check(graphs[1].Graph(5), finalRounds(m, 5, true))
	}
	r, longest := rand.New(rand.NewPCG(1, 1)), 0
	for range 10_000 {
		n := 6 + r.IntN(35)
		edges := append(scenario.Path(r.IntN(3), n-1), scenario.Uniform(r, n, r.IntN(n))...)
		g := graphOf(t, n, edges)
		m := machine.New(g, machine.Repaired)
		changed, _ := g.Apply(spec.Batch{Insert: scenario.Uniform(r, 6, r.IntN(3)), Delete: []spec.Edge{edges[r.IntN(2)], edges[r.IntN(len(edges))]}})
		m.Seed(changed)
		final := finalRounds(m, n, true)
		longest = max(longest, slices.Max(final))
		check(g, final)
	}
	if longest < 20 {
		t.Errorf("no run took more than %d rounds", longest)
	}
}

func TestALateMemberWaitedForANeighbour(t *testing.T) {
	forRuns(t, func(g spec.Graph, final []int) {
		for _, v := range members(g) {
			if final[v] >= 4 && !slices.ContainsFunc(g[v], func(u spec.Vertex) bool { return u < v && final[u] == final[v]-1 }) {
				t.Fatalf("no earlier neighbour of %d is final a round before it: %v on %v", v, final, g)
			}
		}
	})
}

func TestRoundsAreBoundedByAEPaths(t *testing.T) {
	forRuns(t, func(g spec.Graph, final []int) {
		for v, length := range oracle.AEPathLengths(g, spec.NaturalOrder(len(g))) {
			if length < final[v]-4 {
				t.Fatalf("%d is final in round %d, but its longest AE-path has %d edges, on %v", v, final[v], length, g)
			}
		}
	})
}

func TestShellCountAndSize(t *testing.T) {
	for log := 2; log <= 26; log++ {
		n := 1 << log
		starts := append(machine.ShellStarts(n), spec.Vertex(n))
		for i, start := range starts[1:] {
			if size := int(start - starts[i]); size < 1 || size > n/(log*log)+2 {
				t.Fatalf("n = 2^%d has a shell of %d", log, size)
			}
		}
		if count := len(starts) - 1; count > log*log*log {
			t.Errorf("n = 2^%d has %d shells", log, count)
		}
	}
}
