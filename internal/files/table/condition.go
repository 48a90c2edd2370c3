package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Condition is what one --where asks of a row.
type Condition struct {
	column, op, value string
	absolute          bool // the column was written abs(COLUMN)

	kind   string // of the value: "number", "date" or "text"
	number float64
	date   Time
}

var (
	condition = regexp.MustCompile(`^\s*([^<>=!\s][^<>=!]*?)\s*(<=|>=|==|!=|<|>|=)\s*([^<>=\s].*?)\s*$`)
	absolute  = regexp.MustCompile(`(?is)^abs\s*\(\s*["']?(.+?)["']?\s*\)$`)
)

// ParseCondition parses "COLUMN OP VALUE" or "abs(COLUMN) OP VALUE".
func ParseCondition(text string) (Condition, error) {
	m := condition.FindStringSubmatch(text)
	if m == nil {
		return Condition{}, errors.New("it must be COLUMN OP VALUE, with one of < <= > >= = != as OP, in quotes for the shell")
	}
	column, op, value := m[1], m[2], m[3]
	c := Condition{
		column: strings.Trim(column, `"'`),
		op:     strings.Replace(op, "==", "=", 1),
		value:  strings.Trim(value, `"'`),
	}
	isQuoted := c.value != value
	isOrdering := strings.ContainsAny(c.op, "<>")
	number, isNumber := textfile.Points.Value([]byte(c.value))
	isTextWithComma := !isOrdering && strings.Contains(c.value, ",")
	date, dated := parseYearFirst([]byte(c.value))
	switch {
	case isNumber && !isQuoted && !isTextWithComma:
		c.kind = "number"
		c.number = number
	case dated:
		c.kind = "date"
		c.date = date
	case isOrdering:
		return c, fmt.Errorf("%s needs a number or a date such as 2024-01-31, not %s", c.op, value)
	default:
		c.kind = "text"
	}
	return c, nil
}

// ColumnIn returns the column that the condition tests: the one within abs(), unless
// the header has that very name.
func (c Condition) ColumnIn(header [][]byte) string {
	m := absolute.FindStringSubmatch(c.column)
	if m == nil || Index(header, c.column) >= 0 {
		return c.column
	}
	return m[1]
}

// Without returns the flag that leaves out the rows with that cell in that column.
func Without(column int, cell []byte) string {
	return "--where " + textfile.ForShell(fmt.Sprintf(`%d != "%.60s"`, column+1, cell))
}

// compare orders a cell against the value, if it is of the value's kind.
func (c *Condition) compare(cell []byte, notation textfile.Notation, dates DateOrder) (order int, ok bool) {
	switch c.kind {
	case "text":
		return strings.Compare(string(cell), c.value), true
	case "date":
		date, dated := readDate(cell).in(dates)
		return date.Compare(c.date), dated
	}
	number, ok := notation.Value(cell)
	if c.absolute {
		number = math.Abs(number)
	}
	const firstRoundedInteger = 1 << 53
	if number == c.number && math.Abs(number) >= firstRoundedInteger {
		return c.compareExactly(cell), ok
	}
	return cmp.Compare(number, c.number), ok
}

// compareExactly tells apart long ids and nanoseconds that round to one float.
func (c *Condition) compareExactly(cell []byte) int {
	number, isExact := textfile.Exact(cell)
	value, isAlsoExact := textfile.Exact([]byte(c.value))
	if !isExact || !isAlsoExact {
		return 0
	}
	if c.absolute {
		number.Abs(number)
	}
	return number.Cmp(value)
}

// admits reports whether the condition holds of a cell that is so ordered against its value.
func (c *Condition) admits(order int) bool {
	switch {
	case c.op == "!=":
		return order != 0
	case order < 0:
		return c.op[0] == '<'
	case order > 0:
		return c.op[0] == '>'
	default:
		return strings.HasSuffix(c.op, "=")
	}
}

// excludes reports whether no cell can meet both conditions.
func (c *Condition) excludes(d *Condition) bool {
	if c.kind != d.kind || c.absolute != d.absolute {
		return false
	}
	plain := *d
	plain.absolute = false
	order, _ := plain.compare([]byte(c.value), textfile.Points, EitherOrder)
	bothAdmit := func(againstC, againstD int) bool { return c.admits(againstC) && d.admits(againstD) }
	belowBoth := bothAdmit(-1, -1)
	aboveBoth := bothAdmit(1, 1)
	atEither := bothAdmit(0, order) || bothAdmit(-order, 0)
	between := bothAdmit(-order, order)
	return !belowBoth && !aboveBoth && !atEither && !between
}
