package fuzz

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

// These relations compare an engine with itself, so they would hold it to account
// even if the oracle were wrong.

// eliminators plays the scenario and returns the engine's final answer.
func eliminators(candidate Candidate, s scenario.Scenario) []spec.Vertex {
	engine, _ := candidate.New(s.Order, s.Edges)
	for _, batch := range s.Batches {
		_, _ = engine.Apply(batch)
	}
	answer := make([]spec.Vertex, s.Order.Len())
	for v := range answer {
		answer[v] = engine.Eliminator(spec.Vertex(v))
	}
	return answer
}

func same(rule string, a, b any) error {
	if diff := cmp.Diff(a, b, cmpopts.EquateEmpty()); diff != "" {
		return violation(rule, "the two runs differ: "+strings.ReplaceAll(diff, "%", "%%"))
	}
	return nil
}

// relation checks that each engine gives equal answers in the two ways.
func relation(t *testing.T, twoWays func(Candidate, scenario.Scenario) (a, b []spec.Vertex)) {
	layer(t, func(s scenario.Scenario) error {
		for _, candidate := range plainEngines() {
			a, b := twoWays(candidate, s)
			if err := same(candidate.Name, a, b); err != nil {
				return err
			}
		}
		return nil
	}, suites.Generated(1, 8, 40))
}

func TestRelationBatchCutsDoNotMatter(t *testing.T) {
	relation(t, func(candidate Candidate, s scenario.Scenario) (a, b []spec.Vertex) {
		singles := scenario.Scenario{Order: s.Order, Edges: s.Edges}
		for _, batch := range s.Batches {
			if batch.Validate(s.Order.Len()) != nil {
				continue
			}
			for one := range slices.Chunk(batch.Insert, 1) {
				singles.Batches = append(singles.Batches, spec.Batch{Insert: one})
			}
			for one := range slices.Chunk(batch.Delete, 1) {
				singles.Batches = append(singles.Batches, spec.Batch{Delete: one})
			}
		}
		return eliminators(candidate, s), eliminators(candidate, singles)
	})
}

func TestRelationInversesRestoreTheState(t *testing.T) {
	relation(t, func(candidate Candidate, s scenario.Scenario) (a, b []spec.Vertex) {
		graph, start := s.GraphAfter(0), scenario.Scenario{Order: s.Order, Edges: s.Edges}
		var inverses []spec.Batch
		for _, batch := range s.Batches {
			changed, _ := graph.Apply(batch)
			inverses = slices.Insert(inverses, 0, spec.Batch{Insert: changed.Delete, Delete: changed.Insert})
		}
		s.Batches = slices.Concat(s.Batches, inverses)
		return eliminators(candidate, start), eliminators(candidate, s)
	})
}

func TestRelationRelabellingCommutes(t *testing.T) {
	relation(t, func(candidate Candidate, s scenario.Scenario) (a, b []spec.Vertex) {
		names := scenario.RandomOrder(rand.New(rand.NewPCG(1, 1)), s.Order.Len())
		renamed := make([]spec.Vertex, s.Order.Len())
		for v, u := range eliminators(candidate, s) {
			renamed[names.At(v)] = names.At(int(u))
		}
		return renamed, eliminators(candidate, s.Relabel(names))
	})
}

func TestRelationPolicyDoesNotMatter(t *testing.T) {
	relation(t, func(candidate Candidate, s scenario.Scenario) (a, b []spec.Vertex) {
		return eliminators(seqCandidate, s), eliminators(candidate, s)
	})
}

// Down to the counters and the order of Members.
func TestRelationWorkersDoNotMatter(t *testing.T) {
	type outcome struct {
		Delta    spec.Delta
		Members  []spec.Vertex
		Counters par.Counters
	}
	play := func(candidate Candidate, s scenario.Scenario) (outcomes []outcome) {
		engine, _ := candidate.New(s.Order, s.Edges)
		for _, batch := range s.Batches {
			delta, _ := engine.Apply(batch)
			outcomes = append(outcomes, outcome{delta, slices.Collect(engine.Members()), engine.(*par.Engine).Counters()})
		}
		return outcomes
	}
	one, many := everyPar("inline", par.Workers(1)), everyPar("shuffled", shuffled(2))
	layer(t, func(s scenario.Scenario) error {
		for i := range one {
			if err := same(one[i].Name, play(one[i], s), play(many[i], s)); err != nil {
				return err
			}
		}
		return nil
	}, suites.Generated(1, 2, 20))
}
