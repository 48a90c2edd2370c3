package degree

import (
	"math"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// A key orders vertices by degree, and then by rank.
type key uint64

const (
	oneNeighbour key = 1 << 32
	removed      key = math.MaxUint64
)

func (k key) rank() int { return int(k % oneNeighbour) }

// A tournament finds the vertex with the least key. Unlike a heap it never moves a vertex,
// and most changes of a key end at the first level.
type tournament struct {
	ties spec.Order
	// The first level has each vertex's key, and each later one the least of each group
	// in the level before. The last has one key.
	levels [][]key
}

// groupSize keys fill a cache line.
const groupSize = 8

func newTournament(ties spec.Order, degree func(spec.Vertex) int) *tournament {
	level := make([]key, ties.Len())
	for v := range spec.Vertex(ties.Len()) {
		level[v] = key(degree(v))*oneNeighbour + key(ties.Rank(v))
	}
	t := &tournament{ties, [][]key{level}}
	for len(level) > 1 {
		var winners []key
		for group := range slices.Chunk(level, groupSize) {
			winners = append(winners, slices.Min(group))
		}
		t.levels = append(t.levels, winners)
		level = winners
	}
	return t
}

func (t *tournament) holds(v spec.Vertex) bool { return t.levels[0][v] != removed }

func (t *tournament) least() (v spec.Vertex, found bool) {
	top := t.levels[len(t.levels)-1]
	if len(top) == 0 || top[0] == removed {
		return 0, false
	}
	return t.ties.At(top[0].rank()), true
}

// decrement takes one from the vertex's degree.
func (t *tournament) decrement(v spec.Vertex) {
	lowered := t.levels[0][v] - oneNeighbour
	at := int(v)
	for _, level := range t.levels {
		if level[at] < lowered {
			return
		}
		level[at] = lowered
		at /= groupSize
	}
}

func (t *tournament) remove(v spec.Vertex) {
	old := t.levels[0][v]
	t.levels[0][v] = removed
	at := int(v)
	for i, winners := range t.levels[1:] {
		at /= groupSize
		if winners[at] != old {
			return
		}
		below := t.levels[i][at*groupSize:]
		winners[at] = slices.Min(below[:min(groupSize, len(below))])
	}
}
