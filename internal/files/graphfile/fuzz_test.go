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
func fuzzFormat(f *testing.F, format string, samples ...[]sample) {
	for _, s := range slices.Concat(samples...) {
		f.Add(s.text, strings.Contains(s.flags, "timed"))
	}
	f.Fuzz(func(t *testing.T, text string, timed bool) {
		s := sample{name: "f", text: text, flags: "format=" + format}
		if timed {
			s.flags += " timed"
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
	fuzzFormat(f, "edges", separatorSamples, headerSamples, doubtSamples, timeSamples, rowNumberSamples, columnSamples, cellSamples, layoutSamples, clockSamples,
		likenessSamples, recordSamples, scoreSamples)
}

func FuzzMatrixMarket(f *testing.F)   { fuzzFormat(f, "mtx", matrixMarketSamples) }
func FuzzMETIS(f *testing.F)          { fuzzFormat(f, "metis", metisSamples) }
func FuzzDIMACS(f *testing.F)         { fuzzFormat(f, "dimacs", dimacsSamples) }
func FuzzPACE(f *testing.F)           { fuzzFormat(f, "pace", paceSamples) }
func FuzzAdjacencyGraph(f *testing.F) { fuzzFormat(f, "adjacency", adjacencySamples) }
func FuzzEdgeArray(f *testing.F)      { fuzzFormat(f, "edgearray", edgeArraySamples) }
func FuzzSequence(f *testing.F)       { fuzzFormat(f, "seq", sequenceSamples) }
func FuzzUpdates(f *testing.F)        { fuzzFormat(f, "updates", updateSamples) }
func FuzzAdjacencyList(f *testing.F)  { fuzzFormat(f, "adjlist", listAndMatrixSamples) }
func FuzzMatrix(f *testing.F) {
	fuzzFormat(f, "matrix", listAndMatrixSamples, squareSamples, phylipSamples)
}
func FuzzGraphML(f *testing.F) { fuzzFormat(f, "graphml", graphMLSamples, specifiedGraphMLSamples) }
func FuzzKONECT(f *testing.F)  { fuzzFormat(f, "konect", konectSamples) }

func FuzzRecognition(f *testing.F) {
	fuzzFormat(f, "", matrixMarketSamples, metisSamples, dimacsSamples, paceSamples, adjacencySamples, edgeArraySamples,
		sequenceSamples, updateSamples, konectSamples, unsupportedSamples, doubtSamples, listAndMatrixSamples, lookalikeSamples, columnSamples,
		squareSamples, phylipSamples, likenessSamples)
}
