package scenario

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// Rejected returns an invalid batch on n vertices, to go between two valid ones. Its
// valid edges are chosen so that whatever an engine keeps of them spoils the next batch.
func Rejected(r *rand.Rand, n int, previous, next spec.Batch) spec.Batch {
	var batch spec.Batch
	switch r.IntN(4) {
	case 0: // if these count as seen, the next batch loses them
		batch = spec.Batch{Insert: slices.Clone(next.Insert), Delete: slices.Clone(next.Delete)}
	case 1: // if these count as listed, they cancel those of the next
		batch = spec.Batch{Insert: slices.Clone(next.Delete), Delete: slices.Clone(next.Insert)}
	case 2: // if these are applied, now or with the next, they undo the previous batch
		batch = spec.Batch{Insert: slices.Clone(previous.Delete), Delete: slices.Clone(previous.Insert)}
	default:
		batch = spec.Batch{
			Insert: slices.Concat(previous.Delete, next.Insert),
			Delete: slices.Concat(previous.Insert, next.Insert),
		}
	}
	list := pick(r, []*[]spec.Edge{&batch.Insert, &batch.Delete, &batch.Delete})
	spot := pick(r, []int{len(*list), len(*list), 0, r.IntN(len(*list) + 1)})
	*list = slices.Insert(*list, spot, invalidEdge(r, n))
	return batch
}

// invalidEdge returns a loop, or an edge with an end out of range. Some of those
// would be in range if they were cut to fewer bits, or read as signed.
func invalidEdge(r *rand.Rand, n int) spec.Edge {
	e := UniformEdge(r, n)
	aboveAll := spec.Vertex(1 << 16)
	for int(aboveAll) < n {
		aboveAll *= 2
	}
	bad := pick(r, []spec.Vertex{e.U, e.U, spec.Vertex(n), spec.Vertex(n + 1), aboveAll + e.V, 1<<31 + e.V, math.MaxUint32})
	return pick(r, []spec.Edge{{U: e.U, V: bad}, {U: bad, V: e.U}})
}
