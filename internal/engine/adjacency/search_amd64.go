//go:build !purego

package adjacency

// index returns the first position of the value, or else len(slots), which must be a multiple of 8.
//
//go:noescape
func index(slots []uint32, value uint32) int

// searchGroup counts the slots before the first free one, and returns the value's position
// among them. If they do not hold the value, its position is that count.
//
//go:noescape
func searchGroup(slots *[groupSize]uint32, value uint32) (position, taken int)
