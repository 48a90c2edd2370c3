package fuzz

import (
	"flag"
	"os"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/internal/gate/swarm"
)

// A property returns nil for the scenarios on which it holds.
type property func(scenario.Scenario) error

const caseVariable = "LFMIS_CASE"

// test checks the suites, each in a subtest, as far as the first counterexample:
// a later one would most likely show the same bug.
func (p property) test(t *testing.T, all ...suites.Suite) {
	t.Helper()
	if p.replayed(t) {
		return
	}
	for _, suite := range all {
		passed := t.Run(suite.Name, func(t *testing.T) {
			if suite.Slow && testing.Short() {
				t.Skipf("-short leaves the %s cases out", suite.Name)
			}
			p.testSuite(t, suite)
		})
		if !passed {
			return
		}
	}
}

// testSuite logs its progress now and then, which go test -v shows at once.
func (p property) testSuite(t *testing.T, suite suites.Suite) {
	t.Helper()
	const logEvery = 30 * time.Second
	var histories, batches int
	logged := time.Now()
	logCounts := func() {
		t.Logf("passed %s of %s in all", english.Count(histories, "history"), english.Count(batches, "batch"))
		logged = time.Now()
	}
	for name, s := range suite.Cases {
		if err := p(s); err != nil {
			t.Fatalf("in %s:\n%s", suite.Locate(name), p.report(t.Name(), s, err, testShrinkTime))
		}
		histories++
		batches += len(s.Batches)
		if time.Since(logged) > logEvery {
			logCounts()
		}
	}
	logCounts()
}

// fuzz checks scenarios decoded from the fuzzer's bytes, starting from the
// vectors and a few mixes.
func (p property) fuzz(f *testing.F) {
	for _, s := range suites.Vectors().Cases {
		if s.Order.Len() >= 2 {
			f.Add(scenario.Encode(s))
		}
	}
	for _, data := range swarm.Inputs() {
		f.Add(data)
	}
	swarm.LimitMinimising(f.Name())
	failed := false
	f.Fuzz(func(t *testing.T, data []byte) {
		if failed && !inFuzzWorker() {
			t.Skip("an earlier input has failed")
		}
		defer func() { failed = t.Failed() }()
		p.require(t, swarm.Decode(data))
	})
}

// inFuzzWorker reports whether this process tries inputs for go test -fuzz. Such
// a one sees many failures as it minimises, and only the last is printed.
func inFuzzWorker() bool {
	worker := flag.Lookup("test.fuzzworker")
	return worker != nil && worker.Value.String() == "true"
}

// require ends a fuzz test with a small counterexample unless the property holds.
func (p property) require(t *testing.T, s scenario.Scenario) {
	t.Helper()
	if p.replayed(t) {
		return
	}
	if err := p(s); err != nil {
		t.Fatal(p.report(t.Name(), s, err, fuzzShrinkTime))
	}
}

// replayed checks the case that the environment names, if it names one.
func (p property) replayed(t *testing.T) bool {
	t.Helper()
	path := os.Getenv(caseVariable)
	if path == "" {
		return false
	}
	c, err := casefile.Load(path)
	if err == nil {
		err = p(c.Scenario())
	}
	if err != nil {
		t.Fatal(err)
	}
	return true
}
