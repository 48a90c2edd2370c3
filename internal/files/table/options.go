package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Options are the flags that say how to read a table. Zero values leave it open.
type Options struct {
	Format      string   // one of graphfile's
	Separators  string   // the candidates
	Comments    string   // the characters that begin one, or "none"
	Header      string   // "yes" or "no"
	Diagonal    string   // likewise
	Columns     []string // source, target and perhaps time: numbers from 1, or header names
	Actions     string   // the column of "add" and "delete", or "none"
	ActionWords []string // those two words
	Missing     []string // the cells that name no vertex
	Numbers     string   // "text" or "value": whether 2 and 2.0 are two names or one
	Dates       DateOrder
	Where       []Condition
	Window      Window // with which the times are read
}

// SeparatorNamed returns the separator that a flag gives by itself or by name.
func SeparatorNamed(text string) (separator string, ok bool) {
	for c, name := range SeparatorNames {
		if text == string(c) || text == name || text+"s" == name || text == `\t` && c == '\t' {
			return string(c), true
		}
	}
	return "", false
}

// gave reports whether that flag was given.
func (o *Options) gave(flag string) bool {
	return map[string]bool{
		"--format":       o.Format != "",
		"--separator":    len(o.Separators) == 1,
		"--header":       o.Header == "yes" || o.Header == "no",
		"--diagonal":     o.Diagonal != "",
		"--columns":      o.Columns != nil,
		"--actions":      o.Actions != "",
		"--action-words": o.ActionWords != nil,
		"--numbers":      o.Numbers != "",
		"--dates":        o.Dates != EitherOrder,
		"--where":        o.Where != nil,
	}[flag]
}

// Advise ends a message with the choices that would settle it, each a flag and its value.
// A flag that was given is not offered again, though other columns may be.
func (o *Options) Advise(choices ...string) string {
	var open []string
	for _, choice := range choices {
		flag, value, _ := strings.Cut(choice, " ")
		if !o.gave(flag) {
			open = append(open, choice)
		} else if flag == "--columns" && value != strings.Join(o.Columns, ",") {
			open = append(open, "the columns "+value)
		}
	}
	if len(open) == 0 {
		return ""
	}
	return "; settle it with " + strings.Join(open, " or ")
}

// Chosen returns what --columns gives, with DATE+CLOCK as two.
func (o *Options) Chosen() []string {
	if len(o.Columns) < 3 {
		return slices.Clone(o.Columns)
	}
	return append(slices.Clone(o.Columns[:2]), strings.SplitN(o.Columns[2], "+", 2)...)
}

// Choose resolves --columns.
func (o *Options) Choose(header [][]byte) (Columns, error) {
	c := FirstTwo
	var taken []int
	places := []*int{&c.Source, &c.Target, &c.Time, &c.Clock}
	for i, name := range o.Chosen() {
		if places[i] == &c.Clock && name == "0" {
			break // DATE+0 says that there is no time of day
		}
		at := Index(header, name)
		if at < 0 {
			return c, fmt.Errorf("--columns names %q, but no header has such a column; numbers count from 1", name)
		}
		if slices.Contains(taken, at) {
			return c, fmt.Errorf("--columns names column %d twice", at+1)
		}
		taken = append(taken, at)
		*places[i] = at
	}
	return c, nil
}

// Index resolves a column's number or name, or returns -1.
func Index(header [][]byte, column string) int {
	number, isNumber := textfile.Count([]byte(column))
	if isNumber && number > 0 {
		return number - 1
	}
	column = strings.TrimPrefix(strings.TrimSpace(column), "#")
	return slices.IndexFunc(header, func(field []byte) bool {
		field = bytes.TrimPrefix(field, []byte("#"))
		return textfile.IsWord(field, column) || textfile.IsWord(bytes.ReplaceAll(field, []byte("\n"), []byte(" ")), column)
	})
}
