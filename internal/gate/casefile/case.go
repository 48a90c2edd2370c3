// Package casefile reads and writes the one format of conformance vectors, saved
// failures and regression tests. spec/README.md describes it.
package casefile

import (
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// Version is the format's current version.
const Version = 1

// A Case is a scenario with a name, and optionally its expected answers.
type Case struct {
	Version int          `json:"version"`
	Name    string       `json:"name"`
	Seeks   string       `json:"seeks"`            // the bug that it shows
	Policy  string       `json:"policy,omitempty"` // of the stages, if it lists them
	Order   Vertices     `json:"order"`
	Edges   Edges        `json:"edges"`
	Expect  *Expectation `json:"expect,omitempty"`
	Batches []Batch      `json:"batches"`
}

// A Batch is a step of a case.
type Batch struct {
	Insert Edges        `json:"insert"`
	Delete Edges        `json:"delete"`
	Expect *Expectation `json:"expect,omitempty"`
}

// An Expectation is the state after a step, and what the step did.
type Expectation struct {
	Error       bool          `json:"error,omitempty"`
	Members     []spec.Vertex `json:"members,omitzero"`
	Eliminators []spec.Vertex `json:"eliminators,omitzero"`
	Joined      []spec.Vertex `json:"joined,omitzero"`
	Left        []spec.Vertex `json:"left,omitzero"`
	Influence   []spec.Vertex `json:"influence,omitzero"`
	Stages      []Stage       `json:"stages,omitempty"`
}

// New returns the scenario as a case without expectations.
func New(name, seeks string, s scenario.Scenario) Case {
	c := Case{Version: Version, Name: name, Seeks: seeks, Order: EarliestFirst(s.Order), Edges: s.Edges, Batches: []Batch{}}
	for _, batch := range s.Batches {
		c.Batches = append(c.Batches, Batch{Insert: batch.Insert, Delete: batch.Delete})
	}
	return c
}

// EarliestFirst lists the order's vertices.
func EarliestFirst(order spec.Order) []spec.Vertex {
	vertices := make([]spec.Vertex, order.Len())
	for rank := range vertices {
		vertices[rank] = order.At(rank)
	}
	return vertices
}

// Scenario returns the history of a case from [New] or [Parse].
func (c Case) Scenario() scenario.Scenario {
	order, _ := spec.NewOrder(c.Order) // both have checked it
	s := scenario.Scenario{Order: order, Edges: c.Edges}
	for _, batch := range c.Batches {
		s.Batches = append(s.Batches, spec.Batch{Insert: batch.Insert, Delete: batch.Delete})
	}
	return s
}
