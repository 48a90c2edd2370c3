package main

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/table"
)

const filesHelp = `Each FILE (- is standard input) is a graph or a stream. A first graph is the
starting graph; a later one is a snapshot, and its difference from the current
graph is one batch, unless --union makes them one graph. An update stream has rows
"+ u v", "- u v", "++ v" and "-- v", and "---" ends a batch. Edge lists, CSV,
adjacency lists, matrices, PHYLIP, GraphML, KONECT, Matrix Market, METIS, DIMACS,
PACE, PBBS and DynGraphLab files are read, gzipped or not.`

// inputFlags say how to read the files and how to order their vertices.
type inputFlags struct {
	graphfile.Options
	batchRows                      int
	seed                           uint64
	orderFile, preferFile, setFile string
	unordered                      bool // the command needs no order
	byDegree                       bool // --order degree, and no file has that name
	stdinUsed                      bool
}

// inputs returns every path that will be read.
func (f *inputFlags) inputs(paths []string) []string {
	return append(slices.Clip(paths), f.orderFile, f.preferFile)
}

func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.orderFile, "order", "",
		"take the order from a `FILE` of names, earliest first; or \"natural\"; or \"degree\", which keeps more vertices")
	cmd.Flags().StringVar(&f.preferFile, "prefer", "", "put the names in this `FILE` first in the order")
	f.registerReading(cmd)
}

// givesOrder reports whether some flag says what the order is.
func givesOrder(cmd *cobra.Command) bool {
	flags := cmd.Flags()
	return flags.Changed("seed") || flags.Changed("order") || flags.Changed("prefer")
}

func (f *inputFlags) registerReading(cmd *cobra.Command) {
	f.Options = graphfile.Defaults()
	f.batchRows = 1000
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Uint64Var(&f.seed, "seed", 1, "order the vertices by the SHA-256 of `N`:NAME")
	countFlag(cmd, &f.batchRows, "batch", math.MaxInt32, "rows in a batch, for a stream without ---")
	flags.Var(&checkedFlag{kind: "T", parse: func(text string) (err error) {
		f.Window, err = table.ParseWindow(text)
		return err
	}}, "window", "keep a timed edge for this long: a number, or 90s, 6h, 30d")
	f.registerTable(cmd)
	flags.BoolVar(&f.Union, "union", false, "the graph files together are one graph, and not snapshots")
	flags.BoolVar(&f.FamilyIDs, "family-ids", false, "call every sample of a table with FID columns \"FID IID\", as PLINK needs")
	flags.StringVar(&f.Names, "names", "", "call GraphML's nodes by this `ATTRIBUTE`, and not by id")
	choiceFlag(cmd, &f.Format, "format", graphfile.FormatNames(), "overrule the recognised format")
	flags.StringVar(&f.Encoding, "encoding", "", "the `name` of the files' encoding, such as windows-1250")
	countFlag(cmd, &f.MaxVertices, "max-vertices", math.MaxInt32, "limit on vertices")
	countFlag(cmd, &f.MaxEdges, "max-edges", mostEdgeRows, "limit on a file's edge rows")
	countFlag(cmd, &f.MaxLine, "max-line", mostBytesInMemory, "limit on a line's bytes")
	countFlag(cmd, &f.MaxBytes, "max-bytes", mostBytesInAFile, "limit on a file's bytes, unpacked")
}

func (f *inputFlags) registerTable(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(&checkedFlag{kind: "'COLUMN OP VALUE'", parse: func(text string) error {
		condition, err := table.ParseCondition(text)
		f.Where = append(f.Where, condition)
		return err
	}}, "where", "only such rows are edges; OP is one of < <= > >= = !=; COLUMN may be abs(COLUMN); if repeated, all must hold")
	flags.Var(&checkedFlag{kind: "U,V[,TIME]", parse: func(text string) error {
		f.Columns = strings.Split(strings.ReplaceAll(text, ", ", ","), ",")
		if len(f.Columns) < 2 || len(f.Columns) > 3 || slices.Contains(f.Columns, "") {
			return errors.New("it must be U,V or U,V,TIME")
		}
		return nil
	}}, "columns", "a table's columns, from 1 or by header name; TIME may be DATE+CLOCK")
	choiceFlag(cmd, &f.Header, "header", []string{"auto", "yes", "no"}, "whether a table has a header")
	flags.Var(&checkedFlag{kind: "C", parse: func(text string) error {
		var known bool
		f.Separators, known = table.SeparatorNamed(text)
		if !known {
			return errors.New("it must be one of , ; | tab space")
		}
		return nil
	}}, "separator", "what parts a table's cells: one of , ; | tab space")
	flags.StringVar(&f.Comments, "comments", "", "the `CHARACTERS` that begin a comment in a table, or none")
	flags.StringVar(&f.Actions, "actions", "", "the `COLUMN` that says add or delete, or none")
	flags.Var(&checkedFlag{kind: "ADD,DELETE", parse: func(text string) error {
		f.ActionWords = strings.Split(text, ",")
		if len(f.ActionWords) != 2 || strings.EqualFold(f.ActionWords[0], f.ActionWords[1]) {
			return errors.New("it must be two different words, as in a,d")
		}
		return nil
	}}, "action-words", "the two words of that column; any other is then an error")
	choiceFlag(cmd, (*string)(&f.Dates), "dates", []string{"dmy", "mdy"}, "how to read a date that ends with its year")
	choiceFlag(cmd, &f.Diagonal, "diagonal", []string{"yes", "no"}, "whether the rows of a triangle end in the diagonal")
	flags.Var(&checkedFlag{kind: "A,B", parse: func(text string) error {
		f.Missing = append(f.Missing, strings.Split(text, ",")...)
		return nil
	}}, "missing", "the cells, besides empty ones, that name no vertex")
	choiceFlag(cmd, &f.Numbers, "numbers", []string{"text", "value"}, "whether names such as 2 and 2.0 are two vertices or one")
}
