package adjacency

// The edits of one arc. Those of different owners may run at once.

// insert reports whether the arc is new.
func (s *Store) insert(a Arc) bool {
	v := a.Owner()
	list := s.list(v)
	if list == nil {
		return s.annexes[v].add(s.Place(a), a.Neighbour())
	}
	if position(list, a.Neighbour()) < len(list) {
		return false
	}
	list = append(list, a.Neighbour())
	if len(list) > s.hubDegree {
		s.promote(v, list)
	} else {
		s.updateList(v, list)
	}
	return true
}

// delete reports whether the arc was there.
func (s *Store) delete(a Arc) bool {
	v := a.Owner()
	list := s.list(v)
	if list == nil {
		h := s.annexes[v]
		removed := h.remove(s.Place(a), a.Neighbour())
		if h.degree < s.leastHubDegree() {
			s.demote(v)
		}
		return removed
	}
	i := position(list, a.Neighbour())
	if i >= len(list) {
		return false
	}
	last := len(list) - 1
	list[i] = list[last]
	s.updateList(v, list[:last])
	return true
}

// position returns where the list has w, or else at least its length. It searches the
// list's spare capacity too, since that is whole groups of eight, which [index] takes at once.
func position(list []ID, w ID) int { return index(list[:cap(list)], w) }

// move re-files a hub's arc for the next times. Doing so twice does no harm.
func (s *Store) move(a Arc) {
	h := s.annexes[a.Owner()]
	if h.remove(s.Place(a), a.Neighbour()) {
		h.add(s.nextPlace(a), a.Neighbour())
	}
}

// updateList records a list that was edited where it stood. It moves one that has filled
// its capacity, so that a list can always take one more, and one that needs far less.
func (s *Store) updateList(v ID, list []ID) {
	const slack = 3 // so that a list does not move to and fro
	isFull := len(list) == cap(list)
	isInRow := cap(list) == s.stride
	fitsRow := len(list)+slack < s.stride
	wastesAnnex := 4*(len(list)+slack) < cap(list)
	switch {
	case isFull:
		s.storeList(v, list)
	case isInRow:
		*s.degreeInRow(v) = ID(len(list))
	case fitsRow || wastesAnnex:
		s.storeList(v, list)
	default:
		s.annexes[v].list = list
	}
}

// storeList makes a copy of the neighbours v's list: in its row if they fit, and else
// in an annex, whose capacity is always more than a row's.
func (s *Store) storeList(v ID, neighbours []ID) {
	size := len(neighbours)
	if size >= s.stride {
		capacity := roundDown(size+size/4) + halfLine
		s.annexes[v] = &annex{list: append(make([]ID, 0, capacity), neighbours...)}
		*s.degreeInRow(v) = inAnnex
		return
	}
	copy(s.row(v), neighbours)
	*s.degreeInRow(v) = ID(size)
	if s.annexes[v] != nil { // so that building leaves the pages of annexes untouched
		s.annexes[v] = nil
	}
}

// Rows and lists take whole halves of a cache line.
const halfLine = slotsPerLine / 2

func roundDown(slots int) int { return slots / halfLine * halfLine }
