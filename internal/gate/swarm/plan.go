package swarm

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A step brings the largest set to a size. Each other set is smaller in proportion.
type step struct {
	size     int
	replaced int // of the edges that it holds, by new ones
	leaving  exitOrder
	audit    depth
}

// An exitOrder says which edges of the largest set go first. Each other set takes the next
// order, so that a size which several sets cross is crossed in several ways.
type exitOrder int

const (
	anyFirst exitOrder = iota
	oldestFirst
	newestFirst
	exitOrders
)

// A depth says how much an audit may cost.
type depth int

const (
	none depth = iota
	brief
	thorough
)

// A planner lists a history's steps.
type planner struct {
	Mix
	r          *rand.Rand
	steps      []step
	latestExit exitOrder
}

// plan churns the sets while they are small, since a table that has once been large
// may never fill again. Then they grow, drain, grow again, churn and drain.
func (m Mix) plan(r *rand.Rand) []step {
	p := planner{Mix: m, r: r, latestExit: m.firstExit}
	if m.startsFull {
		p.add(step{size: m.peak(), audit: brief})
	} else {
		p.add(step{size: m.peak()/32 + 2 + r.IntN(4)})
		p.churn(m.churnSteps)
		p.grow(m.peak())
	}
	p.trim()
	p.drain(m.peak() / 20)
	p.lastAudit(thorough)
	p.drain(0)
	p.grow(m.peak()/4 + r.IntN(m.peak()/4))
	p.churn(m.churnSteps / 32)
	p.waver()
	p.lastAudit(thorough)
	p.add(step{size: 0, leaving: p.exitOrder(), audit: brief})
	return p.steps
}

func (p *planner) add(s step) { p.steps = append(p.steps, s) }

func (p *planner) size() int { return p.steps[len(p.steps)-1].size }

func (p *planner) lastAudit(d depth) { p.steps[len(p.steps)-1].audit = d }

// exitOrder gives the orders in turn. A history may be the only one of its size, and a draw
// could leave one out.
func (p *planner) exitOrder() exitOrder {
	p.latestExit = (p.latestExit + 1) % exitOrders
	return p.latestExit
}

// trim takes some edges in each order while the sets stay above their largest power of two,
// so that the highest positions are emptied, filled from elsewhere and read.
func (p *planner) trim() {
	share := (p.size() - 1<<p.scale) / int(exitOrders+1)
	for range exitOrders {
		p.add(step{size: p.size() - max(1, share), leaving: p.exitOrder(), audit: brief})
	}
}

// near returns a size within one of a bound at which a container may change its form.
func (p *planner) near(bound int) int { return max(0, bound-1+p.r.IntN(3)) }

// grow stops at each power of two, unless the history is a costly one: what growing
// damages stays damaged until the audit at the top.
func (p *planner) grow(size int) {
	if p.scale <= maxCheapScale {
		for bound := powerOfTwoAbove(p.size()); bound < size-1; bound *= 2 {
			p.add(step{size: p.near(bound), audit: brief})
		}
	}
	p.add(step{size: size, audit: brief})
}

// drain stops to audit just below each power of two, and halfway between them, all the way
// down. An edge that shrinking has lost must be looked for before its own turn comes.
func (p *planner) drain(size int) {
	var bounds []int
	for bound := 4; bound < p.size(); bound *= 2 {
		bounds = append(bounds, bound, bound+bound/2)
	}
	for _, bound := range slices.Backward(bounds) {
		if size < bound-2 && bound < p.size() {
			p.add(step{size: bound - 2, leaving: p.exitOrder(), audit: brief})
		}
	}
	p.add(step{size: size, leaving: p.exitOrder(), audit: brief})
}

// churn keeps the size, and replaces most of the edges in each step.
func (p *planner) churn(steps int) {
	const stepsPerAudit = 16
	size := p.size()
	for i := range steps {
		p.add(step{size: size, replaced: size - size/8, leaving: p.exitOrder()})
		if (steps-1-i)%stepsPerAudit == 0 {
			p.lastAudit(brief)
		}
	}
}

// waver crosses the power of two below the size, down and up, by a few edges each time.
func (p *planner) waver() {
	bound := powerOfTwoAbove(p.size()) / 2
	for range 2 {
		p.add(step{size: max(0, bound-2), leaving: p.exitOrder()})
		p.add(step{size: bound + 2})
	}
}

func powerOfTwoAbove(n int) int { return 1 << bits.Len(uint(n)) }
