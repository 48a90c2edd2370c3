// Package updates reads and writes the rows of an update stream: "+ u v" inserts,
// "- u v" deletes, "++ v" adds a vertex, "-- v" removes one, and "---" ends a batch.
package updates

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lfmis/lfmis/internal/textfile"
)

// An Op is what a row does.
type Op uint8

const (
	None Op = iota // a comment or a blank line
	Insert
	Delete
	Add
	Remove
	Cut
)

var signs = [...]string{Insert: "+", Delete: "-", Add: "++", Remove: "--", Cut: "---"}

// opOf returns None for what is not a sign.
func opOf(sign []byte) Op {
	for op := Insert; op <= Cut; op++ {
		if string(sign) == signs[op] {
			return op
		}
	}
	return None
}

// names returns how many follow the sign.
func (op Op) names() int {
	switch op {
	case Insert, Delete:
		return 2
	case Add, Remove:
		return 1
	default:
		return 0
	}
}

// A Row is valid until the parser's next line. A vertex's row has V equal to U.
type Row struct {
	Op       Op
	U, V     []byte
	Weighted bool // a number followed the names
}

// DroppedWeight is the warning for a weighted row.
const DroppedWeight = "the number after the two names is dropped as a weight; quote a name that holds a space"

// ErrSign is wrapped by the error for a row that is no update at all.
var ErrSign = errors.New(`expected "+ u v", "- u v", "++ v", "-- v" or "---"`)

// A Parser reads rows. Its zero value is ready.
type Parser struct{ splitter textfile.Splitter }

// Parse reads one line. Beside an error, the Op still says what the sign was.
func (p *Parser) Parse(line []byte) (row Row, err error) {
	if textfile.IsComment(line) {
		return row, nil
	}
	if len(line) > 0 && line[0] == escapeMark {
		return parseEscaped(string(line[1:]))
	}
	fields := p.split(line)
	if len(fields) == 0 && !p.splitter.Open {
		return row, nil
	}
	row.Op = opOf(textfile.Field(fields, 0))
	if row.Op == None {
		return row, fmt.Errorf("%w, but the row begins with %s", ErrSign, textfile.Quote(textfile.Field(fields, 0)))
	}
	names := row.Op.names()
	if p.splitter.Open {
		return row, errors.New("a quote opens here and is not closed")
	}
	row.U, row.V = textfile.Field(fields, 1), textfile.Field(fields, names)
	for _, extra := range fields[min(1+names, len(fields)):] {
		if _, err := strconv.ParseFloat(string(extra), 64); err != nil || names < 2 {
			return row, fmt.Errorf("%s follows %s", textfile.Quote(extra),
				[...]string{"the end of a batch", "the name; quote a name that holds a space", "the two names; quote a name that holds a space"}[names])
		}
		row.Weighted = true
	}
	if names > 0 && (len(row.U) == 0 || len(row.V) == 0) {
		return row, errors.New([...]string{1: "the row has no name, but a vertex needs one", 2: "the row has one name or none, but an edge needs two"}[names])
	}
	return row, nil
}

// split takes the character after the sign as the separator. It also allows an
// edge's row to be padded, as in "+ , u , v", or to mix one tab with spaces.
func (p *Parser) split(line []byte) [][]byte {
	text := textfile.Trim(line)
	after := bytes.TrimLeft(text, `+-"`)
	if padded := bytes.TrimLeft(after, " "); len(padded) > 0 && strings.IndexByte(textfile.Separators, padded[0]) >= 0 {
		p.splitter.Separator = padded[0]
		fields := p.splitter.Split(line)
		if len(fields) >= 3 || len(padded) == len(after) && (padded[0] != '\t' || len(textfile.Field(fields, 0)) == 2) || textfile.IsEmpty(padded) {
			return fields
		}
	}
	p.splitter.Separator = textfile.Spaces
	return p.splitter.Split(line)
}
