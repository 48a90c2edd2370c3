package mutants

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	sampleSize = flag.Int("sample", 40, "how many mechanical mutants to try")
	sampleSeed = flag.Int("seed", 1, "which ones")
)

var mutated = []string{
	"spec", "spec/machine", "oracle", "seq", "par", "par/live",
	"internal/engine/core", "internal/engine/adjacency", "internal/engine/parallel",
	"fuzz", "internal/gate/crosscheck", "internal/gate/stages",
}

var swaps = map[string]string{
	"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&",
	"+": "-", "-": "+", "*": "+", "/": "*", "<<": ">>", ">>": "<<", "&": "|", "|": "&", "+=": "-=", "|=": "&=", "++": "--", "--": "++",
	"!": "", "0": "1", "1": "0", "2": "1", "true": "false", "false": "true", "min": "max", "max": "min", "break": "continue", "continue": "break",
}

// A mutant swaps one token, or drops one call. Its name holds no line number, so
// that the sample survives edits elsewhere.
type mutant struct {
	name, path string
	text       []byte
}

func mutantsOf(file string, source []byte) (all []mutant, err error) {
	files := token.NewFileSet()
	syntax, err := parser.ParseFile(files, file, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	replace := func(at token.Pos, length int, with string) {
		start := files.Position(at).Offset
		before := source[bytes.LastIndexByte(source[:start], '\n')+1 : start]
		after, _, _ := bytes.Cut(source[start+length:], []byte("\n"))
		name := fmt.Sprintf("%s: %s«%s→%s»%s", file, before, source[start:start+length], with, after)
		all = append(all, mutant{strings.Join(strings.Fields(name), " "), file, slices.Concat(source[:start], []byte(with), source[start+length:])})
	}
	swap := func(at token.Pos, old string) {
		if with, ok := swaps[old]; ok {
			replace(at, len(old), with)
		}
	}
	for node := range ast.Preorder(syntax) {
		switch n := node.(type) {
		case *ast.BinaryExpr:
			swap(n.OpPos, n.Op.String())
		case *ast.UnaryExpr:
			if n.Op == token.NOT {
				swap(n.OpPos, "!")
			}
		case *ast.AssignStmt:
			swap(n.TokPos, n.Tok.String())
		case *ast.IncDecStmt:
			swap(n.TokPos, n.Tok.String())
		case *ast.BranchStmt:
			swap(n.TokPos, n.Tok.String())
		case *ast.BasicLit:
			swap(n.ValuePos, n.Value)
		case *ast.Ident:
			swap(n.NamePos, n.Name)
		case *ast.ExprStmt:
			if !bytes.HasSuffix(source[:files.Position(n.End()).Offset], []byte(".Helper()")) {
				replace(n.Pos(), int(n.End()-n.Pos()), "")
			}
		}
	}
	return all, nil
}

// everyMutant returns them in an order drawn from the seed.
func everyMutant(t *testing.T) (all []mutant) {
	for _, folder := range mutated {
		paths, _ := filepath.Glob(filepath.Join(root, folder, "*.go"))
		for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			some, err := mutantsOf(folder+"/"+filepath.Base(path), source)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, some...)
		}
	}
	slices.SortStableFunc(all, func(a, b mutant) int {
		x, y := sha256.Sum256(fmt.Append(nil, *sampleSeed, a.name)), sha256.Sum256(fmt.Append(nil, *sampleSeed, b.name))
		return bytes.Compare(x[:], y[:])
	})
	return all
}

// excused reads the mutants that may survive. Each stands under its reason.
func excused(t *testing.T) []string {
	text, err := os.ReadFile("survivors.txt")
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool { return line == "" || line[0] == '#' })
}

func TestEveryExcuseStillApplies(t *testing.T) {
	all := everyMutant(t)
	for _, name := range excused(t) {
		if !slices.ContainsFunc(all, func(m mutant) bool { return m.name == name }) {
			t.Errorf("survivors.txt names no mutant by %s", name)
		}
	}
}

func TestMutantsOfALine(t *testing.T) {
	all, err := mutantsOf("f.go", []byte("package p\nfunc f() {\n\tg(a < 1)\n}"))
	var names []string
	for _, m := range all {
		names = append(names, m.name)
	}
	if want := []string{"f.go: «g(a < 1)→»", "f.go: g(a «<→<=» 1)", "f.go: g(a < «1→0»)"}; err != nil || !slices.Equal(names, want) {
		t.Errorf("got %q, %v", names, err)
	}
}

func TestMechanicalSampleIsCaught(t *testing.T) {
	requireSoundLayers(t)
	all, excuses, tried := everyMutant(t), excused(t), 0
	for _, m := range all {
		if tried == *sampleSize {
			break
		}
		layer := "nothing, as survivors.txt explains"
		if !slices.Contains(excuses, m.name) {
			planted := overlay(t, m.path, m.text)
			if !compiles(planted) {
				continue
			}
			layer = firstFailing(t, planted)
			if layer == "" {
				layer = "NOTHING"
				t.Errorf("it survives: %s", m.name)
			}
		}
		tried++
		fmt.Printf("%s\n\tcaught by %s\n", m.name, layer)
	}
	fmt.Printf("tried %d of %d mutants\n", tried, len(all))
}
