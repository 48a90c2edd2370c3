package fuzz

import (
	"errors"
	"flag"
	"fmt"
	"time"

	"github.com/lfmis/lfmis/internal/gate/crosscheck"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A full hash table or a lock left held shows as a call that never returns. Left to go
// test's own time-out, that would come ten minutes later, and with no case to replay.

const hangRule = "hang"

// An engine has turnLimit for each turn, and as much again for each sizeForLimit
// vertices and edges.
var turnLimit = 20 * time.Second

const sizeForLimit = 100_000

// Go's fuzzer ends a worker whose input has run for ten seconds. That must leave time
// to see a hang and report it, even one that shrinking has brought about.
const fuzzTurnLimit = 3 * time.Second

// watched returns the property that the check holds, and that no turn in it outlasts
// its limit. A goroutine that is stuck cannot be ended, so it is left behind.
func watched(check func(scenario.Scenario, *crosscheck.Progress) error) property {
	return func(s scenario.Scenario) error {
		limit := turnLimit * time.Duration(1+largestTurn(s)/sizeForLimit)
		if inFuzzWorker() {
			limit = fuzzTurnLimit
		} else if !testsTimeOut() {
			return check(s, nil)
		}
		var progress crosscheck.Progress
		verdict := make(chan error, 1)
		go func() {
			err := errors.New("the engine ended its goroutine, as t.Fatal does")
			defer func() { verdict <- err }()
			err = check(s, &progress)
		}()
		return await(verdict, &progress, limit)
	}
}

// await returns the verdict, or a hang once one turn has lasted for the limit.
func await(verdict <-chan error, progress *crosscheck.Progress, limit time.Duration) error {
	const looks = 10 // within the limit
	var turn *crosscheck.Turn
	unchanged := 0
	for unchanged < looks {
		select {
		case err := <-verdict:
			return err
		case <-time.After(limit / looks):
		}
		unchanged++
		latest := progress.Latest()
		if latest == nil || latest != turn {
			turn = latest
			unchanged = 0
		}
	}
	problem := fmt.Sprintf("a call has not returned within %v; without -fuzz, go test -timeout 0 waits for ever", limit)
	return &crosscheck.Failure{Engine: turn.Engine, Batch: turn.Batch, Violation: &spec.Violation{Rule: hangRule,
		Template: problem}}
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
