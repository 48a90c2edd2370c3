package par

import (
	"math"
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A queue has a set of ranks for each sign. A shell is a range of them, and the
// earlier shells are empty by its turn.
type queue struct {
	entries [2]*parallel.BitSet[rank]
	lasts   *parallel.BitSet[rank] // of the shells

	horizon rank // upcoming has told of the vertices up to it
	ahead   [64]rank
}

func newQueue(n int, policy spec.Policy) queue {
	q := queue{lasts: parallel.NewBitSet[rank](n)}
	q.entries = [...]*parallel.BitSet[rank]{parallel.NewBitSet[rank](n), parallel.NewBitSet[rank](n)}
	growth := 1.0 // under Min, every shell has one vertex
	if policy == spec.Shells {
		log := float64(max(1, bits.Len(uint(n-1))))
		growth += 1 / (log * log)
	}
	for size, covered := 1.0, 1.0; covered < float64(n) && policy != spec.All; covered += size {
		q.lasts.Add(rank(math.Ceil(covered)))
		size = float64(size * growth) // the conversion forbids a fused multiply-add
	}
	q.lasts.Add(rank(n))
	return q
}

// none is after every vertex.
const none = ^rank(0)

func (q *queue) first() rank { return min(q.entries[spec.Plus].First(), q.entries[spec.Minus].First()) }

// nextShell returns the last rank of the earliest shell with an entry, if there is one.
func (q *queue) nextShell() (last rank, ok bool) {
	if first := q.first(); first != none {
		return q.lasts.Next(first)
	}
	q.horizon = 0
	return 0, false
}

func (q *queue) add(p *parallel.Pool, vertices []rank, sign spec.Sign) {
	q.entries[sign].Set(p, vertices, true)
}

// upcoming returns the first few queued vertices, unless it has just told of those in this shell.
func (q *queue) upcoming(last rank) []rank {
	if last <= q.horizon {
		return nil
	}
	ahead := q.ahead[:0]
	q.horizon = none
	for _, entries := range q.entries {
		v, ok := entries.Next(0)
		for count := 0; ok && v <= q.horizon; count++ {
			if ahead = append(ahead, v); count == len(q.ahead)/2-1 {
				q.horizon = v
			}
			v, ok = entries.Next(v + 1)
		}
	}
	if q.horizon == none && len(ahead) > 0 {
		q.horizon = slices.Max(ahead)
	}
	return ahead
}
