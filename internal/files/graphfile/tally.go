package graphfile

import (
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/spec"
)

// A claim is what a header says of the body. A count of -1 claims nothing.
type claim struct{ line, vertices, edges int }

func (r *reader) claimEdges(line, edges int) {
	r.claim.line = line
	r.claim.edges = edges
}

// tally reduces a graph's rows to its edges, notes what that dropped, and holds
// the header's claim against the body.
func (r *reader) tally(n int) {
	isWhole := len(r.options.Where) == 0
	if r.claim.vertices >= 0 && isWhole {
		named := countEnds(r.file.Edges, n, source, target)
		if named != r.claim.vertices {
			r.WarnAt(r.claim.line, "the header gives %d vertices, but the rows name %d", r.claim.vertices, named)
		}
	}
	edges := r.rows
	loops := english.Count(r.loops, "self-loop")
	if r.file.Kind == Graph {
		r.file.Edges = slices.DeleteFunc(Distinct(r.file.Edges), func(e spec.Edge) bool { return e.U == e.V })
		edges = len(r.file.Edges)
		repeats := english.Count(r.rows-r.loops-edges, "repeat")
		r.Note("%s, %s; dropped %s and %s", english.Count(r.rows, "row"), english.Count(edges, "edge"), loops, repeats)
	} else {
		r.Note("%s; dropped %s", english.Count(len(r.file.Edges), "row"), loops)
	}
	// Headers count rows or edges, as their writer saw fit.
	claimed := r.claim.edges
	if claimed >= 0 && isWhole && claimed != r.rows && claimed != edges {
		r.WarnAt(r.claim.line, "the header counts %d, but the body has %s", claimed, english.Count(r.rows, "row"))
	}
}
