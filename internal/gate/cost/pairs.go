// Package cost judges whether an engine's time grows where the algorithm's work does not.
// It runs pairs of cases that differ in one size, and on which the machine counts the same
// work for each update. spec/README.md has the table of them.
package cost

import (
	"math/rand/v2"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A Pair is two cases that differ in one size.
type Pair struct {
	Name  string
	Blame string // the sentence for an engine whose time grows

	// build returns the case in which that size is small, or else the scale. Where it can,
	// it keeps the graph as large in both, so that both miss the cache as often.
	build func(size, scale int) workload
	scale int

	// A case in proportion has a few long batches in place of many short ones. Sorting and
	// the cache then cost a right engine more for each update, so the limit is doubled.
	inProportion bool
	queries      bool // it times the queries, and not the batches
}

// small is above the degree up to which an engine may sensibly keep a plain list.
const small = 1 << 8

// Scale is the usual size of the large cases.
const Scale = 1 << 16

// Pairs returns the pairs for a scale, which is a power of two above 2^8.
func Pairs(scale int) []Pair {
	return []Pair{
		{Name: "graph size", build: loneUpdate, scale: 32 * scale,
			Blame: "each batch seems to pay for the whole graph: look for a sweep, a copy of the set, or an array that is cleared"},
		{Name: "degree", build: edgesOfHubs, scale: 2 * scale,
			Blame: "inserting or deleting an edge seems to pay for the degree: look for a search or a shift in a hub's list"},
		{Name: "skipped bags", build: hubFlips, scale: 4 * scale,
			Blame: "retime, or a stage, seems to read the in-neighbours that were eliminated before the new time: skip their bags"},
		{Name: "batch size", build: longLists, scale: scale, inProportion: true,
			Blame: "reducing a batch to its real changes seems to be quadratic: look for a search in one of its lists"},
		{Name: "cascade", build: cascades, scale: scale, inProportion: true,
			Blame: "each stage seems to pay for those before it: look at how flipped vertices are listed, and where the queue's search starts"},
		{Name: "queue", build: fans, scale: scale, inProportion: true,
			Blame: "queueing or taking an entry seems to pay for the whole queue: use a heap, or a bit set with summaries"},
		{Name: "history", build: afterChurn, scale: scale,
			Blame: "each batch seems to pay for earlier ones: look for tombstones, or for a log or a list that is never emptied"},
	}
}

// Queries returns the pair that only a Go engine can be asked.
func Queries(scale int) Pair {
	return Pair{Name: "queries", build: fewMembers, scale: 16 * scale, queries: true,
		Blame: "Members, Size, Contains or Eliminator seems to pay for the whole graph or a degree: keep the members in a set of their own"}
}

// A workload is a case to time. Each round leaves the graph as it found it.
type workload struct {
	vertices        int // in the natural order
	edges           []spec.Edge
	history         []spec.Batch   // played first, and not timed
	rounds          [][]spec.Batch // played in a cycle
	roundsPerSample int
}

// shortRounds is enough for a sample to outlast the clock's tick, and to hold any cost
// that comes only every few batches.
const shortRounds = 16

func edge(u, v int) spec.Edge { return spec.Edge{U: spec.Vertex(u), V: spec.Vertex(v)} }

func toggle(edges ...spec.Edge) []spec.Batch { return []spec.Batch{{Insert: edges}, {Delete: edges}} }

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 9)) }

// loneUpdate flips an early, a middle and the last vertex with one edge. The rest of the
// graph has members, other vertices and edges in proportion to its size.
func loneUpdate(n, _ int) workload {
	edges := []spec.Edge{edge(1, n/2), edge(n/2, n-1)}
	for v := 2; v < n; v += 4 {
		edges = append(edges, edge(v, v+1))
	}
	edges = edges[:len(edges)-1] // which would touch the last vertex
	return workload{vertices: n, edges: edges, rounds: [][]spec.Batch{toggle(edge(0, 1))}, roundsPerSample: shortRounds}
}

// edgesOfHubs deletes and restores the edges of random leaves. Each leaf has three hubs,
// which keep it in their higher set, their lower set and a bag. No hub is ever retimed.
func edgesOfHubs(degree, leaves int) workload {
	const leavesPerRound, rounds = 16, 64
	groups := leaves / degree
	firstLeaf := 1 + groups
	firstLate := firstLeaf + leaves
	w := workload{vertices: firstLate + 2*groups, roundsPerSample: 4}
	edgesOf := func(leaf int) (fromEliminator spec.Edge, toLate []spec.Edge) {
		group := leaf / degree
		v := firstLeaf + leaf
		return edge(1+group, v), []spec.Edge{edge(v, firstLate+2*group), edge(v, firstLate+2*group+1)}
	}
	for group := range groups {
		w.edges = append(w.edges, edge(0, firstLate+2*group))
	}
	for leaf := range leaves {
		early, late := edgesOf(leaf)
		w.edges = append(append(w.edges, early), late...)
	}
	chosen := newRand().Perm(leaves)[:min(leaves, rounds*leavesPerRound)]
	for some := range slices.Chunk(chosen, leavesPerRound) {
		var allEarly, allLate []spec.Edge
		for _, leaf := range some {
			early, late := edgesOf(leaf)
			allEarly = append(allEarly, early)
			allLate = append(allLate, late...)
		}
		w.rounds = append(w.rounds, []spec.Batch{{Delete: slices.Concat(allEarly, allLate)}, {Insert: allEarly}, {Insert: allLate}})
	}
	return w
}

// hubFlips eliminates and releases a hub whose neighbours, on both sides of it, were all
// eliminated earlier: half in the first bag, and half in the one just before the first
// that must be read.
func hubFlips(degree, leaves int) workload {
	const earlyGuard, lateGuard, eliminator, firstLeaf = 0, 30, 31, 32
	hub := firstLeaf + leaves/2
	w := workload{vertices: firstLeaf + leaves + 1, rounds: [][]spec.Batch{toggle(edge(eliminator, hub))},
		roundsPerSample: shortRounds}
	for leaf := firstLeaf; leaf < w.vertices; leaf++ {
		if leaf == hub {
			continue
		}
		guard := earlyGuard
		if leaf%2 == 1 {
			guard = lateGuard
		}
		w.edges = append(w.edges, edge(guard, leaf))
		if hub-degree/2 <= leaf && leaf <= hub+degree/2 {
			w.edges = append(w.edges, edge(hub, leaf))
		}
	}
	return w
}

// longLists swaps one set of edges for another, in batches of that many. Their ends are all
// eliminated by other edges, so nothing is queued.
func longLists(batchSize, edges int) workload {
	const groupSize = 4 // a member, and three vertices that it eliminates
	w := workload{vertices: groupSize * edges / 2, roundsPerSample: edges / batchSize}
	for member := 0; member < w.vertices; member += groupSize {
		w.edges = append(w.edges, scenario.Star(member, member+1, member+groupSize-1)...)
	}
	for groups := range slices.Chunk(newRand().Perm(edges/2), batchSize/2) {
		var present, absent []spec.Edge
		for _, group := range groups {
			v := groupSize*group + 1
			present = append(present, edge(v, v+1))
			absent = append(absent, edge(v+1, v+2))
		}
		w.edges = append(w.edges, present...)
		w.rounds = append(w.rounds, []spec.Batch{{Insert: absent, Delete: present}, {Insert: present, Delete: absent}})
	}
	return w
}

// cascades flips every vertex of a path of that length, with one edge.
func cascades(length, vertices int) workload {
	w := workload{vertices: vertices, roundsPerSample: vertices / length}
	for first := 0; first < vertices; first += length {
		w.edges = append(w.edges, scenario.Path(first+1, first+length-1)...)
		w.rounds = append(w.rounds, toggle(edge(first, first+1)))
	}
	return w
}

// fans has a centre release that many leaves, and eliminate them again, which fills the
// queue with each sign. The leaves arrive in no order.
func fans(size, leaves int) workload {
	centres := leaves / size
	firstLeaf := 1 + centres
	w := workload{vertices: firstLeaf + leaves, roundsPerSample: centres}
	for i, leaf := range newRand().Perm(leaves) {
		w.edges = append(w.edges, edge(1+i/size, firstLeaf+leaf))
	}
	for centre := 1; centre <= centres; centre++ {
		w.rounds = append(w.rounds, toggle(edge(0, centre)))
	}
	return w
}

// afterChurn times some updates of a small graph after that many batches. Those bring ever
// new edges, flip vertices, and go through the same sets, which never grow.
func afterChurn(batches, _ int) workload {
	const n, edgesPerBatch = 1 << 9, 8
	r := newRand()
	w := workload{vertices: n, roundsPerSample: shortRounds}
	for range batches / 2 {
		edges := scenario.Uniform(r, n, edgesPerBatch/2)
		for range edgesPerBatch / 2 {
			edges = append(edges, edge(0, 1+r.IntN(n-1)))
		}
		w.history = append(w.history, toggle(edges...)...)
	}
	w.rounds = [][]spec.Batch{toggle(edge(0, 1), edge(0, n/2), edge(2, n-1))}
	return w
}

// fewMembers has the same few members at each end of a graph of any size. The first vertex
// eliminates all the rest, and the last is a neighbour of them all.
func fewMembers(n, _ int) workload {
	const atEachEnd = 32
	edges := slices.Concat(scenario.Star(0, atEachEnd, n-1-atEachEnd), scenario.Star(n-1, atEachEnd, n-1-atEachEnd))
	return workload{vertices: n, edges: edges, rounds: [][]spec.Batch{toggle(edge(1, 2))}, roundsPerSample: shortRounds}
}
