package spec

import (
	"cmp"
	"fmt"
	"slices"
)

// Settled checks, at every vertex, what holds of the view after a batch.
func (s State) Settled() error {
	for _, check := range [...]func() error{s.Quiet, s.Independent, s.Dominated, s.TimesExact} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// Quiet checks that the queue is empty and that O equals the marks.
func (s State) Quiet() error {
	for i := range s.Graph {
		v := Vertex(i)
		if s.View.Queued(v, Plus) || s.View.Queued(v, Minus) {
			return violation("empty queue", "%s is still queued", v)
		}
		if err := s.AnnouncementPending(v); err != nil {
			return err
		}
	}
	return nil
}

// Independent checks the first LFMIS condition: no two neighbours are marked.
func (s State) Independent() error {
	for i, neighbours := range s.Graph {
		v := Vertex(i)
		if s.marked(v) {
			j := slices.IndexFunc(neighbours, s.marked)
			if j >= 0 {
				return violation("independence", "neighbours %s and %s are both marked", v, neighbours[j])
			}
		}
	}
	return nil
}

// Dominated checks the second LFMIS condition: every unmarked vertex has an
// earlier marked neighbour.
func (s State) Dominated() error {
	for i, neighbours := range s.Graph {
		v := Vertex(i)
		eliminates := func(u Vertex) bool { return s.Order.Rank(u) < s.Order.Rank(v) && s.marked(u) }
		if !s.marked(v) && !slices.ContainsFunc(neighbours, eliminates) {
			return violation("domination", "%s is unmarked but has no earlier marked neighbour", v)
		}
	}
	return nil
}

// TimesExact checks that each vertex's eliminator is the earliest marked vertex
// among it and its neighbours.
func (s State) TimesExact() error {
	for i, neighbours := range s.Graph {
		v := Vertex(i)
		earliest := Vertex(i)
		for _, u := range neighbours {
			if s.Order.Rank(u) < s.Order.Rank(earliest) && s.marked(u) {
				earliest = u
			}
		}
		got := s.View.Eliminator(v)
		if got != earliest {
			return violation("elimination time", "%s is eliminated by %s instead of %s", v, got, earliest)
		}
	}
	return nil
}

// MemberBag checks that the engine's Members, Size and Contains all give exactly
// the vertices v with member[v].
func MemberBag(engine Engine, member []bool) error {
	listed := make([]bool, len(member))
	size := 0
	for v := range engine.Members() {
		if uint64(v) >= uint64(len(member)) {
			return violation("member bag", fmt.Sprintf("Members yields %d, but there are only %d vertices", v, len(member)))
		}
		if listed[v] {
			return violation("member bag", "Members yields %s twice", v)
		}
		listed[v] = true
		size++
	}
	for i, want := range member {
		v := Vertex(i)
		switch {
		case want && !listed[v]:
			return violation("member bag", "Members should yield %s, but does not", v)
		case !want && listed[v]:
			return violation("member bag", "Members yields %s, which should not be in the set", v)
		case engine.Contains(v) != want:
			return violation("member bag", fmt.Sprintf("Contains(%%s) should be %t, not %t", want, !want), v)
		}
	}
	if engine.Size() != size {
		return violation("member bag", fmt.Sprintf("Size should be %d, not %d", size, engine.Size()))
	}
	return nil
}

// DeltaExact checks that the delta lists, ascending, exactly the vertices whose
// membership differs between before and after.
func DeltaExact(delta Delta, before, after []bool) error {
	var want Delta
	for i := range after {
		v := Vertex(i)
		if after[v] && !before[v] {
			want.Joined = append(want.Joined, v)
		} else if before[v] && !after[v] {
			want.Left = append(want.Left, v)
		}
	}
	return cmp.Or(sameList("Joined", want.Joined, delta.Joined, len(after)), sameList("Left", want.Left, delta.Left, len(after)))
}

// sameList reports only the first place at which a delta's list goes wrong.
func sameList(name string, want, got []Vertex, n int) error {
	i := 0
	for i < min(len(want), len(got)) && want[i] == got[i] {
		i++
	}
	if i == len(want) && i == len(got) {
		return nil
	}
	var witness []Vertex
	item := func(list []Vertex) string {
		switch {
		case i == len(list):
			return "the end of the list"
		case uint64(list[i]) >= uint64(n): // it has no name
			return fmt.Sprint(list[i])
		}
		witness = append(witness, list[i])
		return "%s"
	}
	template := fmt.Sprintf("%s[%d] should be %s, not %s", name, i, item(want), item(got))
	return violation("delta", template, witness...)
}
