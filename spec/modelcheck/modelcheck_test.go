package modelcheck

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

func onAllCores(tasks int, run func(int)) {
	forkjoin.Each(runtime.GOMAXPROCS(0), tasks, run)
}

func passes(t *testing.T, config Config) Counts {
	t.Helper()
	config.Parallel = onAllCores
	counts, found, err := Run(t.Context(), config)
	if err != nil || found != nil {
		t.Fatalf("n = %d: %v, %+v", config.N, err, found)
	}
	return counts
}

func ExampleRun() {
	counts, counterexample, err := Run(context.Background(), Config{N: 4})
	fmt.Println(counts.Cases, counterexample, err)
	// Output: 960 <nil> <nil>
}

// The counts of a reduced run, by the number of vertices. They are released.
var reducedCounts = []Counts{
	{1, 1, 0, 0}, {1, 1, 0, 0}, {4, 4, 2, 1}, {40, 40, 48, 28}, {960, 929, 2042, 2016}, {53248, 47566, 172421, 523776},
}

func TestUpToFiveVertices(t *testing.T) {
	for n, want := range reducedCounts {
		graphs := int64(Complete(n) + 1)
		want.Cases = graphs * graphs // and they reach no state that the forests do not
		if got := passes(t, Config{N: n, Pairs: true, Unreduced: true}); got != want {
			t.Errorf("n = %d: got %+v, want %+v", n, got, want)
		}
	}
}

func TestAReducedRunKeepsItsCounts(t *testing.T) {
	for n, want := range reducedCounts {
		if got := passes(t, Config{N: n, Pairs: true}); got != want {
			t.Errorf("n = %d: got %+v, want %+v", n, got, want)
		}
	}
}

func TestDeepSixVertices(t *testing.T) {
	if os.Getenv("LFMIS_DEEP") == "" {
		t.Skip("part of make deep")
	}
	if got, want := passes(t, Config{N: 6, Pairs: true}), (Counts{6651904, 5212681, 29578717, 536854528}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAsPrintedFailsFirstOnFiveVertices(t *testing.T) {
	passes(t, Config{N: 4, Variant: machine.AsPrinted})
	_, found, err := Run(t.Context(), Config{N: 5, Variant: machine.AsPrinted, Parallel: onAllCores})
	if err != nil || found == nil || !strings.HasPrefix(found.Cause.Error(), "queue completeness") || len(found.Schedule) != 2 {
		t.Fatalf("got %+v, %v; want a lost conflict after two stages", found, err)
	}
	m := machine.New(found.Old.Graph(5), machine.AsPrinted)
	m.Seed(found.Old.To(found.New))
	for _, choice := range found.Schedule {
		choice.Run(m)
	}
	state := spec.State{Graph: found.New.Graph(5), Order: spec.NaturalOrder(5), View: m}
	if state.QueueComplete(found.Cause.(*spec.Violation).Witness[0]) == nil {
		t.Error("replaying the counterexample breaks nothing")
	}
}

func TestShardsAddUp(t *testing.T) {
	var sum Counts
	for shard := 1; shard <= 3; shard++ {
		part := passes(t, Config{N: 4, Pairs: true, Shard: shard, Shards: 3})
		if part.Cases == 0 {
			t.Errorf("shard %d is empty", shard)
		}
		sum = sum.plus(part)
	}
	if whole := passes(t, Config{N: 4, Pairs: true}); sum != whole {
		t.Errorf("the shards sum to %+v, the whole is %+v", sum, whole)
	}
}

func TestAnInterruptedRunIsNoPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, _, err := Run(ctx, Config{N: 4, Parallel: func(tasks int, run func(int)) {
		for task := range tasks {
			run(task)
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestChoicesAreAllNonEmptySubsets(t *testing.T) {
	m := machine.New(EdgeSet(1).Graph(5), machine.Repaired) // the edge 0-1
	m.Seed(spec.Batch{Insert: []spec.Edge{{U: 0, V: 2}, {U: 0, V: 3}, {U: 0, V: 4}}, Delete: []spec.Edge{{U: 0, V: 1}}})
	if got, want := fmt.Sprint(Choices(m)), "[{+ [1]} {- [2]} {- [2 3]} {- [3]} {- [2 4]} {- [2 3 4]} {- [3 4]} {- [4]}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPairCheckFailsOnWrongRecourse(t *testing.T) {
	p := newPairChecker(3, false)
	p.members[0] ^= 1 // the first vertex is never influenced
	if _, found := p.check(1); found == nil {
		t.Error("a flip of the first vertex passed")
	}
}

func TestAnUnknownVariantIsAnError(t *testing.T) {
	if _, _, err := Run(t.Context(), Config{N: 3, Variant: 2}); fmt.Sprint(err) != "there is no variant 2" {
		t.Errorf("got %v", err)
	}
}

func TestAStartThatIsNotItsGraphFailsTheReduction(t *testing.T) {
	triangle := Complete(3)
	keepsAnEdge := start{triangle.forest(3), machine.New(triangle.Graph(3), machine.Repaired)}
	if checkForest(3, machine.Repaired, keepsAnEdge) == nil {
		t.Error("a machine that keeps an edge passed")
	}
}

func TestFinalityCanFail(t *testing.T) {
	m := machine.New(EdgeSet(0).Graph(4), machine.Repaired)
	m.Seed(spec.Batch{Insert: []spec.Edge{{U: 0, V: 2}}}) // queues (2,-)
	for final, holds := range map[[4]spec.Vertex]bool{{0, 1, 0, 3}: true, {0, 1, 0, 2}: true, {0, 1, 0, 1}: false, {0, 1, 2, 3}: false} {
		if err := finalBeforeQueue(m, final[:]); (err == nil) != holds {
			t.Errorf("final times %v: got %v", final, err)
		}
	}
}
