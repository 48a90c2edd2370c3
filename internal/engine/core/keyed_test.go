package core

import (
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/spec"
)

// hubsEverywhere returns the ids 1, 2 and 3, in that order, with the edges 1-3 and 2-3.
func hubsEverywhere() *Keyed {
	config := tuning.Default()
	config.HubDegree = 0
	return NewKeyed(config, []uint32{10, 20, 1000}, func(u, v id) bool { return u < v }, []spec.Edge{{U: 0, V: 2}, {U: 1, V: 2}})
}

// The deletion retimes nothing, so it waits in the backlog. Under the new key, 3 would look
// for its arc in another bag.
func TestANewKeyDoesNotStrandADeletedEdge(t *testing.T) {
	k := hubsEverywhere()
	k.Apply(nil, []arc{adjacency.NewArc(2, 3)})
	k.SetKey(2, 5)
	if got := k.Neighbours(3); !slices.Equal(got, []id{1}) {
		t.Errorf("3 has the neighbours %v, want only 1", got)
	}
}

func TestAVertexWithAnEdgeCannotTakeAKey(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("it took one")
		}
	}()
	hubsEverywhere().SetKey(2, 5)
}

func TestAGrownVertexCanComeFirst(t *testing.T) {
	k := hubsEverywhere()
	k.Grow(200)
	k.SetKey(200, 1)
	k.Apply([]arc{adjacency.NewArc(1, 200)}, nil)
	got := []id{k.Eliminator(200), k.Eliminator(1), k.Eliminator(3)}
	if want := []id{200, 200, 2}; !slices.Equal(got, want) {
		t.Errorf("got the eliminators %v, want %v", got, want)
	}
}
