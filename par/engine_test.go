package par

import (
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

func mustBuild(t *testing.T, order spec.Order, edges []spec.Edge, options ...Option) *Engine {
	t.Helper()
	e, err := New(order, edges, options...)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func mustApply(t *testing.T, e *Engine, batch spec.Batch) spec.Delta {
	t.Helper()
	delta, err := e.Apply(batch)
	if err != nil {
		t.Fatal(err)
	}
	return delta
}

func TestInvalidOptions(t *testing.T) {
	for _, option := range []Option{Workers(0), Workers(-1), Policy(4)} {
		if _, err := New(spec.Order{}, nil, option); err == nil {
			t.Error("an invalid option was accepted")
		}
	}
}

func TestShellsAreTheMachines(t *testing.T) {
	for _, n := range []int{1, 2, 3, 5, 64, 65, 1000, 1 << 20} {
		starts, q := []spec.Vertex{0}, newQueue(n, spec.Shells)
		for last, _ := q.lasts.Next(0); int(last) < n; last, _ = q.lasts.Next(last + 1) {
			starts = append(starts, spec.Vertex(last))
		}
		if diff := cmp.Diff(machine.ShellStarts(n), starts); diff != "" {
			t.Errorf("n = %d: %s", n, diff)
		}
	}
}

// helpCounter counts the tasks that ran on another goroutine than the caller's.
type helpCounter struct {
	forkjoin.Scheduler
	helped *atomic.Int64
}

func (c helpCounter) Run(tasks int, run func(worker, task int)) {
	c.Scheduler.Run(tasks, func(worker, task int) {
		c.helped.Add(int64(min(worker, 1)))
		run(worker, task)
	})
}

// With the default grain and hub degree, on input large enough to reach them. The
// bubble fails the test if a goroutine is left blocked.
func TestRaceLargeStepsForkAndAgreeWithOneWorker(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const scale, n = 15, 1 << 15
		r := rand.New(rand.NewPCG(1, 2))
		order := scenario.RandomOrder(r, n)
		edges := append(scenario.RMAT(r, scale, 60_000), scenario.Uniform(r, n, 60_000)...)
		var helped atomic.Int64
		counting := func(c *tuning.Config) {
			c.NewScheduler = func(workers int) forkjoin.Scheduler { return helpCounter{forkjoin.Insistent(workers), &helped} }
		}
		one := mustBuild(t, order, edges, Workers(1), Policy(spec.All))
		many := mustBuild(t, order, edges, Workers(4), Policy(spec.All), counting)
		forked := map[spec.StageKind]bool{}
		many.Observe(func(stage spec.Stage) { forked[stage.Kind] = helped.Swap(0) > 0 || forked[stage.Kind] })
		helped.Store(0)

		graph, _ := spec.NewGraph(n, edges)
		centre := order.At(1)
		hub := slices.DeleteFunc(scenario.Star(int(centre), 0, n/2), func(e spec.Edge) bool { return e.V == centre })
		eliminate := []spec.Edge{{U: order.At(0), V: centre}}
		for _, batch := range []spec.Batch{
			{Insert: scenario.Uniform(r, n, 20_000), Delete: edges[50_000:70_000]},
			{Insert: hub, Delete: eliminate}, {Insert: eliminate}, {Delete: eliminate}, {Delete: hub},
		} {
			if diff := cmp.Diff(mustApply(t, one, batch), mustApply(t, many, batch)); diff != "" || one.Counters() != many.Counters() {
				t.Fatalf("%+v against %+v\n%s", one.Counters(), many.Counters(), diff)
			}
			if !slices.Equal(slices.Collect(one.Members()), slices.Collect(many.Members())) {
				t.Fatal("the order of Members depends on the workers")
			}
			_, _ = graph.Apply(batch)
			for v, want := range oracle.Eliminators(graph, order) {
				if got := many.Eliminator(spec.Vertex(v)); got != want {
					t.Fatalf("%d is eliminated by %d, want %d", v, got, want)
				}
			}
		}
		if !forked[spec.Seeding] || !forked[spec.Lowering] || !forked[spec.Raising] {
			t.Errorf("not every kind of stage used a second goroutine: %v", forked)
		}
	})
}

// The first of these queries makes the postponed edits, while the others wait.
func TestRaceQueriesAfterSingleEdits(t *testing.T) {
	e := mustBuild(t, spec.NaturalOrder(100), scenario.Star(0, 1, 99))
	for v := range spec.Vertex(90) {
		mustApply(t, e, spec.Batch{Insert: []spec.Edge{{U: 99, V: v + 1}}})
		var queries sync.WaitGroup
		for range 3 {
			queries.Go(func() {
				if degree := len(slices.Collect(e.Neighbours(99))); degree != int(v)+2 || e.EdgeCount() != 98+degree || e.Eliminator(99) != 0 {
					t.Errorf("after %d insertions, the degree is %d", v+1, degree)
				}
			})
		}
		queries.Wait()
	}
}

func TestSteadyBatchAllocatesOnlyItsDelta(t *testing.T) {
	const n = 1 << 12
	r := rand.New(rand.NewPCG(3, 4))
	e := mustBuild(t, scenario.RandomOrder(r, n), scenario.Uniform(r, n, 8*n), Workers(2))
	edges := scenario.Uniform(r, n, 100)
	roundTrip := func() {
		mustApply(t, e, spec.Batch{Insert: edges})
		mustApply(t, e, spec.Batch{Delete: edges})
	}
	roundTrip()
	if allocations := testing.AllocsPerRun(10, roundTrip); allocations > 4 {
		t.Errorf("two batches made %v allocations, but their deltas hold four lists", allocations)
	}
}

// The work bound is b log² n log Δ, up to a constant. With the degree fixed,
// ten times the vertices may cost at most the growth of log² n.
func TestWorkGrowsWithinTheBound(t *testing.T) {
	const updates = 40_000
	work := func(n int) float64 {
		r := rand.New(rand.NewPCG(5, 6))
		edges := scenario.Uniform(r, n, 10*n)
		e, total := mustBuild(t, scenario.RandomOrder(r, n), edges), 0
		for deleted := range slices.Chunk(edges[:updates/2], 100) {
			mustApply(t, e, spec.Batch{Insert: scenario.Uniform(r, n, 100), Delete: deleted})
			total += e.Counters().Neighbours + e.Counters().Processed + e.Counters().Shells
		}
		return float64(total) / updates
	}
	const logSmall, logLarge = 14.0, 17.32
	small, large := work(1<<14), work(10<<14)
	if limit := small * logLarge * logLarge / (logSmall * logSmall); small == 0 || large > limit || large > logLarge*logLarge {
		t.Errorf("work for an update went from %.2f to %.2f; the limit is %.2f", small, large, limit)
	}
}

// A vertex that leaves K(a,a) must not look at the other side, all of which was
// eliminated before it.
func TestHubsSkipEarlyInNeighbours(t *testing.T) {
	const a = 300
	e := mustBuild(t, spec.NaturalOrder(2*a), scenario.Bipartite(a, a))
	for _, batch := range []spec.Batch{{Insert: scenario.Path(10, 11)}, {Delete: scenario.Path(10, 11)}} {
		if delta := mustApply(t, e, batch); len(delta.Joined)+len(delta.Left) != 1 || e.Counters().Neighbours > 4 {
			t.Errorf("%+v took %+v", delta, e.Counters())
		}
	}
}

// The same must hold of a graph that updates have grown, from lists into bags.
func TestGrownHubsSkipEarlyInNeighbours(t *testing.T) {
	const a = 300
	e := mustBuild(t, spec.NaturalOrder(2*a), nil)
	for some := range slices.Chunk(scenario.Bipartite(a, a), 1000) {
		mustApply(t, e, spec.Batch{Insert: some})
	}
	for _, batch := range []spec.Batch{{Insert: scenario.Path(10, 11)}, {Delete: scenario.Path(10, 11)}} {
		if delta := mustApply(t, e, batch); len(delta.Joined)+len(delta.Left) != 1 || e.Counters().Neighbours > 4 {
			t.Errorf("%+v took %+v", delta, e.Counters())
		}
	}
	mustApply(t, e, spec.Batch{Delete: scenario.Bipartite(a, a)})
	if e.store.HasHubs() {
		t.Error("a lone vertex is still a hub")
	}
}

// span returns the critical path of a batch, in items handled and forks, with every
// loop split as far as it goes.
func span(t *testing.T, order spec.Order, edges []spec.Edge, batch spec.Batch, options ...Option) (span, rounds int) {
	var steps int64
	var model *forkjoin.Model
	e := mustBuild(t, order, edges, append([]Option{func(c *tuning.Config) {
		c.Workers = 64
		c.Grain = 1
		c.Charge = func(items int) { steps += int64(items) }
		c.NewScheduler = func(workers int) forkjoin.Scheduler {
			model = forkjoin.NewModel(workers, func() int64 { return steps }, 1)
			return model
		}
	}}, options...)...)
	model.Measure(func() { mustApply(t, e, batch) })
	return int(model.Span), e.Counters().Rounds
}

// Lemma 6.8: O(log⁴ n) rounds, each of O(log n) depth. Seeding sorts, and so counts as
// log n rounds. A shell holds so few entries that a serial loop over them would pass,
// so the same bound is put to the policy all, whose rounds hold thousands.
func TestSpanGrowsPolylogarithmically(t *testing.T) {
	t.Parallel()
	for _, size := range [][2]int{{10, 10}, {13, 13}, {16, 10}, {16, 13}, {16, 16}} {
		logN, n, half, r := size[0], 1<<size[0], 1<<size[1]/2, rand.New(rand.NewPCG(7, 8))
		order, edges := scenario.RandomOrder(r, n), scenario.Uniform(r, n, 2*n)
		batch := spec.Batch{Insert: scenario.Uniform(r, n, half), Delete: edges[:half]}
		holds := func(options ...Option) bool {
			span, rounds := span(t, order, edges, batch, options...)
			t.Logf("n = 2^%d, b = 2^%d: span %d in %d rounds", logN, size[1], span, rounds)
			return rounds <= logN*logN*logN*logN/8 && span <= 30*logN*(rounds+logN)
		}
		if !holds(Policy(spec.Shells)) || !holds(Policy(spec.All)) || size[1] > 10 && holds(Policy(spec.All), Workers(1)) {
			t.Error("the bound fails, or holds of one worker too")
		}
	}
}

// Here all the edits are of one vertex.
func TestSpanOfAStarIsLogarithmic(t *testing.T) {
	t.Parallel()
	measure := func(n int) (spans []int) {
		star := scenario.Star(1, 2, n-1)
		for i, batch := range []spec.Batch{{Insert: star}, {Delete: star}, {Insert: scenario.Path(0, 1)}} {
			span, _ := span(t, spec.NaturalOrder(n), star[:min(i, 1)*len(star)], batch, Policy(spec.All))
			spans = append(spans, span)
		}
		return spans
	}
	small, large := measure(1<<9), measure(1<<14)
	for i := range small {
		if large[i] > 3*small[i] {
			t.Errorf("32 times the leaves took the spans from %v to %v", small, large)
		}
	}
}
