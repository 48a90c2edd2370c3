package fuzz

import (
	"cmp"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/crosscheck"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
)

// TestEngine cross-checks an engine on the suites that lfmis conform runs: the
// vectors, small graphs exhaustively, seeded generated histories, large cases that
// stretch each loop, set and counter of the algorithm past 2^18 items, long
// histories in which its sets grow, drain and churn, and large batches that make an
// engine's threads contend. With -short it leaves the last three out.
//
// It always checks the rest of what [spec.Engine] promises: queries from several
// goroutines, queries within Members, breaking out of it, two engines at once, and who
// owns which slice. Time is left to [TestCost]. Run it under -race
// too, which finds a race between queries even where it spoils no answer.
//
// A failure is replayed, shrunk unless it comes and goes, printed, and saved as a case
// file. A call that does not return is a failure too, unless go test has -timeout 0.
// These environment variables apply:
//
//	LFMIS_CASE=FILE  run only that case
//	LFMIS_SOAK=D     go on to fresh random histories, for a duration such as 10m
//	LFMIS_SEED=N     run the history of that seed too, and start any soak with it
//
// Give a soak -count=1, or go test will answer a second one from its cache:
//
//	LFMIS_SOAK=1h go test -count=1 -timeout 2h -run TestEngine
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

// soakSuites returns the soak, if the environment asks for one. A seed with no
// duration asks for just its own history.
func soakSuites(t *testing.T) []suites.Suite {
	t.Helper()
	duration := soakDuration(t)
	seedText := os.Getenv("LFMIS_SEED")
	if seedText == "" && duration == 0 {
		return nil
	}
	if seedText == "" {
		return []suites.Suite{suites.Soak(rand.Uint64(), duration)}
	}
	seed, err := strconv.ParseUint(seedText, 10, 64)
	if err != nil {
		t.Fatalf("LFMIS_SEED is %q, which is not a whole number", seedText)
	}
	return []suites.Suite{suites.Soak(seed, duration)}
}

func soakDuration(t *testing.T) time.Duration {
	t.Helper()
	text := cmp.Or(os.Getenv("LFMIS_SOAK"), "0")
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 {
		t.Fatalf("LFMIS_SOAK is %q, which is not a duration such as 90s or 2h", text)
	}
	deadline, timesOut := t.Deadline()
	if timesOut && time.Until(deadline) < duration {
		t.Fatalf("LFMIS_SOAK=%s is longer than go test allows; give it a longer -timeout", text)
	}
	return duration
}

// FuzzEngine makes the calling fuzz target cross-check an engine on histories decoded
// from the fuzzer's bytes. Those either spell out edits on up to 24 vertices, or choose
// the mix and length of a random history with sets of up to 300 edges. So run
// [TestEngine] too, whose way of reporting failures this shares.
//
// While this is the target being fuzzed, -fuzzminimizetime defaults to 20x, or Go would
// spend most of its time minimising inputs. A failure is shrunk in any case. A call that
// takes three seconds then counts as a hang, since Go allows an input only ten.
func FuzzEngine(f *testing.F, newEngine Constructor) {
	f.Helper()
	crossCheck(Candidate{"engine", newEngine}).fuzz(f)
}

// crossCheck returns the property that the candidates pass a [Checker].
func crossCheck(candidates ...Candidate) property {
	return watched(func(s scenario.Scenario, progress *crosscheck.Progress) error {
		return crosscheck.Play(s, progress, internalCandidates(candidates...)...)
	})
}

// contract returns the property that the candidate keeps the promises of [spec.Engine]
// for which the port protocol has no words.
func contract(candidate Candidate) property {
	return watched(func(s scenario.Scenario, progress *crosscheck.Progress) error {
		return crosscheck.PlayContract(s, progress, internalCandidates(candidate)[0])
	})
}
