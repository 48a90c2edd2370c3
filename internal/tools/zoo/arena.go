package main

import "sync"

// An arena hands out blocks of 2^class words from one slab. As in C, a write past the
// end of a block lands in another, and a block is not cleared.
type arena struct {
	words []uint32 // never moves, since other threads hold parts of it
	mutex sync.Mutex
	top   block     // the first word that was never handed out
	free  [32]block // of each class; a free block's first word is the next
}

// A block is an offset into the slab, or 0 for none.
type block = uint32

func (a *arena) reset() {
	const slabWords = 1 << 27
	if a.words == nil {
		a.words = make([]uint32, slabWords)
	}
	a.top = 1
	a.free = [32]block{}
}

func (a *arena) allocate(class uint8) block {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	reused := a.free[class]
	if reused != 0 {
		a.free[class] = a.words[reused]
		return reused
	}
	fresh := a.top
	a.top += 1 << class
	return fresh
}

func (a *arena) release(b block, class uint8) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.words[b] = a.free[class]
	a.free[class] = b
}

// resize moves the words in use to a block of another class.
func (a *arena) resize(old block, from, to uint8, used uint32) block {
	moved := a.allocate(to)
	copy(a.words[moved:moved+used], a.words[old:old+used])
	a.release(old, from)
	return moved
}
