package graphfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// A sample is a file, how to read it, and what should come of that.
type sample struct {
	name, text string
	flags      string // timed, or NAME=VALUE as on the command line
	want       string // as describe gives it, or the start of the error
	warning    string // a part of the one warning, if there should be one
}

func (s sample) options() Options {
	options := Defaults()
	options.MaxVertices = 5000
	options.MaxEdges = 5000
	for flag := range strings.FieldsSeq(s.flags) {
		switch name, value, _ := strings.Cut(flag, "="); name {
		case "timed":
			options.Timed = true
		case "header":
			options.Header = value
		case "format":
			options.Format = value
		case "separator":
			options.Separators, _ = table.SeparatorNamed(value)
		case "comments":
			options.Comments = value
		case "actions":
			options.Actions = value
		case "names":
			options.Names = value
		case "numbers":
			options.Numbers = value
		case "missing":
			options.Missing = strings.Split(value, ",")
		case "where":
			condition, _ := table.ParseCondition(value)
			options.Where = append(options.Where, condition)
		case "columns":
			options.Columns = strings.Split(value, ",")
		}
	}
	return options
}

func (s sample) read() (*Names, File, error) {
	set := NewSet(s.options())
	if err := set.Read(s.name, strings.NewReader(s.text)); err != nil {
		return nil, File{}, err
	}
	names, files := set.Finish()
	return names, files()[0], nil
}

// describe lists the rows, and then the vertices that are in none.
func describe(names *Names, f File) string {
	var words []string
	inRow := make([]bool, names.Len())
	for i, e := range f.Edges {
		word := names.Name(e.U) + "~" + names.Name(e.V)
		if f.Kind == Stream {
			word = map[updates.Op]string{updates.Insert: "+", updates.Delete: "-", updates.Add: "++", updates.Remove: "--"}[f.Ops[i]] + word
		} else if f.Kind == Timed {
			word += fmt.Sprint("@", f.Times.Rows[i].Whole())
		}
		words = append(words, word)
		inRow[e.U] = true
		inRow[e.V] = true
	}
	for v, seen := range inRow {
		if !seen {
			words = append(words, names.Name(spec.Vertex(v)))
		}
	}
	if f.Cuts != nil {
		words = append(words, fmt.Sprint(f.Cuts))
	}
	return strings.Join(words, " ")
}

func check(t *testing.T, samples []sample) {
	for _, s := range samples {
		names, file, err := s.read()
		if err != nil {
			if !strings.HasPrefix(err.Error(), s.want) || !strings.HasPrefix(s.want, s.name+":") {
				t.Errorf("%.300q: got the error %q, want %q", s.text, err, s.want)
			}
			continue
		}
		if got := describe(names, file); got != s.want {
			t.Errorf("%.300q: got %q, want %q\n%s", s.text, got, s.want, file.Summary)
		}
		if warnings := strings.Join(file.Warnings, "\n"); len(file.Warnings) != min(1, len(s.warning)) || !strings.Contains(warnings, s.warning) {
			t.Errorf("%.300q: got the warnings %q, want %q", s.text, warnings, s.warning)
		}
	}
}

var matrixMarketSamples = []sample{
	{"f", "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 2\n2 1\n3 2\n", "", "1~2 2~3 4", ""},
	{"f", "%matrixmarket MATRIX Coordinate complex hermitian \n\n3 3 2\n2 1 0 -1e3\n3 3 1 0\n", "", "1~2 3", ""},
	{"f", "%%MatrixMarket matrix coordinate real general\n3 3 5\n1 2 .5\n", "", "1~2 3", "f:2: the header counts 5"},
	{"f", "%MatrixMarket matrix coordinate pattern symmetric\n9 1\n4 1\n", "", "1~4 1~9", "no size line"},
	{"f.mtx", "% 3 3 1\n2 1\n", "", "1~2 3", ""},
	{"f.MTX.gz", "% 1 3 3\n2 1 7\n", "", "1~2 3", ""},
	{"f", "4 4 2\n2 1\n3 2\n", "", "1~2 2~3 4", ""},
	{"f.mtx", "3 4 1\n1 2\n", "", "f.mtx:1: the matrix is 3 by 4, but a non-square", ""},
	{"f.mtx", "2 2 1\n0 1\n", "", "f.mtx:2: vertex 0 is outside the declared range 1 to 2", ""},
	{"f.mtx", "2 2 1\n1\n", "", "f.mtx:2: the row has one name", ""},
	{"f", "%%MatrixMarket matrix array real general\n1 1\n5\n", "", "f:1: only coordinate matrices", ""},
}

var metisSamples = []sample{
	{"f", "% note\n4 2\n2\n1 4\n% note\n\n2\n\n", "", "1~2 2~4 3", ""},
	{"f", "3 1 1\n2 9\n1 9\n\n", "", "1~2 3", ""},
	{"f", "3 1 10\n7 2\n7 1\n7\n", "", "1~2 3", ""},
	{"f", "3 1 011 2\n7 7 2 9\n7 7 1 9\n7 7\n", "", "1~2 3", ""},
	{"f", "3 1 100\n5 2\n5 1\n5\n", "", "1~2 3", ""},
	{"f", "3 1 101\n5 2 9\n5 1 9\n5\n", "", "1~2 3", ""},
	{"f", "3 1 110\n5 7 2\n5 7 1\n5 7\n", "", "1~2 3", ""},
	{"f", "3 1 111\n5 7 2 9\n5 7 1 9\n5 7\n", "", "1~2 3", ""},
	{"f.graph", "3 3\n2 3\n1 3\n1 2\n", "", "1~2 1~3 2~3", ""},
	{"f.graph", "2 5\n2\n1\n", "", "1~2", "the header counts 5 edges"},
	{"f", "4 3\n2\n1 3\n", "", "f:3: the file is cut short: it has lines for 2 of its 4", ""},
	{"f.graph", "2 1\n2\n1\n1\n", "", "f.graph:4: there are more lines", ""},
	{"f.graph", "2 1\n3\n1\n", "", "f.graph:2: vertex 3 is outside", ""},
	{"f.graph", "2 1 1\n2\n1 1\n", "", "f.graph:2: a size or weight", ""},
	{"f.graph", "2 1 2\n2\n1\n", "", "f.graph:1: expected the header", ""},
}

var dimacsSamples = []sample{
	{"f", "c note\np edge 3 1\nn 1 5\ne 1 2\n", "", "1~2 3", ""},
	{"f.gr", "p sp 3 2\na 1 2 7\nc note\na 2 1 7\n", "", "1~2 3", ""},
	{"f", "P COL 2 9\ne 2 1\n", "", "1~2", "the header counts 9"},
	{"f", "p edge 2 99999999999999999999\n", "", "1 2", "the header counts"},
	{"f", "p edge 4000000000 0\n", "", "f:1: there are more vertices than the limit of 5000", ""},
	{"f", "p edge 2 1\ne 1 3\n", "", "f:2: vertex 3 is outside the declared range 1 to 2", ""},
	{"f", "p edge 2 1\ne 1\n", "", "f:2: the row has one name", ""},
	{"f", "p edge 2 0\np edge 2 0\n", "", "f:2: this is a second problem line", ""},
	{"f.col", "e 1 2\n", "", "f.col:1: expected the problem line", ""},
	{"f", "p cnf 2 1\n1 -2 0\n", "", `f:1: "p cnf" is not supported`, ""},
}

var paceSamples = []sample{
	{"f", "c note\np td 3 1\n1 2\n", "", "1~2 3", ""},
	{"f", "p ocr 2 2 1\n1 4\n", "", "1~4 2 3", ""},
	{"f.gr", "p tw 2 1\n1 x\n", "", `f.gr:2: "x" is not a vertex number`, ""},
}

var adjacencySamples = []sample{
	{"f", "AdjacencyGraph\n3\n2\n0\n1\n2\n1\n0\n", "", "0~1 2", ""},
	{"f", "WeightedAdjacencyGraph 3 1 0 0 1 2 0.5", "", "1~2 0", ""},
	{"f", "AdjacencyGraph\n3\n2\n0\n1\n", "", "f:5: the file is cut short: an offset", ""},
	{"f", "AdjacencyGraph 2 999999999999 0 1 1", "", "f:1: the file is cut short: the target", ""},
	{"f", "AdjacencyGraph 3 2 0 2 1 1 0", "", "f:1: the offset of vertex 2", ""},
	{"f", "AdjacencyGraph 2 1 0 1 1 1", "", `f:1: "1" is one number more`, ""},
}

var edgeArraySamples = []sample{
	{"f", "EdgeArray\n0 1\n1\n5\n", "", "0~1 1~5", ""},
	{"f", "WeightedEdgeArray\n0 1 2.5\n", "", "0~1", ""},
	{"f", "EdgeArray\n0 1\n2\n", "", "f:3: the file is cut short", ""},
}

var sequenceSamples = []sample{
	{"f", "# 3 2\n1 0 1\n0 1 0\n", "", "+0~1 -0~1 2", ""},
	{"f", "# 2 7\n1 0 1\n", "", "+0~1", "f:1: the header counts 7"},
	{"f.seq", "1 4 5\n", "", "+4~5", "no header"},
	{"f", "# 2 1\n1 1 2\n", "", "f:2: vertex 2 is outside the declared range 0 to 1", ""},
	{"f.seq", "# 2 1\n2 0 1\n", "", "f.seq:2: expected", ""},
}

var updateSamples = []sample{
	{"f", "# note\n+ a b\n---\n\n- b a # gone\n---\n---\n+ c c\n", "", "+a~b -a~b +c~c [1 2 2]", ""},
	{"f", "+\tAnn Lee\tBo\n-,Bo,\"Ann Lee\"\n+\tx y\n---,,\n", "", "+Ann Lee~Bo -Ann Lee~Bo +x~y [3]", ""},
	{"f", "++ a\n+ \",x\" b\n--\tAnn Lee\n++,#\n+ , a , b\n", "", "++a~a +,x~b --Ann Lee~Ann Lee ++#~# +a~b", ""},
	{"f", "+ a b\n--\n", "", "f:2: the row has no name", ""},
	{"f", "+ a b\n-- a b\n", "", `f:2: "b" follows the name`, ""},
	{"f", "+ 1 2\n- 1.0 2\n", "", "+1~2 -2~1.0", `f:2: "1.0" and "1"`},
	{"f", "+ 1 2\n- 1.0 2\n", "numbers=value", "+1~2 -1~2", ""},
	{"f", "op,u,v\n+,a,b\n", "", "+a~b", ""},
	{"f", "+ a b 0.5\n", "", "+a~b", "dropped as a weight"},
	{"f", "+ a\n", "", "f:1: the row has one name", ""},
	{"f", "* a b\n+ a b\n", "", `f:1: expected "+ u v"`, ""},
	{"f", "+ Ann Lee Bo\n", "", `f:1: "Bo" follows the two names`, ""},
}

var konectSamples = []sample{
	{"f", "% sym signed\n% 2 4 4\n1 2 -1\n2 3 +1\n", "", "1~2 2~3 4", ""},
	{"f", "% asym positive\n1 2 5\t100\n", "timed", "1~2@100", ""},
	{"f", "% sym dynamic\n1 2 -1 20\n2 1 +1 10\n2 3 1 10\n", "", "+1~2 +2~3 -1~2", ""},
	{"f", "% bip unweighted\n% 2 1 3\n1 1\n1 2\n", "", "L1~R1 L1~R2 R3", ""},
	{"f", "% asym unweighted\n% 1 1 1\n1 2\n", "", "1~2", "but the ids reach 1 and 2"},
	{"f", "% sym dynamic\n1 2 3 4\n", "", "f:2: the third column of a dynamic network", ""},
	{"f", "% sym unweighted\n1 2\n3\n", "", "f:3: the row has one name", ""},
}

var unsupportedSamples = []sample{
	{"f", "<?xml version=\"1.0\"?>\n<gexf>\n", "", "f:1: the XML or HTML format is not supported", ""},
	{"f", "Creator \"x\"\ngraph\n[\n node [ id 1 ]\n]\n", "", "f:1: the GML format", ""},
	{"f", "# note\ndigraph G {\n", "", "f:2: the DOT format", ""},
	{"f", "*Vertices 3\n", "", "f:1: the Pajek format", ""},
	{"f", "{\n \"nodes\": []}\n", "", "f:1: the JSON format", ""},
}

func TestMatrixMarket(t *testing.T)   { check(t, matrixMarketSamples) }
func TestMETIS(t *testing.T)          { check(t, metisSamples) }
func TestDIMACS(t *testing.T)         { check(t, dimacsSamples) }
func TestPACE(t *testing.T)           { check(t, paceSamples) }
func TestAdjacencyGraph(t *testing.T) { check(t, adjacencySamples) }
func TestEdgeArray(t *testing.T)      { check(t, edgeArraySamples) }
func TestSequence(t *testing.T)       { check(t, sequenceSamples) }
func TestUpdates(t *testing.T)        { check(t, updateSamples) }
func TestKONECT(t *testing.T)         { check(t, konectSamples) }
func TestUnsupported(t *testing.T)    { check(t, unsupportedSamples) }

// Recognition sees only a file's head, so each format is also tried at a length
// beyond it, with no name to help.
func TestLongFilesAreRecognised(t *testing.T) {
	const n = 3000
	for title, f := range map[string]struct{ header, row string }{
		"Matrix Market": {"3000 3000 3000\n", "%[1]d %[2]d\n"},
		"METIS":         {"3000 3000 0\n", "%[2]d %[3]d\n"},
		"edge list":     {"", "%[1]d %[2]d %[3]d\n"},
	} {
		text := f.header
		for v := 1; v <= n; v++ {
			text += fmt.Sprintf(f.row, v, v%n+1, (v+n-2)%n+1)
		}
		set := NewSet(Defaults())
		if err := set.Read("f", strings.NewReader(text)); err != nil {
			t.Fatal(err)
		}
		names, files := set.Finish()
		if file := files()[0]; names.Len() != n || len(file.Edges) != n || !strings.HasPrefix(file.Summary, "f: "+title) {
			t.Errorf("a cycle in %s gave %d vertices and %s", title, names.Len(), file.Summary)
		}
	}
}
