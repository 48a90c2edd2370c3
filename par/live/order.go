package live

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
)

func (g *Graph) digest(v id) [sha256.Size]byte {
	text := append(make([]byte, 0, 128), g.prefix...)
	return sha256.Sum256(append(text, g.vertices[v].name...))
}

// keyOf returns the start of the digest, or 1 for 0, which is nobody's key.
func (g *Graph) keyOf(v id) uint32 {
	digest := g.digest(v)
	return max(1, binary.BigEndian.Uint32(digest[:]))
}

func (g *Graph) breakTie(u, v id) bool { return g.compareDigests(u, v) < 0 }

func (g *Graph) compareDigests(u, v id) int {
	a, b := g.digest(u), g.digest(v)
	return bytes.Compare(a[:], b[:])
}

// A keyed id has its key at hand, for sorting.
type keyed struct {
	key uint32
	id  id
}

func (g *Graph) compare(a, b keyed) int {
	if a.key != b.key {
		return cmp.Compare(a.key, b.key)
	}
	return g.compareDigests(a.id, b.id)
}
