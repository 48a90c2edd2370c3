package adjacency

import "github.com/lfmis/lfmis/internal/engine/atomic"

// A bitmap has a bit for each vertex, and is small enough to stay in the cache.
type bitmap []uint64

func bitmapWords(vertices int) int { return vertices/64 + 1 }

func (b bitmap) bit(v ID) int { return int(b[v/64] >> (v % 64) & 1) }

func (b bitmap) has(v ID) bool { return b.bit(v) == 1 }

// set may run beside the setting of other bits, but not beside has.
func (b bitmap) set(v ID, on bool) { atomic.SetBit(&b[v/64], 1<<(v%64), on) }
