package live

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/spec"
)

// scratch is what a batch gathers. It is empty between batches.
type scratch struct {
	edits    spec.Batch    // for the engine
	suspects []id          // whose eliminator or presence may have changed
	retimed  []spec.Vertex // more of them
	names    []string
	found    []id
	changes  []change
	sortKeys []uint64
}

// Apply applies a batch. If it holds a self-loop the error wraps
// [spec.ErrSelfLoop], and the graph is as before.
func (g *Graph) Apply(batch Batch) (Delta, error) {
	if err := validate(batch, g.population()); err != nil {
		return Delta{}, err
	}
	// Where each of the batch's lists begins, among all its names.
	add := len(batch.Remove)
	insert := add + len(batch.Add)
	del := insert + 2*len(batch.Insert)

	names := g.namesIn(batch)
	ids := g.findAll(names)
	g.remove(ids[:add])
	revivedSome := g.admit(names[add:del], ids[add:del])
	if revivedSome {
		g.flush() // its old edges must go first, since new ones may be the same
	}
	g.edits.Insert = appendEdges(g.edits.Insert, ids[insert:del])
	g.findAgain(names[del:], ids[del:])
	g.edits.Delete = appendEdges(g.edits.Delete, ids[del:])
	if g.isOutweighedBy(len(batch.Insert)) {
		g.rebuild()
		g.suspectAll()
	}
	g.flush()
	delta := g.settle()
	clear(names) // they are the caller's
	g.reclaim()
	return delta, nil
}

// maxVertices keeps the ids within the engine's 32 bits.
const maxVertices = 1 << 28

func validate(batch Batch, vertices int) error {
	for _, edges := range [...][]Edge{batch.Insert, batch.Delete} {
		for _, e := range edges {
			if e.U == e.V {
				return fmt.Errorf("%w at %q", spec.ErrSelfLoop, e.U)
			}
		}
	}
	if vertices+len(batch.Add)+2*len(batch.Insert) > maxVertices {
		return fmt.Errorf("%w: the batch could take the graph past %d vertices", spec.ErrVertexRange, maxVertices)
	}
	return nil
}

// namesIn lists every name of the batch, in the order of its fields. One search for
// them all waits for memory no longer than one for each list would.
func (g *Graph) namesIn(batch Batch) []string {
	g.names = append(g.names[:0], batch.Remove...)
	g.names = append(g.names, batch.Add...)
	for _, e := range batch.Insert {
		g.names = append(g.names, e.U, e.V)
	}
	for _, e := range batch.Delete {
		g.names = append(g.names, e.U, e.V)
	}
	return g.names
}

// remove cuts the vertices' edges. They keep their ids until the batch ends, in case
// it adds them again.
func (g *Graph) remove(ids []id) {
	for _, v := range ids {
		if v == nobody || g.vertices[v].doomed {
			continue
		}
		g.vertices[v].doomed = true
		g.suspect(v)
		for w := range g.engine.Neighbours(v.inEngine()) {
			g.edits.Delete = append(g.edits.Delete, spec.Edge{U: v.inEngine(), V: w})
		}
	}
}

// admit adds the names that were not found, and fills in their ids. It reports whether
// it has brought back any vertex that the batch removed.
func (g *Graph) admit(names []string, ids []id) (revived bool) {
	for i, name := range names {
		if ids[i] == nobody {
			ids[i] = g.findOrCreate(name)
		}
		if g.vertices[ids[i]].doomed {
			g.vertices[ids[i]].doomed = false
			revived = true
		}
	}
	return revived
}

// findAgain fills in the ids of the names that the batch itself has added.
func (g *Graph) findAgain(names []string, ids []id) {
	for i, name := range names {
		if ids[i] == nobody {
			ids[i] = g.find(name)
		}
	}
}

func (g *Graph) findOrCreate(name string) id {
	known := g.find(name)
	if known != nobody { // it came earlier in the same batch
		return known
	}
	if len(g.free) == 0 {
		g.grow()
	}
	v := g.free[len(g.free)-1]
	g.free = g.free[:len(g.free)-1]
	g.vertices[v] = vertex{name: strings.Clone(name)} // it may be a part of a long text
	g.keys.ByRank[v] = g.keyOf(v)
	g.index.add(name, v, g.population())
	g.suspect(v)
	return v
}

// appendEdges appends the edge between each two ids, unless either is nobody.
func appendEdges(edges []spec.Edge, ends []id) []spec.Edge {
	for pair := range slices.Chunk(ends, 2) {
		if pair[0] != nobody && pair[1] != nobody {
			edges = append(edges, edgeOf(pair[0], pair[1]))
		}
	}
	return edges
}

// isOutweighedBy reports whether building anew is the quicker way to insert so many edges.
func (g *Graph) isOutweighedBy(insertions int) bool {
	return insertions > g.population() && insertions > g.engine.EdgeCount()
}

// flush gives the engine the gathered edits, and with them any new ids.
func (g *Graph) flush() {
	_, _ = g.engine.Apply(g.edits) // distinct names have distinct ids
	g.edits = spec.Batch{Insert: g.edits.Insert[:0], Delete: g.edits.Delete[:0]}
}

func (g *Graph) observe(stage spec.Stage) { g.retimed = append(g.retimed, stage.Retimed...) }

func (g *Graph) suspect(v id) {
	if !g.vertices[v].noted {
		g.vertices[v].noted = true
		g.suspects = append(g.suspects, v)
	}
}

func (g *Graph) suspectAll() {
	for v := 1; v < len(g.vertices); v++ {
		g.suspect(id(v))
	}
}
