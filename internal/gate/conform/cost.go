package conform

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/cost"
	"github.com/lfmis/lfmis/internal/gate/protocol"
	"github.com/lfmis/lfmis/internal/gate/scenario"
)

// CostName is the name under which a report lists the judging of cost among its suites.
const CostName = "cost"

// A CostConfig describes the judging of cost.
type CostConfig struct {
	Scale     int // of the large cases
	Now       func() time.Time
	Reference []string // a port whose speed is reported beside this one's; may be nil
	Measured  func()   // if set, called after each pair
}

// A CostReport has what was measured.
type CostReport struct {
	Pairs  []cost.Result `json:"pairs"`
	Speeds []Speed       `json:"speeds,omitempty"`
}

// A Speed is in updates a second. It is 0 where it could not be measured.
type Speed struct {
	Workload  string  `json:"workload"`
	Port      float64 `json:"port"`
	Reference float64 `json:"reference"`
}

// String is the workload's line in a report.
func (s Speed) String() string {
	return fmt.Sprintf("%-13s %.0f updates a second, in batches of %d; the Go engine does %.0f through the same protocol",
		s.Workload, s.Port, cost.BenchmarkBatch, s.Reference)
}

// Lines has one for each pair and each speed.
func (r *CostReport) Lines() (lines []string) {
	for _, pair := range r.Pairs {
		lines = append(lines, pair.String())
	}
	for _, speed := range r.Speeds {
		lines = append(lines, speed.String())
	}
	return lines
}

// judgeCost measures every pair, even after one has failed, and reports the first failure.
// It stops at a fault, which is a failure of another kind.
func (r *runner) judgeCost(ctx context.Context, report *Report) SuiteResult {
	result := SuiteResult{Name: CostName, Verdict: Pass}
	report.Cost = &CostReport{Pairs: []cost.Result{}}
	began := time.Now()
	err := r.measurePairs(ctx, report, &result)
	if err == nil && report.Failure == nil {
		err = r.measureSpeeds(ctx, report.Cost, &result)
	}
	result.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	isUndecided := func(pair cost.Result) bool { return pair.Verdict == cost.Inconclusive }
	switch {
	case report.Failure != nil:
		result.Verdict = Fail
	case ctx.Err() != nil:
		result.Verdict = Inconclusive
	case err != nil:
		result.Verdict = Fail
		report.Failure = r.faultWhileTiming(err)
	case slices.ContainsFunc(report.Cost.Pairs, isUndecided):
		result.Verdict = Inconclusive
	}
	return result
}

func (r *runner) measurePairs(ctx context.Context, report *Report, counts *SuiteResult) error {
	for _, pair := range cost.Pairs(r.Cost.Scale) {
		measured, err := pair.Judge(ctx, r.starter(ctx, r.Command, counts), cost.PortLimit)
		if stopped, isFault := errors.AsType[*cost.Fault](err); isFault && stopped.IsLarge && timedOut(err) {
			measured.Verdict = cost.Fail
			measured.Problem = fmt.Sprintf("%s: on the large case, %v; %s", pair.Name, err, pair.Blame)
			measured.LargeCase = stopped.Case
		} else if err != nil {
			return fmt.Errorf("%s: %w", pair.Name, err)
		}
		counts.Cases += 2
		if measured.Verdict == cost.Fail && report.Failure == nil {
			report.Failure = r.costFailure(measured)
		}
		measured.LargeCase = scenario.Scenario{}
		report.Cost.Pairs = append(report.Cost.Pairs, measured)
		if r.Cost.Measured != nil {
			r.Cost.Measured()
		}
	}
	return nil
}

// measureSpeeds does not fail a port for being slow, even past its time-out.
func (r *runner) measureSpeeds(ctx context.Context, report *CostReport, counts *SuiteResult) error {
	for _, benchmark := range cost.Benchmarks(r.Cost.Scale) {
		speed, err := benchmark.UpdatesPerSecond(r.starter(ctx, r.Command, counts))
		if err != nil && !timedOut(err) {
			return fmt.Errorf("%s: %w", benchmark.Name, err)
		}
		reference := 0.0
		if r.Cost.Reference != nil {
			reference, _ = benchmark.UpdatesPerSecond(r.starter(ctx, r.Cost.Reference, new(SuiteResult))) // not the port's fault
		}
		counts.Cases++
		report.Speeds = append(report.Speeds, Speed{benchmark.Name, speed, reference})
	}
	return nil
}

func timedOut(err error) bool {
	f, isFault := errors.AsType[*fault](err)
	return isFault && f.kind == Timeout
}

func (r *runner) costFailure(measured cost.Result) *Failure {
	failure := &Failure{
		Kind:     Costly,
		Problem:  measured.Problem,
		Case:     CostName + "/" + measured.Name,
		Vertices: measured.LargeCase.Order.Len(),
		Requests: []string{},
	}
	r.saveTimedCase(failure, measured.LargeCase)
	return failure
}

// faultWhileTiming reports an error of measurePairs or measureSpeeds, which begins with the
// name of the case.
func (r *runner) faultWhileTiming(err error) *Failure {
	name, _, _ := strings.Cut(err.Error(), ":")
	stopped, _ := errors.AsType[*cost.Fault](err)
	f, isPorts := errors.AsType[*fault](err)
	if !isPorts {
		f = &fault{kind: Wrong, problem: stopped.Error()}
	}
	f.batch = len(stopped.Case.Batches)
	failure := newFailure(CostName+"/"+name, stopped.Case, f)
	r.saveTimedCase(failure, stopped.Case)
	return failure
}

// saveTimedCase also saves the requests, since a replay of the case would ask for whole sets.
func (r *runner) saveTimedCase(failure *Failure, s scenario.Scenario) {
	failure.Replay = shellWords(slices.Concat([]string{"lfmis", "conform", "--cost", "--suites", "vectors", "--"}, r.Command)...)
	path, err := casefile.New("failure", string(failure.Kind)+": "+failure.Problem, s).SaveIn(r.SaveIn)
	if err == nil {
		failure.Files = []string{path}
		err = os.WriteFile(path+"l", timedRequests(s), 0o600)
	}
	if err != nil {
		failure.Hint = "the case could not be saved: " + err.Error()
		return
	}
	failure.Profile = shellWords(slices.Clone(r.Command)...) + " < " + shellWords(path+"l")
}

func timedRequests(s scenario.Scenario) []byte {
	lines := initWithDeltas(s.Order, s.Edges).Line()
	for _, batch := range s.Batches {
		lines = append(lines, protocol.Apply(batch).Line()...)
	}
	return lines
}
