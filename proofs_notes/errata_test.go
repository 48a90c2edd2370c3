package proofs_notes

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

// The tests are numbered as the sections of errata.md.

// someScheduleEndsWrong reports whether the seeded machine can end with other times.
func someScheduleEndsWrong(m *machine.Machine, want []spec.Vertex, seen map[string]bool) bool {
	now := times(m, len(want))
	if len(m.Queue()) == 0 {
		return !slices.Equal(now, want)
	}
	var key []byte
	for v := range spec.Vertex(len(now)) {
		key = append(key, byte(now[v]), bit(m.Announced(v)), bit(m.Queued(v, spec.Plus)), bit(m.Queued(v, spec.Minus)))
	}
	wrong, known := seen[string(key)]
	if !known {
		wrong = slices.ContainsFunc(modelcheck.Choices(m), func(choice modelcheck.Choice) bool {
			var next machine.Machine
			next.CopyFrom(m)
			choice.Run(&next)
			return someScheduleEndsWrong(&next, want, seen)
		})
		seen[string(key)] = wrong
	}
	return wrong
}

func bit(set bool) byte {
	if set {
		return 1
	}
	return 0
}

func TestErratum1Counterexamples(t *testing.T) {
	for _, c := range []struct {
		n             int
		edges         []spec.Edge
		batch         spec.Batch
		earliestFirst []spec.Vertex // the wrong set that it gives as printed, if it does
	}{
		{5, paper(1, 4, 2, 3, 2, 5, 3, 4, 4, 5), spec.Batch{Insert: paper(1, 2), Delete: paper(1, 4)}, paperSet(1, 3)},
		{7, paper(2, 3, 2, 5, 2, 6, 3, 4, 4, 7, 5, 6, 6, 7), spec.Batch{Insert: paper(1, 2)}, paperSet(1, 3, 5)},
		{5, paper(2, 5, 3, 4, 4, 5), spec.Batch{Insert: paper(1, 2, 2, 3)}, nil},
	} {
		order, g := spec.NaturalOrder(c.n), graphOf(t, c.n, c.edges)
		m := machine.New(g, machine.AsPrinted)
		changed, _ := g.Apply(c.batch)
		m.Seed(changed)
		if !someScheduleEndsWrong(m, oracle.Eliminators(g, order), map[string]bool{}) {
			t.Errorf("%v: as printed, every schedule is right", c.edges)
		}
		set := func(engine spec.Engine, err error) []spec.Vertex {
			if _, applyErr := engine.Apply(c.batch); errors.Join(err, applyErr) != nil {
				t.Fatal(err, applyErr)
			}
			return slices.Sorted(engine.Members())
		}
		if got := set(machine.NewEngine(order, c.edges, spec.Min, machine.AsPrinted)); c.earliestFirst != nil && !slices.Equal(got, c.earliestFirst) {
			t.Errorf("%v: as printed, got %v, want the wrong set %v", c.edges, got, c.earliestFirst)
		}
		for policy := range spec.Doubling + 1 {
			for _, got := range [][]spec.Vertex{
				set(machine.NewEngine(order, c.edges, policy, machine.Repaired)), set(seq.New(order, c.edges)), set(par.New(order, c.edges, par.Policy(policy))),
			} {
				if !slices.Equal(got, members(g)) {
					t.Errorf("%v under %v: got %v, want %v", c.edges, policy, got, members(g))
				}
			}
		}
	}
}

// Each class of old graphs counts as often as it has graphs.
func TestErratum1Counts(t *testing.T) {
	const n = 5
	order, classSize := spec.NaturalOrder(n), map[string]int{}
	class := func(g modelcheck.EdgeSet) string { return fmt.Sprint(oracle.Eliminators(g.Graph(n), order)) }
	seen := make([]map[string]bool, modelcheck.Complete(n)+1)
	for g := range modelcheck.Complete(n) + 1 {
		classSize[class(g)]++
		seen[g] = map[string]bool{}
	}
	endsWrong := func(m *machine.Machine, want []spec.Vertex, windowEnd func(first spec.Vertex) spec.Vertex) bool {
		var run machine.Machine
		for run.CopyFrom(m); len(run.Queue()) > 0; {
			last := windowEnd(run.Queue()[0].Vertex)
			plus, minus := queued(&run, spec.Plus, last), queued(&run, spec.Minus, last)
			run.LoweringStage(plus)
			run.RaisingStage(minus)
		}
		return !slices.Equal(marks(times(&run, n)), marks(want))
	}
	var got [3]int
	for m, graphs := range seeded(n, machine.AsPrinted) {
		want := oracle.Eliminators(graphs[1].Graph(n), order)
		if someScheduleEndsWrong(m, want, seen[graphs[1]]) {
			size := classSize[class(graphs[0])]
			got[0] += size
			got[1] += size * int(bit(endsWrong(m, want, func(first spec.Vertex) spec.Vertex { return first })))
			got[2] += size * int(bit(endsWrong(m, want, func(spec.Vertex) spec.Vertex { return n })))
		}
	}
	if want := [3]int{896, 560, 0}; got != want {
		t.Errorf("some schedule, earliest first and A = Q fail on %v pairs, want %v", got, want)
	}
}

func TestErratum2OneDrawBreaksTheRoundBound(t *testing.T) {
	for drawAfresh, want := range map[bool]int{false: 9, true: 5} {
		m := machine.New(graphOf(t, 6, scenario.Path(0, 5)), machine.Repaired)
		m.Seed(spec.Batch{Delete: paper(1, 2)})
		length := oracle.AEPathLengths(graphOf(t, 6, scenario.Path(1, 5)), spec.NaturalOrder(6))[5]
		if round := finalRounds(m, 6, drawAfresh)[5]; round != want || length != 4 {
			t.Errorf("drawing afresh %v: round %d and a path of %d, want %d and 4", drawAfresh, round, length, want)
		}
	}
}

// In K(a,a), lowering one vertex of the set to another fetches its in-neighbours
// from that time on: none by elimination time, and all by place in the order.
func TestErratum3BagsNeedEliminationTimes(t *testing.T) {
	const a, u, v = 50, 10, 11
	g := graphOf(t, 2*a, scenario.Bipartite(a, a))
	m := machine.New(g, machine.Repaired)
	var byTime, byPlace int
	for _, w := range g[v] {
		if m.Holds(v, w, spec.InBag) {
			byTime = byTime + int(bit(m.Eliminator(w) >= u))
			byPlace = byPlace + int(bit(w >= u))
		}
	}
	if byTime != 0 || byPlace != a {
		t.Errorf("%d are fetched by time and %d by place, want 0 and %d", byTime, byPlace, a)
	}
}

// staleView has new times, but the edges of one vertex filed as they were.
type staleView struct {
	spec.View
	old   spec.View
	owner spec.Vertex
}

func (s staleView) Holds(v, neighbour spec.Vertex, place spec.Place) bool {
	if v == s.owner {
		return s.old.Holds(v, neighbour, place)
	}
	return s.View.Holds(v, neighbour, place)
}

// Inserting 1-2 lowers 2, whose out-edge to 3 keeps its direction but not its bag.
func TestErratum4LoweringMustRefileOutEdges(t *testing.T) {
	before := graphOf(t, 3, paper(2, 3))
	m := machine.New(before, machine.Repaired)
	m.Seed(spec.Batch{Insert: paper(1, 2)})
	state := spec.State{Graph: graphOf(t, 3, paper(2, 3, 1, 2)), Order: spec.NaturalOrder(3), View: m}
	if err := state.Orientation(2); err != nil || !m.Holds(1, 2, spec.OutHigher) {
		t.Fatalf("the edge turned, or is misfiled: %v", err)
	}
	state.View = staleView{m, machine.New(before, machine.Repaired), 2}
	if state.Orientation(2) == nil {
		t.Error("the bag that the pseudocode leaves alone is still right")
	}
}

func TestErratum5EdgesMustBeEdited(t *testing.T) {
	m := machine.New(graphOf(t, 2, paper(1, 2)), machine.Repaired)
	state := spec.State{Graph: graphOf(t, 2), Order: spec.NaturalOrder(2), View: m}
	if state.Orientation(0) == nil {
		t.Error("an engine that keeps a deleted edge passes")
	}
	m.Seed(spec.Batch{Delete: paper(1, 2)})
	if state.Orientation(0) != nil {
		t.Error("seeding did not edit the edge")
	}
}

func TestErratum6ShellsNeedRounding(t *testing.T) {
	if got := len(machine.ShellStarts(1 << 20)); got != 3153 {
		t.Errorf("2^20 vertices have %d shells", got)
	}
	if got, want := machine.ShellStarts(12), []spec.Vertex{0, 1, 3, 4, 5, 6, 8, 9, 10}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Read literally, 4 waits for its later marked neighbour 5, which waits for 4.
func TestErratum7OnlyEarlierMarkedNeighboursCount(t *testing.T) {
	before, after := pathFamily(t, 12)
	marked, literal := oracle.Members(before, spec.NaturalOrder(12)), paperSet(2)
	in := func(v spec.Vertex) bool { return slices.Contains(literal, v) }
	for range 12 {
		for v := range spec.Vertex(12) {
			earlierIn := slices.ContainsFunc(after[v], func(u spec.Vertex) bool { return u < v && in(u) })
			markedOut := slices.ContainsFunc(after[v], func(u spec.Vertex) bool { return marked[u] && !in(u) })
			if !in(v) && (marked[v] && earlierIn || !marked[v] && !markedOut) {
				literal = append(literal, v)
			}
		}
	}
	if _, rounds := oracle.CHKInfluence(before, after, spec.NaturalOrder(12)); rounds != 9 || !slices.Equal(literal, paperSet(2, 3)) {
		t.Errorf("the mended rule takes %d rounds, and the literal one reaches %v", rounds, literal)
	}
}

// Under earliest first, every vertex is alone in its window.
func TestErratum8ALoneVertexCanBeProcessedTwice(t *testing.T) {
	most := 0
	for m := range seeded(5, machine.Repaired) {
		var taken [5]int
		for len(m.Queue()) > 0 {
			entry := m.Queue()[0]
			modelcheck.Choice{Sign: entry.Sign, Taken: []spec.Vertex{entry.Vertex}}.Run(m)
			taken[entry.Vertex]++
		}
		most = max(most, slices.Max(taken[:]))
	}
	if most != 2 {
		t.Errorf("a vertex was processed at most %d times, want 2", most)
	}
}

// In K(n/2,n/2) under a random order, a vertex in the middle is unmarked half the
// time, and then points at about n/4 later ones, where the lemma allows O(log n).
func TestErratum9OutDegreeFollowsTheEliminationTime(t *testing.T) {
	const n = 1024
	r := rand.New(rand.NewPCG(1, 1))
	ranked := scenario.Scenario{Order: scenario.RandomOrder(r, n), Edges: scenario.Bipartite(n/2, n/2)}.InNaturalOrder().GraphAfter(0)
	m, beyond := machine.New(ranked, machine.Repaired), 0
	for v := spec.Vertex(n / 2); v < n/2+100; v++ {
		higher := len(slices.DeleteFunc(slices.Clone(ranked[v]), func(w spec.Vertex) bool { return !m.Holds(v, w, spec.OutHigher) }))
		bound := func(time spec.Vertex) int { return n * 10 / int(time+1) }
		beyond += int(bit(higher > 8*bound(v)))
		if higher > bound(m.Eliminator(v)) {
			t.Errorf("%d points at %d later vertices, beyond even the mended bound", v, higher)
		}
	}
	if beyond < 30 {
		t.Errorf("only %d of 100 vertices exceed the printed bound eightfold", beyond)
	}
}

// The bag for times 4 to 7 is read to lower a vertex to 7, though all of it has time 4.
func TestErratum10TheFirstBagCanBeAllWaste(t *testing.T) {
	const leaves, n = 200, 208
	edges := slices.Concat(scenario.Star(3, 8, n-1), scenario.Star(7, 8, n-1))
	engine, _ := par.New(spec.NaturalOrder(n), edges)
	delta, _ := engine.Apply(spec.Batch{Insert: paper(7, 8)})
	if visited := engine.Counters().Neighbours; visited < leaves || !slices.Equal(delta.Left, paperSet(8)) || len(delta.Joined) > 0 {
		t.Errorf("%+v visited %d neighbours", delta, visited)
	}
}

// On two equal cliques, the second and third vertex both survive the first and are
// adjacent about a quarter of the time, whatever n is. They share a shell.
func TestErratum11EarlyShellsAreNotLonely(t *testing.T) {
	const trials = 1000
	for _, n := range []int{64, 512} {
		var cliques []spec.Edge
		for v := range n {
			cliques = append(cliques, scenario.Star(v, v+1, v|(n/2-1))...)
		}
		g, r, crowded := graphOf(t, n, cliques), rand.New(rand.NewPCG(1, 1)), 0
		for range trials {
			order := scenario.RandomOrder(r, n)
			crowded += int(bit(g.Has(order.At(1), order.At(2)) && !g.Has(order.At(0), order.At(1))))
		}
		if starts := machine.ShellStarts(n); starts[1] != 1 || starts[2] != 3 || math.Abs(float64(crowded)/trials-0.25) > 0.04 {
			t.Errorf("n = %d: shells start at %v, and the second has an edge in %d of %d orders", n, starts[:3], crowded, trials)
		}
	}
}

func TestErratum12OrphansOutnumberTheDegreeBound(t *testing.T) {
	const n, late = 1003, 502
	edges := slices.Concat(scenario.Star(1, 2, late-1), scenario.Star(1, late+1, n-1),
		scenario.Star(late, 2, late-1), scenario.Star(late, late+1, n-1))
	for _, policy := range []spec.Policy{spec.Min, spec.Shells} {
		e, _ := machine.NewEngine(spec.NaturalOrder(n), edges, policy, machine.Repaired)
		orphans := 0
		e.Observe(func(stage spec.Stage) {
			if stage.Kind == spec.Raising && slices.Contains(stage.Taken, late) {
				orphans += len(stage.Retimed)
			}
		})
		_, _ = e.Apply(spec.Batch{Insert: scenario.Path(0, 1)})
		if bound := n * math.Log2(n) / late; orphans != 500 || bound > 20 {
			t.Errorf("under %v the entry has %d orphans, against a bound of %.1f", policy, orphans, bound)
		}
	}
}

// The edge 0–1 is deleted from the path 0–1–2.
func TestErratum13InfluenceAndCompanyAreNotIndependent(t *testing.T) {
	const n, v = 8, 2
	deleted := scenario.Path(0, 1)
	g, starts := graphOf(t, n, scenario.Path(1, v)), machine.ShellStarts(n)
	var orders, influenced, accompanied, both int
	for _, order := range allOrders(n) {
		shell := func(u spec.Vertex) int {
			next, _ := slices.BinarySearch(starts, spec.Vertex(order.Rank(u))+1)
			return next - 1
		}
		eliminators := oracle.Eliminators(g, order)
		survives := func(u spec.Vertex) bool { return order.Rank(eliminators[u]) >= int(starts[shell(v)]) }
		hasCompany := shell(1) == shell(v) && survives(1) && survives(v)
		isInfluenced := slices.Contains(oracle.Influence(g, order, oracle.Undecided{Edges: deleted}), v)
		orders++
		influenced += int(bit(isInfluenced))
		accompanied += int(bit(hasCompany))
		both += int(bit(isInfluenced && hasCompany))
	}
	if got, want := [...]int{orders, influenced, accompanied, both}, [...]int{40320, 6720, 2880, 720}; got != want || both*orders <= influenced*accompanied {
		t.Errorf("the orders, and those with influence, company and both, number %v, not %v", got, want)
	}
}
