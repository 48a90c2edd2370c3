package spec_test

import (
	"iter"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/spec"
)

// table is a state written out by hand, so that a test can break any part of it.
type table struct {
	eliminator []spec.Vertex
	announced  []bool
	queued     [4][2]bool
	places     map[spec.Edge]spec.Place // from owner to neighbour
	members    []spec.Vertex
	size       int
	spec.Engine
}

func (t *table) Eliminator(v spec.Vertex) spec.Vertex      { return t.eliminator[v] }
func (t *table) Announced(v spec.Vertex) bool              { return t.announced[v] }
func (t *table) Queued(v spec.Vertex, sign spec.Sign) bool { return t.queued[v][sign] }
func (t *table) Contains(v spec.Vertex) bool               { return t.eliminator[v] == v }
func (t *table) Size() int                                 { return t.size }
func (t *table) Members() iter.Seq[spec.Vertex]            { return slices.Values(t.members) }

func (t *table) Holds(v, w spec.Vertex, place spec.Place) bool {
	stored, ok := t.places[spec.Edge{v, w}]
	return ok && stored == place
}

func (t *table) Stored(v spec.Vertex) (count int) {
	for arc := range t.places {
		if arc.U == v {
			count++
		}
	}
	return count
}

// settled has the edges 0-3, 1-2 and 2-3. The last points from 3 down to 2.
func settled() (*table, spec.State) {
	t := &table{
		eliminator: []spec.Vertex{0, 1, 1, 0},
		announced:  []bool{true, true, false, false},
		members:    []spec.Vertex{1, 0},
		size:       2,
		places: map[spec.Edge]spec.Place{
			{0, 3}: spec.OutHigher, {3, 0}: spec.InBag,
			{1, 2}: spec.OutHigher, {2, 1}: spec.InBag + 1,
			{3, 2}: spec.OutLower, {2, 3}: spec.InBag,
		},
	}
	g, _ := spec.NewGraph(4, []spec.Edge{{0, 3}, {1, 2}, {2, 3}})
	return t, spec.State{Graph: g, Order: spec.NaturalOrder(4), View: t}
}

func TestEachInvariantFailsWithAWitness(t *testing.T) {
	at := func(check func(spec.State, spec.Vertex) error, v spec.Vertex) func(spec.State) error {
		return func(s spec.State) error { return check(s, v) }
	}
	bag := func(s spec.State) error { return spec.MemberBag(s.View.(*table), []bool{true, true, false, false}) }
	for _, test := range []struct {
		want  string
		spoil func(*table)
		check func(spec.State) error
	}{
		{"eliminator: 2 is eliminated by 0, which is not an earlier neighbour", func(t *table) { t.eliminator[2] = 0 }, at(spec.State.Invariant, 2)},
		{"eliminator: 2 is eliminated by 3, which is not an earlier neighbour", func(t *table) { t.eliminator[2] = 3 }, at(spec.State.Invariant, 2)},
		{"orientation: 3 does not hold 2 in out-lower", func(t *table) { t.places[spec.Edge{3, 2}] = spec.OutHigher }, at(spec.State.Invariant, 2)},
		{"orientation: 2 does not hold 3 in in-bag 0", func(t *table) { t.places[spec.Edge{2, 3}] = spec.InBag + 2 }, at(spec.State.Invariant, 3)},
		{"orientation: the records that 0 stores should number 1, not 2", func(t *table) { t.places[spec.Edge{0, 1}] = spec.OutHigher }, at(spec.State.Invariant, 0)},
		{"queue completeness: 3 relies on unmarked 2, but (2,-) is not queued", func(t *table) {
			t.eliminator[3] = 2
			t.queued[2][spec.Plus] = true
		}, at(spec.State.QueueComplete, 2)},
		{"queue completeness: 2 ignores marked 1, but (1,+) is not queued", func(t *table) {
			t.eliminator[2] = 2
			t.queued[1][spec.Minus] = true
		}, at(spec.State.QueueComplete, 2)},
		{"announcement: O(2) differs from the mark, but (2,-) is not queued", func(t *table) { t.announced[2] = true }, at(spec.State.Invariant, 2)},
		{"announcement: O(0) differs from the mark, but (0,+) is not queued", func(t *table) { t.announced[0] = false }, spec.State.Settled},
		{"empty queue: 1 is still queued", func(t *table) { t.queued[1][spec.Minus] = true }, spec.State.Settled},
		{"independence: neighbours 1 and 2 are both marked", func(t *table) {
			t.eliminator[2] = 2
			t.announced[2] = true
		}, spec.State.Settled},
		{"domination: 1 is unmarked but has no earlier marked neighbour", func(t *table) {
			t.eliminator[1] = 0
			t.announced[1] = false
		}, spec.State.Settled},
		{"elimination time: 3 is eliminated by 2 instead of 0", func(t *table) { t.eliminator[3] = 2 }, spec.State.Settled},
		{"member bag: Members yields 1 twice", func(t *table) { t.members = append(t.members, 1) }, bag},
		{"member bag: Members yields 4, but there are only 4 vertices", func(t *table) { t.members[0] = 4 }, bag},
		{"member bag: Members should yield 0, but does not", func(t *table) { t.members = t.members[:1] }, bag},
		{"member bag: Contains(2) should be false, not true", func(t *table) { t.eliminator[2] = 2 }, bag},
		{"member bag: Size should be 2, not 3", func(t *table) { t.size++ }, bag},
	} {
		table, state := settled()
		if err := test.check(state); err != nil {
			t.Errorf("before spoiling for %q: %v", test.want, err)
		}
		test.spoil(table)
		if err := test.check(state); err == nil || err.Error() != test.want {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

func TestDeltaExact(t *testing.T) {
	before, after := []bool{true, false, false, true}, []bool{false, true, true, true}
	if err := spec.DeltaExact(spec.Delta{Joined: []spec.Vertex{1, 2}, Left: []spec.Vertex{0}}, before, after); err != nil {
		t.Error(err)
	}
	for name, delta := range map[string]spec.Delta{
		"unsorted": {Joined: []spec.Vertex{2, 1}, Left: []spec.Vertex{0}},
		"short":    {Joined: []spec.Vertex{1, 2}},
		"not net":  {Joined: []spec.Vertex{1, 2, 3}, Left: []spec.Vertex{0, 3}},
	} {
		if spec.DeltaExact(delta, before, after) == nil {
			t.Errorf("the %s delta passed", name)
		}
	}
}
