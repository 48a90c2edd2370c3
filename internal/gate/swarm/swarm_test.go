package swarm

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

func TestASeedMakesOneHistory(t *testing.T) {
	for _, data := range Inputs() {
		if !reflect.DeepEqual(Decode(data), Decode(data)) || reflect.DeepEqual(Decode(data), Decode(append(data, 0))) {
			t.Errorf("%q: the history is not a function of all the bytes", data)
		}
	}
}

func TestAShortInputIsALongHistory(t *testing.T) {
	s := Decode([]byte{mixMark, byte(Funnels), decodedScales - 1, decodedLengths - 1})
	if len(s.Batches) < 400 || s.Order.Len() < 500 {
		t.Errorf("got %d batches on %d vertices", len(s.Batches), s.Order.Len())
	}
	if rows := []byte("000012"); !reflect.DeepEqual(Decode(rows), scenario.Decode(rows)) {
		t.Error("an input of rows has changed its meaning")
	}
}

// Noise and rejections must leave each history on its plan, which ends with no edges in the sets.
func TestEveryMixDrains(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		m := NewMix(Shape(trial)%Shapes, minDecodedScale+trial/4%5, r.IntN)
		m.litAtRest = true
		s := m.Generate(r.Uint64(), math.MaxInt)
		if left := s.GraphAfter(len(s.Batches)).Edges(); len(left) > 0 {
			t.Fatalf("%+v leaves %v", m, left)
		}
	}
}

// shows reports whether any of the batches gives another set if the edge is toggled first.
func shows(s scenario.Scenario, damaged spec.Edge) bool {
	right, wrong := s.GraphAfter(0), s.GraphAfter(0)
	damage := spec.Batch{Insert: []spec.Edge{damaged}}
	if wrong.Has(damaged.U, damaged.V) {
		damage = spec.Batch{Delete: damage.Insert}
	}
	_, _ = wrong.Apply(damage)
	for _, batch := range slices.Concat([]spec.Batch{{}}, s.Batches) {
		_, _ = right.Apply(batch)
		_, _ = wrong.Apply(batch)
		if !slices.Equal(oracle.Members(right, s.Order), oracle.Members(wrong, s.Order)) {
			return true
		}
	}
	return false
}

func TestASpotlightShowsAnyLostEdge(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for trial := range 30 {
		m := NewMix(Shape(trial)%Tangle, 5, r.IntN)
		m.idleInserts = 0 // one would put the lost edge back
		h := newHistory(m, r, step{size: m.peak()})
		h.spotlight(math.MaxInt)
		audit := scenario.Scenario{Order: spec.NaturalOrder(h.n), Edges: h.start, Batches: h.batches}
		for _, e := range h.start {
			if !shows(audit, e) {
				t.Fatalf("%+v: the loss of %v does not show", m, e)
			}
		}
	}
}

func TestWithoutAnAuditLossesStayHidden(t *testing.T) {
	m := Mix{shape: Funnels, scale: 5, hubs: 1, degree: 2}
	h := newHistory(m, rand.New(rand.NewPCG(5, 6)), step{size: m.peak()})
	unaudited := scenario.Scenario{Order: spec.NaturalOrder(h.n), Edges: h.start}
	if slices.ContainsFunc(h.start, func(e spec.Edge) bool { return shows(unaudited, e) }) {
		t.Error("a loss shows by itself, so the test of the spotlight proves nothing")
	}
}

func TestADealerCoversEachChoice(t *testing.T) {
	dealer := NewDealer(rand.New(rand.NewPCG(1, 2)))
	var arrivals []arrangement
	for range arrangements {
		arrivals = append(arrivals, NewMix(Fans, 5, dealer.Next()).arrivals)
	}
	slices.Sort(arrivals)
	if want := []arrangement{shuffled, ascending, descending, strided}; !slices.Equal(arrivals, want) {
		t.Errorf("got %v, want %v", arrivals, want)
	}
}

func TestEachOrderOfRemovalIsAuditedAtThePeak(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	audited := map[exitOrder]bool{}
	steps := NewMix(Fans, 16, r.IntN).plan(r)
	for i, s := range steps[1:] {
		shrinksNearThePeak := 1<<16 < s.size && s.size < steps[i].size
		if shrinksNearThePeak && s.audit != none {
			audited[s.leaving] = true
		}
	}
	if len(audited) != int(exitOrders) {
		t.Errorf("only %v", audited)
	}
}
