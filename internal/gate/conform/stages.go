package conform

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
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

// checkStages returns the fault in the first of the port's stages that has one. The
// match's graph already has the changes.
func (m *match) checkStages(changed spec.Batch, sent []casefile.Stage) *fault {
	edits := oracle.Undecided{Edges: slices.Concat(changed.Insert, changed.Delete)}
	m.follower.Begin(changed, oracle.Influence(m.graph, m.order, edits))
	for i, stage := range sent {
		m.seen.stages++
		if stage.Stored != nil {
			m.seen.withStored++
		}
		if problem := m.checkStage(ascending(stage)); problem != "" {
			return m.stageFault(changed, sent, i, problem)
		}
	}
	if fault := m.follower.End(); fault != nil {
		return m.stageFault(changed, sent, len(sent), fault.String())
	}
	return nil
}

// checkStage says what is wrong with the port's next stage, or returns "".
func (m *match) checkStage(stage casefile.Stage) string {
	if problem := malformedStage(stage, len(m.graph)); problem != "" {
		return problem
	}
	if fault := m.follower.CheckSnapshot(stage.Choice(), sentView{m.follower.Machine(), stage}); fault != nil {
		return fault.String()
	}
	if stage.Stored == nil {
		return ""
	}
	return english.ListDifference("stored", casefile.Records(m.graph, m.follower.Machine()), stage.Stored, compareRecords)
}

// malformedStage says why the stage is no state of n vertices, or returns "".
func malformedStage(stage casefile.Stage, n int) string {
	isOutOfRange := func(v spec.Vertex) bool { return uint64(v) >= uint64(n) }
	if len(stage.Eliminators) != n {
		return fmt.Sprintf("there are %d eliminators for %d vertices", len(stage.Eliminators), n)
	}
	if v := slices.IndexFunc(stage.Eliminators, isOutOfRange); v >= 0 {
		return fmt.Sprintf("the eliminator of %d is %d, which is no vertex", v, stage.Eliminators[v])
	}
	asSet := func(list []spec.Vertex) []spec.Vertex {
		return slices.Compact(slices.DeleteFunc(slices.Clone(list), isOutOfRange))
	}
	return cmp.Or(
		english.ListDifference("plus", asSet(stage.Plus), stage.Plus, cmp.Compare),
		english.ListDifference("minus", asSet(stage.Minus), stage.Minus, cmp.Compare))
}

// stageFault blames the stage with that index, which may be one past the last. It adds
// the right stages: under the port's choices while those are legal, and then earliest first.
func (m *match) stageFault(changed spec.Batch, sent []casefile.Stage, index int, problem string) *fault {
	f := &fault{
		kind:     WrongStage,
		stage:    index + 1,
		problem:  fmt.Sprintf("stage %d: %s", index+1, problem),
		expected: []byte("no stage"),
		actual:   []byte("no stage"),
	}
	if index < len(sent) {
		f.actual, _ = json.Marshal(sent[index]) // it holds nothing that JSON cannot
	}
	engine, _ := machine.NewEngine(m.order, m.graph.Edges(), spec.Min, machine.Repaired) // the graph is valid
	_, _ = engine.Apply(spec.Batch{Insert: changed.Delete, Delete: changed.Insert})
	engine.Follow(casefile.Schedule(sent))
	engine.Observe(func(stage spec.Stage) {
		right := casefile.Snapshot(len(m.graph), stage, engine.View())
		f.stages = append(f.stages, right)
		if len(f.stages) != f.stage {
			return
		}
		if index < len(sent) && sent[index].Stored != nil {
			right.Stored = casefile.Records(m.graph, engine.View())
		}
		f.expected, _ = json.Marshal(right)
	})
	_, _ = engine.Apply(changed)
	return f
}

// A sentView is the machine's view with the times and the queue that a port sent.
type sentView struct {
	spec.View
	stage casefile.Stage // ascending
}

func (s sentView) Eliminator(v spec.Vertex) spec.Vertex { return s.stage.Eliminators[v] }

func (s sentView) Queued(v spec.Vertex, sign spec.Sign) bool {
	queued := s.stage.Plus
	if sign == spec.Minus {
		queued = s.stage.Minus
	}
	_, found := slices.BinarySearch(queued, v)
	return found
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
