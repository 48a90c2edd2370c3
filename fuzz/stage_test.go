package fuzz

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
)

// Each row differs from the machine's record in one thing, which one comparison must see.
func TestCheckerComparesEveryPartOfAStage(t *testing.T) {
	record := func() stageRecord {
		return stageRecord{
			kind:    spec.Lowering,
			taken:   []spec.Vertex{1, 3},
			retimed: []spec.Vertex{4, 6},
			states:  []vertexState{{vertex: 1, eliminator: 1}, {vertex: 4, eliminator: 1}},
		}
	}
	const plain = "{eliminator 1, announced false, plus false, minus false}, as on the machine, not "
	for _, c := range []struct {
		spoil func(r *stageRecord)
		want  string
	}{
		{func(r *stageRecord) { r.kind = spec.Raising }, "the engine ran a raising stage, the machine a lowering stage"},
		{func(r *stageRecord) { r.taken = r.taken[:1] }, "the machine takes 3, but the engine does not"},
		{func(r *stageRecord) { r.taken = r.taken[1:] }, "the machine takes 1, but the engine does not"},
		{func(r *stageRecord) { r.taken[1] = 2 }, "the engine takes 2 more often than the machine"},
		{func(r *stageRecord) { r.taken = append(r.taken, 3) }, "the engine takes 3 more often than the machine"},
		{func(r *stageRecord) { r.retimed[1] = 7 }, "the machine retimes 6, but the engine does not"},
		{func(r *stageRecord) { r.retimed = []spec.Vertex{4, 4, 6} }, "the engine retimes 4 more often than the machine"},
		{func(r *stageRecord) { r.states[1].eliminator = 3 }, "4 should have " + plain + "{eliminator 3, announced false, plus false, minus false}"},
		{func(r *stageRecord) { r.states[0].announced = true }, "1 should have " + plain + "{eliminator 1, announced true, plus false, minus false}"},
		{func(r *stageRecord) { r.states[1].plus = true }, "4 should have " + plain + "{eliminator 1, announced false, plus true, minus false}"},
		{func(r *stageRecord) { r.states[1].minus = true }, "4 should have " + plain + "{eliminator 1, announced false, plus false, minus true}"},
	} {
		spoilt := record()
		c.spoil(&spoilt)
		if got := fmt.Sprint(spoilt.agree(record())); got != "stage agreement: "+c.want {
			t.Errorf("got %s\nwant %s", got, c.want)
		}
	}
	if err := record().agree(record()); err != nil {
		t.Errorf("a record differs from itself: %v", err)
	}
}

func TestCheckerLooksAtAllThatAStageTouches(t *testing.T) {
	s := subject{state: spec.State{Order: spec.NaturalOrder(smallGraph + 1)}, edits: []spec.Edge{{U: 9, V: 2}, {U: 7, V: 5}}}
	for kind, want := range map[spec.StageKind][]spec.Vertex{spec.Seeding: {2, 3, 5, 7, 9}, spec.Lowering: {3, 5}, spec.Raising: {3, 5}} {
		if got := s.scope(spec.Stage{Kind: kind, Taken: []spec.Vertex{5}, Retimed: []spec.Vertex{3}}); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", kind, got, want)
		}
	}
	s.state.Order = spec.NaturalOrder(smallGraph)
	if got := s.scope(spec.Stage{}); len(got) != smallGraph || got[0] != 0 {
		t.Errorf("on a small graph, got %v", got)
	}
}

// doctored is seq, whose reports and view pass through functions.
type doctored struct {
	*seq.Engine
	report func(spec.Stage, func(spec.Stage))
	queued func(v spec.Vertex, sign spec.Sign) bool
}

func (d doctored) Observe(observer func(spec.Stage)) {
	d.Engine.Observe(func(stage spec.Stage) { d.report(stage, observer) })
}

func (d doctored) View() spec.View { return doctoredView{d.Engine.View(), d.queued} }

type doctoredView struct {
	spec.View
	also func(v spec.Vertex, sign spec.Sign) bool
}

func (d doctoredView) Queued(v spec.Vertex, sign spec.Sign) bool {
	return d.View.Queued(v, sign) || d.also(v, sign)
}

// Inserting 0-1 takes three stages on this path, and influences 1 and 2 but not 3.
func TestCheckerHoldsAnEngineToTheMachine(t *testing.T) {
	s := scenario.Scenario{Order: spec.NaturalOrder(4), Edges: scenario.Path(1, 2), Batches: []spec.Batch{{Insert: scenario.Path(0, 1)}}}
	type entry struct {
		v    spec.Vertex
		sign spec.Sign
	}
	for _, c := range []struct {
		lastStageReported int
		extra             []entry // queued as far as the view tells, from seeding on
		want              string
	}{
		{1, nil, "<nil>"},
		{0, nil, "e, after batch 1: stage agreement: the batch should take 3 stages, as on the machine, not 2"},
		{2, nil, "e, batch 1, stage 4: stage agreement: the batch should end after 3 stages, as on the machine, but goes on"},
		{1, []entry{{3, spec.Plus}}, "e, batch 1, stage 1: influence: 3 is queued but not influenced"},
		{1, []entry{{3, spec.Minus}}, "e, batch 1, stage 1: influence: 3 is queued but not influenced"},
		{1, []entry{{2, spec.Minus}}, "e, batch 1, stage 1: stage agreement: 2 should have {eliminator 1, announced false, plus false, minus false}, " +
			"as on the machine, not {eliminator 1, announced false, plus false, minus true}"},
	} {
		seeded := false
		report := func(stage spec.Stage, observer func(spec.Stage)) {
			seeded = true
			times := 1
			if stage.Kind == spec.Lowering {
				times = c.lastStageReported
			}
			for range times {
				observer(stage)
			}
		}
		queued := func(v spec.Vertex, sign spec.Sign) bool { return seeded && slices.Contains(c.extra, entry{v, sign}) }
		err := crossCheck(Candidate{"e", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			engine, err := seq.New(order, edges)
			return doctored{engine, report, queued}, err
		}})(s)
		if got := fmt.Sprint(err); got != c.want {
			t.Errorf("got %s\nwant %s", got, c.want)
		}
	}
}
