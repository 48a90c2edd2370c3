package spec

import (
	"fmt"
	"math/bits"
)

// A State pairs an engine's view with the graph and order it should reflect.
// Its methods are the invariants. Each returns nil or a *[Violation].
//
// Those that hold between stages take a vertex and check it and its edges, so
// that a caller with a large graph can check just what a stage touched.
type State struct {
	Graph Graph
	Order Order
	View  View
}

// Invariant is the inductive invariant of proofs_notes/proof.md at v: all that
// holds between stages.
func (s State) Invariant(v Vertex) error {
	if err := s.EliminatorAdjacent(v); err != nil {
		return err
	}
	if err := s.Orientation(v); err != nil {
		return err
	}
	if err := s.QueueComplete(v); err != nil {
		return err
	}
	return s.AnnouncementPending(v)
}

// EliminatorAdjacent checks that v's eliminator is v or an earlier neighbour.
func (s State) EliminatorAdjacent(v Vertex) error {
	u := s.View.Eliminator(v)
	if u != v && (!s.Graph.Has(v, u) || s.Order.Rank(u) > s.Order.Rank(v)) {
		return violation("eliminator", "%s is eliminated by %s, which is not an earlier neighbour", v, u)
	}
	return nil
}

// Orientation checks that v stores its neighbours once each and nothing else,
// and that both ends of each of its edges file the other in the right [Place].
func (s State) Orientation(v Vertex) error {
	for _, w := range s.Graph[v] {
		from, to := v, w
		fromTime, toTime := s.elimTime(v), s.elimTime(w)
		pointsToV := toTime < fromTime || toTime == fromTime && s.Order.Rank(w) < s.Order.Rank(v)
		if pointsToV {
			from = w
			to = v
			fromTime = toTime
		}
		out := OutHigher
		in := InBag + Place(bits.Len(uint(fromTime+1))-1)
		if s.Order.Rank(to) < s.Order.Rank(from) {
			out = OutLower
		}
		if !s.View.Holds(from, to, out) {
			return violation("orientation", "%s does not hold %s in "+out.String(), from, to)
		}
		if !s.View.Holds(to, from, in) {
			return violation("orientation", "%s does not hold %s in "+in.String(), to, from)
		}
	}
	if s.View.Stored(v) != len(s.Graph[v]) {
		return violation("orientation", fmt.Sprintf("the records that %%s stores should number %d, not %d",
			len(s.Graph[v]), s.View.Stored(v)), v)
	}
	return nil
}

// QueueComplete checks that every conflict on an edge of v has its queue entry.
// For an edge from u to a later x, the conflict is too early if u is unmarked
// but eliminates x, and too late if u is marked but x's eliminator is later.
func (s State) QueueComplete(v Vertex) error {
	for _, w := range s.Graph[v] {
		u, x := v, w
		if s.Order.Rank(x) < s.Order.Rank(u) {
			u, x = x, u
		}
		marked := s.marked(u)
		time := s.elimTime(x)
		switch {
		case !marked && time == s.Order.Rank(u) && !s.View.Queued(u, Minus):
			return violation("queue completeness", "%s relies on unmarked %s, but (%s,-) is not queued", x, u, u)
		case marked && time > s.Order.Rank(u) && !s.View.Queued(u, Plus):
			return violation("queue completeness", "%s ignores marked %s, but (%s,+) is not queued", x, u, u)
		}
	}
	return nil
}

// AnnouncementPending checks that if O(v) differs from v's mark, the entry that
// will correct it is queued.
func (s State) AnnouncementPending(v Vertex) error {
	marked := s.marked(v)
	sign := Minus
	if marked {
		sign = Plus
	}
	if s.View.Announced(v) != marked && !s.View.Queued(v, sign) {
		return violation("announcement", "O(%s) differs from the mark, but (%s,"+sign.String()+") is not queued", v, v)
	}
	return nil
}

func (s State) marked(v Vertex) bool { return s.View.Eliminator(v) == v }

func (s State) elimTime(v Vertex) int { return s.Order.Rank(s.View.Eliminator(v)) }
