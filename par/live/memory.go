package live

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/core"
	"github.com/lfmis/lfmis/spec"
)

// Memory follows the graph: ids are added a quarter at a time, and memory is given back
// when most of it is held for what has gone.
const (
	minGrowth      = 8 // ids
	growthDivisor  = 4
	idleIDsFactor  = 3 // rebuild if there are this many ids for each vertex
	idleEdgeFactor = 4 // or if there were once this many edges for each that is left
)

// grow adds free ids.
func (g *Graph) grow() {
	old := len(g.vertices)
	size := old + max(minGrowth, old/growthDivisor)
	g.vertices = append(make([]vertex, 0, size), g.vertices...)[:size]
	g.engine.Grow(id(size - 1))
	for v := size - 1; v >= old; v-- {
		g.free = append(g.free, id(v))
	}
}

// reclaim gives back what memory it should, after a batch of that many items.
func (g *Graph) reclaim(items int) {
	edges := g.engine.EdgeCount()
	g.mostEdges = max(g.mostEdges, edges)
	idsAreIdle := len(g.vertices) > idleIDsFactor*g.population()+2*minGrowth
	edgesAreGone := g.mostEdges > idleEdgeFactor*edges+len(g.vertices)
	if idsAreIdle || edgesAreGone {
		g.rebuild()
	}
	scratchIsIdle := g.idle.IsIdleAfter(items, g.population()+edges)
	if scratchIsIdle {
		g.scratch = scratch{}
	}
}

// rebuild numbers the vertices afresh, in order and without gaps, and builds an engine
// with the old one's edges and the gathered insertions. It keeps the gathered deletions,
// and leaves no vertex touched.
func (g *Graph) rebuild() {
	renumbered, keys := g.renumber()
	edges := make([]spec.Edge, 0, len(g.inserted)+g.engine.EdgeCount())
	appendEdge := func(a arc) {
		edges = append(edges, spec.Edge{U: spec.Vertex(renumbered[a.Owner()] - 1), V: spec.Vertex(renumbered[a.Neighbour()] - 1)})
	}
	for _, a := range g.inserted {
		appendEdge(a)
	}
	for a := range g.engine.Edges {
		appendEdge(a)
	}
	for i, a := range g.deleted {
		g.deleted[i] = adjacency.NewArc(renumbered[a.Owner()], renumbered[a.Neighbour()])
	}
	g.scratch = scratch{deleted: g.deleted}
	g.engine = nil
	g.build(keys, edges)
}

// renumber returns each old id's new one, and the keys of the new ones.
func (g *Graph) renumber() (renumbered []id, keys []uint32) {
	inOrder := make([]keyed, 0, g.population())
	for _, e := range g.index.entries {
		if e.ID != nobody {
			inOrder = append(inOrder, keyed{g.engine.Key(e.ID), e.ID})
		}
	}
	slices.SortFunc(inOrder, g.compare)

	renumbered = make([]id, len(g.vertices))
	for i, k := range inOrder {
		renumbered[k.id] = id(i + 1)
	}
	vertices := make([]vertex, 1+len(inOrder))
	keys = make([]uint32, len(inOrder))
	for i, k := range inOrder {
		old := g.vertices[k.id]
		vertices[i+1] = vertex{name: old.name, eliminator: renumbered[old.eliminator], removed: old.removed}
		keys[i] = k.key
	}
	index := newIndex(g.prefix, len(inOrder))
	for _, e := range g.index.entries {
		if e.ID != nobody {
			index.entries.Add(entry{Hash: e.Hash, ID: renumbered[e.ID]}, len(inOrder))
		}
	}
	g.vertices = vertices
	g.index = index
	g.free = nil
	return renumbered, keys
}

// build needs the ids to be in order. The edges give each id less one.
func (g *Graph) build(keys []uint32, edges []spec.Edge) {
	g.engine = core.NewKeyed(g.config, keys, g.breakTie, edges)
	g.mostEdges = g.engine.EdgeCount()
}
