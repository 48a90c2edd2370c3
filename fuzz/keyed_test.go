package fuzz

import (
	"fmt"
	"iter"
	"slices"

	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/core"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

// keyed is the engine as package live runs it, comparing vertices by keys. It starts with none,
// and then grows. Without ties the keys follow the ranks, so that its bags are the machine's.
// With them, runs of eight share a key, and only its answers are shown.
func keyed(hubDegree int, ties bool, option par.Option) Candidate {
	name := fmt.Sprintf("par (keyed, ties %t, hubs above %d)", ties, hubDegree)
	return Candidate{name, func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		config, _ := tuning.Configure([]par.Option{option})
		config.HubDegree = hubDegree
		rankOf := func(v adjacency.ID) int { return order.Rank(spec.Vertex(v - 1)) }
		e := &keyedEngine{Keyed: core.NewKeyed(config, nil, func(u, v adjacency.ID) bool { return rankOf(u) < rankOf(v) }, nil)}
		e.Grow(adjacency.ID(order.Len() / 2))
		e.Grow(adjacency.ID(order.Len()))
		for v := range adjacency.ID(order.Len()) {
			key := rankOf(v+1) + 1
			if ties {
				key = key/8 + 1
			}
			e.SetKey(v+1, uint32(key))
			e.isMember = append(e.isMember, true)
		}
		_, err := e.Apply(spec.Batch{Insert: edges})
		if ties {
			return struct{ spec.Engine }{e}, err
		}
		return e, err
	}}
}

// A keyedEngine keeps its members as live does, from the vertices that were retimed.
type keyedEngine struct {
	*core.Keyed
	isMember []bool
}

func (e *keyedEngine) Apply(batch spec.Batch) (delta spec.Delta, err error) {
	if err := batch.Validate(len(e.isMember)); err != nil {
		return delta, err
	}
	for _, id := range slices.Sorted(slices.Values(e.Keyed.Apply(arcsOf(batch.Insert), arcsOf(batch.Delete)))) {
		v := spec.Vertex(id - 1)
		isMember := e.Eliminator(v) == v
		if isMember && !e.isMember[v] {
			delta.Joined = append(delta.Joined, v)
		} else if !isMember && e.isMember[v] {
			delta.Left = append(delta.Left, v)
		}
		e.isMember[v] = isMember
	}
	return delta, nil
}

func arcsOf(edges []spec.Edge) (arcs []adjacency.Arc) {
	for _, e := range edges {
		arcs = append(arcs, adjacency.NewArc(adjacency.ID(e.U+1), adjacency.ID(e.V+1)))
	}
	return arcs
}

func (e *keyedEngine) Eliminator(v spec.Vertex) spec.Vertex {
	return spec.Vertex(e.Keyed.Eliminator(adjacency.ID(v+1)) - 1)
}

func (e *keyedEngine) Contains(v spec.Vertex) bool { return e.isMember[v] }

func (e *keyedEngine) Size() int { return len(slices.Collect(e.Members())) }

func (e *keyedEngine) Policy() spec.Policy { return spec.All }

func (e *keyedEngine) Members() iter.Seq[spec.Vertex] {
	return func(yield func(spec.Vertex) bool) {
		for v, isMember := range e.isMember {
			if isMember && !yield(spec.Vertex(v)) {
				return
			}
		}
	}
}
