package fuzz

import (
	"slices"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/cost"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
)

// On this test's clock, Members takes a tick for each vertex that it looks at.
func TestMembersMustNotScanTheGraph(t *testing.T) {
	for name, c := range map[string]struct {
		scans bool
		want  cost.Verdict
	}{
		"it lists the members": {false, cost.Pass},
		"it scans the graph":   {true, cost.Fail},
	} {
		t.Run(name, func(t *testing.T) {
			var now time.Time
			newEngine := func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
				right, err := seq.New(order, edges)
				members := func(yield func(spec.Vertex) bool) {
					looked := len(slices.Collect(right.Members()))
					if c.scans {
						looked = order.Len()
					}
					now = now.Add(time.Duration(looked))
					right.Members()(yield)
				}
				return &breaching{right, right.Apply, members, right.Size}, err
			}
			result, err := cost.Queries(1<<9).Judge(t.Context(), timed(newEngine, func() time.Time { return now }), cost.GoLimit)
			if err != nil {
				t.Fatal(err)
			}
			if result.Verdict != c.want {
				t.Errorf("got %v, want %s", result, c.want)
			}
		})
	}
}

// This reads the real clock, so it is not parallel.
func TestDeepCostOfOurEngines(t *testing.T) {
	skipUnlessDeep(t)
	for _, candidate := range plainEngines() {
		t.Run(candidate.Name, func(t *testing.T) { TestCost(t, candidate.New) })
	}
}
