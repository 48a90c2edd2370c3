package seq

import (
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// A graph stores each edge at both ends, in the bag that the elimination times
// dictate. The index makes inserting, deleting and re-filing an edge take O(1)
// expected time at any degree.
type graph struct {
	elimTime []rank
	bags     [][]bag // by vertex and place; a vertex's bags are made on first use
	index    map[arc]slot
	work     int // of this batch: edges listed, and records read, stored and removed
}

// An arc is the owner's record of an edge.
type arc struct{ owner, neighbour rank }

// A slot is where the owner keeps an arc.
type slot struct {
	place    spec.Place
	position uint32
}

func newGraph(vertices, edges int) graph {
	g := graph{elimTime: make([]rank, vertices), bags: make([][]bag, vertices), index: make(map[arc]slot, 2*edges)}
	for v := range g.elimTime {
		g.elimTime[v] = rank(v)
	}
	return g
}

func (g *graph) marked(v rank) bool { return g.elimTime[v] == v }

func (g *graph) has(u, v rank) bool {
	_, found := g.index[arc{u, v}]
	return found
}

func (g *graph) bag(v rank, place spec.Place) bag {
	if int(place) >= len(g.bags[v]) {
		return nil
	}
	return g.bags[v][place]
}

// read is bag for a step of the algorithm, which pays for it.
func (g *graph) read(v rank, place spec.Place) bag {
	neighbours := g.bag(v, place)
	g.work += len(neighbours)
	return neighbours
}

// link files the edge at both ends, moving it if it is already there.
func (g *graph) link(u, v rank) {
	g.file(arc{u, v})
	g.file(arc{v, u})
}

// unlink removes the edge and reports whether it was there.
func (g *graph) unlink(u, v rank) bool { return g.remove(arc{u, v}) && g.remove(arc{v, u}) }

// setElimTime changes v's time and re-files the edges that this can affect.
// In-neighbours eliminated before both the old and the new time stay as they
// are, and skipping their bags is what makes the algorithm fast.
func (g *graph) setElimTime(v, time rank) {
	affected := slices.Concat(g.read(v, spec.OutHigher), g.read(v, spec.OutLower))
	old := g.elimTime[v]
	if time < old {
		for place := inBag(time); place <= inBag(old); place++ {
			affected = append(affected, g.read(v, place)...)
		}
	}
	g.elimTime[v] = time
	for _, w := range affected {
		g.link(v, w)
	}
}

func (g *graph) placeFor(a arc) spec.Place {
	own, other := g.elimTime[a.owner], g.elimTime[a.neighbour]
	switch {
	case other < own || other == own && a.neighbour < a.owner:
		return inBag(other)
	case a.neighbour > a.owner:
		return spec.OutHigher
	default:
		return spec.OutLower
	}
}

func inBag(elimTime rank) spec.Place {
	return spec.InBag + spec.Place(bits.Len64(uint64(elimTime)+1)-1)
}

func (g *graph) file(a arc) {
	g.work++
	place := g.placeFor(a)
	at, found := g.index[a]
	if found && at.place == place {
		return
	}
	if found {
		g.remove(a)
	}
	g.store(a, place)
}

func (g *graph) store(a arc, place spec.Place) {
	missing := int(place) + 1 - len(g.bags[a.owner])
	if missing > 0 {
		g.bags[a.owner] = append(g.bags[a.owner], make([]bag, missing)...)
	}
	position := g.bags[a.owner][place].add(a.neighbour)
	g.index[a] = slot{place, position}
}

// remove reports whether the arc was there.
func (g *graph) remove(a arc) bool {
	g.work++
	at, found := g.index[a]
	if !found {
		return false
	}
	moved := g.bags[a.owner][at.place].remove(at.position)
	g.index[arc{a.owner, moved}] = at
	delete(g.index, a)
	return true
}
