package core

import (
	"math"
	"math/bits"

	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A queue has a set of ids for each sign. A window is a range of them, and the
// earlier windows are empty by its turn.
type queue struct {
	entries [2]*parallel.BitSet[id]
	lasts   *parallel.BitSet[id] // of the windows
}

func newQueue(n int, policy spec.Policy) queue {
	q := queue{lasts: parallel.NewBitSet[id](n)}
	q.entries = [...]*parallel.BitSet[id]{parallel.NewBitSet[id](n), parallel.NewBitSet[id](n)}
	growth := windowGrowth(n, policy)
	size := 1.0
	for covered := size; covered < float64(n) && policy != spec.All; covered += size {
		q.lasts.Add(id(math.Ceil(covered)))
		size = float64(size * growth) // the conversion forbids a fused multiply-add
	}
	q.lasts.Add(id(n))
	return q
}

// windowGrowth returns the ratio of each window's size to that of the one before.
func windowGrowth(n int, policy spec.Policy) float64 {
	switch policy {
	case spec.Shells:
		log := float64(max(1, bits.Len(uint(n-1))))
		return 1 + 1/(log*log)
	case spec.Doubling:
		return 2
	}
	return 1
}

// none is after every vertex.
const none = ^id(0)

func (q *queue) first() id { return min(q.entries[spec.Plus].First(), q.entries[spec.Minus].First()) }

// nextWindow returns the last id of the earliest window with an entry, if there is one.
func (q *queue) nextWindow() (last id, ok bool) {
	first := q.first()
	if first == none {
		return 0, false
	}
	return q.lasts.Next(first)
}

func (q *queue) add(p *parallel.Pool, vertices []id, sign spec.Sign) {
	q.entries[sign].Set(p, vertices, true)
}
