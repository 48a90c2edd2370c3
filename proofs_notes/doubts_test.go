package proofs_notes

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// The lemmas of coq/lemmas/Threats.v and Doubts.v, on every two graphs of this many vertices.
const doubtVertices = 4

// A change is two graphs under the natural order, and what InfluenceMIS makes of them.
type change struct {
	old     []spec.Edge
	batch   spec.Batch
	after   spec.Graph
	doubtAt map[spec.Vertex]int // the step that doubts the vertex
	steps   []analysisState
}

// changeOf takes each graph as a bit for each pair, and puts vertex v at rank ranks[v].
func changeOf(before, after uint, ranks []spec.Vertex) change {
	var c change
	var kept []spec.Edge
	pair := 0
	for v := range doubtVertices {
		for u := range v {
			e := spec.Edge{U: min(ranks[u], ranks[v]), V: max(ranks[u], ranks[v])}
			was, is := before>>pair&1 == 1, after>>pair&1 == 1
			switch {
			case was && is:
				kept = append(kept, e)
			case was:
				c.batch.Delete = append(c.batch.Delete, e)
			case is:
				c.batch.Insert = append(c.batch.Insert, e)
			}
			pair++
		}
	}
	c.old = slices.Concat(kept, c.batch.Delete)
	c.after, _ = spec.NewGraph(doubtVertices, slices.Concat(kept, c.batch.Insert))
	both, _ := spec.NewGraph(doubtVertices, slices.Concat(c.old, c.batch.Insert))
	c.steps = analysisSteps(both, oracle.Undecided{Edges: slices.Concat(c.batch.Insert, c.batch.Delete)})
	c.doubtAt = map[spec.Vertex]int{}
	for step := range doubtVertices - 1 {
		doubted := c.steps[step+1].undecided &^ c.steps[step].undecided
		for v := range spec.Vertex(doubtVertices) {
			if doubted>>v&1 == 1 {
				c.doubtAt[v] = step
			}
		}
	}
	return c
}

// shares adds up, for each doubted vertex, 1 and its neighbours that are alive at half its step.
func (c change) shares() (total int) {
	for v, step := range c.doubtAt {
		total++
		for _, w := range c.after[v] {
			total += int(c.steps[step/2].alive >> w & 1)
		}
	}
	return total
}

func allRankings(prefix []spec.Vertex) (all [][]spec.Vertex) {
	if len(prefix) == doubtVertices {
		return [][]spec.Vertex{prefix}
	}
	for rank := range spec.Vertex(doubtVertices) {
		if !slices.Contains(prefix, rank) {
			all = append(all, allRankings(append(slices.Clone(prefix), rank))...)
		}
	}
	return all
}

const doubtGraphs = 1 << (doubtVertices * (doubtVertices - 1) / 2)

func TestExactDoubtsOfEachStep(t *testing.T) {
	t.Parallel()
	rankings := allRankings(nil)
	isTight := false
	for graphs := range uint(doubtGraphs * doubtGraphs) {
		before, after := graphs/doubtGraphs, graphs%doubtGraphs
		var doubts [doubtVertices]int
		for _, ranks := range rankings {
			for _, step := range changeOf(before, after, ranks).doubtAt {
				doubts[step]++
			}
		}
		bound := 2 * bits.OnesCount(before^after) * len(rankings) / doubtVertices
		most := slices.Max(doubts[:])
		if most > bound {
			t.Fatalf("from graph %b to %b, the steps doubt %v over all orders, which is past %d", before, after, doubts, bound)
		}
		isTight = isTight || most == bound && bound > 0
	}
	if !isTight {
		t.Error("no step reaches 2b / n")
	}
}

func TestExactWorkIsPaidByTheDoubted(t *testing.T) {
	t.Parallel()
	natural := allRankings(nil)[0]
	for _, policy := range []spec.Policy{spec.Min, spec.Doubling, spec.All} {
		for graphs := range uint(doubtGraphs * doubtGraphs) {
			c := changeOf(graphs/doubtGraphs, graphs%doubtGraphs, natural)
			engine, _ := machine.NewEngine(spec.NaturalOrder(doubtVertices), c.old, policy, machine.Repaired)
			stages := 0
			engine.Observe(func(stage spec.Stage) {
				stages += min(1, len(stage.Taken))
				for _, v := range stage.Taken {
					if _, isDoubted := c.doubtAt[v]; !isDoubted {
						t.Fatalf("%v on %v queues %d, which is not doubted", c.batch, c.old, v)
					}
				}
			})
			if _, err := engine.Apply(c.batch); err != nil {
				t.Fatal(err)
			}
			bound := 3*(len(c.batch.Insert)+len(c.batch.Delete)) + (8+5*stages)*c.shares()
			if engine.Work() > bound {
				t.Fatalf("%v on %v costs %d under %v, which is past %d", c.batch, c.old, engine.Work(), policy, bound)
			}
		}
	}
}

// levels is the depth of coq/lemmas/Depth.v, under the natural order.
func levels(g spec.Graph) int {
	eliminator := oracle.Eliminators(g, spec.NaturalOrder(len(g)))
	level := make([]int, len(g))
	for v := range spec.Vertex(len(g)) {
		if eliminator[v] != v {
			continue
		}
		level[v] = 1
		for _, w := range g[v] {
			if w < v {
				level[v] = max(level[v], level[eliminator[w]]+1)
			}
		}
	}
	return slices.Max(level)
}

func TestExactAllTakesATurnForEachLevel(t *testing.T) {
	t.Parallel()
	natural := allRankings(nil)[0]
	for graphs := range uint(doubtGraphs * doubtGraphs) {
		c := changeOf(graphs/doubtGraphs, graphs%doubtGraphs, natural)
		engine, _ := machine.NewEngine(spec.NaturalOrder(doubtVertices), c.old, spec.All, machine.Repaired)
		rounds := 0
		engine.Observe(func(stage spec.Stage) { rounds += min(1, len(stage.Taken)) })
		if _, err := engine.Apply(c.batch); err != nil {
			t.Fatal(err)
		}
		if rounds > 2*(levels(c.after)+1) {
			t.Fatalf("%v on %v takes %d rounds for %d levels", c.batch, c.old, rounds, levels(c.after))
		}
	}
}
