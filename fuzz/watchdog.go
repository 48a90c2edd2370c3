package fuzz

import (
	"errors"
	"flag"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A full hash table or a lock left held shows as a call that never returns. Left to go
// test's own time-out, that would come ten minutes later, and with no case to replay.

const hangRule = "hang"

// An engine has patience for each turn, and as much again for so many vertices and edges.
var patience = 20 * time.Second

const sizeForPatience = 100_000

// A pulse tells another goroutine whose turn it is.
type pulse struct{ latest atomic.Pointer[turn] }

type turn struct {
	engine string
	batch  int
}

func (p *pulse) beat(engine string, batch int) {
	if p != nil {
		p.latest.Store(&turn{engine, batch})
	}
}

// watched returns the property that the check holds, and that no turn in it outlasts
// our patience. A goroutine that is stuck cannot be ended, so it is left behind.
func watched(check func(scenario.Scenario, *pulse) error) property {
	return func(s scenario.Scenario) error {
		if !testsTimeOut() {
			return check(s, nil)
		}
		var p pulse
		verdict := make(chan error, 1)
		go func() {
			err := errors.New("the engine ended its goroutine, as t.Fatal does")
			defer func() { verdict <- err }()
			err = check(s, &p)
		}()
		limit := patience * time.Duration(1+largestTurn(s)/sizeForPatience)
		for {
			before := p.latest.Load()
			select {
			case err := <-verdict:
				return err
			case <-time.After(limit):
			}
			if before != nil && p.latest.Load() == before {
				problem := fmt.Sprintf("a call has not returned within %v; go test -timeout 0 waits for ever", limit)
				return &Failure{
					Engine:    before.engine,
					Batch:     before.batch,
					Violation: &spec.Violation{Rule: hangRule, Template: problem},
				}
			}
		}
	}
}

// testsTimeOut is false under go test -timeout 0, and in a debugger.
func testsTimeOut() bool {
	timeout := flag.Lookup("test.timeout")
	return timeout != nil && timeout.Value.String() != "0s"
}

func largestTurn(s scenario.Scenario) int {
	edits := 0
	for _, batch := range s.Batches {
		edits = max(edits, len(batch.Insert)+len(batch.Delete))
	}
	return s.Order.Len() + len(s.Edges) + edits
}
