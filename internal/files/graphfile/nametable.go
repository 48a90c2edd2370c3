package graphfile

import (
	"bytes"
	"hash/maphash"
	"slices"
	"strconv"

	"github.com/lfmis/lfmis/internal/hashindex"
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

// A nameTable numbers names as they first appear. It looks up a window of names at once, so
// that their cache misses overlap. Those would be most of the time of reading a file.
type nameTable struct {
	Names
	index   hashindex.Index[key] // by scrambled key; an ID is a name's number, from 1
	small   []uint32             // by key, an ID or 0: a cache that dense ids fit
	touched int                  // keeps the loads of warm alive
}

func newNameTable() nameTable { return nameTable{index: hashindex.New[key](lookupWindow)} }

// intern empties the window into the table, and appends its vertices to found.
func (t *nameTable) intern(found []spec.Vertex, w *window) []spec.Vertex {
	var cached [lookupWindow]uint32
	for i, k := range w.keys {
		if k < key(len(t.small)) {
			cached[i] = t.small[k]
		}
	}
	t.warm(w, &cached)
	texts := 0
	for i, k := range w.keys {
		number := cached[i]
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
	return spec.Vertex(t.number(keyOf(name), name) - 1)
}

// holds reports whether a file has named or declared the vertex.
func (t *nameTable) holds(name []byte) bool {
	k := keyOf(name)
	return t.declared.holds(k) || t.find(k, name) != 0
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
	for v := 0; t.declared.end > 0 && v < t.Len(); v++ {
		if t.declared.holds(keyOf(t.at(v))) {
			count--
		}
	}
	return count
}

// spell gives numbers to up to that many more of the declared ids.
func (t *nameTable) spell(more int) {
	before := t.Len()
	for id := t.declared.first; id < t.declared.end && t.Len()-before < more; id++ {
		t.number(key(id), nil)
	}
}

// number returns the name's number, and adds the name if it is new.
func (t *nameTable) number(k key, text []byte) uint32 {
	number := t.find(k, text)
	if number == 0 {
		if text == nil {
			text = strconv.AppendUint(make([]byte, 0, 20), uint64(k), 10)
		}
		t.add(text)
		number = uint32(t.Len())
		t.index.Add(hashindex.Entry[key]{Hash: k.scrambled(), ID: number}, t.Len())
	}
	const cacheSlotsForAName = 8 // so that sparse ids cost no memory
	if k < key(cacheSlotsForAName*t.Len()) {
		missing := int(k) + 1 - len(t.small)
		if missing > 0 {
			t.small = slices.Grow(t.small, missing)[:k+1]
		}
		t.small[k] = number
	}
	return number
}

// scrambled is one to one, so it still tells numbers apart.
func (k key) scrambled() key {
	const goldenRatio = 0x9e3779b97f4a7c15 // its fraction, in 64 bits
	k *= key(multiplier)
	k ^= k >> 32
	k *= goldenRatio
	return k ^ k>>32
}

// find returns the number of the name, or 0. Only a hashed key needs the text.
func (t *nameTable) find(k key, text []byte) uint32 {
	hash := k.scrambled()
	for position := hash; ; position++ {
		e := t.index.At(position)
		if e.ID == 0 || e.Hash == hash && (k < hashed || bytes.Equal(text, t.at(int(e.ID-1)))) {
			return e.ID
		}
	}
}

// warm loads each name's entry, and if there are texts, each one's end and then its text.
func (t *nameTable) warm(w *window, cached *[lookupWindow]uint32) {
	sum := 0
	for i, k := range w.keys {
		if cached[i] == 0 {
			sum += int(t.index.At(k.scrambled()).ID)
		}
	}
	if w.texts.Len() > 0 && t.Len() > 0 {
		var at [lookupWindow]int
		for i, k := range w.keys {
			at[i] = int(max(1, t.index.First(k.scrambled())))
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
