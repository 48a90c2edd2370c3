package machine_test

import (
	"fmt"
	"testing"

	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// Inserting 0-1 pushes 1 out of the set, which lets 2 in.
func Example() {
	g, _ := spec.NewGraph(3, []spec.Edge{{U: 1, V: 2}})
	m := machine.New(g, machine.Repaired)
	m.Seed(spec.Batch{Insert: []spec.Edge{{U: 0, V: 1}}})
	fmt.Println(m.Queue())
	m.RaisingStage([]spec.Vertex{1})
	fmt.Println(m.Queue())
	m.LoweringStage([]spec.Vertex{2})
	fmt.Println(m.Queue(), m.Eliminator(1), m.Eliminator(2))
	// Output:
	// [{1 -}]
	// [{2 +}]
	// [] 0 2
}

func ExampleShellStarts() {
	fmt.Println(machine.ShellStarts(12), len(machine.ShellStarts(1<<20)))
	// Output: [0 1 3 4 5 6 8 9 10] 3153
}

func TestCopiesAreEqualAndIndependent(t *testing.T) {
	g, _ := spec.NewGraph(3, []spec.Edge{{U: 0, V: 1}, {U: 0, V: 2}})
	m, clone := machine.New(g, machine.Repaired), new(machine.Machine)
	clone.CopyFrom(m)
	if !clone.Equal(m) {
		t.Fatal("a copy differs")
	}
	clone.Seed(spec.Batch{Insert: []spec.Edge{{U: 1, V: 2}}}) // changes only the arcs
	if clone.Equal(m) || !m.Equal(machine.New(g, machine.Repaired)) {
		t.Error("a step on the copy went unseen, or reached the original")
	}
}

func TestAnUnknownPolicyIsAnError(t *testing.T) {
	if _, err := machine.NewEngine(spec.NaturalOrder(2), nil, 9, machine.Repaired); fmt.Sprint(err) != "there is no policy 9" {
		t.Errorf("got %v", err)
	}
}

func TestAnUnknownVariantIsAnError(t *testing.T) {
	if _, err := machine.NewEngine(spec.NaturalOrder(2), nil, spec.Min, 2); fmt.Sprint(err) != "there is no variant 2" {
		t.Errorf("got %v", err)
	}
}
