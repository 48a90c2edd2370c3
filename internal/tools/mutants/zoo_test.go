package mutants

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/conform"
	"github.com/lfmis/lfmis/internal/gate/suites"
)

const zoo = "internal/tools/zoo/"

// buildZoo builds the zoo's port with the overlay, and returns its path.
func buildZoo(t *testing.T, overlay string) string {
	if os.Getenv("LFMIS_MUTANTS") == "" {
		t.Skip("part of make mutants")
	}
	port := filepath.Join(t.TempDir(), "zoo")
	if output, ok := goCommand("build", "-overlay="+overlay, "-o", port, "./"+zoo); !ok {
		t.Fatalf("the port does not build:\n%s", output)
	}
	return port
}

func judge(t *testing.T, command []string, all ...suites.Suite) *conform.Failure {
	report, err := conform.Run(t.Context(), conform.Config{Command: command, Suites: all, Timeout: 2 * time.Second, SaveIn: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	return report.Failure
}

func TestZooConformsUnplanted(t *testing.T) {
	port := buildZoo(t, "")
	for _, split := range zooSplits {
		if failure := judge(t, []string{port, split}, suites.Standard(1, 1)...); failure != nil {
			t.Errorf("%s: %v", split, failure)
		}
	}
}

// A fault that one seed catches and another does not was caught by luck.
func TestZooFaultsAreCaughtAtEverySeed(t *testing.T) {
	const seeds = 5
	for _, f := range zooFaults {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			port := buildZoo(t, overlay(t, f.file, f.apply(t)))
			likeliest := 0 // the suite that caught it last, which goes first to save time
			for seed := uint64(1); seed <= seeds; seed++ {
				all := suites.Standard(seed, 1)
				failure := judge(t, []string{port}, slices.Concat(all[likeliest:], all[:likeliest])...)
				if failure == nil {
					t.Errorf("the port conforms at seed %d", seed)
					continue
				}
				likeliest = slices.IndexFunc(all, func(s suites.Suite) bool { return strings.HasPrefix(failure.Case, s.Name) })
				fmt.Printf("%s: %s\n\t%s in %s\n", f.file, f.name, failure.Kind, failure.Case)
			}
		})
	}
}
