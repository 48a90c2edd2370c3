package conform

import (
	"context"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/gate/cost"
	"github.com/lfmis/lfmis/internal/gate/protocol"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A timedPort is a process that answers with deltas. Its errors are *fault.
type timedPort struct {
	match
	now    func() time.Time
	counts *SuiteResult
}

func (f *fault) Error() string { return f.problem }

func initWithDeltas(order spec.Order, edges []spec.Edge) protocol.Request {
	init := protocol.Init(order, edges)
	init.Deltas = true
	return init
}

// starter gives each case a process of its own.
func (r *runner) starter(ctx context.Context, command []string, counts *SuiteResult) cost.Starter {
	return func(order spec.Order, edges []spec.Edge) (cost.Engine, error) {
		p, err := startPort(ctx, command)
		if err != nil {
			return nil, &fault{kind: Crash, problem: err.Error()}
		}
		m := newMatch(p, scenario.Scenario{Order: order, Edges: edges}, manner{timeout: r.Timeout, overlap: true}, new(coverage))
		if f := m.exchange(initWithDeltas(order, edges)); f != nil {
			f.stderr = p.stop()
			return nil, f
		}
		counts.Requests++
		m.graph = nil // the cases know their own answers
		return &timedPort{m, r.Cost.Now, counts}, nil
	}
}

// Apply times the exchange of lines, and not their writing or parsing.
func (t *timedPort) Apply(batch spec.Batch) (cost.Outcome, error) {
	request := protocol.Apply(batch)
	sent := request.Line()
	began := t.now()
	line, f := t.port.ask(sent, t.longestReply(), t.timeoutFor(request))
	outcome := cost.Outcome{Took: t.now().Sub(began)}
	if f == nil {
		f = readDelta(line, &outcome)
	}
	if f != nil {
		f.request = sent
		f.stderr = t.port.stop()
		return outcome, f
	}
	t.counts.Requests++
	t.counts.Batches++
	return outcome, nil
}

func readDelta(line []byte, outcome *cost.Outcome) *fault {
	reply, err := protocol.ParseDelta(line)
	if err != nil {
		return &fault{kind: Malformed, problem: err.Error(), actual: line}
	}
	if reply.Error != nil {
		return refusal(reply, line)
	}
	slices.Sort(reply.Joined)
	slices.Sort(reply.Left)
	outcome.Delta = spec.Delta{Joined: reply.Joined, Left: reply.Left}
	outcome.Work = reply.Work
	return nil
}

func (t *timedPort) Close() { t.port.stop() }
