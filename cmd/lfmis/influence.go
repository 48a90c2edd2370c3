package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

type influenceCommand struct {
	input      inputFlags
	trials     int
	json, cost bool
	policy     string
	out        string
}

func newInfluence() *cobra.Command {
	c := influenceCommand{trials: 1}
	cmd := &cobra.Command{
		Use:   "influence FILE...",
		Short: "Show each batch's influence set beside its recourse and b",
		Long: `For each batch, print b (the edges that really change), the recourse (the
vertices that join or leave the set) and the influence set, which holds every
vertex that the engines may queue. Over random orders, the expected size of the
influence set is at most b.

With --cost, also print the work and the rounds of each batch, as the specification
counts them, under --policy.

` + filesHelp,
		Example: `  lfmis influence monday.txt tuesday.txt
  lfmis influence graph.txt changes.updates --trials 100
  lfmis influence graph.txt changes.updates --cost --policy all`,
		Args: needFiles,
		RunE: c.run,
	}
	countFlag(cmd, &c.trials, "trials", math.MaxInt32, "average over this many orders, from --seed on")
	cmd.Flags().BoolVar(&c.cost, "cost", false, "add each batch's work and rounds")
	policyFlag(cmd, &c.policy, spec.Shells)
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON Lines, a line a batch")
	cmd.Flags().StringVar(&c.out, "out", "", "write the results to this `FILE`, whole or not at all")
	c.input.register(cmd)
	return cmd
}

type influenceLine struct {
	Batch      int      `json:"batch"`
	B          int      `json:"b"`
	Recourse   float64  `json:"recourse"`
	Influence  float64  `json:"influence"`
	*batchCost          // only with --cost
	Influenced []string `json:"influenced,omitzero"` // for a single order
}

type batchCost struct {
	Work   float64 `json:"work"`
	Rounds float64 `json:"rounds"`
}

func (c *influenceCommand) run(cmd *cobra.Command, paths []string) error {
	if c.trials > 1 && c.input.orderFile != "" {
		return errors.New("--trials draws its own orders, so it cannot go with --order")
	}
	if cmd.Flags().Changed("policy") && !c.cost {
		return errors.New("--policy changes only the work and the rounds, so it needs --cost")
	}
	if err := outfile.Check(c.out, c.input.inputs(paths)...); err != nil {
		return err
	}
	in, err := c.input.load(cmd, paths)
	if err != nil {
		return err
	}
	if len(in.Batches) == 0 {
		warn(cmd, "the files hold no batch; add a later snapshot or an update stream, or use --window")
	}
	lines := make([]influenceLine, len(in.Batches))
	for trial := range c.trials {
		if trial > 0 {
			in.order, _ = c.input.order(in, c.input.seed+uint64(trial)) // only an --order can be at fault
		}
		if err := c.addTrial(cmd, in, lines); err != nil {
			return err
		}
		if err := c.addCost(cmd, in, lines); err != nil {
			return err
		}
	}
	var total influenceLine
	for i := range lines {
		line := &lines[i]
		line.Recourse /= float64(c.trials)
		line.Influence /= float64(c.trials)
		if c.cost {
			line.Work /= float64(c.trials)
			line.Rounds /= float64(c.trials)
		}
		total.B += line.B
		total.Recourse += line.Recourse
		total.Influence += line.Influence
	}
	say(cmd, "%s, %s: in all, b = %d, recourse = %s, influence = %s",
		english.Count(len(lines), "batch"), english.Count(c.trials, "order"),
		total.B, c.mean(total.Recourse), c.mean(total.Influence))
	return deliver(cmd, c.out, func(out io.Writer) error { return c.print(lines, out) })
}

// addTrial adds each batch's figures under the input's order to its line.
func (c *influenceCommand) addTrial(cmd *cobra.Command, in input, lines []influenceLine) error {
	graph, err := spec.NewGraph(in.names.Len(), in.Start)
	if err != nil {
		return err
	}
	before := oracle.Members(graph, in.order)
	return eachBatch(cmd, in, func(i int, batch spec.Batch) error {
		changed, err := graph.Apply(batch)
		if err != nil {
			return err
		}
		edits := slices.Concat(changed.Insert, changed.Delete)
		after := oracle.Members(graph, in.order)
		influenced := oracle.Influence(graph, in.order, oracle.Undecided{Edges: edits})
		line := &lines[i]
		line.Batch = i + 1
		line.B = len(edits)
		line.Influence += float64(len(influenced))
		for v := range after {
			if before[v] != after[v] {
				line.Recourse++
			}
		}
		before = after
		if c.trials == 1 {
			line.Influenced = in.named(influenced)
		}
		return nil
	})
}

// addCost is addTrial for the machine's counts, if they are wanted.
func (c *influenceCommand) addCost(cmd *cobra.Command, in input, lines []influenceLine) error {
	if !c.cost {
		return nil
	}
	policy, _ := casefile.PolicyNamed(c.policy) // the flag admits no other
	engine, err := machine.NewEngine(in.order, in.Start, policy, machine.Repaired)
	if err != nil {
		return err
	}
	return eachBatch(cmd, in, func(i int, batch spec.Batch) error {
		line := &lines[i]
		line.batchCost = cmp.Or(line.batchCost, new(batchCost))
		engine.Observe(func(stage spec.Stage) {
			if stage.Kind != spec.Seeding {
				line.Rounds++
			}
		})
		_, err := engine.Apply(batch)
		line.Work += float64(engine.Work())
		return err
	})
}

func (c *influenceCommand) mean(x float64) string {
	if c.trials == 1 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'f', 3, 64)
}

// print leaves a failed write to deliver, which sees it on flushing.
func (c *influenceCommand) print(lines []influenceLine, out io.Writer) error {
	if c.json {
		for _, line := range lines {
			if err := writeJSON(out, line); err != nil {
				return err
			}
		}
		return nil
	}
	printRow := func(set string, figures ...string) {
		if c.trials == 1 {
			figures = append(figures, set)
		}
		fmt.Fprintln(out, strings.Join(figures, "\t"))
	}
	headings := []string{"batch", "b", "recourse", "influence"}
	if c.cost {
		headings = append(headings, "work", "rounds")
	}
	printRow("influenced", headings...)
	for _, line := range lines {
		for i, name := range line.Influenced {
			if strings.ContainsAny(name, ` "`) || textfile.Printable(name) != name {
				line.Influenced[i] = strconv.Quote(name)
			}
		}
		figures := []string{strconv.Itoa(line.Batch), strconv.Itoa(line.B), c.mean(line.Recourse), c.mean(line.Influence)}
		if c.cost {
			figures = append(figures, c.mean(line.Work), c.mean(line.Rounds))
		}
		printRow(strings.Join(line.Influenced, " "), figures...)
	}
	return nil
}
