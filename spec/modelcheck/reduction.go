package modelcheck

import (
	"context"
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// The reductions are theorems about the right machine and the right influence set.
// A fork need not obey them, so a reduced run first tries them on the code in hand.

// ReductionSize returns the number of vertices on which a reduced run on n vertices
// first checks its reductions, for every pair of graphs.
func ReductionSize(n int) int {
	if n > 5 {
		return 5
	}
	return min(n, 4)
}

// checkReductions returns a pair of graphs for which a reduction does not hold.
func checkReductions(ctx context.Context, config Config) (*Counterexample, error) {
	n := ReductionSize(config.N)
	for _, from := range settledStarts(n, config.Variant, allGraphs(n)) {
		if ctx.Err() != nil {
			return nil, fmt.Errorf("stopped while checking the reduction: %w", context.Cause(ctx))
		}
		found := checkForest(n, config.Variant, from)
		if found == nil && config.Pairs {
			found = checkInfluenceIsSymmetric(n, from.graph)
		}
		if found != nil {
			return found, nil
		}
	}
	return nil, nil
}

// checkForest checks that, whatever the new graph, seeding from the start gives the
// very state that seeding from its forest does.
func checkForest(n int, variant machine.Variant, from start) *Counterexample {
	forest := from.graph.forest(n)
	settledForest := machine.New(forest.Graph(n), variant)
	var got, want machine.Machine
	for graph := range Complete(n) + 1 {
		got.CopyFrom(from.machine)
		got.Seed(from.graph.To(graph))
		want.CopyFrom(settledForest)
		want.Seed(forest.To(graph))
		if !got.Equal(&want) {
			const problem = "seeding gives another state than it does from just the old edges to eliminators"
			cause := &spec.Violation{Rule: "reduction", Template: problem}
			return &Counterexample{N: n, Old: from.graph, New: graph, Cause: cause}
		}
	}
	return nil
}

// checkInfluenceIsSymmetric checks that a batch from the graph has the same influence
// set as its inverse.
func checkInfluenceIsSymmetric(n int, old EdgeSet) *Counterexample {
	order := spec.NaturalOrder(n)
	oldGraph := old.Graph(n)
	for graph := range old {
		changed := oracle.Undecided{Edges: (old ^ graph).Edges()}
		forth := oracle.Influence(graph.Graph(n), order, changed)
		back := oracle.Influence(oldGraph, order, changed)
		if !slices.Equal(forth, back) {
			cause := &spec.Violation{Rule: "reduction", Template: "the batch and its inverse have different influence sets"}
			return &Counterexample{N: n, Old: old, New: graph, Cause: cause}
		}
	}
	return nil
}
