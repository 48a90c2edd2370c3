package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Columns are indexes into a row, or -1 for what is not read.
type Columns struct {
	Source, Target, Time int

	clock    int // the time of day, where Time holds only a date
	action   int
	families [2]int
}

// FirstTwo reads the ends from the first two columns, and nothing else.
var FirstTwo = Columns{Source: 0, Target: 1, Time: -1, clock: -1, action: -1, families: [2]int{-1, -1}}

// HasFamilies reports whether the ends are named within families.
func (c Columns) HasFamilies() bool { return c.families[0] >= 0 }

// HasActions reports whether a column says to add or to delete.
func (c Columns) HasActions() bool { return c.action >= 0 }

func (c Columns) isTaken(column int) bool {
	switch column {
	case c.Source, c.Target, c.Time, c.action, c.families[0], c.families[1]:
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
	text := fmt.Sprintf("columns %s and %s", label(c.Source), label(c.Target))
	if width > 2 {
		text += fmt.Sprintf(" of %d", width)
	}
	if c.Time >= 0 {
		text += ", time in " + label(c.Time)
	}
	if c.clock >= 0 {
		text += " and " + label(c.clock)
	}
	if c.action >= 0 {
		text += ", add or delete in " + label(c.action)
	}
	return text
}

// chosen returns what --columns gives, with DATE+CLOCK as two.
func (o Options) chosen() []string {
	if len(o.Columns) < 3 {
		return slices.Clone(o.Columns)
	}
	return append(slices.Clone(o.Columns[:2]), strings.SplitN(o.Columns[2], "+", 2)...)
}

func (o Options) choseByNumber() bool {
	return len(o.Columns) > 0 && textfile.IsDigits([]byte(o.Columns[0]+o.Columns[1]))
}

// Choose resolves --columns.
func (o Options) Choose(s *textfile.Scanner, header [][]byte) (Columns, error) {
	c := FirstTwo
	var taken []int
	places := []*int{&c.Source, &c.Target, &c.Time, &c.clock}
	for i, name := range o.chosen() {
		if places[i] == &c.clock && name == "0" {
			break // DATE+0 says that there is no time of day
		}
		at := index(header, name)
		if at < 0 {
			return c, s.ErrorAt(1, "--columns names %q, but no header has such a column; numbers count from 1", name)
		}
		if slices.Contains(taken, at) {
			return c, s.ErrorAt(1, "--columns names column %d twice", at+1)
		}
		taken = append(taken, at)
		*places[i] = at
	}
	return c, nil
}

func (t *Reader) findColumns() error {
	t.Columns = FirstTwo
	if err := t.takeChosenColumns(); err != nil {
		return err
	}
	if err := t.findAction(); err != nil {
		return err
	}
	if len(t.options.Columns) == 0 {
		t.findEnds()
	}
	if t.guessed() && t.startsWithTime() {
		return t.ErrorAt(t.firstLine(), "the first column looks like a time, not a vertex; say which columns to read "+
			"with --columns %d,%d,%d, or --columns %[3]d,%[1]d if it is a vertex", t.Source+2, t.Source+3, t.Source+1)
	}
	if len(t.body) > 0 {
		words := textfile.Words(slices.Concat(t.body[0].at(t.Source), []byte(" "), t.body[0].at(t.Target)))
		t.numbered = textfile.Counts(words) != nil
	}
	t.findFamilies()
	return t.findTime()
}

func (t *Reader) takeChosenColumns() (err error) {
	if len(t.options.Columns) == 0 {
		return nil
	}
	t.Columns, err = t.options.Choose(t.Scanner, t.header)
	if err != nil {
		return err
	}
	last := max(t.Source, t.Target, t.Time, t.clock)
	if last >= t.widest() {
		return t.ErrorAt(t.firstLine(), "--columns names column %d, but the row has only %d", last+1, t.width)
	}
	return nil
}

// Score returns how --where would call a column that scores the pairs, or "" if none does.
// Whole numbers are weaker evidence of that than fractions.
func (t *Reader) Score() (column string, hasFractions bool) {
	best := -1
	mostEvidence := 0
	for c := t.first; c < min(t.width, mostJudgedColumns); c++ {
		evidence := t.evidenceOfScore(c)
		if evidence > 0 && evidence >= mostEvidence {
			best = c
			mostEvidence = evidence
		}
	}
	if best < 0 {
		return "", false
	}
	name := textfile.Field(t.header, best)
	if !plainWord.Match(name) || index(t.header, string(name)) != best {
		name = fmt.Append(nil, best+1)
	}
	return string(name), t.body.any(hasFraction, best)
}

// evidenceOfScore is 0 for a column that cannot be one.
func (t *Reader) evidenceOfScore(c int) int {
	name := PlainName(textfile.Field(t.header, c))
	if t.isTaken(c) || !t.body.any(isNumber, c) {
		return 0
	}
	isTime := timeName.Match(name) || t.body.all(isUnixTime, c)
	isConstant := len(t.body.names(c)) == 1
	if isTime || isConstant {
		return 0
	}
	return 1 + worth(t.body.any(hasFraction, c), 1) + worth(weightName.Match(name), 2)
}

var plainWord = regexp.MustCompile(`^[\w.]{1,40}$`)

// Header returns the columns' names in one string, for comparing tables.
func (t *Reader) Header() string { return string(bytes.Join(t.header, []byte("\t"))) }

func (t *Reader) firstLine() int {
	if len(t.body) == 0 {
		return 1
	}
	return t.body[0].line
}
