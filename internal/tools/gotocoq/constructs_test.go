package main

import (
	"flag"
	"fmt"
	"iter"
	"math/bits"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/go/packages"

	"github.com/lfmis/lfmis/internal/tools/gotocoq/testdata/constructs"
	_ "github.com/lfmis/lfmis/oracle" // so that no cached result outlives a change to these
	_ "github.com/lfmis/lfmis/seq"
)

var update = flag.Bool("update", false, "rewrite Constructs.v")

const (
	root   = "../../.."
	proofs = root + "/proofs_notes/coq/go/"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func translated(t *testing.T, roots string, overlay map[string][]byte) string {
	t.Helper()
	text, err := translateRoots(packages.Config{Dir: root, Overlay: overlay}, roots)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestTheTranslationIsFresh(t *testing.T) {
	got := translated(t, read(t, proofs+"roots.txt"), nil)
	if difference := cmp.Diff(read(t, proofs+"Source.v"), got); difference != "" {
		t.Errorf("Source.v is stale; run make translation and then make proof:\n%s", difference)
	}
}

func TestAChangeToTheSourceMakesTheTranslationStale(t *testing.T) {
	path := absolute(t, root+"/seq/heap.go")
	changed := strings.Replace(read(t, path), "child > 0", "child > 1", 1)
	if translated(t, read(t, proofs+"roots.txt"), map[string][]byte{path: []byte(changed)}) == read(t, proofs+"Source.v") {
		t.Error("the translation is the same")
	}
}

// Constructs.v has the translation of testdata/constructs, and an Example of each result that Go
// gives. This test keeps it fresh, and make proof has Coq compute the same results.
func TestConstructsAreFresh(t *testing.T) {
	if bits.UintSize != 64 {
		t.Skip("the meaning of Go is that of a 64-bit machine")
	}
	roots := "./internal/tools/gotocoq/testdata/constructs"
	var examples strings.Builder
	for _, kind := range []reflect.Type{
		reflect.TypeFor[constructs.Input](), reflect.TypeFor[constructs.Iterator](), reflect.TypeFor[constructs.Stricter](),
	} {
		for method := range kind.Methods() {
			roots += " " + kind.Name() + "." + method.Name
			examples.WriteString(exampleOf(t, kind, method))
		}
	}
	const sorter = "\nFrom Lfmis Require Import Insertion.\n#[local] Existing Instance insertion.\n"
	got := translated(t, roots, nil) + sorter + examples.String()
	if *update {
		if err := os.WriteFile(proofs+"Constructs.v", []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if difference := cmp.Diff(read(t, proofs+"Constructs.v"), got); difference != "" {
		t.Errorf("Constructs.v is stale; run make translation and then make proof:\n%s", difference)
	}
}

const wantedItems = 2

func exampleOf(t *testing.T, kind reflect.Type, method reflect.Method) string {
	inputs := []int{-3, 0, 1, 2, 7, 300}
	name := kind.Name() + "'" + method.Name
	function := "constructs." + name
	if kind.Name() == "Iterator" {
		function = fmt.Sprintf("(fun x => let* c := %s x (Go.Build_consumer _ [] %d) in Ok (Go.taken c))", function, wantedItems)
	}
	if kind.Name() == "Stricter" {
		inputs = []int{0}
	}
	var results []string
	for _, input := range inputs {
		result := resultInGo(method.Func, reflect.ValueOf(input).Convert(kind))
		if kind.Name() == "Stricter" && !strings.HasPrefix(result, "Ok") {
			t.Errorf("%s does not return in Go", method.Name)
		}
		if kind.Name() == "Stricter" {
			result = "Fault " + method.Name
		}
		results = append(results, result)
	}
	return fmt.Sprintf("\nExample %s : map %s %s\n  = %s.\nProof. vm_compute. reflexivity. Qed.\n",
		name, function, numbers(inputs), listOf(results))
}

func resultInGo(function, input reflect.Value) (result string) {
	defer func() {
		if recover() != nil {
			result = "Fault Panic"
		}
	}()
	returned := function.Call([]reflect.Value{input})[0].Interface()
	items, _ := returned.([]int)
	if iterator, isIterator := returned.(iter.Seq[int]); isIterator {
		for item := range iterator {
			items = append(items, item)
			if len(items) == wantedItems {
				break
			}
		}
	}
	return "Ok " + numbers(items)
}

func numbers(items []int) string { return strings.ReplaceAll(fmt.Sprint(items), " ", "; ") }
