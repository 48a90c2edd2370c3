package cost

import (
	"math"
	"time"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A Benchmark is a workload on which speed is reported, and not judged.
type Benchmark struct {
	Name   string
	runner runner
}

// BenchmarkBatch is the number of updates in each batch of a benchmark.
const BenchmarkBatch = 1000

// Benchmarks returns a sparse workload on as many vertices as the scale, and a dense one
// with about as many edges. Each round swaps some edges for random ones, and back.
func Benchmarks(scale int) []Benchmark {
	const sparseDegree, rounds = 8, 16
	r := newRand()
	benchmark := func(name string, n int, edges []spec.Edge) Benchmark {
		shuffled := scenario.Scenario{Order: spec.NaturalOrder(n), Edges: edges}.Relabel(scenario.RandomOrder(r, n))
		graph := shuffled.GraphAfter(0)
		w := workload{vertices: n, edges: shuffled.Edges, roundsPerSample: 1}
		for range rounds {
			var present, absent []spec.Edge
			for len(absent) < BenchmarkBatch/2 {
				if e := scenario.UniformEdge(r, n); !graph.Has(e.U, e.V) {
					absent = append(absent, e)
					present = append(present, w.edges[r.IntN(len(w.edges))])
				}
			}
			w.rounds = append(w.rounds, []spec.Batch{{Insert: absent, Delete: present}, {Insert: present, Delete: absent}})
		}
		return Benchmark{name, *newRunner(w, false)}
	}
	side := int(2 * math.Sqrt(float64(scale)))
	return []Benchmark{
		benchmark("sparse", scale, scenario.Uniform(r, scale, scale*sparseDegree/2)),
		benchmark("dense", 2*side, scenario.Bipartite(side, side)),
	}
}

// UpdatesPerSecond plays each round once, or as many as fit in two seconds. The error is a *[Fault].
func (b Benchmark) UpdatesPerSecond(start Starter) (float64, error) {
	const longest = 2 * time.Second
	r := b.runner
	defer r.close()
	if err := r.start(start); err != nil {
		return 0, err
	}
	var spent time.Duration
	for range r.rounds {
		took, _, err := r.sample()
		if err != nil {
			return 0, err
		}
		spent += max(took, 1)
		if spent > longest {
			break
		}
	}
	return float64(r.played.Edits()) / spent.Seconds(), nil
}
