package suites

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A shape stretches some loops, sets or counters of the algorithm to just past a
// size, which is a power of two. spec/README.md has the table of which does what.
//
// Where one item decides the answer, it comes first, in the middle and last. Edges
// are listed by rank and ids run against the ranks, so that it has those places
// whether an engine keeps its sets by arrival, by rank or by id.
type shape struct {
	name  string
	sizes []int // less than huge where the work is more than linear
	build func(r *rand.Rand, size int) scenario.Scenario
}

const (
	small, medium, wide = 1 << 8, 1 << 12, 1 << 16
	hugeScale           = 18
	huge                = 1 << hugeScale // a multiple of the others, so it overflows whatever they do

	// At vast, 32-bit floats stop telling a logarithm from the next. Only cases with
	// few edges and few batches go so far.
	vast = 1 << 21
)

var shapes = []shape{
	{"cascade", []int{small, medium, huge}, cascade},
	{"fan", []int{small, medium, wide, huge}, fan},
	{"replacement", []int{small, medium, huge}, replacement},
	{"relay", []int{small, medium, huge}, relay},
	{"offers", []int{small, medium, huge}, offers},
	{"edits", []int{small, medium, huge}, edits},
	{"repeats", []int{small, medium, huge}, repeats},
	{"bounds", []int{small, medium, wide}, bounds},
	{"retimings", []int{small}, retimings},
	{"dense", []int{small}, dense},
}

// Large returns the suite of the cases whose faults show only at size, up to the
// largest. The sizes rise, so that a fault is met in a case that is quick to shrink.
func Large(seed uint64, largest int) Suite {
	return Suite{Name: "large", Seed: &seed, Slow: true, Cases: func(yield yielder) {
		r := rand.New(rand.NewPCG(seed, 3))
		for size := small; size <= largest; size *= 2 {
			for _, shape := range shapes {
				if !slices.Contains(shape.sizes, min(size, huge)) {
					continue
				}
				if !yield(fmt.Sprintf("%s of %d", shape.name, size), shape.build(r, size)) {
					return
				}
			}
			if size == wide && !yield("wide ids", wideIDs()) {
				return
			}
		}
		if largest >= huge && yield(fmt.Sprint("bounds of ", vast), bounds(r, vast)) {
			yield(fmt.Sprint("bags of ", vast), bags(vast))
		}
	}}
}

var star = scenario.Star

func edges(ends ...int) (list []spec.Edge) {
	for pair := range slices.Chunk(ends, 2) {
		list = append(list, spec.Edge{U: spec.Vertex(pair[0]), V: spec.Vertex(pair[1])})
	}
	return list
}

// spots returns the first, a middle and the last of a run of vertices.
func spots(first, last int) []int { return []int{first, (first + last) / 2, last} }

// reversed returns the history, given in ranks, with ids that run against them.
func reversed(n int, start []spec.Edge, batches ...spec.Batch) scenario.Scenario {
	ids := make([]spec.Vertex, n)
	for rank := range ids {
		ids[rank] = spec.Vertex(n - 1 - rank)
	}
	order, _ := spec.NewOrder(ids) // a permutation
	return scenario.Scenario{Order: spec.NaturalOrder(n), Edges: start, Batches: batches}.Relabel(order)
}
