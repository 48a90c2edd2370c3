package adjacency

import (
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// Times is all that a task of a stage may touch. It reads the times as they were
// when the stage began, and can only propose the next ones, so a stage runs in lock step.
type Times struct {
	cells        []cell
	keys         *Keys // nil if the ids are the order
	marked, hubs bitmap
	hubCount     atomic.Int64
}

// Between stages the two are equal.
type cell struct{ time, next ID }

// begin gives a new vertex its time.
func (t *Times) begin(v, time ID) {
	t.cells[v] = cell{time, time}
	if time == v {
		t.marked.set(v, true)
	}
}

// Time returns v's elimination time.
func (t *Times) Time(v ID) ID { return t.cells[v].time }

// Next returns the time that v will have after [Store.Commit], once all proposals are in.
func (t *Times) Next(v ID) ID { return t.cells[v].next }

// Marked reports whether v is its own eliminator.
func (t *Times) Marked(v ID) bool { return t.marked.has(v) }

// IsHub reports whether v keeps bags.
func (t *Times) IsHub(v ID) bool { return t.hubs.has(v) }

// HasHubs reports whether any vertex does.
func (t *Times) HasHubs() bool { return t.hubCount.Load() > 0 }

// Offer lowers v's next time to u, unless it is earlier. Of the offers that are
// earlier than v's time, exactly one replaces that, and is said to claim v.
func (t *Times) Offer(v, u ID) (claimed bool) {
	return t.writeEarliest(&t.cells[v].next, u) == t.cells[v].time
}

// Orphan makes the unmarked vertex v's next time its own id. Of several calls, the first claims it.
func (t *Times) Orphan(v ID) (claimed bool) { return atomic.SwapUint32(&t.cells[v].next, v) != v }

// SetNext is for a task that alone knows v's next time.
func (t *Times) SetNext(v, time ID) { t.cells[v].next = time }

// Place returns where the arc belongs now.
func (t *Times) Place(a Arc) spec.Place {
	return t.placeOf(a, t.Time(a.Owner()), t.Time(a.Neighbour()))
}

func (t *Times) nextPlace(a Arc) spec.Place {
	return t.placeOf(a, t.Next(a.Owner()), t.Next(a.Neighbour()))
}

// IsDisplaced reports whether the arc belongs elsewhere under the next times.
func (t *Times) IsDisplaced(a Arc) bool { return t.Place(a) != t.nextPlace(a) }

// Commit makes current the next times of distinct vertices, for each of which it is a
// change. It returns those that gained or lost their mark, valid until the next call.
// The caller must first [Store.Move] the hubs' arcs that this displaces.
func (s *Store) Commit(vertices []ID) []ID {
	return parallel.Gather(s.pool, parallel.Cheap, vertices, &s.Times, (*Times).commit, s.flipped.Reset())
}

func (t *Times) commit(vertices, flipped []ID) []ID {
	for _, v := range vertices {
		c := &t.cells[v]
		if c.time == v || c.next == v {
			t.marked.set(v, c.next == v)
			flipped = append(flipped, v)
		}
		c.time = c.next
	}
	return flipped
}
