package core

import (
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// members is the set as of the last finished batch. It goes by vertex and not by
// id, so that the Delta comes out ascending.
type members struct {
	all     *parallel.BitSet[spec.Vertex]
	changed *parallel.BitSet[spec.Vertex] // empty between batches; it serves to sort
	size    int
}

// updateMembers returns the net change. Whoever joined or left had a live entry.
func (e *Engine) updateMembers() (delta spec.Delta) {
	if len(e.live.Items) == 0 {
		return delta
	}
	change := func(mark bool) []spec.Vertex {
		withMark := selector{e.times, &e.numbering, mark}
		vertices := parallel.Gather(e.pool, parallel.Cheap, e.live.Items, withMark, selector.vertices, e.named[0].Reset())
		changed := e.members.all.Set(e.pool, vertices, mark)
		e.members.changed.Set(e.pool, changed, true)
		ascending := e.members.changed.Drain(e.pool, spec.Vertex(e.count))
		return parallel.Clone(e.pool, ascending)
	}
	delta = spec.Delta{Joined: change(true), Left: change(false)}
	e.members.size += len(delta.Joined) - len(delta.Left)
	e.live.Reset()
	return delta
}

// A selector picks the vertices with one kind of mark.
type selector struct {
	*times
	*numbering
	mark bool
}

func (s selector) vertices(ids []id, picked []spec.Vertex) []spec.Vertex {
	for _, r := range ids {
		if s.Marked(r) == s.mark {
			picked = append(picked, s.vertex(r))
		}
	}
	return picked
}
