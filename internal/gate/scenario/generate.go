package scenario

import (
	"math/rand/v2"

	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/spec"
)

// A Family makes starting graphs of one kind. Its edges name vertices by rank,
// so that it can place them in a hostile order.
type Family struct {
	Name  string
	build func(r *rand.Rand) (n int, edges []spec.Edge)
}

// Families are the kinds of graph that hurt in different ways.
var Families = []Family{
	{"tiny", func(r *rand.Rand) (int, []spec.Edge) {
		n := 5 + r.IntN(6)
		return n, Uniform(r, n, n+r.IntN(n))
	}},
	{"sparse", func(r *rand.Rand) (int, []spec.Edge) {
		n := 10 + r.IntN(50)
		return n, Uniform(r, n, n+r.IntN(2*n))
	}},
	{"dense", func(r *rand.Rand) (int, []spec.Edge) {
		n := 8 + r.IntN(16)
		return n, Uniform(r, n, n*n/2)
	}},
	{"path", func(r *rand.Rand) (int, []spec.Edge) {
		n := 8 + r.IntN(40)
		return n, append(Path(0, n-1), Uniform(r, n, r.IntN(4))...)
	}},
	{"stars", func(r *rand.Rand) (int, []spec.Edge) {
		n := 8 + r.IntN(32)
		return n, append(Star(1, 2, n-1), Star(n-1, 0, n-2)...)
	}},
	{"bipartite", func(r *rand.Rand) (int, []spec.Edge) {
		a, b := 2+r.IntN(10), 2+r.IntN(10)
		return a + b, shuffled(r, a+b, Bipartite(a, b))
	}},
	{"power-law", func(r *rand.Rand) (int, []spec.Edge) {
		scale := 4 + r.IntN(4)
		return 1 << scale, shuffled(r, 1<<scale, RMAT(r, scale, 4<<scale))
	}},
	// Hubs whose degree is within an edit or two of changing their storage, or of
	// filling a list or a table.
	{"thresholds", func(r *rand.Rand) (int, []spec.Edge) {
		hub := tuning.Default().HubDegree
		n := hub + 12
		edges := Uniform(r, n, n/2)
		for centre, degree := range []int{hub, hub, hub / 2, 6, 8} {
			edges = append(edges, Star(centre, n-degree+1-r.IntN(3), n-1)...)
		}
		return n, shuffled(r, n, edges)
	}},
}

// Generate returns the family's history of that many batches for the seed.
func (f Family) Generate(seed uint64, batches int) Scenario {
	r := rand.New(rand.NewPCG(seed, 1))
	n, edges := f.build(r)
	s := Scenario{Order: spec.NaturalOrder(n), Edges: edges}
	adversary := adversary{r: r, order: s.Order, graph: s.GraphAfter(0)}
	for len(s.Batches) < batches {
		s.Batches = append(s.Batches, adversary.next()...)
	}
	s.Batches = s.Batches[:batches]
	return s.Relabel(RandomOrder(r, n))
}

// RandomOrder returns a uniformly random order.
func RandomOrder(r *rand.Rand, n int) spec.Order {
	vertices := make([]spec.Vertex, n)
	for i, v := range r.Perm(n) {
		vertices[i] = spec.Vertex(v)
	}
	return orderOf(vertices)
}

// Uniform returns m edges drawn independently, so some may repeat.
func Uniform(r *rand.Rand, n, m int) []spec.Edge {
	edges := make([]spec.Edge, m)
	for i := range edges {
		edges[i] = UniformEdge(r, n)
	}
	return edges
}

// UniformEdge returns an edge on n ≥ 2 vertices, each equally likely.
func UniformEdge(r *rand.Rand, n int) spec.Edge {
	u := r.IntN(n)
	return edge(u, (u+1+r.IntN(n-1))%n)
}

// RMAT returns m edges of [RMATEdge], so some may repeat.
func RMAT(r *rand.Rand, scale, m int) []spec.Edge {
	edges := make([]spec.Edge, m)
	for i := range edges {
		edges[i] = RMATEdge(r, scale)
	}
	return edges
}

// RMATEdge returns an edge on 2^scale vertices from the recursive matrix model
// with quadrant probabilities .57, .19, .19 and .05, which gives power-law degrees.
func RMATEdge(r *rand.Rand, scale int) spec.Edge {
	for {
		u, v := 0, 0
		for range scale {
			u *= 2
			v *= 2
			p := r.IntN(100)
			switch {
			case p >= 95:
				u++
				v++
			case p >= 76:
				u++
			case p >= 57:
				v++
			}
		}
		if u != v {
			return edge(u, v)
		}
	}
}

func shuffled(r *rand.Rand, n int, edges []spec.Edge) []spec.Edge {
	return Scenario{Order: spec.NaturalOrder(n), Edges: edges}.Relabel(RandomOrder(r, n)).Edges
}
