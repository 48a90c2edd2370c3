package live

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
	"slices"
)

// An index finds a name's id, by linear probing. A Go map would hold each name a
// second time, would wait for its cache misses one look-up at a time, and would
// never shrink. Its hash is keyed by the graph's seed; no result depends on it.
type index struct {
	start, multiplier uint64  // of the hash
	entries           []entry // a power of two, at most half full
}

type entry struct {
	hash uint32
	id   id // nobody in a free entry
}

func newIndex(prefix string, names int) index {
	digest := sha256.Sum256([]byte("index " + prefix))
	return index{
		start:      binary.BigEndian.Uint64(digest[:]),
		multiplier: binary.BigEndian.Uint64(digest[8:]) | 1,
		entries:    make([]entry, 2<<bits.Len(uint(names))),
	}
}

// hash mixes in eight bytes at a time.
func (x *index) hash(name string) uint32 {
	const goldenRatio = 0x9e3779b97f4a7c15 // its fraction, in 64 bits
	sum := x.start + uint64(len(name))
	last := lastWord(name)
	for ; len(name) > 8; name = name[8:] {
		sum = x.mix(sum, binary.LittleEndian.Uint64([]byte(name[:8])))
	}
	sum = x.mix(sum, last) * goldenRatio
	return uint32(sum >> 32)
}

// mix multiplies, and folds the product's halves.
func (x *index) mix(sum, word uint64) uint64 {
	high, low := bits.Mul64(sum^word, x.multiplier)
	return high ^ low
}

// lastWord returns the name's last eight bytes, or all of a shorter one.
func lastWord(name string) (word uint64) {
	if len(name) >= 8 {
		return binary.LittleEndian.Uint64([]byte(name[len(name)-8:]))
	}
	for i := range len(name) {
		word = word<<8 | uint64(name[i])
	}
	return word
}

func (x *index) at(position uint32) *entry { return &x.entries[position&uint32(len(x.entries)-1)] }

// add enters a new name, which makes that many in all.
func (x *index) add(name string, v id, names int) {
	old := x.entries
	if 2*names > len(old) {
		x.entries = make([]entry, 2*len(old))
		for _, e := range old {
			if e.id != nobody {
				x.enter(e)
			}
		}
	}
	x.enter(entry{x.hash(name), v})
}

func (x *index) enter(e entry) {
	position := e.hash
	for x.at(position).id != nobody {
		position++
	}
	*x.at(position) = e
}

// remove enters the rest of the run again, since a search would stop at the gap.
func (x *index) remove(name string, v id) {
	position := x.hash(name)
	for x.at(position).id != v {
		position++
	}
	*x.at(position) = entry{}
	for ; x.at(position+1).id != nobody; position++ {
		e := *x.at(position + 1)
		*x.at(position + 1) = entry{}
		x.enter(e)
	}
}

// find returns the name's id, or nobody.
func (g *Graph) find(name string) id { return g.search(name, g.index.hash(name)) }

func (g *Graph) search(name string, hash uint32) id {
	for position := hash; ; position++ {
		e := g.index.at(position)
		if e.id == nobody || e.hash == hash && g.vertices[e.id].name == name {
			return e.id
		}
	}
}

// readAhead is how many cache misses to start at once.
const readAhead = 64

// findAll returns the names' ids, valid until the next call. It takes each step of
// the search for many names in turn, so that their cache misses overlap.
func (g *Graph) findAll(names []string) []id {
	g.found = g.found[:0]
	for names := range slices.Chunk(names, readAhead) {
		var hashes [readAhead]uint32
		var likely [readAhead]id
		var known [readAhead]string
		var sum uint32
		for i, name := range names {
			hashes[i] = g.index.hash(name)
		}
		for _, hash := range hashes[:len(names)] {
			sum += g.index.at(hash).hash
		}
		for i, hash := range hashes[:len(names)] {
			position := hash
			for g.index.at(position).id != nobody && g.index.at(position).hash != hash {
				position++
			}
			likely[i] = g.index.at(position).id
		}
		for i, v := range likely[:len(names)] {
			known[i] = g.vertices[v].name
		}
		for _, name := range known[:len(names)] {
			sum += firstByte(name)
		}
		for i, name := range names {
			if likely[i] != nobody && known[i] != name {
				likely[i] = g.search(name, hashes[i])
			}
		}
		keepAlive(sum)
		g.found = append(g.found, likely[:len(names)]...)
	}
	return g.found
}

// keepAlive keeps the loads of a sum, which only warm the cache, from being compiled away.
//
//go:noinline
func keepAlive(uint32) {}

func firstByte(name string) uint32 {
	if name == "" {
		return 0
	}
	return uint32(name[0])
}
