package bench

import (
	"flag"
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
)

var only = flag.String("methods", "", "benchmark only the methods that match this regular expression")

type applier interface {
	Apply(spec.Batch) (spec.Delta, error)
}

type method struct {
	name  string
	build func(spec.Order, []spec.Edge) applier
}

func must[T applier](engine T, err error) applier {
	if err != nil {
		panic(err)
	}
	return engine
}

func methods() []method {
	all := []method{
		{"plain", func(o spec.Order, e []spec.Edge) applier { return newPlain(o, e) }},
		{"edits", func(o spec.Order, e []spec.Edge) applier { return newLists(o, e) }},
		{"recompute", func(o spec.Order, e []spec.Edge) applier { return newRecompute(o, e) }},
		{"seq", func(o spec.Order, e []spec.Edge) applier { return must(seq.New(o, e)) }},
	}
	addPar := func(policy spec.Policy, workers int) {
		all = append(all, method{fmt.Sprintf("par-%v-w%d", policy, workers), func(o spec.Order, e []spec.Edge) applier {
			return must(par.New(o, e, par.Policy(policy), par.Workers(workers)))
		}})
	}
	addPar(spec.Doubling, 1)
	for _, policy := range []spec.Policy{spec.Doubling, spec.Shells, spec.All, spec.Min} {
		addPar(policy, 2)
	}
	return slices.DeleteFunc(all, func(m method) bool { return !regexp.MustCompile(*only).MatchString(m.name) })
}

// A rival is a method's instance, with the time and heap that building it took.
type rival struct {
	name string
	applier
	buildTime time.Duration
	heap      float64
}

func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func (m method) start(order spec.Order, edges []spec.Edge) rival {
	heap, began := liveHeap(), time.Now()
	r := rival{name: m.name, applier: m.build(order, edges)}
	r.buildTime = time.Since(began)
	r.heap = liveHeap() - heap
	return r
}

// play times the batches. Recomputing takes as long for one update as for a
// thousand, so it is timed on the first few and given the rest as bare edits.
func (r rival) play(batches []spec.Batch) (perBatch float64, last spec.Delta) {
	timed := batches
	if slow, ok := r.applier.(*recompute); ok {
		timed = batches[:min(len(batches), 3)]
		defer func() {
			for _, batch := range batches[len(timed):] {
				_, _ = slow.lists.Apply(batch)
			}
		}()
	}
	began := time.Now()
	for _, batch := range timed {
		last, _ = r.Apply(batch)
	}
	return float64(time.Since(began)) / float64(len(timed)), last
}

// updatesPerTurn is enough that refilling the cache after another method's turn
// is a small part of a turn.
const updatesPerTurn = 400_000

// BenchmarkUpdates gives every method the same batches, turn by turn, so that a
// slow moment of the machine hits them alike. Each method is a unit of the one
// result line, which keeps the figures of a ratio together. Use -benchtime=1x.
func BenchmarkUpdates(b *testing.B) {
	for _, f := range []family{uniform, rmat, bipartite} {
		b.Run("graph="+f.name, func(b *testing.B) {
			w := newWorkload(f)
			var rivals []rival
			for _, m := range methods() {
				rivals = append(rivals, m.start(w.order, w.edges()))
			}
			for _, size := range f.batches {
				b.Run(fmt.Sprint("batch=", size), func(b *testing.B) { race(b, w, rivals, size) })
			}
		})
	}
}

// race starts with a turn that is not timed, in which the methods first touch their
// memory and the runtime hands back what building them left.
func race(b *testing.B, w *workload, rivals []rival, size int) {
	total := make([]float64, len(rivals))
	for turn := range 1 + b.N {
		batches := w.batches(size, max(1, updatesPerTurn/size))
		debug.FreeOSMemory() // so that nobody pays for the generator's garbage
		var want *spec.Delta
		for i, r := range rivals {
			perBatch, delta := r.play(batches)
			if turn > 0 {
				total[i] += perBatch
			}
			if r.name == "edits" || r.name == "recompute" {
				continue
			}
			if want == nil {
				want = &delta
			}
			if !slices.Equal(want.Joined, delta.Joined) || !slices.Equal(want.Left, delta.Left) {
				b.Fatalf("%s gives another delta than %s", r.name, rivals[0].name)
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	for i, r := range rivals {
		b.ReportMetric(total[i]/float64(b.N*size), r.name+"-ns/update")
	}
}

// BenchmarkBuild measures building plain and par from the starting graph.
func BenchmarkBuild(b *testing.B) {
	for _, f := range []family{uniform, rmat, bipartite} {
		b.Run("graph="+f.name, func(b *testing.B) {
			w := newWorkload(f)
			edges := w.edges()
			b.Run("batch=0", func(b *testing.B) {
				b.ReportMetric(0, "ns/op")
				for _, m := range methods() {
					if m.name == "plain" || m.name == "par-doubling-w2" {
						r := m.start(w.order, edges)
						b.ReportMetric(float64(r.buildTime)/float64(len(edges)), m.name+"-ns/edge")
						b.ReportMetric(r.heap/float64(len(edges)), m.name+"-B/edge")
					}
				}
			})
		})
	}
}

// BenchmarkChurn follows par's memory through 40 million updates, which replace
// the graph twice over.
func BenchmarkChurn(b *testing.B) {
	const size, quarter = 100_000, 10_000_000
	for _, f := range []family{uniform, rmat} {
		b.Run("graph="+f.name, func(b *testing.B) {
			w := newWorkload(f)
			engine := must(par.New(w.order, w.edges(), par.Workers(2), par.Policy(spec.Doubling)))
			var heaps []float64
			var allocated, deltas uint64
			for range 4 {
				allocated = 0
				deltas = 0
				for range quarter / size {
					batch := w.batch(size)
					var before, after runtime.MemStats
					runtime.ReadMemStats(&before)
					delta, _ := engine.Apply(batch)
					runtime.ReadMemStats(&after)
					allocated += after.TotalAlloc - before.TotalAlloc
					deltas += 4 * uint64(len(delta.Joined)+len(delta.Left))
				}
				// The generator's map is not the engine's memory: drop it to measure.
				w.present = nil
				heaps = append(heaps, liveHeap())
				w.present = make(map[spec.Edge]struct{}, len(w.live))
				for _, e := range w.live {
					w.present[e] = struct{}{}
				}
			}
			runtime.KeepAlive(engine)
			w.present = nil
			rest := liveHeap()
			runtime.KeepAlive(w)
			b.ReportMetric(0, "ns/op")
			for i, heap := range heaps {
				b.ReportMetric((heap-rest)/float64(f.churning), fmt.Sprintf("after%dM-B/edge", 10*(i+1)))
			}
			b.ReportMetric(float64(allocated)/quarter, "allocated-B/update")
			b.ReportMetric(float64(deltas)/quarter, "delta-B/update")
		})
	}
}

// A baseline that gave wrong answers would prove nothing by being slow.
func TestBaselinesAreRight(t *testing.T) {
	small := bipartite
	small.fixed = nil
	small.churning = 20_000
	w := newWorkload(small)
	engine, _ := par.New(w.order, w.edges())
	plain, recompute := newPlain(w.order, w.edges()), newRecompute(w.order, w.edges())
	for size := 1; size < 300; size += 3 {
		batch := w.batch(size)
		want, _ := engine.Apply(batch)
		got, _ := plain.Apply(batch)
		if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
			t.Fatal(diff)
		}
		_, _ = recompute.Apply(batch)
		for rank, eliminated := range recompute.eliminated {
			if engine.Contains(w.order.At(rank)) == eliminated {
				t.Fatalf("recompute is wrong at rank %d", rank)
			}
		}
	}
}
