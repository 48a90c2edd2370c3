package conform

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"sync"
	"time"
	"unicode"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/protocol"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/stages"
	"github.com/lfmis/lfmis/spec"
)

// A Kind is a way in which a port can fail.
type Kind string

// The kinds of failure.
const (
	Wrong      Kind = "wrong answer"
	WrongStage Kind = "wrong stage"
	Crash      Kind = "crash"
	Timeout    Kind = "time-out"
	Malformed  Kind = "malformed reply"
	Costly     Kind = "cost"
)

// A fault is a request that a port got wrong.
type fault struct {
	kind                      Kind
	problem, hint, stderr     string
	batch                     int // from 1; 0 is init
	stage                     int // from 1; 0 if no stage is at fault
	request, expected, actual []byte
	stages                    []casefile.Stage // the machine's, under the port's choices
}

// sizeForTimeout is how many vertices and edges earn a request one more time-out.
const sizeForTimeout = 50_000

const sizeWorthAGoroutine = 2000

// A manner says how a case is played.
type manner struct {
	timeout time.Duration
	stages  bool // ask for them, if the case is small
	// overlap has the oracle work while the port does. That is faster, but takes a core
	// from the port, whose threads then meet less often.
	overlap bool
}

// A match is a port's way through one scenario.
type match struct {
	port  *port
	order spec.Order
	graph spec.Graph
	size  int // vertices and edges
	manner
	follower *stages.Follower // nil unless stages were asked for
	seen     *coverage
}

func newMatch(p *port, s scenario.Scenario, how manner, seen *coverage) match {
	return match{port: p, order: s.Order, graph: s.GraphAfter(0), size: s.Order.Len() + len(s.Edges), manner: how, seen: seen}
}

// play puts the port through the scenario, and returns how many requests it got
// right before the end or the first fault.
func play(p *port, s scenario.Scenario, how manner, seen *coverage) (requests int, f *fault) {
	m := newMatch(p, s, how, seen)
	init := protocol.Init(s.Order, s.Edges)
	init.Stages = how.stages && traceable(s)
	if init.Stages {
		m.follower = stages.NewFollower(m.graph, s.Order)
	}
	f = m.exchange(init)
	if f != nil {
		return 0, f
	}
	requests++
	for i, batch := range s.Batches {
		f = m.exchange(protocol.Apply(batch))
		if f != nil {
			f.batch = i + 1
			if i > 0 && m.rejects(s.Batches[i-1]) {
				f.problem = afterRejection + f.problem
			}
			return requests, f
		}
		requests++
	}
	return m.finish(s, requests)
}

const afterRejection = "after the rejected batch, "

func (m *match) rejects(batch spec.Batch) bool { return batch.Validate(m.order.Len()) != nil }

// finish asks for the state with an empty batch if the last one was rejected, since an
// error reply shows none. Anywhere else, that would clear what the port has left behind.
func (m *match) finish(s scenario.Scenario, requests int) (int, *fault) {
	if len(s.Batches) == 0 || !m.rejects(s.Batches[len(s.Batches)-1]) {
		return requests, nil
	}
	f := m.exchange(protocol.Apply(spec.Batch{}))
	if f == nil {
		return requests + 1, nil
	}
	f.problem = afterRejection + f.problem
	f.batch = len(s.Batches)
	f.stages = nil
	return requests, f
}

// An expectation is what the oracle says of a request.
type expectation struct {
	changed spec.Batch
	reply   protocol.Reply
	terse   []byte // the reply without its eliminators
}

// expect applies the request to the match's graph.
func (m *match) expect(request protocol.Request) (e expectation) {
	changed, invalid := m.graph.Apply(spec.Batch{Insert: request.Insert, Delete: request.Delete})
	e.changed = changed
	if invalid != nil {
		e.reply.Error = new(invalid.Error())
		e.terse = e.reply.Line()
		return e
	}
	settled := casefile.Settled(m.graph, m.order)
	e.reply.Members = settled.Members
	e.terse = e.reply.Line()
	e.reply.Eliminators = settled.Eliminators
	return e
}

func (m *match) exchange(request protocol.Request) *fault {
	timeout := m.timeoutFor(request)
	expect := sync.OnceValue(func() expectation { return m.expect(request) })
	if m.overlap && m.size > sizeWorthAGoroutine {
		go expect()
	}
	sent := request.Line()
	line, f := m.port.ask(sent, m.longestReply(), timeout)
	want := expect()
	m.size += len(want.changed.Insert) - len(want.changed.Delete)
	isPlainlyRight := m.follower == nil && want.reply.Error == nil && bytes.Equal(line, want.terse)
	switch {
	case f != nil:
	case isPlainlyRight: // which spares the parsing
		m.seen.answers++
	default:
		f = m.judge(request, want.changed, want.reply, line)
	}
	if f != nil {
		f.request = sent
		if f.expected == nil {
			f.expected = want.terse
		}
	}
	return f
}

func (m *match) timeoutFor(request protocol.Request) time.Duration {
	return m.timeout * time.Duration(1+(m.size+len(request.Insert)+len(request.Delete))/sizeForTimeout)
}

func (m *match) longestReply() int {
	const spareBytes, bytesPerVertex = 1 << 20, 64
	if m.follower != nil {
		return maxTraceBytes
	}
	return spareBytes + bytesPerVertex*m.order.Len()
}

// judge looks at the stages before the answer, since they show where it went wrong.
func (m *match) judge(request protocol.Request, changed spec.Batch, want protocol.Reply, line []byte) *fault {
	got, err := protocol.ParseReply(line, m.follower != nil)
	if err != nil {
		f := &fault{kind: Malformed, problem: err.Error(), actual: line}
		looksLikeALog := !bytes.Contains(line, []byte(`{"`)) && bytes.ContainsFunc(line, unicode.IsLetter)
		if looksLikeALog {
			f.hint = "standard output is for replies alone; send logs to standard error"
		}
		return f
	}
	m.seen.warn(protocol.Quirks(line)...)
	if want.Error == nil && got.Error != nil {
		return refusal(got, line)
	}
	wasApplied := request.Op == "apply" && want.Error == nil && got.Error == nil
	if m.follower != nil && wasApplied {
		if got.Stages == nil {
			return &fault{kind: WrongStage, problem: `the reply has no "stages", though init asked for them`, actual: line}
		}
		f := m.checkStages(changed, got.Stages)
		if f != nil {
			return f
		}
	}
	problem := disagreement(want, got)
	if problem != "" {
		if got.Eliminators == nil {
			want.Eliminators = nil
		}
		slices.Sort(got.Members) // so that the two lines part where the sets do
		got.Stages = nil
		return &fault{kind: Wrong, problem: problem, expected: want.Line(), actual: got.Line()}
	}
	if got.Error == nil {
		m.seen.answers++
		if got.Eliminators != nil {
			m.seen.withEliminators++
		}
	}
	return nil
}

// refusal is the fault of an error in reply to a valid request.
func refusal(got protocol.Reply, line []byte) *fault {
	if *got.Error == "" && got.Members != nil {
		const problem = `it has an empty "error" beside "members"; leave "error" out, or make it null, unless the batch is rejected`
		return &fault{kind: Malformed, problem: problem, actual: line}
	}
	return &fault{kind: Wrong, problem: "a valid request was refused", actual: line}
}

// disagreement says how a reply that is no refusal is wrong, or returns "". An error may have any text.
func disagreement(want, got protocol.Reply) string {
	switch {
	case want.Error != nil && got.Error != nil:
		return ""
	case want.Error != nil:
		return "an invalid batch was accepted: " + *want.Error
	}
	problem := english.ListDifference("members", want.Members, slices.Sorted(slices.Values(got.Members)), cmp.Compare)
	if problem == "" && got.Eliminators != nil {
		return eliminatorDifference(want.Eliminators, got.Eliminators)
	}
	return problem
}

func eliminatorDifference(want, got []spec.Vertex) string {
	if len(got) != len(want) {
		return fmt.Sprintf("there are %d eliminators for %d vertices", len(got), len(want))
	}
	for v, u := range got {
		if u != want[v] {
			return fmt.Sprintf("the eliminator of %d should be %d, not %d", v, want[v], u)
		}
	}
	return ""
}
