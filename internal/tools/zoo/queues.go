package main

import (
	"math/bits"
	"sync/atomic"
)

// A heap gives up its least item first.
type heap []uint32

func (h *heap) push(item uint32) {
	*h = append(*h, item)
	items := *h
	i := len(items) - 1
	for i > 0 && items[(i-1)/2] > item {
		items[i] = items[(i-1)/2]
		i = (i - 1) / 2
	}
	items[i] = item
}

func (h *heap) pop() uint32 {
	items := *h
	least := items[0]
	last := items[len(items)-1]
	*h = items[:len(items)-1]
	i := 0
	for child := 1; child < len(*h); child = 2*i + 1 {
		if child+1 < len(*h) && items[child+1] < items[child] {
			child++
		}
		if last <= items[child] {
			break
		}
		items[i] = items[child]
		i = child
	}
	items[i] = last
	return least
}

// A ring gives up its items in the order in which they came.
type ring struct {
	items       []uint32
	first, size int
}

func (r *ring) push(item uint32) {
	if r.size == len(r.items) {
		grown := make([]uint32, max(64, 2*r.size))
		moved := copy(grown, r.items[r.first:])
		copy(grown[moved:], r.items[:r.first])
		r.items = grown
		r.first = 0
	}
	r.items[(r.first+r.size)%len(r.items)] = item
	r.size++
}

func (r *ring) pop() uint32 {
	item := r.items[r.first]
	r.first = (r.first + 1) % len(r.items)
	r.size--
	return item
}

// A bitset has a second level, with a bit for each word of the first that is not zero.
type bitset struct{ words, summary []uint64 }

func newBitset(n int) bitset { return bitset{make([]uint64, n/64+1), make([]uint64, n/4096+1)} }

func (b *bitset) has(v uint32) bool { return flags(b.words).has(v) }

// add may run beside other adds. Only the one that fills an empty word goes up a level.
func (b *bitset) add(v uint32) {
	old := atomic.OrUint64(&b.words[v/64], 1<<(v%64))
	if old == 0 {
		atomic.OrUint64(&b.summary[v/4096], 1<<(v/64%64))
	}
}

// remove may run beside other removes.
func (b *bitset) remove(v uint32) {
	bit := uint64(1) << (v % 64)
	old := atomic.AndUint64(&b.words[v/64], ^bit)
	if old == bit {
		atomic.AndUint64(&b.summary[v/4096], ^(1 << (v / 64 % 64)))
	}
}

func (b *bitset) all(yield func(uint32) bool) {
	for i, summary := range b.summary {
		for ; summary != 0; summary &= summary - 1 {
			j := 64*i + bits.TrailingZeros64(summary)
			for word := b.words[j]; word != 0; word &= word - 1 {
				if !yield(uint32(64*j + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// flags has a bit for each vertex.
type flags []uint64

func (f flags) has(v uint32) bool { return f[v/64]>>(v%64)&1 == 1 }

// toggle may run beside other toggles.
func (f flags) toggle(v uint32) {
	for {
		old := atomic.LoadUint64(&f[v/64])
		if atomic.CompareAndSwapUint64(&f[v/64], old, old^1<<(v%64)) {
			return
		}
	}
}
