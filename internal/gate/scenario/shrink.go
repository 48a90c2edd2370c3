package scenario

import (
	"context"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// Shrink returns a smaller scenario for which fails still holds: one from which
// no single batch, edge or vertex can go, unless the context ends first. So that
// it does not drift to another bug, fails should accept only one kind of failure.
//
// A trial of a large case is slow, so every part is tried in halves before any is
// tried in quarters, and each success starts from halves again.
func Shrink(ctx context.Context, s Scenario, fails func(Scenario) bool) Scenario {
	k := shrinker{ctx, fails, s}
	for pieces := 2; pieces < 4*k.best.size() && ctx.Err() == nil; pieces *= 2 {
		before := k.best.size()
		if pieces == 2 {
			k.foldHistory()
			k.mergeVertices()
		}
		k.dropBatches(pieces)
		k.dropVertices(pieces)
		k.dropEdges(pieces)
		if k.best.size() < before {
			pieces = 1
		}
	}
	k.try(k.best.InNaturalOrder())
	return k.best
}

type shrinker struct {
	ctx   context.Context
	fails func(Scenario) bool
	best  Scenario
}

func (k *shrinker) try(s Scenario) bool {
	if k.ctx.Err() != nil || !k.fails(s) {
		return false
	}
	k.best = s
	return true
}

// dropRuns cuts the items into that many runs, and tries to drop each, from the
// end. A few runs more than there are items would repeat an earlier pass.
func (k *shrinker) dropRuns(items, pieces int, without func(start, end int) Scenario) {
	if pieces > 2 && pieces >= 2*items {
		return
	}
	run := (items + pieces - 1) / pieces
	for end := items; end > 0 && k.ctx.Err() == nil; end -= run {
		k.try(without(max(0, end-run), end))
	}
}

// foldHistory folds early batches into the starting graph, which keeps what they built.
func (k *shrinker) foldHistory() {
	folded := len(k.best.Batches)
	for folded > 0 && k.ctx.Err() == nil {
		s := k.best
		if folded <= len(s.Batches) && k.try(s.from(folded)) {
			continue
		}
		if folded == len(s.Batches) {
			folded--
		} else {
			folded /= 2
		}
	}
}

// mergeVertices drops all the vertices that no edge names. Then it maps the rest
// onto a few, which helps where only the length of a list matters.
func (k *shrinker) mergeVertices() {
	s := k.best
	n := k.best.Order.Len()
	named := make([]bool, n+1)
	for i := range s.edgeLists() {
		for _, e := range *s.edgeList(i) {
			named[min(uint64(e.U), uint64(n))] = true
			named[min(uint64(e.V), uint64(n))] = true
		}
	}
	if slices.Contains(named[:n], false) {
		k.try(s.keeping(func(v int) bool { return named[v] }))
	}
	for few := 4; 4*few < k.best.Order.Len(); few *= 8 {
		if k.try(k.best.squeezed(few)) {
			return
		}
	}
}

func (k *shrinker) dropBatches(pieces int) {
	k.dropRuns(len(k.best.Batches), pieces, func(start, end int) Scenario {
		return Scenario{k.best.Order, k.best.Edges, cut(k.best.Batches, start, end)}
	})
}

func (k *shrinker) dropVertices(pieces int) {
	k.dropRuns(k.best.Order.Len(), pieces, func(start, end int) Scenario {
		return k.best.keeping(func(v int) bool { return v < start || v >= end })
	})
	// The runs above hold the first or the last vertex, which are often the ones that matter.
	const spared = 4 // at each end
	n := k.best.Order.Len()
	if pieces == 2 && n > 2*spared {
		k.try(k.best.keeping(func(v int) bool { return v%2 == 0 || v < spared || v >= n-spared }))
	}
}

func (k *shrinker) dropEdges(pieces int) {
	for i := range k.best.edgeLists() {
		k.dropRuns(len(*k.best.edgeList(i)), pieces, func(start, end int) Scenario {
			s := Scenario{k.best.Order, k.best.Edges, slices.Clone(k.best.Batches)}
			*s.edgeList(i) = cut(*s.edgeList(i), start, end)
			return s
		})
	}
}

// from returns the scenario that starts at the graph after the first k batches.
func (s Scenario) from(k int) Scenario {
	return Scenario{s.Order, s.GraphAfter(k).Edges(), s.Batches[k:]}
}

// keeping returns the scenario on some of its vertices, renumbered. A vertex just
// out of range stays just out of range; a far one stays put.
func (s Scenario) keeping(keep func(v int) bool) Scenario {
	n := s.Order.Len()
	keptBefore := make([]spec.Vertex, n+2)
	for v := range n + 1 {
		keptBefore[v+1] = keptBefore[v]
		if v == n || keep(v) {
			keptBefore[v+1]++
		}
	}
	return s.renamed(func(v spec.Vertex) (spec.Vertex, bool) {
		if uint64(v) > uint64(n+1) {
			return v, true
		}
		return keptBefore[v], int(v) >= n || keep(int(v))
	})
}

// squeezed returns the scenario with its lists as long, on its first few vertices.
// Valid edges stay valid, and invalid ones invalid.
func (s Scenario) squeezed(few int) Scenario {
	order := s.keeping(func(v int) bool { return v < few }).Order
	small := Scenario{order, s.Edges, slices.Clone(s.Batches)}
	for i := range s.edgeLists() {
		list := slices.Clone(*small.edgeList(i))
		for j, e := range list {
			isValid := e.U != e.V && uint64(max(e.U, e.V)) < uint64(s.Order.Len())
			if isValid {
				list[j] = wrapped(e, spec.Vertex(few))
			}
		}
		*small.edgeList(i) = list
	}
	return small
}

// wrapped returns the edge modulo n, with one end moved on if that would be a loop.
func wrapped(e spec.Edge, n spec.Vertex) spec.Edge {
	if e.U%n == e.V%n {
		e.V++
	}
	return spec.Edge{U: e.U % n, V: e.V % n}
}

func (s *Scenario) edgeLists() int { return 1 + 2*len(s.Batches) }

// edgeList numbers the starting edges and then each batch's two lists.
func (s *Scenario) edgeList(i int) *[]spec.Edge {
	switch {
	case i == 0:
		return &s.Edges
	case i%2 == 1:
		return &s.Batches[i/2].Insert
	default:
		return &s.Batches[i/2-1].Delete
	}
}

func (s Scenario) size() int { return s.Order.Len() + len(s.Edges) + len(s.Batches) + 2*s.Edits() }

func cut[T any](items []T, start, end int) []T { return slices.Concat(items[:start], items[end:]) }
