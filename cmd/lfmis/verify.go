package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

type verifyCommand struct {
	input inputFlags
}

func newVerify() *cobra.Command {
	var c verifyCommand
	cmd := &cobra.Command{
		Use:   "verify FILE... --set FILE",
		Short: "Judge anyone's set on the final graph",
		Long: `Judge a set on the final graph: it must be independent and maximal, and when
--seed, --order or --prefer is given, the lexicographically first one too. A set
that fails gets a witness, and exit status 1.

` + filesHelp,
		Example: `  lfmis verify graph.txt --set answer.txt
  lfmis run graph.txt --seed 7 | lfmis verify graph.txt --seed 7 --set -`,
		Args: needFiles,
		RunE: c.run,
	}
	cmd.Flags().StringVar(&c.input.setFile, "set", "", "the `FILE` with the set: a name a line, or a 0 or 1 for each vertex")
	_ = cmd.MarkFlagRequired("set") // the flag exists
	c.input.register(cmd)
	cmd.Flags().Lookup("seed").DefValue = "0" // the help shows no default, as without it no order is checked
	return cmd
}

func (c *verifyCommand) run(cmd *cobra.Command, paths []string) error {
	c.input.unordered = !givesOrder(cmd)
	in, err := c.input.load(cmd, paths)
	if err != nil {
		return err
	}
	member := make([]bool, in.names.Len())
	for v := range member {
		member[v] = in.IsAbsent(spec.Vertex(v))
	}
	for _, v := range in.set.Vertices {
		if member[v] {
			return fmt.Errorf("%s: %q is not a vertex of the final graph, since it was removed", in.set.Name, in.names.Name(v))
		}
		member[v] = true
	}
	graph, err := spec.NewGraph(len(member), in.FinalEdges())
	if err != nil {
		return err
	}
	holds := "independent and maximal"
	if c.input.unordered {
		err = oracle.VerifyMIS(graph, member)
	} else {
		holds = "independent, maximal and lexicographically first"
		err = oracle.VerifyLFMIS(graph, in.order, member)
	}
	if violation, failed := errors.AsType[*spec.Violation](err); failed {
		fmt.Fprintln(cmd.OutOrStdout(), violation.Describe(in.printable))
		return verdict(exitFailed)
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "ok: the set of %s is %s\n", english.Count(len(in.set.Vertices), "vertex"), holds)
	return err
}
