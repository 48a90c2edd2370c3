package scenario

import (
	"context"
	"fmt"

	"github.com/lfmis/lfmis/internal/english"
)

// A Recurrence says how a failure behaved when its case was played again.
type Recurrence struct {
	Replays, Failures int
	Varies            bool // the failures were not all like the original
}

// Replay plays a failing case again: once in any event, and then while the context lasts,
// five times in all, or ten if the outcomes differ. The original and each outcome of
// play are descriptions of a failure, with "" for a pass.
func Replay(ctx context.Context, original string, play func() string) Recurrence {
	const usualReplays, mostReplays = 5, 10
	var r Recurrence
	for {
		outcome := play()
		r.Replays++
		if outcome != "" {
			r.Failures++
			r.Varies = r.Varies || outcome != original
		}
		isSettled := r.Replays >= usualReplays && r.IsSteady()
		if isSettled || r.Replays == mostReplays || ctx.Err() != nil {
			return r
		}
	}
}

// IsSteady reports whether every replay failed as the original did. Only then is it
// sound to shrink the case, or to infer anything from a trial that passes.
func (r Recurrence) IsSteady() bool { return r.Failures == r.Replays && !r.Varies }

// Note is for the report of a failure that is not steady.
func (r Recurrence) Note() string {
	replays := english.Count(r.Replays, "replay")
	switch r.Failures {
	case 0:
		return fmt.Sprintf("the saved case passed in %s, so the likely cause is a rare race, or else state left by earlier cases; "+
			"repeat the whole run to see it", replays)
	case r.Replays:
		return fmt.Sprintf("the case failed in %d of %s, but not always in the same way, so the likely cause is a race; "+
			"it is saved whole", r.Failures, replays)
	}
	return fmt.Sprintf("the failure comes and goes: the case failed in %d of %s, so the likely cause is a race; "+
		"it is saved whole, and may need several runs", r.Failures, replays)
}

// HistoryNote is for the report of a steady failure in the scenario's last batch. It says
// so if the earlier batches are many or large, and matter: the last passes on the same
// graph, built afresh.
func (s Scenario) HistoryNote(passes func(Scenario) bool) string {
	const someBatches, manyBatches, manyEdits = 10, 50, 200
	if len(s.Batches) < 2 {
		return ""
	}
	earlier := s.Batches[:len(s.Batches)-1]
	edits := Scenario{Batches: earlier}.Edits()
	if len(earlier) < manyBatches && edits < manyEdits || !passes(s.from(len(earlier))) {
		return ""
	}
	largest := 0
	for _, batch := range earlier {
		largest = max(largest, len(batch.Insert)+len(batch.Delete))
	}
	evidence := fmt.Sprintf("it comes after %s in %s, and not on the same graph built afresh",
		english.Count(edits, "edit"), english.Count(len(earlier), "batch"))
	switch {
	case len(earlier) < manyBatches && edits-largest < manyEdits/2:
		return "this failure needs one large batch before it: " + evidence + ", so suspect the path that large batches take"
	case len(earlier) < someBatches:
		return "this failure needs a few large batches before it: " + evidence +
			", so suspect the path that large batches take, or a container that has grown and shrunk"
	}
	return "this failure needs a long history: " + evidence +
		", so suspect a counter, or a container that has grown, shrunk or churned"
}
