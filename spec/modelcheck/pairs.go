package modelcheck

import (
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// A pairChecker checks that recourse lies within the influence set.
type pairChecker struct {
	order    spec.Order
	members  []vertexSet // by graph
	bothWays bool        // or else a batch stands for its inverse
}

func newPairChecker(n int, bothWays bool) *pairChecker {
	p := &pairChecker{spec.NaturalOrder(n), make([]vertexSet, Complete(n)+1), bothWays}
	for g := range p.members {
		for v, member := range oracle.Members(EdgeSet(g).Graph(n), p.order) {
			if member {
				p.members[g] |= onlyVertex(v)
			}
		}
	}
	return p
}

// check tries the batches to the graph from those of a lower number, or from all.
// It counts only the former, so that the counts add up to the unordered pairs.
func (p *pairChecker) check(graph EdgeSet) (pairs int64, found *Counterexample) {
	n := p.order.Len()
	g := graph.Graph(n)
	oldGraphs := graph
	if p.bothWays {
		oldGraphs = Complete(n) + 1
	}
	for old := range oldGraphs {
		recourse := p.members[old] ^ p.members[graph]
		if recourse == 0 {
			continue
		}
		for _, v := range oracle.Influence(g, p.order, oracle.Undecided{Edges: (old ^ graph).Edges()}) {
			recourse &^= onlyVertex(int(v))
		}
		if recourse != 0 {
			v := recourse.first()
			cause := &spec.Violation{Rule: "recourse", Template: "%s changes but is not influenced", Witness: []spec.Vertex{v}}
			return 0, &Counterexample{N: n, Old: old, New: graph, Cause: cause}
		}
	}
	return int64(graph), nil
}
