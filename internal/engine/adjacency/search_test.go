package adjacency

import (
	"slices"
	"testing"
)

func TestIndexFindsTheFirst(t *testing.T) {
	for length := 0; length <= 40; length += 8 {
		for first := range length + 1 {
			for second := first; second <= length; second++ {
				slots := slices.Repeat([]uint32{0x8000_0001}, length+1)
				slots[first] = 0x8001_0001
				slots[second] = 0x8001_0001
				if got := index(slots[:length], 0x8001_0001); got != first {
					t.Fatalf("of %d slots, at %d and %d: got %d", length, first, second, got)
				}
			}
		}
	}
}

func TestSearchGroupStopsAtTheValueOrAFreeSlot(t *testing.T) {
	value := func(i int) uint32 { return uint32(i+1) << 28 }
	for taken := range groupSize + 1 {
		var slots [groupSize]uint32
		for i := range taken {
			slots[i] = value(i)
		}
		for i := range groupSize + 1 {
			gotPosition, gotTaken := searchGroup(&slots, value(i))
			if gotPosition != min(i, taken) || gotTaken != taken {
				t.Errorf("value %d of %d: got %d, %d", i, taken, gotPosition, gotTaken)
			}
		}
	}
}
