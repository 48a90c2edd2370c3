package graphfile

import (
	"bytes"
	"hash/maphash"
	"math/bits"
	"slices"
	"strconv"

	"github.com/lfmis/lfmis/spec"
)

// A key stands for a name. That of a number written plainly, with at most
// mostKeyDigits, is the number, and needs no text. Any other is a hash with the top bit set.
type key uint64

const (
	hashed        key = 1 << 63
	mostKeyDigits     = 18
)

// Both are random so that no file can be made to collide. No result depends on them.
var (
	hashSeed   = maphash.MakeSeed()
	multiplier = maphash.String(hashSeed, "") | 1
)

// leadingNumber splits a plainly written number off the start of the text.
func leadingNumber(text []byte) (number key, rest []byte, ok bool) {
	digits := 0
	for digits < len(text) && '0' <= text[digits] && text[digits] <= '9' {
		number = 10*number + key(text[digits]-'0')
		digits++
	}
	isPlain := digits == 1 || digits > 1 && digits <= mostKeyDigits && text[0] != '0'
	return number, text[digits:], isPlain
}

// A window is up to lookupWindow names that wait to be looked up.
type window struct {
	keys  []key
	texts Names // of the hashed keys
}

const lookupWindow = 128

func keyOf(name []byte) key {
	k, rest, ok := leadingNumber(name)
	if ok && len(rest) == 0 {
		return k
	}
	return key(maphash.Bytes(hashSeed, name)) | hashed
}

func (w *window) add(name []byte) {
	k := keyOf(name)
	w.keys = append(w.keys, k)
	if k >= hashed {
		w.texts.add(name)
	}
}

// A nameTable numbers names as they first appear. A lookup in a large Go map waits
// for three cache misses in turn, which would be most of the time of reading a
// file; this table looks up a window of names at once, so that they overlap.
type nameTable struct {
	Names
	slots   []slot   // open addressing; a power of two, at most two thirds full
	small   []uint32 // by key, a slot's number or 0: a cache that dense ids fit
	touched int      // keeps the loads of warm alive
}

type slot struct {
	key    key
	number int // the name's, from 1; 0 in a free slot
}

// intern empties the window into the table, and appends its vertices to found.
func (t *nameTable) intern(found []spec.Vertex, w *window) []spec.Vertex {
	t.reserve()
	var cached [lookupWindow]uint32
	for i, k := range w.keys {
		if k < key(len(t.small)) {
			cached[i] = t.small[k]
		}
	}
	t.warm(w, &cached)
	texts := 0
	for i, k := range w.keys {
		number := int(cached[i])
		if k >= hashed {
			number = t.number(k, w.texts.at(texts))
			texts++
		} else if number == 0 {
			number = t.number(k, nil)
		}
		found = append(found, spec.Vertex(number-1))
	}
	w.keys = w.keys[:0]
	w.texts.text = w.texts.text[:0]
	w.texts.ends = w.texts.ends[:0]
	return found
}

// vertex is intern for one name.
func (t *nameTable) vertex(name []byte) spec.Vertex {
	t.reserve()
	return spec.Vertex(t.number(keyOf(name), name) - 1)
}

// holds reports whether a file has named or declared the vertex.
func (t *nameTable) holds(name []byte) bool {
	k := keyOf(name)
	return t.declared.holds(k) || t.Len() > 0 && t.find(k, name).number != 0
}

// declare adds a range of ids. All begin at 0 or 1, so together they are one.
func (t *nameTable) declare(ids span) {
	if t.declared.end <= t.declared.first {
		t.declared = ids
	} else if ids.first < ids.end {
		t.declared = span{min(t.declared.first, ids.first), max(t.declared.end, ids.end)}
	}
}

// total counts the vertices, the declared ones included, in O(Len) time.
func (t *nameTable) total() int {
	count := t.Len() + t.declared.end - t.declared.first
	if t.declared.end == 0 {
		return count
	}
	for _, s := range t.slots {
		if s.number != 0 && t.declared.holds(s.key) {
			count--
		}
	}
	return count
}

// spell gives numbers to up to that many more of the declared ids.
func (t *nameTable) spell(more int) {
	before := t.Len()
	for id := t.declared.first; id < t.declared.end && t.Len()-before < more; id++ {
		t.reserve()
		t.number(key(id), nil)
	}
}

// number returns the name's number, and adds the name if it is new.
func (t *nameTable) number(k key, text []byte) int {
	s := t.find(k, text)
	if s.number == 0 {
		if text == nil {
			text = strconv.AppendUint(make([]byte, 0, 20), uint64(k), 10)
		}
		t.add(text)
		*s = slot{k, t.Len()}
	}
	const cacheSlotsForAName = 8 // so that sparse ids cost no memory
	if k < key(cacheSlotsForAName*t.Len()) {
		missing := int(k) + 1 - len(t.small)
		if missing > 0 {
			t.small = slices.Grow(t.small, missing)[:k+1]
		}
		t.small[k] = uint32(s.number)
	}
	return s.number
}

// home scrambles the key, and scales it to the number of slots.
func (t *nameTable) home(k key) int {
	const goldenRatio = 0x9e3779b97f4a7c15 // its fraction, in 64 bits
	mixed := uint64(k) * multiplier
	mixed ^= mixed >> 32
	mixed *= goldenRatio
	index, _ := bits.Mul64(mixed, uint64(len(t.slots)))
	return int(index)
}

// find returns the slot with that key, and that text unless it is nil, or else a free one.
func (t *nameTable) find(k key, text []byte) *slot {
	for i := t.home(k); ; i++ {
		s := &t.slots[i&(len(t.slots)-1)]
		if s.number == 0 {
			return s
		}
		if s.key == k && (text == nil || bytes.Equal(text, t.at(s.number-1))) {
			return s
		}
	}
}

// warm loads each name's slot, and if there are texts, each one's end and then its text.
func (t *nameTable) warm(w *window, cached *[lookupWindow]uint32) {
	sum := 0
	for i, k := range w.keys {
		if cached[i] == 0 {
			sum += t.slots[t.home(k)].number
		}
	}
	if w.texts.Len() > 0 && t.Len() > 0 {
		var at [lookupWindow]int
		for i, k := range w.keys {
			at[i] = max(1, t.find(k, nil).number)
		}
		for i := range w.keys {
			at[i] = t.ends[at[i]-1]
		}
		for i := range w.keys {
			sum += int(t.text[at[i]-1]) // no name is empty
		}
	}
	t.touched += sum
}

// reserve makes room for a window of names.
func (t *nameTable) reserve() {
	if 3*(t.Len()+lookupWindow) <= 2*len(t.slots) {
		return
	}
	old := t.slots
	t.slots = make([]slot, max(2*len(old), 4*lookupWindow))
	for _, s := range old {
		if s.number != 0 {
			*t.find(s.key, []byte{}) = s // as no name is empty, this finds a free slot
		}
	}
}
