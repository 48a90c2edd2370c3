package crosscheck

import (
	"errors"
	"fmt"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/gate/stages"
	"github.com/lfmis/lfmis/spec"
)

// A subject is an engine under a checker.
type subject struct {
	checker *Checker
	name    string
	engine  spec.Engine
	state   spec.State // its View is nil unless the engine is observable

	follower *stages.Follower // nil unless the engine is observable
	rejected bool             // the current batch is invalid
	passed   int              // stages of the current batch
	stage    int              // the one being checked, from 1, or else 0

	kept keptDeltas
}

func (c *Checker) build(candidate Candidate, edges []spec.Edge) (*subject, error) {
	s := &subject{checker: c, name: candidate.Name, state: spec.State{Graph: c.graph, Order: c.order}}
	return s, s.guard(func() (err error) {
		lent := lend(edges)
		s.engine, err = candidate.New(c.order, lent)
		if err != nil {
			return unexpected("rejection", "a valid graph was refused", err)
		}
		if observable, ok := s.engine.(spec.Observable); ok {
			s.state.View = observable.View()
			s.follower = stages.NewFollower(c.graph, c.order)
			observable.Observe(s.observe)
		}
		if err := takeBack(lent, edges); err != nil {
			return err
		}
		return s.checkAnswers()
	})
}

// guard runs a check, and turns its violation or an engine's panic into a Failure.
func (s *subject) guard(check func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *spec.Violation: // from observe
			err = cause
		default:
			err = panicked(cause)
		}
		err = s.checker.blame(s.name, s.stage, err)
	}()
	s.checker.progress.begin(s.name, s.checker.batches)
	return check()
}

// panicked returns, in a deferred call, the violation with the frames from the panic to the guard.
func panicked(cause any) error {
	stack := string(debug.Stack())
	if _, after, found := strings.Cut(stack, "\npanic("); found {
		stack = "panic(" + after
	}
	stack, _, _ = strings.Cut(stack, "\n"+reflect.TypeFor[subject]().PkgPath()+".(*subject).guard(")
	return unexpected("panic", "the engine panicked", fmt.Sprintf("%v\n%s", cause, stack))
}

func (s *subject) apply(batch spec.Batch, report Report, before []bool) error {
	s.passed = 0
	s.rejected = batch.Validate(s.state.Order.Len()) != nil
	if s.follower != nil {
		s.follower.Begin(report.Changed, report.Influence)
	}
	lent := spec.Batch{Insert: lend(batch.Insert), Delete: lend(batch.Delete)}
	delta, err := s.engine.Apply(lent)
	if err := s.checkRejection(batch, err); err != nil {
		return err
	}
	if err := takeBack(lent.Insert, batch.Insert); err != nil {
		return err
	}
	if err := takeBack(lent.Delete, batch.Delete); err != nil {
		return err
	}
	if s.follower != nil && !s.rejected {
		if fault := s.follower.End(); fault != nil {
			return fault.Violation()
		}
	}
	if err := s.checkAnswers(); err != nil {
		return err
	}
	if err := s.kept.check(); err != nil {
		return err
	}
	if err := spec.DeltaExact(delta, before, s.checker.member); err != nil {
		return err
	}
	return s.kept.keep(delta)
}

// observe panics on a violation: a broken engine might otherwise never return.
func (s *subject) observe(stage spec.Stage) {
	s.stage = s.passed + 1
	if s.rejected {
		panic(violation("rejection", "an invalid batch should have no stages"))
	}
	if fault := s.follower.Check(stage, s.state.View); fault != nil {
		panic(fault.Violation())
	}
	s.stage = 0
	s.passed++
	s.checker.stages++
}

// checkRejection accepts the error for any of the batch's invalid edges.
func (s *subject) checkRejection(batch spec.Batch, got error) error {
	n := s.state.Order.Len()
	want := batch.Validate(n)
	if want == nil {
		if got != nil {
			return unexpected("rejection", "a valid batch was refused", got)
		}
		return nil
	}
	for _, e := range slices.Concat(batch.Insert, batch.Delete) {
		blamesLoop := e.U == e.V && errors.Is(got, spec.ErrSelfLoop)
		blamesRange := uint64(max(e.U, e.V)) >= uint64(n) && errors.Is(got, spec.ErrVertexRange)
		if blamesLoop || blamesRange {
			return nil
		}
	}
	return unexpected("rejection", fmt.Sprintf("the error should wrap that of package spec for %q, but is", want), got)
}

// checkAnswers compares all that the engine can be asked with the oracle.
func (s *subject) checkAnswers() error {
	if s.checker.hardQueries {
		if err := s.checkHardQueries(); err != nil {
			return err
		}
	}
	if err := s.checkQueries(); err != nil {
		return err
	}
	if s.state.View == nil {
		return nil
	}
	return s.state.Quiet()
}

func (s *subject) checkQueries() error {
	for i, want := range s.checker.eliminator {
		v := spec.Vertex(i)
		got := s.engine.Eliminator(v)
		if got != want {
			return violation("oracle", "%s should be eliminated by %s, not %s", v, want, got)
		}
	}
	return spec.MemberBag(s.engine, s.checker.member)
}

func (s *subject) sweep() error {
	if s.state.View == nil {
		return nil
	}
	for v := range s.state.Graph {
		if err := s.state.Orientation(spec.Vertex(v)); err != nil {
			return err
		}
	}
	return s.state.Settled()
}

func unexpected(rule, what string, cause any) error {
	return violation(rule, strings.ReplaceAll(fmt.Sprintf("%s: %v", what, cause), "%", "%%"))
}
