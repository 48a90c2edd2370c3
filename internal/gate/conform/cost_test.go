package conform

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
)

// costOf judges only the cost, on a pretend clock by which every batch takes a second.
func costOf(command []string) Config {
	var now time.Time
	tick := func() time.Time {
		now = now.Add(time.Second)
		return now
	}
	return Config{Command: command, Cost: &CostConfig{Scale: 1 << 9, Now: tick}}
}

func TestARightPortPassesOnCost(t *testing.T) {
	t.Parallel()
	report := judge(t, t.Context(), costOf(fakePort("right")))
	if !slices.Contains(report.Checked, CostName) {
		t.Errorf("%s, with %v: %v", report.Verdict, report.Cost.Lines(), report.Failure)
	}
	if got := len(report.Cost.Lines()); got != 9 {
		t.Errorf("got %d lines, want one for each of 7 pairs and 2 speeds", got)
	}
}

func TestAPortThatCannotBeTimedFails(t *testing.T) {
	for behaviour, c := range map[string]struct {
		kind Kind
		says string
	}{
		"no deltas":       {Malformed, `though init had "deltas":true`},
		"swaps its delta": {Wrong, "delta: "},
	} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			wantFailure(t, costOf(fakePort(behaviour)), c.kind, c.says)
		})
	}
}

func TestTooMuchCountedWorkFailsAndSavesTheLargeCase(t *testing.T) {
	t.Parallel()
	f := wantFailure(t, costOf(fakePort("counts a million")), Costly, "graph size: its own count of work is")
	saved, err := casefile.Load(f.Files[0])
	if err != nil {
		t.Fatal(err)
	}
	if got, want := len(saved.Order), 32<<9; got != want {
		t.Errorf("the saved case has %d vertices, want %d", got, want)
	}
}

func TestWithoutCostTheVerdictSaysSo(t *testing.T) {
	if got := judge(t, t.Context(), Config{Command: fakePort("right")}).Scope(); !strings.HasSuffix(got, "orientation, cost") {
		t.Errorf("got %q", got)
	}
}
