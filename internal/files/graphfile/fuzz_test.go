package graphfile

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

var locatedError = regexp.MustCompile(`^\w:[1-9]\d*: \S`)

// fuzzFormat requires of any text either an error with its line, or a sound file
// that reads the same with Windows line endings and a byte-order mark.
func fuzzFormat(f *testing.F, format string, seeds ...string) {
	for _, pattern := range seeds {
		eachCase(f, pattern, func(_ string, s sample) { f.Add(s.text, strings.Contains(s.flags, "--window")) })
	}
	f.Fuzz(func(t *testing.T, text string, timed bool) {
		s := sample{name: "f", text: text, flags: "--format '" + format + "'"}
		if timed {
			s.flags += " --window 1d"
		}
		names, file, err := s.read()
		if err != nil {
			if !locatedError.MatchString(err.Error()) {
				t.Fatalf("the error gives no line: %v", err)
			}
			return
		}
		checkSound(t, names, file)
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00\x1a\ufeff") {
			return
		}
		s.text = "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")
		if otherNames, other, err := s.read(); err != nil || describe(otherNames, other) != describe(names, file) {
			t.Fatalf("saved on Windows it reads otherwise: %v", err)
		}
	})
}

func checkSound(t *testing.T, names *Names, f File) {
	seen := map[string]bool{}
	for v := range spec.Vertex(names.Len()) {
		name := names.Name(v)
		if seen[name] || name == "" || name != strings.TrimSpace(name) || strings.ContainsAny(textfile.Printable(name), "\t\r\n") {
			t.Fatalf("the name %q is repeated, or cannot be printed on a line", name)
		}
		seen[name] = true
	}
	if slices.ContainsFunc(f.Edges, func(e spec.Edge) bool { return e.U > e.V || int(e.V) >= names.Len() }) {
		t.Fatalf("an edge of %v is turned or out of range", f.Edges)
	}
	if f.Kind == Stream && len(f.Ops) != len(f.Edges) || f.Kind == Timed && len(f.Times.Rows) != len(f.Edges) {
		t.Fatalf("%d rows have %d signs and %d times", len(f.Edges), len(f.Ops), len(f.Times.Rows))
	}
	if f.Kind == Graph {
		if g, err := spec.NewGraph(names.Len(), f.Edges); err != nil || !slices.Equal(g.Edges(), f.Edges) {
			t.Fatalf("the edges %v are not ascending and distinct: %v", f.Edges, err)
		}
	}
}

func FuzzEdgeList(f *testing.F) {
	fuzzFormat(f, "edges", "separators", "headers", "doubts", "times", "row-numbers",
		"columns", "cells", "layouts", "clocks",
		"likeness", "records", "scores", "principles")
}

func FuzzMatrixMarket(f *testing.F)   { fuzzFormat(f, "mtx", "matrix-market") }
func FuzzMETIS(f *testing.F)          { fuzzFormat(f, "metis", "metis") }
func FuzzDIMACS(f *testing.F)         { fuzzFormat(f, "dimacs", "dimacs") }
func FuzzPACE(f *testing.F)           { fuzzFormat(f, "pace", "pace") }
func FuzzAdjacencyGraph(f *testing.F) { fuzzFormat(f, "adjacency", "pbbs-adjacency") }
func FuzzEdgeArray(f *testing.F)      { fuzzFormat(f, "edgearray", "pbbs-edges") }
func FuzzSequence(f *testing.F)       { fuzzFormat(f, "seq", "sequences") }
func FuzzUpdates(f *testing.F)        { fuzzFormat(f, "updates", "updates") }
func FuzzAdjacencyList(f *testing.F)  { fuzzFormat(f, "adjlist", "lists-and-matrices") }
func FuzzMatrix(f *testing.F) {
	fuzzFormat(f, "matrix", "lists-and-matrices", "squares", "phylip", "principles")
}
func FuzzGraphML(f *testing.F) { fuzzFormat(f, "graphml", "graphml", "graphml-keys") }
func FuzzKONECT(f *testing.F)  { fuzzFormat(f, "konect", "konect") }

func FuzzRecognition(f *testing.F) {
	fuzzFormat(f, "", "*")
}
