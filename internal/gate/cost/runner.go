package cost

import (
	"cmp"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// An Engine is a port or a Go engine, started on some graph. It keeps its own clock.
type Engine interface {
	// Apply returns an error if the engine fails in any way but a wrong delta.
	Apply(spec.Batch) (Outcome, error)
	Close()
}

// A Querier is an [Engine] whose queries can be timed.
type Querier interface{ TimeQueries() time.Duration }

// An Outcome is what an engine did with a batch.
type Outcome struct {
	Delta spec.Delta // ascending
	Took  time.Duration
	Work  *float64 // the engine's own count, if it gives one
}

// A Starter builds an engine on a graph.
type Starter func(spec.Order, []spec.Edge) (Engine, error)

// A Fault is an engine's failure to do a batch, as opposed to doing it slowly.
type Fault struct {
	Cause   error             // the engine's error, or a violation of the rule "delta"
	Case    scenario.Scenario // which ends with that batch
	IsLarge bool
}

func (f *Fault) Error() string { return f.Cause.Error() }

func (f *Fault) Unwrap() error { return f.Cause }

// A step is a batch, and what the oracle and the machine say of it.
type step struct {
	batch spec.Batch
	delta spec.Delta
	work  int
}

// A runner plays a workload on one engine. Every answer is worked out beforehand, so that
// the judge idles while the engine is timed.
type runner struct {
	engine          Engine
	played          scenario.Scenario
	history         []step
	rounds          [][]step
	next            int // round
	roundsPerSample int
	queries         bool

	// Of the timed batches for which the engine gave a count.
	ownWork, machineWork float64
}

// newRunner gives the vertices ids that run against their ranks, so that an engine has no
// shortcut for the natural order. The work of a step is counted only if asked for.
func newRunner(w workload, countsWork bool) *runner {
	ids := make([]spec.Vertex, w.vertices)
	for rank := range ids {
		ids[rank] = spec.Vertex(w.vertices - 1 - rank)
	}
	order, _ := spec.NewOrder(ids) // a permutation
	inRanks := scenario.Scenario{Order: spec.NaturalOrder(w.vertices), Edges: w.edges}
	inRanks.Batches = slices.Concat(w.history, slices.Concat(w.rounds...))
	s := inRanks.Relabel(order)

	steps := solve(s)
	r := &runner{played: scenario.Scenario{Order: order, Edges: s.Edges}, roundsPerSample: w.roundsPerSample}
	r.history = steps[:len(w.history)]
	steps = steps[len(w.history):]
	if countsWork {
		countWork(r.played, steps)
	}
	for _, round := range w.rounds {
		r.rounds = append(r.rounds, steps[:len(round)])
		steps = steps[len(round):]
	}
	return r
}

// solve has the oracle give each batch's delta.
func solve(s scenario.Scenario) (steps []step) {
	graph := s.GraphAfter(0)
	before := oracle.Members(graph, s.Order)
	for _, batch := range s.Batches {
		_, _ = graph.Apply(batch) // a workload's batches are valid
		after := oracle.Members(graph, s.Order)
		var delta spec.Delta
		for v, isMember := range after {
			if isMember && !before[v] {
				delta.Joined = append(delta.Joined, spec.Vertex(v))
			} else if before[v] && !isMember {
				delta.Left = append(delta.Left, spec.Vertex(v))
			}
		}
		steps = append(steps, step{batch: batch, delta: delta})
		before = after
	}
	return steps
}

// countWork has the machine count each step, from the scenario's starting graph on.
func countWork(s scenario.Scenario, steps []step) {
	engine, _ := machine.NewEngine(s.Order, s.Edges, spec.Shells, machine.Repaired) // the graph is valid
	for i := range steps {
		_, _ = engine.Apply(steps[i].batch)
		steps[i].work = engine.Work()
	}
}

// start builds the engine, and plays the history.
func (r *runner) start(start Starter) (err error) {
	r.engine, err = start(r.played.Order, r.played.Edges)
	if err != nil {
		r.engine = nil
		return &Fault{Cause: err, Case: r.played}
	}
	for _, s := range r.history {
		if _, err := r.play(s); err != nil {
			return err
		}
	}
	return nil
}

// warmUp is start, and then a sample that is not kept, in which containers grow and code is compiled.
func (r *runner) warmUp(start Starter) error {
	if err := r.start(start); err != nil {
		return err
	}
	_, _, err := r.sample()
	return err
}

func (r *runner) close() {
	if r.engine != nil {
		r.engine.Close()
	}
}

func (r *runner) play(s step) (Outcome, error) {
	r.played.Batches = append(r.played.Batches, s.batch)
	outcome, err := r.engine.Apply(s.batch)
	if err == nil {
		err = cmp.Or(listDifference("joined", s.delta.Joined, outcome.Delta.Joined),
			listDifference("left", s.delta.Left, outcome.Delta.Left))
	}
	if err != nil {
		return outcome, &Fault{Cause: err, Case: r.played}
	}
	return outcome, nil
}

// sample plays the next few rounds, and returns their time and the machine's work.
func (r *runner) sample() (took time.Duration, work int, err error) {
	for range r.roundsPerSample {
		for _, s := range r.rounds[r.next] {
			outcome, err := r.play(s)
			if err != nil {
				return 0, 0, err
			}
			if r.queries {
				outcome.Took = r.engine.(Querier).TimeQueries()
			}
			if outcome.Work != nil {
				r.ownWork += *outcome.Work
				r.machineWork += float64(s.work)
			}
			took += outcome.Took
			work += s.work
		}
		r.next = (r.next + 1) % len(r.rounds)
	}
	return took, work, nil
}

func listDifference(name string, want, got []spec.Vertex) error {
	if problem := english.ListDifference(name, want, got, cmp.Compare); problem != "" {
		return &spec.Violation{Rule: "delta", Template: problem}
	}
	return nil
}
