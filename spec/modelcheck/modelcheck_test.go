package modelcheck

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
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

func TestUpToFiveVertices(t *testing.T) {
	for n, want := range []Counts{{1, 1, 0, 0}, {1, 1, 0, 0}, {4, 4, 2, 1}, {40, 40, 48, 28}, {960, 929, 2042, 2016}, {53248, 47566, 172421, 523776}} {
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
	p := newPairChecker(3)
	p.members[0] ^= 1 // the first vertex is never influenced
	if _, found := p.check(1); found == nil {
		t.Error("a flip of the first vertex passed")
	}
}

// The second reduction: the forests reach the very states that all old graphs do.
func TestForestsReachWhatAllOldGraphsReach(t *testing.T) {
	for n := range 6 {
		var all []EdgeSet
		for g := range Complete(n) + 1 {
			all = append(all, g)
		}
		everyGraph, forests := settledStarts(n, machine.Repaired, all), settledStarts(n, machine.Repaired, Forests(n))
		onAllCores(len(all), func(i int) {
			s := newSearcher(n)
			states := func(starts []start) []uint64 {
				if _, found := s.search(starts, all[i], unlimited); found != nil {
					t.Errorf("%+v", found)
				}
				return slices.Sorted(maps.Keys(s.seen))
			}
			if !slices.Equal(states(everyGraph), states(forests)) {
				t.Errorf("the reduction changes the states of the new graph %v", all[i].Edges())
			}
		})
	}
}

// The first reduction, with no state shared or skipped: a batch ends, under every
// schedule, in exactly the state that New builds, so longer histories add nothing.
func TestEveryScheduleEndsInTheFreshState(t *testing.T) {
	const n = 4
	var explore func(m, want *machine.Machine)
	explore = func(m, want *machine.Machine) {
		if len(m.Queue()) == 0 && !m.Equal(want) {
			t.Fatalf("ended in %+v, want %+v", m, want)
		}
		for _, choice := range Choices(m) {
			var next machine.Machine
			next.CopyFrom(m)
			choice.Run(&next)
			explore(&next, want)
		}
	}
	for before := range Complete(n) + 1 {
		for after := range Complete(n) + 1 {
			m := machine.New(before.Graph(n), machine.Repaired)
			m.Seed(before.To(after))
			explore(m, machine.New(after.Graph(n), machine.Repaired))
		}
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
