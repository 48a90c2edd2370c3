// Package liveoracle is the oracle for package live: a graph of names in plain maps,
// whose answers are computed from scratch.
package liveoracle

import (
	"fmt"
	"maps"
	"slices"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
)

// A Graph gives each vertex's neighbours.
type Graph map[string]map[string]bool

// Add adds a vertex, unless it is there.
func (g Graph) Add(v string) {
	if g[v] == nil {
		g[v] = map[string]bool{}
	}
}

// Remove removes a vertex with its edges.
func (g Graph) Remove(v string) {
	for w := range g[v] {
		delete(g[w], v)
	}
	delete(g, v)
}

// Insert adds the ends, and the edge unless it is a loop.
func (g Graph) Insert(u, v string) {
	g.Add(u)
	if g.Add(v); u != v {
		g[u][v], g[v][u] = true, true
	}
}

// Delete removes an edge.
func (g Graph) Delete(u, v string) {
	delete(g[u], v)
	delete(g[v], u)
}

// Eliminators gives each vertex's eliminator.
type Eliminators map[string]string

// Solve returns the oracle's answer under the seeded order.
func (g Graph) Solve(seed uint64) Eliminators {
	names := slices.Collect(maps.Keys(g))
	numbers, numbered := make(map[string]spec.Vertex, len(g)), make(spec.Graph, len(g))
	for v, name := range names {
		numbers[name] = spec.Vertex(v)
	}
	for v, name := range names {
		for other := range g[name] {
			numbered[v] = append(numbered[v], numbers[other])
		}
		slices.Sort(numbered[v])
	}
	answer := make(Eliminators, len(g))
	for v, u := range oracle.Eliminators(numbered, spec.SeededOrderByName(len(g), seed, func(v spec.Vertex) string { return names[v] })) {
		answer[names[v]] = names[u]
	}
	return answer
}

// A Delta has the fields of live.Delta.
type Delta = struct{ Joined, Left, Moved []string }

// To returns the change from one answer to the next.
func (before Eliminators) To(after Eliminators) (delta Delta) {
	for v, u := range after {
		if old, was := before[v]; !was || old != u {
			if delta.Moved = append(delta.Moved, v); u == v {
				delta.Joined = append(delta.Joined, v)
			}
		}
	}
	for v, old := range before {
		if u, is := after[v]; old == v && (!is || u != v) {
			delta.Left = append(delta.Left, v)
		}
	}
	slices.Sort(delta.Joined)
	slices.Sort(delta.Left)
	slices.Sort(delta.Moved)
	return delta
}

// Answers is what a live graph can be asked.
type Answers interface {
	Contains(name string) bool
	Eliminator(name string) (string, bool)
	Size() int
	Counts() (vertices, edges int)
}

// A Checker follows a live graph. Edit its Graph alike, and call Check after each batch.
type Checker struct {
	Graph
	seed   uint64
	answer Eliminators
}

// NewChecker returns a checker of the empty graph.
func NewChecker(seed uint64) *Checker { return &Checker{Graph: Graph{}, seed: seed} }

// Check says how the live graph, or its latest delta, differs from the oracle's.
func (c *Checker) Check(live Answers, delta Delta) error {
	before, size, arcs := c.answer, 0, 0
	c.answer = c.Solve(c.seed)
	for _, v := range slices.Sorted(maps.Keys(c.answer)) {
		want := c.answer[v]
		if got, found := live.Eliminator(v); !found || got != want || live.Contains(v) != (want == v) {
			return fmt.Errorf("%q should be eliminated by %q, not %q (present: %t, in the set: %t)", v, want, got, found, live.Contains(v))
		}
		if arcs += len(c.Graph[v]); want == v {
			size++
		}
	}
	vertices, edges := live.Counts()
	if got, want := [...]int{vertices, edges, live.Size()}, [...]int{len(c.Graph), arcs / 2, size}; got != want {
		return fmt.Errorf("the vertices, edges and members should number %v, not %v", want, got)
	}
	want := before.To(c.answer)
	for i, lists := range [][2][]string{{want.Joined, delta.Joined}, {want.Left, delta.Left}, {want.Moved, delta.Moved}} {
		want, got := lists[0], lists[1]
		for len(want) > 0 && len(got) > 0 && want[0] == got[0] {
			want, got = want[1:], got[1:]
		}
		if len(want)+len(got) > 0 {
			return fmt.Errorf("%s should go on with %q, not %q", [...]string{"joined", "left", "moved"}[i], want[:min(3, len(want))], got[:min(3, len(got))])
		}
	}
	return nil
}
