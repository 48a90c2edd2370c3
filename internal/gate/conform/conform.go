// Package conform judges a port: any process that speaks the port protocol.
package conform

import (
	"context"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/gate/cost"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
)

// A Config describes a run.
type Config struct {
	Command      []string
	Suites       []suites.Suite
	Stages       bool          // ask for the stages of small cases, and check them
	Cost         *CostConfig   // nil unless cost is to be judged, after the suites
	Timeout      time.Duration // for a reply to a small request
	ShrinkBudget time.Duration
	SaveIn       string            // the folder for failing cases; empty for the temporary one
	Progress     func(SuiteResult) // if set, called as each case passes
	Finished     func(SuiteResult) // if set, called as each suite ends
}

// A Verdict is the outcome of a suite or a run.
type Verdict = cost.Verdict

// The verdicts. Inconclusive means stopped, never started, or timed on too noisy a machine.
const (
	Pass         = cost.Pass
	Fail         = cost.Fail
	Inconclusive = cost.Inconclusive
)

// A Report is the outcome of a run.
type Report struct {
	Verdict Verdict       `json:"verdict"`
	Suites  []SuiteResult `json:"suites"`
	Failure *Failure      `json:"failure,omitempty"`
	Cost    *CostReport   `json:"cost,omitempty"`
	// Checked lists which of answers, eliminators, stages and orientation the port
	// sent every time that it could, so that they were checked throughout; and cost, if that passed.
	Checked  []string `json:"checked"`
	LeftOut  []string `json:"left_out,omitempty"` // the standard suites that the caller skipped
	Warnings []string `json:"warnings,omitempty"`
}

// coverage counts what a port has sent.
type coverage struct {
	answers, withEliminators int
	stages, withStored       int
	warnings                 []string
}

func (c *coverage) warn(warnings ...string) {
	const most = 10
	for _, warning := range warnings {
		if len(c.warnings) < most && !slices.Contains(c.warnings, warning) {
			c.warnings = append(c.warnings, warning)
		}
	}
}

func (c *coverage) checked() []string {
	checked := []string{}
	sentAlways := func(part string, times, chances int) {
		if times > 0 && times == chances {
			checked = append(checked, part)
		}
	}
	sentAlways("answers", c.answers, c.answers)
	sentAlways("eliminators", c.withEliminators, c.answers)
	sentAlways("stages", c.stages, c.stages)
	sentAlways("orientation", c.withStored, c.stages)
	return checked
}

var checkable = []string{"answers", "eliminators", "stages", "orientation", CostName}

// A SuiteResult counts what a port got right in one suite.
type SuiteResult struct {
	Name     string  `json:"name"`
	Verdict  Verdict `json:"verdict"`
	Cases    int     `json:"cases"`
	Requests int     `json:"requests"`
	Seconds  float64 `json:"seconds"`
	Batches  int     `json:"batches"`
}

// Run puts one process through the suites, up to its first failure or the end of
// the context. The error is for a command that cannot start.
func Run(ctx context.Context, config Config) (Report, error) {
	p, err := startPort(ctx, config.Command)
	if err != nil {
		return Report{}, err
	}
	defer p.stop()
	r := runner{Config: config, port: p}
	report := Report{Verdict: Pass}
	for _, suite := range config.Suites {
		result := SuiteResult{Name: suite.Name, Verdict: Inconclusive}
		if report.Verdict == Pass {
			result, report.Failure = r.runSuite(ctx, suite)
			report.Verdict = result.Verdict
			if config.Finished != nil {
				config.Finished(result)
			}
		}
		report.Suites = append(report.Suites, result)
	}
	report.Checked = r.seen.checked()
	report.Warnings = r.seen.warnings
	if report.Verdict == Pass {
		p.dismiss()
	}
	if config.Cost == nil {
		return report, nil
	}
	result := SuiteResult{Name: CostName, Verdict: Inconclusive}
	if report.Verdict == Pass {
		result = r.judgeCost(ctx, &report)
		report.Verdict = result.Verdict
	}
	if result.Verdict == Pass {
		report.Checked = append(report.Checked, CostName)
	}
	report.Suites = append(report.Suites, result)
	return report, nil
}

// remembered is how many earlier cases are searched for state that init left behind.
const remembered = 20

type runner struct {
	Config
	port     *port
	seen     coverage
	previous []scenario.Scenario // the last few that passed
}

func (r *runner) runSuite(ctx context.Context, suite suites.Suite) (SuiteResult, *Failure) {
	result := SuiteResult{Name: suite.Name, Verdict: Pass}
	began := time.Now()
	how := manner{timeout: r.Timeout, stages: r.Stages, overlap: !suite.NeedsAllCores}
	for name, s := range suite.Cases {
		requests, f := play(r.port, s, how, &r.seen)
		result.Requests += requests
		result.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
		if ctx.Err() != nil { // any fault is our own killing
			result.Verdict = Inconclusive
			return result, nil
		}
		if f != nil {
			result.Verdict = Fail
			return result, r.investigate(ctx, suite.Locate(name), s, f)
		}
		result.Cases++
		result.Batches += len(s.Batches)
		if r.Progress != nil {
			r.Progress(result)
		}
		r.previous = append(r.previous, s)
		if len(r.previous) > remembered {
			r.previous = r.previous[1:]
		}
	}
	return result, nil
}
