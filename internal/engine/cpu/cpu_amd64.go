//go:build !purego

package cpu

// Index returns the first position of the value, or else len(slots), which must be a multiple of 8.
//
//go:noescape
func Index(slots []uint32, value uint32) int

// Probe returns the first position of the value or of 0, and that of 0. Either is 8 if there is none.
//
//go:noescape
func Probe(slots *[8]uint32, value uint32) (at, taken int)
