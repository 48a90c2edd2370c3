package main

import "math"

// A graph is the specification's orientation. Vertices go by their ranks.
type graph struct {
	arena
	time  []uint32
	sets  [][]set // by vertex and place; each is made on first use
	moves []move  // scratch of retime
}

// The places. An in-neighbour's is firstBag plus the number of its bag.
const higher, lower, firstBag = 0, 1, 2

type move struct {
	neighbour    uint32
	ours, theirs int
}

func bagOf(time uint32) int { return math.Ilogb(float64(time + 1)) }

// place returns where v stores w.
func (g *graph) place(v, w uint32) int {
	pointsAtV := g.time[w] < g.time[v] || g.time[w] == g.time[v] && w < v
	switch {
	case pointsAtV:
		return firstBag + bagOf(g.time[w])
	case w > v:
		return higher
	default:
		return lower
	}
}

func (g *graph) at(v uint32, place int) *set {
	for len(g.sets[v]) <= place {
		g.sets[v] = append(g.sets[v], set{})
	}
	return &g.sets[v][place]
}

func (g *graph) link(edges []key) {
	editByOwner(arcsOf(edges), func(a arc) { g.add(g.setOf(a), a.neighbour) })
}

func (g *graph) unlink(edges []key) {
	editByOwner(arcsOf(edges), func(a arc) { g.remove(g.setOf(a), a.neighbour) })
}

func (g *graph) setOf(a arc) *set { return g.at(a.owner, g.place(a.owner, a.neighbour)) }

func arcsOf(edges []key) []arc {
	arcs := make([]arc, 0, 2*len(edges))
	for _, k := range edges {
		u, v := endsOf(k)
		arcs = append(arcs, arc{u, v}, arc{v, u})
	}
	return arcs
}

func (g *graph) retime(v, time uint32) {
	g.moves = g.moves[:0]
	g.collect(v, higher)
	g.collect(v, lower)
	if time < g.time[v] {
		for place := firstBag + bagOf(time); place < len(g.sets[v]); place++ {
			g.collect(v, place)
		}
	}
	g.time[v] = time
	for _, m := range g.moves {
		g.refile(v, m.neighbour, m.ours)
		g.refile(m.neighbour, v, m.theirs)
	}
}

func (g *graph) collect(v uint32, place int) {
	for _, w := range g.items(g.at(v, place)) {
		g.moves = append(g.moves, move{w, place, g.place(w, v)})
	}
}

func (g *graph) refile(v, w uint32, from int) {
	to := g.place(v, w)
	if to != from {
		g.remove(g.at(v, from), w)
		g.add(g.at(v, to), w)
	}
}
