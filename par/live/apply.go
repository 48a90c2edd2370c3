package live

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/spec"
)

// scratch is what a batch gathers. It is empty between batches.
type scratch struct {
	inserted, deleted []arc // for the engine
	touched           []id  // whose eliminator or presence may have changed
	names             []string
	found             []id
	changes           []change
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
	g.inserted = appendEdges(g.inserted, ids[insert:del])
	g.findAgain(names[del:], ids[del:])
	g.deleted = appendEdges(g.deleted, ids[del:])
	if g.isOutweighedBy(len(batch.Insert)) {
		g.rebuild()
		g.touchAll()
	}
	items := len(names) + len(g.deleted)
	g.flush()
	items += len(g.touched)
	delta := g.settle()
	clear(names) // they are the caller's
	g.reclaim(items)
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
		if v == nobody || g.vertices[v].removed {
			continue
		}
		g.vertices[v].removed = true
		g.touch(v)
		for _, w := range g.engine.Neighbours(v) {
			g.deleted = append(g.deleted, adjacency.NewArc(v, w))
		}
	}
}

// admit adds the names that were not found, and fills in their ids. It reports whether
// it has brought back any vertex that the batch removed.
func (g *Graph) admit(names []string, ids []id) (revived bool) {
	newest := nobody // a new vertex mostly comes with several edges
	for i, name := range names {
		if ids[i] == nobody {
			if newest == nobody || g.vertices[newest].name != name {
				newest = g.findOrCreate(name)
			}
			ids[i] = newest
		}
		if g.vertices[ids[i]].removed {
			g.vertices[ids[i]].removed = false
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
	g.engine.SetKey(v, g.keyOf(v))
	g.index.add(name, v, g.population())
	g.touch(v)
	return v
}

// appendEdges appends the edge between each two ids, unless either is nobody.
func appendEdges(edges []arc, ends []id) []arc {
	for pair := range slices.Chunk(ends, 2) {
		if pair[0] != nobody && pair[1] != nobody {
			edges = append(edges, adjacency.NewArc(pair[0], pair[1]))
		}
	}
	return edges
}

// isOutweighedBy reports whether building anew is the quicker way to insert so many edges.
func (g *Graph) isOutweighedBy(insertions int) bool {
	return insertions > g.population() && insertions > g.engine.EdgeCount()
}

// flush gives the engine the gathered edits.
func (g *Graph) flush() {
	retimed := g.engine.Apply(g.inserted, g.deleted)
	g.inserted = g.inserted[:0]
	g.deleted = g.deleted[:0]
	var sum uint32
	for _, v := range retimed { // so that the cache misses overlap
		sum += g.vertices[v].eliminator
	}
	keepAlive(sum)
	for _, v := range retimed {
		g.touch(v)
	}
}

func (g *Graph) touch(v id) {
	if !g.vertices[v].isTouched {
		g.vertices[v].isTouched = true
		g.touched = append(g.touched, v)
	}
}

func (g *Graph) touchAll() {
	for v := 1; v < len(g.vertices); v++ {
		g.touch(id(v))
	}
}
