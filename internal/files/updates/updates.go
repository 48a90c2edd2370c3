// Package updates reads and writes the rows of an update stream: "+ u v" inserts,
// "- u v" deletes, "++ v" adds a vertex, "-- v" removes one, and "---" ends a batch.
package updates

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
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

// A Parser reads rows, each from one line. Its zero value is ready.
type Parser struct{ records textfile.Records }

// Parse reads one line. Beside an error, the Op still says what the sign was.
func (p *Parser) Parse(line []byte) (row Row, err error) {
	if textfile.IsComment(line) {
		return row, nil
	}
	if len(line) > 0 && line[0] == escapeMark {
		return parseEscaped(string(line[1:]))
	}
	fields, err := p.split(line)
	if len(fields) == 0 && err == nil {
		return row, nil
	}
	sign := textfile.Field(fields, 0)
	row.Op = opOf(sign)
	if row.Op == None {
		return row, fmt.Errorf("%w, but the row begins with %s", ErrSign, textfile.Quote(sign))
	}
	if err != nil {
		return row, err
	}
	names := row.Op.names()
	row.U = textfile.Field(fields, 1)
	row.V = textfile.Field(fields, names)
	for _, extra := range fields[min(1+names, len(fields)):] {
		if names < 2 || !isWeight(extra) {
			return row, surplus(extra, names)
		}
		row.Weighted = true
	}
	switch {
	case names == 1 && len(row.U) == 0:
		return row, errors.New("the row has no name, but a vertex needs one")
	case names == 2 && (len(row.U) == 0 || len(row.V) == 0):
		return row, errors.New(textfile.OneName)
	}
	return row, nil
}

func isWeight(field []byte) bool {
	_, isNumber := textfile.Commas.Value(field)
	return isNumber || textfile.IsWord(field, "nan")
}

// surplus is the error for a field after that many names.
func surplus(field []byte, names int) error {
	switch names {
	case 0:
		return fmt.Errorf("%s follows the end of a batch", textfile.Quote(field))
	case 1:
		return fmt.Errorf("%s follows the name; quote a name that holds a space", textfile.Quote(field))
	default:
		return fmt.Errorf("%s follows the two names; quote a name that holds a space", textfile.Quote(field))
	}
}

// split takes the character after the sign as the separator. It also allows an
// edge's row to be padded, as in "+ , u , v", or to mix one tab with spaces.
func (p *Parser) split(line []byte) ([][]byte, error) {
	afterSign := bytes.TrimLeft(textfile.Trim(line), `+-"`)
	rest := bytes.TrimLeft(afterSign, " ")
	if len(rest) > 0 && strings.IndexByte(textfile.Separators, rest[0]) >= 0 {
		p.records.Separator = rest[0]
		fields, err := p.records.Fields(line)
		isPadded := len(rest) < len(afterSign)
		mayMixTabAndSpaces := rest[0] == '\t' && len(textfile.Field(fields, 0)) != len("++")
		spacesMaySeparate := isPadded || mayMixTabAndSpaces
		if len(fields) >= 3 || !spacesMaySeparate || textfile.IsEmpty(rest) {
			return fields, err
		}
	}
	p.records.Separator = textfile.Spaces
	return p.records.Fields(line)
}
