package table

import (
	"bytes"
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Time is a decimal number held exactly, so that the edge of a window does not
// depend on rounding: 0.3 - 0.1 is 0.2, and Unix nanoseconds stay distinct.
type Time struct {
	whole    int64
	fraction int64 // in units of 1/fractionScale, from 0
}

const (
	fractionDigits = 18 // as many as an int64 always holds
	fractionScale  = 1e18
)

// Compare returns -1, 0 or 1 as t is before, at or after u.
func (t Time) Compare(u Time) int {
	return cmp.Or(cmp.Compare(t.whole, u.whole), cmp.Compare(t.fraction, u.fraction))
}

// Minus returns t - u.
func (t Time) Minus(u Time) Time {
	if t.fraction < u.fraction {
		return Time{t.whole - u.whole - 1, t.fraction - u.fraction + fractionScale}
	}
	return Time{t.whole - u.whole, t.fraction - u.fraction}
}

// Whole returns the time rounded down.
func (t Time) Whole() int64 { return t.whole }

// parseDecimal returns that many units as seconds, if that is below 2^62 in size.
func parseDecimal(text []byte, unit time.Duration) (Time, bool) {
	if len(text) <= fractionDigits && unit <= time.Second && textfile.IsDigits(text) {
		n, _ := strconv.ParseInt(string(text), 10, 64)
		inSecond := int64(time.Second / unit)
		return Time{n / inSecond, n % inSecond * (fractionScale / inSecond)}, true
	}
	value, isNumber := textfile.Exact(text)
	if !isNumber {
		return Time{}, false
	}
	scaled := new(big.Int).Mul(value.Num(), big.NewInt(int64(unit)))
	scaled.Mul(scaled, big.NewInt(fractionScale/int64(time.Second)))
	scaled.Div(scaled, value.Denom())
	whole, fraction := scaled.DivMod(scaled, big.NewInt(fractionScale), new(big.Int))
	return Time{whole.Int64(), fraction.Int64()}, whole.BitLen() <= 62
}

// ParseTime takes a number, or a date in that order.
func ParseTime(text []byte, dates DateOrder) (t Time, ok bool) {
	t, ok = parseDecimal(text, time.Second)
	if ok {
		return t, true
	}
	return readDate(text).in(dates)
}

// Day is the unit that package time lacks.
const Day = 24 * time.Hour

var windowUnits = map[string]time.Duration{"": time.Second, "s": time.Second, "m": time.Minute, "h": time.Hour, "d": Day,
	"w": 7 * Day}

// A Window is how long a timed edge lasts.
type Window struct {
	Text    string // as it was given, or "" if it was not
	Length  Time
	HasUnit bool // so the length is in seconds
}

// IsGiven reports whether the edges are timed.
func (w Window) IsGiven() bool { return w.Text != "" }

// ParseWindow parses a positive number, perhaps with a unit.
func ParseWindow(text string) (Window, error) {
	number := strings.TrimRight(text, "smhdw")
	unit, known := windowUnits[text[len(number):]]
	length, ok := parseDecimal([]byte(number), cmp.Or(unit, time.Second))
	if !known || !ok || length.Compare(Time{}) <= 0 {
		return Window{}, fmt.Errorf("%q is not a positive number, nor a length such as 90s, 15m, 6h, 30d or 2w", text)
	}
	return Window{text, length, number != text}, nil
}

// Times lists the times of a file's rows.
type Times struct {
	Rows  []Time
	Dated bool // they were dates, and are now Unix seconds
	Unit  time.Duration

	// Until some date settles the order, Rows has the day first, and the other reading is kept too.
	Order      DateOrder
	monthFirst []Time
	twoWays    Sighting // the first date whose readings differ
}

// Add parses the time of the scanner's current row.
func (ts *Times) Add(s *textfile.Scanner, text []byte, column int, options *Options) error {
	t, isNumber := parseDecimal(text, cmp.Or(ts.Unit, time.Second))
	if !isNumber {
		d := readDate(text)
		ts.observe(d.order())
		var isDate bool
		t, isDate = d.in(cmp.Or(ts.Order, DayFirst))
		switch {
		case !isDate && IsDate(text):
			return s.Errorf("%s", options.dateProblem(text, ts.Order))
		case !isDate:
			return s.Errorf("%s in column %d is neither a number nor a date such as 2024-01-31 09:30 or 31/01/2024%s",
				textfile.Quote(text), column+1, options.Advise("--columns U,V,TIME"))
		case ts.Order == EitherOrder:
			ts.addMonthFirst(d, text, s.Number())
		}
	}
	if len(ts.Rows) > 0 && ts.Dated == isNumber {
		return s.Errorf("the time %s mixes numbers with dates", textfile.Quote(text))
	}
	ts.Rows = append(ts.Rows, t)
	ts.Dated = !isNumber
	return nil
}

// addMonthFirst keeps the second reading, from the first date that has one.
func (ts *Times) addMonthFirst(d date, text []byte, line int) {
	if ts.twoWays.Line == 0 && d.dayFirst != d.monthFirst {
		ts.twoWays = Sighting{line, bytes.Clone(text)}
		ts.monthFirst = slices.Clone(ts.Rows)
	}
	if ts.twoWays.Line > 0 {
		ts.monthFirst = append(ts.monthFirst, d.monthFirst.Time)
	}
}

// observe lets the order that a date shows settle the file's, whether or not its row is an edge.
func (ts *Times) observe(order DateOrder) {
	if ts.Order != EitherOrder {
		return
	}
	ts.Order = order
	if ts.Order == MonthFirst && ts.twoWays.Line > 0 {
		ts.Rows = ts.monthFirst
	}
}

// Finish fails if no date has settled an order that matters. Without a window the
// times only sort the rows, so a reading in which they are sorted already will do.
func (ts *Times) Finish(s *textfile.Scanner, options *Options) error {
	isSorted := func(times []Time) bool { return !options.Window.IsGiven() && slices.IsSortedFunc(times, Time.Compare) }
	switch {
	case ts.Order != EitherOrder || ts.twoWays.Line == 0 || isSorted(ts.Rows):
	case isSorted(ts.monthFirst):
		ts.Rows = ts.monthFirst
	default:
		return s.ErrorAt(ts.twoWays.Line, "%s", options.dateProblem(ts.twoWays.Text, EitherOrder))
	}
	ts.monthFirst = nil
	return nil
}
