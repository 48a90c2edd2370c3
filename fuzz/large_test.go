package fuzz

import (
	"iter"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/spec"
)

// recomputing is the engine that a user might write first: O(n + m) for a batch.
// It takes a vertex to be free if isFree holds of its earlier neighbours' marks.
type recomputing struct {
	order      spec.Order
	graph      spec.Graph
	eliminator []spec.Vertex
	isFree     func(marks []bool) bool
}

func recompute(isFree func(marks []bool) bool) Candidate {
	return Candidate{"recomputing", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		e := &recomputing{order, make(spec.Graph, order.Len()), make([]spec.Vertex, order.Len()), isFree}
		_, err := e.Apply(spec.Batch{Insert: edges})
		return e, err
	}}
}

func (e *recomputing) Apply(batch spec.Batch) (delta spec.Delta, err error) {
	if _, err := e.graph.Apply(batch); err != nil {
		return delta, err
	}
	var marks []bool
	for rank := range e.order.Len() {
		v := e.order.At(rank)
		was, earliest := e.Contains(v), rank
		marks = marks[:0]
		for _, u := range e.graph[v] {
			if e.order.Rank(u) < rank {
				marks = append(marks, e.Contains(u))
				if e.Contains(u) {
					earliest = min(earliest, e.order.Rank(u))
				}
			}
		}
		e.eliminator[v] = e.order.At(earliest)
		if e.isFree(marks) {
			e.eliminator[v] = v
		}
		if is := e.Contains(v); is && !was {
			delta.Joined = append(delta.Joined, v)
		} else if was && !is {
			delta.Left = append(delta.Left, v)
		}
	}
	slices.Sort(delta.Joined)
	slices.Sort(delta.Left)
	return delta, nil
}

func (e *recomputing) Contains(v spec.Vertex) bool          { return e.eliminator[v] == v }
func (e *recomputing) Eliminator(v spec.Vertex) spec.Vertex { return e.eliminator[v] }
func (e *recomputing) Size() int                            { return len(slices.Collect(e.Members())) }

func (e *recomputing) Members() iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		for v := range spec.Vertex(len(e.eliminator)) {
			if e.Contains(v) && !yield(v) {
				return
			}
		}
	}
}

func countIn[T uint8 | uint16 | int](marks []bool) bool {
	var count T
	for _, marked := range marks {
		if marked {
			count++
		}
	}
	return count == 0
}

func BenchmarkTestEngineOnARecomputingEngine(b *testing.B) {
	p := crossCheck(recompute(countIn[int]))
	for b.Loop() {
		for _, suite := range suites.Standard(1, 1) {
			for name, s := range suite.Cases {
				if err := p(s); err != nil {
					b.Fatal(name, err)
				}
			}
		}
	}
}

func TestDeepLargeCasesCatchFaultsOfSize(t *testing.T) {
	skipUnlessDeep(t)
	t.Parallel()
	none := func(marks []bool) bool { return !slices.Contains(marks, true) }
	for _, c := range []struct {
		fault    string
		isFree   func(marks []bool) bool
		shrinkTo int // vertices; 0 where shrinking is too slow for the gate
	}{
		{"a count in 8 bits", countIn[uint8], 270},
		{"a count in 16 bits", countIn[uint16], 0},
		{"reads the first 1,000", func(m []bool) bool { return none(m[:min(len(m), 1000)]) }, 1100},
		{"reads the last 1,000", func(m []bool) bool { return none(m[max(0, len(m)-1000):]) }, 0},
		{"reads both ends", func(m []bool) bool { return none(m[:min(len(m), 1000)]) && none(m[max(0, len(m)-1000):]) }, 0},
	} {
		p, caught := crossCheck(recompute(c.isFree)), false
		for name, s := range suites.Large(1, 1<<16).Cases {
			err := p(s)
			caught = err != nil
			if !caught {
				continue
			}
			if c.shrinkTo > 0 {
				s, err = p.shrink(s, err, time.Minute)
			}
			if !strings.HasSuffix(kindOf(err), "oracle") || c.shrinkTo > 0 && s.Order.Len() > c.shrinkTo {
				t.Errorf("%s: %s fails on %d vertices with %v", c.fault, name, s.Order.Len(), err)
			}
			break
		}
		if !caught {
			t.Errorf("%s: it passes", c.fault)
		}
	}
}
