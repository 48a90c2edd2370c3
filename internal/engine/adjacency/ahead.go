package adjacency

import (
	"iter"
	"slices"
)

// An edit spends most of its time waiting for memory, one cache miss after another. So
// arcs are edited a window at a time, after short loops have read what the window will
// need. The misses of such a loop overlap.

// readAhead is enough misses to keep memory busy, and few enough to stay in the first-level cache.
const readAhead = 64

const (
	slotsPerLine = 16 // of the cache
	linesPerList = 10 // at most; the processor foresees the rest
)

// keepAlive keeps the loads of a sum from being compiled away.
//
//go:noinline
func keepAlive(ID) {}

// arcsAhead yields the arcs, ready to be edited or moved.
func (s *Store) arcsAhead(arcs []Arc, moving bool) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for some := range slices.Chunk(arcs, 4*readAhead) {
			s.touchArcs(some, moving)
			for _, a := range some {
				if !yield(a) {
					return
				}
			}
		}
	}
}

// TouchEnds reads what a short batch will need of each end of its edges. Each of its steps would
// otherwise wait for a few misses of its own.
func (s *Store) TouchEnds(inserted, deleted []Arc) {
	if len(inserted)+len(deleted) > readAhead {
		return
	}
	var sum ID
	for _, arcs := range [...][]Arc{inserted, deleted} {
		for _, a := range arcs {
			for _, v := range [...]ID{a.Owner(), a.Neighbour()} {
				sum += *s.degreeInRow(v) + s.Time(v) + s.keys.Of(v)
			}
		}
	}
	keepAlive(sum)
}

// touchArcs reads both ends of each owner's row, and then any annexes.
func (s *Store) touchArcs(arcs []Arc, moving bool) {
	var sum ID
	rows := s.rows // the shorter the loop, the more of its misses overlap
	stride := s.stride
	for _, a := range arcs {
		first := int(a.Owner()) * stride
		sum += rows[first] + rows[first+stride-1]
	}
	keepAlive(sum)
	annexed := make([]Arc, 0, readAhead)
	for _, a := range arcs {
		if *s.degreeInRow(a.Owner()) == inAnnex {
			annexed = append(annexed, a)
		}
		if len(annexed) == readAhead {
			s.touchAnnexes(annexed, moving)
			annexed = annexed[:0]
		}
	}
	if len(annexed) > 0 {
		s.touchAnnexes(annexed, moving)
	}
}

// touchAnnexes follows one pointer in each loop: to the annex, to its list or a bag, and to a slot.
func (s *Store) touchAnnexes(arcs []Arc, moving bool) {
	type search struct {
		bag    *set
		sought ID
	}
	var sum ID
	for _, a := range arcs {
		sum += ID(len(s.annexes[a.Owner()].list)) + s.Time(a.Owner()) + s.Time(a.Neighbour())
	}
	searches := make([]search, 0, 2*readAhead)
	for _, a := range arcs {
		x := s.annexes[a.Owner()]
		if x.bags == nil {
			sum += touchList(x.list[:cap(x.list)])
			continue
		}
		searches = append(searches, search{&x.bags[s.Place(a)], a.Neighbour()})
		if moving {
			searches = append(searches, search{&x.bags[s.nextPlace(a)], a.Neighbour()})
		}
	}
	for _, x := range searches {
		sum += x.bag.count + x.bag.few[groupSize-1] // both of its cache lines
	}
	homes := make([]*ID, 0, 2*readAhead) // hashing would lengthen the loop that reads them
	for _, x := range searches {
		if x.bag.isHashed() {
			homes = append(homes, &x.bag.slots[x.bag.home(x.sought)])
		}
	}
	for _, home := range homes {
		sum += *home
	}
	keepAlive(sum)
}

func touchList(slots []ID) (sum ID) {
	for i := 0; i < min(len(slots), linesPerList*slotsPerLine); i += slotsPerLine {
		sum += slots[i]
	}
	return sum
}

// touchLists reads the lists of a window of vertices for a scan, and if asked, the times
// of their later neighbours.
func (s *Store) touchLists(vertices []ID, withTimes bool) {
	var sum ID
	for _, v := range vertices {
		sum += s.row(v)[0] + *s.degreeInRow(v) + s.Time(v)
	}
	for i := 0; withTimes && i < len(vertices); i++ {
		for _, w := range s.list(vertices[i]) {
			sum += s.TimeIfLater(vertices[i], w)
		}
	}
	keepAlive(sum)
}

// touchPieces reads a window of pieces for a scan, and if asked, the times of all in them.
func (s *Store) touchPieces(pieces []piece, withTimes bool) {
	var sum ID
	for _, piece := range pieces {
		sum += touchList(piece.slots)
	}
	for i := 0; withTimes && i < len(pieces); i++ {
		for _, w := range pieces[i].slots {
			sum += s.Time(w)
		}
	}
	keepAlive(sum)
}

// ToMarked yields the arcs whose neighbour is marked, having read their owners' times.
func (t *Times) ToMarked(arcs []Arc) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		var buffer [readAhead]Arc
		for some := range slices.Chunk(arcs, len(buffer)) {
			kept := t.keepMarked(some, buffer[:])
			var sum ID
			for _, a := range kept {
				sum += t.Time(a.Owner())
			}
			keepAlive(sum)
			for _, a := range kept {
				if !yield(a) {
					return
				}
			}
		}
	}
}

// keepMarked writes every arc, and counts only those to keep, since a branch could not be predicted.
func (t *Times) keepMarked(arcs, buffer []Arc) []Arc {
	count := 0
	for _, a := range arcs {
		buffer[count] = a
		count += t.marked.bit(a.Neighbour())
	}
	return buffer[:count]
}
