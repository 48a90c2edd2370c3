package bench

import (
	"bytes"
	"container/heap"
	"crypto/sha256"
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

// plainLive is what a practitioner writes: a map of names, lists, counters and a
// heap by digest. It keeps no eliminators, and reports no change.
type plainLive struct {
	byName map[string]*plainVertex
	dirty  byDigest
}

type plainVertex struct {
	digest     [sha256.Size]byte
	neighbours []*plainVertex
	blockers   int
	in, gone   bool
}

func (v *plainVertex) before(w *plainVertex) bool { return bytes.Compare(v.digest[:], w.digest[:]) < 0 }

type byDigest []*plainVertex

func (h byDigest) Len() int           { return len(h) }
func (h byDigest) Less(i, j int) bool { return h[i].before(h[j]) }
func (h byDigest) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *byDigest) Push(v any)        { *h = append(*h, v.(*plainVertex)) }

func (h *byDigest) Pop() (v any) {
	v = (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return v
}

func (p *plainLive) vertex(name string) *plainVertex {
	v := p.byName[name]
	if v == nil {
		v = &plainVertex{digest: sha256.Sum256([]byte("1:" + name)), in: true}
		p.byName[name] = v
	}
	return v
}

// block counts u for or against its neighbour v, if u is the earlier.
func (p *plainLive) block(u, v *plainVertex, by int) {
	if u.before(v) {
		v.blockers += by
		if (v.blockers == 0) != v.in {
			heap.Push(&p.dirty, v)
		}
	}
}

func (p *plainLive) link(u, v *plainVertex) {
	u.neighbours = append(u.neighbours, v)
	if v.in {
		p.block(v, u, 1)
	}
}

func (p *plainLive) unlink(u, v *plainVertex) {
	if i := slices.Index(u.neighbours, v); i >= 0 {
		u.neighbours[i] = u.neighbours[len(u.neighbours)-1]
		u.neighbours = u.neighbours[:len(u.neighbours)-1]
		if v.in {
			p.block(v, u, -1)
		}
	}
}

func (p *plainLive) apply(b live.Batch) {
	for _, name := range b.Remove {
		if v := p.byName[name]; v != nil {
			for _, w := range v.neighbours {
				p.unlink(w, v)
			}
			v.gone = true
			delete(p.byName, name)
		}
	}
	for _, name := range b.Add {
		p.vertex(name)
	}
	for _, e := range b.Insert {
		if u, v := p.vertex(e.U), p.vertex(e.V); !slices.Contains(u.neighbours, v) {
			p.link(u, v)
			p.link(v, u)
		}
	}
	for _, e := range b.Delete {
		if u, v := p.byName[e.U], p.byName[e.V]; u != nil && v != nil {
			p.unlink(u, v)
			p.unlink(v, u)
		}
	}
	for len(p.dirty) > 0 {
		if u := heap.Pop(&p.dirty).(*plainVertex); !u.gone && (u.blockers == 0) != u.in {
			by := -1
			u.in = !u.in
			if u.in {
				by = 1
			}
			for _, w := range u.neighbours {
				p.block(u, w, by)
			}
		}
	}
}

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

// A contest gives live and plain the same batches, turn by turn.
type liveContest struct {
	graph            *live.Graph
	plain            plainLive
	live, base, most time.Duration
}

func newLiveContest() *liveContest {
	graph, _ := live.New(1, par.Workers(2))
	return &liveContest{graph: graph, plain: plainLive{byName: map[string]*plainVertex{}}}
}

// play reads the clock after every batch on both sides, so that both pay for it.
func (c *liveContest) play(b *testing.B, batches []live.Batch) {
	for turn := range slices.Chunk(batches, len(batches)/4+1) {
		total, _ := timeEach(turn, c.plain.apply)
		c.base += total
		total, longest := timeEach(turn, func(batch live.Batch) {
			if _, err := c.graph.Apply(batch); err != nil {
				b.Fatal(err)
			}
		})
		c.live += total
		c.most = max(c.most, longest)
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
				b.ReportMetric(c.base.Seconds()/c.live.Seconds(), "filling-over-plain")
				c.live = 0
				c.base = 0
				c.play(b, arrivals(r, window, 2*window, window, size))
				b.ReportMetric(c.base.Seconds()/c.live.Seconds(), "over-plain")
				b.ReportMetric(float64(c.live.Nanoseconds())/float64(window), "ns/vertex")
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
		c.live = 0
		c.base = 0
		c.play(b, batches)
		b.ReportMetric(c.base.Seconds()/c.live.Seconds(), "over-plain")
		b.ReportMetric(float64(c.live.Nanoseconds())/(2*m), "ns/edge")
	}
}
