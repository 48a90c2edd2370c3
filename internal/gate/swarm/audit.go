package swarm

import (
	"slices"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// An engine can lose an edge, or keep a deleted one, and still answer rightly for as
// long as other edges decide. An audit sends batches after which the set itself shows
// the difference, and leaves the sets' edges as it found them.

func (h *history) audit(d depth) {
	const fewestBrief, fewestThorough = 2, 32
	rounds := max(fewestBrief, h.affords(workInBrief))
	if d == thorough {
		rounds = max(fewestThorough, h.affords(workInThorough))
	}
	switch {
	case d == none:
	case h.peels:
		h.peel(rounds)
	default:
		h.spotlight(rounds)
	}
}

// spotlight lights the early vertices group by group, and keeps the others dark. No
// late vertex has two neighbours in a group, so each edge of a lit vertex alone keeps
// its late end out of the set. Last, only those with no edges are lit, and every late
// vertex must join unless the engine has kept an edge that is gone.
func (h *history) spotlight(rounds int) {
	for _, group := range h.groups(rounds) {
		h.setLights(func(i int) bool {
			_, inGroup := slices.BinarySearch(group, i)
			return inGroup || len(h.leavesOf(i)) == 0
		})
		if h.veils {
			h.drawVeil(group)
		}
	}
	h.setLights(func(i int) bool { return len(h.leavesOf(i)) == 0 })
	if h.litAtRest {
		h.setLights(func(int) bool { return true })
	}
}

// leavesOf returns the late neighbours of the early vertex with that index.
func (h *history) leavesOf(i int) []spec.Vertex {
	if h.dark[i] {
		return h.graph[h.early[i]][1:] // its switch is the earliest
	}
	return h.graph[h.early[i]]
}

// groups parts the early vertices that have edges, by index, so that no two in a group
// have a common neighbour. If that takes more groups than the most, it leaves some out.
//
// The groups rise in rank. A late vertex whose eliminator goes dark then finds the
// next one among the neighbours that it has not had to move yet.
func (h *history) groups(most int) (groups [][]int) {
	var waiting []int
	for i := range h.early {
		if len(h.leavesOf(i)) > 0 {
			waiting = append(waiting, i)
		}
	}
	reachedIn := make([]int, h.n) // the number of the last group to reach each vertex, from 1
	for len(waiting) > 0 {
		number := len(groups) + 1
		isReached := func(v spec.Vertex) bool { return reachedIn[v] == number }
		var group, rest []int
		for _, i := range waiting {
			if slices.ContainsFunc(h.leavesOf(i), isReached) {
				rest = append(rest, i)
				continue
			}
			group = append(group, i)
			for _, v := range h.leavesOf(i) {
				reachedIn[v] = number
			}
		}
		groups = append(groups, group)
		waiting = h.thinned(rest, most-len(groups))
	}
	return groups
}

// thinned returns those who still wait for a group: none if no round is left, and
// in a funnel, where each needs its own round, a sample from all along the list.
func (h *history) thinned(waiting []int, rounds int) []int {
	if rounds == 0 {
		return nil
	}
	if h.shape != Funnels || len(waiting) <= rounds {
		return waiting
	}
	last := waiting[len(waiting)-1]
	shuffle(h.r, waiting[:len(waiting)-1])
	sample := append(waiting[:rounds-1], last)
	slices.Sort(sample)
	return sample
}

// setLights sends the batch after which just the chosen early vertices are lit.
func (h *history) setLights(isLit func(i int) bool) {
	var batch spec.Batch
	for i, wasDark := range h.dark {
		e := spec.Edge{U: h.switches[i], V: h.early[i]}
		h.dark[i] = !isLit(i)
		if h.dark[i] && !wasDark {
			batch.Insert = append(batch.Insert, e)
		} else if wasDark && !h.dark[i] {
			batch.Delete = append(batch.Delete, e)
		}
	}
	h.send(batch)
}

// drawVeil has the veil eliminate the group's leaves, and let them go again. Each must
// then find its one lit neighbour in its own sets.
func (h *history) drawVeil(group []int) {
	var edges []spec.Edge
	for _, i := range group {
		for _, v := range h.leavesOf(i) {
			edges = append(edges, spec.Edge{U: veil, V: v})
		}
	}
	h.send(spec.Batch{Insert: edges})
	h.send(spec.Batch{Delete: edges})
}

// peel deletes the edge from each vertex to its eliminator, round after round, and
// then puts them all back. It needs no switches: in any graph, it reads out each
// vertex's earlier neighbours in turn.
func (h *history) peel(rounds int) {
	var peeled []spec.Edge
	order := spec.NaturalOrder(h.n)
	for range rounds {
		var layer []spec.Edge
		for v, u := range oracle.Eliminators(h.graph, order) {
			if u != spec.Vertex(v) {
				layer = append(layer, spec.Edge{U: u, V: spec.Vertex(v)})
			}
		}
		if len(layer) == 0 {
			break
		}
		h.send(spec.Batch{Delete: layer})
		peeled = append(peeled, layer...)
	}
	h.send(spec.Batch{Insert: peeled})
}
