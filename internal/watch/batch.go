package watch

import (
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/par/live"
)

// netting turns rows, which take effect in their order, into a batch, which takes
// effect in that of its fields.
type netting struct {
	batch    live.Batch
	removed  map[string]bool    // by a later row
	inserted map[live.Edge]bool // by a later row
}

func undirected(u, v string) live.Edge { return live.Edge{U: min(u, v), V: max(u, v)} }

// net goes from the last row to the first, and drops what a later row undoes. The
// batch is valid until the next call.
func (n *netting) net(rows []row) live.Batch {
	if n.removed == nil {
		n.removed = map[string]bool{}
		n.inserted = map[live.Edge]bool{}
	}
	clear(n.removed)
	clear(n.inserted)
	b := live.Batch{
		Remove: n.batch.Remove[:0],
		Add:    n.batch.Add[:0],
		Insert: n.batch.Insert[:0],
		Delete: n.batch.Delete[:0],
	}
	firstDeletion := slices.IndexFunc(rows, func(r row) bool { return r.op == updates.Delete })
	for i := len(rows) - 1; i >= 0; i-- {
		r := &rows[i]
		goneU, goneV := n.removed[r.u], n.removed[r.v]
		isEdge := !goneU && !goneV && r.u != r.v
		switch {
		case r.op == updates.Remove:
			n.removed[r.u] = true
			b.Remove = append(b.Remove, r.u)
		case r.op == updates.Delete:
			if isEdge && !n.inserted[undirected(r.u, r.v)] {
				b.Delete = append(b.Delete, live.Edge{U: r.u, V: r.v})
			}
		case isEdge:
			b.Insert = append(b.Insert, live.Edge{U: r.u, V: r.v})
			if firstDeletion >= 0 && i > firstDeletion {
				n.inserted[undirected(r.u, r.v)] = true
			}
		case !goneU:
			b.Add = append(b.Add, r.u)
		case !goneV:
			b.Add = append(b.Add, r.v)
		}
	}
	n.batch = b
	return b
}

// excess returns the limit that the batch would take the graph past, if any. It
// counts exactly only where the batch's length leaves that open.
func (w *Watcher) excess(b live.Batch) error {
	vertices, edges := w.graph.Counts()
	mostVertices := vertices + len(b.Add) + 2*len(b.Insert)
	mostEdges := edges + len(b.Insert)
	if mostVertices > w.MaxVertices && vertices+w.moreVertices(b) > w.MaxVertices {
		return fmt.Errorf("there would be more vertices than the limit of %d; raise it with --max-vertices", w.MaxVertices)
	}
	if mostEdges > w.MaxEdges && edges+w.moreEdges(b) > w.MaxEdges {
		return fmt.Errorf("there would be more edges than the limit of %d; raise it with --max-edges", w.MaxEdges)
	}
	return nil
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
