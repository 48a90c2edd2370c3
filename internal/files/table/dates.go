package table

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A DateOrder says how to read a date that ends with its year.
type DateOrder string

// The values of --dates.
const (
	EitherOrder DateOrder = ""
	DayFirst    DateOrder = "dmy"
	MonthFirst  DateOrder = "mdy"
)

const longestDate = 60

// A short year counts only after slashes, a month's name or two digits twice, so 1.2.10 is no date.
var (
	yearLast   = regexp.MustCompile(`(?i)^(\d\d?|[a-z]{3,9})[-/. ](\d\d?|[a-z]{3,9})(?:[-/. ]|, )(\d{4}|\d\d)(?:,?( .+))?$`)
	likeNoDate = regexp.MustCompile(`^\d+ \d|^(\d[-.]\d+|\d+[-.]\d)[-.]\d\d$`)
)

func endsWithYear(text []byte) bool {
	isSized := len("1/1/24") <= len(text) && len(text) <= longestDate
	return isSized && !textfile.IsDigits(text[:len("202")]) && yearLast.Match(text) && !likeNoDate.Match(text)
}

// A date is a text as each order reads it. One that begins with its year is the same in both.
type date struct{ dayFirst, monthFirst reading }

type reading struct {
	Time
	ok bool
}

func readDate(text []byte) date {
	if endsWithYear(text) {
		return date{readYearLast(text, DayFirst), readYearLast(text, MonthFirst)}
	}
	t, ok := parseYearFirst(text)
	return date{reading{t, ok}, reading{t, ok}}
}

// order returns that in which alone it is a date, if there is one.
func (d date) order() DateOrder {
	switch {
	case d.dayFirst.ok == d.monthFirst.ok:
		return EitherOrder
	case d.dayFirst.ok:
		return DayFirst
	}
	return MonthFirst
}

// in returns the time in that order. In EitherOrder it must have one reading.
func (d date) in(order DateOrder) (t Time, ok bool) {
	switch cmp.Or(order, d.order()) {
	case DayFirst:
		return d.dayFirst.Time, d.dayFirst.ok
	case MonthFirst:
		return d.monthFirst.Time, d.monthFirst.ok
	}
	return d.dayFirst.Time, d.dayFirst.ok && d.dayFirst == d.monthFirst
}

// OrderOf returns the order in which alone the text is a date, if there is one.
func OrderOf(text []byte) DateOrder {
	if !endsWithYear(text) {
		return EitherOrder
	}
	return readDate(text).order()
}

// IsDate reports whether the cell is one in some order.
func IsDate(cell []byte) bool {
	d := readDate(cell)
	return d.dayFirst.ok || d.monthFirst.ok
}

func readYearLast(text []byte, order DateOrder) reading {
	m := yearLast.FindSubmatch(text)
	day, month, year, clock := m[1], m[2], m[3], m[4]
	if !textfile.IsDigits(day) || order == MonthFirst && textfile.IsDigits(month) {
		day, month = month, day
	}
	layout := "2 " + monthLayout(month) + " " + "2006"[4-len(year):]
	midnight, err := time.Parse(layout, fmt.Sprintf("%s %s %s", day, month, year))
	t, ok := parseYearFirst(append(midnight.AppendFormat(nil, time.DateOnly), clock...))
	return reading{t, ok && err == nil}
}

func monthLayout(month []byte) string {
	switch {
	case textfile.IsDigits(month):
		return "1"
	case len(month) == len("Jan"):
		return "Jan"
	}
	return "January"
}

// dateProblem says why a date cannot be read in that order.
func (o *Options) dateProblem(text []byte, order DateOrder) string {
	if order == EitherOrder {
		return textfile.Quote(text) + " could have its day or its month first" + o.Advise("--dates dmy", "--dates mdy")
	}
	return fmt.Sprintf("%s is no date in the order %s, which --dates or the file's other dates give", textfile.Quote(text), order)
}

var (
	dateTime = regexp.MustCompile(`(?i)^(\d{4})[-/](\d\d?)[-/](\d\d?)` +
		`(?:(?:T| +)(\d\d?)(?::(\d\d)(?::(\d\d)([.,]\d+)?)?)? *(?:([AP])\.?M\.?)?` +
		` *(?:Z|UTC|GMT)? *(?:([+-]\d\d):?(\d\d)?)?)?$`)
	basicISO = regexp.MustCompile(`(?i)^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)?`)
)

// The groups of dateTime.
const (
	yearGroup = iota + 1
	monthGroup
	dayGroup
	hourGroup
	minuteGroup
	secondGroup
	fractionGroup
	halfDayGroup // A or P
	zoneHourGroup
	zoneMinuteGroup
)

// parseYearFirst takes a date that begins with its year, perhaps with a time of day.
// Without a zone it is UTC.
func parseYearFirst(text []byte) (t Time, ok bool) {
	if len(text) < len("2024-1-1") || len(text) > longestDate {
		return Time{}, false
	}
	m := basicISO.FindSubmatch(text)
	if m != nil {
		text = fmt.Appendf(nil, "%s-%s-%sT%s:%s:%02s%s", m[1], m[2], m[3], m[4], m[5], m[6], text[len(m[0]):])
	}
	parts := dateParts(dateTime.FindSubmatch(text))
	if parts == nil {
		return Time{}, false
	}
	month, day := parts.number(monthGroup), parts.number(dayGroup)
	midnight := time.Date(parts.number(yearGroup), time.Month(month), day, 0, 0, 0, 0, time.UTC)
	seconds, isClock := parts.secondsOfDay()
	offset, isZone := parts.zoneOffset()
	t.whole = midnight.Unix() + int64(seconds-offset)
	if parts[fractionGroup] != nil {
		digits := string(parts[fractionGroup][1:]) + strings.Repeat("0", fractionDigits)
		t.fraction, _ = strconv.ParseInt(digits[:fractionDigits], 10, 64)
	}
	isInCalendar := int(midnight.Month()) == month && midnight.Day() == day
	return t, isClock && isZone && isInCalendar
}

type dateParts [][]byte

// number returns 0 for a group that is absent.
func (p dateParts) number(group int) int {
	n, _ := strconv.Atoi(string(p[group]))
	return n
}

// secondsOfDay counts a leap second as the next one, as Unix time does.
func (p dateParts) secondsOfDay() (seconds int, ok bool) {
	hour, minute, second := p.number(hourGroup), p.number(minuteGroup), p.number(secondGroup)
	ok = hour < 24 && minute < 60 && second <= 60
	if p[halfDayGroup] != nil {
		ok = ok && 1 <= hour && hour <= 12
		hour %= 12
	}
	if textfile.IsWord(p[halfDayGroup], "P") {
		hour += 12
	}
	return 3600*hour + 60*minute + second, ok
}

func (p dateParts) zoneOffset() (seconds int, ok bool) {
	hours, minutes := p.number(zoneHourGroup), p.number(zoneMinuteGroup)
	ok = -24 <= hours && hours <= 24 && minutes < 60
	if bytes.HasPrefix(p[zoneHourGroup], []byte("-")) {
		minutes = -minutes
	}
	return 3600*hours + 60*minutes, ok
}
