package swarm

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// withNoise returns a copy of the batch that has the same effect. The graph is
// already as the batch leaves it, so inserting an edge that it has changes nothing,
// and nor does deleting one that it lacks, even if that is inserted too.
func (h *history) withNoise(batch spec.Batch) spec.Batch {
	insert := slices.Clone(batch.Insert)
	remove := slices.Clone(batch.Delete)
	if h.happens(h.repeats) {
		insert = append(insert, h.some(batch.Insert)...)
		remove = append(remove, h.some(batch.Delete)...)
	}
	if h.happens(h.idleInserts) {
		insert = append(insert, h.presentBeside(batch)...)
	}
	if h.happens(h.idleDeletes) {
		remove = append(remove, h.absent(h.some(h.previous.Delete))...)
	}
	if h.happens(h.bothLists) {
		absent := h.absent(h.some(h.previous.Delete))
		insert = slices.Concat(insert, h.some(batch.Delete), absent)
		remove = append(remove, absent...)
	}
	if h.happens(h.shuffles) {
		h.scramble(insert)
		h.scramble(remove)
	}
	return spec.Batch{Insert: insert, Delete: remove}
}

// some draws up to a quarter as many edges from the list, each either way round.
func (h *history) some(edges []spec.Edge) []spec.Edge {
	if len(edges) == 0 {
		return nil
	}
	drawn := make([]spec.Edge, 1+h.r.IntN(1+len(edges)/4))
	for i := range drawn {
		drawn[i] = h.eitherWay(pick(h.r, edges))
	}
	return drawn
}

// presentBeside draws edges from the sets that the batch has just changed.
func (h *history) presentBeside(batch spec.Batch) (present []spec.Edge) {
	for _, e := range h.some(slices.Concat(batch.Insert, batch.Delete)) {
		if len(h.graph[e.U]) > 0 {
			present = append(present, spec.Edge{U: e.U, V: pick(h.r, h.graph[e.U])})
		}
	}
	return present
}

func (h *history) absent(edges []spec.Edge) []spec.Edge {
	return slices.DeleteFunc(edges, func(e spec.Edge) bool { return h.graph.Has(e.U, e.V) })
}

func (h *history) scramble(edges []spec.Edge) {
	shuffle(h.r, edges)
	for i, e := range edges {
		edges[i] = h.eitherWay(e)
	}
}

func (h *history) eitherWay(e spec.Edge) spec.Edge {
	if h.happens(2) {
		return spec.Edge{U: e.V, V: e.U}
	}
	return e
}
