package main

import (
	"fmt"
	"go/token"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

func absolute(t *testing.T, path string) string {
	t.Helper()
	whole, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return whole
}

// Each exported function of testdata/refused is a case. The first comment "refused:" after its
// start is on the line that the error must name.
func TestRefusals(t *testing.T) {
	const folder = "./internal/tools/gotocoq/testdata/refused"
	loaded, err := load(packages.Config{Dir: root}, folder)
	if err != nil {
		t.Fatal(err)
	}
	for function := range newProgram(loaded).modules[0].eachFunction {
		if !function.Exported() || function.Name() == "Error" {
			continue
		}
		t.Run(function.Name(), func(t *testing.T) {
			place, reason := expectedRefusal(t, loaded[0].Fset.Position(function.Pos()))
			err := newProgram(loaded).addRoot(folder, goName(function))
			if err == nil {
				t.Fatal("it is translated")
			}
			if !strings.HasPrefix(err.Error(), place) {
				t.Errorf("got %q, want an error at %s", err, place)
			}
			if !strings.Contains(err.Error(), reason) {
				t.Errorf("got %q, want the reason %q", err, reason)
			}
		})
	}
}

func expectedRefusal(t *testing.T, start token.Position) (place, reason string) {
	for i, line := range strings.Split(read(t, start.Filename), "\n") {
		_, reason, found := strings.Cut(line, "// refused: ")
		if found && i+1 >= start.Line {
			return fmt.Sprintf("%s:%d:", start.Filename, i+1), reason
		}
	}
	t.Fatal("no comment says where it is refused")
	return "", ""
}

func TestSeqWithoutItsCopyIsRefused(t *testing.T) {
	path := absolute(t, root+"/seq/propagate.go")
	const copied = "slices.Clone(e.graph.read(u, spec.OutHigher))"
	changed := strings.Replace(read(t, path), copied, "e.graph.read(u, spec.OutHigher)", 1) + "\nvar _ = slices.Clone[bag]\n"
	config := packages.Config{Dir: root, Overlay: map[string][]byte{path: []byte(changed)}}
	_, err := translateRoots(config, read(t, proofs+"roots.txt"))
	if err == nil || !strings.Contains(err.Error(), "this writes to e.graph.bags, which is lent") {
		t.Errorf("got %v, want a refusal of the write to the bags", err)
	}
}

func TestAnUnknownRootIsAnError(t *testing.T) {
	_, err := translateRoots(packages.Config{Dir: root}, "./spec Order.Sort")
	if err == nil || err.Error() != "./spec has no function Order.Sort" {
		t.Errorf("got %v, want an error that names the function", err)
	}
}
