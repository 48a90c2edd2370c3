package machine

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// An arc is one end's record of an edge. A vertex keeps all its arcs in one list
// sorted by neighbour, which is the plainest form of the paper's sets, not the
// fastest.
type arc struct {
	neighbour spec.Vertex
	place     spec.Place
}

const lastBag = spec.InBag + 31

func inBag(elimTime spec.Vertex) spec.Place {
	return spec.InBag + spec.Place(bits.Len64(uint64(elimTime)+1)-1)
}

// orient stores the edge at both ends, as the current times direct it.
func (m *Machine) orient(v, w spec.Vertex) {
	if comparePairs(m.elimTime[v], v, m.elimTime[w], w) > 0 {
		v, w = w, v
	}
	if v < w {
		m.file(v, arc{w, spec.OutHigher})
	} else {
		m.file(v, arc{w, spec.OutLower})
	}
	m.file(w, arc{v, inBag(m.elimTime[v])})
}

func (m *Machine) orientAll(edges []spec.Edge) {
	for _, e := range edges {
		m.orient(e.U, e.V)
	}
}

func (m *Machine) file(v spec.Vertex, a arc) {
	m.work++
	if i, found := m.find(v, a.neighbour); found {
		m.arcs[v][i] = a
	} else {
		m.arcs[v] = slices.Insert(m.arcs[v], i, a)
	}
}

func (m *Machine) unlink(v, w spec.Vertex) {
	m.work += 2
	i, _ := m.find(v, w)
	j, _ := m.find(w, v)
	m.arcs[v] = slices.Delete(m.arcs[v], i, i+1)
	m.arcs[w] = slices.Delete(m.arcs[w], j, j+1)
}

func (m *Machine) find(v, neighbour spec.Vertex) (index int, found bool) {
	return slices.BinarySearchFunc(m.arcs[v], neighbour, func(a arc, w spec.Vertex) int {
		return cmp.Compare(a.neighbour, w)
	})
}

// filed yields the neighbours that v stores in the places from first to last.
func (m *Machine) filed(v spec.Vertex, first, last spec.Place) iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		for _, a := range m.arcs[v] {
			if a.place < first || last < a.place {
				continue
			}
			m.work++
			if !yield(a.neighbour) {
				return
			}
		}
	}
}

func (m *Machine) appendEdges(edges []spec.Edge, v spec.Vertex, first, last spec.Place) []spec.Edge {
	for w := range m.filed(v, first, last) {
		edges = append(edges, spec.Edge{U: v, V: w})
	}
	return edges
}

// comparePairs compares (a1, a2) with (b1, b2), first parts first.
func comparePairs(a1, a2, b1, b2 spec.Vertex) int {
	return cmp.Compare(uint64(a1)<<32|uint64(a2), uint64(b1)<<32|uint64(b2))
}
