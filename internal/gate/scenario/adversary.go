package scenario

import (
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// An adversary knows the order and the current set, and aims batches at them.
type adversary struct {
	r        *rand.Rand
	order    spec.Order
	graph    spec.Graph
	previous spec.Batch // what the last valid batch changed
}

// next returns a valid batch, and now and then a rejected one before it.
func (a *adversary) next() (batches []spec.Batch) {
	var batch spec.Batch
	switch a.r.IntN(12) {
	case 0, 1: // undoing keeps the graph near its family
		batch = spec.Batch{Insert: slices.Clone(a.previous.Delete), Delete: slices.Clone(a.previous.Insert)}
	case 2:
		batch = a.aimed(len(a.graph))
	case 3:
		batch = a.stripped()
	default:
		batch = a.aimed(1 + a.r.IntN(4))
	}
	a.addNoise(&batch)
	for a.r.IntN(12) == 0 {
		batches = append(batches, Rejected(a.r, len(a.graph), a.previous, batch))
	}
	a.previous, _ = a.graph.Apply(batch) // it is valid
	return append(batches, batch)
}

func (a *adversary) aimed(size int) (batch spec.Batch) {
	eliminator := oracle.Eliminators(a.graph, a.order)
	for range size {
		e := UniformEdge(a.r, len(a.graph))
		if a.r.IntN(4) == 0 { // early vertices start the longest cascades
			e = UniformEdge(a.r, min(4, len(a.graph)))
		}
		kind := a.r.IntN(6)
		u, v := eliminator[e.U], eliminator[e.V]
		switch {
		case kind == 0 && u != v: // between two members
			batch.Insert = append(batch.Insert, spec.Edge{U: u, V: v})
		case kind == 1 && u != e.V: // from a member
			batch.Insert = append(batch.Insert, spec.Edge{U: u, V: e.V})
		case kind <= 2:
			batch.Insert = append(batch.Insert, e)
		case kind == 3 && u != e.U: // to an eliminator
			batch.Delete = append(batch.Delete, spec.Edge{U: e.U, V: u})
		case len(a.graph[e.U]) > 0:
			batch.Delete = append(batch.Delete, spec.Edge{U: e.U, V: pick(a.r, a.graph[e.U])})
		}
	}
	return batch
}

// stripped deletes about half the edges of a vertex, more likely one of high degree.
func (a *adversary) stripped() (batch spec.Batch) {
	neighbours := pick(a.r, a.graph)
	if len(neighbours) > 0 {
		centre := pick(a.r, neighbours)
		for _, v := range a.graph[centre] {
			if a.r.IntN(2) == 0 {
				batch.Delete = append(batch.Delete, spec.Edge{U: centre, V: v})
			}
		}
	}
	return batch
}

// addNoise sometimes adds a repeat, an edge in both lists or a no-op.
func (a *adversary) addNoise(batch *spec.Batch) {
	n := len(a.graph)
	list := &batch.Insert
	other := &batch.Delete
	if a.r.IntN(2) == 0 {
		list, other = other, list
	}
	e := UniformEdge(a.r, n)
	if len(*list) > 0 {
		e = pick(a.r, *list)
	}
	if a.r.IntN(2) == 0 {
		e.U, e.V = e.V, e.U
	}
	switch a.r.IntN(16) {
	case 0, 1:
		*list = append(*list, e)
	case 2, 3:
		*other = append(*other, e)
	case 4:
		e = UniformEdge(a.r, n)
		if a.graph.Has(e.U, e.V) {
			batch.Insert = append(batch.Insert, e)
		} else {
			batch.Delete = append(batch.Delete, e)
		}
	}
}

func pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }
