package core

import (
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// Policy implements [spec.Observable].
func (e *Engine) Policy() spec.Policy { return e.policy }

// Observe implements [spec.Observable].
func (e *Engine) Observe(observer func(spec.Stage)) { e.observer = observer }

// View implements [spec.Observable].
func (e *Engine) View() spec.View { return view{e} }

func (e *Engine) report(kind spec.StageKind, taken []id) {
	if e.observer != nil {
		e.observer(spec.Stage{
			Kind:    kind,
			Taken:   e.vertices(taken, &e.named[0]),
			Retimed: e.vertices(e.retimed.Items, &e.named[1]),
		})
	}
}

func (e *Engine) vertices(ids []id, list *parallel.List[spec.Vertex]) []spec.Vertex {
	return parallel.Gather(e.pool, parallel.Cheap, ids, &e.numbering, (*numbering).appendVertices, list.Reset())
}

func (n *numbering) appendVertices(ids []id, vertices []spec.Vertex) []spec.Vertex {
	for _, r := range ids {
		vertices = append(vertices, n.vertex(r))
	}
	return vertices
}

type view struct{ *Engine }

// Work is the latest batch's, in the specification's units. It leaves out the moves of hubs'
// arcs, of which there are at most two for each neighbour visited.
func (w view) Work() int {
	const perEdge, perEntry = 3, 2
	return perEdge*w.listed + w.counters.Neighbours + perEntry*w.counters.Processed
}

func (w view) Announced(v spec.Vertex) bool { return w.announced[w.id(v)] }

func (w view) Queued(v spec.Vertex, sign spec.Sign) bool {
	return w.queue.entries[sign].Has(w.id(v))
}

func (w view) Holds(v, neighbour spec.Vertex, place spec.Place) bool {
	a := w.arc(spec.Edge{U: v, V: neighbour})
	return place == w.times.Place(a) && w.store.Has(a)
}

func (w view) Stored(v spec.Vertex) int { return len(w.store.Neighbours(w.id(v))) }
