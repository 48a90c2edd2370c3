package crosscheck

import (
	"errors"
	"sync/atomic"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// Play checks the candidates on a whole history, whose batches may rightly be rejected.
// The progress may be nil.
func Play(s scenario.Scenario, progress *Progress, candidates ...Candidate) error {
	checker, err := options{progress: progress}.newChecker(s.Order, s.Edges, candidates...)
	if err != nil {
		return err
	}
	for _, batch := range s.Batches {
		if err := checker.step(batch); err != nil {
			return err
		}
	}
	return checker.Sweep()
}

// step is Apply without the error of a batch that was rightly rejected.
func (c *Checker) step(batch spec.Batch) error {
	_, err := c.Apply(batch)
	if failure, failed := errors.AsType[*Failure](err); failed {
		return failure
	}
	return nil
}

// Progress tells another goroutine whose turn it is.
type Progress struct{ latest atomic.Pointer[Turn] }

// A Turn is one engine's work on one batch.
type Turn struct {
	Engine string
	Batch  int
}

// Latest returns the turn that began last, or nil. Each turn has a pointer of its own.
func (p *Progress) Latest() *Turn { return p.latest.Load() }

func (p *Progress) begin(engine string, batch int) {
	if p != nil {
		p.latest.Store(&Turn{engine, batch})
	}
}
