package live

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/internal/hashindex"
)

// An index finds a name's id. Its hash is keyed by the graph's seed; no result depends on it.
type index struct {
	start, multiplier uint64 // of the hash
	entries           hashindex.Index[uint32]
}

type entry = hashindex.Entry[uint32]

func newIndex(prefix string, names int) index {
	digest := sha256.Sum256([]byte("index " + prefix))
	return index{
		start:      binary.BigEndian.Uint64(digest[:]),
		multiplier: binary.BigEndian.Uint64(digest[8:]) | 1,
		entries:    hashindex.New[uint32](names),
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

// add enters a new name, which makes that many in all.
func (x *index) add(name string, v id, names int) {
	x.entries.Add(entry{Hash: x.hash(name), ID: v}, names)
}

func (x *index) remove(name string, v id) { x.entries.Remove(entry{Hash: x.hash(name), ID: v}) }

// find returns the name's id, or nobody.
func (g *Graph) find(name string) id { return g.search(name, g.index.hash(name)) }

func (g *Graph) search(name string, hash uint32) id {
	for position := hash; ; position++ {
		e := g.index.entries.At(position)
		if e.ID == nobody || e.Hash == hash && g.vertices[e.ID].name == name {
			return e.ID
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
			sum += g.index.entries.At(hash).Hash
		}
		for i, hash := range hashes[:len(names)] {
			likely[i] = g.index.entries.First(hash)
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
