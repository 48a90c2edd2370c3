package scenario

import (
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

// RoundTrips returns the scenario that starts at the graph and goes to each
// graph of a higher number and back. Over all graphs on n vertices, these hold
// every ordered pair of graphs as one batch, once.
func RoundTrips(n int, from modelcheck.EdgeSet) Scenario {
	s := Scenario{Order: spec.NaturalOrder(n), Edges: from.Edges(), Batches: []spec.Batch{{}}}
	for to := from + 1; to <= modelcheck.Complete(n); to++ {
		s.Batches = append(s.Batches, from.To(to), to.To(from))
	}
	return s
}
