package core

import (
	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/spec"
)

// A Keyed engine orders its vertices by keys, so that a new one can take any place in the
// order with no other moving. Its policy is [spec.All], the only one that needs no ranks.
// It keeps no list of members, and trusts its caller's edges.
type Keyed struct {
	engine *Engine
	keys   *adjacency.Keys
}

// NewKeyed returns an engine for the ids from 1 up to the number of keys, which must be in
// their order. The edges give each id less one. BreakTie is as in [adjacency.NewKeys].
func NewKeyed(config tuning.Config, keys []uint32, breakTie func(u, v id) bool, edges []spec.Edge) *Keyed {
	config.Policy = spec.All
	k := &Keyed{keys: adjacency.NewKeys(keys, breakTie)}
	k.engine, _ = build(config, spec.NaturalOrder(len(keys)), edges, k.keys) // the edges are valid
	return k
}

// Grow adds lone vertices, up to that id. Each needs a key before it gets an edge.
func (k *Keyed) Grow(last id) {
	e := k.engine
	defer e.pool.Rest()
	first := e.count + 1
	e.count = int(last)
	e.store.Grow(last)
	e.queue = newQueue(e.count, e.policy)
	e.announced = parallel.Extend(e.pool, e.announced, e.count+1)
	for v := first; v <= e.count; v++ {
		e.announced[v] = true
	}
}

// SetKey moves a vertex in the order. It panics if the vertex has an edge, or the key is 0.
func (k *Keyed) SetKey(v id, key uint32) { k.engine.store.SetKey(v, key) }

// Key returns the vertex's key.
func (k *Keyed) Key(v id) uint32 { return k.keys.Of(v) }

// Apply inserts and then deletes edges, each given as either arc, and may turn the arcs round.
// It returns the vertices that it retimed, with repeats, valid until the next call.
func (k *Keyed) Apply(inserted, deleted []arc) (retimed []id) {
	e := k.engine
	e.listed = len(inserted) + len(deleted)
	if e.listed == 1 && e.seedAlone(e.times.FromLater(firstOf(inserted, deleted)), len(inserted) == 1) {
		return nil
	}
	defer e.pool.Rest()
	e.everRetimed = e.everRetimed[:0]
	e.live.Reset()
	e.store.TouchEnds(inserted, deleted)
	turnFromLater(e.times, inserted)
	turnFromLater(e.times, deleted)
	e.run(inserted, deleted)
	retimed = e.everRetimed
	e.giveBackIdleMemory()
	return retimed
}

func firstOf(inserted, deleted []arc) arc {
	if len(inserted) > 0 {
		return inserted[0]
	}
	return deleted[0]
}

func turnFromLater(t *times, arcs []arc) {
	for i, a := range arcs {
		arcs[i] = t.FromLater(a)
	}
}

// Eliminator returns the earliest member among v and its neighbours.
func (k *Keyed) Eliminator(v id) id { return k.engine.times.Time(v) }

// Neighbours returns those of v, to be read before the next change.
func (k *Keyed) Neighbours(v id) []id { return k.engine.store.Neighbours(v) }

// Edges yields one arc of each edge.
func (k *Keyed) Edges(yield func(arc) bool) {
	for v := range id(k.engine.count) + 1 {
		for _, w := range k.Neighbours(v) {
			if w > v && !yield(adjacency.NewArc(v, w)) {
				return
			}
		}
	}
}

// Adjacent reports whether there is an edge between u and v.
func (k *Keyed) Adjacent(u, v id) bool { return k.engine.store.Has(adjacency.NewArc(u, v)) }

// EdgeCount returns the number of edges.
func (k *Keyed) EdgeCount() int { return k.engine.EdgeCount() }

// Observe is [Engine.Observe], for the checker. Its stages give each id less one.
func (k *Keyed) Observe(observer func(spec.Stage)) { k.engine.Observe(observer) }

// View is [Engine.View], for the checker. It takes each id less one.
func (k *Keyed) View() spec.View { return k.engine.View() }
