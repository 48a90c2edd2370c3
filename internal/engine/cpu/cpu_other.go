//go:build !amd64 || purego

package cpu

import "slices"

// Index returns the first position of the value, or else len(slots), which must be a multiple of 8.
func Index(slots []uint32, value uint32) int {
	if i := slices.Index(slots, value); i >= 0 {
		return i
	}
	return len(slots)
}

// Probe returns the first position of the value or of 0, and that of 0. Either is 8 if there is none.
func Probe(slots *[8]uint32, value uint32) (at, taken int) {
	taken = Index(slots[:], 0)
	return Index(slots[:taken], value), taken
}
