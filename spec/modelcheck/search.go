package modelcheck

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

const unlimited = math.MaxInt

// A start is a settled machine and its graph.
type start struct {
	graph   EdgeSet
	machine *machine.Machine
}

func settledStarts(n int, variant machine.Variant, graphs []EdgeSet) []start {
	starts := make([]start, len(graphs))
	for i, g := range graphs {
		starts[i] = start{g, machine.New(g.Graph(n), variant)}
	}
	return starts
}

// A node is a state and the first way in which it was reached.
type node struct {
	machine machine.Machine
	old     EdgeSet
	parent  *node // nil just after seeding
	choice  Choice
	depth   int
}

// A searcher explores breadth first the states of one new graph at a time, so
// its memory is bounded by the states of a single graph, and is reused.
type searcher struct {
	variant machine.Variant
	state   spec.State
	fresh   *machine.Machine // built for the new graph
	want    []spec.Vertex    // the oracle's eliminators
	nodes   []*node          // the first len(seen) are in use, in the order reached
	seen    map[uint64]*node // by key
}

func newSearcher(n int, variant machine.Variant) *searcher {
	return &searcher{variant: variant, state: spec.State{Order: spec.NaturalOrder(n)}, seen: map[uint64]*node{}}
}

func (s *searcher) search(starts []start, graph EdgeSet, depthLimit int) (Counts, *Counterexample) {
	s.state.Graph = graph.Graph(s.state.Order.Len())
	s.want = oracle.Eliminators(s.state.Graph, s.state.Order)
	s.fresh = machine.New(s.state.Graph, s.variant)
	clear(s.seen)

	counts := Counts{Cases: int64(len(starts))}
	for _, from := range starts {
		next := s.scratch(from.machine)
		next.old = from.graph
		next.parent = nil
		next.depth = 0
		next.machine.Seed(from.graph.To(graph))
		if err := s.admit(next); err != nil {
			return counts, s.counterexample(next, graph, err)
		}
	}
	for i := 0; i < len(s.seen) && s.nodes[i].depth < depthLimit; i++ {
		from := s.nodes[i]
		for _, choice := range Choices(&from.machine) {
			next := s.scratch(&from.machine)
			next.old = from.old
			next.parent = from
			next.choice = choice
			next.depth = from.depth + 1
			choice.Run(&next.machine)
			counts.Steps++
			if err := s.admit(next); err != nil {
				return counts, s.counterexample(next, graph, err)
			}
		}
	}
	counts.States = int64(len(s.seen))
	return counts, nil
}

// Choices returns every stage that the machine can run next: each non-empty
// set of its Plus entries, and of its Minus entries.
func Choices(m *machine.Machine) []Choice {
	var choices []Choice
	for _, entry := range m.Queue() {
		for _, smaller := range choices {
			if smaller.Sign == entry.Sign {
				choices = append(choices, Choice{entry.Sign, append(slices.Clip(smaller.Taken), entry.Vertex)})
			}
		}
		choices = append(choices, Choice{entry.Sign, []spec.Vertex{entry.Vertex}})
	}
	return choices
}

// scratch returns the first unused node, holding a copy of the machine.
func (s *searcher) scratch(m *machine.Machine) *node {
	if len(s.nodes) == len(s.seen) {
		s.nodes = append(s.nodes, new(node))
	}
	next := s.nodes[len(s.seen)]
	next.machine.CopyFrom(m)
	return next
}

// admit checks the scratch node, and keeps it if its state is new.
func (s *searcher) admit(next *node) error {
	m := &next.machine
	if next.parent != nil && measure(m) >= measure(&next.parent.machine) {
		return &spec.Violation{Rule: "termination", Template: "the stage did not lower the measure"}
	}
	k := key(m, len(s.want))
	known := s.seen[k]
	if known != nil && known.machine.Equal(m) {
		return nil
	}
	s.state.View = m
	for v := range s.want {
		if err := s.state.Invariant(spec.Vertex(v)); err != nil {
			return err
		}
	}
	if err := finalBeforeQueue(m, s.want); err != nil {
		return err
	}
	if len(m.Queue()) == 0 {
		if err := s.checkEnd(m); err != nil {
			return err
		}
	}
	if known != nil { // the key omits the storage, and only one state of a key is explored
		return &spec.Violation{Rule: "reduction", Template: "two states have the same times and queue, but differ in storage"}
	}
	s.seen[k] = next
	return nil
}

// finalBeforeQueue checks that a time is final if it, or the final one, is earlier
// than every entry. The paper's degree bound applies in mid-batch because of this.
func finalBeforeQueue(m *machine.Machine, final []spec.Vertex) error {
	if len(m.Queue()) == 0 {
		return nil // checkEnd says more
	}
	first := m.Queue()[0].Vertex
	for i, want := range final {
		v := spec.Vertex(i)
		if min(m.Eliminator(v), first) != min(want, first) {
			return &spec.Violation{
				Rule:     "finality",
				Template: "%s is eliminated by %s and will be by %s, but no entry is earlier than %s",
				Witness:  []spec.Vertex{v, m.Eliminator(v), want, first},
			}
		}
	}
	return nil
}

func (s *searcher) checkEnd(m *machine.Machine) error {
	for i, want := range s.want {
		v := spec.Vertex(i)
		if m.Eliminator(v) != want {
			return &spec.Violation{
				Rule:     "oracle",
				Template: "%s is eliminated by %s instead of %s",
				Witness:  []spec.Vertex{v, m.Eliminator(v), want},
			}
		}
	}
	if err := s.state.Settled(); err != nil {
		return err
	}
	if !m.Equal(s.fresh) { // then one batch would not stand for every history
		return &spec.Violation{Rule: "reduction", Template: "the batch ends in another state than a machine built afresh"}
	}
	return nil
}

// measure reads the number of entries of each vertex, earliest first, as the
// digits of a number. It falls at every stage, so no schedule can cycle.
func measure(m *machine.Machine) (digits uint32) {
	const digitBits = 2 // a vertex has at most two entries
	for _, entry := range m.Queue() {
		place := MaxVertices - entry.Vertex
		digits += 1 << (digitBits * place)
	}
	return digits
}

// key packs the times, announcements and queue, a byte for each vertex.
func key(m *machine.Machine, n int) uint64 {
	const announced, queued = 1 << 3, 1 << 4 // above the eliminator; a Minus entry has the next bit
	var bytes [8]byte
	for v := range spec.Vertex(n) {
		bytes[v] = byte(m.Eliminator(v))
		if m.Announced(v) {
			bytes[v] |= announced
		}
	}
	for _, entry := range m.Queue() {
		bytes[entry.Vertex] |= queued << entry.Sign
	}
	return binary.LittleEndian.Uint64(bytes[:])
}

func (s *searcher) counterexample(last *node, graph EdgeSet, cause error) *Counterexample {
	c := &Counterexample{N: len(s.want), Old: last.old, New: graph, Cause: cause}
	for at := last; at.parent != nil; at = at.parent {
		c.Schedule = append(c.Schedule, at.choice)
	}
	slices.Reverse(c.Schedule)
	return c
}
