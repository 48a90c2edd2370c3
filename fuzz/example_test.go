package fuzz_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/lfmis/lfmis/fuzz"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

func newMyEngine(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
	return par.New(order, edges)
}

func ExampleTestEngine() {
	// In a _test.go file, as func TestMyEngine:
	_ = func(t *testing.T) { fuzz.TestEngine(t, newMyEngine) }
}

func ExampleTestCost() {
	// In a _test.go file, as func TestMyCost:
	_ = func(t *testing.T) { fuzz.TestCost(t, newMyEngine) }
}

func ExampleFuzzEngine() {
	// In a _test.go file, as func FuzzMyEngine, for go test -fuzz MyEngine:
	_ = func(f *testing.F) { fuzz.FuzzEngine(f, newMyEngine) }
}

func ExampleChecker() {
	triangle := []spec.Edge{{U: 1, V: 2}, {U: 1, V: 3}, {U: 2, V: 3}}
	checker, err := fuzz.NewChecker(spec.NaturalOrder(4), triangle, fuzz.Candidate{Name: "mine", New: newMyEngine})
	if err != nil {
		log.Fatal(err)
	}
	report, err := checker.Apply(spec.Batch{Insert: []spec.Edge{{U: 0, V: 1}}})
	fmt.Printf("%+v within %v: %v\n", report.Delta, report.Influence, err)
	// Output: {Joined:[2] Left:[1]} within [1 2 3]: <nil>
}
