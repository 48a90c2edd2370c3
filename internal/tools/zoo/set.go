package main

import (
	"math/bits"
	"sync/atomic"
)

// A set is a list, which above some size gains a hash index of its items' positions.
// The index probes linearly, and leaves tombstones.
type set struct {
	list, index           block
	listClass, indexClass uint8
	size, tombstones      uint32
}

const (
	indexAbove, unindexBelow = 32, 16

	vacant, tombstone = ^uint32(0), ^uint32(1) // in a slot of the index
)

func (a *arena) items(s *set) []uint32 { return a.words[s.list : s.list+s.size] }

func (a *arena) slots(s *set) []uint32 { return a.words[s.index : s.index+1<<s.indexClass] }

func (s *set) home(item uint32) uint32 { return item * 0x9e3779b1 >> (32 - s.indexClass) }

func (s *set) after(slot uint32) uint32 { return (slot + 1) & (1<<s.indexClass - 1) }

// slotOf returns the item's slot, or the vacant one that ends its search.
func (a *arena) slotOf(s *set, item uint32) uint32 {
	slots := a.slots(s)
	slot := s.home(item)
	for slots[slot] != vacant {
		holdsItem := slots[slot] != tombstone && a.words[s.list+slots[slot]] == item
		if holdsItem {
			break
		}
		slot = s.after(slot)
	}
	return slot
}

// find returns the item's position in the list, or vacant.
func (a *arena) find(s *set, item uint32) uint32 {
	if s.index != 0 {
		return a.slots(s)[a.slotOf(s, item)]
	}
	for position, held := range a.items(s) {
		if held == item {
			return uint32(position)
		}
	}
	return vacant
}

func (a *arena) add(s *set, item uint32) {
	if a.find(s, item) != vacant {
		return
	}
	if s.list == 0 {
		s.listClass = 1
		s.list = a.allocate(s.listClass)
	} else if s.size == 1<<s.listClass {
		s.list = a.resize(s.list, s.listClass, s.listClass+1, s.size)
		s.listClass++
	}
	a.words[s.list+s.size] = item
	s.size++
	isCrowded := 4*(s.size+s.tombstones) > 3<<s.indexClass
	needsNewIndex := s.index == 0 && s.size > indexAbove || s.index != 0 && isCrowded
	if needsNewIndex {
		a.reindex(s)
	} else if s.index != 0 {
		a.enter(s, s.size-1)
	}
}

// enter puts a position in the first slot of its item's search that is not in use.
func (a *arena) enter(s *set, position uint32) {
	slots := a.slots(s)
	slot := s.home(a.words[s.list+position])
	for slots[slot] != vacant && slots[slot] != tombstone {
		slot = s.after(slot)
	}
	if slots[slot] == tombstone {
		s.tombstones--
	}
	slots[slot] = position
}

func (a *arena) reindex(s *set) {
	a.unindex(s)
	s.indexClass = uint8(bits.Len32(s.size) + 1)
	s.index = a.allocate(s.indexClass)
	for slot := range a.slots(s) {
		a.slots(s)[slot] = vacant
	}
	forEach(int(s.size), func(position int) {
		slots := a.slots(s)
		slot := s.home(a.items(s)[position])
		for !atomic.CompareAndSwapUint32(&slots[slot], vacant, uint32(position)) {
			slot = s.after(slot)
		}
	})
}

func (a *arena) unindex(s *set) {
	if s.index != 0 {
		a.release(s.index, s.indexClass)
	}
	s.index = 0
	s.tombstones = 0
}

// remove fills the item's place with the last of the list. An absent item is ignored.
func (a *arena) remove(s *set, item uint32) {
	position := a.find(s, item)
	if position == vacant {
		return
	}
	last := a.items(s)[s.size-1]
	if s.index != 0 {
		slot := a.slotOf(s, item)
		slotOfLast := a.slotOf(s, last)
		a.slots(s)[slotOfLast] = position
		a.slots(s)[slot] = tombstone
		s.tombstones++
	}
	a.items(s)[position] = last
	s.size--
	a.shrink(s)
}

func (a *arena) shrink(s *set) {
	if s.index != 0 && s.size < unindexBelow {
		a.unindex(s)
	}
	if s.size == 0 {
		a.release(s.list, s.listClass)
		s.list = 0
	} else if s.listClass > 2 && s.size <= 1<<s.listClass/4 {
		s.list = a.resize(s.list, s.listClass, s.listClass-1, s.size)
		s.listClass--
	}
}
