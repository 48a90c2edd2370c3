package suites

import (
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// bounds has few edges on many vertices. Around each power of two up to the size,
// where one bag ends and the next begins, is an island: five consecutive ranks, and
// some late vertices that they eliminate. Each batch redraws part of every island,
// and the last deletes it all. So every time near a bound meets every other, as an old
// time, a new one and a neighbour's.
func bounds(r *rand.Rand, size int) scenario.Scenario {
	const firstBound, lateVertices = 8, 800
	const fewestRounds, mostRounds = 2, 12
	rounds := min(max(fewestRounds, huge/size), mostRounds)
	graphs := make([][]spec.Edge, 1+rounds)
	n := size + 4
	for bound := firstBound; bound <= size; bound *= 2 {
		late := min(bound, lateVertices)
		for i := range graphs {
			graphs[i] = append(graphs[i], island(r, bound, n, late)...)
		}
		n += late
	}

	s := scenario.Scenario{Order: spec.NaturalOrder(n), Edges: graphs[0]}
	graph := s.GraphAfter(0)
	for _, drawn := range graphs[1:] {
		held := graph.Edges()
		kept := func(spec.Edge) bool { return r.IntN(2) == 0 }
		batch := spec.Batch{Insert: drawn, Delete: slices.DeleteFunc(held, kept)}
		_, _ = graph.Apply(batch) // it is valid
		s.Batches = append(s.Batches, batch)
	}
	s.Batches = append(s.Batches, spec.Batch{Delete: graph.Edges()})
	return reversed(n, s.Edges, s.Batches...)
}

// island draws edges among a run of late vertices, and from the ranks about the bound
// to them. The late vertices come in clusters, each with two of those ranks, so that the
// same edges recur and neighbours often have the same time.
func island(r *rand.Rand, bound, first, late int) (list []spec.Edge) {
	const clusterSize = 4
	for range late / 2 {
		cluster := r.IntN(late / clusterSize)
		pair := scenario.UniformEdge(r, clusterSize)
		u := first + cluster*clusterSize + int(pair.U)
		v := first + cluster*clusterSize + int(pair.V)
		nearBound := bound - 3 + cluster%4 + r.IntN(2)
		list = append(list, edges(u, v, nearBound, v)...)
	}
	return list
}

// bags only builds a graph, with an eliminator at each end of every bag up to the
// size. Its one batch is empty, so a port can afford to list the stage, and with it
// the numbers of its bags. A wrong numbering need not make any answer wrong.
func bags(size int) scenario.Scenario {
	var start []spec.Edge
	n := size + 1
	for bound := 2; bound <= size; bound *= 2 {
		start = append(start, edges(bound-2, n, bound-1, n+1)...)
		n += 2
	}
	return reversed(n, start, spec.Batch{})
}
