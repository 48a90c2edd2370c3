package par

import (
	"github.com/lfmis/lfmis/internal/engine/adjacency"
	"github.com/lfmis/lfmis/internal/engine/parallel"
	"github.com/lfmis/lfmis/spec"
)

// New returns an engine for the graph with the order's vertices and the given
// edges, which may repeat. An invalid edge is an error, as in Apply, and so is an
// invalid option. It takes O(n + m) expected work.
func New(order spec.Order, edges []spec.Edge, options ...Option) (*Engine, error) {
	config, err := configure(options)
	if err != nil {
		return nil, err
	}
	n := order.Len()
	pool := parallel.NewPool(config)
	defer pool.Rest()
	e := &Engine{
		numbering: newNumbering(pool, order),
		keys:      config.Keys,
		policy:    config.Policy,
		pool:      pool,
		announced: make([]bool, n+1),
		queue:     newQueue(n, config.Policy),
		members:   members{all: parallel.NewBitSet[spec.Vertex](n), changed: parallel.NewBitSet[spec.Vertex](n)},
	}
	graph, valid := load(e.pool, &e.numbering, edges)
	if !valid {
		return nil, spec.Batch{Insert: edges}.Validate(n)
	}
	eliminators := graph.staticLFMIS(e.pool)
	e.store = adjacency.New(e.pool, config, graph.neighbours, 2*len(edges), eliminators)
	e.times = &e.store.Times
	e.inserted = translation{numbering: &e.numbering, times: e.times}
	e.deleted = translation{numbering: &e.numbering, times: e.times}
	e.admitMarked(0)
	return e, nil
}

// grow adds the vertices that the keys have gained.
func (e *Engine) grow() {
	defer e.pool.Rest()
	first := spec.Vertex(e.count)
	n := len(e.keys.ByRank) - 1
	e.count = n
	e.store.Grow(rank(n))
	e.announced = parallel.Extend(e.pool, e.announced, n+1)
	e.queue = newQueue(n, e.policy)
	e.members.all = e.members.all.Extended(n)
	e.members.changed = e.members.changed.Extended(n)
	e.admitMarked(first)
}

// admitMarked makes members of the marked vertices, from the first on.
func (e *Engine) admitMarked(first spec.Vertex) {
	for v := first; v < spec.Vertex(e.count); v++ {
		r := e.rank(v)
		if e.times.Marked(r) {
			e.announced[r] = true
			e.members.all.Add(v)
			e.members.size++
		}
	}
}
