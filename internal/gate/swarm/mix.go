// Package swarm draws long random histories, in which sets of edges grow, drain,
// grow again and churn, and audits make any damage to them decide an answer.
//
// As in swarm testing, each history first draws its [Mix]: which operations it
// uses, and how. With one fixed mix, every size would stay near its mean and every
// operation would undo what another had begun to build up.
//
// A history is made in ranks, and its vertices get their ids at the end:
//
//	0        the veil, which can eliminate any vertex before all others
//	…        lone vertices, which move the rest across the bags' bounds
//	…        the switches and the early vertices
//	… n-1    the late vertices
//
// An early vertex is dark while it has an edge to its switch, and otherwise lit,
// which makes it a member. Every shape but [Tangle] joins early vertices to late ones.
package swarm

import (
	"fmt"
	"math/rand/v2"
)

// A Shape says which sets of edges a history works on.
type Shape int

// The shapes.
const (
	Fans    Shape = iota // the edges from each of a few early hubs
	Funnels              // the edges to each of a few late hubs
	Web                  // all the edges of a random bipartite graph
	Tangle               // all the edges of a random graph
	Shapes               // their number
)

// String names the shape.
func (s Shape) String() string {
	switch s {
	case Fans:
		return "fans"
	case Funnels:
		return "funnels"
	case Web:
		return "web"
	default:
		return "tangle"
	}
}

// A Mix is all that a history decides before its first batch.
type Mix struct {
	shape Shape
	scale int // the largest set grows just past 2^scale

	// The graph.
	hubs          int  // of fans or funnels; each has a quarter of the edges of the one before
	sharedLeaves  bool // two fans may have a leaf in common
	degree        int  // of a web or tangle at its largest, roughly
	skewed        bool // a tangle's edges favour early vertices
	local         bool // a tangle's edges join nearby ranks, so cascades are deep
	ownSwitches   bool // each early vertex has its own switch, just before it
	lone          int
	ids, arrivals arrangement

	// The updates.
	firstExit   exitOrder
	startsFull  bool // the starting graph has the sets at their largest
	churnSteps  int
	recycling   odds // that a new edge is one that was deleted lately
	smallBatch  int  // the size of the batches split off a step; 0 for none
	litAtRest   bool
	rejections  odds // for each batch, that a rejected one comes first
	emptyBatch  odds
	repeats     odds // for each batch; and so the rest
	idleInserts odds
	idleDeletes odds
	bothLists   odds
	shuffles    odds

	// The audits.
	peels, veils bool
}

// odds are one in so many, or never if 0.
type odds int

// A Chooser returns a number below its argument.
type Chooser func(n int) int

// A Dealer makes the choices of a series of mixes as cards are dealt: no option of a choice
// comes again until all have come. So a few mixes cover what as many draws could miss.
type Dealer struct {
	r     *rand.Rand
	decks [][]int // what is left of each choice
}

// NewDealer returns a dealer that shuffles with r.
func NewDealer(r *rand.Rand) *Dealer { return &Dealer{r: r} }

// Next returns the chooser for one more mix.
func (d *Dealer) Next() Chooser {
	choice := -1
	return func(n int) int {
		choice++
		if choice == len(d.decks) {
			d.decks = append(d.decks, nil)
		}
		if len(d.decks[choice]) == 0 {
			d.decks[choice] = d.r.Perm(n)
		}
		card := d.decks[choice][0]
		d.decks[choice] = d.decks[choice][1:]
		return card
	}
}

func oneOf[T any](choose Chooser, options ...T) T { return options[choose(len(options))] }

// maxLocalScale bounds a local tangle, whose cascades cost the policy "all" quadratic work.
const maxLocalScale = 8

// NewMix draws the rest of a mix with that shape and scale.
func NewMix(shape Shape, scale int, choose Chooser) Mix {
	sometimes := func() odds { return oneOf[odds](choose, 0, 0, 1, 4) }
	coin := func() bool { return choose(2) == 1 }
	m := Mix{
		shape:        shape,
		scale:        scale,
		hubs:         max(1, scale/2-choose(3)),
		sharedLeaves: coin(),
		degree:       oneOf(choose, 2, 4, 16, 1<<(scale/2)),
		skewed:       coin(),
		local:        choose(3) == 0 && scale <= maxLocalScale,
		ownSwitches:  coin(),
		lone:         oneOf(choose, 0, 1, 5, 1<<(scale/2)),
		ids:          arrangement(choose(int(arrangements))),
		arrivals:     arrangement(choose(int(arrangements))),
		startsFull:   choose(4) == 3,
		churnSteps:   oneOf(choose, 8, 64, 96),
		recycling:    oneOf[odds](choose, 0, 0, 2),
		smallBatch:   oneOf(choose, 0, 1, 1, 3, 20),
		litAtRest:    choose(4) != 3,
		rejections:   oneOf[odds](choose, 0, 4, 16),
		emptyBatch:   oneOf[odds](choose, 0, 0, 16),
		repeats:      sometimes(),
		idleInserts:  sometimes(),
		idleDeletes:  sometimes(),
		bothLists:    sometimes(),
		shuffles:     sometimes(),
		peels:        choose(4) == 3 || shape == Tangle,
		veils:        choose(3) == 2,
		firstExit:    exitOrder(choose(int(exitOrders))),
	}
	if scale > maxCheapScale {
		return m.economised()
	}
	return m
}

// Above maxCheapScale, histories are too costly to be many.
const maxCheapScale = 12

// economised keeps to the choices with which a history does the most for its cost: it has
// every phase at full length, and the audit that reads each edge in the fewest batches.
func (m Mix) economised() Mix {
	m.hubs = m.scale / 2
	m.sharedLeaves = false
	m.ids = descending
	m.smallBatch = 0
	m.startsFull = false
	m.churnSteps = 64
	m.recycling = 0
	m.litAtRest = true
	m.rejections = 16
	m.idleInserts = 4
	m.peels = m.shape == Tangle
	m.veils = false
	return m
}

// String says what the history is about.
func (m Mix) String() string { return fmt.Sprintf("%v to %d", m.shape, 1<<m.scale) }

// peak is the size of the largest set at its largest.
func (m Mix) peak() int {
	bound := 1 << m.scale
	return bound + bound/8 + 2
}
