//go:build !amd64 || purego

package adjacency

import "slices"

// index returns the first position of the value, or else len(slots).
func index(slots []uint32, value uint32) int {
	i := slices.Index(slots, value)
	if i < 0 {
		return len(slots)
	}
	return i
}

// searchGroup counts the slots before the first free one, and returns the value's position
// among them. If they do not hold the value, its position is that count.
func searchGroup(slots *[groupSize]uint32, value uint32) (position, taken int) {
	taken = index(slots[:], None)
	return index(slots[:taken], value), taken
}
