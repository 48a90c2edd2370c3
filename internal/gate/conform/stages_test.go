package conform

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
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

func follow(s scenario.Scenario, stages []casefile.Stage) *fault {
	graph := s.GraphAfter(0)
	w := newFollower(s.Order, s.Edges, graph)
	changed, _ := graph.Apply(s.Batches[0])
	return w.check(changed, stages, new(coverage))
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
	type stages = []casefile.Stage
	for want, spoil := range map[string]func(s stages) stages{
		"stage 1: the stages should begin":                                 func(s stages) stages { return s[:0] },
		`stage 1: the first stage should be "seeding`:                      func(s stages) stages { return s[1:] },
		"stage 6: the stages end while":                                    func(s stages) stages { return s[:5] },
		"stage 7: it takes (4,+), which is not":                            func(s stages) stages { return append(s, s[5]) },
		"stage 2: it takes no entry":                                       func(s stages) stages { s[1].Taken = nil; return s },
		"stage 2: it takes (1,-) twice":                                    func(s stages) stages { s[1].Taken = []spec.Vertex{1, 1}; return s },
		"stage 2: it takes (99,-), which is not":                           func(s stages) stages { s[1].Taken = []spec.Vertex{99}; return s },
		"stage 2: its kind should be":                                      func(s stages) stages { s[1].Kind = "seeding"; return s },
		"stage 2: the eliminator of 4 should be 3":                         func(s stages) stages { s[1].Eliminators[4] = 4; return s },
		"stage 3: 3 is missing from minus. This breaks queue completeness": func(s stages) stages { s[2].Minus = nil; return s },
		"stage 3: 0 should not be in plus":                                 func(s stages) stages { s[2].Plus = append(s[2].Plus, 0); return s },
		`stage 4: [0,1,"higher"] is missing from stored`:                   func(s stages) stages { s[3].Stored[0].Place = spec.InBag; return s },
	} {
		s := c.Scenario()
		f := follow(s, spoil(trace(s, func(queue []machine.Entry) []machine.Entry { return queue[:1] })))
		if f == nil || !strings.HasPrefix(f.problem, want) {
			t.Errorf("got %+v, want %s", f, want)
		}
	}
}

func TestStagesThroughTheProtocol(t *testing.T) {
	for behaviour, says := range map[string]string{"right": "", "no stages": `has no "stages"`, "as printed": "lfmis explain "} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			config := Config{Command: fakePort(behaviour), Suites: []suites.Suite{suites.Vectors(), suites.Generated(1, 1, 20)}, Stages: true, ShrinkBudget: time.Minute}
			report := judge(t, t.Context(), config)
			if f := report.Failure; says == "" {
				if f != nil || !slices.Equal(report.Checked, []string{"answers", "stages", "orientation"}) {
					t.Errorf("checked %v: %v", report.Checked, f)
				}
			} else if f == nil || f.Kind != WrongStage || f.Vertices > 5 || !strings.Contains(f.String(), says) || replay(t, f, config).Verdict != Fail {
				t.Errorf("got %v", f)
			}
		})
	}
}

func TestAKeyInTheWrongCaseIsWarnedOf(t *testing.T) {
	report := judge(t, t.Context(), Config{Command: fakePort("capitals"), Suites: []suites.Suite{suites.Vectors()}})
	if report.Verdict != Pass || len(report.Warnings) != 1 || !strings.Contains(report.Warnings[0], `"Members"`) {
		t.Errorf("got %+v", report)
	}
}
