package table

import (
	"bytes"
	"iter"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Reader yields the rows of a table.
type Reader struct {
	*textfile.Scanner
	Layout
	Times  Times
	Filter Filter
	Seen   Census

	options Options
	records textfile.Records
}

// A Row is valid until the next line is scanned.
type Row struct {
	Ends     [2][]byte // nil where a cell names no vertex
	Families [2][]byte // within which the ends are named, if the table has any
	IsEdge   bool      // or else the row only names vertices
	Deletes  bool
}

// NewReader returns a reader whose scanner has passed the lines before the rows.
func NewReader(s *textfile.Scanner, layout Layout, options Options) *Reader {
	s.SkipTo(layout.Skip)
	t := &Reader{Scanner: s, Layout: layout, options: options, records: layout.Records(s, s.SpanLimit())}
	t.Times = Times{Order: layout.Dates, Unit: layout.Unit}
	for _, column := range layout.Watched {
		t.Seen.Few = append(t.Seen.Few, FewValues{Column: column})
	}
	return t
}

// PlainSeparator returns the separator if a row of just two numbers needs nothing
// but [Reader.CountPlain], or else 0.
func (t *Reader) PlainSeparator() byte {
	flagsJudgeRows := len(t.options.Where) > 0 || len(t.options.Missing) > 0 || t.Comments != ""
	if t.Columns != FirstTwo || flagsJudgeRows {
		return 0
	}
	return t.Separator
}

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
		row.Families[i] = textfile.Field(fields, t.Families[i])
	}
	t.count(fields, row.Ends)
	row.IsEdge = t.Filter.Passes(fields) && row.Ends[0] != nil && row.Ends[1] != nil
	if t.Filter.undecided != nil {
		return row, t.Errorf("%s", t.options.dateProblem(t.Filter.undecided, t.Dates))
	}
	if !row.IsEdge {
		if t.Times.Order == EitherOrder {
			t.Times.observe(OrderOf(textfile.Field(fields, t.Time)))
		}
		return row, nil
	}
	t.Seen.addEdge(fields)
	if t.Action >= 0 {
		row.Deletes, err = t.deletes(textfile.Field(fields, t.Action))
	}
	if t.Time >= 0 && err == nil {
		err = t.Times.Add(t.Scanner, t.Notation.WithPoint(t.timeText(fields)), t.Time, &t.options)
	}
	return row, err
}

// fields returns the current record's fields, or none if it is no row.
func (t *Reader) fields() ([][]byte, error) {
	if t.IsComment(t.Line()) && !t.isRowAfterAll() {
		return nil, nil
	}
	opened := t.Number()
	fields, err := t.records.Fields(t.Unwrap(t.Line()))
	if err := t.checkQuotes(opened, err); err != nil {
		return nil, err
	}
	if t.SloppyTabs && !startsWithCounts(fields) && opened == t.Number() {
		spaced := textfile.Split(t.Line(), textfile.Spaces)
		if startsWithCounts(spaced) {
			return spaced, nil
		}
	}
	if t.RepeatsHeader(fields) {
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
		t.Seen.Note(StrayQuote, opened, nil)
	}
	return nil
}

func startsWithCounts(fields [][]byte) bool {
	return textfile.IsDigits(textfile.Field(fields, 0)) && textfile.IsDigits(textfile.Field(fields, 1))
}

// RepeatsHeader reports whether the fields are the header's, as where files were joined.
func (l *Layout) RepeatsHeader(fields [][]byte) bool {
	unnamed := len(l.Header) - len(fields)
	linesUp := len(fields) > 1 && (unnamed == 0 || unnamed == 1 && len(l.Header[0]) == 0)
	return linesUp && slices.EqualFunc(fields, l.Header[unnamed:], bytes.Equal)
}

// Cells reads the record that begins on the current line, however wide, and yields its
// cells by column. A comment or an empty row has none.
func (t *Reader) Cells() (iter.Seq2[int, []byte], error) {
	line := t.Line()
	opened := t.Number()
	if t.IsComment(line) && opened != t.LabelLine || textfile.IsEmpty(line) {
		return func(func(int, []byte) bool) {}, nil
	}
	err := t.records.Begin(line)
	return t.yieldCells, t.checkQuotes(opened, err)
}

// ListItem matches one neighbour in a cell that lists several.
var ListItem = regexp.MustCompile(`[^\s,;|'"\[\]{}]+`)

func (t *Reader) yieldCells(yield func(int, []byte) bool) {
	for cell, ok := t.records.Next(); ok; cell, ok = t.records.Next() {
		c := t.records.Cells - 1
		for c == 1 && t.ListsInCells {
			item := ListItem.FindIndex(cell)
			if item == nil || !yield(c, cell[item[0]:item[1]]) {
				return
			}
			cell = cell[item[1]:]
		}
		if !yield(c, cell) {
			return
		}
	}
}

// Clock matches a time of day, and ClockTail what spaces may have parted from one.
var (
	Clock     = regexp.MustCompile(`(?i)^\d\d?:\d\d|^\d\d? ?[ap]m$`)
	ClockTail = regexp.MustCompile(`(?i)^([+-]\d\d:?\d\d|UTC|GMT|Z|[AP]\.?M\.?)$`)
)

// timeText joins a date to its time of day.
func (t *Reader) timeText(fields [][]byte) []byte {
	date := textfile.Field(fields, t.Time)
	timeOfDay := textfile.Field(fields, t.Clock)
	if len(timeOfDay) == 0 || t.Separator == textfile.Spaces && !Clock.Match(timeOfDay) {
		return date
	}
	end := t.Clock + 1
	for ClockTail.Match(textfile.Field(fields, end)) && end != t.Source && end != t.Target {
		end++
	}
	return bytes.Join(append([][]byte{date}, fields[t.Clock:end]...), []byte(" "))
}
