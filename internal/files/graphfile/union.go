package graphfile

import (
	"path/filepath"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// unite gives the first graph the edges of all, and makes the others parts of it.
func unite(graphs []*reader) {
	whole := graphs[0]
	for _, part := range graphs[1:] {
		whole.file.Edges = append(whole.file.Edges, part.file.Edges...)
		part.file.Edges = nil
		part.file.Kind = Part
		part.Note("part of one graph with %s", whole.Name)
	}
	whole.file.Edges = Distinct(whole.file.Edges)
}

var partName = regexp.MustCompile(`(?i)part|chunk|shard|split`)

// doubtSnapshots warns of a graph that has no edge in common with the one before it,
// unless both are so small and plain that this may be chance.
func doubtSnapshots(graphs []*reader) {
	const edgesPastChance = 10
	for i := 1; i < len(graphs); i++ {
		earlier, later := graphs[i-1], graphs[i]
		if len(earlier.file.Edges) == 0 || intersect(earlier.file.Edges, later.file.Edges) {
			continue
		}
		areLarge := min(len(earlier.file.Edges), len(later.file.Edges)) >= edgesPastChance
		areScored := len(later.options.Where) > 0 || later.score.hasFractions
		headersDiffer := earlier.header != later.header && earlier.header != "" && later.header != ""
		if areLarge || areScored || headersDiffer || partName.MatchString(filepath.Base(later.Name)) {
			later.WarnAt(1, "this file replaces %s as a later snapshot, but they have no edge in common; "+
				"if they are parts of one graph use --union, and else confirm with --union=false", earlier.Name)
			return
		}
	}
}

// intersect reports whether two ascending lists have an edge in common.
func intersect(some, others []spec.Edge) bool {
	return slices.ContainsFunc(some, func(e spec.Edge) bool {
		_, found := slices.BinarySearchFunc(others, e, Compare)
		return found
	})
}
