package degree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// naive counts every degree again at each step. It returns the order and the vertices taken.
func naive(edges []spec.Edge, ties spec.Order, preferred []spec.Vertex) (order, taken []spec.Vertex) {
	gone := map[spec.Vertex]bool{}
	neighbours := func(v spec.Vertex) (list []spec.Vertex) {
		for _, e := range edges {
			if (e.U == v || e.V == v) && !gone[e.U] && !gone[e.V] {
				list = append(list, e.U+e.V-v)
			}
		}
		return list
	}
	take := func(v spec.Vertex) {
		taken = append(taken, v)
		for _, u := range append(neighbours(v), v) {
			gone[u] = true
		}
	}
	for _, v := range preferred {
		if !gone[v] {
			take(v)
		}
	}
	var byTies []spec.Vertex
	for rank := range ties.Len() {
		byTies = append(byTies, ties.At(rank))
	}
	for len(gone) < ties.Len() {
		left := slices.DeleteFunc(slices.Clone(byTies), func(v spec.Vertex) bool { return gone[v] })
		take(slices.MinFunc(left, func(u, v spec.Vertex) int { return len(neighbours(u)) - len(neighbours(v)) }))
	}
	for _, v := range slices.Concat(preferred, taken, byTies) {
		if !slices.Contains(order, v) {
			order = append(order, v)
		}
	}
	return order, taken
}

func TestOrderIsTheNaiveOneAndItsSetIsWhatWasTaken(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 300 {
		n := trial % 100
		density := r.Float64() * r.Float64() * 0.3
		var edges []spec.Edge
		for v := range spec.Vertex(n) {
			for u := range v {
				if r.Float64() < density {
					edges = append(edges, spec.Edge{U: u, V: v})
				}
			}
		}
		var preferred []spec.Vertex
		for _, v := range r.Perm(n)[:n*(trial%3)/8] {
			preferred = append(preferred, spec.Vertex(v))
		}
		ties := spec.SeededOrder(n, uint64(trial))
		got := Order(edges, ties, preferred)
		want, taken := naive(edges, ties, preferred)
		graph, err := spec.NewGraph(n, edges)
		if err != nil || got.Len() != n {
			t.Fatalf("trial %d: the order has %d vertices: %v", trial, got.Len(), err)
		}
		members := oracle.Members(graph, got)
		for rank, v := range want {
			if got.At(rank) != v || members[v] != slices.Contains(taken, v) {
				t.Fatalf("trial %d, rank %d: got %d, want %d of %v, which takes %v", trial, rank, got.At(rank), v, want, taken)
			}
		}
	}
}
