package scenario

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/spec"
)

func TestReplayTellsHowAFailureRecurs(t *testing.T) {
	for name, c := range map[string]struct {
		outcomes []string // in a cycle
		want     Recurrence
	}{
		"steady":         {[]string{"wrong"}, Recurrence{Replays: 5, Failures: 5}},
		"comes and goes": {[]string{"wrong", ""}, Recurrence{Replays: 10, Failures: 5}},
		"varies":         {[]string{"wrong", "otherwise"}, Recurrence{Replays: 10, Failures: 10, Varies: true}},
		"never again":    {[]string{""}, Recurrence{Replays: 10}},
	} {
		t.Run(name, func(t *testing.T) {
			played := 0
			got := Replay(t.Context(), "wrong", func() string {
				played++
				return c.outcomes[(played-1)%len(c.outcomes)]
			})
			if got != c.want {
				t.Errorf("got %+v, want %+v", got, c.want)
			}
		})
	}
}

func TestReplayPlaysOnceEvenWithNoTimeLeft(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := Replay(ctx, "wrong", func() string { return "" }); got.Replays != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestHistoryNote(t *testing.T) {
	small, large := spec.Batch{Insert: Path(0, 5)}, spec.Batch{Insert: Path(0, 999)}
	for name, c := range map[string]struct {
		earlier []spec.Batch
		want    string
	}{
		"a few small batches": {[]spec.Batch{small, small}, ""},
		"one large batch":     {[]spec.Batch{small, large}, "this failure needs one large batch before it"},
		"two large batches":   {[]spec.Batch{large, large}, "this failure needs a few large batches before it"},
		"many small batches":  {slices.Repeat([]spec.Batch{small}, 60), "this failure needs a long history"},
	} {
		t.Run(name, func(t *testing.T) {
			s := Scenario{Order: spec.NaturalOrder(1000), Batches: append(c.earlier, small)}
			if got, _, _ := strings.Cut(s.HistoryNote(func(Scenario) bool { return true }), ":"); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

// Where an int has 32 bits, the largest ids are negative as ints.
func TestTheLargestIDSurvivesRelabellingAndShrinking(t *testing.T) {
	farOut := spec.Edge{U: 0, V: math.MaxUint32}
	s := Scenario{Order: spec.NaturalOrder(3), Batches: []spec.Batch{{Insert: []spec.Edge{farOut}}}}
	shrunk := Shrink(t.Context(), s.InNaturalOrder(), func(s Scenario) bool { return s.Edits() > 0 })
	if got := shrunk.Batches[0].Insert[0].V; got != farOut.V {
		t.Errorf("got %d", got)
	}
}
