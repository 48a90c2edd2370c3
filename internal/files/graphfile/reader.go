package graphfile

import (
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// A reader is what the formats have in common: it turns the rows that they find
// into a [File], within the limits.
type reader struct {
	*textfile.Scanner
	options  Options
	head     head
	format   format
	names    *nameTable
	file     File
	claim    claim
	score    score
	header   string // of a table
	families *families

	filtered bool // --where was applied
	renamed  bool // --names was

	pending   window        // the ends of the latest rows, to be looked up together
	origins   []origin      // of those rows
	found     []spec.Vertex // scratch
	words     [][]byte      // scratch
	rows      int           // of edges, the pending ones included
	loops     int           // among them
	unordered bool          // nothing goes by the order of the rows, so repeats may go at any time
	ids       *span         // the range that the file declares, if it has
	respelt   []spelling
}

// How the errors for passing a limit begin.
const moreVertices, moreEdgeRows = "there are more vertices", "there are more edge rows"

// An origin is where a pending row stood.
type origin struct {
	line   int
	isEdge bool // or else the row only names its ends
}

// A spelling is a name such as 2.0, and where it first appeared.
type spelling struct {
	vertex spec.Vertex
	line   int
}

// addNamed adds a row by the names of its ends.
func (r *reader) addNamed(u, v []byte) error { return r.addRow(u, v, true) }

// addVertex names a vertex, unless the name is nil.
func (r *reader) addVertex(name []byte) error {
	if name == nil {
		return nil
	}
	return r.addRow(name, name, false)
}

// addRow adds a row that is an edge, or else only names its ends.
func (r *reader) addRow(u, v []byte, isEdge bool) error {
	r.pending.add(r.options.Spelling(u))
	r.pending.add(r.options.Spelling(v))
	return r.rowAdded(isEdge)
}

// addKeys adds a row by two plain numbers.
func (r *reader) addKeys(u, v key) error {
	r.pending.keys = append(r.pending.keys, u, v)
	return r.rowAdded(true)
}

// rowAdded follows adding two names to the pending ones.
func (r *reader) rowAdded(isEdge bool) error {
	if isEdge {
		r.rows++
		if err := r.options.CheckEdges(moreEdgeRows, r.rows); err != nil {
			return r.Errorf("%v", err)
		}
	}
	r.origins = append(r.origins, origin{r.Number(), isEdge})
	isFull := len(r.pending.keys) >= lookupWindow
	mayPassLimit := r.names.Len()+len(r.pending.keys) > r.options.MaxVertices // if so, the error must have this line
	if isFull || mayPassLimit {
		return r.flush()
	}
	return nil
}

func (r *reader) flush() error {
	firstNew := spec.Vertex(r.names.Len())
	mayRespell := r.pending.texts.Len() > 0 && r.options.Numbers == ""
	r.found = r.names.intern(r.found[:0], &r.pending)
	for i, row := range r.origins {
		if row.isEdge {
			r.addEdge(r.found[2*i], r.found[2*i+1])
		}
	}
	if mayRespell {
		r.noteSpellings(firstNew)
	}
	r.origins = r.origins[:0]
	return r.checkVertexLimit(r.names.Len())
}

// noteSpellings looks at the vertices just found, from that new one on.
func (r *reader) noteSpellings(next spec.Vertex) {
	for i, v := range r.found {
		if v != next {
			continue
		}
		next++
		if table.Respelt(r.names.at(int(v))) != nil {
			r.respelt = append(r.respelt, spelling{v, r.origins[i/2].line})
		}
	}
}

func (r *reader) addEdge(u, v spec.Vertex) {
	if u == v {
		r.loops++
	}
	isFull := len(r.file.Edges) == cap(r.file.Edges)
	if isFull && r.unordered && r.holdsMostlyRepeats() {
		r.file.Edges = Distinct(r.file.Edges)
	}
	r.appendEdge(u, v)
}

// holdsMostlyRepeats reports whether there are many rows, and over twice as many as pairs of vertices.
func (r *reader) holdsMostlyRepeats() bool {
	const many = 1 << 16
	rows := len(r.file.Edges)
	n := r.names.Len()
	return rows > many && rows/2/(n+1) > n
}

// appendEdge doubles, as append's slower growth would copy a long list five times.
func (r *reader) appendEdge(u, v spec.Vertex) {
	edges := r.file.Edges
	if len(edges) == cap(edges) && len(edges) < r.options.MaxEdges {
		room := min(2*len(edges)+16, r.options.MaxEdges)
		r.file.Edges = append(make([]spec.Edge, 0, room), edges...)
	}
	r.file.Edges = append(r.file.Edges, spec.Edge{U: u, V: v})
}

// renumber replaces each vertex, and turns each edge so that U ≤ V.
func (r *reader) renumber(to []spec.Vertex) {
	for i, e := range r.file.Edges {
		u, v := to[e.U], to[e.V]
		r.file.Edges[i] = spec.Edge{U: min(u, v), V: max(u, v)}
	}
	for i, v := range r.file.Late {
		r.file.Late[i] = to[v]
	}
}

// adopt moves a file that was read into a table of its own over to the shared one.
func (r *reader) adopt(shared *nameTable, vertices []spec.Vertex) {
	r.renumber(vertices)
	r.names = shared
	r.respelt = nil
}

func (r *reader) checkVertexLimit(n int) error {
	return r.Locate(r.options.CheckVertices(moreVertices, n))
}

// declare makes vertices of the n ids from first on. They cost nothing until a row names them.
func (r *reader) declare(first, n int) error {
	r.ids = &span{first, first + n}
	r.names.declare(*r.ids)
	return r.checkVertexLimit(n)
}

// vertex returns the key of a declared id.
func (r *reader) vertex(field []byte) (key, error) {
	id, ok := textfile.Count(field)
	if !ok {
		return 0, r.misfit("%s is not a vertex number", textfile.Quote(field))
	}
	if !r.ids.holds(key(id)) {
		return 0, r.Errorf("vertex %.40s is outside the declared range %d to %d", field, r.ids.first, r.ids.end-1)
	}
	return key(id), nil
}

// addNumbered adds a row whose first two fields are ids: declared ones, if the
// file has declared any range.
func (r *reader) addNumbered(fields [][]byte) error {
	if len(fields) < 2 {
		return r.Errorf(textfile.OneName)
	}
	if r.ids == nil {
		for _, field := range fields[:2] {
			if !textfile.IsDigits(field) {
				return r.misfit("%s is not a vertex number", textfile.Quote(field))
			}
		}
		return r.addNamed(fields[0], fields[1])
	}
	u, err := r.vertex(fields[0])
	if err != nil {
		return err
	}
	return r.addArc(u, fields[1])
}

func (r *reader) addArc(u key, target []byte) error {
	v, err := r.vertex(target)
	if err != nil {
		return err
	}
	return r.addKeys(u, v)
}

// nextWords moves to the next line that is neither blank nor a comment.
func (r *reader) nextWords() ([][]byte, bool) {
	for r.Scan() {
		r.words = textfile.AppendWords(r.words[:0], r.Line())
		if len(r.words) > 0 && !textfile.IsComment(r.Line()) {
			return r.words, true
		}
	}
	return nil, false
}

// newFilter applies --where to rows that have these columns.
func (r *reader) newFilter(notation textfile.Notation, header ...string) (table.Filter, error) {
	layout := table.Layout{Dialect: table.Dialect{Notation: notation}, Widest: len(header), Dates: r.options.Dates}
	for _, name := range header {
		layout.Header = append(layout.Header, []byte(name))
	}
	return r.filterBy(layout)
}

func (r *reader) filterBy(layout table.Layout) (table.Filter, error) {
	r.filtered = true
	return table.NewFilter(r.Scanner, r.options.Where, layout)
}

// noteSkipped says which lines come before the rows, if that one is not 0.
func (r *reader) noteSkipped(line int) {
	first := r.head.FirstRow().Number
	if 0 < first && first < line {
		r.Note("title and header skipped (lines %d to %d)", first, line)
	} else if line > 0 {
		r.Note("header skipped (line %d)", line)
	}
}

// release drops what only reading needs, since a set may hold thousands of files.
func (r *reader) release() {
	r.Scanner = &textfile.Scanner{Report: r.Report}
	r.head = head{}
	r.pending = window{}
	r.origins = nil
	r.found = nil
	r.words = nil
}

// misfit is the error for a line that may mean the format is not what it seemed.
func (r *reader) misfit(format string, args ...any) error {
	if r.options.Format == "" {
		format += " (read as " + r.format.title + "; name another format with --format)"
	}
	return r.Errorf(format, args...)
}
