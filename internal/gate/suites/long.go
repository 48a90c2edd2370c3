package suites

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/swarm"
	"github.com/lfmis/lfmis/spec"
)

// A tier says how many histories of each shape grow to 2^scale edges in a set.
type tier struct {
	scale     int
	histories [swarm.Shapes]int
}

// The tiers rise, so that a fault is met in a history that is quick to shrink.
var tiers = []tier{
	{4, [...]int{4, 4, 4, 4}},
	{6, [...]int{6, 6, 3, 3}},
	{8, [...]int{6, 4, 2, 2}},
	{10, [...]int{6, 2, 2, 2}},
	{12, [...]int{3, 1, 1, 1}},
	{14, [...]int{1, 0, 0, 1}},
	{16, [...]int{1, 0, 0, 0}},
}

// Long returns the suite of long random histories whose sets grow up to the largest
// size. Effort multiplies their number.
func Long(seed uint64, effort, largest int) Suite {
	return Suite{Name: "long", Seed: &seed, Slow: true, Cases: func(yield yielder) {
		r := rand.New(rand.NewPCG(seed, 5))
		for _, tier := range tiers {
			if 1<<tier.scale > largest {
				return
			}
			for shape, histories := range tier.histories {
				dealer := swarm.NewDealer(r)
				for i := range histories * effort {
					mix := swarm.NewMix(swarm.Shape(shape), tier.scale, dealer.Next())
					if !yield(fmt.Sprintf("%v, number %d", mix, i+1), mix.Generate(r.Uint64(), math.MaxInt)) {
						return
					}
				}
			}
			period := 1 << tier.scale
			hasStamps := period == small || period == wide
			if hasStamps && !yield(fmt.Sprint("stamps of ", period), staleStamps(r, period)) {
				return
			}
		}
		if largest >= huge {
			_ = yield("a table 3/4 full", fullTable(r, 6)) &&
				yield("a table 7/8 full", fullTable(r, 7)) &&
				yield(fmt.Sprint("audit of ", huge), swarm.AuditedWeb(r.Uint64(), hugeScale))
		}
	}}
}

// SoakName is the name of the suite that [Soak] returns.
const SoakName = "soak"

// Soak returns the suite of the histories of the seed, the next seed and so on. It
// starts no more of them once it has run for so long.
func Soak(seed uint64, duration time.Duration) Suite {
	return Suite{Name: SoakName, Cases: func(yield yielder) {
		began := time.Now()
		for next := seed; next == seed || time.Since(began) < duration; next++ {
			name, s := soakHistory(next)
			if !yield(fmt.Sprintf("%s, seed %d", name, next), s) {
				return
			}
		}
	}}
}

// soakHistory draws each scale about half as often as the one before, since it costs
// twice as much, so that all get a like share of the time.
func soakHistory(seed uint64) (name string, s scenario.Scenario) {
	const firstScale, fixedCostScales, lastScale = 3, 7, 17
	r := rand.New(rand.NewPCG(seed, 6))
	scale := firstScale + r.IntN(fixedCostScales)
	for scale < lastScale && r.IntN(5) < 3 {
		scale++
	}
	switch r.IntN(16) {
	case 0:
		return fmt.Sprint("stamps of ", 1<<scale), staleStamps(r, 1<<scale)
	case 1:
		return fmt.Sprint("bounds of ", 2<<scale), bounds(r, 2<<scale)
	case 2:
		return fmt.Sprint("audit of ", 2<<scale), swarm.AuditedWeb(r.Uint64(), scale+1)
	}
	mix := swarm.NewMix(swarm.Shape(r.IntN(int(swarm.Shapes))), scale, r.IntN)
	return mix.String(), mix.Generate(r.Uint64(), math.MaxInt)
}

// fullTable churns a set of edges whose size stays just below so many eighths of a power of
// two. That is where hash tables grow, and so where their runs are longest. Each edge alone
// decides a leaf.
func fullTable(r *rand.Rand, eighths int) scenario.Scenario {
	const slots, centres, leaves, swapped, batches = 1 << 12, 64, 1 << 12, 96, 2000
	size := slots*eighths/8 - swapped - 1
	held := make([]spec.Edge, leaves) // the first size of them are in the graph
	for i := range held {
		held[i] = edge(r.IntN(centres), centres+i)
	}
	s := scenario.Scenario{Edges: slices.Clone(held[:size])}
	for range batches {
		r.Shuffle(size, func(i, j int) { held[i], held[j] = held[j], held[i] })
		going, coming := held[size-swapped:size], held[size:size+swapped]
		for i := range coming {
			coming[i].U = spec.Vertex(r.IntN(centres))
		}
		s.Batches = append(s.Batches, spec.Batch{Insert: slices.Clone(coming), Delete: slices.Clone(going)})
		held = slices.Concat(held[:size-swapped], held[size:], going)
	}
	return reversed(centres+leaves, s.Edges, s.Batches...)
}
