package conform

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/stages"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// trace returns the stages of a history's first batch, with takers choosing them.
func trace(s scenario.Scenario, takers func([]machine.Entry) []machine.Entry) (stages []casefile.Stage) {
	graph := s.GraphAfter(0)
	m := machine.New(graph, machine.Repaired)
	changed, _ := graph.Apply(s.Batches[0])
	for stage := m.Seed(changed); ; {
		snapshot := casefile.Snapshot(len(graph), stage, m)
		snapshot.Stored = casefile.Records(graph, m)
		stages = append(stages, snapshot)
		if len(m.Queue()) == 0 {
			return stages
		}
		entries := takers(slices.Clone(m.Queue()))
		var taken []spec.Vertex
		for _, entry := range entries {
			if entry.Sign == entries[0].Sign {
				taken = append(taken, entry.Vertex)
			}
		}
		stage = []func([]spec.Vertex) spec.Stage{m.LoweringStage, m.RaisingStage}[entries[0].Sign](taken)
	}
}

func follow(s scenario.Scenario, sent []casefile.Stage) *fault {
	graph := s.GraphAfter(0)
	m := match{order: s.Order, graph: graph, follower: stages.NewFollower(graph, s.Order), seen: new(coverage)}
	changed, _ := graph.Apply(s.Batches[0])
	return m.checkStages(changed, sent)
}

func TestAnyLegalSchedulePasses(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for name, s := range suites.Generated(1, 10, 1).Cases {
		s = s.InNaturalOrder()
		stages := trace(s, func(queue []machine.Entry) []machine.Entry {
			r.Shuffle(len(queue), func(i, j int) { queue[i], queue[j] = queue[j], queue[i] })
			return queue[:1+r.IntN(len(queue))]
		})
		for _, stage := range stages {
			slices.Reverse(stage.Plus)
			slices.Reverse(stage.Stored)
		}
		if f := follow(s, stages); f != nil {
			t.Errorf("%s: %s", name, f.problem)
		}
	}
}

func TestTheFirstWrongStageIsNamed(t *testing.T) {
	c, err := casefile.Load("../../../spec/vectors/erratum-lost-conflict.json")
	if err != nil {
		t.Fatal(err)
	}
	type list = []casefile.Stage
	for want, spoil := range map[string]func(s list) list{
		"stage 1: the stages should begin":            func(s list) list { return s[:0] },
		`stage 1: the first stage should be "seeding`: func(s list) list { return s[1:] },
		"stage 6: the stages end while":               func(s list) list { return s[:5] },
		"stage 7: it takes (4,+), which is not":       func(s list) list { return append(s, s[5]) },
	} {
		wantStageFault(t, c.Scenario(), spoil, want)
	}
	for want, spoil := range map[string]func(s list){
		"stage 2: it takes no entry":               func(s list) { s[1].Taken = nil },
		"stage 2: it takes (1,-) twice":            func(s list) { s[1].Taken = []spec.Vertex{1, 1} },
		"stage 2: it takes (99,-), which is not":   func(s list) { s[1].Taken = []spec.Vertex{99} },
		"stage 2: its kind should be":              func(s list) { s[1].Kind = "seeding" },
		"stage 2: the eliminator of 4 should be 3": func(s list) { s[1].Eliminators[4] = 4 },
		"stage 2: the eliminator of 4 is 9, which": func(s list) { s[1].Eliminators[4] = 9 },
		"stage 2: there are 0 eliminators":         func(s list) { s[1].Eliminators = nil },
		"stage 3: 0 should not be in plus":         func(s list) { s[2].Plus = append(s[2].Plus, 0) },
		"stage 3: 9 should not be in plus":         func(s list) { s[2].Plus = append(s[2].Plus, 9) },
		"stage 3: 3 is in minus twice":             func(s list) { s[2].Minus = append(s[2].Minus, 3) },

		"stage 3: 3 is missing from minus. This breaks queue completeness": func(s list) { s[2].Minus = nil },
		`stage 4: [0,1,"higher"] is missing from stored`:                   func(s list) { s[3].Stored[0].Place = spec.InBag },
	} {
		wantStageFault(t, c.Scenario(), func(s list) list {
			spoil(s)
			return s
		}, want)
	}
}

func wantStageFault(t *testing.T, s scenario.Scenario, spoil func([]casefile.Stage) []casefile.Stage, want string) {
	t.Run(want, func(t *testing.T) {
		f := follow(s, spoil(trace(s, func(queue []machine.Entry) []machine.Entry { return queue[:1] })))
		if f == nil {
			t.Fatal("the stages passed")
		}
		if !strings.HasPrefix(f.problem, want) {
			t.Errorf("got %s", f.problem)
		}
	})
}

func withStages(behaviour string) Config {
	small := []suites.Suite{suites.Vectors(), suites.Generated(1, 1, 20)}
	return Config{Command: fakePort(behaviour), Suites: small, Stages: true, ShrinkBudget: time.Minute}
}

func TestRightStagesPassThroughTheProtocol(t *testing.T) {
	t.Parallel()
	report := judge(t, t.Context(), withStages("right"))
	if report.Failure != nil {
		t.Fatal(report.Failure)
	}
	if want := []string{"answers", "stages", "orientation"}; !slices.Equal(report.Checked, want) {
		t.Errorf("checked %v, want %v", report.Checked, want)
	}
}

func TestWrongStagesFailThroughTheProtocol(t *testing.T) {
	for behaviour, says := range map[string]string{"no stages": `has no "stages"`, "as printed": "lfmis explain "} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			f := wantFailure(t, withStages(behaviour), WrongStage, says)
			if f.Vertices > 5 {
				t.Errorf("shrank to %d vertices, want at most 5", f.Vertices)
			}
			wantReplayToFail(t, f, withStages(behaviour))
		})
	}
}

func TestAKeyInTheWrongCaseIsWarnedOf(t *testing.T) {
	report := judge(t, t.Context(), Config{Command: fakePort("capitals"), Suites: []suites.Suite{suites.Vectors()}})
	if report.Verdict != Pass {
		t.Errorf("got %v", report.Failure)
	}
	if want := []string{`a reply has the key "Members"; the protocol spells it "members"`}; !slices.Equal(report.Warnings, want) {
		t.Errorf("got %q, want %q", report.Warnings, want)
	}
}
