package mutants

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/conform"
	"github.com/lfmis/lfmis/internal/gate/suites"
)

const zoo = "internal/tools/zoo/"

// judgeZoo builds the zoo's port with the overlay, and runs the default conform on it.
func judgeZoo(t *testing.T, overlay string) *conform.Failure {
	if os.Getenv("LFMIS_MUTANTS") == "" {
		t.Skip("part of make mutants")
	}
	port := filepath.Join(t.TempDir(), "zoo")
	if output, ok := goCommand("build", "-overlay="+overlay, "-o", port, "./"+zoo); !ok {
		t.Fatalf("the port does not build:\n%s", output)
	}
	config := conform.Config{Command: []string{port}, Suites: suites.Standard(1, 1), Timeout: 2 * time.Second, SaveIn: t.TempDir()}
	report, err := conform.Run(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	return report.Failure
}

func TestZooConformsUnplanted(t *testing.T) {
	if failure := judgeZoo(t, ""); failure != nil {
		t.Error(failure)
	}
}

func TestZooFaultsAreCaught(t *testing.T) {
	for _, f := range zooFaults {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			failure := judgeZoo(t, overlay(t, f.file, f.apply(t)))
			if failure == nil {
				t.Fatal("the port conforms")
			}
			fmt.Printf("%s: %s\n\t%s in %s\n", f.file, f.name, failure.Kind, failure.Case)
		})
	}
}
