package main

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/crosscheck"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

type runCommand struct {
	input       inputFlags
	engine      engineFlags
	check, json bool
	print, out  string
	saveCase    string
}

func newRun() *cobra.Command {
	c := runCommand{print: "members"}
	cmd := &cobra.Command{
		Use:   "run FILE...",
		Short: "Maintain the set through the files, and print the final one",
		Long: "Maintain the set through the files, in order, and print the final set, a name a line.\n\n" +
			filesHelp + "\n\n" + caveats,
		Example: `  lfmis run graph.mtx --out set.txt
  lfmis run monday.txt tuesday.txt --check
  lfmis run graph.txt changes.updates --json
  lfmis run contacts.csv --columns 2,3,1 --window 6h
  lfmis run king.kin0 --where 'kinship > 0.0884' --order degree --print others
  lfmis run correlations.csv --where 'abs(value) > 0.9' --order degree`,
		Args: needFiles,
		RunE: c.run,
	}
	cmd.Flags().BoolVar(&c.check, "check", false, "cross-check the oracle, the machine and both engines on every batch")
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON Lines: a line a batch, then the result")
	cmd.Flags().StringVar(&c.out, "out", "", "write the results to this `FILE`, whole or not at all")
	cmd.Flags().StringVar(&c.saveCase, "save-case", "", "also write the history to this `FILE`, as a case for lfmis conform --case")
	choiceFlag(cmd, &c.print, "print", []string{"members", "others", "clusters"},
		"the set, the vertices outside it, or each vertex and its eliminator")
	c.engine.register(cmd, spec.Doubling)
	c.input.register(cmd)
	return cmd
}

type batchLine struct {
	Batch     int      `json:"batch"`
	Inserted  int      `json:"inserted"`
	Deleted   int      `json:"deleted"`
	Joined    []string `json:"joined"`
	Left      []string `json:"left"`
	Size      int      `json:"size"`
	Influence *int     `json:"influence,omitempty"`
}

func (c *runCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.checkOutputs(paths); err != nil {
		return err
	}
	in, err := c.input.load(cmd, paths)
	if err != nil {
		return err
	}
	if c.saveCase != "" {
		if err := outfile.WriteBytes(c.saveCase, in.asCase(c.saveCase).Marshal()); err != nil {
			return err
		}
	}
	err = deliver(cmd, c.out, func(out io.Writer) error { return c.maintain(cmd, in, out) })
	if failure, failed := errors.AsType[*crosscheck.Failure](err); failed {
		say(cmd, "check FAILED: %s", failure.Describe(in.printable))
		return verdict(exitFailed)
	}
	return err
}

func (c *runCommand) checkOutputs(paths []string) error {
	inputs := c.input.inputs(paths)
	switch {
	case c.saveCase == "-":
		return errors.New("--save-case needs a file, since the set goes to standard output")
	case c.saveCase != "" && outfile.AreSame(c.saveCase, c.out):
		return errors.New("--save-case and --out name the same file")
	}
	return cmp.Or(outfile.Check(c.out, inputs...), outfile.Check(c.saveCase, inputs...))
}

// asCase returns the history as a case for that path. It has the expected answers unless the
// oracle, which starts afresh for each batch, would take more than some seconds.
func (in input) asCase(path string) casefile.Case {
	const mostOracleSteps = 1 << 28
	s := scenario.Scenario{Order: in.order, Edges: in.Start, Batches: in.Batches}
	name := strings.TrimSuffix(filepath.Base(path), ".json")
	c := casefile.New(name, "a history from lfmis run", s)
	if int64(in.order.Len()+len(s.Edges)+s.Edits())*int64(len(s.Batches)) > mostOracleSteps {
		return c
	}
	return c.WithExpectations()
}

// start returns the chosen engine, and with --check, the checker that drives it.
func (c *runCommand) start(in input) (engine spec.Engine, checker *crosscheck.Checker, err error) {
	if !c.check {
		engine, err = c.engine.constructor(c.engine.name)(in.order, in.Start)
		return engine, nil, err
	}
	var candidates []crosscheck.Candidate
	for _, name := range []string{"seq", "par"} {
		build := func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			built, err := c.engine.constructor(name)(order, edges)
			if name == c.engine.name {
				engine = built
			}
			return built, err
		}
		candidates = append(candidates, crosscheck.Candidate{Name: name, New: build})
	}
	checker, err = crosscheck.New(in.order, in.Start, candidates...)
	return engine, checker, err
}

func (c *runCommand) maintain(cmd *cobra.Command, in input, out io.Writer) error {
	engine, checker, err := c.start(in)
	if err != nil {
		return err
	}
	set := &visibleSet{in: in, engine: engine, absent: in.AbsentAtStart}
	var inserted, deleted, joined, left int
	err = eachBatch(cmd, in, func(i int, batch spec.Batch) (err error) {
		var report crosscheck.Report
		var influence *int
		if checker == nil {
			report.Delta, err = engine.Apply(batch)
		} else {
			report, err = checker.Apply(batch)
			influence = new(len(report.Influence))
		}
		if err != nil {
			return err
		}
		delta := set.follow(i, report.Delta)
		inserted += len(batch.Insert)
		deleted += len(batch.Delete)
		joined += len(delta.Joined)
		left += len(delta.Left)
		if !c.json {
			return nil
		}
		return writeJSON(out, batchLine{
			Batch:     i + 1,
			Inserted:  len(batch.Insert),
			Deleted:   len(batch.Delete),
			Joined:    in.named(delta.Joined),
			Left:      in.named(delta.Left),
			Size:      set.size(),
			Influence: influence,
		})
	})
	if err != nil {
		return err
	}
	if len(in.Batches) > 0 {
		say(cmd, "%s: %s inserted, %d deleted; %s joined the set, %d left",
			english.Count(len(in.Batches), "batch"),
			english.Count(inserted, "edge"), deleted, english.Count(joined, "vertex"), left)
	}
	if checker != nil {
		if err := checker.Sweep(); err != nil {
			return err
		}
		say(cmd, "check passed for the machine, seq and par:\n%s", checker.Coverage())
	}
	say(cmd, "%s, %s, %d in the set", english.Count(set.vertices(), "vertex"), english.Count(in.EdgeCount(), "edge"), set.size())
	if c.json {
		return set.printJSON(out, c.print)
	}
	return set.print(out, c.print)
}

// eachBatch calls step for each batch, with a progress bar, until it fails or the
// command is interrupted.
func eachBatch(cmd *cobra.Command, in input, step func(i int, batch spec.Batch) error) error {
	bar := newProgress("batches", int64(len(in.Batches)))
	defer bar.Close()
	for i, batch := range in.Batches {
		err := step(i, batch)
		if err := errors.Join(err, cmd.Context().Err()); err != nil {
			return err
		}
		_ = bar.Add(1) // only drawing can fail
	}
	return cmd.Context().Err()
}
