package machine

import (
	"slices"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// New returns the settled machine for a graph under the natural order.
func New(g spec.Graph, variant Variant) *Machine {
	m := &Machine{
		variant:   variant,
		elimTime:  oracle.Eliminators(g, spec.NaturalOrder(len(g))),
		announced: make([]bool, len(g)),
		arcs:      make([][]arc, len(g)),
	}
	for v := range m.announced {
		m.announced[v] = m.marked(spec.Vertex(v))
	}
	m.orientAll(g.Edges())
	m.work = 0
	return m
}

// CopyFrom makes m an independent copy of other, reusing m's memory. The
// receiver may be a zero Machine.
func (m *Machine) CopyFrom(other *Machine) {
	m.variant = other.variant
	m.work = other.work
	m.elimTime = append(m.elimTime[:0], other.elimTime...)
	m.announced = append(m.announced[:0], other.announced...)
	m.queue = append(m.queue[:0], other.queue...)
	m.arcs = slices.Grow(m.arcs[:0], len(other.arcs))[:len(other.arcs)]
	for v, arcs := range other.arcs {
		m.arcs[v] = append(m.arcs[v][:0], arcs...)
	}
}

// Eliminator returns v's elimination time.
func (m *Machine) Eliminator(v spec.Vertex) spec.Vertex { return m.elimTime[v] }

// Announced returns O(v).
func (m *Machine) Announced(v spec.Vertex) bool { return m.announced[v] }

// Holds reports whether v stores the neighbour in that place.
func (m *Machine) Holds(v, neighbour spec.Vertex, place spec.Place) bool {
	i, found := m.find(v, neighbour)
	return found && m.arcs[v][i].place == place
}

// Stored counts the neighbours that v stores.
func (m *Machine) Stored(v spec.Vertex) int { return len(m.arcs[v]) }

// Work returns the cost of the latest batch so far, as proofs_notes/coq/Cost.v defines it:
// each changed edge, each record read, stored or removed, and each entry queued or taken.
func (m *Machine) Work() int { return m.work }

// Equal reports whether two machines are in the same state, whatever work it took.
func (m *Machine) Equal(other *Machine) bool {
	return slices.Equal(m.elimTime, other.elimTime) && slices.Equal(m.announced, other.announced) &&
		slices.Equal(m.queue, other.queue) && slices.EqualFunc(m.arcs, other.arcs, slices.Equal)
}
