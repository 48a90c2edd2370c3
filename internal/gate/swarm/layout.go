package swarm

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

const veil spec.Vertex = 0

// A layout gives the vertices their roles. Each list ascends.
type layout struct {
	n           int
	early, late []spec.Vertex
	switches    []spec.Vertex // of each early vertex
}

func newLayout(m Mix) layout {
	early, late := m.sides()
	l := layout{n: 1 + m.lone}
	for i := range early {
		if i == 0 || m.ownSwitches {
			l.switches = append(l.switches, l.addVertex())
		} else {
			l.switches = append(l.switches, l.switches[0])
		}
		l.early = append(l.early, l.addVertex())
	}
	for range late {
		l.late = append(l.late, l.addVertex())
	}
	return l
}

func (l *layout) addVertex() spec.Vertex {
	l.n++
	return spec.Vertex(l.n - 1)
}

// sides returns the numbers of early and late vertices. They leave room for about
// twice the edges that the sets ever hold, so that a new edge is soon found.
func (m Mix) sides() (early, late int) {
	const spare = 64
	leaves := 2*m.peak() + spare
	side := max(m.peak()/m.degree, 2*int(math.Sqrt(float64(m.peak())))+2)
	switch m.shape {
	case Fans:
		return m.hubs, leaves
	case Funnels:
		return leaves, m.hubs
	case Web:
		return side/4 + 1, 2 * side
	default:
		return 0, 2 * side
	}
}

// An arrangement is a way to order numbers. Containers have their worst cases in
// patterns that a shuffle never makes.
type arrangement int

const (
	shuffled arrangement = iota
	ascending
	descending
	strided // by their low bits first, so that neighbours in the list are far apart
	arrangements
)

// of returns 0 … n-1, so arranged.
func (a arrangement) of(r *rand.Rand, n int) []int {
	if a == shuffled {
		return r.Perm(n)
	}
	stride := 1
	if a == strided {
		stride = 8 << r.IntN(6)
	}
	numbers := make([]int, 0, n)
	for first := range stride {
		for i := first; i < n; i += stride {
			numbers = append(numbers, i)
		}
	}
	if a == descending {
		slices.Reverse(numbers)
	}
	return numbers
}

func (a arrangement) order(r *rand.Rand, n int) spec.Order {
	vertices := make([]spec.Vertex, n)
	for i, v := range a.of(r, n) {
		vertices[i] = spec.Vertex(v)
	}
	order, _ := spec.NewOrder(vertices) // a permutation
	return order
}
