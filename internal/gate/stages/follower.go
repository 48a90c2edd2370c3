// Package stages is the one checker of stages, for Go engines and for ports. It runs
// the machine under the choices that an engine reports, so any legal schedule passes.
package stages

import (
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// SmallGraph is the most vertices on which each stage is followed by a check of them all.
const SmallGraph = 64

// A Follower keeps the machine in step with one engine. After a [Fault] it is spent.
type Follower struct {
	graph   spec.Graph // the caller's
	machine rankedMachine

	// Of the current batch.
	changed    spec.Batch
	influenced []spec.Vertex
	checked    int // stages
}

// NewFollower returns a follower of an engine that has settled on the graph. The caller
// goes on editing that graph.
func NewFollower(graph spec.Graph, order spec.Order) *Follower {
	return &Follower{graph: graph, machine: newRankedMachine(graph, order)}
}

// Begin starts a valid batch, which the graph already has. It takes the edges that really
// changed, and the influence set, ascending.
func (f *Follower) Begin(changed spec.Batch, influenced []spec.Vertex) {
	f.changed = changed
	f.influenced = influenced
	f.checked = 0
}

// Machine shows the machine's state, after the latest legal stage.
func (f *Follower) Machine() spec.View { return f.machine }

// Check holds an engine's next stage, and its state after that, to the machine. On a
// large graph it looks only at what the stage touched.
func (f *Follower) Check(stage spec.Stage, view spec.View) *Fault {
	retimed, fault := f.follow(stage)
	if fault != nil {
		return fault
	}
	if fault := f.checkState(view, f.scope(stage, retimed)); fault != nil {
		return fault
	}
	return differs(listDifference("retimed", sorted(retimed), sorted(stage.Retimed)))
}

// CheckSnapshot is Check for a port, which sends its whole state, and does not say what
// it retimed.
func (f *Follower) CheckSnapshot(stage spec.Stage, view spec.View) *Fault {
	if _, fault := f.follow(stage); fault != nil {
		return fault
	}
	return f.checkState(view, f.allVertices())
}

// End checks that the batch has had all its stages.
func (f *Follower) End() *Fault {
	switch {
	case f.checked == 0:
		return differs(disagreement("the stages should begin with seeding, but there are none"))
	case f.machine.hasEntries():
		return differs(disagreement("the stages end while the queue has an entry"))
	}
	return nil
}

// follow runs the stage on the machine, if it is legal, and returns what that retimed.
func (f *Follower) follow(stage spec.Stage) (retimed []spec.Vertex, fault *Fault) {
	if illegal := f.checkChoice(stage); illegal != nil {
		return nil, differs(illegal)
	}
	f.checked++
	if stage.Kind == spec.Seeding {
		return f.machine.seed(f.changed), nil
	}
	return f.machine.run(stage), nil
}

// checkChoice says why the stage cannot come next.
func (f *Follower) checkChoice(stage spec.Stage) *spec.Violation {
	if f.checked == 0 {
		if stage.Kind != spec.Seeding || len(stage.Taken) > 0 {
			return disagreement(`the first stage should be "seeding", and take nothing`)
		}
		return nil
	}
	if stage.Kind != spec.Lowering && stage.Kind != spec.Raising {
		return disagreement(`its kind should be "lowering" or "raising"`)
	}
	if len(stage.Taken) == 0 {
		return disagreement("it takes no entry")
	}
	sign := signOf(stage.Kind)
	taken := sorted(stage.Taken)
	for i, v := range taken {
		switch {
		case uint64(v) >= uint64(len(f.graph)):
			return disagreement(fmt.Sprintf("it takes (%d,%v), which is not queued", v, sign))
		case i > 0 && taken[i-1] == v:
			return disagreement("it takes (%s,"+sign.String()+") twice", v)
		case !f.machine.Queued(v, sign):
			return disagreement("it takes (%s,"+sign.String()+"), which is not queued", v)
		}
	}
	return nil
}

func signOf(kind spec.StageKind) spec.Sign {
	if kind == spec.Lowering {
		return spec.Plus
	}
	return spec.Minus
}

// scope returns the vertices to check after the stage, ascending. An invariant at a
// vertex covers both ends of its edges.
func (f *Follower) scope(stage spec.Stage, retimed []spec.Vertex) []spec.Vertex {
	if len(f.graph) <= SmallGraph {
		return f.allVertices()
	}
	scope := slices.Concat(stage.Taken, retimed)
	if stage.Kind == spec.Seeding {
		for _, e := range slices.Concat(f.changed.Insert, f.changed.Delete) {
			scope = append(scope, e.U, e.V)
		}
	}
	slices.Sort(scope)
	return slices.Compact(scope)
}

func (f *Follower) allVertices() []spec.Vertex {
	vertices := make([]spec.Vertex, len(f.graph))
	for v := range vertices {
		vertices[v] = spec.Vertex(v)
	}
	return vertices
}

// checkState asserts the invariants even where the engine agrees with the machine, so
// that the machine is not taken on trust.
func (f *Follower) checkState(view spec.View, scope []spec.Vertex) *Fault {
	state := spec.State{Graph: f.graph, Order: f.machine.order, View: view}
	for _, v := range scope {
		if difference := stateDifference(f.machine, view, v); difference != nil {
			// Storage and announcements go wrong with the times, so they would tell nothing new.
			broken := firstBroken(scope, state.EliminatorAdjacent, state.QueueComplete, f.checkInfluence(view))
			return &Fault{Difference: difference, Broken: broken}
		}
	}
	if broken := firstBroken(scope, state.Invariant, f.checkInfluence(view)); broken != nil {
		return &Fault{Broken: broken}
	}
	return nil
}

func (f *Follower) checkInfluence(view spec.View) func(spec.Vertex) error {
	return func(v spec.Vertex) error {
		isQueued := view.Queued(v, spec.Plus) || view.Queued(v, spec.Minus)
		if !isQueued {
			return nil
		}
		if _, isInfluenced := slices.BinarySearch(f.influenced, v); !isInfluenced {
			return &spec.Violation{Rule: "influence", Template: "%s is queued but not influenced", Witness: []spec.Vertex{v}}
		}
		return nil
	}
}

// firstBroken tries each invariant on the whole scope before the next, which may rely on it.
func firstBroken(scope []spec.Vertex, invariants ...func(spec.Vertex) error) *spec.Violation {
	for _, invariant := range invariants {
		for _, v := range scope {
			if err := invariant(v); err != nil {
				return err.(*spec.Violation)
			}
		}
	}
	return nil
}

func sorted(vertices []spec.Vertex) []spec.Vertex {
	vertices = slices.Clone(vertices)
	slices.Sort(vertices)
	return vertices
}
