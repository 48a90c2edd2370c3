package mutants

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const root = "../../.."

// The layers, as arguments of go test, quickest first. A fault's run stops at the
// first that fails, so a later one may well catch it too.
var layers = []struct{ name, arguments string }{
	{"vectors", "-timeout=30s -run ^TestVectors$ ./fuzz"},
	{"model checker", "-timeout=30s -run ^TestUpToFiveVertices$ ./spec/modelcheck"},
	{"exhaustive", "-timeout=30s -run ^TestAllPairsOnFourVertices$ ./fuzz"},
	{"interleavings", "-tags=interleave -run ^TestEveryLoop ./internal/tools/interleave"},
	{"unit tests", "./par/... ./seq ./oracle ./spec/... ./internal/engine/... ./internal/watch ./internal/tools/stateful"},
	{"checker's tests", "-run ^TestChecker|^TestSweeps|^TestShrinking|^TestAFailure|^TestWhatAUser|^TestInvalid|^Fuzz|^Example ./fuzz"},
	{"gate's tests", "./internal/gate/crosscheck ./internal/gate/stages ./internal/gate/conform"},
	{"generated", "-run ^TestGeneratedHistories$|Polic|^TestRelation|^TestLargeCases$|^TestLongHistories$ ./fuzz"},
	{"Coq model", "-run ^TestTheMachineIsTheCoqModel$ ./proofs_notes"},
	{"exact claims", "-run ^TestExact|Example|Family|Erratum ./proofs_notes"},
	{"large", "-run OnTheLargeSuite ./fuzz"},
	{"long", "-run OnTheLongSuite ./fuzz"},
	{"race detector", "-race -run ^TestRace ./fuzz ./internal/engine/core"},
}

// apply returns the text of the file with the fault.
func (f fault) apply(t *testing.T) []byte {
	t.Helper()
	source, err := os.ReadFile(filepath.Join(root, f.file))
	if count := strings.Count(string(source), f.old); err != nil || count != 1 {
		t.Fatalf("%s: %s holds %q %d times: %v", f.name, f.file, f.old, count, err)
	}
	return []byte(strings.Replace(string(source), f.old, f.new, 1))
}

func TestEveryFaultStillApplies(t *testing.T) {
	for _, f := range slices.Concat(faults, narrowFaults, unseenFaults, zooFaults, zooRaces, zooShortcuts) {
		f.apply(t)
	}
}

func goCommand(arguments ...string) (output string, ok bool) {
	command := exec.Command("go", arguments...)
	if _, err := exec.LookPath("prlimit"); err == nil && !slices.Contains(arguments, "-race") { // a mutant may loop, and allocate as it goes
		command = exec.Command("prlimit", append([]string{"--data=3000000000", "go"}, arguments...)...)
	}
	command.Dir = root
	text, err := command.CombinedOutput()
	return string(text), err == nil
}

func compiles(overlay string) bool {
	_, ok := goCommand("build", "-overlay="+overlay, "./par/...", "./seq", "./fuzz")
	return ok
}

// firstFailing returns the first layer that fails with the overlay, or "". Go's
// test cache answers at once for the layers that a fault cannot reach.
func firstFailing(t *testing.T, overlay string) string {
	for _, layer := range layers {
		output, ok := goCommand(append([]string{"test", "-overlay=" + overlay, "-vet=off", "-failfast", "-timeout=2m"}, strings.Fields(layer.arguments)...)...)
		switch {
		case strings.Contains(output, "[build failed]") || strings.Contains(output, "[setup failed]") || strings.Contains(output, "[no tests to run]"):
			t.Fatalf("the layer %q did not run:\n%s", layer.name, output)
		case strings.Contains(output, "test timed out"):
			return layer.name + " (hangs)"
		case !ok:
			return layer.name
		}
	}
	return ""
}

// overlay returns the file that makes the go command read the text in place of the source file.
func overlay(t *testing.T, file string, text []byte) string {
	path, err := filepath.Abs(filepath.Join(root, file))
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	mutant, overlay := filepath.Join(folder, "mutant.go"), filepath.Join(folder, "overlay.json")
	replacement, _ := json.Marshal(map[string]any{"Replace": map[string]string{path: mutant}})
	for name, data := range map[string][]byte{mutant: text, overlay: replacement} {
		if err := os.WriteFile(name, data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return overlay
}

var failingUnplanted *string

// requireSoundLayers returns if the mutants are wanted, and the layers pass without one.
func requireSoundLayers(t *testing.T) {
	if os.Getenv("LFMIS_MUTANTS") == "" {
		t.Skip("part of make mutants")
	}
	if failingUnplanted == nil {
		failingUnplanted = new(firstFailing(t, ""))
	}
	if *failingUnplanted != "" {
		t.Fatalf("the layer %q fails with no fault planted", *failingUnplanted)
	}
}

func TestEveryFaultIsCaught(t *testing.T) {
	requireSoundLayers(t)
	for _, f := range faults {
		t.Run(f.file+": "+f.name, func(t *testing.T) {
			layer := firstFailing(t, overlay(t, f.file, f.apply(t)))
			if layer == "" {
				layer = "NOTHING"
				t.Error("the fault survives")
			}
			fmt.Printf("%s: %s\n\tcaught by %s\n", f.file, f.name, layer)
		})
	}
}
