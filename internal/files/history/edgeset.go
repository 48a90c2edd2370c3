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
}

func (s *edgeSet) reset(snapshot []spec.Edge) {
	s.snapshot = snapshot
	s.size = len(snapshot)
	clear(s.changed)
}

// apply deletes the edges of removed vertices, inserts, and then deletes. It reorders the
// lists, and returns what really changed.
func (s *edgeSet) apply(ofRemoved, inserted, deleted []spec.Edge) (batch spec.Batch) {
	inserted = graphfile.Distinct(inserted)
	notRestored := difference(graphfile.Distinct(ofRemoved), inserted).Delete
	deleted = graphfile.Distinct(append(notRestored, deleted...))
	for _, e := range difference(inserted, deleted).Delete {
		if !s.has(e) {
			batch.Insert = append(batch.Insert, e)
		}
	}
	for _, e := range deleted {
		if s.has(e) {
			batch.Delete = append(batch.Delete, e)
		}
	}
	s.toggle(batch.Insert)
	s.toggle(batch.Delete)
	s.size += len(batch.Insert) - len(batch.Delete)
	return batch
}

func (s *edgeSet) has(e spec.Edge) bool {
	_, inSnapshot := slices.BinarySearchFunc(s.snapshot, e, graphfile.Compare)
	return inSnapshot != s.changed[e]
}

func (s *edgeSet) toggle(edges []spec.Edge) {
	for _, e := range edges {
		if s.changed[e] {
			delete(s.changed, e)
		} else {
			s.changed[e] = true
		}
	}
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
