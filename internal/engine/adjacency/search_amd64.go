//go:build !purego

package adjacency

// index returns the first position of the value, or else len(slots), which must be a multiple of 8.
//
//go:noescape
func index(slots []uint32, value uint32) int
