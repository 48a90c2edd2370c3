package par

import (
	"math"
	"math/bits"

	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A queue has a set of ranks for each sign. A shell is a range of them, and the
// earlier shells are empty by its turn.
type queue struct {
	entries [2]*parallel.BitSet[rank]
	lasts   *parallel.BitSet[rank] // of the shells
}

func newQueue(n int, policy spec.Policy) queue {
	q := queue{lasts: parallel.NewBitSet[rank](n)}
	q.entries = [...]*parallel.BitSet[rank]{parallel.NewBitSet[rank](n), parallel.NewBitSet[rank](n)}
	growth := windowGrowth(n, policy)
	size := 1.0
	for covered := size; covered < float64(n) && policy != spec.All; covered += size {
		q.lasts.Add(rank(math.Ceil(covered)))
		size = float64(size * growth) // the conversion forbids a fused multiply-add
	}
	q.lasts.Add(rank(n))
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
const none = ^rank(0)

func (q *queue) first() rank { return min(q.entries[spec.Plus].First(), q.entries[spec.Minus].First()) }

// nextShell returns the last rank of the earliest shell with an entry, if there is one.
func (q *queue) nextShell() (last rank, ok bool) {
	first := q.first()
	if first == none {
		return 0, false
	}
	return q.lasts.Next(first)
}

func (q *queue) add(p *parallel.Pool, vertices []rank, sign spec.Sign) {
	q.entries[sign].Set(p, vertices, true)
}
