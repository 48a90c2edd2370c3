// Package live keeps the LFMIS of a graph whose vertices have names, and come and
// go. It is a thin layer over package par, and the one that most programs want.
//
// The order is by the SHA-256 of "SEED:NAME", so the set and the eliminators
// depend on the seed and the graph as it stands, and never on its history. They
// are those of `lfmis run --seed SEED`. Each member, with the vertices that it
// eliminates, is a cluster of the Pivot algorithm for correlation clustering.
//
// An edge costs two name look-ups and an update of par, and a vertex costs in
// proportion to its edges. That holds in expectation for names and updates chosen
// without knowledge of the seed. One who knows it can make a batch cost O(n + m) or
// more, though never make an answer wrong; keep the seed secret where that matters.
//
// The engine compares vertices by their digests, so a new one takes its place in the
// order without moving any other. A batch pauses to copy some arrays when the graph has
// grown by a quarter, and to rebuild the engine when it has shrunk to a third.
package live

import (
	"iter"
	"slices"
	"strconv"

	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

// An Edge is undirected: either way round is the same edge.
type Edge struct{ U, V string }

// A Batch takes effect in the order of its fields. Repeats, and removing or
// deleting what is absent, are harmless.
type Batch struct {
	Remove []string // vertices, with their edges
	Add    []string
	Insert []Edge // adds any end that is new
	Delete []Edge // adds no vertex
}

// A Delta is the net change that a batch made. Its lists ascend by bytes, and are
// the caller's to keep.
type Delta struct {
	Joined, Left []string // a new vertex can join, and a removed one leaves
	Moved        []string // present vertices whose eliminator changed, the new ones among them
}

// A Graph is a changing graph and its LFMIS. Queries may run concurrently with each
// other, but not with Apply; nor may Apply be called from within an iteration.
type Graph struct {
	prefix  string // of each hashed text
	options []par.Option

	index    index
	vertices []vertex    // by id; with the keys, it has room for more than are present
	keys     tuning.Keys // by id
	free     []id        // the next to be used is last
	size     int

	engine    *par.Engine
	mostEdges int // since the engine was built

	scratch
}

// An id names a vertex for as long as it is present, unless the engine is rebuilt. To
// the engine a free id is a lone vertex, which affects no other.
type id uint32

// nobody is the id of no vertex.
const nobody id = 0

func idOf(v spec.Vertex) id { return id(v + 1) }

func (v id) inEngine() spec.Vertex { return spec.Vertex(v - 1) }

func edgeOf(u, v id) spec.Edge { return spec.Edge{U: u.inEngine(), V: v.inEngine()} }

type vertex struct {
	name       string
	eliminator id // as of the last batch; nobody if the vertex is new, or the id is free

	// In the open batch: it is among the suspects; it was removed, and not added since.
	noted, doomed bool
}

// New returns an empty graph. The error is that of an invalid option. The policy is
// always [spec.All]: the others cut the order by ranks, which a changing set of
// vertices does not have.
func New(seed uint64, options ...par.Option) (*Graph, error) {
	if _, err := par.New(spec.Order{}, nil, options...); err != nil {
		return nil, err
	}
	g := &Graph{prefix: strconv.FormatUint(seed, 10) + ":", vertices: make([]vertex, 1)}
	g.index = newIndex(g.prefix, 0)
	g.keys = tuning.Keys{ByRank: make([]uint32, 1), BreakTie: g.breakTie}
	g.options = append(slices.Clip(options), func(c *tuning.Config) { c.Keys = &g.keys })
	g.build(nil)
	return g, nil
}

// Contains reports whether the vertex is in the set.
func (g *Graph) Contains(name string) bool { return g.isMember(g.find(name)) }

func (g *Graph) isMember(v id) bool { return v != nobody && g.vertices[v].eliminator == v }

// Eliminator returns the earliest member among the vertex and its neighbours, or
// false if there is no such vertex.
func (g *Graph) Eliminator(name string) (string, bool) {
	v := g.find(name)
	return g.vertices[g.vertices[v].eliminator].name, v != nobody
}

// Size returns the number of members.
func (g *Graph) Size() int { return g.size }

// Counts returns the numbers of vertices and edges.
func (g *Graph) Counts() (vertices, edges int) { return g.population(), g.engine.EdgeCount() }

func (g *Graph) population() int { return len(g.vertices) - 1 - len(g.free) }

// Members yields each member once, in no promised order, in O(n) time.
func (g *Graph) Members() iter.Seq[string] { return g.where(g.isMember) }

// Vertices yields each vertex once, in no promised order.
func (g *Graph) Vertices() iter.Seq[string] {
	return g.where(func(v id) bool { return g.vertices[v].eliminator != nobody })
}

func (g *Graph) where(wanted func(id) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for v := range g.vertices {
			if wanted(id(v)) && !yield(g.vertices[v].name) {
				return
			}
		}
	}
}

// Neighbours yields each neighbour once, in no promised order, and none if there
// is no such vertex.
func (g *Graph) Neighbours(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		v := g.find(name)
		if v == nobody {
			return
		}
		for w := range g.engine.Neighbours(v.inEngine()) {
			if !yield(g.vertices[idOf(w)].name) {
				return
			}
		}
	}
}

// Adjacent reports whether there is an edge between u and v, in O(1) expected time.
func (g *Graph) Adjacent(u, v string) bool {
	a, b := g.find(u), g.find(v)
	return a != nobody && b != nobody && g.engine.Adjacent(a.inEngine(), b.inEngine())
}

// Edges yields each edge once, with U < V, in no promised order.
func (g *Graph) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		some := make([]spec.Edge, 0, window)
		for e := range g.engineEdges {
			some = append(some, e)
			if len(some) < window {
				continue
			}
			if !g.yieldNamed(some, yield) {
				return
			}
			some = some[:0]
		}
		g.yieldNamed(some, yield)
	}
}

// yieldNamed names a window of edges a step at a time, so that the cache misses
// overlap. It reports whether yield wants more.
func (g *Graph) yieldNamed(edges []spec.Edge, yield func(Edge) bool) bool {
	var named [window]Edge
	for i, e := range edges {
		named[i] = Edge{g.vertices[idOf(e.U)].name, g.vertices[idOf(e.V)].name}
	}
	var sum uint32
	for _, e := range named[:len(edges)] {
		sum += firstByte(e.V)
	}
	use(sum)
	for _, e := range named[:len(edges)] {
		if e.V < e.U {
			e.U, e.V = e.V, e.U
		}
		if !yield(e) {
			return false
		}
	}
	return true
}

// engineEdges yields each of the engine's edges once.
func (g *Graph) engineEdges(yield func(spec.Edge) bool) {
	for v := range g.vertices {
		if g.vertices[v].eliminator == nobody { // the engine may not have heard of it
			continue
		}
		u := id(v).inEngine()
		for w := range g.engine.Neighbours(u) {
			if w > u && !yield(spec.Edge{U: u, V: w}) {
				return
			}
		}
	}
}
