//go:build !amd64 || purego

package adjacency

import "slices"

// index returns the first position of the value, or else len(slots), which must be a multiple of 8.
func index(slots []uint32, value uint32) int {
	i := slices.Index(slots, value)
	if i < 0 {
		return len(slots)
	}
	return i
}
