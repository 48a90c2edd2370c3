package cost

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

const testScale = 1 << 12

// A pretender is the machine with a pretend clock. A batch takes its counted work, and
// whatever the surcharge adds.
type pretender struct {
	*machine.Engine
	graph     spec.Graph
	batch     spec.Batch
	stages    []spec.Stage // of the batch, with only the lengths of their lists to be read
	batches   int
	surcharge func(*pretender) int
	amend     func(*Outcome)
}

func pretend(surcharge func(*pretender) int, amend func(*Outcome)) Starter {
	return func(order spec.Order, edges []spec.Edge) (Engine, error) {
		engine, err := machine.NewEngine(order, edges, spec.Min, machine.Repaired)
		graph, _ := spec.NewGraph(order.Len(), edges)
		p := &pretender{Engine: engine, graph: graph, surcharge: surcharge, amend: amend}
		engine.Observe(func(stage spec.Stage) { p.stages = append(p.stages, stage) })
		return p, err
	}
}

func (p *pretender) Apply(batch spec.Batch) (Outcome, error) {
	p.batch, _ = p.graph.Apply(batch)
	p.stages = nil
	p.batches++
	delta, err := p.Engine.Apply(batch)
	outcome := Outcome{Delta: delta, Took: time.Duration(p.Work()+p.surcharge(p)) * 10 * time.Millisecond}
	if p.amend != nil {
		p.amend(&outcome)
	}
	return outcome, err
}

func (*pretender) Close() {}

func nothing(*pretender) int { return 0 }

func pairNamed(name string) Pair {
	pairs := Pairs(testScale)
	return pairs[slices.IndexFunc(pairs, func(p Pair) bool { return p.Name == name })]
}

func judge(t *testing.T, name string, start Starter) Result {
	t.Helper()
	pair := pairNamed(name)
	pair.scale = min(pair.scale, 2*testScale) // the machine's Apply pays for the whole graph
	result, err := pair.Judge(t.Context(), start, PortLimit)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestBothCasesOfAPairHaveTheSameWorkUnderEveryPolicy(t *testing.T) {
	for _, pair := range append(Pairs(testScale), Queries(testScale)) {
		t.Run(pair.Name, func(t *testing.T) {
			var works []int
			for _, size := range []int{small, pair.scale} {
				w := pair.build(size, pair.scale)
				for _, policy := range []spec.Policy{spec.Shells, spec.All, spec.Min, spec.Doubling} {
					engine, _ := machine.NewEngine(spec.NaturalOrder(w.vertices), w.edges, policy, machine.Repaired)
					work := 0
					for round := range w.roundsPerSample {
						for _, batch := range w.rounds[round%len(w.rounds)] {
							_, _ = engine.Apply(batch)
							work += engine.Work()
						}
					}
					works = append(works, work)
				}
			}
			if 100*slices.Max(works) > 101*slices.Min(works) {
				t.Errorf("a sample's work is %v, by case and policy; want all within a hundredth", works)
			}
		})
	}
}

func TestEachShortcutFailsItsPair(t *testing.T) {
	for name, shortcut := range map[string]func(*pretender) int{
		"graph size": func(p *pretender) int { return len(p.graph) / 16 },
		"degree": func(p *pretender) (searched int) {
			for _, e := range p.batch.Delete {
				searched += len(p.graph[e.U]) + len(p.graph[e.V])
			}
			return searched
		},
		"skipped bags": func(p *pretender) int { return len(p.graph[p.stages[0].Retimed[0]]) },
		"batch size":   func(p *pretender) int { return len(p.batch.Insert) * len(p.batch.Delete) },
		"cascade":      func(p *pretender) int { return len(p.stages) * len(p.stages) },
		"queue":        func(p *pretender) int { return len(p.stages[1].Retimed) * len(p.stages[1].Retimed) },
		"history":      func(p *pretender) int { return p.batches },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := judge(t, name, pretend(shortcut, nil)); got.Verdict != Fail {
				t.Errorf("with the shortcut: %v", got)
			}
			if got := judge(t, name, pretend(nothing, nil)); got.Verdict != Pass {
				t.Errorf("without it: %v", got)
			}
		})
	}
}

func TestARareCostlyBatchIsAllowed(t *testing.T) {
	growsOnce := func(p *pretender) int {
		if p.batches == 40 {
			return len(p.graph)
		}
		return 0
	}
	if got := judge(t, "graph size", pretend(growsOnce, nil)); got.Verdict != Pass {
		t.Errorf("got %v", got)
	}
}

func TestWildNoiseIsInconclusive(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	stalls := func(o *Outcome) {
		if r.IntN(32) == 0 {
			o.Took <<= r.IntN(16)
		}
	}
	if got := judge(t, "graph size", pretend(nothing, stalls)); got.Verdict != Inconclusive {
		t.Errorf("got %v", got)
	}
}

func TestAnEnginesOwnCountIsHeldToTheMachines(t *testing.T) {
	for multiple, want := range map[float64]Verdict{WorkLimit: Pass, WorkLimit + 1: Fail} {
		count := func(o *Outcome) { o.Work = new(multiple * float64(o.Took/(10*time.Millisecond))) }
		if got := judge(t, "skipped bags", pretend(nothing, count)); got.Verdict != want {
			t.Errorf("at %v times the machine's: got %v, want %s", multiple, got, want)
		}
	}
}

func TestAWrongDeltaIsAFault(t *testing.T) {
	_, err := pairNamed("cascade").Judge(t.Context(), pretend(nothing, func(o *Outcome) { o.Delta.Left = nil }), PortLimit)
	fault, isFault := errors.AsType[*Fault](err)
	if !isFault {
		t.Fatalf("got %v", err)
	}
	if got, want := fmt.Sprint(len(fault.Case.Batches), " ", fault), "1 delta: 3840 is missing from left"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestABenchmarkDividesUpdatesByTime(t *testing.T) {
	oneMillisecond := func(o *Outcome) { o.Took = time.Millisecond }
	for _, benchmark := range Benchmarks(testScale) {
		got, err := benchmark.UpdatesPerSecond(pretend(nothing, oneMillisecond))
		if err != nil {
			t.Fatal(err)
		}
		if want := 1000.0 * BenchmarkBatch; got != want {
			t.Errorf("%s: got %v, want %v", benchmark.Name, got, want)
		}
	}
}
