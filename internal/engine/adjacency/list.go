package adjacency

import "github.com/lfmis/lfmis/internal/engine/cpu"

// The edits of one arc. Those of different owners may run at once.

// insert reports whether the arc is new.
func (s *Store) insert(a Arc) bool {
	v, list := a.Owner(), s.list(a.Owner())
	if list == nil {
		return s.annexes[v].add(s.Place(a), a.Neighbour())
	}
	if cpu.Index(list[:cap(list)], a.Neighbour()) < len(list) {
		return false
	}
	if list = append(list, a.Neighbour()); len(list) > s.hubDegree {
		s.promote(v, list)
	} else {
		s.keep(v, list)
	}
	return true
}

// delete reports whether the arc was there.
func (s *Store) delete(a Arc) bool {
	v, list := a.Owner(), s.list(a.Owner())
	if list == nil {
		h := s.annexes[v]
		removed := h.remove(s.Place(a), a.Neighbour())
		// Waiting for half the degree spreads the cost of converting over many edits.
		if h.degree <= s.hubDegree/2 {
			s.demote(v)
		}
		return removed
	}
	i, last := cpu.Index(list[:cap(list)], a.Neighbour()), len(list)-1
	if i > last {
		return false
	}
	list[i] = list[last]
	s.keep(v, list[:last])
	return true
}

// move re-files a hub's arc for the next times. Doing so twice does no harm.
func (s *Store) move(a Arc) {
	if h := s.annexes[a.Owner()]; h.remove(s.Place(a), a.Neighbour()) {
		h.add(s.nextPlace(a), a.Neighbour())
	}
}

// slack is how far a list must shrink before it moves to less room.
const slack = 3

// keep records a list that was edited where it stood. It moves one that has filled
// its room, so that a list can always take one more, and one that needs far less.
func (s *Store) keep(v Rank, list []Rank) {
	degree := &s.rows[int(v)*s.stride+s.stride-1]
	switch room := cap(list); {
	case len(list) == room || room > s.stride && (len(list)+slack < s.stride || 4*(len(list)+slack) < room):
		s.house(v, list)
	case room == s.stride:
		*degree = Rank(len(list))
	default:
		s.annexes[v].list = list
	}
}

// house makes a copy of the neighbours v's list: in its row if they fit, and else
// in an annex, whose room is always more than a row's.
func (s *Store) house(v Rank, neighbours []Rank) {
	row, size := s.row(v), len(neighbours)
	if size < s.stride {
		copy(row, neighbours)
		if row[s.stride-1] = Rank(size); s.annexes[v] != nil {
			s.annexes[v] = nil
		}
		return
	}
	s.annexes[v] = &annex{list: append(make([]Rank, 0, (size+size/4+8)&^7), neighbours...)}
	row[s.stride-1] = away
}
