package guess

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

func timeOf(cell []byte) (table.Time, bool) {
	return table.ParseTime(cell, cmp.Or(table.OrderOf(cell), table.DayFirst))
}

func isBareDate(cell []byte) bool { return len(cell) <= len("31-Jan-2024") && table.IsDate(cell) }

// earliestUnixTime is in 1973. Smaller numbers are more likely counted from some other start.
const earliestUnixTime = 1e8

// isUnixTime reports whether the cell is seconds or milliseconds between 2001 and 2033.
func isUnixTime(cell []byte) bool {
	at, ok := timeOf(cell)
	inSeconds := 1e9 <= at.Whole() && at.Whole() < 2e9
	inMilliseconds := 1e12 <= at.Whole() && at.Whole() < 2e12
	return ok && (inSeconds || inMilliseconds)
}

// startsWithTime reports whether the first of three or more columns is named as a
// time, or holds dates, or Unix times beside names that are all shorter.
func startsWithTime(s *sample, c int) bool {
	const longID = 8 // digits
	isLongNumber := func(field []byte) bool { return textfile.IsDigits(field) && len(field) >= longID }
	lacksTime := func(row gridRow) bool {
		at, ok := timeOf(row.at(c))
		couldBeID := isLongNumber(row.at(c+1)) || isLongNumber(row.at(c+2))
		isUnix := ok && at.Whole() >= earliestUnixTime && !couldBeID
		return !table.IsDate(row.at(c)) && !isUnix
	}
	return s.width >= c+3 && (timeName.Match(s.name(c)) || !slices.ContainsFunc(s.body, lacksTime))
}

// findTime finds the times that a window needs, or that put additions and deletions in order.
func (g *Guess) findTime() error {
	s := g.sample
	isTimed := s.flags.Window.IsGiven()
	deletes := func(cell []byte) bool { return table.IsDeletion(cell) || string(cell) == "-" }
	needsOrder := g.Action >= 0 && (s.body.any(deletes, g.Action) || s.flags.ActionWords != nil)
	named, others := timeCandidates(s, g.Columns)
	switch {
	case !isTimed && !needsOrder:
		g.Time = -1
		g.Clock = -1
	case len(s.body) == 0:
		g.Time = 2 // no row will be read
	case g.Time >= 0:
	case len(named) > 0 && (isTimed || s.body.numericIn(named[0])):
		g.Time = named[0]
	case isTimed && len(others) == 1:
		g.Time = others[0]
		g.add(g.unnamedTimeDoubt())
	case isTimed && len(others) > 1:
		text := fmt.Sprintf("columns %d and %d could both be the time", others[0]+1, others[1]+1)
		return s.doubt(OfTime, s.firstLine(), text, columnsFlag(g.Source, g.Target, others[0]),
			columnsFlag(g.Source, g.Target, others[1]))
	}
	isClockChosen := len(s.flags.Chosen()) == 4
	if g.Time >= 0 && !isClockChosen && s.body.any(isBareDate, g.Time) {
		clock, doubt := clockColumn(s, g.Columns)
		g.Clock = clock
		g.add(doubt)
	}
	return nil
}

// timeCandidates returns the columns named as times, dates first, and the others that could be.
func timeCandidates(s *sample, taken table.Columns) (named, others []int) {
	for c := s.first; c < min(s.width, mostColumns); c++ {
		first := s.body[0]
		isDateAfterClock := table.IsDate(first.at(c)) && len(named) > 0 && table.Clock.Match(first.at(named[0]))
		isTailOfClock := table.Clock.Match(first.at(c-1)) && table.ClockTail.Match(first.at(c))
		switch {
		case taken.IsTaken(c) || weightName.Match(s.name(c)):
		case timeName.Match(s.name(c)) && isDateAfterClock:
			named = slices.Insert(named, 0, c)
		case timeName.Match(s.name(c)):
			named = append(named, c)
		case table.IsNumeric(first.at(c)) && !isTailOfClock:
			others = append(others, c)
		}
	}
	return named, others
}

var timeWord = regexp.MustCompile(`^(t|ts|at|(unix|date)?time|(time)?stamp|date|epoch|year|month|step|tick|round|frame|` + unitNames + `)$`)

// unnamedTimeDoubt is the third principle: no column gets a meaning for lack of a rival.
// Its values or its name must speak for it, unless a row is just two ends and a number.
func (g *Guess) unnamedTimeDoubt() Doubt {
	s := g.sample
	holdsTimes := s.body.all(table.IsDate, g.Time) || s.body.all(isUnixTime, g.Time)
	isNamedSo := slices.ContainsFunc(phraseOf(textfile.Field(s.header, g.Time)), timeWord.MatchString)
	if holdsTimes || isNamedSo || s.header == nil && s.width == 3 {
		return Doubt{}
	}
	text := fmt.Sprintf("column %d is read as the time only because no other holds numbers or dates", g.Time+1)
	return s.doubt(OfTime, s.firstLine(), text, columnsFlag(g.Source, g.Target, g.Time), "--columns U,V,TIME")
}

// clockColumn looks for the time of day that goes with a column of dates. A duration
// is written alike, so the header must say which it is, unless a space parted the two.
func clockColumn(s *sample, c table.Columns) (int, Doubt) {
	named := indexMatching(s.header, clockName)
	next := c.Time + 1
	switch {
	case named >= 0 && named != c.Time && s.body.any(table.Clock.Match, named):
		return named, Doubt{}
	case next == c.Source || next == c.Target || !s.body.any(table.Clock.Match, next):
		return -1, Doubt{}
	case s.Separator == textfile.Spaces && len(s.header) < s.width:
		return next, Doubt{}
	case lengthName.Match(s.name(next)):
		return -1, Doubt{}
	}
	withDate := columnsFlag(c.Source, c.Target, c.Time)
	doubt := s.doubt(OfCells, s.firstLine(), fmt.Sprintf("column %d could be the time of day, or a duration", next+1),
		fmt.Sprint(withDate, "+", next+1), withDate+"+0")
	if s.header == nil {
		return next, doubt
	}
	return -1, doubt
}

// dateOrder returns the order that some date of the sample shows, in the time's column
// or in one that --where tests.
func dateOrder(s *sample, timeColumn int) (order table.DateOrder) {
	columns := []int{timeColumn}
	for _, c := range s.flags.Where {
		columns = append(columns, s.testedBy(c))
	}
	for _, row := range s.body {
		for _, c := range columns {
			order = cmp.Or(order, table.OrderOf(row.at(c)))
		}
	}
	return order
}

var shortDate = regexp.MustCompile(`^(\d\d)[-/.]\d\d[-/.](\d\d)\b`)

// shortYearDoubt is that dates such as 24-03-01 begin with their year, since they vary most at their end.
func (g *Guess) shortYearDoubt() Doubt {
	s := g.sample
	starts, years := map[string]bool{}, map[string]bool{}
	for _, row := range s.body {
		m := shortDate.FindSubmatch(row.at(g.Time))
		if m == nil {
			return Doubt{}
		}
		starts[string(m[1])] = true
		years[string(m[2])] = true
	}
	if len(years) <= len(starts) || s.flags.Dates != table.EitherOrder {
		return Doubt{}
	}
	return s.doubt(OfCells, s.firstLine(),
		"the dates are read as ending with their year; if they begin with it, it needs four digits",
		"--dates "+string(cmp.Or(g.Dates, table.DayFirst)))
}

const unitNames = `s|secs?|seconds|ms|msec|millis|milliseconds|us|micros|microseconds|ns|nanos|nanoseconds|mins?|minutes?|hours?|days?`

// units are matched against the last word of a column's name.
var units = map[time.Duration]*regexp.Regexp{
	time.Nanosecond:  regexp.MustCompile(`^(time|timestamp)?(ns|nanos|nanoseconds)$`),
	time.Microsecond: regexp.MustCompile(`^(time|timestamp)?(us|micros|microseconds)$`),
	time.Millisecond: regexp.MustCompile(`^(time|timestamp|ts|epoch)?(ms|msec|millis|milliseconds)$`),
	time.Second:      regexp.MustCompile(`^(s|secs?|seconds)$`),
	time.Minute:      regexp.MustCompile(`^(mins?|minutes?)$`),
	time.Hour:        regexp.MustCompile(`^hours?$`),
	table.Day:        regexp.MustCompile(`^days?$`),
}

// unitOf returns the unit that ends the name of the time's column, as in time_ms, or 0. A
// window with no unit is in the file's, so then none is needed.
func unitOf(s *sample, c int) time.Duration {
	words := phraseOf(textfile.Field(s.header, c))
	if len(words) == 0 || !s.flags.Window.HasUnit {
		return 0
	}
	for unit, name := range units {
		isTooCoarse := unit > time.Second && s.body.any(isLarge, c) // as a "day" of 20240131, or of Unix seconds
		if name.MatchString(words[len(words)-1]) && !isTooCoarse {
			return unit
		}
	}
	return 0
}

func isLarge(cell []byte) bool { return valueOf(cell) >= 1e7 }

// UnitDoubt is the third principle for the unit, where the window and the times do not both show it.
func UnitDoubt(times table.Times, window table.Window) Doubt {
	if len(times.Rows) == 0 {
		return Doubt{}
	}
	first := slices.MinFunc(times.Rows, table.Time.Compare).Whole()
	last := slices.MaxFunc(times.Rows, table.Time.Compare).Whole()
	spansYears := first < earliestUnixTime && last >= earliestUnixTime
	looksLikeDays := last < earliestUnixTime &&
		last-first < window.Length.Whole() // or years, or 20240131: too close for any to expire
	switch {
	case times.Dated && !window.HasUnit:
		return Doubt{OfTime, 1, fmt.Sprintf("the times are dates, so the window is %s seconds; give it a unit, as in %[1]sd or %[1]ss", window.Text)}
	case !times.Dated && window.HasUnit && (last > 1e11 || times.Unit == 0 && (spansYears || looksLikeDays)):
		return Doubt{OfTime, 1, fmt.Sprintf("the window takes the times as seconds, but %d may be in another unit; "+
			"if so, give it as a plain number in the file's unit", last)}
	}
	return Doubt{}
}
