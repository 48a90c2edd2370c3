package hashindex

import "testing"

// A fuller index still answers rightly, but a search can then take linear time.
func TestTheIndexStaysHalfEmpty(t *testing.T) {
	grown := New[uint32](0)
	for names := 1; names <= 300; names++ {
		grown.Add(Entry[uint32]{uint32(names), uint32(names)}, names)
		if len(grown) < 2*names {
			t.Fatalf("grown to %d names, it has %d entries", names, len(grown))
		}
		made := New[uint32](names)
		if len(made) < 2*names {
			t.Fatalf("made for %d names, it has %d entries", names, len(made))
		}
	}
}

func TestRemovalLeavesNoGapInARun(t *testing.T) {
	x := New[uint64](3)
	last := uint64(len(x) - 1) // so that the run wraps round
	removed := Entry[uint64]{last, 1}
	collided := Entry[uint64]{last + uint64(len(x)), 2}
	x.Add(removed, 1)
	x.Add(collided, 2)
	x.Remove(removed)
	if got := x.First(collided.Hash); got != collided.ID {
		t.Errorf("the entry behind the removed one has the ID %d, want %d", got, collided.ID)
	}
	if got := x.First(removed.Hash); got != 0 {
		t.Errorf("the removed entry has the ID %d, want 0", got)
	}
}
