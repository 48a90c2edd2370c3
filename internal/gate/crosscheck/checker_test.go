package crosscheck

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// misfiling hides the edges of one vertex, once told to. No stage of a batch
// elsewhere looks there, so only a sweep can tell.
type misfiling struct {
	*seq.Engine
	vertex spec.Vertex
	lost   *bool
}

func misfilingAt(vertex int, lost *bool) Candidate {
	return Candidate{"misfiling", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		engine, err := seq.New(order, edges)
		return misfiling{engine, spec.Vertex(vertex), lost}, err
	}}
}

func (m misfiling) View() spec.View { return misfiled{m.Engine.View(), m} }

type misfiled struct {
	spec.View
	engine misfiling
}

func (m misfiled) Holds(v, w spec.Vertex, place spec.Place) bool {
	return !(*m.engine.lost && v == m.engine.vertex) && m.View.Holds(v, w, place)
}

func wantFailure(t *testing.T, err error, prefix string) {
	t.Helper()
	if !strings.HasPrefix(fmt.Sprint(err), prefix) {
		t.Errorf("got %v\nwant %s", err, prefix)
	}
}

func TestAFailureSaysWhereItIs(t *testing.T) {
	for vertex, want := range map[int]string{1: "misfiling, batch 1, stage 1: ", 99: "misfiling, after batch 1: "} {
		lost := false
		checker, _ := New(spec.NaturalOrder(100), scenario.Path(98, 99), misfilingAt(vertex, &lost))
		lost = true
		_, err := checker.Apply(spec.Batch{Insert: scenario.Path(0, 1)})
		wantFailure(t, err, want)
	}
}

func TestSweepsFindWhatNoStageTouches(t *testing.T) {
	toggles := []spec.Batch{{Insert: scenario.Path(0, 1)}, {Delete: scenario.Path(0, 1)}}
	for n, due := range map[int]int{100: 1, sweepAllowance + 38: 5} { // 40 more than the allowance, with both edges
		lost := false
		checker, err := New(spec.NaturalOrder(n), scenario.Path(n-2, n-1), misfilingAt(n-1, &lost))
		lost = true
		for batch := 0; err == nil && batch < 10; batch++ {
			_, err = checker.Apply(toggles[batch%2])
		}
		wantFailure(t, err, fmt.Sprintf("misfiling, after batch %d: orientation", due))
	}
}

func TestTheStartingGraphIsSwept(t *testing.T) {
	const n = 2 * sweepAllowance
	_, err := New(spec.NaturalOrder(n), scenario.Path(n-2, n-1), misfilingAt(n-1, new(true)))
	wantFailure(t, err, "misfiling, on the starting graph: orientation")
}

// misreporting is seq, whose stages reach the observer through a function.
type misreporting struct {
	*seq.Engine
	report func(stage spec.Stage, observer func(spec.Stage))
}

func (m misreporting) Observe(observer func(spec.Stage)) {
	m.Engine.Observe(func(stage spec.Stage) { m.report(stage, observer) })
}

// Inserting 0-1 takes three stages on this path, of which the last is the only lowering.
func TestABatchHasExactlyItsStages(t *testing.T) {
	s := scenario.Scenario{Order: spec.NaturalOrder(4), Edges: scenario.Path(1, 2), Batches: []spec.Batch{{Insert: scenario.Path(0, 1)}}}
	for name, c := range map[string]struct {
		lastStageReported int
		want              string
	}{
		"all":          {1, "<nil>"},
		"one too few":  {0, "e, after batch 1: stage agreement: the stages end while the queue has an entry"},
		"one too many": {2, "e, batch 1, stage 4: stage agreement: it takes (2,+), which is not queued"},
	} {
		t.Run(name, func(t *testing.T) {
			report := func(stage spec.Stage, observer func(spec.Stage)) {
				times := 1
				if stage.Kind == spec.Lowering {
					times = c.lastStageReported
				}
				for range times {
					observer(stage)
				}
			}
			err := Play(s, nil, Candidate{"e", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
				engine, err := seq.New(order, edges)
				return misreporting{engine, report}, err
			}})
			wantFailure(t, err, c.want)
		})
	}
}

// seedsWhenRejecting runs an empty batch in place of an invalid one.
type seedsWhenRejecting struct{ *seq.Engine }

func (e seedsWhenRejecting) Apply(batch spec.Batch) (spec.Delta, error) {
	_, _ = e.Engine.Apply(spec.Batch{})
	return e.Engine.Apply(batch)
}

func TestARejectedBatchHasNoStages(t *testing.T) {
	s := scenario.Scenario{Order: spec.NaturalOrder(2), Batches: []spec.Batch{{Insert: []spec.Edge{{U: 1, V: 1}}}}}
	err := Play(s, nil, Candidate{"e", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		engine, err := seq.New(order, edges)
		return seedsWhenRejecting{engine}, err
	}})
	wantFailure(t, err, "e, batch 1, stage 1: rejection")
}

// latestFirst takes the latest entry at each stage, as no policy does.
type latestFirst struct {
	*machine.Engine
	graph spec.Graph // under the natural order
}

func (e latestFirst) Apply(batch spec.Batch) (spec.Delta, error) {
	rehearsal := machine.New(e.graph, machine.Repaired)
	changed, err := e.graph.Apply(batch)
	if err != nil {
		return spec.Delta{}, err
	}
	rehearsal.Seed(changed)
	var schedule []spec.Stage
	for len(rehearsal.Queue()) > 0 {
		latest := rehearsal.Queue()[len(rehearsal.Queue())-1]
		run := rehearsal.LoweringStage
		if latest.Sign == spec.Minus {
			run = rehearsal.RaisingStage
		}
		schedule = append(schedule, run([]spec.Vertex{latest.Vertex}))
	}
	e.Follow(schedule)
	return e.Engine.Apply(batch)
}

func TestAnEngineMayHaveAScheduleOfItsOwn(t *testing.T) {
	for name, s := range suites.Generated(1, 1, 10).Cases {
		s = s.InNaturalOrder()
		err := Play(s, nil, Candidate{"latest first", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			engine, err := machine.NewEngine(order, edges, spec.Min, machine.Repaired)
			return latestFirst{engine, s.GraphAfter(0)}, err
		}})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
