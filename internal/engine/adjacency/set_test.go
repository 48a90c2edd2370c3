package adjacency

import (
	"math/rand/v2"
	"testing"
)

func TestSetActsAsAMapAndStaysDense(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var s set
	model := map[ID]bool{}
	for step := range 200_000 {
		w, growing := 1+r.Uint32N(2000), step/20_000%2 == 0
		if s.contains(w) != model[w] {
			t.Fatalf("step %d: contains(%d) is wrong", step, w)
		}
		if growing == (r.IntN(100) > 0) {
			if s.add(w) == model[w] {
				t.Fatalf("step %d: add(%d) is wrong", step, w)
			}
			model[w] = true
		} else {
			if s.remove(w) != model[w] {
				t.Fatalf("step %d: remove(%d) is wrong", step, w)
			}
			delete(model, w)
		}
		if int(s.count) != len(model) || len(s.slots) > 8*(len(model)+1) {
			t.Fatalf("step %d: count %d in %d slots, want %d", step, s.count, len(s.slots), len(model))
		}
	}
}

// Re-filing a hub moves neighbours from bag to bag in slot order.
func TestCopyingInSlotOrderKeepsProbesShort(t *testing.T) {
	const n = 100_000
	var from, to set
	for w := range ID(n) {
		from.add(w + 1)
	}
	probes := 0
	for _, w := range from.slots {
		if w != None {
			to.add(w)
			probes += to.distance(to.home(w), to.find(w))
		}
	}
	if probes > 10*n {
		t.Errorf("%d probes for %d insertions", probes, n)
	}
}
