package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/conform"
	"github.com/lfmis/lfmis/internal/gate/cost"
	"github.com/lfmis/lfmis/internal/gate/suites"
)

type conformCommand struct {
	config        conform.Config
	seed          uint64
	effort        int
	maxCase       int64
	timeLimit     time.Duration
	soak          time.Duration
	cases, suites []string
	leftOut       []string
	json, cost    bool
	junit, export string
}

func newConform() *cobra.Command {
	c := conformCommand{effort: 1}
	cmd := &cobra.Command{
		Use:   "conform -- COMMAND...",
		Short: "Judge a port through the port protocol",
		Long: `Start the command and judge its replies: on the vectors, on small cases
exhaustively, on seeded generated histories, on large cases, on long histories, and on
batches that make its threads contend. The first failure is replayed, shrunk unless it
comes and goes, saved as a case file, and printed with the command that replays it.
With --soak, fresh random histories follow for as long as you say.

With --stages the port must also send each stage of the small cases. Its own
choices are replayed on the machine, so any legal schedule passes.

With --cost the port must also send deltas. It is then timed on pairs of cases, small
and large, on which the algorithm does the same work for each update.

Exit status: 0 pass; 1 a wrong answer, crash, time-out, malformed reply, or a cost that
grows; 2 the command cannot start; 3 the run stopped before its cases were done, or
the machine is too noisy to judge cost.`,
		Example: `  lfmis conform -- python3 port.py
  lfmis conform --stages --suites vectors,generated -- ./my-port
  lfmis conform --effort 10 --junit report.xml -- ./my-port
  lfmis conform --cost -- ./my-port
  lfmis conform --soak 1h -- ./my-port
  lfmis conform --case failure.json -- ./my-port
  lfmis conform --export-vectors cases --suites vectors,generated`,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.SetInterspersed(false) // the port's flags are its own
	flags.BoolVar(&c.config.Stages, "stages", false, "check each stage of the small cases too")
	flags.BoolVar(&c.cost, "cost", false, "after the suites, judge whether the port's cost grows where it should not")
	flags.StringSliceVar(&c.suites, "suites", nil,
		"run only these `NAMES`, of vectors, exhaustive, generated, large, long and contention")
	flags.Uint64Var(&c.seed, "seed", 1, "the seed `N` of the generated cases, and if given, of the soak's first history")
	flags.DurationVar(&c.soak, "soak", 0, "after the suites, run fresh random histories for this long")
	countFlag(cmd, &c.effort, "effort", 1_000_000,
		"multiply the generated and the long histories, and up to 4 times the largest size")
	flags.DurationVar(&c.config.Timeout, "timeout", 10*time.Second,
		"how long a reply may take, and again for each 50,000 vertices and edges")
	flags.DurationVar(&c.config.ShrinkBudget, "shrink-time", 20*time.Second, "how long to shrink a failure")
	flags.DurationVar(&c.timeLimit, "time-limit", 0, "stop the whole run, as inconclusive, after this long")
	flags.StringArrayVar(&c.cases, "case", nil, "run only this case `FILE`; may be repeated")
	flags.StringVar(&c.config.SaveIn, "save", "", "the `FOLDER` for a failing case (default: the temporary folder)")
	flags.BoolVar(&c.json, "json", false, "print the report as JSON")
	flags.StringVar(&c.junit, "junit", "", "also write the report to this `FILE` as JUnit XML")
	flags.StringVar(&c.export, "export-vectors", "", "write the vectors, or the --suites, into this `FOLDER`, and run nothing")
	maxCaseFlag(cmd, &c.maxCase)
	cmd.MarkFlagsMutuallyExclusive("case", "suites")
	cmd.MarkFlagsMutuallyExclusive("case", "soak")
	return cmd
}

func (c *conformCommand) run(cmd *cobra.Command, command []string) error {
	switch {
	case c.export != "" && len(command) > 0:
		return errors.New("--export-vectors runs nothing, so it takes no COMMAND")
	case c.export != "":
		return c.exportCases(cmd)
	case len(command) == 0:
		return errors.New("name the port to run: lfmis conform -- COMMAND [ARGUMENT...]")
	case c.config.Timeout <= 0:
		return errors.New("--timeout must be positive")
	case c.soak < 0:
		return errors.New("--soak must not be negative")
	}
	if err := c.prepare(cmd, command); err != nil {
		return err
	}
	killOrphans := conform.AdoptOrphans()
	defer killOrphans()
	ctx, cancel := limited(cmd, c.timeLimit)
	defer cancel()
	report, err := conform.Run(ctx, c.config)
	if err != nil {
		return err
	}
	report.LeftOut = c.leftOut
	warn(cmd, report.Warnings...)
	if err := c.print(cmd, report, context.Cause(ctx)); err != nil {
		return err
	}
	switch report.Verdict {
	case conform.Fail:
		return verdict(exitFailed)
	case conform.Inconclusive:
		return verdict(exitStopped)
	}
	return nil
}

func (c *conformCommand) prepare(cmd *cobra.Command, command []string) error {
	c.config.Command = command
	if err := c.pickSuites(cmd.Flags().Changed("suites")); err != nil {
		return err
	}
	if c.soak > 0 {
		seed := rand.Uint64()
		if cmd.Flags().Changed("seed") {
			seed = c.seed
		}
		c.config.Suites = append(c.config.Suites, suites.Soak(seed, c.soak))
	}
	c.showProgress(cmd)
	if c.cost {
		c.config.Cost = costConfig()
	}
	var cases []casefile.Case
	for _, path := range c.cases {
		loaded, err := casefile.LoadAtMost(path, c.maxCase)
		if err != nil {
			return err
		}
		cases = append(cases, loaded)
	}
	if cases != nil {
		c.config.Suites = []suites.Suite{suites.Replay("replay", cases)}
		if !cmd.Flags().Changed("shrink-time") {
			c.config.ShrinkBudget = 0
		}
	}
	if c.config.SaveIn != "" {
		if err := os.MkdirAll(c.config.SaveIn, 0o777); err != nil {
			return err
		}
	}
	return outfile.Check(c.junit, c.cases...)
}

// costConfig compares speeds with this very program's serve.
func costConfig() *conform.CostConfig {
	bar := newProgress("cost", int64(len(cost.Pairs(cost.Scale))))
	config := &conform.CostConfig{Scale: cost.Scale, Now: time.Now}
	config.Measured = func() { _ = bar.Add(1) } // only drawing can fail
	if self, err := os.Executable(); err == nil {
		config.Reference = []string{self, "serve"}
	}
	return config
}

// showProgress has each suite print a line as it ends, and the soak draw a bar until then.
func (c *conformCommand) showProgress(cmd *cobra.Command) {
	bar := newProgress("soak", c.soak.Milliseconds())
	c.config.Progress = func(s conform.SuiteResult) {
		if s.Name == suites.SoakName {
			bar.Describe("soak: " + histories(s))
			milliseconds := int64(1000 * s.Seconds)
			_ = bar.Set64(min(milliseconds, bar.GetMax64()-1)) // only drawing can fail
		}
	}
	c.config.Finished = func(s conform.SuiteResult) {
		if s.Name == suites.SoakName {
			_ = bar.Finish()
		}
		say(cmd, "%-10s %s: %s, %s, %.1f s",
			s.Name, s.Verdict, english.Count(s.Cases, "case"), english.Count(s.Requests, "request"), s.Seconds)
	}
}

func histories(s conform.SuiteResult) string {
	return english.Count(s.Cases, "history") + " and " + english.Count(s.Batches, "batch")
}

func (c *conformCommand) pickSuites(chosen bool) error {
	var names []string
	for _, suite := range suites.Standard(c.seed, c.effort) {
		names = append(names, suite.Name)
		if !chosen || slices.Contains(c.suites, suite.Name) {
			c.config.Suites = append(c.config.Suites, suite)
		} else {
			c.leftOut = append(c.leftOut, suite.Name)
		}
	}
	isUnknown := func(name string) bool { return !slices.Contains(names, name) }
	if len(c.config.Suites) == 0 || slices.ContainsFunc(c.suites, isUnknown) {
		return fmt.Errorf("--suites takes one or more of %s", strings.Join(names, ", "))
	}
	return nil
}

func (c *conformCommand) print(cmd *cobra.Command, report conform.Report, stopCause error) (err error) {
	out := cmd.OutOrStdout()
	if report.Cost != nil && !c.json {
		for _, line := range report.Cost.Lines() {
			fmt.Fprintln(out, line)
		}
	}
	if stopCause == nil {
		stopCause = errors.New("the timings are too noisy to judge cost; try again on an idle machine")
	}
	switch {
	case c.json:
		err = writeJSON(out, report)
	case report.Verdict == conform.Fail:
		_, err = fmt.Fprint(out, "FAIL: ", report.Failure)
	case report.Verdict == conform.Inconclusive:
		_, err = fmt.Fprintln(out, "inconclusive:", stopCause)
	default:
		_, err = fmt.Fprintf(out, "pass: %s\n%s\n", c.passed(report), report.Scope())
	}
	if c.junit != "" {
		err = errors.Join(err, outfile.WriteBytes(c.junit, report.JUnit()))
	}
	return err
}

// passed says what the port has passed.
func (c *conformCommand) passed(report conform.Report) string {
	what := "the port conforms"
	if c.cases != nil {
		what = "the port gets the given cases right"
	} else if c.leftOut != nil {
		what = "the port gets the chosen suites right"
	}
	for _, suite := range report.Suites {
		switch suite.Name {
		case suites.SoakName:
			what += ", and came through a soak of " + histories(suite)
		case conform.CostName:
			what += ", and its cost does not grow"
		}
	}
	return what
}
