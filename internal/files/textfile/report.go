package textfile

import (
	"fmt"
	"slices"
)

// A Report collects what should be said about how a file was read.
type Report struct {
	Name     string
	Notes    []string // for the summary
	Warnings []string // each with its file and line

	warned map[string]bool // by format
	// Text that is not ASCII has been seen as UTF-8; and first seen as something else.
	hasUTF8   bool
	strayLine int
}

// ErrorAt returns an error at the given line.
func (r *Report) ErrorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", r.Name, line, fmt.Sprintf(format, args...))
}

// WarnAt records a warning, unless there is one with the same format already.
func (r *Report) WarnAt(line int, format string, args ...any) {
	if r.warned == nil {
		r.warned = map[string]bool{}
	}
	if !r.warned[format] {
		r.warned[format] = true
		r.Warnings = append(r.Warnings, r.ErrorAt(line, format, args...).Error())
	}
}

// Note records a fact for the summary, once.
func (r *Report) Note(format string, args ...any) {
	note := fmt.Sprintf(format, args...)
	if !slices.Contains(r.Notes, note) {
		r.Notes = append(r.Notes, note)
	}
}
