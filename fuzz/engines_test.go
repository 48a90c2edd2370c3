package fuzz

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
)

var (
	policies     = []spec.Policy{spec.Shells, spec.All, spec.Min, spec.Doubling}
	hubDegrees   = []int{0, 3, tuning.Default().HubDegree}
	seqCandidate = Candidate{"seq", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) { return seq.New(order, edges) }}
)

func parCandidate(name string, options ...par.Option) Candidate {
	return Candidate{"par (" + name + ")", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		return par.New(order, edges, options...)
	}}
}

func settingOfPar(policy spec.Policy, hubDegree int, name string, option par.Option) Candidate {
	return parCandidate(fmt.Sprintf("%v, hubs above %d, %s", policy, hubDegree, name),
		par.Policy(policy), func(c *tuning.Config) { c.HubDegree = hubDegree }, option)
}

// everyPar returns par under each policy and hub degree, further set by the option.
func everyPar(name string, option par.Option) (candidates []Candidate) {
	for _, policy := range policies {
		for _, degree := range hubDegrees {
			candidates = append(candidates, settingOfPar(policy, degree, name, option))
		}
	}
	return candidates
}

// somePars is everyPar with each policy once. The shift says how they pair.
func somePars(shift int, name string, option par.Option) (candidates []Candidate) {
	for i, policy := range policies {
		candidates = append(candidates, settingOfPar(policy, hubDegrees[(i+shift)%len(hubDegrees)], name, option))
	}
	return candidates
}

// shuffled splits every loop into single items and permutes them by the seed.
func shuffled(seed uint64) par.Option {
	return func(c *tuning.Config) {
		c.Workers = 3
		c.Grain = 1
		c.NewScheduler = func(workers int) forkjoin.Scheduler { return forkjoin.Shuffled(workers, seed) }
	}
}

// gate is the cross-check of all the module's engines. It is deterministic.
var gate = crossCheck(slices.Concat([]Candidate{seqCandidate}, everyPar("inline", par.Workers(1)), everyPar("shuffled", shuffled(1)), keyedPars)...)

var keyedPars = []Candidate{keyed(0, false, shuffled(1)), keyed(3, true, shuffled(1)), keyed(tuning.Default().HubDegree, false, par.Workers(1))}

// skipUnlessDeep returns once it is known that the long checks are wanted.
func skipUnlessDeep(t *testing.T) {
	if os.Getenv("LFMIS_DEEP") == "" {
		t.Skip("part of make deep")
	}
}

// layer checks the suites as one layer of the gate.
func layer(t *testing.T, p property, all ...suites.Suite) {
	t.Parallel()
	p.test(t, all...)
}

// lightGate has each setting of gate, though not in every combination.
var lightGate = crossCheck(slices.Concat([]Candidate{seqCandidate},
	somePars(1, "inline", par.Workers(1)), somePars(0, "shuffled", shuffled(1)), keyedPars[1:])...)

func TestVectors(t *testing.T) { layer(t, gate, suites.Vectors()) }

func TestAllPairsOnFourVertices(t *testing.T) { layer(t, gate, suites.AllPairs(1, 4)) }

func TestGeneratedHistories(t *testing.T) { layer(t, lightGate, gateHistories) }

var gateHistories = suites.Generated(1, 14, 50)

// Splitting every loop is too slow for these. TestDeepLargeCases does it.
func TestLargeCases(t *testing.T) {
	layer(t, crossCheck(append(somePars(0, "inline", par.Workers(1)), seqCandidate, keyedPars[2])...), suites.Large(1, 1<<8))
}

func TestLongHistories(t *testing.T) { layer(t, lightGate, suites.Long(1, 1, 1<<4)) }

// These are the largest of the standard suites, in full.

func TestParsAnswersOnTheLargeSuite(t *testing.T) { layer(t, parsAnswers, standardSuite("large")) }

func TestParsAnswersOnTheLongSuite(t *testing.T) { layer(t, parsAnswers, standardSuite("long")) }

func TestParsAnswersUnderContention(t *testing.T) { layer(t, parsAnswers, standardSuite("contention")) }

var parsAnswers = crossCheck(Candidate{"par", stagesUpTo(0, parCandidate("default"))})

func standardSuite(name string) suites.Suite {
	all := suites.Standard(1, 1)
	return all[slices.IndexFunc(all, func(s suites.Suite) bool { return s.Name == name })]
}

// stagesUpTo hides the engine's stages on larger graphs, where they are slow to check.
func stagesUpTo(vertices int, candidate Candidate) Constructor {
	return func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		engine, err := candidate.New(order, edges)
		if order.Len() > vertices {
			return struct{ spec.Engine }{engine}, err
		}
		return engine, err
	}
}

func TestRaceGrainOfOne(t *testing.T) {
	finest := func(c *tuning.Config) {
		c.Workers = 3
		c.Grain = 1
		c.NewScheduler = forkjoin.Helped
	}
	layer(t, crossCheck(append(somePars(2, "grain 1", finest), keyed(3, true, finest))...), suites.Generated(1, 1, 10))
}

func TestDeepSeqAsAUsersEngine(t *testing.T) { asAUsersEngine(t, seqCandidate) }

func TestDeepParAsAUsersEngine(t *testing.T) { asAUsersEngine(t, parCandidate("default")) }

func asAUsersEngine(t *testing.T, candidate Candidate) {
	skipUnlessDeep(t)
	t.Parallel()
	TestEngine(t, stagesUpTo(1<<10, candidate))
}

func TestDeepAllPairsOnFiveVertices(t *testing.T) {
	skipUnlessDeep(t)
	layer(t, gate, suites.AllPairs(1, 5))
}

func TestDeepGeneratedHistories(t *testing.T) {
	skipUnlessDeep(t)
	var candidates []Candidate
	for seed := range uint64(4) {
		candidates = append(candidates, everyPar(fmt.Sprint("shuffled by ", seed), shuffled(seed))...)
	}
	t.Parallel()
	gate.test(t, gateHistories)
	crossCheck(append(candidates, seqCandidate)...).test(t, suites.Generated(2, 10, 300))
}

func TestDeepLargeCases(t *testing.T) {
	skipUnlessDeep(t)
	t.Parallel()
	gate.test(t, suites.Large(1, 1<<8))
	// Not the keyed engines, which get their graph as one batch under the policy all. That takes quadratic time on a cascade.
	crossCheck(somePars(0, "shuffled", shuffled(1))...).test(t, suites.Large(1, 1<<12))
	crossCheck(plainEngines()...).test(t, suites.Large(1, 1<<18))
}

func TestDeepLongHistories(t *testing.T) {
	skipUnlessDeep(t)
	t.Parallel()
	gate.test(t, suites.Long(2, 1, 1<<8))
	crossCheck(append(plainEngines(), keyed(tuning.Default().HubDegree, true, par.Workers(2)))...).test(t, suites.Long(1, 1, 1<<18))
}

func plainEngines() []Candidate {
	candidates := []Candidate{seqCandidate}
	for _, policy := range policies {
		candidates = append(candidates, parCandidate(policy.String(), par.Policy(policy), par.Workers(2)))
	}
	return candidates
}

func TestNeighboursAndEdgeCountFollowTheGraph(t *testing.T) {
	for name, s := range suites.Generated(1, 2, 30).Cases {
		graph := s.GraphAfter(len(s.Batches))
		for _, candidate := range append(everyPar("shuffled", shuffled(1)), seqCandidate) {
			engine, _ := candidate.New(s.Order, s.Edges)
			for _, batch := range s.Batches {
				_, _ = engine.Apply(batch)
			}
			for v, want := range graph {
				neighbours := engine.(interface {
					Neighbours(spec.Vertex) iter.Seq[spec.Vertex]
				}).Neighbours(spec.Vertex(v))
				if got := slices.Sorted(neighbours); !slices.Equal(got, want) {
					t.Fatalf("%s, %s: %d has the neighbours %v, want %v", name, candidate.Name, v, got, want)
				}
				for u := range spec.Vertex(len(graph)) {
					if e, ok := engine.(*par.Engine); ok && e.Adjacent(u, spec.Vertex(v)) != graph.Has(u, spec.Vertex(v)) {
						t.Fatalf("%s, %s: Adjacent(%d, %d) is wrong", name, candidate.Name, u, v)
					}
				}
				for range neighbours {
					break // it must stop when told
				}
			}
			if e, ok := engine.(*par.Engine); ok && e.EdgeCount() != len(graph.Edges()) {
				t.Fatalf("%s, %s: %d edges, want %d", name, candidate.Name, e.EdgeCount(), len(graph.Edges()))
			}
		}
	}
}

func TestInvalidStartingGraphs(t *testing.T) {
	for _, candidate := range append(plainEngines(), machineCandidate(spec.Min, 0)) {
		for edge, want := range map[spec.Edge]error{{U: 1, V: 1}: spec.ErrSelfLoop, {U: 2, V: 0}: spec.ErrVertexRange} {
			if _, err := candidate.New(spec.NaturalOrder(2), []spec.Edge{edge}); !errors.Is(err, want) {
				t.Errorf("%s: got %v, want %v", candidate.Name, err, want)
			}
		}
	}
}

// Toggling the edge 0-1 flips every vertex but the first, in both graphs. These
// end only if an engine neither recurses nor does quadratic work.
func TestDeepMillionVertexCascades(t *testing.T) {
	skipUnlessDeep(t)
	const n = 1_000_001
	order, toggle := spec.NaturalOrder(n), scenario.Path(0, 1)
	for name, edges := range map[string][]spec.Edge{"path": scenario.Path(1, n-1), "star": scenario.Star(1, 2, n-1)} {
		for _, candidate := range plainEngines() {
			t.Run(name+"/"+candidate.Name, func(t *testing.T) {
				t.Parallel()
				engine, err := candidate.New(order, edges)
				if err != nil {
					t.Fatal(err)
				}
				forth, _ := engine.Apply(spec.Batch{Insert: toggle})
				if len(forth.Joined)+len(forth.Left) != n-1 || !engine.Contains(n-1) {
					t.Errorf("%d joined and %d left", len(forth.Joined), len(forth.Left))
				}
				back, _ := engine.Apply(spec.Batch{Delete: toggle})
				if !slices.Equal(back.Joined, forth.Left) || !slices.Equal(back.Left, forth.Joined) {
					t.Error("deleting the edge did not undo inserting it")
				}
				_, _ = engine.Apply(spec.Batch{Delete: edges})
				if engine.Size() != n {
					t.Errorf("%d of %d lone vertices are members", engine.Size(), n)
				}
			})
		}
	}
}
