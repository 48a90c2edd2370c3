package fuzz

import (
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/swarm"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// The vectors are the seed corpus of all three targets.

// FuzzCrossCheck gives a long history to one setting of par, the one that runs the most
// code. On all of them, a few such inputs would take up the whole search.
func FuzzCrossCheck(f *testing.F) {
	const manyEdits = 200
	one := crossCheck(parCandidate("all, hubs above 3, shuffled", par.Policy(spec.All), shuffled(1), func(c *tuning.Config) { c.HubDegree = 3 }))
	property(func(s scenario.Scenario) error {
		if s.Order.Len() > 24 || s.Edits() > manyEdits {
			return one(s)
		}
		return gate(s)
	}).fuzz(f)
}

func seedWithVectors(f *testing.F, choices uint64) {
	swarm.LimitMinimising(f.Name())
	for _, vector := range casefile.Vectors() {
		f.Add(scenario.Encode(vector.Scenario()), choices)
	}
}

// FuzzSchedules runs the machine under schedules that no policy would choose.
func FuzzSchedules(f *testing.F) {
	seedWithVectors(f, 0x9e3779b97f4a7c15)
	f.Fuzz(func(t *testing.T, data []byte, choices uint64) {
		p := property(func(s scenario.Scenario) error { return followSchedule(s.InNaturalOrder(), choices) })
		p.require(t, scenario.Decode(data))
	})
}

func followSchedule(s scenario.Scenario, choices uint64) error {
	draw := func(n int) int {
		choices = choices*6364136223846793005 + 1442695040888963407
		return int(choices>>33) % n
	}
	graph := s.GraphAfter(0)
	m := machine.New(graph, machine.Repaired)
	state := spec.State{Graph: graph, Order: s.Order, View: m}
	for _, batch := range s.Batches {
		changed, _ := graph.Apply(batch)
		influenced := oracle.Influence(graph, s.Order, oracle.Undecided{Edges: slices.Concat(changed.Insert, changed.Delete)})
		for m.Seed(changed); ; {
			for v := range spec.Vertex(len(graph)) {
				if err := state.Invariant(v); err != nil {
					return err
				}
			}
			if len(m.Queue()) == 0 {
				break
			}
			first := m.Queue()[draw(len(m.Queue()))]
			var taken []spec.Vertex
			for _, entry := range m.Queue() {
				if !slices.Contains(influenced, entry.Vertex) {
					return violation("influence", "%s is queued but not influenced", entry.Vertex)
				}
				if entry == first || entry.Sign == first.Sign && draw(3) == 0 {
					taken = append(taken, entry.Vertex)
				}
			}
			if first.Sign == spec.Plus {
				m.LoweringStage(taken)
			} else {
				m.RaisingStage(taken)
			}
		}
		if !m.Equal(machine.New(graph, machine.Repaired)) {
			return violation("oracle", "the machine did not end in the settled state")
		}
	}
	return nil
}

// FuzzInfluence holds InfluenceMIS to brute force. The first batch's edges are
// undecided, and so are the vertices whose bit is set.
func FuzzInfluence(f *testing.F) {
	seedWithVectors(f, 0b100)
	f.Fuzz(func(t *testing.T, data []byte, vertices uint64) {
		p := property(func(s scenario.Scenario) error { return containsExactInfluence(s, vertices) })
		p.require(t, scenario.Decode(data))
	})
}

func containsExactInfluence(s scenario.Scenario, vertices uint64) error {
	if len(s.Batches) == 0 || s.Batches[0].Validate(s.Order.Len()) != nil {
		return nil
	}
	edges := slices.Concat(s.Batches[0].Insert, s.Batches[0].Delete)
	undecided := oracle.Undecided{Edges: edges[:min(5, len(edges))]}
	for v := range spec.Vertex(s.Order.Len()) {
		if vertices>>v&1 == 1 && len(undecided.Vertices) < 3 {
			undecided.Vertices = append(undecided.Vertices, v)
		}
	}
	graph := s.GraphAfter(0)
	exact, err := oracle.ExactInfluence(graph, s.Order, undecided)
	analysed := oracle.Influence(graph, s.Order, undecided)
	for _, v := range exact {
		if !slices.Contains(analysed, v) {
			return violation("influence", "%s depends on the undecided input but is not influenced", v)
		}
	}
	return err
}
