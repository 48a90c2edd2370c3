package conform

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
)

// A finding is a fault, with the cases that show it if a process plays them in turn.
// The fault is in the last.
type finding struct {
	cases []scenario.Scenario
	*fault
}

func (f finding) last() *scenario.Scenario { return &f.cases[len(f.cases)-1] }

// cut drops the batches after the fault.
func (f finding) cut() finding {
	f.cases = slices.Clone(f.cases)
	f.last().Batches = f.last().Batches[:f.batch]
	return f
}

func (f *fault) addHint(hint string) { f.hint = strings.TrimPrefix(f.hint+"; "+hint, "; ") }

// investigate turns a fault into a failure that a person can work on: reproduced
// in a fresh process, shrunk, and saved.
func (r *runner) investigate(ctx context.Context, name string, s scenario.Scenario, f *fault) *Failure {
	const fewVertices = 10
	if (f.kind == Wrong || f.kind == WrongStage) && r.port.saysMore() {
		f.kind = Malformed
		f.problem = "the port wrote more lines than it got requests"
	}
	f.stderr = r.port.stop()
	isFirstReply := r.previous == nil && f.batch == 0
	isExplained := f.hint != "" || isFirstReply && s.Order.Len() < fewVertices
	found := finding{[]scenario.Scenario{s}, f}
	switch {
	case isExplained:
		found = found.cut()
	case r.ShrinkBudget > 0:
		found = r.reproduce(ctx, found)
	default:
		found = found.cut()
		if r.previous != nil {
			f.addHint("with no time for shrinking, the saved case was not tried in a fresh process, and may pass there")
		}
	}
	if isFirstReply && f.kind == Timeout {
		found.addHint("this was its first reply, so if the port is slow to start, raise --timeout")
	}

	failure := newFailure(name, *found.last(), found.fault)
	if err := r.save(failure, found); err != nil {
		failure.Hint = "the case could not be saved: " + err.Error()
		return failure
	}
	failure.Replay = replayCommand(failure.Files, r.Stages, r.Command)
	if found.stages != nil {
		failure.Explain = shellWords("lfmis", "explain", failure.Files[len(found.cases)-1], "--out", "failure.html")
	}
	return failure
}

// save writes a file for each case, and lists it in the failure.
func (r *runner) save(failure *Failure, found finding) error {
	const mostSavedAnswers = 10_000
	for i, s := range found.cases {
		c := casefile.New("failure", string(found.kind)+": "+found.problem, s)
		traced := found.stages != nil && i == len(found.cases)-1
		if traced || int64(s.Order.Len())*int64(len(s.Batches)) < mostSavedAnswers {
			c = c.WithExpectations()
		}
		if traced {
			c.Batches[found.batch-1].Expect.Stages = found.stages
		}
		path, err := c.SaveIn(r.SaveIn)
		if err != nil {
			return err
		}
		failure.Files = append(failure.Files, path)
	}
	return nil
}

// reproduce replays the case in fresh processes: alone, and if it then passes, after the
// cases before it. It shrinks only a steady failure. Any other keeps its whole case,
// since every batch is another chance for a race.
func (r *runner) reproduce(ctx context.Context, alone finding) finding {
	found := alone
	recurrence := r.replay(ctx, alone)
	if recurrence.Failures == 0 && r.previous != nil {
		afterOthers := finding{slices.Concat(r.previous, alone.cases), alone.fault}
		if again := r.replay(ctx, afterOthers); again.Failures > 0 && again.Failures == again.Replays {
			found = afterOthers
			recurrence = scenario.Recurrence{Replays: again.Replays, Failures: again.Failures}
		}
	}
	if !recurrence.IsSteady() {
		found.addHint(recurrence.Note())
		return found
	}
	found = r.shrink(ctx, found.cut()).cut()
	switch {
	case len(found.cases) > 1:
		found.addHint("the case fails only after another, so init seems not to reset all state")
	case found.hint == "":
		found.hint = found.last().HistoryNote(func(afresh scenario.Scenario) bool {
			return r.trial(ctx, []scenario.Scenario{afresh}, r.Timeout) == nil && ctx.Err() == nil
		})
	}
	return found
}

// replay may take half as long as shrinking, and finishes any replay that it begins.
func (r *runner) replay(ctx context.Context, found finding) scenario.Recurrence {
	budget, cancel := context.WithTimeout(ctx, r.ShrinkBudget/2)
	defer cancel()
	return scenario.Replay(budget, found.signature(), func() string { return r.trial(ctx, found.cases, r.Timeout).signature() })
}

// signature is the same for two faults only if they are alike in every detail. It is "" for nil.
func (f *fault) signature() string {
	switch {
	case f == nil:
		return ""
	case f.kind == Wrong || f.kind == WrongStage:
		return fmt.Sprint(f.batch, f.problem)
	}
	return fmt.Sprint(f.batch, f.kind)
}

// shrink returns the smallest cases that it can find which make a fresh process fail
// in the same way.
func (r *runner) shrink(ctx context.Context, original finding) finding {
	budget, cancel := context.WithTimeout(ctx, r.ShrinkBudget)
	defer cancel()
	timeout := r.Timeout
	if original.kind == Timeout {
		timeout /= 10 // or the budget would buy one or two trials; the result is confirmed below
	}
	best := original
	try := func(cases []scenario.Scenario) bool {
		f := r.trial(budget, cases, timeout)
		isAlike := f != nil && f.kind == original.kind && (f.stage == 0) == (original.stage == 0)
		if isAlike {
			best = finding{cases, f}
		}
		return isAlike
	}
	for i := len(best.cases) - 2; i >= 0; i-- {
		try(slices.Delete(slices.Clone(best.cases), i, i+1))
	}
	for i, s := range slices.Backward(best.cases) {
		scenario.Shrink(budget, s, func(smaller scenario.Scenario) bool {
			return try(slices.Replace(slices.Clone(best.cases), i, i+1, smaller))
		})
	}
	// The smaller case may fail only by chance, or only under the shorter time-out.
	confirmed := r.trial(ctx, best.cases, r.Timeout)
	if confirmed == nil || confirmed.kind != original.kind {
		return original
	}
	return finding{best.cases, confirmed}
}

// trial returns the fault of a fresh process in the last case, if it gets that far.
func (r *runner) trial(ctx context.Context, cases []scenario.Scenario, timeout time.Duration) *fault {
	p, err := startPort(ctx, r.Command)
	if err != nil {
		return nil
	}
	defer p.stop()
	for i, s := range cases {
		_, f := play(p, s, manner{timeout: timeout, stages: r.Stages}, new(coverage))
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
