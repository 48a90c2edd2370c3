package table

import "testing"

func TestWindowsAreExact(t *testing.T) {
	parse := func(text string) Time {
		window, err := ParseWindow(text)
		if err != nil {
			t.Fatal(err)
		}
		return window.Length
	}
	for _, c := range [][3]string{{"0.3", "0.1", "0.2"}, {"1d", "1.5h", "81000"}, {"1700000000000000001", "1700000000000000000", "1s"}, {"1.25", ".5", "0.75"}} {
		if got := parse(c[0]).Minus(parse(c[1])); got != parse(c[2]) {
			t.Errorf("%s - %s = %v, want %s", c[0], c[1], got, c[2])
		}
	}
	for _, bad := range []string{"", "0", "-5", "5ms", "d", "1e99", "NaN"} {
		if _, err := ParseWindow(bad); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func TestDates(t *testing.T) {
	for text, want := range map[string]int64{
		"1970-01-02": 86400, "1970/1/2": 86400, "1970/01/01 9:30": 34200, "1970-01-01 9:30:05 pm": 77405, "1970-01-01 12:10 AM": 600,
		"1970-01-01 12 P.M.": 43200, "1970-01-01T01:00:00-01:30": 9000, "1970-01-01 01:00 UTC": 3600, "19700101T0001Z": 60,
		"2016-12-31T23:59:60Z": 1483228800, "4102444801": 4102444801, "1700000000123": 1700000000123,
		"1970-02-30": -1, "1970-13-01": -1, "1970-01-01 13:00 PM": -1, "1970-01-01 25:00": -1, "1970-01-01 00:00:61": -1, "01/02/2024": -1, "9:30": -1,
	} {
		if got, ok := ParseTime([]byte(text), EitherOrder); ok != (want >= 0) || ok && got.Whole() != want {
			t.Errorf("%s: got %d, %t, want %d", text, got.Whole(), ok, want)
		}
	}
}
