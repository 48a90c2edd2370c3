package graphfile

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// Distinct sorts the edges by U and then V and drops repeats, reusing their
// memory. On a long list it is a radix sort, several times as fast as comparing.
func Distinct(edges []spec.Edge) []spec.Edge {
	const digitBits, shortList = 11, 256
	if len(edges) < shortList {
		slices.SortFunc(edges, Compare)
		return slices.Compact(edges)
	}
	var all spec.Vertex
	for _, e := range edges {
		all |= e.U | e.V
	}
	width := bits.Len32(uint32(all))
	scratch := make([]spec.Edge, len(edges))
	for shift := 0; shift < 2*width; shift += digitBits {
		digit := func(e spec.Edge) uint64 { return packed(e, width) >> shift % (1 << digitBits) }
		var next [1 << digitBits]int
		for _, e := range edges {
			next[digit(e)]++
		}
		total := 0
		for d, size := range next {
			next[d] = total
			total += size
		}
		for _, e := range edges {
			d := digit(e)
			scratch[next[d]] = e
			next[d]++
		}
		edges, scratch = scratch, edges
	}
	return slices.Compact(edges)
}

// packed returns U above V, in a number whose order is that of the edges.
func packed(e spec.Edge, vertexBits int) uint64 { return uint64(e.U)<<vertexBits | uint64(e.V) }

// Compare orders edges as Distinct does.
func Compare(a, b spec.Edge) int { return cmp.Compare(packed(a, 32), packed(b, 32)) }

func reversed(e spec.Edge) spec.Edge { return spec.Edge{U: e.V, V: e.U} }
