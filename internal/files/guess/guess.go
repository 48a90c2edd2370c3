// Package guess makes a [table.Layout] from the head of a file and the flags. It reads no
// further and reports nothing itself. A table is taken in steps:
//
//   - dialect.go parses the head with each separator, and keeps the best;
//   - header.go finds the header, by the first of headerRules that applies;
//   - actions.go, ends.go and times.go give the columns their meanings.
//
// Once the rows are read, [Guess.Review] holds the layout against them, and gives every
// warning. The package is closed to new rules: where a guess is wrong, it must not be
// silent, and a flag must settle it.
package guess

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Part is one of the choices in a layout.
type Part int

const (
	OfDialect Part = iota
	OfHeader
	OfEnds
	OfActions
	OfTime
	OfDiagonal
	OfCells // what particular cells and lines mean
)

// A Certainty says how a choice is known.
type Certainty int

const (
	Evident   Certainty = iota // the header, the values and the widths agree with it
	Stated                     // by a flag
	Likeliest                  // and there is a Doubt of it
)

// A Doubt is a warning, with the flags that would settle it, or nothing if its line is 0.
// Where no reading is likely enough to go on with, it is an error.
type Doubt struct {
	Part Part
	Line int
	Text string
}

func (d Doubt) Error() string { return fmt.Sprintf("%d: %s", d.Line, d.Text) }

// A Guess is a layout, and how each of its parts is known.
type Guess struct {
	table.Layout
	Doubts []Doubt

	sample *sample
	ends   ends
}

func newGuess(s *sample, doubts ...Doubt) *Guess {
	g := &Guess{Layout: table.Layout{Dialect: s.Dialect, Skip: s.skip, Columns: table.FirstTwo}, sample: s}
	g.add(doubts...)
	return g
}

// Certainty follows from the flags and the doubts alone, so a guess cannot pass for stated,
// and what is merely likeliest cannot be silent.
func (g *Guess) Certainty(part Part) Certainty {
	flags := &g.sample.flags
	isStated := map[Part]bool{
		OfDialect:  len(flags.Separators) == 1,
		OfHeader:   flags.Header == "no",
		OfEnds:     len(flags.Columns) > 0,
		OfActions:  flags.Actions != "",
		OfTime:     len(flags.Chosen()) > 2,
		OfDiagonal: flags.Diagonal != "",
	}
	switch {
	case isStated[part]:
		return Stated
	case slices.ContainsFunc(g.Doubts, func(d Doubt) bool { return d.Part == part }):
		return Likeliest
	}
	return Evident
}

// add keeps the doubts of what no flag has stated.
func (g *Guess) add(doubts ...Doubt) {
	for _, d := range doubts {
		if d.Line > 0 && g.Certainty(d.Part) != Stated {
			g.Doubts = append(g.Doubts, d)
		}
	}
}

// A sample is the head of a file, as far as it is understood.
type sample struct {
	head  textfile.Head
	flags table.Options
	table.Dialect

	skip        int // the lines before the body
	title, body grid
	header      [][]byte
	width       int // of the first row
	first       int // the first column after any row numbers
	labelLine   int // of a matrix: a line of labels that looks like a comment, or 0
}

func (s *sample) doubt(part Part, line int, text string, choices ...string) Doubt {
	return Doubt{part, line, text + s.flags.Advise(choices...)}
}

// columnsFlag returns the flag that names those columns.
func columnsFlag(columns ...int) string {
	var numbers []string
	for _, c := range columns {
		numbers = append(numbers, strconv.Itoa(c+1))
	}
	return "--columns " + strings.Join(numbers, ",")
}

func (s *sample) choseByNumber() bool {
	return len(s.flags.Columns) > 0 && textfile.IsDigits([]byte(s.flags.Columns[0]+s.flags.Columns[1]))
}

func (s *sample) firstLine() int {
	if len(s.body) == 0 {
		return 1
	}
	return s.body[0].line
}

// name returns a column's, as PlainName gives it.
func (s *sample) name(column int) []byte { return PlainName(textfile.Field(s.header, column)) }

// testedBy returns the column that a condition tests, or -1.
func (s *sample) testedBy(c table.Condition) int { return table.Index(s.header, c.ColumnIn(s.header)) }

func (s *sample) hasRows(count int) bool { return s.head.Complete && len(s.body) == count }

func (s *sample) mayHaveRows(count int) bool {
	return s.hasRows(count) || !s.head.Complete && len(s.body) < count
}

// widest returns the most columns that the sample shows, or any number if it has no row.
func (s *sample) widest() int {
	if len(s.body) == 0 {
		return textfile.MaxFields
	}
	widest := len(s.header)
	for _, row := range s.body {
		widest = max(widest, row.cells)
	}
	return widest
}
