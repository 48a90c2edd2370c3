// Package fuzz is the gate. Its [Checker] drives engines through a history and
// holds them, after every batch, to the oracle and the influence set, and between
// stages to the invariants and the executable machine. [TestEngine] and
// [FuzzEngine] put anyone's [spec.Engine] through it from a Go test, and [TestCost] judges
// how its time grows.
//
// This package's own tests are the generative and native fuzz tests of the
// module's engines.
package fuzz

import (
	"errors"

	"github.com/lfmis/lfmis/internal/gate/crosscheck"
	"github.com/lfmis/lfmis/spec"
)

// A Constructor builds an engine, as seq.New does.
type Constructor func(spec.Order, []spec.Edge) (spec.Engine, error)

// A Candidate is an engine to check. If it is a [spec.Observable] its stages are
// checked too. The machine follows its choices, so any legal schedule passes.
type Candidate struct {
	Name string
	New  Constructor
}

func internalCandidates(candidates ...Candidate) []crosscheck.Candidate {
	converted := make([]crosscheck.Candidate, len(candidates))
	for i, c := range candidates {
		converted[i] = crosscheck.Candidate{Name: c.Name, New: c.New}
	}
	return converted
}

// A Report describes a batch that passed.
type Report struct {
	Changed   spec.Batch // the edges that really changed
	Delta     spec.Delta
	Influence []spec.Vertex
}

// A Failure is a check that an engine, or the oracle, did not pass.
type Failure struct {
	Engine    string
	Batch     int // from 1; 0 is the starting graph
	Stage     int // from 1, which is seeding; 0 is after the batch
	Violation *spec.Violation
}

// Error describes the failure, with vertices as numbers.
func (f *Failure) Error() string { return (*crosscheck.Failure)(f).Error() }

// Describe describes the failure, with vertices under the caller's names.
func (f *Failure) Describe(name func(spec.Vertex) string) string {
	return (*crosscheck.Failure)(f).Describe(name)
}

// exported gives a failure this package's type, and leaves any other error alone.
func exported(err error) error {
	if failure, failed := errors.AsType[*crosscheck.Failure](err); failed {
		return (*Failure)(failure)
	}
	return err
}

// A Checker cross-checks engines, a batch at a time. After a [Failure] it must
// not be used again.
type Checker struct{ checker *crosscheck.Checker }

// NewChecker builds the candidates on the starting graph and checks them. The
// error is a *[Failure] unless an edge is invalid.
func NewChecker(order spec.Order, edges []spec.Edge, candidates ...Candidate) (*Checker, error) {
	checker, err := crosscheck.New(order, edges, internalCandidates(candidates...)...)
	if checker == nil {
		return nil, exported(err)
	}
	return &Checker{checker}, exported(err)
}

// Apply gives the batch to every engine and checks them. The error is a
// *[Failure], or else the batch's own error, which all engines rightly gave.
func (c *Checker) Apply(batch spec.Batch) (Report, error) {
	report, err := c.checker.Apply(batch)
	return Report(report), exported(err)
}

// Sweep checks every invariant at every vertex and edge. Apply does so after
// each batch on a small graph and now and then on a large one; call it at the end.
func (c *Checker) Sweep() error { return exported(c.checker.Sweep()) }

// Coverage says in words what has been checked so far.
func (c *Checker) Coverage() string { return c.checker.Coverage() }
