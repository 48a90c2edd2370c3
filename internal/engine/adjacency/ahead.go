package adjacency

import (
	"iter"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// An edit or a scan spends most of its time waiting for memory, one miss after
// another. These iterators yield the items of a list a window at a time, having first
// read what the window will need, in short loops whose misses overlap. That measures
// faster than prefetch instructions do, where most reads miss in the page tables too.

// window is enough misses to keep memory busy, and few enough to stay in the first-level cache.
const window = 64

const slotsPerLine = 16

// use keeps the loads of a sum from being compiled away.
//
//go:noinline
func use(Rank) {}

func (s *Store) isAway(v Rank) bool { return s.rows[int(v+1)*s.stride-1] == away }

func (s *Store) touchRow(v Rank) Rank { return s.rows[int(v)*s.stride] + s.rows[int(v+1)*s.stride-1] }

func (t *Times) touchKeys(arcs []Arc) {
	var sum Rank
	for _, a := range arcs {
		sum += t.keys.ByRank[a.Owner()] + t.keys.ByRank[a.Neighbour()]
	}
	use(sum)
}

func touch(slots []Rank) (sum Rank) {
	for i := 0; i < min(len(slots), 10*slotsPerLine); i += slotsPerLine {
		sum += slots[i]
	}
	return sum
}

// arcsAhead yields the arcs, ready to be edited or moved.
func (s *Store) arcsAhead(arcs []Arc, moving bool) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for some := range slices.Chunk(arcs, 4*window) {
			s.touchArcs(some, moving)
			for _, a := range some {
				if !yield(a) {
					return
				}
			}
		}
	}
}

func (s *Store) touchArcs(arcs []Arc, moving bool) {
	var sum Rank
	rows, stride := s.rows, s.stride
	first := stride - 1 // a hub needs only the end of its row
	if 2*s.hubCount.Load() < int64(len(s.annexes)) {
		first = 0
	}
	for _, a := range arcs {
		at := int(a.Owner()) * stride
		sum += rows[at+first] + rows[at+stride-1]
	}
	use(sum)
	annexed := make([]Arc, 0, window)
	for i, a := range arcs {
		if s.isAway(a.Owner()) {
			annexed = append(annexed, a)
		}
		if len(annexed) == window || len(annexed) > 0 && i == len(arcs)-1 {
			s.touchAnnexes(annexed, moving)
			annexed = annexed[:0]
		}
	}
}

func (s *Store) touchAnnexes(arcs []Arc, moving bool) {
	var sum Rank
	for _, a := range arcs {
		sum += Rank(len(s.annexes[a.Owner()].list)) + s.Time(a.Owner()) + s.Time(a.Neighbour())
	}
	var bags [2 * window]*set
	var sought [2 * window]Rank
	count := 0
	for _, a := range arcs {
		if x := s.annexes[a.Owner()]; x.bags == nil {
			sum += touch(x.list[:cap(x.list)])
		} else if bags[count], sought[count], count = &x.bags[s.Place(a)], a.Neighbour(), count+1; moving {
			bags[count], sought[count], count = &x.bags[s.nextPlace(a)], a.Neighbour(), count+1
		}
	}
	for _, bag := range bags[:count] {
		sum += Rank(len(bag.slots)) + bag.few[group-1]
	}
	large := 0 // of the bags, those whose slots are elsewhere
	for i, bag := range bags[:count] {
		bags[large], sought[large] = bag, Rank(bag.home(sought[i]))
		large += min(1, len(bag.slots)/(2*group))
	}
	for i, bag := range bags[:large] {
		sum += bag.slots[sought[i]]
	}
	use(sum)
}

// listsAhead yields the vertices that are not hubs, with their lists, and if asked
// also reads the times of their later neighbours.
func (s *Store) listsAhead(vertices []Rank, withTimes bool) iter.Seq2[Rank, []Rank] {
	return func(yield func(Rank, []Rank) bool) {
		for some := range slices.Chunk(vertices, window/2) {
			some = s.withoutHubs(make([]Rank, 0, window/2), some)
			s.touchLists(some, withTimes)
			for _, v := range some {
				if !yield(v, s.list(v)) {
					return
				}
			}
		}
	}
}

func (s *Store) withoutHubs(kept, vertices []Rank) []Rank {
	if !s.HasHubs() {
		return vertices
	}
	for _, v := range vertices {
		if !s.IsHub(v) {
			kept = append(kept, v)
		}
	}
	return kept
}

func (s *Store) touchLists(vertices []Rank, withTimes bool) {
	var sum Rank
	for _, v := range vertices {
		sum += s.touchRow(v) + s.Time(v)
	}
	for _, v := range vertices {
		if s.isAway(v) {
			sum += touch(s.list(v))
		}
	}
	if withTimes {
		for _, u := range vertices {
			for _, v := range s.list(u) {
				sum += s.TimeIfLater(u, v)
			}
		}
	}
	use(sum)
}

// hubsAhead yields the vertices that are hubs.
func (s *Store) hubsAhead(vertices []Rank) iter.Seq2[Rank, *hub] {
	return func(yield func(Rank, *hub) bool) {
		for some := range slices.Chunk(vertices, window) {
			var sum Rank
			for _, v := range some {
				if s.IsHub(v) {
					sum += Rank(len(s.annexes[v].bags[spec.OutHigher].slots) + len(s.annexes[v].bags[spec.OutLower].slots))
				}
			}
			use(sum)
			for _, v := range some {
				if s.IsHub(v) && !yield(v, &s.annexes[v].hub) {
					return
				}
			}
		}
	}
}

// spansAhead yields the spans, and if asked also reads the times of all in them.
func (s *Store) spansAhead(spans []span, withTimes bool) iter.Seq[span] {
	return func(yield func(span) bool) {
		for some := range slices.Chunk(spans, window/4) {
			var sum Rank
			for _, span := range some {
				sum += touch(span.slots)
			}
			for i := 0; withTimes && i < len(some); i++ {
				for _, v := range some[i].slots {
					sum += s.Time(v)
				}
			}
			use(sum)
			for _, span := range some {
				if !yield(span) {
					return
				}
			}
		}
	}
}

// ToMarked yields the arcs whose neighbour is marked, with their owners' times at hand.
func (t *Times) ToMarked(arcs []Arc) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		var kept [window / 2]Arc
		for len(arcs) > 0 {
			count, sum := 0, Rank(0)
			for ; count < len(kept) && len(arcs) > 0; arcs = arcs[1:] { // with no branch to mispredict
				w := arcs[0].Neighbour()
				kept[count] = arcs[0]
				count += int(t.marked[w/64] >> (w % 64) & 1)
			}
			for _, a := range kept[:count] {
				sum += t.Time(a.Owner())
			}
			use(sum)
			for _, a := range kept[:count] {
				if !yield(a) {
					return
				}
			}
		}
	}
}

// Expect reads ahead for queued vertices, since a shell holds too few for their misses
// to overlap: their lists, their later neighbours' times, and the lists of those that
// they eliminate. It passes over hubs, so a vertex costs a constant.
func (s *Store) Expect(vertices []Rank) {
	if len(vertices) < 2 {
		return
	}
	vertices = s.withoutHubs(make([]Rank, 0, window), vertices)
	s.touchLists(vertices, true)
	var sum Rank
	orphans := make([]Rank, 0, 4*window)
	for _, u := range vertices {
		for _, v := range s.list(u) {
			if s.TimeIfLater(u, v) == u && s.Before(u, v) && len(orphans) < cap(orphans) {
				orphans = append(orphans, v)
			}
		}
	}
	for _, v := range orphans {
		sum += s.touchRow(v)
	}
	use(sum)
}
