package bench

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/par/live"
	"github.com/lfmis/lfmis/spec"
)

func document(i int) string { return "doc" + strconv.Itoa(i) }

// arrivals brings the vertices from first to last, each with five edges into a
// window of that many, from which as many expire.
func arrivals(r *rand.Rand, first, last, window, size int) (batches []live.Batch) {
	for start := first; start < last; start += size {
		var b live.Batch
		for i, oldest := start, max(0, start+size-window); i < start+size; i++ {
			b.Add = append(b.Add, document(i))
			if i >= window {
				b.Remove = append(b.Remove, document(i-window))
			}
			for range min(5, i-oldest) {
				b.Insert = append(b.Insert, live.Edge{U: document(i), V: document(oldest + r.IntN(i-oldest))})
			}
		}
		batches = append(batches, b)
	}
	return batches
}

// A liveContest gives live and both baselines the same batches, turn by turn.
type liveContest struct {
	graph *live.Graph
	plain plainLive[struct{}]
	fair  *fairLive
	spent struct{ live, plain, fair time.Duration } // in the latest play
}

func newLiveContest() *liveContest {
	graph, _ := live.New(1, par.Workers(2))
	return &liveContest{graph: graph, plain: plainLive[struct{}]{byName: map[string]*plainVertex[struct{}]{}}, fair: newFairLive()}
}

func (c *liveContest) report(b *testing.B, prefix string) {
	b.ReportMetric(c.spent.plain.Seconds()/c.spent.live.Seconds(), prefix+"over-plain")
	b.ReportMetric(c.spent.fair.Seconds()/c.spent.live.Seconds(), prefix+"over-fair")
}

// play reads the clock after every batch on all sides, so that all pay for it.
func (c *liveContest) play(b *testing.B, batches []live.Batch) {
	spent := &c.spent
	spent.live, spent.plain, spent.fair = 0, 0, 0
	for turn := range slices.Chunk(batches, len(batches)/4+1) {
		total, _ := timeEach(turn, c.plain.apply)
		spent.plain += total
		total, _ = timeEach(turn, func(batch live.Batch) { c.fair.apply(batch) })
		spent.fair += total
		total, _ = timeEach(turn, func(batch live.Batch) {
			if _, err := c.graph.Apply(batch); err != nil {
				b.Fatal(err)
			}
		})
		spent.live += total
	}
	for name, v := range c.plain.byName {
		if c.graph.Contains(name) != v.in {
			b.Fatalf("live and plain differ on %s", name)
		}
	}
}

func timeEach(batches []live.Batch, apply func(live.Batch)) (total, longest time.Duration) {
	runtime.GC()
	start := time.Now()
	for _, batch := range batches {
		apply(batch)
		now := time.Since(start)
		longest = max(longest, now-total)
		total = now
	}
	return total, longest
}

// BenchmarkLiveVertices fills a window of vertices and then turns it over once.
func BenchmarkLiveVertices(b *testing.B) {
	for _, shape := range [][2]int{{1_000_000, 1000}, {1_000_000, 1}, {200_000, 1000}, {200_000, 1}, {20_000, 1}} {
		window, size := shape[0], shape[1]
		b.Run(fmt.Sprintf("vertices=%d/batch=%d", window, size), func(b *testing.B) {
			for b.Loop() {
				r, c := rand.New(rand.NewPCG(1, 2)), newLiveContest()
				c.play(b, arrivals(r, 0, window, window, size))
				c.report(b, "filling-")
				c.play(b, arrivals(r, window, 2*window, window, size))
				c.report(b, "")
				b.ReportMetric(float64(c.spent.live.Nanoseconds())/float64(window), "ns/vertex")
			}
		})
	}
}

// BenchmarkLiveGrowth grows a graph to a million vertices, 1,000 to a batch. It sets the
// longest batch beside building par on the final graph, and finds the most heap for each
// vertex past half a million.
func BenchmarkLiveGrowth(b *testing.B) {
	const n, size, batchesPerReading = 1_000_000, 1000, 10
	for b.Loop() {
		batches := arrivals(rand.New(rand.NewPCG(1, 2)), 0, n, n, size)
		var edges []spec.Edge
		for _, batch := range batches {
			for _, e := range batch.Insert {
				edges = append(edges, spec.Edge{U: numberOf(e.U), V: numberOf(e.V)})
			}
		}
		order := spec.SeededOrder(n, 1)
		building, _ := timeEach(batches[:1], func(live.Batch) { _, _ = par.New(order, edges, par.Workers(2)) })

		graph, _ := live.New(1, par.Workers(2))
		_, pause := timeEach(batches, func(batch live.Batch) { _, _ = graph.Apply(batch) })
		b.ReportMetric(pause.Seconds()*1000, "pause-ms")
		b.ReportMetric(pause.Seconds()/building.Seconds(), "pause-over-build")

		graph, _ = live.New(1, par.Workers(2))
		empty, most := liveHeap(), 0.0
		for i, batch := range batches {
			_, _ = graph.Apply(batch)
			if vertices := (i + 1) * size; vertices >= n/2 && i%batchesPerReading == 0 {
				most = max(most, (liveHeap()-empty)/float64(vertices))
			}
		}
		b.ReportMetric(most, "B/vertex")
	}
}

func numberOf(document string) spec.Vertex {
	number, _ := strconv.Atoi(strings.TrimPrefix(document, "doc"))
	return spec.Vertex(number)
}

// BenchmarkLiveEdges changes only edges, in batches of 1,000, beside par on numbers.
func BenchmarkLiveEdges(b *testing.B) {
	const n, m, size = 200_000, 1_000_000, 500
	for b.Loop() {
		r, c := rand.New(rand.NewPCG(1, 2)), newLiveContest()
		edges, names := scenario.Uniform(r, n, 2*m), make([]live.Edge, 2*m)
		for i, e := range edges {
			names[i] = live.Edge{U: document(int(e.U)), V: document(int(e.V))}
		}
		c.play(b, []live.Batch{{Insert: names[:m]}})
		engine, _ := par.New(spec.SeededOrder(n, 1), edges[:m], par.Workers(2))
		var batches []live.Batch
		start := time.Now()
		for i := 0; i < m; i += size {
			_, _ = engine.Apply(spec.Batch{Insert: edges[m+i:][:size], Delete: edges[i:][:size]})
			batches = append(batches, live.Batch{Insert: names[m+i:][:size], Delete: names[i:][:size]})
		}
		b.ReportMetric(float64(time.Since(start).Nanoseconds())/(2*m), "par-ns/edge")
		c.play(b, batches)
		c.report(b, "")
		b.ReportMetric(float64(c.spent.live.Nanoseconds())/(2*m), "ns/edge")
	}
}
