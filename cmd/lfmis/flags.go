package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
)

// The largest limits that the flags accept. They leave room to add and to double.
const (
	mostBytesInMemory = math.MaxInt / 4
	mostBytesInAFile  = math.MaxInt64 / 4
	mostEdgeRows      = max(math.MaxInt/256, math.MaxInt32/2)
)

// A checkedFlag is a flag whose text is checked as it is parsed.
type checkedFlag struct {
	text, kind string
	parse      func(string) error
}

func (f *checkedFlag) String() string { return f.text }

func (f *checkedFlag) Type() string { return f.kind }

func (f *checkedFlag) Set(text string) error {
	f.text = text
	return f.parse(text)
}

// decimal keeps a whole-number flag from taking 010 as octal.
type decimal struct{ pflag.Value }

var leadingZeros = regexp.MustCompile(`^([+-]?)0[0_]*(\d)`)

func (d decimal) Set(text string) error {
	return d.Value.Set(leadingZeros.ReplaceAllString(text, "$1$2"))
}

func readAsDecimal(flag *pflag.Flag) {
	if strings.Contains(flag.Value.Type(), "int") {
		flag.Value = decimal{flag.Value}
	}
}

// choiceFlag adds a flag that takes one of the choices, and completes them.
func choiceFlag(cmd *cobra.Command, value *string, name string, choices []string, usage string) {
	list := strings.Join(choices, ", ")
	cmd.Flags().Var(&checkedFlag{*value, "name", func(text string) error {
		*value = text
		if !slices.Contains(choices, text) {
			return fmt.Errorf("it must be one of %s", list)
		}
		return nil
	}}, name, usage+": "+list)
	complete := cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc(name, complete) // the flag exists
}

// countFlag adds a flag that takes a whole number from 1 to most.
func countFlag[N int | int64](cmd *cobra.Command, value *N, name string, most N, usage string) {
	cmd.Flags().Var(&checkedFlag{fmt.Sprint(*value), "N", func(text string) error {
		n, err := strconv.ParseInt(text, 10, 64)
		*value = N(n)
		if err != nil || n < 1 || n > int64(most) {
			return fmt.Errorf("it must be a whole number from 1 to %d", most)
		}
		return nil
	}}, name, usage)
}

func maxCaseFlag(cmd *cobra.Command, limit *int64) {
	*limit = casefile.MaxBytes
	countFlag(cmd, limit, "max-case", mostBytesInAFile, "limit on a case file's bytes")
}

func policyFlag(cmd *cobra.Command, policy *string, usual spec.Policy) {
	*policy = usual.String()
	choiceFlag(cmd, policy, "policy", []string{spec.Shells.String(), spec.All.String(), spec.Min.String(), spec.Doubling.String()},
		"which queue entries a stage takes")
}

func workersFlag(cmd *cobra.Command, workers *int) {
	*workers = runtime.GOMAXPROCS(0)
	countFlag(cmd, workers, "workers", 1<<16, "the most goroutines that run at once")
}

// engineFlags choose an engine.
type engineFlags struct {
	name, policy string
	workers      int
}

func (f *engineFlags) register(cmd *cobra.Command, policy spec.Policy) {
	f.name = "par"
	choiceFlag(cmd, &f.name, "engine", []string{"par", "seq"}, "the engine")
	policyFlag(cmd, &f.policy, policy)
	workersFlag(cmd, &f.workers)
}

// constructor returns the constructor of "par" or "seq".
func (f *engineFlags) constructor(name string) func(spec.Order, []spec.Edge) (spec.Engine, error) {
	return func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		if name == "seq" {
			return seq.New(order, edges)
		}
		return par.New(order, edges, f.options()...)
	}
}

func (f *engineFlags) options() []par.Option {
	policy, _ := casefile.PolicyNamed(f.policy) // the flag admits no other
	return []par.Option{par.Workers(f.workers), par.Policy(policy)}
}

func needFiles(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("name at least one FILE, or - for standard input")
	}
	return nil
}
