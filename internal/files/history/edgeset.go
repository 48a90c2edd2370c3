package history

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/spec"
)

// An edgeSet is the latest snapshot and what streams have changed since, so that
// a large graph is never copied into a map. Edges have U ≤ V.
type edgeSet struct {
	snapshot []spec.Edge        // ascending
	changed  map[spec.Edge]bool // whose presence differs from the snapshot's
	size     int
	rows     []row // of the open batch
}

type row struct {
	edge    spec.Edge
	present bool
}

func (s *edgeSet) reset(snapshot []spec.Edge) {
	s.snapshot = snapshot
	s.size = len(snapshot)
	clear(s.changed)
}

// set adds a row to the open batch, unless it is a self-loop.
func (s *edgeSet) set(e spec.Edge, present bool) {
	if e.U != e.V {
		s.rows = append(s.rows, row{e, present})
	}
}

// endBatch applies each edge's last row, and returns what that changed.
func (s *edgeSet) endBatch() (batch spec.Batch) {
	slices.SortStableFunc(s.rows, func(a, b row) int { return graphfile.Compare(a.edge, b.edge) })
	for i, r := range s.rows {
		isOverruled := i+1 < len(s.rows) && s.rows[i+1].edge == r.edge
		if isOverruled {
			continue
		}
		_, inSnapshot := slices.BinarySearchFunc(s.snapshot, r.edge, graphfile.Compare)
		wasPresent := inSnapshot != s.changed[r.edge]
		if wasPresent == r.present {
			continue
		}
		if r.present == inSnapshot {
			delete(s.changed, r.edge)
		} else {
			s.changed[r.edge] = true
		}
		if r.present {
			batch.Insert = append(batch.Insert, r.edge)
		} else {
			batch.Delete = append(batch.Delete, r.edge)
		}
	}
	s.rows = s.rows[:0]
	s.size += len(batch.Insert) - len(batch.Delete)
	return batch
}

// list returns the edges, ascending. The caller must not change them.
func (s *edgeSet) list() []spec.Edge {
	if len(s.changed) == 0 {
		return s.snapshot
	}
	var toggled []spec.Edge
	for e := range s.changed {
		toggled = append(toggled, e)
	}
	either := difference(s.snapshot, graphfile.Distinct(toggled))
	return graphfile.Distinct(append(either.Insert, either.Delete...))
}

// difference returns the batch that turns one ascending list into another.
func difference(from, to []spec.Edge) (batch spec.Batch) {
	for len(from) > 0 || len(to) > 0 {
		switch {
		case len(to) == 0 || len(from) > 0 && graphfile.Compare(from[0], to[0]) < 0:
			batch.Delete = append(batch.Delete, from[0])
			from = from[1:]
		case len(from) == 0 || from[0] != to[0]:
			batch.Insert = append(batch.Insert, to[0])
			to = to[1:]
		default:
			from = from[1:]
			to = to[1:]
		}
	}
	return batch
}
