package adjacency

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// A hub is a vertex's neighbours, in a bag for each place.
type hub struct {
	degree   int
	occupied Places // the bags that are not empty
	bags     []set
}

func (h *hub) add(place spec.Place, w ID) bool {
	if !h.bags[place].add(w) {
		return false
	}
	h.degree++
	h.occupied.set(place, true)
	return true
}

func (h *hub) remove(place spec.Place, w ID) bool {
	if !h.bags[place].remove(w) {
		return false
	}
	h.degree--
	h.occupied.set(place, h.bags[place].count > 0)
	return true
}

// neighbours returns a new list of them all.
func (h *hub) neighbours() []ID {
	neighbours := make([]ID, 0, h.degree)
	for i := range h.bags {
		for _, w := range h.bags[i].slots {
			if w != None {
				neighbours = append(neighbours, w)
			}
		}
	}
	return neighbours
}

// newHub files the neighbours by their places. The bags start as parts of one list.
func newHub(neighbours []ID, places []spec.Place, lastBag spec.Place) hub {
	var counts [mostPlaces]int
	for _, place := range places {
		counts[place]++
	}
	h := hub{degree: len(neighbours), bags: make([]set, lastBag+1)}
	filed := make([]ID, len(neighbours))
	var next [mostPlaces]int // in filed
	start := 0
	for place := range lastBag + 1 {
		count := counts[place]
		if count > 0 {
			h.bags[place] = set{slots: filed[start : start+count], count: uint32(count)}
			h.occupied.set(place, true)
			next[place] = start
			start += count
		}
	}
	for i, place := range places {
		filed[next[place]] = neighbours[i]
		next[place]++
	}
	return h
}

// promote makes v a hub with these neighbours.
func (s *Store) promote(v ID, neighbours []ID) {
	x := &annex{hub: newHub(neighbours, s.placesOf(v, neighbours), s.lastBag())}
	for place := range x.bags {
		bag := &x.bags[place]
		if bag.count > maxUnhashed {
			bag.resize(int(bag.count), v)
		} else if len(neighbours) > maxUnhashed { // or it would keep the memory of the hashed ones
			bag.slots = slices.Clone(bag.slots)
		}
	}
	s.annexes[v] = x
	*s.degreeInRow(v) = inAnnex
	s.hubs.set(v, true)
	s.hubCount.Add(1)
}

// leastHubDegree is well below the degree that makes a hub, which spreads the cost of
// converting over many edits.
func (s *Store) leastHubDegree() int { return s.hubDegree/2 + 1 }

// demote turns v's bags into a list.
func (s *Store) demote(v ID) {
	s.storeList(v, s.annexes[v].neighbours())
	s.hubs.set(v, false)
	s.hubCount.Add(-1)
}
