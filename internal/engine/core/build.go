package core

import (
	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/spec"
)

// New returns an engine for the graph, or the error for an invalid edge.
func New(config tuning.Config, order spec.Order, edges []spec.Edge) (*Engine, error) {
	e, err := build(config, order, edges, nil)
	if err != nil {
		return nil, err
	}
	e.members = members{all: parallel.NewBitSet[spec.Vertex](e.count), changed: parallel.NewBitSet[spec.Vertex](e.count)}
	for v := range spec.Vertex(e.count) {
		if e.times.Marked(e.id(v)) {
			e.members.all.Add(v)
			e.members.size++
		}
	}
	return e, nil
}

// build returns an engine without its members. Any keys must agree with the order.
func build(config tuning.Config, order spec.Order, edges []spec.Edge, keys *adjacency.Keys) (*Engine, error) {
	n := order.Len()
	pool := parallel.NewPool(config)
	defer pool.Rest()
	e := &Engine{
		numbering: newNumbering(pool, order),
		policy:    config.Policy,
		pool:      pool,
		announced: make([]bool, n+1),
		queue:     newQueue(n, config.Policy),
		isKeyed:   keys != nil,
	}
	graph, valid := load(pool, &e.numbering, edges)
	if !valid {
		return nil, spec.Batch{Insert: edges}.Validate(n)
	}
	eliminators := graph.staticLFMIS(pool)
	e.store = adjacency.New(pool, config.HubDegree, keys, graph.neighbours, 2*len(edges), eliminators)
	e.times = &e.store.Times
	e.inserted = translation{numbering: &e.numbering, times: e.times}
	e.deleted = translation{numbering: &e.numbering, times: e.times}
	for v := 1; v <= n; v++ {
		e.announced[v] = e.times.Marked(id(v))
	}
	pool.DropScratch()
	return e, nil
}
