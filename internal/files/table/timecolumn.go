package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

var (
	clock     = regexp.MustCompile(`(?i)^\d\d?:\d\d|^\d\d? ?[ap]m$`)
	clockTail = regexp.MustCompile(`(?i)^([+-]\d\d:?\d\d|UTC|GMT|Z|[AP]\.?M\.?)$`)
)

func isDate(cell []byte) bool {
	_, dated := parseDate(cell)
	return dated
}

func isBareDate(cell []byte) bool { return len(cell) <= len("2024-01-31") && isDate(cell) }

// findTime finds the times that a window needs, or that put additions and deletions in order.
func (t *Reader) findTime() error {
	deletes := func(cell []byte) bool { return isDeletion(cell) || string(cell) == "-" }
	needsOrder := t.action >= 0 && t.body.any(deletes, t.action)
	if !t.options.Timed && !needsOrder {
		t.Time = -1
		t.clock = -1
		return nil
	}
	if len(t.body) == 0 {
		t.Time = 2 // no row will be read
		return nil
	}
	if t.Time < 0 {
		if err := t.chooseTime(); err != nil {
			return err
		}
	}
	isClockChosen := len(t.options.chosen()) == 4
	if t.Time >= 0 && !isClockChosen && t.body.any(isBareDate, t.Time) {
		t.findClock()
	}
	return nil
}

// chooseTime takes a column that is named as a time, or for a window the only one that could be.
func (t *Reader) chooseTime() error {
	named, others := t.timeCandidates()
	switch {
	case len(named) > 0:
		if t.options.Timed || t.body.numericIn(named[0]) {
			t.Time = named[0]
		}
	case t.options.Timed && len(others) == 1:
		t.Time = others[0]
	case t.options.Timed && len(others) > 1:
		return t.ErrorAt(t.firstLine(), "columns %d and %d could both be the time; say which with --columns %d,%d,TIME",
			others[0]+1, others[1]+1, t.Source+1, t.Target+1)
	}
	return nil
}

// timeCandidates returns the columns named as times, dates first, and the others that could be.
func (t *Reader) timeCandidates() (named, others []int) {
	const mostColumns = 200
	first := t.body[0]
	for c := t.first; c < min(t.width, mostColumns); c++ {
		name := PlainName(textfile.Field(t.header, c))
		isDateAfterClock := isDate(first.at(c)) && len(named) > 0 && clock.Match(first.at(named[0]))
		isTailOfClock := clock.Match(first.at(c-1)) && clockTail.Match(first.at(c))
		switch {
		case t.isTaken(c) || weightName.Match(name):
		case timeName.Match(name) && isDateAfterClock:
			named = slices.Insert(named, 0, c)
		case timeName.Match(name):
			named = append(named, c)
		case isNumeric(first.at(c)) && !isTailOfClock:
			others = append(others, c)
		}
	}
	return named, others
}

// findClock looks for the time of day that goes with a column of dates. A duration
// is written alike, so the header must say which it is, unless a space parted the two.
func (t *Reader) findClock() {
	named := indexMatching(t.header, clockName)
	if named >= 0 && named != t.Time && t.body.any(clock.Match, named) {
		t.clock = named
		return
	}
	next := t.Time + 1
	if next == t.Source || next == t.Target || !t.body.any(clock.Match, next) {
		return
	}
	if t.records.Separator == textfile.Spaces && len(t.header) < t.width {
		t.clock = next
		return
	}
	if lengthName.Match(PlainName(textfile.Field(t.header, next))) {
		return
	}
	if t.header == nil {
		t.clock = next
	}
	t.WarnAt(t.firstLine(), "column %d could be the time of day, or a duration; "+
		"settle it with --columns %d,%d,%d+%[1]d or --columns %[2]d,%[3]d,%[4]d+0", next+1, t.Source+1, t.Target+1, t.Time+1)
}

// timeText joins a date to its time of day, and to what spaces have parted from that.
func (t *Reader) timeText(fields [][]byte) []byte {
	date := textfile.Field(fields, t.Time)
	timeOfDay := textfile.Field(fields, t.clock)
	if len(timeOfDay) == 0 || t.records.Separator == textfile.Spaces && !clock.Match(timeOfDay) {
		return date
	}
	end := t.clock + 1
	for clockTail.Match(textfile.Field(fields, end)) && end != t.Source && end != t.Target {
		end++
	}
	return bytes.Join(append([][]byte{date}, fields[t.clock:end]...), []byte(" "))
}
