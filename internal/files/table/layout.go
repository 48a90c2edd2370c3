// Package table reads a delimited table, a matrix or an adjacency list by a [Layout]. It
// guesses nothing and warns of nothing: package guess makes the Layout, and judges the
// [Census] that a [Reader] takes of the rows.
package table

import (
	"bytes"
	"fmt"
	"strings"
	"time"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Layout is all that a Reader knows of a file.
type Layout struct {
	Dialect
	Skip   int      // the lines before the rows
	Header [][]byte // lined up with the rows' fields
	Columns

	Width, CellCount int  // of the first row: its fields, and those with the empty ones at its end
	Widest           int  // the columns that a flag may name
	Numbered         bool // the first row's ends are numbers
	SloppyTabs       bool // spaces and further tabs part two such ends too

	Dates DateOrder
	Unit  time.Duration // by which times that are numbers become seconds, or 0 to take them as they are

	Watched      []int // the columns whose few values the Census keeps
	ListsInCells bool  // of an adjacency list: the second cell holds all the neighbours
	Square
}

// A Dialect says how lines become cells.
type Dialect struct {
	Separator byte
	Wrapped   bool // each row is in brackets, as Python prints a tuple
	Notation  textfile.Notation

	Comments    string   // the characters that begin one, or "none", or "" for the usual ones
	MarkedNames []string // vertices that begin as a comment does
}

// Columns are indexes into a row, or -1 for what is not read.
type Columns struct {
	Source, Target, Time int

	Clock    int // the time of day, where Time holds only a date
	Action   int
	Families [2]int // within which the ends are named
}

// FirstTwo reads the ends from the first two columns, and nothing else.
var FirstTwo = Columns{Source: 0, Target: 1, Time: -1, Clock: -1, Action: -1, Families: [2]int{-1, -1}}

// A Square says how a matrix is laid out.
type Square struct {
	Size                    int // 0 for a triangle that neither labels nor a count measure
	ColumnLabels, RowLabels bool
	Corner                  bool // the row of labels has a cell above the column of them
	LabelLine               int  // of labels that follow a comment's mark, or 0
	OtherLabels             OtherLabels
	Triangle                bool // it is the lower one
	Diagonal                bool // of a triangle: its rows end in that

	PHYLIP    bool // a count comes first, and a row may go on over lines
	NameWidth int  // of PHYLIP: the columns that a label fills, or 0 if it ends at the first value
	Distances bool // of PHYLIP: a negative value stands for none
}

// OtherLabels says what the rows' labels are, if they are not those of the columns.
type OtherLabels int

const (
	Refused OtherLabels = iota
	AsNames
	AsRowNumbers
)

// FirstLabel returns the first cell of the row of labels, without the mark of a comment.
func (sq Square) FirstLabel(cell []byte) []byte {
	if sq.LabelLine == 0 || sq.Corner {
		return cell
	}
	return textfile.Trim(bytes.TrimLeft(cell, "#%"))
}

// Values returns how many a row has.
func (sq Square) Values(row int) int {
	switch {
	case !sq.Triangle:
		return sq.Size
	case sq.Diagonal:
		return row + 1
	default:
		return row
	}
}

// Records returns a reader of the dialect's records.
func (d Dialect) Records(lines *textfile.Scanner, limit int) textfile.Records {
	return textfile.Records{Splitter: textfile.Splitter{Separator: d.Separator, Tuples: true}, More: lines, Limit: limit}
}

// Unwrap takes the brackets off a row.
func (d Dialect) Unwrap(line []byte) []byte {
	if !d.Wrapped {
		return line
	}
	line = bytes.TrimSuffix(textfile.Trim(line), []byte(","))
	line = bytes.TrimPrefix(line, []byte("("))
	return bytes.TrimSuffix(line, []byte(")"))
}

// SeparatorNames has the plural of each separator.
var SeparatorNames = map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars", textfile.Spaces: "spaces"}

// IsTaken reports whether the column has a meaning.
func (c Columns) IsTaken(column int) bool {
	switch column {
	case c.Source, c.Target, c.Time, c.Clock, c.Action, c.Families[0], c.Families[1]:
		return true
	}
	return false
}

// Describe names the columns for the summary.
func (c Columns) Describe(header [][]byte, width int) string {
	label := func(index int) string {
		name := textfile.Field(header, index)
		if len(name) > 0 {
			return fmt.Sprintf("%d (%s)", index+1, textfile.Printable(fmt.Sprintf("%.30s", name)))
		}
		return fmt.Sprint(index + 1)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "columns %s and %s", label(c.Source), label(c.Target))
	if width > 2 {
		fmt.Fprintf(&text, " of %d", width)
	}
	if c.Time >= 0 {
		text.WriteString(", time in " + label(c.Time))
	}
	if c.Clock >= 0 {
		text.WriteString(" and " + label(c.Clock))
	}
	if c.Action >= 0 {
		text.WriteString(", add or delete in " + label(c.Action))
	}
	return text.String()
}
