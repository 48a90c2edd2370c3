package mutants

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// narrowFaults are planted for the proof, beside the chosen faults of seq.
var narrowFaults = []fault{
	{"a position has 16 bits", "seq/bag.go", "uint32(len(*b))", "uint32(uint16(len(*b)))"},
	{"a right child is never the earlier", "seq/heap.go", "h.ranks[right] < h.ranks[left]", "h.ranks[right] < 0"},
	{"a later member excuses a vertex", "oracle/verify.go", "order.Rank(u) < rank", "order.Rank(u) != rank"},
}

// unseenFaults need a graph or a vertex that no test has, so only the proof catches them.
var unseenFaults = []fault{
	{"the bags of times from 2^24 are skipped", "seq/graph.go", "place <= inBag(old)", "place <= min(inBag(old), 25)"},
	{"a member's position has 31 bits", "seq/engine.go",
		"e.position[v] = len(e.members)", "e.position[v] = int(int32(len(e.members)))"},
	{"one vertex passes validation", "spec/engine.go",
		"if uint64(v) >= uint64(n) {", "if uint64(v) >= uint64(n) && v != 3_000_000_019 {"},
}

// A prover has a copy of the proofs, compiled as far as they do not depend on the Go source.
type prover struct {
	folder, translator string
	dependents         []string // Source.v and what follows it
}

func newProver(t *testing.T) prover {
	p := prover{folder: t.TempDir(), translator: filepath.Join(t.TempDir(), "gotocoq")}
	if output, ok := goCommand("build", "-o", p.translator, "./internal/tools/gotocoq"); !ok {
		t.Fatal(output)
	}
	copyFolder(t, "proofs_notes/coq", p.folder)
	project, err := os.ReadFile(filepath.Join(p.folder, "_CoqProject"))
	if err != nil {
		t.Fatal(err)
	}
	files := slices.DeleteFunc(strings.Fields(string(project)), func(word string) bool { return !strings.HasSuffix(word, ".v") })
	source := slices.Index(files, "go/Source.v")
	p.dependents = files[source:]
	if file, output := p.firstFailing(files[:source]); file != "" {
		t.Fatalf("%s fails with no fault planted:\n%s", file, output)
	}
	return p
}

func copyFolder(t *testing.T, from, to string) {
	if err := os.CopyFS(to, os.DirFS(filepath.Join(root, from))); err != nil {
		t.Fatal(err)
	}
}

func (p prover) firstFailing(files []string) (file, output string) {
	for _, file := range files {
		coqc := exec.Command("coqc", "-R", ".", "Lfmis", "-set", "Default Timeout=120", file)
		coqc.Dir = p.folder
		if text, err := coqc.CombinedOutput(); err != nil {
			return file, string(text)
		}
	}
	return "", ""
}

// objection translates the source with the fault, and says what rejects that, or else returns "".
func (p prover) objection(t *testing.T, f fault) string {
	module := t.TempDir()
	for _, folder := range []string{"spec", "seq", "oracle"} {
		copyFolder(t, folder, filepath.Join(module, folder))
	}
	files := map[string][]byte{f.file: f.apply(t), "go.mod": []byte("module github.com/lfmis/lfmis\n\ngo 1.26\n")}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(module, name), text, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	build := exec.Command("go", "build", "./seq", "./oracle")
	build.Dir = module
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("the fault does not compile:\n%s", output)
	}
	translate := exec.Command(p.translator, filepath.Join(p.folder, "go/roots.txt"), filepath.Join(p.folder, p.dependents[0]))
	translate.Dir = module
	if output, err := translate.CombinedOutput(); err != nil {
		return strings.TrimSpace(strings.ReplaceAll(string(output), module+"/", ""))
	}
	file, output := p.firstFailing(p.dependents)
	if file == p.dependents[0] {
		t.Fatalf("the translation does not compile:\n%s", output)
	}
	place, _, _ := strings.Cut(output, ", characters")
	return place
}

func TestTheProofCatchesFaultsInTheSource(t *testing.T) {
	if os.Getenv("LFMIS_MUTANTS") == "" {
		t.Skip("part of make mutants")
	}
	p := newProver(t)
	harmless := fault{"a variable is renamed", "seq/graph.go",
		"_, found := g.index[arc{u, v}]\n\treturn found", "_, ok := g.index[arc{u, v}]\n\treturn ok"}
	if objection := p.objection(t, harmless); objection != "" {
		t.Fatalf("a harmless change is rejected: %s", objection)
	}
	ofSeq := slices.DeleteFunc(slices.Clone(faults), func(f fault) bool { return !strings.HasPrefix(f.file, "seq/") })
	for _, f := range slices.Concat(ofSeq, narrowFaults, unseenFaults) {
		t.Run(f.file+": "+f.name, func(t *testing.T) {
			objection := p.objection(t, f)
			if objection == "" {
				t.Fatal("the fault is proved right")
			}
			fmt.Printf("%s: %s\n\tcaught by %s\n", f.file, f.name, objection)
		})
	}
}

func TestSomeFaultsAreCaughtOnlyByTheProof(t *testing.T) {
	requireSoundLayers(t)
	for _, f := range unseenFaults {
		t.Run(f.file+": "+f.name, func(t *testing.T) {
			if layer := firstFailing(t, overlay(t, f.file, f.apply(t))); layer != "" {
				t.Errorf("the layer %q catches it", layer)
			}
		})
	}
}
