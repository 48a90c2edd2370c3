package live

import (
	"strconv"
	"testing"
)

// A fuller index still answers rightly, but a search can then take linear time.
func TestTheIndexStaysHalfEmpty(t *testing.T) {
	grown := newIndex("", 0)
	for names := 1; names <= 300; names++ {
		grown.add(strconv.Itoa(names), id(names), names)
		if len(grown.entries) < 2*names {
			t.Fatalf("grown to %d names, it has %d entries", names, len(grown.entries))
		}
		made := newIndex("", names)
		if len(made.entries) < 2*names {
			t.Fatalf("made for %d names, it has %d entries", names, len(made.entries))
		}
	}
}
