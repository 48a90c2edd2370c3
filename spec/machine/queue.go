package machine

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// An Entry of the queue is the paper's (v,+) or (v,-).
type Entry struct {
	Vertex spec.Vertex
	Sign   spec.Sign
}

// Queue returns the queued entries, by vertex and then Plus before Minus. The
// slice is the machine's own: read it only, and only until the next step.
func (m *Machine) Queue() []Entry { return m.queue }

// Queued reports whether the queue holds the entry.
func (m *Machine) Queued(v spec.Vertex, sign spec.Sign) bool {
	_, found := m.search(v, sign)
	return found
}

func (m *Machine) enqueue(v spec.Vertex, sign spec.Sign) {
	m.work++
	if i, found := m.search(v, sign); !found {
		m.queue = slices.Insert(m.queue, i, Entry{v, sign})
	}
}

// dequeue closes each gap from the front, where the policies take entries, so
// that the rest of a long queue does not move.
func (m *Machine) dequeue(taken []spec.Vertex, sign spec.Sign) {
	m.work += len(taken)
	for _, v := range taken {
		if i, found := m.search(v, sign); found {
			copy(m.queue[1:], m.queue[:i])
			m.queue = m.queue[1:]
		}
	}
}

func (m *Machine) search(v spec.Vertex, sign spec.Sign) (index int, found bool) {
	return slices.BinarySearchFunc(m.queue, Entry{v, sign}, func(a, b Entry) int {
		return comparePairs(a.Vertex, spec.Vertex(a.Sign), b.Vertex, spec.Vertex(b.Sign))
	})
}
