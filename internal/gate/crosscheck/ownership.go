package crosscheck

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// A batch's lists stay the caller's, and a delta's become the caller's. That includes
// the room beyond a slice's length, where append would write.

// poison is no vertex, so an engine that reads it back goes wrong.
const poison spec.Vertex = math.MaxUint32

var untouched = spec.Edge{U: poison, V: poison}

// lend returns a copy of the edges with room to spare, all of it untouched.
func lend(edges []spec.Edge) []spec.Edge {
	const spare = 16
	if edges == nil {
		return nil
	}
	lent := slices.Repeat([]spec.Edge{untouched}, len(edges)+spare)
	copy(lent, edges)
	return lent[:len(edges):len(lent)]
}

// takeBack checks that the engine left a lent slice alone, and then spoils the
// slice, so that an engine which kept it goes wrong.
func takeBack(lent, original []spec.Edge) error {
	for i, e := range original {
		if lent[i] != e {
			return violation("ownership", fmt.Sprintf("the engine changed the caller's edge at index %d from %v to %v",
				i, e, lent[i]))
		}
	}
	for _, e := range lent[len(lent):cap(lent)] {
		if e != untouched {
			return violation("ownership", "the engine appended to the caller's list of edges, and so wrote past its end")
		}
	}
	clear(lent)
	return nil
}

// keptDeltas holds lists that an engine has handed over, overwritten with poison.
type keptDeltas struct {
	latest, old [2][]spec.Vertex
	count       uint
}

// keep uses the delta's lists as their owner may: it overwrites them, and appends where
// there is room. It holds on to the latest delta, and to each 2^k-th until the next
// such, which shows an engine that takes turns among any number of buffers.
func (k *keptDeltas) keep(delta spec.Delta) error {
	if cap(delta.Joined)+cap(delta.Left) == 0 {
		return nil
	}
	joined, left := slices.Clone(delta.Joined), slices.Clone(delta.Left)
	k.latest[0] = overwritten(delta.Joined)
	if !slices.Equal(delta.Left, left) {
		return violation("ownership", "appending to the delta's Joined overwrites its Left")
	}
	copy(delta.Joined, joined)
	k.latest[1] = overwritten(delta.Left)
	if !slices.Equal(delta.Joined, joined) {
		return violation("ownership", "appending to the delta's Left overwrites its Joined")
	}
	overwritten(delta.Joined)
	k.count++
	if bits.OnesCount(k.count) == 1 {
		k.old = k.latest
	}
	return nil
}

func overwritten(list []spec.Vertex) []spec.Vertex {
	list = list[:min(len(list)+1, cap(list))]
	for i := range list {
		list[i] = poison
	}
	return list
}

// check fails if the engine has written to a list since it was kept.
func (k *keptDeltas) check() error {
	isWritten := func(v spec.Vertex) bool { return v != poison }
	for _, list := range [...][]spec.Vertex{k.latest[0], k.latest[1], k.old[0], k.old[1]} {
		if slices.ContainsFunc(list, isWritten) {
			return violation("ownership", "the engine overwrote an earlier batch's delta")
		}
	}
	return nil
}
