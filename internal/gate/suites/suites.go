// Package suites holds the one set of test cases behind fuzz.TestEngine, the
// module's own engine tests and lfmis conform.
package suites

import (
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

// Cases is a series of named scenarios.
type Cases = iter.Seq2[string, scenario.Scenario]

type yielder = func(string, scenario.Scenario) bool

// A Suite is a named series of cases.
type Suite struct {
	Name  string
	Seed  *uint64 // of all the cases; nil if they have none, or each names its own
	Cases Cases

	Slow          bool // go test -short leaves it out
	NeedsAllCores bool // it looks for races, so the judge should idle while the engine works
}

// Locate names a case of the suite in a report, with the seed that makes it again.
func (s Suite) Locate(name string) string {
	if s.Seed == nil {
		return s.Name + "/" + name
	}
	return fmt.Sprintf("%s/%s, seed %d", s.Name, name, *s.Seed)
}

// Standard returns the six suites, small cases first. Effort, from 1, multiplies
// the random histories and the largest size.
func Standard(seed uint64, effort int) []Suite {
	return []Suite{
		Vectors(),
		Exhaustive(seed),
		Generated(seed, 40*effort, 50),
		Large(seed, huge*min(effort, 4)),
		Long(seed, effort, huge),
		Contention(seed),
	}
}

// Vectors returns the suite of the conformance vectors.
func Vectors() Suite { return Replay("vectors", casefile.Vectors()) }

// Replay returns the suite of the given cases.
func Replay(name string, cases []casefile.Case) Suite {
	return Suite{Name: name, NeedsAllCores: true, Cases: func(yield yielder) {
		for _, c := range cases {
			if !yield(c.Name, c.Scenario()) {
				return
			}
		}
	}}
}

// AllPairs returns the suite of the batches between every two graphs on up to n
// vertices, each graph's under an order of its own.
func AllPairs(seed uint64, n int) Suite {
	return Suite{Name: "exhaustive", Seed: &seed, Cases: func(yield yielder) {
		r := rand.New(rand.NewPCG(seed, 1))
		for size := range n + 1 {
			for from := range modelcheck.Complete(size) + 1 {
				s := scenario.RoundTrips(size, from).Relabel(scenario.RandomOrder(r, size))
				if !yield(fmt.Sprintf("%d vertices, graph %d", size, from), s) {
					return
				}
			}
		}
	}}
}

// Exhaustive is AllPairs on four vertices. Then, on five, one history goes from each
// assignment of times to every graph.
func Exhaustive(seed uint64) Suite {
	return Suite{Name: "exhaustive", Seed: &seed, Cases: func(yield yielder) {
		for name, s := range AllPairs(seed, 4).Cases {
			if !yield(name, s) {
				return
			}
		}
		r := rand.New(rand.NewPCG(seed, 4))
		yield("5 vertices", scenario.Tour(r, 5).Relabel(scenario.RandomOrder(r, 5)))
	}}
}

// Generated returns the suite of that many histories of each family of graphs.
func Generated(seed uint64, histories, batches int) Suite {
	return Suite{Name: "generated", Seed: &seed, Cases: func(yield yielder) {
		r := rand.New(rand.NewPCG(seed, 2))
		for round := range histories {
			for _, family := range scenario.Families {
				if !yield(fmt.Sprintf("%s %d", family.Name, round+1), family.Generate(r.Uint64(), batches)) {
					return
				}
			}
		}
	}}
}

// Contract returns the suite on which a Go engine's queries are tried in every way. It
// ends with sets so large that goroutines which read them at once will overlap.
func Contract(seed uint64) Suite {
	const batches, largestScale = 30, 12
	return Suite{Name: "contract", Seed: &seed, Cases: func(yield yielder) {
		for name, s := range Generated(seed, 2, batches).Cases {
			if !yield(name, s) {
				return
			}
		}
		r := rand.New(rand.NewPCG(seed, 7))
		for scale := 8; scale <= largestScale; scale += 2 {
			n := 1 << scale
			s := scenario.Scenario{Order: scenario.RandomOrder(r, n), Edges: scenario.Uniform(r, n, n)}
			previous := s.Edges
			for range batches {
				next := scenario.Uniform(r, n, 1<<r.IntN(scale))
				s.Batches = append(s.Batches, spec.Batch{Insert: next, Delete: previous[:len(previous)/2]})
				previous = next
			}
			if !yield(fmt.Sprint(n, " vertices"), s) {
				return
			}
		}
	}}
}
