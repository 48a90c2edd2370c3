// Package liveoracle is the oracle for package live: a graph of names in plain maps,
// whose answers are computed from scratch.
package liveoracle

import (
	"cmp"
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
	g.Add(v)
	if u != v {
		g[u][v] = true
		g[v][u] = true
	}
}

// Delete removes an edge.
func (g Graph) Delete(u, v string) {
	delete(g[u], v)
	delete(g[v], u)
}

// Eliminators gives each vertex's eliminator.
type Eliminators map[string]string

// holds reports whether v is a member.
func (e Eliminators) holds(v string) bool {
	u, isVertex := e[v]
	return isVertex && u == v
}

// Solve returns the oracle's answer under the seeded order.
func (g Graph) Solve(seed uint64) Eliminators {
	names := slices.Collect(maps.Keys(g))
	numbers := make(map[string]spec.Vertex, len(g))
	numbered := make(spec.Graph, len(g))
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
	order := spec.SeededOrderByName(len(g), seed, func(v spec.Vertex) string { return names[v] })
	for v, u := range oracle.Eliminators(numbered, order) {
		answer[names[v]] = names[u]
	}
	return answer
}

// A Delta has the fields of live.Delta.
type Delta = struct{ Joined, Left, Moved []string }

// To returns the change from one answer to the next.
func (before Eliminators) To(after Eliminators) (delta Delta) {
	for v := range after {
		old, was := before[v]
		if !was || old != after[v] {
			delta.Moved = append(delta.Moved, v)
		}
		if after.holds(v) && !before.holds(v) {
			delta.Joined = append(delta.Joined, v)
		}
	}
	for v := range before {
		if before.holds(v) && !after.holds(v) {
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
	before := c.answer
	size := 0
	arcs := 0
	c.answer = c.Solve(c.seed)
	for _, v := range slices.Sorted(maps.Keys(c.answer)) {
		want := c.answer[v]
		got, found := live.Eliminator(v)
		if !found || got != want || live.Contains(v) != (want == v) {
			return fmt.Errorf("%q should be eliminated by %q, not %q (present: %t, in the set: %t)",
				v, want, got, found, live.Contains(v))
		}
		arcs += len(c.Graph[v])
		if want == v {
			size++
		}
	}
	vertices, edges := live.Counts()
	got := [...]int{vertices, edges, live.Size()}
	want := [...]int{len(c.Graph), arcs / 2, size}
	if got != want {
		return fmt.Errorf("the vertices, edges and members should number %v, not %v", want, got)
	}
	change := before.To(c.answer)
	return cmp.Or(
		sameNames("joined", change.Joined, delta.Joined),
		sameNames("left", change.Left, delta.Left),
		sameNames("moved", change.Moved, delta.Moved))
}

func sameNames(list string, want, got []string) error {
	const shown = 3
	for len(want) > 0 && len(got) > 0 && want[0] == got[0] {
		want = want[1:]
		got = got[1:]
	}
	if len(want)+len(got) == 0 {
		return nil
	}
	return fmt.Errorf("%s should go on with %q, not %q", list, want[:min(shown, len(want))], got[:min(shown, len(got))])
}
