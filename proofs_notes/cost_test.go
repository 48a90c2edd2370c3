package proofs_notes

import (
	"math"
	"math/bits"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// areShells is the predicate shells of coq/Cost.v, of the windows with these starts.
func areShells(n int, starts []spec.Vertex) bool {
	for i, first := range starts {
		stop := int64(n)
		if i+1 < len(starts) {
			stop = int64(starts[i+1])
		}
		if stop <= int64(first) || stop > 2*int64(first)+1 {
			return false
		}
	}
	log := max(1, bits.Len(uint(n)))
	return (n == 0 || starts[0] == 0) && len(starts) <= 2*log*log*log
}

// The cross-check holds par's stages to the machine's, and so par to these shells.
func TestOurShellsAreThoseOfTheTheorems(t *testing.T) {
	sizes := []int{math.MaxInt32}
	for n := range 5000 {
		sizes = append(sizes, n)
	}
	for log := 12; log < 31; log++ {
		sizes = append(sizes, 1<<log-1, 1<<log, 1<<log+1)
	}
	for _, n := range sizes {
		if !areShells(n, machine.ShellStarts(n)) {
			t.Errorf("the shells of %d vertices are not", n)
		}
	}
	each := make([]spec.Vertex, 5000)
	for v := range each {
		each[v] = spec.Vertex(v)
	}
	if areShells(5, []spec.Vertex{0}) || areShells(len(each), each) {
		t.Error("the windows of all or of min pass for shells")
	}
}

// This is a sample. A scan of a flat list reads all of it where the machine reads one bag,
// so in the worst case the multiple is of the order of the longest list.
func TestParsWorkIsAtMostTwiceTheMachines(t *testing.T) {
	t.Parallel()
	for _, hubDegree := range []int{0, 8, tuning.Default().HubDegree} {
		worst := 0.0
		for _, family := range scenario.Families {
			s := family.Generate(1, 200)
			e, _ := par.New(s.Order, s.Edges, func(c *tuning.Config) { c.HubDegree = hubDegree })
			model, _ := machine.NewEngine(s.Order, s.Edges, spec.Shells, machine.Repaired)
			for _, batch := range s.Batches {
				if _, err := model.Apply(batch); err != nil {
					continue
				}
				_, _ = e.Apply(batch)
				counted := e.Counters().Processed + e.Counters().Neighbours
				worst = max(worst, float64(counted)/float64(max(1, model.Work())))
			}
		}
		t.Logf("with lists of up to %d: at most %.2f times", hubDegree, worst)
		if worst > 2 || worst == 0 {
			t.Errorf("with lists of up to %d, par does %.2f times the work", hubDegree, worst)
		}
	}
}
