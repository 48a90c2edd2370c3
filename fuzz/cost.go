package fuzz

import (
	"errors"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/cost"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// TestCost fails if the engine's time grows where the algorithm's work does not: with the
// size of the graph, a degree, the skipped bags, the size of a batch, the length of a
// cascade, the queue or the history. It also times Members and the other queries.
//
// Each subtest runs a small and a large case by turns, on which the machine counts the same
// work for each update, and logs the median ratio of their times. A failure names the likely
// cause, and saves the large case. If the timings are too noisy to tell, the subtest is
// skipped as inconclusive, which go test shows only under -v.
//
// It reads the clock, so give it -count=1, and do not run it beside parallel tests. It checks
// the deltas, but is no substitute for [TestEngine].
func TestCost(t *testing.T, newEngine Constructor) {
	t.Helper()
	for _, pair := range append(cost.Pairs(cost.Scale), cost.Queries(cost.Scale)) {
		t.Run(pair.Name, func(t *testing.T) { judgeCost(t, pair, timed(newEngine, time.Now)) })
	}
}

func judgeCost(t *testing.T, pair cost.Pair, start cost.Starter) {
	t.Helper()
	result, err := pair.Judge(t.Context(), start, cost.GoLimit)
	if fault, isFault := errors.AsType[*cost.Fault](err); isFault {
		t.Fatalf("after batch %d: %v\n%s", len(fault.Case.Batches), err, saveTimedCase(err.Error(), fault.Case))
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Log(result)
	switch result.Verdict {
	case cost.Fail:
		t.Errorf("%s\n%s", result.Problem, saveTimedCase(result.Problem, result.LargeCase))
	case cost.Inconclusive:
		t.Skip("inconclusive: the timings are too noisy to tell; try again on an idle machine")
	}
}

func saveTimedCase(problem string, s scenario.Scenario) string {
	path, err := casefile.New("failure", problem, s).SaveIn("")
	if err != nil {
		return "could not save the case: " + err.Error()
	}
	return "the case is saved as " + path + "; to profile it, run this subtest with -cpuprofile"
}

// A timedEngine is a [cost.Engine] and a [cost.Querier].
type timedEngine struct {
	engine spec.Engine
	order  spec.Order
	now    func() time.Time
}

func timed(newEngine Constructor, now func() time.Time) cost.Starter {
	return func(order spec.Order, edges []spec.Edge) (cost.Engine, error) {
		engine, err := newEngine(order, edges)
		return timedEngine{engine, order, now}, err
	}
}

func (e timedEngine) Apply(batch spec.Batch) (cost.Outcome, error) {
	began := e.now()
	delta, err := e.engine.Apply(batch)
	return cost.Outcome{Delta: delta, Took: e.now().Sub(began)}, err
}

// TimeQueries asks about the first and the last vertex, which are hubs.
func (e timedEngine) TimeQueries() time.Duration {
	began := e.now()
	for range e.engine.Members() {
	}
	e.engine.Size()
	for _, rank := range [...]int{0, e.order.Len() - 1} {
		e.engine.Contains(e.order.At(rank))
		e.engine.Eliminator(e.order.At(rank))
	}
	return e.now().Sub(began)
}

func (timedEngine) Close() {}
