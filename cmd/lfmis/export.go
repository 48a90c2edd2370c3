package main

import (
	"cmp"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/suites"
)

// exportCases does conform --export-vectors.
func (c *conformCommand) exportCases(cmd *cobra.Command) error {
	for _, flag := range []string{"case", "cost", "soak"} {
		if cmd.Flags().Changed(flag) {
			return fmt.Errorf("--export-vectors writes only suites, so it cannot go with --%s", flag)
		}
	}
	noun := "case"
	if !cmd.Flags().Changed("suites") {
		c.suites = []string{suites.Vectors().Name}
		noun = "vector"
	}
	if err := c.pickSuites(true); err != nil {
		return err
	}
	if err := os.MkdirAll(c.export, 0o777); err != nil {
		return err
	}
	written := 0
	for _, suite := range c.config.Suites {
		for exported := range casesOf(suite) {
			err := outfile.WriteBytes(filepath.Join(c.export, exported.Name+".json"), exported.Marshal())
			if err := cmp.Or(err, cmd.Context().Err()); err != nil {
				return err
			}
			written++
		}
	}
	say(cmd, "wrote %s to %s", english.Count(written, noun), c.export)
	return nil
}

var unfitForAFileName = regexp.MustCompile(`[^a-z0-9]+`)

// casesOf yields the suite's cases with their answers, under names that suit files.
func casesOf(suite suites.Suite) iter.Seq[casefile.Case] {
	if suite.Name == suites.Vectors().Name {
		return slices.Values(casefile.Vectors())
	}
	return func(yield func(casefile.Case) bool) {
		for name, s := range suite.Cases {
			fileName := unfitForAFileName.ReplaceAllString(suite.Name+" "+name, "-")
			if !yield(casefile.New(fileName, suite.Locate(name), s).WithExpectations()) {
				return
			}
		}
	}
}
