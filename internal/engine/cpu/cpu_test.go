package cpu

import (
	"slices"
	"testing"
)

func TestIndexFindsTheFirst(t *testing.T) {
	for length := 0; length <= 40; length += 8 {
		for first := range length + 1 {
			for second := first; second <= length; second++ {
				slots := slices.Repeat([]uint32{0x8000_0001}, length+1)
				slots[first], slots[second] = 0x8001_0001, 0x8001_0001
				if got := Index(slots[:length], 0x8001_0001); got != first {
					t.Fatalf("of %d slots, at %d and %d: got %d", length, first, second, got)
				}
			}
		}
	}
}

func TestProbeStopsAtTheValueOrZero(t *testing.T) {
	for taken := range 9 {
		var slots [8]uint32
		for i := range taken {
			slots[i] = uint32(i+1) << 28
		}
		for i := range 9 {
			if at, end := Probe(&slots, uint32(i+1)<<28); at != min(i, taken) || end != taken {
				t.Errorf("the value %d of %d: got %d, %d", i, taken, at, end)
			}
		}
	}
}
