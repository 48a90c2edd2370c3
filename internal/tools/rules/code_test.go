package rules

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

const module, root = "github.com/lfmis/lfmis/", "../../.."

func load(t *testing.T, config packages.Config, patterns ...string) []*packages.Package {
	t.Helper()
	config.Dir = root
	loaded, err := packages.Load(&config, patterns...)
	if err != nil || packages.PrintErrors(loaded) > 0 || len(loaded) < len(patterns) {
		t.Fatalf("loaded %v: %v", loaded, err)
	}
	return loaded
}

func TestDeterminismPassFindsEachFault(t *testing.T) {
	analysistest.Run(t, analysistest.TestData(), Determinism, "unruly")
}

func TestTheCoreIsDeterministic(t *testing.T) {
	core := load(t, packages.Config{Mode: packages.LoadSyntax}, "./spec/...", "./oracle", "./seq", "./par/...",
		"./internal/engine/core", "./internal/engine/adjacency", "./internal/engine/parallel", "./internal/tuning")
	graph, err := checker.Analyze([]*analysis.Analyzer{Determinism}, core, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			t.Error(action.Err)
		}
		for _, d := range action.Diagnostics {
			t.Errorf("%v: %s", action.Package.Fset.Position(d.Pos), d.Message)
		}
	}
}

// mayLink says which of our packages each part may link, directly or
// not. A name that ends in / takes in all below it. Nothing else but the standard
// library is allowed. So the three answers stay apart, and so do the wings of internal.
var mayLink = map[string][]string{
	"./spec":     {"spec"},
	"./spec/...": {"spec", "spec/", "oracle"},
	"./oracle":   {"spec", "oracle"},
	"./seq":      {"spec", "seq"},
	"./par":      {"spec", "par", "internal/engine/", "internal/tuning"},
	"./par/live": {"spec", "par", "par/live", "internal/engine/", "internal/hashindex", "internal/tuning"},

	"./internal/engine/...": {"spec", "internal/engine/", "internal/tuning"},
	"./internal/files/...":  {"spec", "internal/files/", "internal/hashindex", "internal/english", "internal/spool", anyLibrary},
	"./internal/gate/...":   {"spec", "spec/", "oracle", "internal/gate/", "internal/engine/", "internal/tuning", "internal/english", "internal/spool", anyLibrary},
	"./fuzz":                {"spec", "spec/", "oracle", "fuzz", "internal/gate/", "internal/engine/", "internal/tuning", "internal/english", "internal/spool", anyLibrary},
}

const anyLibrary = "any other module"

func forbiddenLinks(t *testing.T, pattern string, overlay map[string][]byte) (paths []string) {
	config := packages.Config{Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps | packages.NeedModule, Overlay: overlay}
	for p := range packages.Postorder(load(t, config, pattern)) {
		path := strings.TrimPrefix(p.PkgPath, module)
		allowed := func(rule string) bool {
			return rule == anyLibrary && !p.Module.Main || path == rule || strings.HasSuffix(rule, "/") && strings.HasPrefix(path, rule)
		}
		if p.Module != nil && !slices.ContainsFunc(mayLink[pattern], allowed) {
			paths = append(paths, path)
		}
	}
	return paths
}

func TestImportRules(t *testing.T) {
	for _, pattern := range slices.Sorted(maps.Keys(mayLink)) {
		if paths := forbiddenLinks(t, pattern, nil); paths != nil {
			t.Errorf("%s links %v", pattern, paths)
		}
	}
}

func TestImportRulesCatchABreach(t *testing.T) {
	folder := load(t, packages.Config{Mode: packages.NeedFiles}, "./seq")[0].Dir
	breach := `package seq; import (_ "` + module + `oracle"; _ "golang.org/x/text/transform")`
	got := forbiddenLinks(t, "./seq", map[string][]byte{folder + "/breach.go": []byte(breach)})
	slices.Sort(got)
	if !slices.Equal(got, []string{"golang.org/x/text/transform", "oracle"}) {
		t.Errorf("got %v", got)
	}
	folder = load(t, packages.Config{Mode: packages.NeedFiles}, "./internal/gate/swarm")[0].Dir
	breach = `package swarm; import _ "` + module + `internal/files/outfile"`
	got = forbiddenLinks(t, "./internal/gate/...", map[string][]byte{folder + "/breach.go": []byte(breach)})
	if !slices.Equal(got, []string{"internal/files/outfile"}) {
		t.Errorf("across the wings, got %v", got)
	}
}

// Package testing would add its flags and its weight to the command.
func TestTheCommandDoesNotLinkTesting(t *testing.T) {
	config := packages.Config{Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps}
	for p := range packages.Postorder(load(t, config, "./cmd/lfmis")) {
		if p.Imports["testing"] != nil {
			t.Errorf("%s imports testing", p.PkgPath)
		}
	}
}

// The interleaving check sees only what goes through internal/engine/atomic.
func TestTheEngineSynchronisesThroughOnePackage(t *testing.T) {
	for _, p := range load(t, packages.Config{Mode: packages.NeedName | packages.NeedImports},
		"./internal/engine/core", "./internal/engine/adjacency", "./internal/engine/parallel", "./internal/engine/forkjoin") {
		if p.Imports["sync/atomic"] != nil || p.Imports["sync"] != nil && p.Name != "forkjoin" { // where a scheduler for tests has it
			t.Errorf("%s goes round internal/engine/atomic", p.Name)
		}
	}
}

// go mod tidy reads the tests of what a module imports, so a library that those
// use lands in every user's go.sum, with all that it has ever required.
func TestUsersLoadOnlySmallLibraries(t *testing.T) {
	config := packages.Config{Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps | packages.NeedModule}
	var ours []string
	for p := range packages.Postorder(load(t, config, "./fuzz", "./par/...", "./seq", "./spec/...")) {
		if p.Module != nil && p.Module.Main {
			ours = append(ours, p.PkgPath)
		}
	}
	config.Tests = true
	for p := range packages.Postorder(load(t, config, ours...)) {
		if p.Module != nil && !p.Module.Main && !slices.Contains([]string{"github.com/google/go-cmp", "golang.org/x/text"}, p.Module.Path) {
			t.Errorf("users' modules would load %s", p.PkgPath)
		}
	}
}
