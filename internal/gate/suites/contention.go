package suites

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A race shows only if two threads are at one cell within some nanoseconds, and the lost
// write then decides an answer. So each case here has loops long enough to be split, gives
// thousands of cells two or more writers, and follows each batch with an audit.
// spec/README.md has the table of which case aims at which write.

// Contention returns the suite that looks for races between an engine's threads.
func Contention(seed uint64) Suite {
	return Suite{Name: "contention", Seed: &seed, Slow: true, NeedsAllCores: true, Cases: func(yield yielder) {
		r := rand.New(rand.NewPCG(seed, 8))
		for _, t := range tilings {
			if !yield(fmt.Sprint("rival offers, ", t), rivalOffers(t)) || !yield(fmt.Sprint("shared words, ", t), sharedWords(t)) {
				return
			}
		}
		forACoarseGrain := tiling{rows: 2, columns: 1 << 17, width: 1 << 17, rounds: 1}
		_ = yield(fmt.Sprint("rival offers, ", forACoarseGrain), rivalOffers(forACoarseGrain)) &&
			yield("rival members", rivalMembers()) &&
			yield("one orphan", oneOrphan()) &&
			yield("crowds", crowds(r)) &&
			yield("rival replacements of 4096", rivalReplacements(r, 16, 1<<12)) &&
			yield("rival replacements of 16384", rivalReplacements(r, 1, 1<<14))
	}}
}

// A tiling lists a table of items, with a row for each writer and a column for each cell.
// It cuts the columns into tiles, and lists each tile row by row. So a cell's writers are
// one tile's width apart, and threads meet there if they run that far apart.
type tiling struct {
	rows, columns, width int
	rounds               int
}

// Between them, these suit a loop that is cut into a block for each thread, dealt out item
// by item, or taken in chunks of any usual size. Sorting by writer gives the first again.
var tilings = []tiling{
	{rows: 2, columns: 1 << 14, width: 1 << 14, rounds: 8},
	{rows: 2, columns: 1 << 13, width: 1, rounds: 4},
	{rows: 32, columns: 1 << 9, width: 8, rounds: 4},
	{rows: 32, columns: 1 << 9, width: 1 << 9, rounds: 4},
}

func (t tiling) String() string { return fmt.Sprintf("%d writers, %d apart", t.rows, t.width) }

func (t tiling) list(item func(row, column int) spec.Edge) (list []spec.Edge) {
	for first := 0; first < t.columns; first += t.width {
		for row := range t.rows {
			for column := first; column < first+t.width; column++ {
				list = append(list, item(row, column))
			}
		}
	}
	return list
}

func edge(u, v int) spec.Edge { return spec.Edge{U: spec.Vertex(u), V: spec.Vertex(v)} }

// rivalOffers has several members offer to each leaf in one batch, which also has several
// edits of each leaf's sets. Then all but the earliest are switched out, which frees a leaf
// that took another offer; or the earliest is, which frees one that lost a record.
func rivalOffers(t tiling) scenario.Scenario {
	firstLeaf := 1 + t.rows
	var batches []spec.Batch
	for round := range t.rounds {
		offers := t.list(func(row, column int) spec.Edge { return edge(1+row, firstLeaf+column) })
		if round%2 == 1 {
			slices.Reverse(offers)
		}
		switchedOut := star(0, 2, t.rows)
		if round%4 == 3 {
			switchedOut = edges(0, 1)
		}
		batches = append(batches,
			spec.Batch{Insert: offers},
			spec.Batch{Insert: switchedOut},
			spec.Batch{Delete: slices.Concat(offers, switchedOut)})
	}
	return reversed(firstLeaf+t.columns, nil, batches...)
}

// sharedWords flips runs of consecutive leaves, whose bits share a word, with a writer for
// each leaf of a run. A leaf's follower shows whether its entry was queued. Then some edges
// are deleted as often as there are rows, so that each orphan is claimed that often.
func sharedWords(t tiling) scenario.Scenario {
	leaves := t.rows * t.columns
	firstLeaf := t.rows // after a member for each row
	var start []spec.Edge
	for leaf := firstLeaf; leaf < firstLeaf+leaves; leaf++ {
		start = append(start, edge(leaf, leaves+leaf))
	}
	flips := t.list(func(row, column int) spec.Edge { return edge(row, firstLeaf+column*t.rows+row) })
	repeats := t.list(func(_, column int) spec.Edge { return edge(column%t.rows, firstLeaf+column) })
	round := []spec.Batch{{Insert: flips}, {Delete: repeats}, {Delete: flips}}
	return reversed(firstLeaf+2*leaves, start, slices.Repeat(round, t.rounds)...)
}

// rivalMembers has members that join in one stage offer to the same leaves, as rivalOffers
// does in seeding. They come late enough to share a shell.
func rivalMembers() scenario.Scenario {
	const first, members, leaves, rounds = 1 << 12, 4, 1 << 15, 10
	const last = first + members - 1
	all, later := star(0, first, last), star(0, first+1, last)
	start := star(0, 1, last)
	for member := first; member <= last; member++ {
		start = append(start, star(member, last+1, last+leaves)...)
	}
	round := []spec.Batch{{Delete: all}, {Insert: later}, {Insert: all}}
	return reversed(last+leaves+1, start, slices.Repeat(round, rounds)...)
}

// oneOrphan deletes a single edge thousands of times in a batch. Then the threads all begin
// by claiming one orphan, even in an engine that sorts the repeats together.
func oneOrphan() scenario.Scenario {
	const repeats, rounds = 3000, 400
	round := []spec.Batch{{Delete: slices.Repeat(edges(0, 1), repeats)}, {Insert: edges(0, 1)}}
	return reversed(3, scenario.Path(0, 2), slices.Repeat(round, rounds)...)
}

// crowds gives one centre all its leaves in each batch. Two writers choose one slot about as
// often in a small table as in a large one, so it is the batches that count. The leaves are
// scattered, since common hashes give a run of numbers no collisions. The centres are
// switched out to show a lost record, and back in to show one that outlived its edge.
func crowds(r *rand.Rand) scenario.Scenario {
	const centres, crowdSize, rounds = 12, 1 << 12, 14
	const firstLeaf, leaves = 1 + centres, centres * crowdSize
	switchOut := star(0, 1, centres)
	var batches []spec.Batch
	for range rounds {
		var all []spec.Edge
		for i, leaf := range r.Perm(leaves) {
			all = append(all, edge(1+i/crowdSize, firstLeaf+leaf))
		}
		for crowd := range slices.Chunk(all, crowdSize) {
			batches = append(batches, spec.Batch{Insert: crowd})
		}
		batches = append(batches, spec.Batch{Insert: switchOut}, spec.Batch{Delete: all}, spec.Batch{Delete: switchOut})
	}
	return reversed(firstLeaf+leaves, nil, batches...)
}

// rivalReplacements makes orphans of hubs that have thousands of members to choose from,
// each earlier than the one before it in the hub's list. Then all but the right one are
// switched out, which frees a hub that chose any other. Each round has a new right one, at
// a place of its own in each list, since a set may reorder what it has moved.
func rivalReplacements(r *rand.Rand, hubs, rivals int) scenario.Scenario {
	// The guard and the right ones share a bag, and the rivals' switch is in the next, so that
	// few records move. Each right one follows its own switch.
	const rounds, guard, rivalSwitch, firstRival = 24, 63, 127, 128
	switchOf := func(round int) spec.Edge { return edge(guard+1+2*round, guard+2+2*round) }
	firstHub := firstRival + rivals
	guarded, switchOut := star(guard, firstHub, firstHub+hubs-1), star(rivalSwitch, firstRival, firstHub-1)
	start := slices.Clone(guarded)
	for hub := firstHub; hub < firstHub+hubs; hub++ {
		list := star(hub, firstRival, firstHub-1)
		slices.Reverse(list)
		for round := range rounds {
			list = slices.Insert(list, r.IntN(len(list)), edge(hub, int(switchOf(round).V)))
		}
		start = append(start, list...)
	}
	var batches []spec.Batch
	for round := range rounds {
		own := []spec.Edge{switchOf(round)}
		start = append(start, own...)
		batches = append(batches,
			spec.Batch{Delete: own},
			spec.Batch{Delete: guarded},
			spec.Batch{Insert: switchOut},
			spec.Batch{Insert: slices.Concat(guarded, own), Delete: switchOut})
	}
	return reversed(firstHub+hubs, start, batches...)
}
