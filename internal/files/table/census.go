package table

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Census is what was seen of all the rows, and not of the head alone.
type Census struct {
	Numbered, Worded int // rows whose names are both digits, and the rest
	First            [oddities]Sighting
	Few              []FewValues // of the watched columns

	FirstRowRecurs bool // one of its names is in a later row; counted only under --where
	firstEnds      [][]byte
	width          int // of the first row
}

// An Oddity is something in a row that may show the layout to be wrong.
type Oddity int

const (
	WordedRow        Oddity = iota // its names are not whole numbers
	ShortRow                       // it has fewer fields than the first
	LongRow                        // it has more, and the last could be a name
	RowOverHeader                  // it has more than the header
	EmptyName                      // where an end should be
	MissingName                    // such as NA
	StrayQuote                     // it ran over lines to the middle of a cell
	RowLikeComment                 // and read as a row
	CommentLikeRow                 // and read as a comment
	UnknownAction                  // and read as add
	WordInMatrix                   // and read as an edge
	NegativeDistance               // and read as none
	oddities
)

// A Sighting is the line of an oddity, or 0, and the text concerned.
type Sighting struct {
	Line int
	Text []byte
}

// Note records the first sighting of each oddity.
func (c *Census) Note(oddity Oddity, line int, text []byte) {
	if c.First[oddity].Line == 0 {
		c.First[oddity] = Sighting{line, bytes.Clone(text)}
	}
}

// MostFewValues is how many values a column of actions can have.
const MostFewValues = 3

// FewValues follows a column for as long as it has no more than that many.
type FewValues struct {
	Column int
	Values []string // as they first appear
	ByEdge []uint8  // each edge row's place in Values
}

func (c *Census) addEdge(fields [][]byte) {
	for i := len(c.Few) - 1; i >= 0; i-- {
		f := &c.Few[i]
		cell := textfile.Field(fields, f.Column)
		at := slices.IndexFunc(f.Values, func(value string) bool { return value == string(cell) })
		if at < 0 {
			at = len(f.Values)
			f.Values = append(f.Values, string(cell))
		}
		f.ByEdge = append(f.ByEdge, uint8(at))
		if at == MostFewValues {
			c.Few = slices.Delete(c.Few, i, i+1)
		}
	}
}

// CountPlain records that the current line is two plain numbers.
func (t *Reader) CountPlain() {
	t.Seen.Numbered++
	t.Seen.width = cmp.Or(t.Seen.width, 2)
	if t.Seen.width > 2 {
		t.Seen.Note(ShortRow, t.Number(), nil)
	}
	t.Seen.addEdge(nil)
}

func (t *Reader) count(fields [][]byte, ends [2][]byte) {
	seen := &t.Seen
	if t.isNumbered(ends[0]) && t.isNumbered(ends[1]) {
		seen.Numbered++
	} else {
		seen.Worded++
		seen.Note(WordedRow, t.Number(), nil)
	}
	seen.width = cmp.Or(seen.width, len(fields))
	if len(fields) < seen.width {
		seen.Note(ShortRow, t.Number(), nil)
	}
	if len(fields) > seen.width && t.CouldBeName(fields[len(fields)-1]) {
		seen.Note(LongRow, t.Number(), nil)
	}
	if len(fields) > len(t.Header) {
		seen.Note(RowOverHeader, t.Number(), nil)
	}
	switch {
	case len(t.options.Where) == 0 || seen.FirstRowRecurs:
	case seen.firstEnds == nil:
		seen.firstEnds = [][]byte{bytes.Clone(ends[0]), bytes.Clone(ends[1])}
	default:
		seen.FirstRowRecurs = slices.ContainsFunc(seen.firstEnds, func(name []byte) bool {
			return name != nil && (bytes.Equal(name, ends[0]) || bytes.Equal(name, ends[1]))
		})
	}
}

func (t *Reader) isNumbered(name []byte) bool {
	return textfile.IsDigits(name) || IsMissing(name) || t.options.Numbers != "" && textfile.IsDecimal(name)
}

// CouldBeName reports whether a cell is of the kind that the ends are. Between
// spaces anything may be, since a name may hold one.
func (l *Layout) CouldBeName(cell []byte) bool {
	switch {
	case IsAttributes(cell):
		return false
	case l.Separator == textfile.Spaces:
		return true
	case l.Numbered:
		return textfile.IsDigits(cell)
	default:
		return !IsNumeric(cell)
	}
}
