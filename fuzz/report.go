package fuzz

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/crosscheck"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

const (
	testShrinkTime = 20 * time.Second
	fuzzShrinkTime = 2 * time.Second // Go's fuzzer gives up on an input after ten
	longestPrinted = 4000            // bytes of a case
)

// A savedCase is a counterexample that a test of this process has reported.
type savedCase struct {
	scenario.Scenario
	test, path string
}

var reported struct {
	sync.Mutex
	cases []savedCase
}

// report shrinks and saves a failure, and says how to replay it. If the property
// also fails on a case that is already reported, it points to that one instead,
// so that one bug prints one case however many tests meet it.
func (p property) report(test string, s scenario.Scenario, cause error, shrinkTime time.Duration) string {
	test, _, _ = strings.Cut(test, "/")
	folder, _ := os.Getwd() // the package under test; if unknown, go test tries the current folder
	replay := func(path string) string {
		return fmt.Sprintf("replay, after any edits, with:\n%s=%s go test -C %q -count=1 -run '^%s$'",
			caseVariable, path, folder, test)
	}
	reported.Lock()
	defer reported.Unlock()
	for _, earlier := range reported.cases {
		err := p(earlier.Scenario)
		if err != nil && earlier.test != test {
			return fmt.Sprintf("%s\nthis is on the case that %s reports; %s", firstLine(err), earlier.test, replay(earlier.path))
		}
	}

	s, cause = p.investigate(s, cause, shrinkTime)
	c := casefile.New("failure", firstLine(cause), s)
	text := string(c.Marshal())
	path, err := c.SaveIn("")
	if err != nil {
		return fmt.Sprintf("%v\n%scould not save this case: %v", cause, text, err)
	}
	if len(text) > longestPrinted {
		text = fmt.Sprintf("the case has %s, %s and %s; ",
			english.Count(s.Order.Len(), "vertex"),
			english.Count(len(s.Edges), "starting edge"), english.Count(len(s.Batches), "batch"))
	}
	if !inFuzzWorker() {
		reported.cases = append(reported.cases, savedCase{s, test, path})
	}
	return fmt.Sprintf("%v\n%s%s", cause, text, replay(path))
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}

// investigate replays a failure, shrinks it if it is steady, and adds what that has shown.
func (p property) investigate(s scenario.Scenario, cause error, shrinkTime time.Duration) (scenario.Scenario, error) {
	if failure, ok := errors.AsType[*crosscheck.Failure](cause); ok && failure.Violation.Rule == hangRule {
		s.Batches = s.Batches[:failure.Batch]
		return s, cause // each trial would leave a goroutine stuck
	}
	ctx, cancel := context.WithTimeout(context.Background(), shrinkTime/2)
	defer cancel()
	recurrence := scenario.Replay(ctx, signature(cause), func() string { return signature(p(s)) })
	if !recurrence.IsSteady() {
		return s, fmt.Errorf("%w\n%s", cause, recurrence.Note())
	}
	s, cause = p.shrink(s, cause, shrinkTime)
	if note := s.HistoryNote(p.passes); note != "" {
		cause = fmt.Errorf("%w\n%s", cause, note)
	}
	return s, cause
}

// signature is the same for two failures that are alike in all but a stack, and "" for nil.
func signature(err error) string {
	if err == nil {
		return ""
	}
	return firstLine(err)
}

// shrink returns a small scenario that fails in the same way, and its failure.
func (p property) shrink(s scenario.Scenario, cause error, limit time.Duration) (scenario.Scenario, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	kind := kindOf(cause)
	if failure, ok := errors.AsType[*crosscheck.Failure](cause); ok {
		s.Batches = s.Batches[:failure.Batch]
	}
	s = scenario.Shrink(ctx, s, func(smaller scenario.Scenario) bool {
		err := p(smaller)
		if err == nil || kindOf(err) != kind {
			return false
		}
		cause = err
		return true
	})
	return s, cause
}

func (p property) passes(s scenario.Scenario) bool { return p(s) == nil }

// kindOf names who broke which rule.
func kindOf(err error) string {
	if failure, ok := errors.AsType[*crosscheck.Failure](err); ok {
		return failure.Engine + ": " + failure.Violation.Rule
	}
	if violation, ok := errors.AsType[*spec.Violation](err); ok {
		return violation.Rule
	}
	return "error"
}
