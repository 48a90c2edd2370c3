package machine

import (
	"slices"
	"testing"

	"github.com/lfmis/lfmis/spec"
)

// windowStarts returns the first rank of each of the policy's windows, and then n.
func windowStarts(n int, policy spec.Policy) []int {
	e := Engine{policy: policy, shellStarts: ShellStarts(n)}
	starts := []int{0}
	for first := 0; first < n; first = starts[len(starts)-1] {
		starts = append(starts, int(min(uint64(n), uint64(e.windowEnd(spec.Vertex(first)))+1)))
	}
	return starts
}

func TestDoublingWindowsDouble(t *testing.T) {
	if got, want := windowStarts(40, spec.Doubling), []int{0, 1, 3, 7, 15, 31, 40}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// meetsTheHypothesis is the predicate "windows" of proofs_notes/coq/Cost.v.
func meetsTheHypothesis(starts []int) bool {
	for i, stop := range starts[1:] {
		if stop <= starts[i] || stop > 2*starts[i]+1 {
			return false
		}
	}
	return true
}

func TestWhichPoliciesMeetTheHypothesisOfTheCostTheorems(t *testing.T) {
	for policy, want := range map[spec.Policy]bool{spec.Doubling: true, spec.Shells: true, spec.Min: true, spec.All: false} {
		for _, n := range []int{2, 3, 4, 7, 8, 100, 1<<16 - 1, 1 << 16, 1<<16 + 1} {
			if got := meetsTheHypothesis(windowStarts(n, policy)); got != want {
				t.Errorf("%v on %d vertices: got %t, want %t", policy, n, got, want)
			}
		}
	}
}
