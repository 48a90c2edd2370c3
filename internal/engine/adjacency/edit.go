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

type bothArcs struct{ edges, arcs []Arc }

func (s *Store) editEdges(e edit, edges []Arc) {
	if len(edges) == 0 {
		return
	}
	s.edits = parallel.Resize(s.edits, 2*len(edges))
	parallel.For(s.pool, parallel.Free, len(edges), bothArcs{edges, s.edits}, func(d bothArcs, start, end int) {
		for i := start; i < end; i++ {
			a := d.edges[i]
			d.arcs[2*i] = a
			d.arcs[2*i+1] = a.Reversed()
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
	// Crowds are taken one after another, so there are at most two for each worker.
	share := len(arcs) / (2 * s.pool.Workers())
	crowd := max(share, s.pool.Grain(parallel.Free), s.pool.Workers()/2)
	editGroups := func(arcs, spare []Arc, key parallel.Key) (tooLarge [][]Arc) {
		sorted := parallel.Sort(s.pool, arcs, spare, key)
		return parallel.EachRun(s.pool, sorted, key, crowd, editor{s, e}.inTurn)
	}
	// The top bits of the owners mostly make enough groups. A group that is too large is
	// sorted by whole owners, and one that is still too large is a crowd.
	byOwner := ownerKey(len(s.annexes))
	s.spare = parallel.Resize(s.spare, len(arcs))
	for _, group := range editGroups(arcs, s.spare, s.pool.KeyFor(len(arcs), byOwner)) {
		for _, ofOneOwner := range editGroups(group, make([]Arc, len(group)), byOwner) {
			s.editCrowd(e, ofOneOwner)
		}
	}
}

// ownerKey returns the bits of an arc that hold an owner of at most that id.
func ownerKey(last int) parallel.Key {
	return parallel.Key{Low: idBits, High: idBits + bits.Len(uint(last))}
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
