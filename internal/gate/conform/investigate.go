package conform

import (
	"context"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
)

// investigate turns a fault into a failure that a person can work on: reproduced
// in a fresh process, shrunk, and saved.
func (r *runner) investigate(ctx context.Context, name string, s scenario.Scenario, f *fault) *Failure {
	const fewVertices = 10
	if (f.kind == Wrong || f.kind == WrongStage) && r.port.saysMore() {
		f.kind = Malformed
		f.problem = "the port wrote more lines than it got requests"
	}
	f.stderr = r.port.stop()
	s.Batches = s.Batches[:f.batch]
	cases := []scenario.Scenario{s}
	// A port that fails its very first request, or does not flush, has no smaller case.
	isTrivial := r.previous == nil && f.batch == 0 && s.Order.Len() < fewVertices
	if !isTrivial && f.hint == "" && r.ShrinkBudget > 0 {
		cases, f = r.reduce(ctx, s, f)
	}
	last := &cases[len(cases)-1]
	last.Batches = last.Batches[:f.batch]

	if len(cases) == 1 && f.hint == "" && r.ShrinkBudget > 0 {
		f.hint = last.LongHistoryNote(func(afresh scenario.Scenario) bool {
			return r.trial(ctx, []scenario.Scenario{afresh}, r.Timeout) == nil && ctx.Err() == nil
		})
	}

	failure := newFailure(name, *last, f)
	if err := r.save(failure, cases, f); err != nil {
		failure.Hint = "the case could not be saved: " + err.Error()
		return failure
	}
	failure.Replay = replayCommand(failure.Files, r.Stages, r.Command)
	if f.stages != nil {
		failure.Explain = shellWords("lfmis", "explain", failure.Files[len(cases)-1], "--out", "failure.html")
	}
	return failure
}

// save writes a file for each case, and lists it in the failure.
func (r *runner) save(failure *Failure, cases []scenario.Scenario, f *fault) error {
	const mostSavedAnswers = 10_000
	for i, s := range cases {
		c := casefile.New("failure", string(f.kind)+": "+f.problem, s)
		traced := f.stages != nil && i == len(cases)-1
		if traced || s.Order.Len()*len(s.Batches) < mostSavedAnswers {
			c = c.WithExpectations()
		}
		if traced {
			c.Batches[f.batch-1].Expect.Stages = f.stages
		}
		path, err := c.SaveIn(r.SaveIn)
		if err != nil {
			return err
		}
		failure.Files = append(failure.Files, path)
	}
	return nil
}

// reduce returns the smallest cases that it can find which, played in turn, make
// a fresh process fail in the same way in the last of them.
func (r *runner) reduce(ctx context.Context, s scenario.Scenario, original *fault) ([]scenario.Scenario, *fault) {
	budget, cancel := context.WithTimeout(ctx, r.ShrinkBudget)
	defer cancel()
	timeout := r.Timeout
	if original.kind == Timeout {
		timeout /= 10 // or the budget would buy one or two trials; the result is confirmed below
	}
	best := original
	fails := func(cases ...scenario.Scenario) bool {
		f := r.trial(budget, cases, timeout)
		isAlike := f != nil && f.kind == original.kind && (f.stage == 0) == (original.stage == 0)
		if !isAlike {
			return false
		}
		best = f
		return true
	}

	cases := []scenario.Scenario{s}
	if !fails(cases...) && budget.Err() == nil {
		cases = append(slices.Clip(r.previous), s)
		if !fails(cases...) {
			if budget.Err() == nil {
				original.hint = "a fresh process passes this case, so the fault depends on earlier cases or on chance; " +
					"repeat the whole run to see it"
			}
			return []scenario.Scenario{s}, original
		}
	}
	for i := len(cases) - 2; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(cases), i, i+1)
		if fails(fewer...) {
			cases = fewer
		}
	}
	for i := range slices.Backward(cases) {
		cases[i] = scenario.Shrink(budget, cases[i], func(smaller scenario.Scenario) bool {
			return fails(slices.Replace(slices.Clone(cases), i, i+1, smaller)...)
		})
	}
	if original.kind == Timeout {
		best = r.trial(ctx, cases, r.Timeout)
		if best == nil || best.kind != Timeout {
			return []scenario.Scenario{s}, original
		}
	}
	if len(cases) > 1 {
		best.hint = "the case fails only after another, so init seems not to reset all state"
	}
	return cases, best
}

// trial returns the fault of a fresh process in the last case, if it gets that far.
func (r *runner) trial(ctx context.Context, cases []scenario.Scenario, timeout time.Duration) *fault {
	p, err := startPort(ctx, r.Command)
	if err != nil {
		return nil
	}
	defer p.stop()
	for i, s := range cases {
		_, f := play(p, s, timeout, r.Stages, new(coverage))
		if f != nil {
			if i < len(cases)-1 || ctx.Err() != nil {
				return nil
			}
			f.stderr = p.stop()
			return f
		}
	}
	return nil
}
