package oracle

import (
	"github.com/lfmis/lfmis/spec"
)

// VerifyMIS returns nil if the vertices v with member[v] are a maximal
// independent set, and otherwise a *[spec.Violation].
func VerifyMIS(g spec.Graph, member []bool) error {
	for i, neighbours := range g {
		v := spec.Vertex(i)
		u, hasMember := memberAmong(neighbours, member)
		if member[v] && hasMember {
			return violation("not independent", "%s and %s are neighbours, and both are in the set", v, u)
		}
		if !member[v] && !hasMember {
			return violation("not maximal", "%s is outside the set and has no neighbour in it", v)
		}
	}
	return nil
}

// VerifyLFMIS is like [VerifyMIS], but also requires that each vertex outside
// the set has an earlier neighbour in it. Only the LFMIS passes.
func VerifyLFMIS(g spec.Graph, order spec.Order, member []bool) error {
	if err := VerifyMIS(g, member); err != nil {
		return err
	}
	for rank := range g {
		v := order.At(rank)
		if !member[v] && !hasMemberBefore(rank, g[v], order, member) {
			return violation("not lexicographically first", "%s is outside the set and has no earlier neighbour in it", v)
		}
	}
	return nil
}

func memberAmong(vertices []spec.Vertex, member []bool) (first spec.Vertex, found bool) {
	for _, u := range vertices {
		if member[u] {
			return u, true
		}
	}
	return 0, false
}

func hasMemberBefore(rank int, vertices []spec.Vertex, order spec.Order, member []bool) bool {
	for _, u := range vertices {
		if member[u] && order.Rank(u) < rank {
			return true
		}
	}
	return false
}

func violation(rule, template string, witness ...spec.Vertex) error {
	return &spec.Violation{Rule: rule, Template: template, Witness: witness}
}
