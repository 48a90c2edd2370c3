package graphfile

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/guess"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A format is recognised by its content, or failing that by the file's name.
type format struct {
	name, title string
	read        func(*reader) error
	fits        func(head) bool // nil if only a flag or a name selects it
	extensions  []string
}

// formats returns the formats, those with the surest signs first.
func formats() []format {
	return []format{
		{"mtx", "Matrix Market", readMatrixMarket, fitsMatrixMarket, []string{".mtx", ".mm"}},
		{"konect", "KONECT", readKONECT, fitsKONECT, nil},
		{"adjacency", "PBBS AdjacencyGraph", readAdjacencyGraph, fitsAdjacencyGraph, nil},
		{"edgearray", "PBBS EdgeArray", readEdgeArray, fitsEdgeArray, nil},
		{"pace", "PACE", readPACE, fitsPACE, []string{".gr"}},
		{"dimacs", "DIMACS", readDIMACS, fitsDIMACS, []string{".col", ".clq", ".dimacs"}},
		{"graphml", "GraphML", readGraphML, fitsGraphML, nil},
		{updatesFormat, "update stream", readUpdates, fitsUpdates, []string{".updates"}},
		{"seq", "DynGraphLab sequence", readSequence, fitsSequence, []string{".seq"}},
		{"adjlist", "adjacency list", readAdjacencyList, nil, []string{".adjlist"}},
		{"matrix", "matrix", readMatrix, nil, nil},
		{"metis", "METIS", readMETIS, fitsMETIS, []string{".graph", ".metis", ".mgraph"}},
		{"csv", "edge list", edgeListReader(",;"), nil, nil},
		{"tsv", "edge list", edgeListReader("\t"), nil, nil},
		{"spaces", "edge list", edgeListReader(" "), nil, nil},
		{"edges", "edge list", edgeListReader(""), nil, nil},
	}
}

// FormatNames returns the values that [Options.Format] can have.
func FormatNames() (names []string) {
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// unsupported lists the graph formats that would otherwise pass for edge lists,
// by how their text begins.
var unsupported = []struct {
	name  string
	start *regexp.Regexp
}{
	{"XML or HTML", regexp.MustCompile(`(?i)^<(\?xml|!doctype|!--|gexf|html)`)},
	{"GML", regexp.MustCompile(`(?i)^((creator|version|comment)\s[^\n]*\n)*graph\s*\[`)},
	{"DOT", regexp.MustCompile(`(?i)^(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{`)},
	{"Pajek", regexp.MustCompile(`(?i)^\*(network|vertices)\s`)},
	{"UCINET DL", regexp.MustCompile(`(?i)^dl\s+n\s*=`)},
	{"JSON", regexp.MustCompile(`^(\{\s*"|\[\s*[\[{])`)},
}

const unsupportedFormat = "the %s format is not supported; export the graph as an edge list, CSV or GraphML"

// A head is the start of a file, which each format's fits and its helpers judge.
type head struct{ textfile.Head }

// start returns the beginning of the first rows.
func (h head) start() (text []byte) {
	const mostRows, mostBytesOfEach = 30, 1000
	rows := h.Rows()
	for _, row := range rows[:min(len(rows), mostRows)] {
		text = append(text, row.Text[:min(len(row.Text), mostBytesOfEach)]...)
		text = append(text, '\n')
	}
	return text
}

// isLong reports whether the head is not the whole file, or has a line of a megabyte.
func (h head) isLong() bool {
	return !h.Complete || slices.ContainsFunc(h.Lines, func(line []byte) bool { return len(line) >= 1<<20 })
}

func (r *reader) recognise() (format, error) {
	all := formats()
	name := r.options.Format
	named := func(name string) int { return slices.Index(FormatNames(), name) }
	if name != "" {
		if named(name) < 0 {
			return format{}, fmt.Errorf("--format: %q is not one of %s", name, strings.Join(FormatNames(), ", "))
		}
		return all[named(name)], nil
	}
	start := r.head.start()
	for _, u := range unsupported {
		if u.start.Match(start) && !fitsGraphML(r.head) {
			return format{}, r.ErrorAt(r.head.FirstRow().Number, unsupportedFormat, u.name)
		}
	}
	byName := slices.IndexFunc(all, func(f format) bool { return slices.Contains(f.extensions, r.extension()) })
	byContent := slices.IndexFunc(all, func(f format) bool { return f.fits != nil && f.fits(r.head) })
	switch {
	case byName == named("adjlist") && byContent != named(updatesFormat): // whose rows of numbers could pass for other formats
		return all[byName], nil
	case byContent >= 0:
		return all[byContent], nil
	case byName >= 0:
		return all[byName], nil
	case guess.IsMatrix(r.head.Head, r.options.Options):
		return all[named("matrix")], nil
	}
	return all[named("edges")], nil
}

func (r *reader) extension() string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(r.Name), ".gz"))
}
