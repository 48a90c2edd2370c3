package conform

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

const maxTraceBytes = 256 << 20

// traceable reports whether a case has few enough vertices, or few enough stages, for
// each stage to list the whole state.
func traceable(s scenario.Scenario) bool {
	n := s.Order.Len()
	onlySeeds := len(s.Batches) == 1 && len(s.Batches[0].Insert)+len(s.Batches[0].Delete) == 0
	const tiny, small, fewBatches = 40, 300, 20
	isSmallAndShort := n <= small && len(s.Batches) <= fewBatches
	hasOneSparseStage := onlySeeds && len(s.Edges) <= small
	return n <= tiny || isSmallAndShort || hasOneSparseStage
}

// A follower replays a port's choices on the machine. After a fault it is spent.
type follower struct {
	engine *machine.Engine
	state  spec.State // its graph is the match's, which applies each batch first
}

func newFollower(order spec.Order, edges []spec.Edge, graph spec.Graph) *follower {
	engine, _ := machine.NewEngine(order, edges, spec.Min, machine.Repaired) // the graph has accepted the edges
	return &follower{engine, spec.State{Graph: graph, Order: order, View: engine.View()}}
}

// check returns the fault in the first of the port's stages that has one. Where
// the port's choices end or are illegal, the machine goes on by itself.
func (w *follower) check(changed spec.Batch, stages []casefile.Stage, seen *coverage) (f *fault) {
	edits := oracle.Undecided{Edges: slices.Concat(changed.Insert, changed.Delete)}
	influenced := oracle.Influence(w.state.Graph, w.state.Order, edits)
	var machines []casefile.Stage
	blame := func(i int, problem string, want, got *casefile.Stage) {
		if f == nil && problem != "" {
			f = &fault{
				kind:     WrongStage,
				stage:    i + 1,
				problem:  fmt.Sprintf("stage %d: %s", i+1, problem),
				expected: stageText(want),
				actual:   stageText(got),
			}
		}
	}
	w.engine.Follow(casefile.Schedule(stages))
	w.engine.Observe(func(stage spec.Stage) {
		i := len(machines)
		want := casefile.Snapshot(len(w.state.Graph), stage, w.state.View)
		switch {
		case f != nil:
		case i == len(stages) && i == 0:
			blame(i, "the stages should begin with seeding, but there are none", &want, nil)
		case i == len(stages):
			blame(i, "the stages end while the queue has an entry", &want, nil)
		default:
			got := ascending(stages[i])
			full := want
			seen.stages++
			if got.Stored != nil {
				seen.withStored++
				full.Stored = casefile.Records(w.state.Graph, w.state.View)
			}
			problem := cmp.Or(illegal(got, machines), w.difference(full, got), w.broken(), uninfluenced(got, influenced))
			blame(i, problem, &full, &got)
		}
		machines = append(machines, want)
	})
	_, _ = w.engine.Apply(changed) // the graph has accepted it
	i := len(machines)
	if i < len(stages) {
		blame(i, illegal(ascending(stages[i]), machines), nil, &stages[i])
	}
	if f != nil {
		f.stages = machines
	}
	return f
}

// illegal says why the stage cannot follow the earlier ones, or returns "".
func illegal(stage casefile.Stage, earlier []casefile.Stage) string {
	if len(earlier) == 0 {
		if stage.Kind != spec.Seeding.String() || len(stage.Taken) > 0 {
			return `the first stage should be "seeding", and take nothing`
		}
		return ""
	}
	previous := earlier[len(earlier)-1]
	var queued []spec.Vertex
	var sign spec.Sign
	switch stage.Kind {
	case spec.Lowering.String():
		queued = previous.Plus
		sign = spec.Plus
	case spec.Raising.String():
		queued = previous.Minus
		sign = spec.Minus
	default:
		return fmt.Sprintf(`its kind should be "lowering" or "raising", not %.20q`, stage.Kind)
	}
	if len(stage.Taken) == 0 {
		return "it takes no entry"
	}
	for i, v := range stage.Taken {
		if i > 0 && stage.Taken[i-1] == v {
			return fmt.Sprintf("it takes (%d,%v) twice", v, sign)
		}
		if !slices.Contains(queued, v) {
			return fmt.Sprintf("it takes (%d,%v), which is not queued", v, sign)
		}
	}
	return ""
}

// difference says how the port's state is not the machine's, and which invariant
// it breaks, if any; or returns "".
func (w *follower) difference(want, got casefile.Stage) string {
	problem := cmp.Or(
		eliminatorDifference(want.Eliminators, got.Eliminators),
		setDifference("plus", want.Plus, got.Plus, cmp.Compare),
		setDifference("minus", want.Minus, got.Minus, cmp.Compare))
	if problem == "" {
		return setDifference("stored", want.Stored, got.Stored, compareRecords)
	}
	n := len(want.Eliminators)
	isOutOfRange := func(v spec.Vertex) bool { return uint64(v) >= uint64(n) }
	if len(got.Eliminators) == n && !slices.ContainsFunc(got.Eliminators, isOutOfRange) {
		state := w.state
		state.View = sentView{state.View, got}
		for v := range spec.Vertex(n) {
			if err := cmp.Or(state.EliminatorAdjacent(v), state.QueueComplete(v)); err != nil {
				return problem + ". This breaks " + err.Error()
			}
		}
	}
	return problem
}

// broken asserts the invariants of a state that the port and the machine share.
func (w *follower) broken() string {
	for v := range spec.Vertex(len(w.state.Graph)) {
		if err := w.state.Invariant(v); err != nil {
			return err.Error()
		}
	}
	return ""
}

func uninfluenced(stage casefile.Stage, influenced []spec.Vertex) string {
	for _, v := range slices.Concat(stage.Plus, stage.Minus) {
		if _, found := slices.BinarySearch(influenced, v); !found {
			return fmt.Sprintf("%d is queued but not influenced", v)
		}
	}
	return ""
}

// A sentView is the machine's view with the times and the queue that a port sent.
type sentView struct {
	spec.View
	stage casefile.Stage
}

func (s sentView) Eliminator(v spec.Vertex) spec.Vertex { return s.stage.Eliminators[v] }

func (s sentView) Queued(v spec.Vertex, sign spec.Sign) bool {
	if sign == spec.Plus {
		return slices.Contains(s.stage.Plus, v)
	}
	return slices.Contains(s.stage.Minus, v)
}

// ascending sorts, in place, the lists that may come in any order.
func ascending(stage casefile.Stage) casefile.Stage {
	slices.Sort(stage.Taken)
	slices.Sort(stage.Plus)
	slices.Sort(stage.Minus)
	slices.SortFunc(stage.Stored, compareRecords)
	return stage
}

func compareRecords(a, b casefile.Record) int {
	return cmp.Or(cmp.Compare(a.Owner, b.Owner), cmp.Compare(a.Neighbour, b.Neighbour), cmp.Compare(a.Place, b.Place))
}

func stageText(stage *casefile.Stage) []byte {
	if stage == nil {
		return []byte("no stage")
	}
	text, _ := json.Marshal(stage) // it holds nothing that JSON cannot
	return text
}
