package core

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

type option = func(*tuning.Config)

func workers(count int) option { return func(c *tuning.Config) { c.Workers = count } }

func policy(p spec.Policy) option { return func(c *tuning.Config) { c.Policy = p } }

func mustBuild(t *testing.T, order spec.Order, edges []spec.Edge, options ...option) *Engine {
	t.Helper()
	config, err := tuning.Configure(options)
	if err != nil {
		t.Fatal(err)
	}
	e, err := New(config, order, edges)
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
			c.NewScheduler = func(workers int) forkjoin.Scheduler { return helpCounter{forkjoin.Helped(workers), &helped} }
		}
		one := mustBuild(t, order, edges, workers(1), policy(spec.All))
		many := mustBuild(t, order, edges, workers(4), policy(spec.All), counting)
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
			if diff := cmp.Diff(mustApply(t, one, batch), mustApply(t, many, batch)); diff != "" {
				t.Fatalf("the delta depends on the workers:\n%s", diff)
			}
			if one.Counters() != many.Counters() {
				t.Fatalf("one worker counts %+v, and four count %+v", one.Counters(), many.Counters())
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
		for kind := range spec.Raising + 1 {
			if !forked[kind] {
				t.Errorf("no %v stage used a second goroutine", kind)
			}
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
				got := [...]int{len(slices.Collect(e.Neighbours(99))), e.EdgeCount(), int(e.Eliminator(99))}
				if want := [...]int{int(v) + 2, int(v) + 100, 0}; got != want {
					t.Errorf("got the degree, edges and eliminator %v, want %v", got, want)
				}
			})
		}
		queries.Wait()
	}
}

func TestSteadyBatchAllocatesOnlyItsDelta(t *testing.T) {
	const n = 1 << 12
	r := rand.New(rand.NewPCG(3, 4))
	e := mustBuild(t, scenario.RandomOrder(r, n), scenario.Uniform(r, n, 8*n), workers(2))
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

// The paper's bound on work is b log² n log Δ, up to a constant. With the degree fixed,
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
	if small == 0 {
		t.Fatal("no work was counted")
	}
	if limit := min(1, small/(logSmall*logSmall)) * logLarge * logLarge; large > limit {
		t.Errorf("work for an update went from %.2f to %.2f; the limit is %.2f", small, large, limit)
	}
}

// requireBagsSkipped flips a vertex of K(a,a). It must not look at the other side, all of which
// was eliminated before it.
func requireBagsSkipped(t *testing.T, e *Engine) {
	t.Helper()
	for _, batch := range []spec.Batch{{Insert: scenario.Path(10, 11)}, {Delete: scenario.Path(10, 11)}} {
		if delta := mustApply(t, e, batch); len(delta.Joined)+len(delta.Left) != 1 {
			t.Errorf("got %+v, want one vertex to flip", delta)
		}
		if visited := e.Counters().Neighbours; visited > 4 {
			t.Errorf("it visited %d neighbours, want at most 4", visited)
		}
	}
}

func TestHubsSkipEarlyInNeighbours(t *testing.T) {
	const a = 300
	requireBagsSkipped(t, mustBuild(t, spec.NaturalOrder(2*a), scenario.Bipartite(a, a)))
}

// The same must hold of a graph that updates have grown, from lists into bags.
func TestGrownHubsSkipEarlyInNeighbours(t *testing.T) {
	const a = 300
	e := mustBuild(t, spec.NaturalOrder(2*a), nil)
	for some := range slices.Chunk(scenario.Bipartite(a, a), 1000) {
		mustApply(t, e, spec.Batch{Insert: some})
	}
	requireBagsSkipped(t, e)
	mustApply(t, e, spec.Batch{Delete: scenario.Bipartite(a, a)})
	if e.store.HasHubs() {
		t.Error("a lone vertex is still a hub")
	}
}

// criticalPath returns that of a batch, in items handled and forks, with every
// loop split as far as it goes.
func criticalPath(t *testing.T, order spec.Order, edges []spec.Edge, batch spec.Batch, options ...option) (span, rounds int) {
	var steps int64
	var model *forkjoin.Model
	e := mustBuild(t, order, edges, append([]option{func(c *tuning.Config) {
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
// so the same bound is put to doubling and all, whose rounds hold thousands.
func TestSpanGrowsPolylogarithmically(t *testing.T) {
	t.Parallel()
	for _, size := range [][2]int{{10, 10}, {13, 13}, {16, 10}, {16, 13}, {16, 16}} {
		logN, n, half, r := size[0], 1<<size[0], 1<<size[1]/2, rand.New(rand.NewPCG(7, 8))
		order, edges := scenario.RandomOrder(r, n), scenario.Uniform(r, n, 2*n)
		batch := spec.Batch{Insert: scenario.Uniform(r, n, half), Delete: edges[:half]}
		mostSpan := func(rounds int) int { return 30 * logN * (rounds + logN) }
		for _, p := range []spec.Policy{spec.Shells, spec.Doubling, spec.All} {
			span, rounds := criticalPath(t, order, edges, batch, policy(p))
			if most := logN * logN * logN * logN / 8; rounds > most {
				t.Errorf("n = 2^%d, b = 2^%d, %v: got %d rounds, want at most %d", logN, size[1], p, rounds, most)
			}
			if span > mostSpan(rounds) {
				t.Errorf("n = 2^%d, b = 2^%d, %v: got a span of %d, want at most %d", logN, size[1], p, span, mostSpan(rounds))
			}
		}
		if span, rounds := criticalPath(t, order, edges, batch, policy(spec.All), workers(1)); size[1] > 10 && span <= mostSpan(rounds) {
			t.Errorf("n = 2^%d, b = 2^%d: the bound holds of one worker too, so it shows nothing", logN, size[1])
		}
	}
}

// Here all the edits are of one vertex.
func TestSpanOfAStarIsLogarithmic(t *testing.T) {
	t.Parallel()
	measure := func(n int) (spans []int) {
		star := scenario.Star(1, 2, n-1)
		for i, batch := range []spec.Batch{{Insert: star}, {Delete: star}, {Insert: scenario.Path(0, 1)}} {
			span, _ := criticalPath(t, spec.NaturalOrder(n), star[:min(i, 1)*len(star)], batch, policy(spec.All))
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
