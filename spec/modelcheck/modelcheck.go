// Package modelcheck explores the machine exhaustively on a few vertices, over every
// schedule of a batch.
//
// In every state it checks [spec.State.Invariant], and that times earlier than
// the queue are final; on every step, that the termination measure falls; and
// wherever the queue is empty, that the state is the oracle's.
//
// An unreduced run tries the batch between every two graphs. A reduced one starts only
// from [Forests], and so never deletes an edge that is not to an eliminator.
// proofs_notes/proof.md argues that this loses nothing on the right machine, and the
// run first checks as much of the machine in hand, on [ReductionSize] vertices.
package modelcheck

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// MaxVertices is the largest n that [Run] accepts.
const MaxVertices = 7

// A Config describes a run. Only N is needed.
type Config struct {
	N       int
	Variant machine.Variant
	// Pairs also checks, for every two graphs, that the recourse between them
	// lies within the influence set. A reduced run takes each pair one way round.
	Pairs bool
	// Shard, from 1, selects one of Shards parts, whose counts add up to the
	// whole. Both zero mean the whole.
	Shard, Shards int
	// Parallel calls run for each task in [0, tasks), concurrently if it likes,
	// and waits. Nil runs them in turn.
	Parallel func(tasks int, run func(task int))
	// Unreduced starts from every old graph, and not only from the forests.
	Unreduced bool
}

// Counts measures a search.
type Counts struct {
	Cases  int64 // pairs of an old graph, or of its forest, and a new graph
	States int64 // distinct states after seeding, summed over the new graphs
	Steps  int64 // stages run
	Pairs  int64 // unordered pairs of graphs whose recourse was checked
}

func (c Counts) plus(d Counts) Counts {
	return Counts{c.Cases + d.Cases, c.States + d.States, c.Steps + d.Steps, c.Pairs + d.Pairs}
}

// A Counterexample is a run, under the natural order, that breaks a rule.
type Counterexample struct {
	Old, New EdgeSet
	Schedule []Choice // the stages after seeding
	Cause    error
	N        int // its vertices: the Config's, or fewer if a reduction has failed
}

// A Choice is a stage of a schedule: the vertices whose entries of one sign it takes.
type Choice struct {
	Sign  spec.Sign
	Taken []spec.Vertex
}

// Run runs the stage on the machine.
func (c Choice) Run(m *machine.Machine) spec.Stage {
	if c.Sign == spec.Plus {
		return m.LoweringStage(c.Taken)
	}
	return m.RaisingStage(c.Taken)
}

// Run searches, and returns a counterexample with the fewest stages, or nil if
// there is none. The counts are complete only in the second case. If the context
// ends before there is a verdict, its error is returned: that is not a pass.
func Run(ctx context.Context, config Config) (Counts, *Counterexample, error) {
	if config.Shard == 0 && config.Shards == 0 {
		config.Shard = 1
		config.Shards = 1
	}
	if config.N < 0 || config.N > MaxVertices {
		return Counts{}, nil, fmt.Errorf("n is %d; it must be from 0 to %d", config.N, MaxVertices)
	}
	if config.Shard < 1 || config.Shard > config.Shards {
		return Counts{}, nil, fmt.Errorf("there is no shard %d of %d", config.Shard, config.Shards)
	}
	if config.Variant > machine.AsPrinted {
		return Counts{}, nil, fmt.Errorf("there is no variant %d", config.Variant)
	}
	if config.Unreduced {
		return searchFrom(ctx, config, allGraphs(config.N))
	}
	found, err := checkReductions(ctx, config)
	if found != nil || err != nil {
		return Counts{}, found, err
	}
	return searchFrom(ctx, config, Forests(config.N))
}

// searchFrom searches the batches from each old graph to each graph of the shard.
func searchFrom(ctx context.Context, config Config, old []EdgeSet) (Counts, *Counterexample, error) {
	r := run{Config: config, starts: settledStarts(config.N, config.Variant, old)}
	if config.Pairs {
		r.pairs = newPairChecker(config.N, config.Unreduced)
	}
	for g := range Complete(config.N) + 1 {
		if shardOf(g, config.Shards) == config.Shard {
			r.graphs = append(r.graphs, g)
		}
	}
	task := func(i int) {
		if ctx.Err() == nil {
			r.check(r.graphs[i])
		}
	}
	if config.Parallel != nil {
		config.Parallel(len(r.graphs), task)
	} else {
		for i := range r.graphs {
			task(i)
		}
	}
	if r.shortest == nil && r.done < len(r.graphs) {
		return r.counts, nil, fmt.Errorf("stopped after %d of %d graphs: %w", r.done, len(r.graphs), context.Cause(ctx))
	}
	return r.counts, r.shortest, nil
}

// shardOf hashes the graph's number, which spreads the costly graphs over the shards.
func shardOf(graph EdgeSet, shards int) int {
	const goldenRatio = 0x9e3779b97f4a7c15 // its fraction, in 64 bits
	hash := uint64(graph) * goldenRatio >> 33
	return 1 + int(hash%uint64(shards))
}

type run struct {
	Config
	starts    []start
	graphs    []EdgeSet
	pairs     *pairChecker
	searchers sync.Pool

	mutex    sync.Mutex
	counts   Counts
	done     int
	shortest *Counterexample
}

// check covers all the cases that end in one new graph.
func (r *run) check(graph EdgeSet) {
	s, _ := r.searchers.Get().(*searcher)
	if s == nil {
		s = newSearcher(r.N, r.Variant)
	}
	defer r.searchers.Put(s)

	counts, found := s.search(r.starts, graph, r.depthLimit())
	if found == nil && r.pairs != nil {
		counts.Pairs, found = r.pairs.check(graph)
	}

	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.counts = r.counts.plus(counts)
	if found != nil && (r.shortest == nil || found.isSimplerThan(r.shortest)) {
		r.shortest = found
	}
	r.done++
}

// depthLimit spares the search the runs that are longer than a known counterexample.
func (r *run) depthLimit() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.shortest == nil {
		return unlimited
	}
	return len(r.shortest.Schedule)
}

// isSimplerThan orders counterexamples totally: by stages, then edges, then new graph.
func (c *Counterexample) isSimplerThan(d *Counterexample) bool {
	order := cmp.Or(
		cmp.Compare(len(c.Schedule), len(d.Schedule)),
		cmp.Compare(c.edges(), d.edges()),
		cmp.Compare(c.New, d.New))
	return order < 0
}

// edges counts those of the old graph and of the batch.
func (c *Counterexample) edges() int { return c.Old.size() + (c.Old ^ c.New).size() }
