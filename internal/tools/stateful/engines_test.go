package stateful

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/commands"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/lfmis/lfmis/fuzz"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// check runs one property with a seed of its own, on one worker.
func check(property gopter.Prop, cases int) *gopter.TestResult {
	parameters := gopter.DefaultTestParametersWithSeed(1)
	parameters.MinSuccessfulTests = cases
	parameters.MaxSize = 120
	return property.Check(parameters)
}

func require(t *testing.T, property gopter.Prop, cases int) {
	t.Helper()
	if result := check(property, cases); !result.Passed() {
		t.Errorf("%v: %v %v\n%v", result.Status, result.Labels, result.Error, result.Args)
	}
}

func verdict(err error) *gopter.PropResult {
	return gopter.NewPropResult(err == nil, fmt.Sprint(err))
}

const vertices = 9

// genEdge draws two ends that differ, and shrinks them.
var genEdge = gopter.DeriveGen(
	func(u, step uint32) spec.Edge {
		return spec.Edge{U: spec.Vertex(u), V: spec.Vertex((u + step) % vertices)}
	},
	func(e spec.Edge) (uint32, uint32) { return uint32(e.U), uint32(e.V+vertices-e.U) % vertices },
	gen.UInt32Range(0, vertices-1), gen.UInt32Range(1, vertices-1))

// A session gathers edits and then applies them, so that shrinking the list of
// commands shrinks each batch too.
type session struct {
	checker *fuzz.Checker
	batch   spec.Batch
}

// command makes a command whose error, from the system itself, is its verdict.
func command[System any](name string, run func(System) error) commands.Command {
	return &commands.ProtoCommand{
		Name:    name,
		RunFunc: func(system commands.SystemUnderTest) commands.Result { return run(system.(System)) },
		PostConditionFunc: func(_ commands.State, result commands.Result) *gopter.PropResult {
			err, _ := result.(error)
			return verdict(err)
		},
	}
}

func histories[System any](start func() System, choices ...gen.WeightedGen) gopter.Prop {
	return commands.Prop(&commands.ProtoCommands{
		NewSystemUnderTestFunc: func(commands.State) commands.SystemUnderTest { return start() },
		InitialStateGen:        gen.Const(0),
		GenCommandFunc:         func(commands.State) gopter.Gen { return gen.Weighted(choices) },
	})
}

func engineHistories(candidates ...fuzz.Candidate) gopter.Prop {
	edit := func(verb string, list func(*spec.Batch) *[]spec.Edge) gopter.Gen {
		return genEdge.Map(func(e spec.Edge) commands.Command {
			return command(fmt.Sprint(verb, e), func(s *session) error {
				*list(&s.batch) = append(*list(&s.batch), e)
				return nil
			})
		})
	}
	apply := func(name string, spoilers ...spec.Edge) gopter.Gen {
		return gen.Const(command(name, func(s *session) error {
			_, err := s.checker.Apply(spec.Batch{Insert: s.batch.Insert, Delete: append(s.batch.Delete, spoilers...)})
			s.batch = (spec.Batch{})
			if spoilers != nil && errors.Is(err, spec.ErrSelfLoop) {
				return nil
			}
			return err
		}))
	}
	return histories(func() *session {
		checker, _ := fuzz.NewChecker(spec.SeededOrder(vertices, 1), nil, candidates...)
		return &session{checker: checker}
	},
		gen.WeightedGen{Weight: 12, Gen: edit("insert", func(b *spec.Batch) *[]spec.Edge { return &b.Insert })},
		gen.WeightedGen{Weight: 12, Gen: edit("delete", func(b *spec.Batch) *[]spec.Edge { return &b.Delete })},
		gen.WeightedGen{Weight: 5, Gen: apply("apply")},
		gen.WeightedGen{Weight: 1, Gen: apply("apply with a loop", spec.Edge{})})
}

func TestEngineHistories(t *testing.T) {
	candidates := []fuzz.Candidate{{Name: "seq", New: func(order spec.Order, edges []spec.Edge) (spec.Engine, error) { return seq.New(order, edges) }}}
	for _, policy := range []spec.Policy{spec.Shells, spec.All, spec.Min, spec.Doubling} {
		candidates = append(candidates, fuzz.Candidate{Name: "par", New: func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			return par.New(order, edges, par.Policy(policy), func(c *tuning.Config) { c.HubDegree = 3 })
		}})
	}
	require(t, engineHistories(candidates...), 500)
}

func TestEngineHistoriesFindThePapersBug(t *testing.T) {
	printed := fuzz.Candidate{Name: "as printed", New: func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		return machine.NewEngine(order, edges, spec.Min, machine.AsPrinted)
	}}
	if result := check(engineHistories(printed), 500); result.Status != gopter.TestFailed || result.Args[0].Shrinks == 0 {
		t.Errorf("got %+v", result)
	}
}

func TestBuildingIsInsertingInAnyOrder(t *testing.T) {
	require(t, prop.ForAll(func(edges []spec.Edge, seed uint64) bool {
		order := spec.SeededOrder(vertices, seed)
		graph, _ := spec.NewGraph(vertices, edges)
		built, _ := par.New(order, edges)
		grown, _ := par.New(order, nil)
		for _, e := range slices.Backward(edges) {
			_, _ = grown.Apply(spec.Batch{Insert: []spec.Edge{e}})
		}
		for v, want := range oracle.Eliminators(graph, order) {
			if built.Eliminator(spec.Vertex(v)) != want || grown.Eliminator(spec.Vertex(v)) != want {
				return false
			}
		}
		return true
	}, gen.SliceOf(genEdge), gen.UInt64()), 300)
}
