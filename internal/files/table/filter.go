package table

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Filter applies the conditions to a file's rows.
type Filter struct {
	notation     textfile.Notation
	dates        DateOrder
	scanner      *textfile.Scanner
	tests        []test
	rows, passed int
	undecided    []byte // a date that cannot be read in that order
}

type test struct {
	Condition
	at              int
	unfit, unfitAt  int // how many cells were not of its kind, and the line of the first
	firstUnfitQuote string
}

// NewFilter resolves the conditions' columns by the layout.
func NewFilter(s *textfile.Scanner, where []Condition, layout Layout) (Filter, error) {
	f := Filter{scanner: s, notation: layout.Notation, dates: layout.Dates}
	header := layout.Header
	for _, c := range where {
		column := c.ColumnIn(header)
		c.absolute = column != c.column
		c.column = column
		at := Index(header, column)
		switch {
		case at < 0 && header == nil:
			return f, s.ErrorAt(1, "--where names %q, but no header is known; give the column's number, from 1", column)
		case at < 0 || at >= layout.Widest:
			return f, s.ErrorAt(1, "--where names %q, but there is no such column; the header is %.200q",
				column, bytes.Join(header, []byte(" ")))
		case c.absolute && c.kind != "number":
			return f, s.ErrorAt(1, "--where compares abs(%s) with %q, which is not a number", column, c.value)
		}
		f.tests = append(f.tests, test{Condition: c, at: at})
	}
	return f, nil
}

// Tests reports whether some condition is on that column.
func (f *Filter) Tests(column int) bool {
	return slices.ContainsFunc(f.tests, func(t test) bool { return t.at == column })
}

// Passes reports whether all the conditions hold of the scanner's current row.
func (f *Filter) Passes(fields [][]byte) bool {
	passes := true
	for i := range f.tests {
		t := &f.tests[i]
		cell := textfile.Field(fields, t.at)
		order, fits := t.compare(cell, f.notation, f.dates)
		if !fits && t.kind == "date" && IsDate(cell) {
			f.undecided = cell
		}
		if !fits {
			t.countUnfit(cell, f.scanner.Number())
		}
		passes = passes && fits && t.admits(order)
	}
	f.rows++
	if passes {
		f.passed++
	}
	return passes
}

func (t *test) countUnfit(cell []byte, line int) {
	if t.unfit == 0 {
		t.unfitAt = line
		t.firstUnfitQuote = textfile.Quote(cell)
	}
	t.unfit++
}

// Report says how many rows passed, how many could not be tested, and if none ever could pass.
func (f *Filter) Report() {
	s := f.scanner
	if len(f.tests) > 0 {
		s.Note("--where holds for %d of %s", f.passed, english.Count(f.rows, "row"))
	}
	for i, t := range f.tests {
		if t.unfit > 0 {
			warning := s.ErrorAt(t.unfitAt, "column %s has %s with no %s, which --where counts as failing; the first is %s",
				t.column, english.Count(t.unfit, "cell"), t.kind, t.firstUnfitQuote)
			s.Warnings = append(s.Warnings, warning.Error())
		}
		if t.needsNegativeAbs() && f.passed == 0 {
			s.WarnAt(1, "no row can meet --where, since abs(%s) is never negative", t.column)
		}
		for _, other := range f.tests[:i] {
			if t.at == other.at && t.excludes(&other.Condition) {
				s.WarnAt(1, "every --where must hold, and no row can meet both of those on %s, so there is no edge%s",
					t.column, t.adviceBeside(other))
			}
		}
	}
}

// needsNegativeAbs reports whether the test is such as abs(x) < 0, or abs(x) = -1.
func (t test) needsNegativeAbs() bool {
	admitsPositive := t.number > 0 || t.admits(1)
	admitsZero := t.number == 0 && t.admits(0)
	return t.absolute && !admitsPositive && !admitsZero
}

// adviceBeside names the one condition that means either of two, if there is one.
func (t test) adviceBeside(other test) string {
	if t.kind != "number" || t.number*other.number >= 0 {
		return ""
	}
	upper := t
	if other.number > 0 {
		upper = other
	}
	return fmt.Sprintf("; for either sign, replace the two with 'abs(%s) %s %v'", t.column, upper.op, math.Abs(upper.number))
}
