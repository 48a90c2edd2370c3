package graphfile

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"iter"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/guess"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// A Use says what a list of vertices is for.
type Use uint8

const (
	AsOrder      Use = iota // every name must be a vertex
	AsSet                   // so too, or else the lines are a 0 or 1 for each vertex
	AsPreference            // any other name becomes a vertex
)

// A List is a file of vertices, a name to a line, such as `lfmis run` prints.
type List struct {
	*textfile.Scanner
	Vertices []spec.Vertex // each once, in file order; valid after [Set.Finish]
	Summary  string        // empty if there is nothing to say

	use     Use
	options *Options
	names   *nameTable
	listed  map[spec.Vertex]bool
	added   int
	repeat  error  // the first, if any
	marks   []byte // the lines, for as long as each is a 0 or a 1
	isMarks bool
}

var listHeader = regexp.MustCompile(`^((vertex|vertices|nodes?|members?|sample|doc)(id|name)?|ids?|iid|names?|label|order|set|mis)$`)

// ReadList reads a list of vertices. It must follow the graph's files, and precede [Set.Finish].
func (s *Set) ReadList(name string, source io.Reader, use Use) (*List, error) {
	scanner, err := s.options.scanner(name, source)
	if err != nil {
		return nil, err
	}
	s.families.settle(&s.names)
	l := &List{
		Scanner: scanner,
		use:     use,
		options: &s.options,
		names:   &s.names,
		listed:  map[spec.Vertex]bool{},
		isMarks: use == AsSet,
	}
	vertices := s.names.total()
	stranger := l.readEntries(vertices)
	failsAsNames := stranger != nil || l.repeat != nil
	couldMarkAll := len(l.marks) == vertices || len(l.marks) > 2 && stranger != nil
	l.isMarks = l.isMarks && failsAsNames && couldMarkAll
	if l.isMarks {
		stranger = l.checkMarks(vertices)
	}
	if use == AsPreference {
		l.Summary = fmt.Sprintf("%s: %s first; %d with no edge added", name, english.Count(len(l.Vertices), "vertex"), l.added)
		if l.added == len(l.Vertices) && l.added > 0 && vertices > 0 {
			l.WarnAt(1, "none of the names is in the graph's files")
		}
	}
	s.lists = append(s.lists, l)
	return l, cmp.Or(l.Err(), stranger)
}

// readEntries returns the error for the first name that is no vertex. It reads past that
// only while the lines could be marks.
func (l *List) readEntries(vertices int) (stranger error) {
	h := l.Peek()
	headerLine := l.headerLine(h)
	alone := h.Complete && len(h.Rows()) == 1
	for l.Scan() && (stranger == nil || l.isMarks) {
		if l.Number() <= headerLine {
			continue
		}
		for entry := range l.entries(l.Line(), alone) {
			l.isMarks = l.isMarks && textfile.IsWord(entry, "0", "1")
			if l.isMarks {
				l.marks = append(l.marks, entry[0])
			}
			if stranger == nil {
				stranger = l.add(l.options.Spelling(entry), vertices)
			}
		}
	}
	return stranger
}

func (l *List) holds(name []byte) bool {
	return len(name) > 0 && l.names.holds(l.options.Spelling(name))
}

func (l *List) add(name []byte, vertices int) error {
	if !l.holds(name) {
		if err := l.admit(name, vertices); err != nil {
			return err
		}
	}
	v := l.names.vertex(name)
	if !l.listed[v] {
		l.listed[v] = true
		l.Vertices = append(l.Vertices, v)
		return nil
	}
	if l.repeat != nil {
		return nil
	}
	l.repeat = l.Errorf("%s is listed twice", textfile.Quote(name))
	if l.isMarks {
		l.WarnAt(l.Number(), "%s is listed twice; a set given as a 0 or 1 on each line needs a line for each vertex",
			textfile.Quote(name))
	} else {
		l.WarnAt(l.Number(), "%s is listed twice", textfile.Quote(name))
	}
	return nil
}

// admit decides about a name that is no vertex yet.
func (l *List) admit(name []byte, vertices int) error {
	if l.use != AsPreference {
		return l.Errorf("%s is not a vertex of the graph; a line must hold one name", textfile.Quote(name))
	}
	l.added++
	if err := l.options.CheckVertices(moreVertices, vertices+l.added); err != nil {
		return l.Errorf("%v", err)
	}
	_, holdsVertex := l.census(guess.Cut(name))
	if holdsVertex || l.holds(table.Respelt(name)) {
		l.WarnAt(l.Number(), "%s becomes a new vertex, though it seems to mean one that is there; "+
			"a line must hold one name, spelt as in the graph", textfile.Quote(name))
	}
	return nil
}

// checkMarks accepts a solver's 0 or 1 for each vertex, where the names give those an order.
func (l *List) checkMarks(vertices int) error {
	if len(l.marks) != vertices {
		return l.Errorf("the set is a 0 or 1 on each line, but has %d lines for %s",
			len(l.marks), english.Count(vertices, "vertex"))
	}
	l.names.spell(vertices)
	for v := range l.names.Len() {
		if !textfile.IsDigits(l.names.at(v)) {
			return l.Errorf("the set is a 0 or 1 on each line, which needs numbered vertices, unlike %s; list the members' names",
				textfile.Quote(l.names.at(v)))
		}
	}
	l.Warnings = nil
	l.Summary = l.Name + ": a 0 or 1 for each vertex, in ascending order"
	return nil
}

func (l *List) finish(renumbered []spec.Vertex) {
	for i, v := range l.Vertices {
		l.Vertices[i] = renumbered[v]
	}
	if l.isMarks {
		l.Vertices = nil
		for v, mark := range l.marks {
			if mark == '1' {
				l.Vertices = append(l.Vertices, spec.Vertex(v))
			}
		}
	}
	l.listed = nil
	l.marks = nil
}

// headerLine returns the line of a header such as "name" that no vertex precedes, or 0.
func (l *List) headerLine(h textfile.Head) int {
	rows := h.Rows()
	for _, row := range rows[:min(len(rows), guess.MaxTitleRows)] {
		for entry := range l.entries(row.Text, false) {
			if l.holds(entry) {
				return 0
			}
			if listHeader.Match(guess.PlainName(entry)) {
				return row.Number
			}
		}
	}
	return 0
}

// entries takes the line as it stands if that is a vertex, whatever it holds, or as the
// output escapes one. Otherwise it drops comments, quotes and a spreadsheet's empty cells,
// and splits a line that is alone in its file.
func (l *List) entries(line []byte, alone bool) iter.Seq[[]byte] {
	only := func(name []byte) iter.Seq[[]byte] { return slices.Values([][]byte{name}) }
	line = textfile.Trim(line)
	unescaped, isEscaped := textfile.FromPrintable(string(line))
	switch {
	case isEscaped && l.holds([]byte(unescaped)):
		return only([]byte(unescaped))
	case l.holds(line):
		return only(line)
	case l.options.FamilyIDs && l.holds(bytes.Join(bytes.Fields(line), []byte(" "))): // PLINK parts the two with a tab
		return only(bytes.Join(bytes.Fields(line), []byte(" ")))
	case textfile.IsComment(line):
		line = nil
	}
	fields := guess.Cut(line)
	count, known := l.census(fields)
	listsSeveral := alone && (l.use != AsPreference || known)
	if count <= 1 || listsSeveral {
		return fields
	}
	return only(textfile.Trim(bytes.TrimRight(line, ",;")))
}

// census counts the fields, and reports whether any is a vertex.
func (l *List) census(fields iter.Seq[[]byte]) (count int, known bool) {
	for field := range fields {
		count++
		known = known || l.holds(field)
	}
	return count, known
}

// Order returns the list as an order, if it holds every vertex once.
func (l *List) Order(names *Names) (spec.Order, error) {
	if l.repeat != nil {
		return spec.Order{}, l.repeat
	}
	if len(l.Vertices) < names.Len() {
		listed := make([]bool, names.Len())
		for _, v := range l.Vertices {
			listed[v] = true
		}
		missing := names.Name(spec.Vertex(slices.Index(listed, false)))
		return spec.Order{}, l.Errorf("the order ends after %d of the %d vertices; %q is missing",
			len(l.Vertices), names.Len()+names.Spare(), missing)
	}
	return spec.NewOrder(l.Vertices)
}

// Before returns the order that has the list first, and the other vertices as they were.
func (l *List) Before(order spec.Order) spec.Order {
	listed := make([]bool, order.Len())
	all := slices.Grow(slices.Clone(l.Vertices), order.Len())
	for _, v := range l.Vertices {
		listed[v] = true
	}
	for rank := range order.Len() {
		v := order.At(rank)
		if !listed[v] {
			all = append(all, v)
		}
	}
	order, _ = spec.NewOrder(all) // each is there once
	return order
}
