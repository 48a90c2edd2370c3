package live

import (
	"slices"

	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

// Memory follows the graph: room is added a quarter at a time, and is given back
// when most of it is held for what has gone.
const (
	minRoom        = 8 // ids
	growthDivisor  = 4
	idleIDsFactor  = 3       // rebuild if there are this many ids for each vertex
	idleEdgeFactor = 4       // or if there were once this many edges for each that is left
	maxScratch     = 1 << 18 // items in a list that is kept for the next batch
)

// grow adds free ids. The engine makes room for them in its next batch.
func (g *Graph) grow() {
	old := len(g.vertices)
	size := old + max(minRoom, old/growthDivisor)
	g.vertices = extended(g.vertices, size)
	g.keys.ByRank = extended(g.keys.ByRank, size)
	for v := size - 1; v >= old; v-- {
		g.free = append(g.free, id(v))
	}
}

// extended leaves no room beyond the length, as append would.
func extended[T any](items []T, length int) []T {
	longer := make([]T, length)
	copy(longer, items)
	return longer
}

// reclaim gives back what memory it should, between batches.
func (g *Graph) reclaim() {
	edges := g.engine.EdgeCount()
	g.mostEdges = max(g.mostEdges, edges)
	idsAreIdle := len(g.vertices) > idleIDsFactor*g.population()+2*minRoom
	edgesAreGone := g.mostEdges > idleEdgeFactor*edges+len(g.vertices)
	if idsAreIdle || edgesAreGone {
		g.rebuild()
	}
	if idsAreIdle || max(cap(g.names), cap(g.found), cap(g.suspects)) > maxScratch {
		g.scratch = scratch{}
	}
}

// rebuild numbers the vertices afresh, in order and without gaps, and builds an engine
// with the old one's edges and the gathered insertions. It keeps the gathered deletions,
// and leaves no vertex a suspect.
func (g *Graph) rebuild() {
	edges := slices.Grow(g.edits.Insert, g.engine.EdgeCount())
	edges = slices.AppendSeq(edges, g.engineEdges)
	g.engine = nil
	g.scratch = scratch{edits: spec.Batch{Delete: g.edits.Delete}}
	renumbered := g.renumber()
	for _, list := range [...][]spec.Edge{edges, g.edits.Delete} {
		for i, e := range list {
			list[i] = edgeOf(renumbered[idOf(e.U)], renumbered[idOf(e.V)])
		}
	}
	g.build(edges)
}

// renumber returns each old id's new one.
func (g *Graph) renumber() []id {
	inOrder := make([]keyed, 0, g.population())
	for _, e := range g.index.entries {
		if e.id != nobody {
			inOrder = append(inOrder, keyed{g.keys.ByRank[e.id], e.id})
		}
	}
	slices.SortFunc(inOrder, g.compare)

	renumbered := make([]id, len(g.vertices))
	for i, k := range inOrder {
		renumbered[k.id] = id(i + 1)
	}
	vertices := make([]vertex, 1+len(inOrder))
	keys := make([]uint32, 1+len(inOrder))
	for i, k := range inOrder {
		old := g.vertices[k.id]
		vertices[i+1] = vertex{name: old.name, eliminator: renumbered[old.eliminator], doomed: old.doomed}
		keys[i+1] = k.key
	}
	index := newIndex(g.prefix, len(inOrder))
	for _, e := range g.index.entries {
		if e.id != nobody {
			index.enter(entry{e.hash, renumbered[e.id]})
		}
	}
	g.vertices = vertices
	g.keys.ByRank = keys
	g.index = index
	g.free = nil
	return renumbered
}

// build needs the ids to be in order.
func (g *Graph) build(edges []spec.Edge) {
	g.engine, _ = par.New(spec.NaturalOrder(len(g.vertices)-1), edges, g.options...) // New has tried the options
	g.engine.Observe(g.observe)
	g.mostEdges = g.engine.EdgeCount()
}
