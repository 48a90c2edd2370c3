package history

import (
	"maps"
	"slices"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// presence follows the vertices that some row adds or removes, and no others.
type presence struct {
	edgesOf map[spec.Vertex][]spec.Edge // all that each has, and perhaps some that it had
	absent  map[spec.Vertex]bool
	toggled map[spec.Vertex]bool // in the open batch
}

func newPresence(files []graphfile.File) (late []spec.Vertex, p presence) {
	p = presence{map[spec.Vertex][]spec.Edge{}, map[spec.Vertex]bool{}, map[spec.Vertex]bool{}}
	for _, file := range files {
		for _, v := range file.Late {
			late, p.absent[v], p.edgesOf[v] = append(late, v), true, nil
		}
		for row, op := range file.Ops {
			if op == updates.Remove {
				p.edgesOf[file.Edges[row].U] = nil
			}
		}
	}
	return late, p
}

// link makes the edge's ends present.
func (p presence) link(e spec.Edge) {
	for _, v := range [...]spec.Vertex{e.U, e.V} {
		if edges, followed := p.edgesOf[v]; followed {
			if p.edgesOf[v] = append(edges, e); p.absent[v] {
				delete(p.absent, v)
				p.toggle(v)
			}
		}
	}
}

// remove makes the vertex absent, and returns the edges to delete.
func (p presence) remove(v spec.Vertex) []spec.Edge {
	edges := p.edgesOf[v]
	if p.edgesOf[v] = nil; !p.absent[v] {
		p.absent[v] = true
		p.toggle(v)
	}
	return edges
}

func (p presence) toggle(v spec.Vertex) {
	if p.toggled[v] = !p.toggled[v]; !p.toggled[v] {
		delete(p.toggled, v)
	}
}

func (p *presence) endBatch() (toggled []spec.Vertex) {
	if len(p.toggled) > 0 {
		toggled, p.toggled = slices.Sorted(maps.Keys(p.toggled)), map[spec.Vertex]bool{}
	}
	return toggled
}
