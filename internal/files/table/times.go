package table

import (
	"bytes"
	"cmp"
	"fmt"
	"math/big"
	"regexp"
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

// parseDecimal returns the number times the unit, if that is below 2^62 in size.
func parseDecimal(text []byte, unit int64) (Time, bool) {
	if len(text) <= fractionDigits && unit == 1 && textfile.IsDigits(text) {
		n, _ := strconv.ParseInt(string(text), 10, 64)
		return Time{whole: n}, true
	}
	value, isNumber := textfile.Exact(text)
	if !isNumber {
		return Time{}, false
	}
	scaled := new(big.Int).Mul(value.Num(), big.NewInt(unit))
	scaled.Mul(scaled, big.NewInt(fractionScale))
	scaled.Div(scaled, value.Denom())
	whole, fraction := scaled.DivMod(scaled, big.NewInt(fractionScale), new(big.Int))
	return Time{whole.Int64(), fraction.Int64()}, whole.BitLen() <= 62
}

// parseTime takes a number or a date.
func parseTime(text []byte) (t Time, dated, ok bool) {
	t, ok = parseDecimal(text, 1)
	if ok {
		return t, false, true
	}
	t, ok = parseDate(text)
	return t, ok, ok
}

// parseDate takes a date that begins with its year, perhaps with a time of day.
// Without a zone it is UTC.
func parseDate(text []byte) (t Time, ok bool) {
	const shortest, longest = len("2024-1-1"), 60
	if len(text) < shortest || len(text) > longest {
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
	date := time.Date(parts.number(yearGroup), time.Month(month), day, 0, 0, 0, 0, time.UTC)
	seconds, isClock := parts.secondsOfDay()
	offset, isZone := parts.zoneOffset()
	t.whole = date.Unix() + int64(seconds-offset)
	if parts[fractionGroup] != nil {
		digits := string(parts[fractionGroup][1:]) + strings.Repeat("0", fractionDigits)
		t.fraction, _ = strconv.ParseInt(digits[:fractionDigits], 10, 64)
	}
	isInCalendar := int(date.Month()) == month && date.Day() == day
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

var secondsIn = map[string]int64{"": 1, "s": 1, "m": 60, "h": 3600, "d": 86400, "w": 7 * 86400}

// ParseWindow parses a positive number, or one with a unit, which gives seconds.
func ParseWindow(text string) (length Time, hasUnit bool, err error) {
	number := strings.TrimRight(text, "smhdw")
	unit, known := secondsIn[text[len(number):]]
	length, ok := parseDecimal([]byte(number), unit)
	if !known || !ok || length.Compare(Time{}) <= 0 {
		return Time{}, false, fmt.Errorf("%q is not a positive number, nor a length such as 90s, 15m, 6h, 30d or 2w", text)
	}
	return length, number != text, nil
}

// Times lists the times of a file's rows.
type Times struct {
	Rows  []Time
	Dated bool // they were dates, and are now Unix seconds
}

// Add parses the time of the scanner's current row.
func (ts *Times) Add(s *textfile.Scanner, text []byte, column int) error {
	t, dated, ok := parseTime(text)
	if !ok {
		return s.Errorf("%s in column %d is neither a number nor a date that begins with its year, such as 2024-01-31 09:30; "+
			"name the time column with --columns U,V,TIME", textfile.Quote(text), column+1)
	}
	if len(ts.Rows) > 0 && dated != ts.Dated {
		return s.Errorf("the time %s mixes numbers with dates", textfile.Quote(text))
	}
	ts.Rows = append(ts.Rows, t)
	ts.Dated = dated
	return nil
}
