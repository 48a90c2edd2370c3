package proofs_notes

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// A family draws the edges of graphs on 2^log vertices.
type family struct {
	name       string
	largestLog int
	batchSize  int
	edges      func(n int) int
	draw       func(r *rand.Rand, log int) spec.Edge
}

func uniformEdge(r *rand.Rand, log int) spec.Edge { return scenario.UniformEdge(r, 1<<log) }

var families = []family{
	{"sparse", 20, 256, func(n int) int { return 5 * n }, uniformEdge},
	{"power-law", 20, 256, func(n int) int { return 5 * n }, scenario.RMATEdge},
	{"dense core", 20, 256, func(n int) int { return 3 * n }, func(r *rand.Rand, log int) spec.Edge {
		if r.IntN(3) == 0 {
			return uniformEdge(r, log)
		}
		return uniformEdge(r, log/2+1)
	}},
	// So few vertices are members that a small batch would seldom influence any.
	{"dense", 12, 16384, func(n int) int { return n * n / 8 }, uniformEdge},
}

// An instance is a graph and a batch, both fixed before any order is drawn.
type instance struct {
	log           int
	edges         []spec.Edge
	batch         spec.Batch
	before, after spec.Graph
	maxDegree     int
}

func (in instance) size() int { return len(in.batch.Insert) + len(in.batch.Delete) }

func (f family) instance(log int) instance {
	r, n := rand.New(rand.NewPCG(uint64(log), 1)), 1<<log
	in := instance{log: log}
	for range f.edges(n) {
		in.edges = append(in.edges, f.draw(r, log))
	}
	in.before, _ = spec.NewGraph(n, in.edges)
	in.after, _ = spec.NewGraph(n, in.edges)
	for in.size() < f.batchSize {
		update := spec.Batch{Insert: []spec.Edge{f.draw(r, log)}}
		if len(in.batch.Insert) == f.batchSize/2 {
			update = spec.Batch{Delete: []spec.Edge{in.edges[r.IntN(len(in.edges))]}}
		}
		changed, _ := in.after.Apply(update)
		in.batch = spec.Batch{Insert: append(in.batch.Insert, changed.Insert...), Delete: append(in.batch.Delete, changed.Delete...)}
	}
	for v := range n {
		in.maxDegree = max(in.maxDegree, len(in.before[v]), len(in.after[v]))
	}
	return in
}

// A trial is what one order gives on an instance.
type trial struct {
	n, b, log, logDegree float64
	influence, recourse  float64
	undecided            float64 // vertices, after n/8 steps
	remainingDegree      float64 // the highest over n log n / i, for i a power of two
	crowded              float64 // the share of vertices with a surviving neighbour in their shell
	charge               float64 // the sum of Z over the influence set
	longestPath          float64
	runs                 [spec.Min + 1]run
}

// A run is what par does under one policy.
type run struct {
	work, rounds, processed float64
	shellRounds, mostTaken  float64 // the most in one shell, and of one vertex
}

func (in instance) try(order spec.Order) trial {
	n := order.Len()
	t := trial{n: float64(n), b: float64(in.size()), log: float64(in.log), logDegree: math.Log2(float64(in.maxDegree))}
	edits := oracle.Undecided{Edges: slices.Concat(in.batch.Insert, in.batch.Delete)}
	influenced := oracle.Influence(in.after, order, edits)
	for _, v := range influenced {
		t.charge += math.Pow(min(float64(in.maxDegree), t.n*t.log/float64(order.Rank(v)+1)), 2)
	}
	undecided, _ := oracle.UndecidedCounts(in.after, order, edits)
	t.influence = float64(len(influenced))
	t.undecided = float64(undecided[n/8])
	t.recourse = float64(countDiffering(oracle.Members(in.before, order), oracle.Members(in.after, order)))
	t.longestPath = float64(slices.Max(oracle.AEPathLengths(in.after, order)))

	starts := machine.ShellStarts(n)
	shellStart := make([]uint32, n) // by vertex, from 1
	for rank, shell := 0, 0; rank < n; rank++ {
		if shell+1 < len(starts) && int(starts[shell+1]) == rank {
			shell++
		}
		shellStart[order.At(rank)] = uint32(starts[shell]) + 1
	}
	t.remainingDegree, t.crowded = in.survivors(order, shellStart)
	for policy := range t.runs {
		t.runs[policy] = in.run(order, spec.Policy(policy), shellStart)
	}
	return t
}

// survivors uses that a vertex remains at step i if its time, from 1, is at least i.
func (in instance) survivors(order spec.Order, shellStart []uint32) (remainingDegree, crowded float64) {
	n := order.Len()
	time := make([]uint32, n)
	for v, u := range oracle.Eliminators(in.after, order) {
		time[v] = uint32(order.Rank(u)) + 1
	}
	for v, neighbours := range in.after {
		var leaving [32]int // by the last power of two at which both ends remain
		inShell := false
		for _, w := range neighbours {
			both := min(time[v], time[w])
			leaving[bits.Len32(both)-1]++
			inShell = inShell || shellStart[w] == shellStart[v] && both >= shellStart[v]
		}
		for k, degree := in.log, 0; k >= 0; k-- {
			degree += leaving[k]
			remainingDegree = max(remainingDegree, float64(degree<<k)/float64(n*in.log))
		}
		crowded += float64(bit(inShell)) / float64(n)
	}
	return remainingDegree, crowded
}

func (in instance) run(order spec.Order, policy spec.Policy, shellStart []uint32) (r run) {
	engine, _ := par.New(order, in.edges, par.Policy(policy))
	rounds, taken := map[uint32]float64{}, map[spec.Vertex]float64{}
	engine.Observe(func(stage spec.Stage) {
		for i, v := range stage.Taken {
			taken[v]++
			if i == 0 {
				rounds[shellStart[v]]++
			}
			r.mostTaken = max(r.mostTaken, taken[v])
			r.shellRounds = max(r.shellRounds, rounds[shellStart[v]])
		}
	})
	_, _ = engine.Apply(in.batch)
	c := engine.Counters()
	r.work = float64(in.size() + c.Shells + c.Processed + c.Neighbours)
	r.rounds = float64(c.Rounds)
	r.processed = float64(c.Processed)
	return r
}
