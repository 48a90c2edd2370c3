package spec

import "fmt"

// A Sign tells a vertex's two possible queue entries apart.
type Sign uint8

const (
	Plus  Sign = iota // the vertex has become marked
	Minus             // the vertex has lost its mark
)

// String returns "+" or "-".
func (s Sign) String() string {
	if s == Plus {
		return "+"
	}
	return "-"
}

// A Place is one of the sets in which a vertex files its neighbours. An edge
// points from the end with the smaller pair (elimination time, rank).
type Place uint8

const (
	OutHigher Place = iota // out-neighbours later in the order
	OutLower               // out-neighbours earlier in the order
	// InBag+i holds the in-neighbours whose elimination time, counted from 1,
	// is at least 2^i and less than 2^(i+1).
	InBag
)

// String names the set.
func (p Place) String() string {
	switch p {
	case OutHigher:
		return "out-higher"
	case OutLower:
		return "out-lower"
	default:
		return fmt.Sprintf("in-bag %d", p-InBag)
	}
}

// A View reads the live state of an engine, between stages or between batches.
type View interface {
	// Eliminator returns the vertex whose rank is v's elimination time.
	Eliminator(v Vertex) Vertex
	// Announced returns the paper's O(v).
	Announced(v Vertex) bool
	// Queued reports whether the queue holds the entry (v, sign).
	Queued(v Vertex, sign Sign) bool
	// Holds reports whether v stores the neighbour in that place.
	Holds(v, neighbour Vertex, place Place) bool
	// Stored counts the neighbours in all of v's places, repeats included.
	Stored(v Vertex) int
}

// A StageKind is one of the algorithm's three kinds of step.
type StageKind uint8

const (
	Seeding  StageKind = iota // edit the edges and retime their ends
	Lowering                  // process Plus entries
	Raising                   // process Minus entries
)

// String names the kind.
func (k StageKind) String() string {
	switch k {
	case Seeding:
		return "seeding"
	case Lowering:
		return "lowering"
	case Raising:
		return "raising"
	default:
		return fmt.Sprintf("StageKind(%d)", uint8(k))
	}
}

// A Stage reports a finished step. Its lists are in no promised order, and are
// valid only until the observer returns.
type Stage struct {
	Kind    StageKind
	Taken   []Vertex // whose entries left the queue; none when seeding
	Retimed []Vertex // whose elimination time changed
}

// A Policy picks the queue entries that a stage takes. It cuts the order into
// windows; the earliest window with an entry has its Plus entries processed,
// then its Minus entries, and so on until the queue is empty. Every policy ends
// in the same state.
type Policy uint8

const (
	Shells   Policy = iota // the paper's shells, which grow geometrically
	All                    // one window: fewest rounds, most repeated work
	Min                    // a window for each vertex: earliest first
	Doubling               // windows that double in size: few rounds, and a proved bound on work
)

// String returns the policy's name on the command line.
func (p Policy) String() string {
	switch p {
	case Shells:
		return "shells"
	case All:
		return "all"
	case Min:
		return "min"
	case Doubling:
		return "doubling"
	default:
		return fmt.Sprintf("Policy(%d)", uint8(p))
	}
}

// An Observable engine runs the paper's stages and lets a checker watch.
type Observable interface {
	Engine
	// View returns a view that follows the engine's state.
	View() View
	// Policy returns the policy that the engine follows.
	Policy() Policy
	// Observe has Apply call the observer, on the caller's goroutine, after
	// seeding and after each stage that took an entry. Nil turns it off.
	Observe(observer func(Stage))
}
