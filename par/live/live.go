// Package live keeps the LFMIS of a graph whose vertices have names, and come and
// go. It is a thin layer over the engine of package par, and the one that most programs want.
//
// The order is by the SHA-256 of "SEED:NAME", so the set and the eliminators
// depend on the seed and the graph as it stands, and never on its history. They
// are those of `lfmis run --seed SEED`. Each member, with the vertices that it
// eliminates, is a cluster of the Pivot algorithm for correlation clustering.
//
// An edge costs two name look-ups and an update of par, and a vertex costs as much as its
// edges. No bound on the work of an update is proved for this package, whose bags go by
// digests and not by ranks; it is measured in docs/performance.md. One who knows the seed can
// make a batch cost O(n + m) or more, though never make an answer wrong. Keep the seed secret
// where that matters.
//
// The engine compares vertices by their digests, so a new one takes its place in the
// order without moving any other. A batch pauses to copy some arrays when the graph has
// grown by a quarter, and to rebuild the engine when it has shrunk to a third.
package live

import (
	"iter"
	"strconv"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/core"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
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
	prefix string // of each hashed text
	config tuning.Config

	index    index
	vertices []vertex // by id, the free ones included
	free     []id     // the next to be used is last
	size     int

	engine    *core.Keyed
	mostEdges int // since the engine was built

	scratch
	idle parallel.IdleWatch
}

// An id names a vertex for as long as it is present, unless the engine is rebuilt. To
// the engine a free id is a lone vertex, which affects no other.
type id = adjacency.ID

// nobody is the id of no vertex.
const nobody = adjacency.None

// An arc is an edge between two ids.
type arc = adjacency.Arc

type vertex struct {
	name       string
	eliminator id // as of the last batch; nobody if the vertex is new, or the id is free

	// In the open batch: it is listed as touched; it was removed, and not added since.
	isTouched, removed bool
}

// New returns an empty graph. The error is that of an invalid option. The policy is
// always [spec.All]: the others cut the order by ranks, which a changing set of
// vertices does not have.
func New(seed uint64, options ...par.Option) (*Graph, error) {
	config, err := tuning.Configure(options)
	if err != nil {
		return nil, err
	}
	g := &Graph{prefix: strconv.FormatUint(seed, 10) + ":", config: config, vertices: make([]vertex, 1)}
	g.index = newIndex(g.prefix, 0)
	g.build(nil, nil)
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
		for _, w := range g.engine.Neighbours(v) {
			if !yield(g.vertices[w].name) {
				return
			}
		}
	}
}

// Adjacent reports whether there is an edge between u and v, in O(1) expected time.
func (g *Graph) Adjacent(u, v string) bool {
	a, b := g.find(u), g.find(v)
	return a != nobody && b != nobody && g.engine.Adjacent(a, b)
}

// Edges yields each edge once, with U < V, in no promised order.
func (g *Graph) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		some := make([]arc, 0, readAhead)
		for e := range g.engine.Edges {
			some = append(some, e)
			if len(some) < readAhead {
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
func (g *Graph) yieldNamed(edges []arc, yield func(Edge) bool) bool {
	var named [readAhead]Edge
	for i, e := range edges {
		named[i] = Edge{g.vertices[e.Owner()].name, g.vertices[e.Neighbour()].name}
	}
	var sum uint32
	for _, e := range named[:len(edges)] {
		sum += firstByte(e.V)
	}
	keepAlive(sum)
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
