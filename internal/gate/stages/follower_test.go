package stages

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// A falseView is a right view with some answers turned round.
type falseView struct {
	spec.View
	queued    []machine.Entry
	announced []spec.Vertex
	misfiled  []spec.Vertex
	marked    []spec.Vertex
}

func (w falseView) Queued(v spec.Vertex, sign spec.Sign) bool {
	return w.View.Queued(v, sign) != slices.Contains(w.queued, machine.Entry{Vertex: v, Sign: sign})
}

func (w falseView) Announced(v spec.Vertex) bool {
	return w.View.Announced(v) != slices.Contains(w.announced, v)
}

func (w falseView) Holds(v, neighbour spec.Vertex, place spec.Place) bool {
	return w.View.Holds(v, neighbour, place) && !slices.Contains(w.misfiled, v)
}

func (w falseView) Eliminator(v spec.Vertex) spec.Vertex {
	if slices.Contains(w.marked, v) {
		return v
	}
	return w.View.Eliminator(v)
}

// checkSeeding inserts 0-1 beside the edge 1-2, which retimes 1, queues (1,-), and
// influences 1 and 2. It returns the fault in seeding as it is reported.
func checkSeeding(n int, reported spec.Stage, view falseView) *Fault {
	graph, _ := spec.NewGraph(n, scenario.Path(1, 2))
	right := machine.New(graph, machine.Repaired)
	follower := NewFollower(graph, spec.NaturalOrder(n))
	changed, _ := graph.Apply(spec.Batch{Insert: scenario.Path(0, 1)})
	right.Seed(changed)
	view.View = right
	follower.Begin(changed, []spec.Vertex{1, 2})
	return follower.Check(reported, view)
}

func retiming(vertices ...spec.Vertex) spec.Stage { return spec.Stage{Retimed: vertices} }

func entry(v spec.Vertex, sign spec.Sign) []machine.Entry {
	return []machine.Entry{{Vertex: v, Sign: sign}}
}

func TestEveryPartOfAStageIsChecked(t *testing.T) {
	for name, c := range map[string]struct {
		stage spec.Stage
		view  falseView
		want  string
	}{
		"a right stage":        {retiming(1), falseView{}, "<nil>"},
		"another kind":         {spec.Stage{Kind: spec.Raising}, falseView{}, `the first stage should be "seeding", and take nothing`},
		"too few retimed":      {retiming(), falseView{}, "1 is missing from retimed"},
		"too many retimed":     {retiming(1, 2), falseView{}, "2 should not be in retimed"},
		"one retimed twice":    {retiming(1, 1), falseView{}, "1 is in retimed twice"},
		"a needless plus":      {retiming(1), falseView{queued: entry(2, spec.Plus)}, "2 should not be in plus"},
		"a needless minus":     {retiming(1), falseView{queued: entry(2, spec.Minus)}, "2 should not be in minus"},
		"a false announcement": {retiming(1), falseView{announced: []spec.Vertex{2}}, "2 should not be in announced"},
		"a lost record":        {retiming(1), falseView{misfiled: []spec.Vertex{2}}, "orientation: 2 does not hold 1 in in-bag 0"},
		"a wrong time":         {retiming(1), falseView{marked: []spec.Vertex{2}}, "the eliminator of 2 should be 1, not 2"},
		"a lost entry": {retiming(1), falseView{queued: entry(1, spec.Minus)},
			"1 is missing from minus. This breaks queue completeness: 2 relies on unmarked 1, but (1,-) is not queued"},
		"an entry beyond the influence set": {retiming(1), falseView{queued: entry(3, spec.Plus)},
			"3 should not be in plus. This breaks influence: 3 is queued but not influenced"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := fmt.Sprint(checkSeeding(4, c.stage, c.view)); got != c.want {
				t.Errorf("got %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestOnALargeGraphTheScopeIsWhatTheStageTouched(t *testing.T) {
	follower := Follower{graph: make(spec.Graph, SmallGraph+1)}
	follower.Begin(spec.Batch{Insert: []spec.Edge{{U: 9, V: 2}}, Delete: []spec.Edge{{U: 7, V: 5}}}, nil)
	for kind, want := range map[spec.StageKind][]spec.Vertex{
		spec.Seeding: {2, 3, 5, 7, 9}, spec.Lowering: {3, 5}, spec.Raising: {3, 5},
	} {
		if got := follower.scope(spec.Stage{Kind: kind, Taken: []spec.Vertex{5}}, []spec.Vertex{3}); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", kind, got, want)
		}
	}
}

func TestOnASmallGraphEveryVertexIsChecked(t *testing.T) {
	if checkSeeding(SmallGraph, retiming(1), falseView{announced: []spec.Vertex{SmallGraph - 1}}) == nil {
		t.Error("a fault at a vertex that the stage did not touch passed")
	}
}
