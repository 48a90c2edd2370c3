package watch

import (
	"cmp"

	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/par/live"
)

var undirected = updates.Undirected[string, live.Edge]

// excess returns the limit that the batch would take the graph past, if any. It
// counts exactly only where the batch's length leaves that open.
func (w *Watcher) excess(b live.Batch) error {
	vertices, edges := w.graph.Counts()
	if vertices+len(b.Add)+2*len(b.Insert) > w.MaxVertices {
		vertices += w.moreVertices(b)
	}
	if edges+len(b.Insert) > w.MaxEdges {
		edges += w.moreEdges(b)
	}
	return cmp.Or(w.CheckVertices("there would be more vertices", vertices), w.CheckEdges("there would be more edges", edges))
}

func (w *Watcher) has(v string) bool {
	_, present := w.graph.Eliminator(v)
	return present
}

func (w *Watcher) moreVertices(b live.Batch) int {
	after := map[string]bool{}
	for _, v := range b.Remove {
		after[v] = false
	}
	for _, v := range b.Add {
		after[v] = true
	}
	for _, e := range b.Insert {
		after[e.U] = true
		after[e.V] = true
	}
	return growth(after, w.has)
}

func (w *Watcher) moreEdges(b live.Batch) int {
	after := map[live.Edge]bool{}
	for _, u := range b.Remove {
		for v := range w.graph.Neighbours(u) {
			after[undirected(u, v)] = false
		}
	}
	for _, e := range b.Insert {
		after[undirected(e.U, e.V)] = true
	}
	for _, e := range b.Delete {
		after[undirected(e.U, e.V)] = false
	}
	return growth(after, func(e live.Edge) bool { return w.graph.Adjacent(e.U, e.V) })
}

func growth[T comparable](after map[T]bool, before func(T) bool) (count int) {
	for item, is := range after {
		was := before(item)
		if is && !was {
			count++
		} else if was && !is {
			count--
		}
	}
	return count
}
