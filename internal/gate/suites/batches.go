package suites

import (
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// These shapes stretch the batches themselves: their lists and their ids.

// edits has lists in which every edge decides a leaf: inserted, in both lists
// while present, and in both while absent. There are enough centres to keep the
// degrees low.
func edits(_ *rand.Rand, size int) scenario.Scenario {
	const degree = 256
	centres := size/degree + 1
	list := make([]spec.Edge, size+2)
	for i := range list {
		list[i] = spec.Edge{U: spec.Vertex(i % centres), V: spec.Vertex(centres + i)}
	}
	both := spec.Batch{Insert: list, Delete: list}
	return reversed(centres+len(list), nil, spec.Batch{Insert: list}, both, both)
}

// repeats has one edge exactly size times in each list. Then one other edge hides
// among the repeats: a real change, or an invalid edge that rejects them all.
func repeats(_ *rand.Rand, size int) scenario.Scenario {
	const n = 6
	many := slices.Repeat(edges(0, 1), size)
	with := func(spot, u, v int) []spec.Edge { return slices.Insert(slices.Clone(many), spot, edges(u, v)...) }
	batches := []spec.Batch{{Delete: edges(1, 0)}, {Insert: many}, {Delete: many}}
	for i, spot := range spots(0, size) {
		// Each list hides both a loop and an end out of range, in turn.
		badInsert := 2
		badDelete := n
		if i%2 == 1 {
			badInsert = 2 + n
			badDelete = 2
		}
		batches = append(batches,
			spec.Batch{Insert: with(spot, 2, badInsert)},
			spec.Batch{Insert: with(spot, 2, 3+i)},
			spec.Batch{Delete: with(spot, 2, badDelete)},
			spec.Batch{Delete: with(spot, 2, 3+i)})
	}
	return reversed(n, many, batches...)
}

// wideIDs has edges that become one if an id is cut to 16 bits, or if an edge is
// packed into 32 bits as u<<16|v or as u*n+v.
func wideIDs() scenario.Scenario {
	const n = 2 * wide
	first := edges(2, 5, 6, 9, 10, 40_000, 21, 23)
	twins := edges(2+wide, 5+wide, 6, 9+wide, 10+wide/2, 40_000, 20, 23+wide, 21, 23+wide)
	return scenario.Scenario{Order: spec.NaturalOrder(n), Edges: first, Batches: []spec.Batch{
		{Delete: twins}, {Insert: twins}, {Insert: twins, Delete: first}, {Insert: first, Delete: twins},
	}}
}
