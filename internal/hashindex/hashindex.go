// Package hashindex finds the number of a name by its hash, with linear probing. Its users
// keep the names, and compare them. A Go map would hold each name a second time, would never
// shrink, and would wait for its cache misses one look-up at a time.
package hashindex

import "math/bits"

// A Hash is well mixed in its low bits.
type Hash interface{ ~uint32 | ~uint64 }

// An Entry is free if its ID is 0.
type Entry[H Hash] struct {
	Hash H
	ID   uint32
}

// An Index has a power of two of entries, and is at most half full.
type Index[H Hash] []Entry[H]

// New returns an index with room for that many names.
func New[H Hash](names int) Index[H] { return make(Index[H], 2<<bits.Len(uint(names))) }

// At returns the entry at a position, which wraps round. The search for a hash begins
// at that position, and ends at the first free entry.
func (x Index[H]) At(position H) *Entry[H] { return &x[position&H(len(x)-1)] }

// First returns the ID of the first entry with that hash, or 0.
func (x Index[H]) First(hash H) uint32 {
	position := hash
	for x.At(position).ID != 0 && x.At(position).Hash != hash {
		position++
	}
	return x.At(position).ID
}

// Add enters a new name, which makes that many in all.
func (x *Index[H]) Add(e Entry[H], names int) {
	old := *x
	if 2*names > len(old) {
		*x = make(Index[H], 2*len(old))
		for _, kept := range old {
			if kept.ID != 0 {
				x.enter(kept)
			}
		}
	}
	x.enter(e)
}

func (x Index[H]) enter(e Entry[H]) {
	position := e.Hash
	for x.At(position).ID != 0 {
		position++
	}
	*x.At(position) = e
}

// Remove takes out an entry that is there. It enters the rest of the run again, since a
// search would stop at the gap.
func (x Index[H]) Remove(e Entry[H]) {
	position := e.Hash
	for *x.At(position) != e {
		position++
	}
	*x.At(position) = Entry[H]{}
	for ; x.At(position+1).ID != 0; position++ {
		next := *x.At(position + 1)
		*x.At(position + 1) = Entry[H]{}
		x.enter(next)
	}
}
