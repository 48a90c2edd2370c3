package fuzz

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// A check that passes because nothing happened proves nothing. This replays the
// very histories of TestGeneratedHistories and requires the hard events in them.
func TestGeneratedHistoriesSometimes(t *testing.T) {
	t.Parallel()
	met := map[string]int{}
	for _, s := range gateHistories.Cases {
		countEvents(s.InNaturalOrder(), func(event string, happened bool) {
			count := met[event]
			if happened {
				count++
			}
			met[event] = count
		})
	}
	if len(met) != 8 {
		t.Errorf("only some events were looked for: %v", met)
	}
	for event, count := range met {
		t.Logf("%d times: %s", count, event)
		if count == 0 {
			t.Errorf("never met: %s", event)
		}
	}
}

func countEvents(s scenario.Scenario, note func(event string, happened bool)) {
	engine, _ := machine.NewEngine(s.Order, s.Edges, spec.Min, machine.Repaired)
	wide, _ := machine.NewEngine(s.Order, s.Edges, spec.All, machine.Repaired)
	checker, _ := NewChecker(s.Order, s.Edges)
	graph := s.GraphAfter(0)
	previous := oracle.Eliminators(graph, s.Order)
	var flips map[spec.Vertex]int
	engine.Observe(func(stage spec.Stage) {
		for _, v := range stage.Retimed {
			old, now := previous[v], engine.Eliminator(v)
			previous[v] = now
			if old == v || now == v {
				flips[v]++
			}
			note("a vertex flips twice", flips[v] >= 2)
			note("a change of bag", bits.Len(uint(old+1)) != bits.Len(uint(now+1)) && len(graph[v]) > 1)
			reliedOn := slices.ContainsFunc(graph[v], func(w spec.Vertex) bool { return engine.Eliminator(w) == v })
			note("an unannounced eliminator is lowered", old == v && !engine.View().Announced(v) && reliedOn)
		}
	})
	rounds := 0
	wide.Observe(func(spec.Stage) { rounds++ })
	degree := func() int {
		return len(slices.MaxFunc(graph, func(a, b []spec.Vertex) int { return len(a) - len(b) }))
	}
	for _, batch := range s.Batches {
		flips = map[spec.Vertex]int{}
		rounds = 0
		before, hub := degree(), tuning.Default().HubDegree
		report, invalid := checker.Apply(batch)
		_, _ = graph.Apply(batch)
		_, _ = engine.Apply(batch)
		_, _ = wide.Apply(batch)
		note("a cascade of 20 rounds", rounds > 20)
		note("influence exceeds recourse", len(report.Influence) > len(report.Delta.Joined)+len(report.Delta.Left))
		note("a batch is rejected", invalid != nil)
		note("a degree rises past the hub threshold", before <= hub && degree() > hub)
		note("a degree falls past the hub threshold", before > hub && degree() <= hub)
	}
}
