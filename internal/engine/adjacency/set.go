package adjacency

import (
	"math/bits"
	"slices"
)

// A set is a hash table of ids with linear probing. Between an eighth and three
// quarters of its slots are taken, give or take a constant, so scanning the slots
// costs time proportional to the count. Free slots hold None. A set starts as a plain
// list, and is hashed when it is first edited: many never are.
type set struct {
	slots []ID
	count uint32
	// salt changes with each resize. Without it, copying one table into another
	// in slot order would pile up collisions and take quadratic time.
	salt uint32 // 0 in a plain list
	// The slots of a set that fits them, which then shares its cache line.
	few [groupSize]ID
}

// A group of slots is searched at once. Every search starts at the first slot of a
// group, so a group's taken slots come before its free ones.
const groupSize = halfLine

// maxUnhashed bounds what a search of a plain list, or its first edit, can cost.
const maxUnhashed = 4096

func (s *set) isHashed() bool { return s.salt != 0 }

func (s *set) hasRoomFor(count int) bool { return s.isHashed() && 4*count <= 3*len(s.slots) }

func (s *set) isSparse() bool { return 8*(int(s.count)+1) < len(s.slots) }

// home returns the slot at which the search for w starts.
func (s *set) home(w ID) int {
	hash := uint64(w^s.salt) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>32) * 0xd6e8feb86659fd93
	group, _ := bits.Mul64(hash, uint64(len(s.slots))/groupSize) // scales the hash to the number of groups
	return int(group) * groupSize
}

func (s *set) after(slot int) int {
	if slot+1 == len(s.slots) {
		return 0
	}
	return slot + 1
}

func (s *set) groupAfter(group int) int { return s.after(group + groupSize - 1) }

// find returns the slot that holds w, or else the free one where it belongs.
func (s *set) find(w ID) int {
	slot, _ := s.search(w)
	return slot
}

// search is find, and also returns where the taken slots of that group end.
func (s *set) search(w ID) (slot, end int) {
	for group := s.home(w); ; group = s.groupAfter(group) {
		position, taken := searchGroup((*[groupSize]ID)(s.slots[group:]), w)
		if position < groupSize {
			return group + position, group + taken
		}
	}
}

func (s *set) contains(w ID) bool {
	if !s.isHashed() {
		return slices.Contains(s.slots, w)
	}
	return s.slots[s.find(w)] == w
}

// add reports whether w was new.
func (s *set) add(w ID) bool {
	if !s.hasRoomFor(int(s.count) + 1) {
		s.resize(int(s.count)+1, w)
	}
	slot := s.find(w)
	if s.slots[slot] == w {
		return false
	}
	s.slots[slot] = w
	s.count++
	return true
}

// remove reports whether w was there.
func (s *set) remove(w ID) bool {
	if s.count == 0 {
		return false
	}
	if !s.isHashed() {
		s.resize(int(s.count), w)
	}
	slot, end := s.search(w)
	if s.slots[slot] == None {
		return false
	}
	gap := end - 1 // the last id of the group takes w's slot
	s.slots[slot] = s.slots[gap]
	groupWasFull := end%groupSize == 0
	if groupWasFull {
		gap = s.pullBack(gap)
	}
	s.slots[gap] = None
	s.count--
	if s.isSparse() {
		s.resize(int(s.count)+1, w)
	}
	return true
}

// pullBack moves back each id whose search would stop at the gap, and returns where that leaves the gap.
func (s *set) pullBack(gap int) int {
	for slot := s.after(gap); s.slots[slot] != None; slot = s.after(slot) {
		searchCrossesGap := s.distance(s.home(s.slots[slot]), slot) >= s.distance(gap, slot)
		if searchCrossesGap {
			s.slots[gap] = s.slots[slot]
			gap = slot
		}
	}
	return gap
}

// distance counts the probes that lead from one slot to another.
func (s *set) distance(from, to int) int {
	if to < from {
		return to - from + len(s.slots)
	}
	return to - from
}

// allocate gives the set new slots, of which count ids would fill at most half.
func (s *set) allocate(count int, entropy uint32) {
	size := roundDown(2*count + groupSize - 1)
	fewAreInUse := len(s.slots) > 0 && &s.slots[0] == &s.few[0]
	if size > len(s.few) || fewAreInUse {
		s.slots = make([]ID, size)
	} else {
		clear(s.few[:])
		s.slots = s.few[:]
	}
	s.salt = (s.salt+entropy+uint32(count))*0x85ebca6b | 1 // never 0
}

// resize counts what each group has taken, which is cheaper than searching slots just written.
func (s *set) resize(count int, entropy uint32) {
	old := s.slots
	s.allocate(count, entropy)
	groups := len(s.slots) / groupSize
	var buffer [64]uint8 // spares most sets an allocation
	taken := slices.Grow(buffer[:0], groups)[:groups]
	for _, w := range old {
		if w == None {
			continue
		}
		group := s.home(w)
		for taken[group/groupSize] == groupSize {
			group = s.groupAfter(group)
		}
		s.slots[group+int(taken[group/groupSize])] = w
		taken[group/groupSize]++
	}
}
