package adjacency

import (
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// A crowd is more edits of one vertex than a worker's share, as when a star is
// inserted or its centre is retimed. All the workers make them, a bag at a time.

func (s *Store) editCrowd(e edit, arcs []Arc) {
	v := arcs[0].Owner()
	mostInList := s.leastHubDegree() - 1
	list := s.list(v)
	if list != nil {
		s.promote(v, list)
		mostInList = s.hubDegree // so that it ends as it would after edits in turn
	}
	h := &s.annexes[v].hub
	before := h.degree
	switch e {
	case insertion:
		s.editBags(h, arcs, s.Place, (*set).addAll)
	case deletion:
		s.editBags(h, arcs, s.Place, (*set).removeAll)
	case move:
		s.editBags(h, arcs, s.Place, (*set).removeAll)
		s.editBags(h, arcs, s.nextPlace, (*set).addAll)
	}
	s.arcs.Add(int64(h.degree - before))
	if h.degree <= mostInList {
		s.demote(v)
	}
}

// editBags groups the arcs by place, and edits each of those bags with all the workers.
func (s *Store) editBags(h *hub, arcs []Arc, placeOf func(Arc) spec.Place, edit func(*set, *parallel.Pool, []ID)) {
	// Here an arc holds its place where its owner would be.
	filed := mapAll(s.pool, arcs, func(a Arc) Arc { return NewArc(ID(placeOf(a)), a.Neighbour()) })
	byPlace := ownerKey(mostPlaces - 1)
	filed = parallel.Sort(s.pool, filed, make([]Arc, len(filed)), byPlace)
	for len(filed) > 0 {
		_, end := parallel.RunAround(filed, byPlace, 0)
		place := spec.Place(filed[0].Owner())
		bag := &h.bags[place]
		h.degree -= int(bag.count)
		edit(bag, s.pool, mapAll(s.pool, filed[:end], Arc.Neighbour))
		h.degree += int(bag.count)
		h.occupied.set(place, bag.count > 0)
		filed = filed[end:]
	}
}

func mapAll[T, U any](p *parallel.Pool, items []T, f func(T) U) []U {
	mapped := make([]U, len(items))
	parallel.For(p, parallel.Cheap, len(items), f, func(f func(T) U, start, end int) {
		for i := start; i < end; i++ {
			mapped[i] = f(items[i])
		}
	})
	return mapped
}

func (s *set) addAll(p *parallel.Pool, ids []ID) {
	most := int(s.count) + len(ids)
	if !s.hasRoomFor(most) {
		s.resizeInParallel(p, most)
	}
	s.claimAll(p, ids)
	if s.isSparse() {
		s.resizeInParallel(p, int(s.count)+1)
	}
}

// claimAll puts each id that is new in a free slot, which tasks race for.
func (s *set) claimAll(p *parallel.Pool, ids []ID) {
	parallel.Each(p, parallel.Cheap, ids, s, func(s *set, ids []ID) {
		added := uint32(0)
		for _, w := range ids {
			for slot := s.home(w); w != None; slot = s.after(slot) {
				if atomic.CompareAndSwapUint32(&s.slots[slot], None, w) {
					added++
				}
				if atomic.LoadUint32(&s.slots[slot]) == w {
					break
				}
			}
		}
		atomic.AddUint32(&s.count, added)
	})
}

func (s *set) resizeInParallel(p *parallel.Pool, count int) {
	old := s.slots
	s.allocate(count, uint32(len(old)))
	s.count = 0
	s.claimAll(p, old)
}

// removeAll finds the ids' slots, and then frees them. A search would stop at such
// a gap, so the ids that follow it, up to the next free slot, are taken out and put back.
func (s *set) removeAll(p *parallel.Pool, ids []ID) {
	if !s.isHashed() {
		s.resizeInParallel(p, int(s.count)+1)
	}
	slots := mapAll(p, ids, s.find)
	gaps := parallel.Gather(p, parallel.Cheap, slots, s, (*set).free, new(parallel.List[int]))
	followers := parallel.Gather(p, parallel.Cheap, gaps, s, (*set).takeFollowers, new(parallel.List[ID]))
	s.count -= uint32(len(gaps) + len(followers))
	s.addAll(p, followers)
}

// free empties the slots, which may repeat, and appends each that was taken once.
func (s *set) free(slots, gaps []int) []int {
	for _, slot := range slots {
		if atomic.SwapUint32(&s.slots[slot], None) != None {
			gaps = append(gaps, slot)
		}
	}
	return gaps
}

func (s *set) takeFollowers(gaps []int, followers []ID) []ID {
	for _, gap := range gaps {
		for slot := s.after(gap); s.slots[slot] != None; slot = s.after(slot) {
			followers = append(followers, s.slots[slot])
			s.slots[slot] = None
		}
	}
	return followers
}
