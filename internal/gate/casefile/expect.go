package casefile

import (
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// WithExpectations returns the case with its answers computed afresh: by the
// oracle, and if it names a policy, each batch's stages by the machine.
//
// A case with millions of answers would fill a disk. Its batches keep their deltas, which
// say everything about the set, and only a few of them, spread to the last, the members.
func (c Case) WithExpectations() Case {
	s := c.Scenario()
	graph := s.GraphAfter(0)
	c.Expect = Settled(graph, s.Order)
	c.Batches = slices.Clone(c.Batches)
	const mostAnswers, wholeSets = 1 << 22, 16
	isAbridged := int64(len(graph))*int64(len(s.Batches)) > mostAnswers
	stride := (len(s.Batches) + wholeSets - 1) / wholeSets
	before := c.Expect
	for i, batch := range s.Batches {
		changed, err := graph.Apply(batch)
		after := Settled(graph, s.Order)
		after.Error = err != nil
		after.Joined = where(len(graph), func(v spec.Vertex) bool { return after.has(v) && !before.has(v) })
		after.Left = where(len(graph), func(v spec.Vertex) bool { return before.has(v) && !after.has(v) })
		before = after
		if isAbridged {
			c.Batches[i].Expect = &Expectation{Error: after.Error, Joined: after.Joined, Left: after.Left}
			if (len(s.Batches)-1-i)%stride == 0 {
				c.Batches[i].Expect.Members = after.Members
			}
			continue
		}
		edits := oracle.Undecided{Edges: slices.Concat(changed.Insert, changed.Delete)}
		after.Influence = append([]spec.Vertex{}, oracle.Influence(graph, s.Order, edits)...)
		c.Batches[i].Expect = after
	}
	if policy, traced := PolicyNamed(c.Policy); traced {
		c.expectStages(s, policy)
	}
	return c
}

func (c Case) expectStages(s scenario.Scenario, policy spec.Policy) {
	engine, _ := machine.NewEngine(s.Order, s.Edges, policy, machine.Repaired) // the graph is valid
	for i, batch := range s.Batches {
		expect := c.Batches[i].Expect
		engine.Observe(func(stage spec.Stage) {
			expect.Stages = append(expect.Stages, Snapshot(s.Order.Len(), stage, engine.View()))
		})
		_, _ = engine.Apply(batch) // an invalid batch has no stages
	}
}

// Settled returns the members and eliminators that the oracle gives for a graph.
func Settled(graph spec.Graph, order spec.Order) *Expectation {
	e := &Expectation{Eliminators: oracle.Eliminators(graph, order)}
	e.Members = where(len(graph), e.has)
	return e
}

func (e *Expectation) has(v spec.Vertex) bool { return e.Eliminators[v] == v }

// where never returns nil, so that an empty list is written as [].
func where(n int, holds func(spec.Vertex) bool) []spec.Vertex {
	vertices := []spec.Vertex{}
	for v := range spec.Vertex(n) {
		if holds(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}
