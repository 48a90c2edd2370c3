// Package machine is the paper's algorithm as a small executable machine. It is
// the text to read before porting, and what the model checker explores.
//
// As in the paper, a vertex is named by its place in the order, here from 0, so
// vertices and elimination times compare as numbers. Lowering and raising run in
// lock step: each first decides from the state it started in, and only then
// writes. The caller chooses the queue entries of each stage; [Engine] does so by
// a policy.
package machine

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// A Variant selects the rule by which lowering queues a vertex.
type Variant uint8

const (
	// Repaired queues (v,-) if v was marked when the stage began.
	Repaired Variant = iota
	// AsPrinted queues (v,-) if O(v), as line 6 of the paper's pseudocode does.
	// It loses conflicts: see proofs_notes/errata.md.
	AsPrinted
)

// A Machine is the state of the algorithm. It is its own [spec.View].
type Machine struct {
	variant   Variant
	elimTime  []spec.Vertex
	announced []bool
	arcs      [][]arc // the stored orientation
	queue     []Entry // ascending
	work      int
}

// A retiming gives vertex v the elimination time `to`.
type retiming struct{ v, to spec.Vertex }

// Seed starts a batch on a settled machine. The batch must be valid and list
// each edge that really changes once, as [spec.Graph.Apply] returns it.
func (m *Machine) Seed(changed spec.Batch) spec.Stage {
	m.work = len(changed.Insert) + len(changed.Delete)
	for _, e := range changed.Insert {
		m.orient(e.U, e.V)
	}
	for _, e := range slices.Backward(changed.Delete) { // so that emptying a long list moves nothing
		m.unlink(e.U, e.V)
	}

	var requests []retiming
	for _, e := range changed.Insert {
		u, v := min(e.U, e.V), max(e.U, e.V)
		if m.announced[u] && m.elimTime[v] > u {
			requests = append(requests, retiming{v, u})
		}
	}
	lowered := m.lower(requests)

	var orphans []spec.Vertex
	for _, e := range changed.Delete {
		u, v := min(e.U, e.V), max(e.U, e.V)
		if m.announced[u] && m.elimTime[v] == u {
			orphans = append(orphans, v)
		}
	}
	m.raise(orphans)
	return spec.Stage{Kind: spec.Seeding, Retimed: append(lowered, orphans...)}
}

// LoweringStage processes the queued entries (u,+) of the given vertices: each
// that is still marked eliminates its later out-neighbours.
func (m *Machine) LoweringStage(taken []spec.Vertex) spec.Stage {
	m.dequeue(taken, spec.Plus)
	var requests []retiming
	for _, u := range taken {
		if m.marked(u) {
			m.announced[u] = true
			for v := range m.filed(u, spec.OutHigher, spec.OutHigher) {
				requests = append(requests, retiming{v, u})
			}
		}
	}
	return spec.Stage{Kind: spec.Lowering, Taken: taken, Retimed: m.lower(requests)}
}

// RaisingStage processes the queued entries (u,-) of the given vertices: each
// that is still unmarked releases the vertices that it eliminated.
func (m *Machine) RaisingStage(taken []spec.Vertex) spec.Stage {
	m.dequeue(taken, spec.Minus)
	var orphans []spec.Vertex
	for _, u := range taken {
		if !m.marked(u) {
			m.announced[u] = false
			for v := range m.filed(u, spec.OutHigher, spec.OutHigher) {
				if m.elimTime[v] == u {
					orphans = append(orphans, v)
				}
			}
		}
	}
	m.raise(orphans)
	return spec.Stage{Kind: spec.Raising, Taken: taken, Retimed: orphans}
}

// lower gives each vertex the earliest time requested for it, and returns the
// vertices whose time fell.
func (m *Machine) lower(requests []retiming) (lowered []spec.Vertex) {
	winners := writeMin(requests)
	var stale []spec.Edge
	for _, r := range winners {
		if r.to == m.elimTime[r.v] {
			continue
		}
		// The out-edges keep their direction, but are filed under v's time.
		stale = m.appendEdges(stale, r.v, spec.OutHigher, spec.OutLower)
		stale = m.appendEdges(stale, r.v, inBag(r.to), lastBag)
	}
	for _, r := range winners {
		reliedOn := m.marked(r.v)
		if m.variant == AsPrinted {
			reliedOn = m.announced[r.v]
		}
		if reliedOn {
			m.enqueue(r.v, spec.Minus)
		}
		if r.to < m.elimTime[r.v] {
			m.elimTime[r.v] = r.to
			lowered = append(lowered, r.v)
		}
	}
	m.orientAll(stale)
	return lowered
}

// raise finds each orphan a new eliminator, or marks it.
func (m *Machine) raise(orphans []spec.Vertex) {
	var stale []spec.Edge
	replacements := make([]retiming, len(orphans))
	for i, v := range orphans {
		stale = m.appendEdges(stale, v, spec.OutHigher, spec.OutLower)
		replacements[i] = retiming{v, m.findReplacement(v)}
	}
	for _, r := range replacements {
		m.elimTime[r.v] = r.to
		if m.marked(r.v) {
			m.enqueue(r.v, spec.Plus)
		}
	}
	m.orientAll(stale)
}

// findReplacement returns v's earliest marked out-lower neighbour, or else v.
func (m *Machine) findReplacement(v spec.Vertex) spec.Vertex {
	earliest := v
	for w := range m.filed(v, spec.OutLower, spec.OutLower) {
		if m.marked(w) {
			earliest = min(earliest, w)
		}
	}
	return earliest
}

func (m *Machine) marked(v spec.Vertex) bool { return m.elimTime[v] == v }

// writeMin keeps, for each vertex, the request with the earliest time.
func writeMin(requests []retiming) []retiming {
	slices.SortFunc(requests, func(a, b retiming) int { return comparePairs(a.v, a.to, b.v, b.to) })
	return slices.CompactFunc(requests, func(a, b retiming) bool { return a.v == b.v })
}
