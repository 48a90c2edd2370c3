package seq

import (
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// Coq proves four times, which few batches come near. Listed edges that change nothing cost seq
// something too, and the machine is never given those.
func TestWorkIsAtMostTwiceTheMachines(t *testing.T) {
	// The last vertex gets its offers latest first, and has many edges to file again.
	offers := scenario.Star(99, 0, 97)
	slices.Reverse(offers)
	histories := []scenario.Scenario{
		{Order: spec.NaturalOrder(200), Edges: scenario.Star(99, 100, 199), Batches: []spec.Batch{{Insert: offers}}},
	}
	for _, family := range scenario.Families {
		histories = append(histories, family.Generate(1, 100), family.Generate(2, 100))
	}
	total := 0
	for _, s := range histories {
		e, _ := New(s.Order, s.Edges)
		model, _ := machine.NewEngine(s.Order, s.Edges, spec.Min, machine.Repaired)
		for _, batch := range s.Batches {
			if _, err := model.Apply(batch); err != nil {
				continue
			}
			_, _ = e.Apply(batch)
			work := view{e}.Work()
			const idleEdge = 3 // to read it, and to look for it at both ends
			if work > 2*model.Work()+idleEdge*(len(batch.Insert)+len(batch.Delete)) {
				t.Fatalf("%v took %d, and %d on the machine", batch, work, model.Work())
			}
			total += work
		}
	}
	if total < 10_000 {
		t.Errorf("only %d units were counted", total)
	}
}

// Vertex 0 eliminates a clique until the batch, and then each orphan has a replacement of its
// own. seq files each edge of the clique again for both its ends.
func TestACliqueOfOrphansCostsOverThreeTimesTheMachines(t *testing.T) {
	const size = 100
	spokes := scenario.Star(0, size+1, 2*size)
	edges := slices.Clone(spokes)
	for v := spec.Vertex(size + 1); v <= 2*size; v++ {
		edges = append(edges, spec.Edge{U: v - size, V: v})
		for u := spec.Vertex(size + 1); u < v; u++ {
			edges = append(edges, spec.Edge{U: u, V: v})
		}
	}
	order := spec.NaturalOrder(2*size + 1)
	e, _ := New(order, edges)
	model, _ := machine.NewEngine(order, edges, spec.Min, machine.Repaired)
	_, _ = e.Apply(spec.Batch{Delete: spokes})
	_, _ = model.Apply(spec.Batch{Delete: spokes})
	ratio := float64(view{e}.Work()) / float64(model.Work())
	if ratio <= 3 || ratio > 4 {
		t.Errorf("seq does %.2f times the machine's work, want between 3 and 4", ratio)
	}
}
