package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/explain"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

type explainCommand struct {
	input       inputFlags
	at, show    int
	maxCase     int64
	policy, out string
	asPrinted   bool
	saved       casefile.Case // if the file is one
}

func newExplain() *cobra.Command {
	c := explainCommand{at: 1, show: 40}
	cmd := &cobra.Command{
		Use:   "explain FILE... --out PAGE.html",
		Short: "Show one batch, stage by stage, as a web page",
		Long: `Write a self-contained page that steps through one batch as the executable machine
runs it. It takes the files that run takes, or one saved case file. Of a large
graph it shows the earliest influenced vertices and their neighbourhood.

` + filesHelp,
		Example: `  lfmis explain graph.txt changes.updates --at 3 --out batch.html
  lfmis explain erratum-lost-conflict.json --as-printed --out bug.html`,
		Args: needFiles,
		RunE: c.run,
	}
	cmd.Flags().StringVar(&c.out, "out", "", "the `FILE` to write, or - for standard output")
	_ = cmd.MarkFlagRequired("out") // the flag exists
	countFlag(cmd, &c.at, "at", math.MaxInt32, "the batch to show")
	countFlag(cmd, &c.show, "show", 200, "the most vertices to draw")
	cmd.Flags().BoolVar(&c.asPrinted, "as-printed", false, "run the paper's pseudocode unrepaired")
	policyFlag(cmd, &c.policy, spec.Shells)
	c.input.register(cmd)
	maxCaseFlag(cmd, &c.maxCase)
	return cmd
}

func (c *explainCommand) run(cmd *cobra.Command, paths []string) error {
	if err := outfile.Check(c.out, c.input.inputs(paths)...); err != nil {
		return err
	}
	s, name, err := c.load(cmd, paths)
	if err != nil {
		return err
	}
	if len(s.Batches) == 0 {
		return errors.New("the files hold no batch; add a later snapshot or an update stream, or use --window")
	}
	if c.at > len(s.Batches) {
		return fmt.Errorf("--at is %d, but the files hold only %s", c.at, english.Count(len(s.Batches), "batch"))
	}
	subject := explain.Subject{
		Title:       fmt.Sprintf("Batch %d of %s", c.at, strings.Join(paths, ", ")),
		Order:       s.Order,
		Graph:       s.GraphAfter(c.at - 1),
		Batch:       s.Batches[c.at-1],
		Name:        name,
		MaxVertices: c.show,
	}
	subject.Policy, _ = casefile.PolicyNamed(c.policy)
	if c.asPrinted {
		subject.Variant = machine.AsPrinted
	}
	stages := c.savedStages(c.at)
	if stages != nil && !cmd.Flags().Changed("policy") {
		subject.Schedule = casefile.Schedule(stages)
		subject.Note = "The page shows the right stages under the port's choices. The case was saved for: " + c.saved.Seeks
	}
	page, err := explain.NewPage(subject)
	if err != nil {
		return fmt.Errorf("batch %d is rejected, so it has no stages: %w", c.at, err)
	}
	say(cmd, "%s %s", page.Scope, page.Outcome)
	return deliver(cmd, c.out, page.Write)
}

type namer = func(spec.Vertex) string

func (c *explainCommand) load(cmd *cobra.Command, paths []string) (s scenario.Scenario, name namer, err error) {
	if len(paths) > 1 || !isCaseFile(paths[0]) {
		in, err := c.input.load(cmd, paths)
		if err != nil {
			return s, nil, err
		}
		return scenario.Scenario{Order: in.order, Edges: in.Start, Batches: in.Batches}, in.names.Name, nil
	}
	if givesOrder(cmd) {
		return s, nil, errors.New("a case file has its own order, so it cannot go with --seed, --order or --prefer")
	}
	c.saved, err = casefile.LoadAtMost(paths[0], min(c.maxCase, c.input.MaxBytes))
	if err != nil {
		return s, nil, err
	}
	if c.saved.Policy != "" && !cmd.Flags().Changed("policy") {
		c.policy = c.saved.Policy
	}
	last := len(c.saved.Batches)
	if c.savedStages(last) != nil && !cmd.Flags().Changed("at") {
		c.at = last
	}
	return c.saved.Scenario(), func(v spec.Vertex) string { return strconv.FormatUint(uint64(v), 10) }, nil
}

// savedStages returns the stages that conform saved with a batch, counted from 1.
// They follow a port's choices, and no policy.
func (c *explainCommand) savedStages(batch int) []casefile.Stage {
	exists := 1 <= batch && batch <= len(c.saved.Batches)
	if c.saved.Policy != "" || !exists || c.saved.Batches[batch-1].Expect == nil {
		return nil
	}
	return c.saved.Batches[batch-1].Expect.Stages
}

var jsonObject = regexp.MustCompile(`^\x{feff}?\s*\{\s*"`)

// isCaseFile looks only into a regular file, since a pipe can be read just once.
func isCaseFile(path string) bool {
	if strings.HasSuffix(strings.ToLower(path), ".json") {
		return true
	}
	const judgedBytes = 1000
	return readPlainFile(path, func(file io.Reader) bool {
		return jsonObject.MatchReader(bufio.NewReader(io.LimitReader(file, judgedBytes)))
	})
}
