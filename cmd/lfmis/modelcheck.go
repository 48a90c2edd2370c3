package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

type modelcheckCommand struct {
	config    modelcheck.Config
	asPrinted bool
	reduce    bool
	workers   int
	timeout   time.Duration
}

func newModelcheck() *cobra.Command {
	var c modelcheckCommand
	cmd := &cobra.Command{
		Use:   "modelcheck -n N",
		Short: "Check the algorithm exhaustively on N vertices",
		Long: `Explore the executable machine on N vertices, over the batch between every two
graphs and every schedule. Every state must keep the invariant, every stage must
lower the termination measure, and every end must be the oracle's state.

With --reduce, which is the default above 5 vertices, one forest stands for all the
old graphs that have its elimination times. The run first checks, on fewer vertices,
that this machine allows that.

A counterexample is printed as a shortest trace, with exit status 1. A run that is
interrupted or times out is inconclusive, with exit status 3.`,
		Example: `  lfmis modelcheck -n 5
  lfmis modelcheck -n 5 --as-printed
  lfmis modelcheck -n 6 --shard 2/8 --timeout 20m`,
		Args: cobra.NoArgs,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.IntVarP(&c.config.N, "vertices", "n", 5, fmt.Sprintf("the number `N` of vertices, at most %d", modelcheck.MaxVertices))
	flags.BoolVar(&c.asPrinted, "as-printed", false, "check the paper's pseudocode unrepaired")
	flags.BoolVar(&c.reduce, "reduce", false, "let forests stand for all old graphs (default: above 5 vertices)")
	flags.BoolVar(&c.config.Pairs, "pairs", false,
		"check recourse against influence for every pair of graphs (default: up to 5 vertices)")
	flags.Var(&checkedFlag{kind: "I/K", parse: c.parseShard}, "shard",
		"do only part I of K, from 1; the parts' counts add up to the whole")
	flags.DurationVar(&c.timeout, "timeout", 0, "give up after this long, such as 90s or 20m")
	workersFlag(cmd, &c.workers)
	return cmd
}

func (c *modelcheckCommand) parseShard(text string) error {
	part, parts, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(part)
	k, errK := strconv.Atoi(parts)
	c.config.Shard = i
	c.config.Shards = k
	if errI != nil || errK != nil || i < 1 || i > k {
		return errors.New("it must be I/K, with I from 1 to K")
	}
	return nil
}

// limited returns the command's context, with a time limit unless that is 0.
func limited(cmd *cobra.Command, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(cmd.Context())
	}
	return context.WithTimeoutCause(cmd.Context(), limit, fmt.Errorf("timed out after %v", limit))
}

func (c *modelcheckCommand) run(cmd *cobra.Command, _ []string) error {
	config := c.config
	if c.asPrinted {
		config.Variant = machine.AsPrinted
	}
	const mostSearchedInFull = 5
	isSmall := config.N <= mostSearchedInFull
	if !cmd.Flags().Changed("pairs") {
		config.Pairs = isSmall
	}
	config.Unreduced = isSmall
	if cmd.Flags().Changed("reduce") {
		config.Unreduced = !c.reduce
	}
	config.Parallel = func(tasks int, run func(int)) {
		bar := newProgress("graphs", int64(tasks))
		defer bar.Close()
		forkjoin.Each(c.workers, tasks, func(task int) {
			run(task)
			_ = bar.Add(1) // only drawing can fail
		})
	}
	ctx, cancel := limited(cmd, c.timeout)
	defer cancel()
	counts, found, err := modelcheck.Run(ctx, config)
	out := cmd.OutOrStdout()
	switch {
	case err != nil && errors.Is(err, context.Cause(ctx)):
		fmt.Fprintln(out, "inconclusive:", err)
		return verdict(exitStopped)
	case err != nil:
		return err
	case found != nil:
		printTrace(out, config.Variant, found)
		return verdict(exitFailed)
	}
	printPass(out, config, counts)
	return nil
}

func printPass(out io.Writer, config modelcheck.Config, counts modelcheck.Counts) {
	scope := english.Count(config.N, "vertex")
	if config.Shards > 1 {
		scope += fmt.Sprintf(", shard %d/%d", config.Shard, config.Shards)
	}
	fmt.Fprintf(out, "ok: %s: %d cases, %d states, %d steps\n", scope, counts.Cases, counts.States, counts.Steps)
	if config.Unreduced {
		fmt.Fprintln(out, "not reduced: every old graph was tried")
	} else {
		standIns := "forests stood for all old graphs"
		if config.Pairs {
			standIns += ", and for recourse each batch stood for its inverse"
		}
		fmt.Fprintf(out, "reduced: %s; that was checked for every pair of graphs on %s\n",
			standIns, english.Count(modelcheck.ReductionSize(config.N), "vertex"))
	}
	if config.Pairs {
		fmt.Fprintf(out, "recourse lies within the influence set for %d pairs of graphs\n", counts.Pairs)
	} else {
		fmt.Fprintln(out, "recourse was not checked against the influence set; --pairs does that")
	}
}

func printTrace(out io.Writer, variant machine.Variant, found *modelcheck.Counterexample) {
	batch := found.Old.To(found.New)
	fmt.Fprintf(out, "counterexample on %d vertices, in the order 0 to %d\nedges:  %s\ninsert: %s\ndelete: %s\n\n",
		found.N, found.N-1, edgeText(found.Old.Edges()), edgeText(batch.Insert), edgeText(batch.Delete))
	m := machine.New(found.Old.Graph(found.N), variant)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "after\teliminators\tannounced\tqueue")
	row := func(step string) {
		var eliminators, announced []spec.Vertex
		for v := range spec.Vertex(found.N) {
			eliminators = append(eliminators, m.Eliminator(v))
			if m.Announced(v) {
				announced = append(announced, v)
			}
		}
		var queue []string
		for _, entry := range m.Queue() {
			queue = append(queue, fmt.Sprintf("(%d,%v)", entry.Vertex, entry.Sign))
		}
		fmt.Fprintf(table, "%s\t%v\t%v\t%v\n", step, eliminators, announced, queue)
	}
	row("the last batch")
	seeding := m.Seed(batch)
	row(seeding.Kind.String())
	for _, choice := range found.Schedule {
		stage := choice.Run(m)
		row(fmt.Sprint(stage.Kind, " ", choice.Taken))
	}
	_ = table.Flush() // main reports a failed write
	fmt.Fprintf(out, "\n%v\n", found.Cause)
}

func edgeText(edges []spec.Edge) string {
	if len(edges) == 0 {
		return "none"
	}
	words := make([]string, len(edges))
	for i, e := range edges {
		words[i] = fmt.Sprintf("%d-%d", e.U, e.V)
	}
	return strings.Join(words, " ")
}
