// Package table reads a delimited table, as a spreadsheet, pandas or R exports it. It
// decides the layout from the head of the file, in three steps:
//
//   - dialect.go parses the head with each separator, and keeps the best;
//   - header.go finds the header, by the first of headerRules that applies;
//   - ends.go finds the two columns that hold an edge's ends, by the first of endRules.
//
// A reading is silent only if the header, the values and the widths all agree with it;
// doubts.go says what else it might be. square.go and lists.go do the same job for
// matrices and adjacency lists.
package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Options are the flags that say how to read a table. Zero values leave it open.
type Options struct {
	Separators string   // the candidates
	Comments   string   // the characters that begin one, or "none"
	Header     string   // "yes" or "no"
	Columns    []string // source, target and perhaps time: numbers from 1, or header names
	Actions    string   // the column of "add" and "delete", or "none"
	Missing    []string // the cells that name no vertex
	Numbers    string   // "text" or "value": whether 2 and 2.0 are two names or one
	Where      []Condition
	Timed      bool // read the times
}

// A Reader yields the rows of a table.
type Reader struct {
	*textfile.Scanner
	Columns
	Times    Times
	Filter   Filter
	Notation textfile.Notation

	options      Options
	head         textfile.Head
	records      textfile.Records
	wrapped      bool // each row is in brackets, as Python prints a tuple
	listsInCells bool // of an adjacency list: the second cell holds all the neighbours
	labelLine    int  // of a matrix: a line of labels that looks like a comment, or 0

	header     [][]byte // lined up with the rows' fields
	headerLine int      // the last line before the rows, or 0
	body       grid
	width      int // of the first row
	first      int // the first column after any row numbers
	certainty  certainty
	numbered   bool // the first row's ends are numbers
	seen       census
}

// A Row is valid until the next line is scanned.
type Row struct {
	Ends     [2][]byte // nil where a cell names no vertex
	Families [2][]byte // within which the ends are named, if the table has any
	IsEdge   bool      // or else the row only names vertices
	Deletes  bool
}

// Open works out the layout, and passes the header.
func Open(s *textfile.Scanner, head textfile.Head, options Options) (*Reader, error) {
	t := sniff(s, head, options)
	t.findHeader()
	if err := t.findColumns(); err != nil {
		return nil, err
	}
	if err := t.findFilter(); err != nil {
		return nil, err
	}
	if len(t.body) > 0 || t.headerLine > 0 {
		t.noteDialect()
		t.Note("%s", t.Describe(t.header, t.width))
	}
	t.SkipHeader(head, t.headerLine)
	return t, nil
}

func (t *Reader) isAboutSquare() bool {
	return t.width > 2 && (t.hasRows(t.width) || t.hasRows(t.width-1)) && t.body.holdsValuesFrom(1)
}

func (t *Reader) findFilter() (err error) {
	t.Filter, err = NewFilter(t.Scanner, t.options.Where, t.header, t.widest())
	t.Filter.Notation = t.Notation
	if err != nil && len(t.body) > 0 && (t.couldBeMatrix() || t.isAboutSquare()) {
		return t.ErrorAt(t.firstLine(), "--where names a column that the table lacks; "+
			"if the file is a matrix, use --format matrix, and call its cells value")
	}
	return err
}

// PlainSeparator returns the separator if a row of just two numbers needs nothing
// but [Reader.CountPlain], or else 0.
func (t *Reader) PlainSeparator() byte {
	flagsJudgeRows := len(t.options.Where) > 0 || len(t.options.Missing) > 0 || t.options.Comments != ""
	if t.Columns != FirstTwo || flagsJudgeRows {
		return 0
	}
	return t.records.Separator
}

// CountPlain records that the current line is such a row.
func (t *Reader) CountPlain() { t.seen.add(t.Number(), 2, true) }

// Row reads the record that begins on the current line. If the row is an edge with a
// time, that is added to Times.
func (t *Reader) Row() (row Row, err error) {
	fields, err := t.fields()
	if err != nil || len(fields) == 0 {
		return row, err
	}
	for i, c := range [...]int{t.Source, t.Target} {
		row.Ends[i], err = t.name(fields, c)
		if err != nil {
			return row, err
		}
		row.Families[i] = textfile.Field(fields, t.families[i])
	}
	t.count(fields, row.Ends)
	row.IsEdge = t.Filter.Passes(fields) && row.Ends[0] != nil && row.Ends[1] != nil
	if !row.IsEdge {
		return row, nil
	}
	if t.action >= 0 {
		row.Deletes = t.deletes(textfile.Field(fields, t.action))
	}
	if t.Time >= 0 {
		err = t.Times.Add(t.Scanner, t.Notation.WithPoint(t.timeText(fields)), t.Time)
	}
	return row, err
}

// fields returns the current record's fields, or none if it is no row.
func (t *Reader) fields() ([][]byte, error) {
	if t.isComment(t.Line()) && !t.isRowAfterAll() {
		return nil, nil
	}
	opened := t.Number()
	fields, err := t.records.Fields(t.unwrap(t.Line()))
	if err := t.checkQuotes(opened, err); err != nil {
		return nil, err
	}
	if t.tabsMayBeSloppy() && !startsWithCounts(fields) && opened == t.Number() {
		spaced := textfile.Split(t.Line(), textfile.Spaces)
		if startsWithCounts(spaced) {
			return spaced, nil
		}
	}
	if t.repeatsHeader(fields) {
		t.Note("repeated header skipped")
		return nil, nil
	}
	return fields, nil
}

// checkQuotes follows reading the record that opened on that line.
func (t *Reader) checkQuotes(opened int, err error) error {
	if err != nil {
		return t.ErrorAt(opened, "%v", err)
	}
	if t.records.Stray {
		t.WarnAt(opened, "a quote opens here and closes in the middle of a cell, so all up to line %d is read as one row; "+
			"put a cell that holds a quote in quotes, and double its own", t.Number())
	}
	return nil
}

// tabsMayBeSloppy reports whether the ends are numbers, between which spaces and
// further tabs can only be separators.
func (t *Reader) tabsMayBeSloppy() bool {
	areFirstTwo := max(t.Source, t.Target) == 1
	return t.records.Separator == '\t' && t.numbered && areFirstTwo && len(t.options.Separators) != 1
}

func startsWithCounts(fields [][]byte) bool {
	return textfile.IsDigits(textfile.Field(fields, 0)) && textfile.IsDigits(textfile.Field(fields, 1))
}

func (t *Reader) repeatsHeader(fields [][]byte) bool {
	unnamed := len(t.header) - len(fields)
	linesUp := len(fields) > 1 && (unnamed == 0 || unnamed == t.first)
	return linesUp && slices.EqualFunc(fields, t.header[unnamed:], bytes.Equal)
}

// widest returns the most columns that the head shows, or any number if it has no row.
func (t *Reader) widest() int {
	if len(t.body) == 0 {
		return textfile.MaxFields
	}
	widest := len(t.header)
	for _, row := range t.body {
		widest = max(widest, row.cells)
	}
	return widest
}

// index resolves a column's number or name, or returns -1.
func index(header [][]byte, column string) int {
	number, isNumber := textfile.Count([]byte(column))
	if isNumber && number > 0 {
		return number - 1
	}
	column = strings.TrimPrefix(strings.TrimSpace(column), "#")
	return slices.IndexFunc(header, func(field []byte) bool {
		field = bytes.TrimPrefix(field, []byte("#"))
		return textfile.IsWord(field, column) || textfile.IsWord(bytes.ReplaceAll(field, []byte("\n"), []byte(" ")), column)
	})
}
