package suites

import (
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// These shapes stretch the steps of propagation. In all of them vertex 0 is a
// switch: an edge to it eliminates a vertex before anything else can.

// cascade flips every vertex of a path, twice, with one edge. Each stage touches its
// own vertex, so for any count of stages some vertex bears each stamp. Then one stage
// lowers the whole later half, and one raises the earlier half, which meets them all.
func cascade(r *rand.Rand, size int) scenario.Scenario {
	n := size + 9
	path := scenario.Path(1, n-1)
	batches := []spec.Batch{
		{Insert: edges(0, 1)},
		{Delete: edges(1, 0)},
		{Insert: star(0, n/2, n-1)},
		{Delete: path},
	}
	return scenario.Scenario{Order: spec.NaturalOrder(n), Edges: path, Batches: batches}.Relabel(scenario.RandomOrder(r, n))
}

// fan has a centre, 1, that releases and then eliminates all its leaves at once,
// which fills the queue with each sign. Three leaves have a follower, which shows
// whether their entry was processed. A late hub's count of members beside it
// passes through exactly size.
func fan(_ *rand.Rand, size int) scenario.Scenario {
	last := size + 2
	hub := size + 3
	start := slices.Concat(star(1, 2, last), star(hub, 2, last))
	for i, leaf := range spots(2, last) {
		start = append(start, edges(leaf, hub+1+i)...)
	}
	return reversed(hub+4, start,
		spec.Batch{Insert: edges(0, 1)},
		spec.Batch{Delete: edges(2, hub)},
		spec.Batch{Delete: edges(3, hub)},
		spec.Batch{Insert: edges(3, hub), Delete: edges(0, 1)})
}

// replacement has a hub whose earlier neighbours are all eliminated by a guard,
// but for one. The hub must meet that one in its higher set, then move it out of a
// bag that holds all the others, and then find it among them in its lower set.
// Lone vertices put the guard where its bag is wide enough.
func replacement(_ *rand.Rand, size int) scenario.Scenario {
	guard := size - 1
	first := size
	last := 2*size + 1
	hub := 2*size + 2
	var batches []spec.Batch
	var restore []spec.Edge
	for _, spot := range append(spots(first, last-3), last) { // the guard's bag ends at last-3
		batches = append(batches,
			spec.Batch{Insert: restore, Delete: edges(guard, spot)},
			spec.Batch{Insert: edges(0, hub)},
			spec.Batch{Delete: edges(0, hub)})
		restore = edges(guard, spot)
	}
	start := slices.Concat(edges(0, hub), star(guard, first, last), star(hub, first, last))
	return reversed(hub+1, start, append([]spec.Batch{{Delete: edges(0, hub)}}, batches...)...)
}

// relay has two centres over the same leaves. When 2 is raised, each leaf must
// file it anew, or will miss it when 1 lets them all go.
func relay(_ *rand.Rand, size int) scenario.Scenario {
	last := size + 4
	return reversed(last+1, slices.Concat(edges(0, 2), star(1, 3, last), star(2, 3, last)),
		spec.Batch{Delete: edges(0, 2)},
		spec.Batch{Insert: edges(0, 1)})
}

// offers gives each of three hubs an offer from every leaf. The earliest, from
// leaf 2, comes first, in the middle or last. Then only that leaf stays marked.
func offers(_ *rand.Rand, size int) scenario.Scenario {
	last := size + 3
	var batch spec.Batch
	for i, spot := range spots(0, size+1) {
		hub := last + 1 + i
		toLeaves := slices.Insert(star(hub, 3, last), spot, edges(hub, 2)...)
		batch.Insert = append(batch.Insert, toLeaves...)
	}
	return reversed(last+4, slices.Concat(edges(0, 1), star(1, 3, last)), batch, spec.Batch{Delete: edges(0, 1)})
}

// retimings has a hub that, earliest first, is raised once for each member of a
// cascade. Each time costs its degree.
func retimings(_ *rand.Rand, size int) scenario.Scenario {
	hub := 2*size + 6
	start := scenario.Path(1, hub-1)
	for v := 1; v < hub; v += 2 {
		start = append(start, edges(v, hub)...)
	}
	return reversed(hub+1, start, spec.Batch{Insert: edges(0, 1)}, spec.Batch{Delete: edges(0, 1)})
}

// dense has long sets at every vertex, and members among the late vertices.
func dense(r *rand.Rand, size int) scenario.Scenario {
	side := size + 4
	n := 2 * side
	s := scenario.Scenario{Order: scenario.RandomOrder(r, n), Edges: scenario.Bipartite(side, side)}
	first := int(s.Order.At(0))
	across := star(first, side, n-1)
	if first >= side {
		across = star(first, 0, side-1)
	}
	for range 2 {
		within := scenario.Uniform(r, n, 100)
		s.Batches = append(s.Batches, spec.Batch{Insert: within, Delete: across}, spec.Batch{Insert: across, Delete: within})
	}
	return s
}
