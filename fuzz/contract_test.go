package fuzz

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
)

// breaching is seq with some of its methods replaced.
type breaching struct {
	spec.Engine
	apply   func(spec.Batch) (spec.Delta, error)
	members iter.Seq[spec.Vertex]
	size    func() int
}

func (b *breaching) Apply(batch spec.Batch) (spec.Delta, error) { return b.apply(batch) }
func (b *breaching) Members() iter.Seq[spec.Vertex]             { return b.members }
func (b *breaching) Size() int                                  { return b.size() }

func breach(replace func(b *breaching, right spec.Engine)) Candidate {
	return Candidate{"engine", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		right, err := seq.New(order, edges)
		b := &breaching{right, right.Apply, right.Members(), right.Size}
		replace(b, right)
		return b, err
	}}
}

// reshaping passes each delta through the function.
func reshaping(b *breaching, right spec.Engine, reshape func(spec.Delta) spec.Delta) {
	b.apply = func(batch spec.Batch) (spec.Delta, error) {
		delta, err := right.Apply(batch)
		return reshape(delta), err
	}
}

func firstBreach(p property) error {
	for _, s := range suites.Contract(1).Cases {
		if err := p(s); err != nil {
			return err
		}
	}
	return nil
}

func TestCheckerCatchesEachBreachOfTheContract(t *testing.T) {
	t.Parallel()
	var latest spec.Engine
	for want, replace := range map[string]func(b *breaching, right spec.Engine){
		"early stop: Members goes on after a break": func(b *breaching, right spec.Engine) {
			b.members = func(yield func(spec.Vertex) bool) {
				for v := range right.Members() {
					yield(v)
				}
			}
		},
		"early stop: after a break out of Members": func(b *breaching, right spec.Engine) {
			var resume atomic.Int64
			b.members = func(yield func(spec.Vertex) bool) {
				for i, v := range slices.Collect(right.Members())[resume.Swap(0):] {
					if !yield(v) {
						resume.Store(int64(i + 1))
						return
					}
				}
			}
		},
		"concurrent queries: with queries on other goroutines": func(b *breaching, right spec.Engine) {
			var count atomic.Int64 // a scratch counter
			b.size = func() int {
				count.Store(0)
				for range right.Members() {
					count.Add(1)
					runtime.Gosched()
				}
				return int(count.Load())
			}
		},
		"nested queries: with queries made from within Members": func(b *breaching, right spec.Engine) {
			var stops atomic.Int64 // one that stops takes the others with it
			b.members = func(yield func(spec.Vertex) bool) {
				before := stops.Load()
				for v := range right.Members() {
					if stops.Load() != before || !yield(v) {
						stops.Add(1)
						return
					}
				}
			}
		},
		"two engines: once another engine has worked": func(b *breaching, right spec.Engine) {
			latest = right
			b.size = func() int { return latest.Size() }
		},
		"ownership: the engine appended to the caller's list": func(b *breaching, right spec.Engine) {
			b.apply = func(batch spec.Batch) (spec.Delta, error) {
				_ = append(batch.Insert, batch.Delete...)
				return right.Apply(batch)
			}
		},
		"ownership: appending to the delta's Joined": func(b *breaching, right spec.Engine) {
			reshaping(b, right, func(d spec.Delta) spec.Delta {
				both := slices.Concat(d.Joined, d.Left)
				return spec.Delta{Joined: both[:len(d.Joined)], Left: both[len(d.Joined):]}
			})
		},
		"ownership: appending to the delta's Left": func(b *breaching, right spec.Engine) {
			reshaping(b, right, func(d spec.Delta) spec.Delta {
				both := slices.Concat(d.Left, d.Joined)
				return spec.Delta{Left: both[:len(d.Left)], Joined: both[len(d.Left):]}
			})
		},
		"ownership: the engine overwrote an earlier batch's delta": func(b *breaching, right spec.Engine) {
			var buffers [5][]spec.Vertex
			turn := 0
			reshaping(b, right, func(d spec.Delta) spec.Delta {
				turn = (turn + 1) % len(buffers)
				buffers[turn] = append(buffers[turn][:0], d.Left...)
				return spec.Delta{Joined: d.Joined, Left: buffers[turn]}
			})
		},
		"member bag: Size should be": func(b *breaching, right spec.Engine) {
			var lent []spec.Vertex // it reads its delta back
			reshaping(b, right, func(d spec.Delta) spec.Delta {
				if slices.Contains(lent, math.MaxUint32) {
					b.size = func() int { return -1 }
				}
				lent = d.Joined
				return d
			})
		},
	} {
		if err := firstBreach(contract(breach(replace))); !strings.Contains(fmt.Sprint(err), ": "+want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if err := firstBreach(contract(breach(func(*breaching, spec.Engine) {}))); err != nil {
		t.Errorf("with nothing replaced: %v", err)
	}
}

// It changes the limit on a turn, so it must not run beside other tests.
func TestCheckerReportsAHang(t *testing.T) {
	if !testsTimeOut() {
		t.Skip("go test has no time-out")
	}
	t.Setenv("TMPDIR", t.TempDir())
	defer func(usual time.Duration) { turnLimit = usual }(turnLimit)
	turnLimit = 500 * time.Millisecond
	p := contract(breach(func(b *breaching, right spec.Engine) {
		var lock sync.RWMutex
		b.apply = func(batch spec.Batch) (spec.Delta, error) {
			lock.Lock()
			defer lock.Unlock()
			return right.Apply(batch)
		}
		b.members = func(yield func(spec.Vertex) bool) {
			lock.RLock()
			for v := range right.Members() {
				if !yield(v) {
					return // with the lock held
				}
			}
			lock.RUnlock()
		}
	}))
	s := scenario.Families[0].Generate(1, 5)
	s, err := p.investigate(s, p(s), time.Minute)
	if !strings.HasPrefix(fmt.Sprint(err), "engine, after batch 1: hang: ") {
		t.Errorf("got %v", err)
	}
	if len(s.Batches) != 1 {
		t.Errorf("the case has %d batches, want it to end with the hang", len(s.Batches))
	}
}

func TestRaceQueries(t *testing.T) {
	t.Parallel()
	for _, candidate := range []Candidate{seqCandidate, parCandidate("default")} {
		contract(candidate).test(t, suites.Generated(1, 1, 4))
	}
}
