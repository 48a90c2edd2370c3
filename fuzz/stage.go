package fuzz

import (
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/spec"
)

// A stageRecord is what two engines under one policy must agree on after a stage.
type stageRecord struct {
	kind           spec.StageKind
	taken, retimed []spec.Vertex // ascending
	states         []vertexState // of the vertices in scope
}

type vertexState struct {
	vertex, eliminator     spec.Vertex
	announced, plus, minus bool
}

// observe panics on a violation: a broken engine might otherwise never return.
func (s *subject) observe(stage spec.Stage) {
	_ = s.checker.oracleDone() // the checker reports its error
	s.stage = len(s.trace) + 1
	if err := s.checkStage(stage); err != nil {
		panic(err)
	}
	s.stage = 0
	s.checker.stages++
}

func (s *subject) checkStage(stage spec.Stage) error {
	record := stageRecord{kind: stage.Kind, taken: sorted(stage.Taken), retimed: sorted(stage.Retimed)}
	view := s.state.View
	for _, v := range s.scope(stage) {
		if err := s.state.Invariant(v); err != nil {
			return err
		}
		state := vertexState{
			vertex:     v,
			eliminator: view.Eliminator(v),
			announced:  view.Announced(v),
			plus:       view.Queued(v, spec.Plus),
			minus:      view.Queued(v, spec.Minus),
		}
		if (state.plus || state.minus) && !s.checker.influenced[v] {
			return violation("influence", "%s is queued but not influenced", v)
		}
		record.states = append(record.states, state)
	}
	s.trace = append(s.trace, record)
	if s.model == nil {
		return nil
	}
	if len(s.trace) > len(s.model.trace) {
		return violation("stage agreement", fmt.Sprintf("the batch should end after %s, as on the machine, but goes on",
			english.Count(len(s.model.trace), "stage")))
	}
	return record.agree(s.model.trace[len(s.trace)-1])
}

// scope returns the vertices to check after the stage, ascending. An invariant
// at a vertex covers both ends of its edges.
func (s *subject) scope(stage spec.Stage) []spec.Vertex {
	var scope []spec.Vertex
	n := s.state.Order.Len()
	if n <= smallGraph {
		for v := range spec.Vertex(n) {
			scope = append(scope, v)
		}
		return scope
	}
	scope = slices.Concat(stage.Taken, stage.Retimed)
	if stage.Kind == spec.Seeding {
		for _, e := range s.edits {
			scope = append(scope, e.U, e.V)
		}
	}
	slices.Sort(scope)
	return slices.Compact(scope)
}

func (r stageRecord) agree(machine stageRecord) error {
	switch {
	case r.kind != machine.kind:
		return violation("stage agreement", fmt.Sprintf("the engine ran a %v stage, the machine a %v stage",
			r.kind, machine.kind))
	case !slices.Equal(r.taken, machine.taken):
		return firstDifference("takes", r.taken, machine.taken)
	case !slices.Equal(r.retimed, machine.retimed):
		return firstDifference("retimes", r.retimed, machine.retimed)
	}
	for i, got := range r.states {
		want := machine.states[i]
		if got != want {
			template := fmt.Sprintf("%%s should have %s, as on the machine, not %s", want.template(), got.template())
			return violation("stage agreement", template, got.vertex, want.eliminator, got.eliminator)
		}
	}
	return nil
}

func (s vertexState) template() string {
	return fmt.Sprintf("{eliminator %%s, announced %t, plus %t, minus %t}", s.announced, s.plus, s.minus)
}

// firstDifference reports the least vertex at which two unequal ascending lists part.
func firstDifference(verb string, engine, machine []spec.Vertex) error {
	for len(engine) > 0 && len(machine) > 0 && engine[0] == machine[0] {
		engine = engine[1:]
		machine = machine[1:]
	}
	if len(engine) == 0 || len(machine) > 0 && machine[0] < engine[0] {
		return violation("stage agreement", "the machine "+verb+" %s, but the engine does not", machine[0])
	}
	return violation("stage agreement", "the engine "+verb+" %s more often than the machine", engine[0])
}

func sorted(vertices []spec.Vertex) []spec.Vertex {
	vertices = slices.Clone(vertices)
	slices.Sort(vertices)
	return vertices
}
