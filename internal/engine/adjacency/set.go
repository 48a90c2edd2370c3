package adjacency

import (
	"slices"

	"github.com/lfmis/lfmis/internal/engine/cpu"
)

// A set is a hash table of ranks with linear probing. Between an eighth and three
// quarters of its slots are taken, give or take a constant, so scanning the slots
// costs time proportional to the count. Free slots hold None. A set starts as a plain
// list, and is hashed when it is first edited: many never are.
type set struct {
	slots []Rank
	count uint32
	// salt changes with each resize. Without it, copying one table into another
	// in slot order would pile up collisions and take quadratic time.
	salt uint32 // 0 in a plain list
	// The slots of a set that fits them, which then shares its cache line.
	few [group]Rank
}

// maxUnhashed bounds what a search of a plain list, or its first edit, can cost.
const maxUnhashed = 4096

func (s *set) isHashed() bool { return s.salt != 0 }

func (s *set) hasRoomFor(count int) bool { return s.isHashed() && 4*count <= 3*len(s.slots) }

func (s *set) isSparse() bool { return 8*(int(s.count)+1) < len(s.slots) }

// group is how many slots are searched at once. Every search starts at a multiple of
// it, so a group's ranks come first in it, and most searches end within one.
const group = 8

// home returns the slot at which the search for w starts.
func (s *set) home(w Rank) int {
	hash := uint64(w^s.salt) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>32) * 0xd6e8feb86659fd93
	return int(hash>>32*uint64(len(s.slots))>>32) &^ (group - 1)
}

func (s *set) after(slot int) int {
	if slot+1 == len(s.slots) {
		return 0
	}
	return slot + 1
}

// find returns the slot that holds w, or else the free one where it belongs.
func (s *set) find(w Rank) int {
	slot, _ := s.probe(w)
	return slot
}

// probe is find, and also returns the end of what is taken in the slot's group.
func (s *set) probe(w Rank) (slot, end int) {
	for start := s.home(w); ; start = s.after(start + group - 1) {
		if at, taken := cpu.Probe((*[group]Rank)(s.slots[start:]), w); at < group {
			return start + at, start + taken
		}
	}
}

func (s *set) contains(w Rank) bool {
	if !s.isHashed() {
		return slices.Contains(s.slots, w)
	}
	return s.slots[s.find(w)] == w
}

// add reports whether w was new.
func (s *set) add(w Rank) bool {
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
func (s *set) remove(w Rank) bool {
	if s.count == 0 {
		return false
	}
	if !s.isHashed() {
		s.resize(int(s.count), w)
	}
	gap, end := s.probe(w)
	if s.slots[gap] == None {
		return false
	}
	// Pull back each follower whose search would otherwise stop at the gap. Within the
	// gap's group, the last will do for them all.
	s.slots[gap], gap = s.slots[end-1], end-1
	for slot := s.after(gap); end%group == 0 && s.slots[slot] != None; slot = s.after(slot) {
		if s.distance(s.home(s.slots[slot]), slot) >= s.distance(gap, slot) {
			s.slots[gap], gap = s.slots[slot], slot
		}
	}
	s.slots[gap] = None
	s.count--
	if s.isSparse() {
		s.resize(int(s.count)+1, w)
	}
	return true
}

// distance counts the probes that lead from one slot to another.
func (s *set) distance(from, to int) int {
	if to < from {
		return to - from + len(s.slots)
	}
	return to - from
}

// allocate gives the set new slots, of which count ranks would fill at most half.
func (s *set) allocate(count int, entropy uint32) {
	if size := (2*count + 7) &^ 7; size > group || len(s.slots) > 0 && &s.slots[0] == &s.few[0] {
		s.slots = make([]Rank, size)
	} else {
		s.slots, s.few = s.few[:], [group]Rank{}
	}
	s.salt = (s.salt+entropy+uint32(count))*0x85ebca6b | 1
}

func (s *set) resize(count int, entropy uint32) {
	old := s.slots
	s.allocate(count, entropy)
	taken := append(make([]uint8, 0, 64), make([]uint8, len(s.slots)/group)...) // by group; cheaper than a search
	for _, w := range old {
		if w != None {
			start := s.home(w)
			for taken[start/group] == group {
				start = s.after(start + group - 1)
			}
			s.slots[start+int(taken[start/group])] = w
			taken[start/group]++
		}
	}
}
