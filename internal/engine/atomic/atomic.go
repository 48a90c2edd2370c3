// Package atomic is all the synchronisation that the engine uses. In the shipped
// build each operation compiles to that of sync/atomic. Under the build tag
// interleave, a test scheduler may switch goroutines before each.
package atomic

import (
	"sync"
	"sync/atomic"
)

// These do what their namesakes in sync/atomic do.

func LoadUint32(p *uint32) uint32              { step(); return atomic.LoadUint32(p) }
func StoreUint32(p *uint32, v uint32)          { step(); atomic.StoreUint32(p, v) }
func SwapUint32(p *uint32, v uint32) uint32    { step(); return atomic.SwapUint32(p, v) }
func AddUint32(p *uint32, delta uint32) uint32 { step(); return atomic.AddUint32(p, delta) }
func AddInt32(p *int32, delta int32) int32     { step(); return atomic.AddInt32(p, delta) }

func CompareAndSwapUint32(p *uint32, old, v uint32) bool {
	step()
	return atomic.CompareAndSwapUint32(p, old, v)
}

// SetBit turns a bit on or off, and returns the word as it was.
func SetBit(word *uint64, bit uint64, on bool) uint64 {
	step()
	if on {
		return atomic.OrUint64(word, bit)
	}
	return atomic.AndUint64(word, ^bit)
}

// WriteMin lowers *cell to value unless it is lower, and returns what it held.
func WriteMin(cell *uint32, value uint32) uint32 {
	for {
		old := LoadUint32(cell)
		if old <= value || CompareAndSwapUint32(cell, old, value) {
			return old
		}
	}
}

// A Mutex is that of package sync. Only queries contend for one, and never tasks.
type Mutex = sync.Mutex

type Bool struct{ v atomic.Bool }

func (b *Bool) Load() bool                      { step(); return b.v.Load() }
func (b *Bool) Store(v bool)                    { step(); b.v.Store(v) }
func (b *Bool) CompareAndSwap(old, v bool) bool { step(); return b.v.CompareAndSwap(old, v) }

type Int64 struct{ v atomic.Int64 }

func (i *Int64) Load() int64           { step(); return i.v.Load() }
func (i *Int64) Store(v int64)         { step(); i.v.Store(v) }
func (i *Int64) Add(delta int64) int64 { step(); return i.v.Add(delta) }

type Pointer[T any] struct{ v atomic.Pointer[T] }

func (p *Pointer[T]) Load() *T   { step(); return p.v.Load() }
func (p *Pointer[T]) Store(v *T) { step(); p.v.Store(v) }
