package suites

import (
	"math/rand/v2"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// An engine may stamp a vertex or an edge with the number of the batch that touched
// it. If the stamp has too few bits, the fault shows only on something that is
// touched again just when the count comes round, and not in between.

// staleStamps returns a history of a little over period batches, a power of two. A few
// vertices are busy in every batch. Each of the others belongs to a sleeper, which is
// woken after a power of two of batches, give or take the few by which counts can
// differ. No batch is rejected or idle, since some engines would not count it.
func staleStamps(r *rand.Rand, period int) scenario.Scenario {
	const margin = 16
	s := scenario.Scenario{Batches: make([]spec.Batch, period+margin)}
	n := keepBusy(r, &s)
	for slip := -1; slip <= 2; slip++ {
		for _, wakings := range sleeperSchedules(period, slip) {
			addSleeper(&s, n, wakings, true)
			addSleeper(&s, n+sleeperSize, wakings, false)
			n += 2 * sleeperSize
		}
	}
	s.Order = spec.NaturalOrder(n)
	s.Batches = append(s.Batches, finalAudit(s.GraphAfter(len(s.Batches)))...)
	return s.Relabel(scenario.RandomOrder(r, n))
}

// The auditor is the earliest vertex, and has no edge until the end.
const auditor = 0

// finalAudit shows an edge that a periodic clean-up has lost, or will not let go of. It
// deletes the earliest edge of each sleeper, and then the rest. Then the auditor eliminates
// every other vertex and lets go, so that each offers along any edge that it still holds.
func finalAudit(graph spec.Graph) []spec.Batch {
	var first, rest spec.Batch
	for _, e := range graph.Edges() {
		if graph[e.U][0] > e.U {
			first.Delete = append(first.Delete, e)
		} else {
			rest.Delete = append(rest.Delete, e)
		}
	}
	var star []spec.Edge
	for v := auditor + 1; v < len(graph); v++ {
		star = append(star, edges(auditor, v)...)
	}
	return []spec.Batch{first, rest, {Insert: star}, {Delete: star}}
}

// keepBusy has each batch eliminate one vertex and release another, by ever different
// edges, and returns the number of vertices that it uses.
func keepBusy(r *rand.Rand, s *scenario.Scenario) int {
	const side, left = 8, auditor + 1
	const right = left + side
	previous := edges(left, right)
	s.Edges = previous
	for i := range s.Batches {
		leaf := right + (int(previous[0].V)-right+1+r.IntN(side-1))%side
		next := edges(left+r.IntN(side), leaf)
		s.Batches[i] = spec.Batch{Insert: next, Delete: previous}
		previous = next
	}
	return right + side
}

// sleeperSchedules lists the batches in which three sleepers wake. The first has never
// been touched before the period ends, the second sleeps for the period, and the third
// sleeps for each smaller power of two in turn.
func sleeperSchedules(period, slip int) [][]int {
	const early = 3
	restless := []int{early}
	for pause := period / 2; pause >= 16; pause /= 2 {
		restless = append(restless, restless[len(restless)-1]+pause+slip)
	}
	return [][]int{{period - 1 + slip}, {early, early + period + slip}, restless}
}

const sleeperSize = 3

// addSleeper adds a path of three vertices, from first on. To wake it, one batch
// inserts or deletes its first edge, which flips both later vertices, and the next
// batch undoes that.
func addSleeper(s *scenario.Scenario, first int, wakings []int, joined bool) {
	trigger := edges(first, first+1)[0]
	s.Edges = append(s.Edges, edges(first+1, first+2)...)
	if joined {
		s.Edges = append(s.Edges, trigger)
	}
	for _, i := range wakings {
		inserting := &s.Batches[i]
		deleting := &s.Batches[i+1]
		if joined {
			inserting, deleting = deleting, inserting
		}
		inserting.Insert = append(inserting.Insert, trigger)
		deleting.Delete = append(deleting.Delete, trigger)
	}
}
