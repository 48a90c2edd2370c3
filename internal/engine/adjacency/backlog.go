package adjacency

import "github.com/lfmis/lfmis/internal/engine/atomic"

// A backlog is the latest edits of single edges. Made at once, each would wait for
// its own cache misses; made together, they share the wait.
type backlog struct {
	arcs    [readAhead]Arc
	edits   [readAhead / 2]edit
	count   int         // of edges
	pending atomic.Bool // for queries, which may run concurrently
	mutex   atomic.Mutex
}

// InsertSoon inserts an edge before the store is next read or edited.
func (s *Store) InsertSoon(a Arc) { s.postpone(insertion, a) }

// DeleteSoon is the same for a deletion.
func (s *Store) DeleteSoon(a Arc) { s.postpone(deletion, a) }

func (s *Store) postpone(e edit, a Arc) {
	b := &s.backlog
	if b.count == len(b.edits) {
		s.catchUp()
	}
	if b.count == 0 {
		b.pending.Store(true)
	}
	b.arcs[2*b.count] = a
	b.arcs[2*b.count+1] = a.Reversed()
	b.edits[b.count] = e
	b.count++
}

// catchUp makes the edits, in their order.
func (s *Store) catchUp() {
	b := &s.backlog
	if !b.pending.Load() {
		return
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	arcs := b.arcs[:2*b.count]
	stored := 0
	s.touchArcs(arcs, false)
	for i, a := range arcs {
		stored += s.editOne(b.edits[i/2], a)
	}
	s.arcs.Add(int64(stored))
	b.count = 0
	b.pending.Store(false)
}
