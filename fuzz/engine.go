package fuzz

import (
	"errors"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/spec"
)

// TestEngine cross-checks an engine on the suites that lfmis conform runs: the
// vectors, small graphs exhaustively, seeded generated histories, large cases that
// stretch each loop, set and counter of the algorithm past 2^18 items, and long
// histories in which its sets grow, drain and churn. With -short it leaves the last
// two out.
//
// It always checks the rest of what [spec.Engine] promises: queries from several
// goroutines, queries within Members, breaking out of it, two engines at once, and who
// owns which slice. Only the time that Members takes is not checked. Run it under -race
// too, which finds a race between queries even where it spoils no answer.
//
// A failure is shrunk, printed, and saved as a case file. A call that does not return
// is a failure too, unless go test has -timeout 0. These environment variables apply:
//
//	LFMIS_CASE=FILE  run only that case
//	LFMIS_SOAK=D     go on to fresh random histories, for a duration such as 10m
//	LFMIS_SEED=N     start the soak with the history of that seed
func TestEngine(t *testing.T, newEngine Constructor) {
	t.Helper()
	candidate := Candidate{"engine", newEngine}
	soak := soakSuites(t)
	crossCheck(candidate).test(t, suites.Standard(1, 1)...)
	if !t.Failed() {
		contract(candidate).test(t, suites.Contract(1))
	}
	if !t.Failed() && os.Getenv(caseVariable) == "" {
		crossCheck(candidate).test(t, soak...)
	}
}

// soakSuites returns the soak, if the environment asks for one.
func soakSuites(t *testing.T) []suites.Suite {
	t.Helper()
	durationText := os.Getenv("LFMIS_SOAK")
	seedText := os.Getenv("LFMIS_SEED")
	if durationText == "" {
		return nil
	}
	duration, err := time.ParseDuration(durationText)
	if err != nil || duration < 0 {
		t.Fatalf("LFMIS_SOAK is %q, which is not a duration such as 90s or 2h", durationText)
	}
	if duration == 0 {
		return nil
	}
	deadline, timesOut := t.Deadline()
	if timesOut && time.Until(deadline) < duration {
		t.Fatalf("LFMIS_SOAK=%s is longer than go test allows; give it a longer -timeout", durationText)
	}
	seed := rand.Uint64()
	if seedText != "" {
		seed, err = strconv.ParseUint(seedText, 10, 64)
	}
	if err != nil {
		t.Fatalf("LFMIS_SEED is %q, which is not a whole number", seedText)
	}
	return []suites.Suite{suites.Soak(seed, duration)}
}

// FuzzEngine makes the calling fuzz target cross-check an engine on histories decoded
// from the fuzzer's bytes. Those either spell out edits on up to 24 vertices, or choose
// the mix and length of a random history with sets of up to 300 edges. So run
// [TestEngine] too, whose way of reporting failures this shares.
//
// Unless go test is given -fuzzminimizetime, FuzzEngine sets it to 20x, or Go would
// spend most of its time minimising inputs. A failure is shrunk in any case.
func FuzzEngine(f *testing.F, newEngine Constructor) {
	f.Helper()
	crossCheck(Candidate{"engine", newEngine}).fuzz(f)
}

// crossCheck returns the property that the candidates pass a [Checker].
func crossCheck(candidates ...Candidate) property {
	return watched(func(s scenario.Scenario, p *pulse) error {
		checker, err := setting{pulse: p}.newChecker(s.Order, s.Edges, candidates...)
		if err != nil {
			return err
		}
		for _, batch := range s.Batches {
			if err := checker.step(batch); err != nil {
				return err
			}
		}
		return checker.Sweep()
	})
}

// step is Apply for a history in which batches may rightly be rejected.
func (c *Checker) step(batch spec.Batch) error {
	_, err := c.Apply(batch)
	if failure, failed := errors.AsType[*Failure](err); failed {
		return failure
	}
	return nil
}
