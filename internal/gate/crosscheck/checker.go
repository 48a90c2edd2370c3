// Package crosscheck drives Go engines through a history. After every batch it holds them
// to the oracle and the influence set, and between stages to the invariants and the
// machine. Package fuzz is its public face, and lfmis run --check uses it too.
package crosscheck

import (
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/stages"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// A Candidate is an engine to check. If it is a [spec.Observable] its stages are checked too.
type Candidate struct {
	Name string
	New  func(spec.Order, []spec.Edge) (spec.Engine, error)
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
func (f *Failure) Error() string { return f.where() + f.Violation.Error() }

// Describe describes the failure, with vertices under the caller's names.
func (f *Failure) Describe(name func(spec.Vertex) string) string {
	return f.where() + f.Violation.Describe(name)
}

func (f *Failure) where() string {
	switch {
	case f.Batch == 0:
		return fmt.Sprintf("%s, on the starting graph: ", f.Engine)
	case f.Stage == 0:
		return fmt.Sprintf("%s, after batch %d: ", f.Engine, f.Batch)
	default:
		return fmt.Sprintf("%s, batch %d, stage %d: ", f.Engine, f.Batch, f.Stage)
	}
}

// A sweep checks every edge. One is due when the edits since the last, each
// counted sweepCredit times, and sweepAllowance outweigh the graph.
const sweepCredit, sweepAllowance = 8, 4096

// A Checker cross-checks engines, a batch at a time. After a [Failure] it must
// not be used again. The oracle and the engines take turns, so that an engine's
// threads have the cores to themselves.
type Checker struct {
	order    spec.Order
	graph    spec.Graph
	edges    int
	subjects []*subject

	// What the oracle says of the graph.
	eliminator []spec.Vertex
	member     []bool

	batches, stages, sweeps int
	editsSinceSweep         int

	options
}

type options struct {
	progress    *Progress // may be nil
	hardQueries bool      // ask in every way that the contract allows
}

// New builds the candidates on the starting graph and checks them. The error is a
// *[Failure] unless an edge is invalid.
func New(order spec.Order, edges []spec.Edge, candidates ...Candidate) (*Checker, error) {
	return options{}.newChecker(order, edges, candidates...)
}

func (o options) newChecker(order spec.Order, edges []spec.Edge, candidates ...Candidate) (*Checker, error) {
	graph, err := spec.NewGraph(order.Len(), edges)
	if err != nil {
		return nil, err
	}
	c := &Checker{order: order, graph: graph, options: o}
	for _, neighbours := range graph {
		c.edges += len(neighbours)
	}
	c.edges /= 2
	if err := c.consultOracle(); err != nil {
		return nil, err
	}
	for _, candidate := range candidates {
		s, err := c.build(candidate, edges)
		if err != nil {
			return nil, err
		}
		c.subjects = append(c.subjects, s)
	}
	return c, c.Sweep()
}

// Apply gives the batch to every engine and checks them. The error is a
// *[Failure], or else the batch's own error, which all engines rightly gave.
func (c *Checker) Apply(batch spec.Batch) (Report, error) {
	c.batches++
	before := c.member
	changed, invalid := c.graph.Apply(batch)
	edits := slices.Concat(changed.Insert, changed.Delete)
	c.edges += len(changed.Insert) - len(changed.Delete)
	if err := c.consultOracle(); err != nil {
		return Report{}, err
	}
	report := Report{Changed: changed, Influence: oracle.Influence(c.graph, c.order, oracle.Undecided{Edges: edits})}
	if err := c.checkRecourse(&report, before); err != nil {
		return Report{}, err
	}
	for _, s := range c.subjects {
		if err := s.guard(func() error { return s.apply(batch, report, before) }); err != nil {
			return Report{}, err
		}
	}
	c.editsSinceSweep += len(edits)
	sweepIsDue := sweepAllowance+sweepCredit*c.editsSinceSweep >= len(c.graph)+c.edges
	if sweepIsDue {
		if err := c.Sweep(); err != nil {
			return Report{}, err
		}
	}
	return report, invalid
}

// Sweep checks every invariant at every vertex and edge. Apply does so after
// each batch on a small graph and now and then on a large one; call it at the end.
func (c *Checker) Sweep() error {
	c.sweeps++
	c.editsSinceSweep = 0
	for _, s := range c.subjects {
		if err := s.guard(s.sweep); err != nil {
			return err
		}
	}
	return nil
}

// Coverage says in words what has been checked so far.
func (c *Checker) Coverage() string {
	scope := "what each stage touched"
	if len(c.graph) <= stages.SmallGraph {
		scope = "the whole graph"
	}
	return fmt.Sprintf("after each batch (%d): every eliminator equals the oracle's; "+
		"recourse and queued vertices lie in the influence set\n"+
		"between stages (%d): orientation, queue completeness and agreement with the machine, on %s\n"+
		"in full sweeps (%d): every invariant at every vertex and edge", c.batches, c.stages, scope, c.sweeps)
}

func (c *Checker) consultOracle() error {
	c.eliminator = oracle.Eliminators(c.graph, c.order)
	c.member = make([]bool, len(c.graph))
	for v, u := range c.eliminator {
		c.member[v] = u == spec.Vertex(v)
	}
	return c.blame("oracle", 0, oracle.VerifyLFMIS(c.graph, c.order, c.member))
}

// checkRecourse fills in the report's delta, which must lie in its influence set.
func (c *Checker) checkRecourse(report *Report, before []bool) error {
	for i, member := range c.member {
		v := spec.Vertex(i)
		if member == before[v] {
			continue
		}
		_, isInfluenced := slices.BinarySearch(report.Influence, v)
		switch {
		case !isInfluenced:
			return c.blame("oracle", 0, violation("recourse", "%s changed but is not influenced", v))
		case member:
			report.Delta.Joined = append(report.Delta.Joined, v)
		default:
			report.Delta.Left = append(report.Delta.Left, v)
		}
	}
	return nil
}

// blame turns a violation into a failure, and nil into nil.
func (c *Checker) blame(engine string, stage int, err error) error {
	if err == nil {
		return nil
	}
	return &Failure{engine, c.batches, stage, err.(*spec.Violation)}
}

func violation(rule, template string, witness ...spec.Vertex) error {
	return &spec.Violation{Rule: rule, Template: template, Witness: witness}
}
