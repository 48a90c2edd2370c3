package modelcheck

import (
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// A pairChecker checks that recourse lies within the influence set. Both are the
// same in either direction, so it takes each pair of graphs once.
type pairChecker struct {
	order   spec.Order
	members []vertexSet // by graph
}

func newPairChecker(n int) *pairChecker {
	p := &pairChecker{spec.NaturalOrder(n), make([]vertexSet, Complete(n)+1)}
	for g := range p.members {
		for v, member := range oracle.Members(EdgeSet(g).Graph(n), p.order) {
			if member {
				p.members[g] |= onlyVertex(v)
			}
		}
	}
	return p
}

// check pairs the graph with each graph of a lower number.
func (p *pairChecker) check(graph EdgeSet) (pairs int64, found *Counterexample) {
	g := graph.Graph(p.order.Len())
	for old := range graph {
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
			return 0, &Counterexample{Old: old, New: graph, Cause: cause}
		}
	}
	return int64(graph), nil
}
