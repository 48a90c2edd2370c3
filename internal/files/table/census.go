package table

import (
	"bytes"
	"cmp"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A census is what was seen of all the rows, and not of the head alone.
type census struct {
	width            int // of the first row
	numbered, worded int // rows whose names are both digits, and the rest

	// The first line that has words for names; fewer fields than the first row; more,
	// of which the last could be a name; and more than the header.
	wordedLine, shortLine, longLine, overLine int

	firstRowRecurs bool // under --where, which may keep it out of the graph: one of its names is in a later row
}

func (c *census) add(line, width int, numbered bool) {
	if c.width == 0 {
		c.width = width
	} else if width < c.width && c.shortLine == 0 {
		c.shortLine = line
	}
	if numbered {
		c.numbered++
	} else {
		c.worded++
		c.wordedLine = cmp.Or(c.wordedLine, line)
	}
}

func (t *Reader) count(fields [][]byte, ends [2][]byte) {
	isNumbered := func(name []byte) bool {
		if name == nil || textfile.IsDigits(name) || isMissing(name) {
			return true
		}
		return t.options.Numbers != "" && textfile.IsDecimal(name)
	}
	t.seen.add(t.Number(), len(fields), isNumbered(ends[0]) && isNumbered(ends[1]))
	if len(fields) > t.seen.width && t.seen.longLine == 0 && t.couldBeName(fields[len(fields)-1]) {
		t.seen.longLine = t.Number()
	}
	if len(fields) > len(t.header) && t.seen.overLine == 0 {
		t.seen.overLine = t.Number()
	}
	isLaterRow := len(t.body) > 0 && t.Number() > t.body[0].lastLine
	firstRowMayBeFiltered := t.header == nil && len(t.options.Where) > 0
	if firstRowMayBeFiltered && isLaterRow && !t.seen.firstRowRecurs {
		t.seen.firstRowRecurs = t.body[:1].mentions(ends[:], t.Source, t.Target)
	}
}

// couldBeName reports whether a cell is of the kind that the ends are. Between
// spaces anything may be, since a name may hold one.
func (t *Reader) couldBeName(cell []byte) bool {
	switch {
	case isAttributes(cell):
		return false
	case t.records.Separator == textfile.Spaces:
		return true
	case t.numbered:
		return textfile.IsDigits(cell)
	default:
		return !isNumeric(cell)
	}
}

// isAttributes reports whether the cell begins an edge's attributes, as NetworkX writes them.
func isAttributes(cell []byte) bool {
	return bytes.HasPrefix(cell, []byte("{"))
}

// raggedLine returns a line that has names where the first row has none, or the reverse, or else 0.
func (t *Reader) raggedLine() int {
	if t.couldBeName(t.body[0].at(t.width - 1)) {
		return cmp.Or(t.seen.shortLine, t.seen.longLine)
	}
	return t.seen.longLine
}
