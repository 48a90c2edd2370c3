package graphfile

import (
	"bytes"

	"github.com/lfmis/lfmis/spec"
)

// A score is a column that a reader of the file would be expected to test with --where.
type score struct {
	column       string // or "" if there is none
	hasFractions bool
	sides        [2]int // how many vertices are in each column of ends, where that is known
}

// countSides must precede turning the edges.
func (r *reader) countSides() {
	if r.score.column == "" {
		return
	}
	r.score.sides = [2]int{countEnds(r.file.Edges, r.names.Len(), source), countEnds(r.file.Edges, r.names.Len(), target)}
}

// doubtScores warns if nearly every pair is an edge, or every pair between two sides. A
// triangle with whole numbers for weights is too common to doubt.
func (r *reader) doubtScores(n int) {
	if r.score.column == "" || len(r.options.Where) > 0 {
		return
	}
	fewest := 4
	if r.score.hasFractions {
		fewest = 3
	}
	edges := int64(len(r.file.Edges))
	named := countEnds(r.file.Edges, n, source, target)
	pairs := int64(named) * int64(named-1) / 2
	hasNineInTen := 10*edges >= 9*pairs
	isClique := named >= fewest && hasNineInTen

	left, right := r.score.sides[0], r.score.sides[1]
	areSidesLarge := min(left, right) >= fewest-1 && named > 4
	areSidesApart := left+right == named
	isBiclique := areSidesLarge && areSidesApart && edges == int64(left)*int64(right)
	if isClique || isBiclique {
		r.WarnAt(1, "nearly every pair has a score, and each is read as an edge; "+
			"say which are edges with --where '%s > LIMIT', or < for a distance", r.score.column)
	}
}

func source(e spec.Edge) spec.Vertex { return e.U }

func target(e spec.Edge) spec.Vertex { return e.V }

// countEnds counts the vertices, of n, that are one of those ends of some edge.
func countEnds(edges []spec.Edge, n int, ends ...func(spec.Edge) spec.Vertex) int {
	isEnd := make([]byte, n)
	for _, end := range ends {
		for _, e := range edges {
			isEnd[end(e)] = 1
		}
	}
	return bytes.Count(isEnd, []byte{1})
}
