package main

import "math/bits"

// A key is an edge, as its two ranks, or 0 for none.
type key = uint64

func keyOf(u, v uint32) key { return key(min(u, v))<<32 | key(max(u, v)) }

func hash(k key) uint64 {
	high, low := bits.Mul64(k^0x2545f4914f6cdd1d, 0x9e3779b97f4a7c15)
	return high ^ low
}

const minSlots = 16

// An edgeTable is a set of edges. It probes linearly, and closes the gap that a
// removal leaves.
type edgeTable struct {
	slots []key
	size  int
}

func (t *edgeTable) reset() { *t = edgeTable{slots: make([]key, minSlots)} }

func (t *edgeTable) mask() uint64 { return uint64(len(t.slots) - 1) }

func (t *edgeTable) slotOf(k key) uint64 {
	slot := hash(k) & t.mask()
	for t.slots[slot] != 0 && t.slots[slot] != k {
		slot = (slot + 1) & t.mask()
	}
	return slot
}

// add reports whether the edge was absent.
func (t *edgeTable) add(k key) bool {
	if 4*t.size >= 3*len(t.slots) {
		t.rehash(2 * len(t.slots))
	}
	slot := t.slotOf(k)
	if t.slots[slot] != 0 {
		return false
	}
	t.slots[slot] = k
	t.size++
	return true
}

// remove reports whether the edge was present.
func (t *edgeTable) remove(k key) bool {
	gap := t.slotOf(k)
	if t.slots[gap] == 0 {
		return false
	}
	for slot := (gap + 1) & t.mask(); t.slots[slot] != 0; slot = (slot + 1) & t.mask() {
		home := hash(t.slots[slot]) & t.mask()
		if (slot-home)&t.mask() >= (slot-gap)&t.mask() {
			t.slots[gap] = t.slots[slot]
			gap = slot
		}
	}
	t.slots[gap] = 0
	t.size--
	if len(t.slots) > minSlots && 8*t.size < len(t.slots) {
		t.rehash(len(t.slots) / 2)
	}
	return true
}

func (t *edgeTable) rehash(slots int) {
	old := t.slots
	t.slots = make([]key, slots)
	for _, k := range old {
		if k != 0 {
			t.slots[t.slotOf(k)] = k
		}
	}
}

// A generation numbers the uses of a scratch table, so that none has to clear it.
type generation = uint32

// A scratchTable is a set of edges for one batch.
type scratchTable struct {
	slots   []scratchSlot
	current generation
}

type scratchSlot struct {
	key     key
	written generation
}

// begin empties the table, and makes room for that many edges.
func (t *scratchTable) begin(edges int) {
	if 2*edges >= len(t.slots) {
		t.slots = make([]scratchSlot, max(minSlots, 2<<bits.Len(uint(edges))))
	}
	t.current++
}

func (t *scratchTable) slotOf(k key) *scratchSlot {
	for position := hash(k); ; position++ {
		slot := &t.slots[position&uint64(len(t.slots)-1)]
		if slot.written != t.current || slot.key == k {
			return slot
		}
	}
}

func (t *scratchTable) add(k key) { *t.slotOf(k) = scratchSlot{k, t.current} }

func (t *scratchTable) has(k key) bool { return t.slotOf(k).written == t.current }
