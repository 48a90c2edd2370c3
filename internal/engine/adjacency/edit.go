package adjacency

import (
	"math/bits"

	"github.com/lfmis/lfmis/internal/engine/parallel"
)

type edit uint8

const (
	insertion edit = iota
	deletion
	move
)

// Edit inserts and then deletes edges, at both ends. Each is given as either of its arcs.
func (s *Store) Edit(inserted, deleted []Arc) {
	if len(inserted)+len(deleted) <= len(s.backlog.edits) && s.pool.Grain(parallel.Dear) > 1 { // so few go best as one window, unless a test splits them
		for _, a := range inserted {
			s.InsertSoon(a)
		}
		for _, a := range deleted {
			s.DeleteSoon(a)
		}
		inserted, deleted = nil, nil
	}
	s.catchUp()
	s.editEdges(insertion, inserted)
	s.editEdges(deletion, deleted)
}

// Move re-files hubs' arcs for the next times. It reorders the list, which may have repeats.
func (s *Store) Move(arcs []Arc) {
	if len(arcs) > 0 {
		s.edit(move, arcs)
	}
}

type doubling struct{ edges, arcs []Arc }

func (s *Store) editEdges(e edit, edges []Arc) {
	if len(edges) == 0 {
		return
	}
	s.edits = parallel.Resize(s.edits, 2*len(edges))
	parallel.For(s.pool, parallel.Free, len(edges), doubling{edges, s.edits}, func(d doubling, start, end int) {
		for i := start; i < end; i++ {
			a := d.edges[i]
			d.arcs[2*i], d.arcs[2*i+1] = a, a.Reversed()
		}
	})
	s.edit(e, s.edits)
}

// edit groups many arcs by owner, and gives each group to one task, so that no write needs a lock.
func (s *Store) edit(e edit, arcs []Arc) {
	if !s.pool.Forks(parallel.Cheap, len(arcs)) {
		s.pool.Charge(len(arcs))
		editor{s, e}.inTurn(arcs)
		return
	}
	owner := parallel.Key{Low: 32, High: 32 + bits.Len(uint(len(s.annexes)))}
	// Crowds are taken one after another, so there are at most two for each worker.
	crowd := max(s.pool.Grain(parallel.Free), s.pool.Workers()/2, len(arcs)/(2*s.pool.Workers()))
	s.spare = parallel.Resize(s.spare, len(arcs))
	group := func(arcs, spare []Arc, key parallel.Key) (crowds [][]Arc) {
		return parallel.EachRun(s.pool, parallel.Sort(s.pool, arcs, spare, key), key, crowd, editor{s, e}.inTurn)
	}
	for _, arcs := range group(arcs, s.spare, s.pool.KeyFor(len(arcs), owner)) {
		for _, arcs := range group(arcs, make([]Arc, len(arcs)), owner) {
			s.editCrowd(e, arcs)
		}
	}
}

type editor struct {
	*Store
	edit edit
}

func (e editor) inTurn(arcs []Arc) {
	stored := 0
	for a := range e.arcsAhead(arcs, e.edit == move) {
		stored += e.editOne(e.edit, a)
	}
	if stored != 0 {
		e.arcs.Add(int64(stored))
	}
}

// editOne returns the change in the number of arcs.
func (s *Store) editOne(e edit, a Arc) int {
	switch {
	case e == insertion && s.insert(a):
		return 1
	case e == deletion && s.delete(a):
		return -1
	case e == move:
		s.move(a)
	}
	return 0
}
