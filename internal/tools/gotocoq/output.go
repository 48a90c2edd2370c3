package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// An output is the lines of a Coq term. A line "let" names a value, and a line "let*" names
// the result of a step that may fail. To assign to a variable is to name it again.
type output struct {
	lines       []string
	temporaries int
}

func (o *output) emit(format string, args ...any) {
	o.lines = append(o.lines, fmt.Sprintf(format, args...))
}

// nested returns what is emitted meanwhile, indented.
func (o *output) nested(emit func()) []string {
	outer := o.lines
	o.lines = nil
	emit()
	inner := o.lines
	o.lines = outer
	for i := range inner {
		inner[i] = "  " + inner[i]
	}
	return inner
}

func (o *output) indented(emit func()) {
	inner := o.nested(emit)
	o.lines = append(o.lines, inner...)
}

// fresh returns that many new names.
func (o *output) fresh(count int) (names []string) {
	for range count {
		o.temporaries++
		names = append(names, fmt.Sprint("x'", o.temporaries))
	}
	return names
}

// try emits a step that may fail, and returns the name of its value.
func (o *output) try(words ...string) string {
	name := o.fresh(1)[0]
	o.emit("let* %s := %s in", name, strings.Join(words, " "))
	return name
}

var temporary = regexp.MustCompile(`^x'\d+$`)

// saved returns a term whose value later assignments cannot change.
func (o *output) saved(term string) string {
	if temporary.MatchString(term) {
		return term
	}
	name := o.fresh(1)[0]
	o.let(name, term)
	return name
}

var binding = regexp.MustCompile(`^(let\*? '?\(?)([\w', ]+)(\)? := .*)$`)

// let names a term, which must have no later use. If the last line has just made the term,
// that line takes the name instead.
func (o *output) let(name, term string) {
	last := len(o.lines) - 1
	if last >= 0 && temporary.MatchString(term) && binding.MatchString(o.lines[last]) {
		parts := binding.FindStringSubmatch(o.lines[last])
		names := strings.Split(parts[2], ", ")
		if slices.Contains(names, term) && !slices.Contains(names, name) {
			names[slices.Index(names, term)] = name
			o.lines[last] = parts[1] + strings.Join(names, ", ") + parts[3]
			return
		}
	}
	o.emit("let %s := %s in", name, bare(term))
}

// pattern returns one for a "fun".
func pattern(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	return "'" + tuple(names)
}
