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

func newPresence(files []graphfile.File) presence {
	p := presence{map[spec.Vertex][]spec.Edge{}, map[spec.Vertex]bool{}, map[spec.Vertex]bool{}}
	for _, file := range files {
		for _, v := range file.Late {
			p.absent[v] = true
			p.edgesOf[v] = nil
		}
		for row, op := range file.Ops {
			if op == updates.Remove {
				p.edgesOf[file.Edges[row].U] = nil
			}
		}
	}
	return p
}

// link makes the edge's ends present.
func (p presence) link(e spec.Edge) {
	for _, v := range [...]spec.Vertex{e.U, e.V} {
		if edges, followed := p.edgesOf[v]; followed {
			p.edgesOf[v] = append(edges, e)
			p.add(v)
		}
	}
}

func (p presence) add(v spec.Vertex) {
	if p.absent[v] {
		delete(p.absent, v)
		p.toggle(v)
	}
}

// remove makes the vertex absent, and returns the edges to delete.
func (p presence) remove(v spec.Vertex) []spec.Edge {
	edges := p.edgesOf[v]
	p.edgesOf[v] = nil
	if !p.absent[v] {
		p.absent[v] = true
		p.toggle(v)
	}
	return edges
}

func (p presence) toggle(v spec.Vertex) {
	if p.toggled[v] {
		delete(p.toggled, v)
	} else {
		p.toggled[v] = true
	}
}

func (p *presence) endBatch() (t Turnover) {
	for _, v := range slices.Sorted(maps.Keys(p.toggled)) {
		if p.absent[v] {
			t.Removed = append(t.Removed, v)
		} else {
			t.Added = append(t.Added, v)
		}
	}
	p.toggled = map[spec.Vertex]bool{}
	return t
}
