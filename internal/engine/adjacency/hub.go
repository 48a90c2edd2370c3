package adjacency

import (
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/spec"
)

// A hub is a vertex's neighbours, in a bag for each place.
type hub struct {
	degree   int
	occupied Places // the bags that are not empty
	bags     []set
}

func (h *hub) add(place spec.Place, w Rank) bool {
	if !h.bags[place].add(w) {
		return false
	}
	h.degree++
	h.occupied |= 1 << place
	return true
}

func (h *hub) remove(place spec.Place, w Rank) bool {
	if !h.bags[place].remove(w) {
		return false
	}
	h.degree--
	if h.bags[place].count == 0 {
		h.occupied &^= 1 << place
	}
	return true
}

// neighbours returns a new list of them all.
func (h *hub) neighbours() []Rank {
	neighbours := make([]Rank, 0, h.degree)
	for i := range h.bags {
		for _, w := range h.bags[i].slots {
			if w != None {
				neighbours = append(neighbours, w)
			}
		}
	}
	return neighbours
}

// promote makes v a hub with these neighbours. Its bags start as parts of one list.
func (s *Store) promote(v Rank, neighbours []Rank) {
	var next [1 << 6]uint32
	places, time := make([]spec.Place, len(neighbours)), s.Time(v)
	for i, w := range neighbours {
		place := s.placeOf(NewArc(v, w), time, s.Time(w))
		places[i] = place
		next[place%64]++
	}
	x := &annex{hub: hub{degree: len(neighbours), bags: make([]set, s.lastBag()+1)}}
	h := &x.hub
	filed, start := make([]Rank, len(neighbours)), uint32(0)
	for place, count := range next[:len(h.bags)] {
		if next[place] = start; count > 0 {
			h.bags[place], start = set{slots: filed[start : start+count], count: count}, start+count
			h.occupied |= 1 << place
		}
	}
	for i, place := range places {
		filed[next[place%64]] = neighbours[i]
		next[place%64]++
	}
	for place := range h.bags {
		if bag := &h.bags[place]; bag.count > maxUnhashed {
			bag.resize(int(bag.count), v)
		}
	}
	s.annexes[v], s.row(v)[s.stride-1] = x, away
	atomic.OrUint64(&s.hubs[v/64], 1<<(v%64))
	s.hubCount.Add(1)
}

// demote turns v's bags into a list.
func (s *Store) demote(v Rank) {
	s.house(v, s.annexes[v].neighbours())
	atomic.AndUint64(&s.hubs[v/64], ^(1 << (v % 64)))
	s.hubCount.Add(-1)
}
