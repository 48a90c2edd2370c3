package textfile

import (
	"bytes"
	"io"
	"slices"
)

// A Head is the first lines of a file, from which its format is judged.
type Head struct {
	Lines    [][]byte
	Complete bool // they are the whole file
}

// A Line is a part of a head.
type Line struct {
	Number int // from 1
	Text   []byte
}

// A head has headLines lines or headBytes bytes, whichever is less. If lines or quoted
// cells are long, it goes on towards fewRecords records.
const (
	headLines  = 2000
	headBytes  = 1 << 20
	fewRecords = 20

	mostBytesForLongLines = 64 * headBytes
	mostBytesForLongCells = 16 * headBytes
	mostLinesForLongCells = 100 * headLines
)

// Peek returns the coming lines. Call it before Scan.
func (s *Scanner) Peek() Head {
	records := 0
	inQuotes := false
	for s.wantsMore(records) {
		line, ok := s.next()
		if !ok {
			return Head{s.ahead, true}
		}
		s.ahead = append(s.ahead, slices.Clone(line))
		inQuotes = LeavesQuotesOpen(line, inQuotes)
		if !inQuotes {
			records++
		}
	}
	return Head{s.ahead, false}
}

func (s *Scanner) wantsMore(records int) bool {
	lines := len(s.ahead)
	switch {
	case s.midLine:
		return false
	case lines < headLines && s.bytes < headBytes:
		return true
	case lines < fewRecords:
		return s.bytes < mostBytesForLongLines
	default:
		return records < fewRecords && lines < mostLinesForLongCells && s.bytes < mostBytesForLongCells
	}
}

// LeavesQuotesOpen guesses, where the separator is not yet known, whether the line ends
// inside a quoted cell, given whether it began in one.
func LeavesQuotesOpen(line []byte, open bool) bool {
	if !open && IsComment(line) {
		return false
	}
	hasOddQuotes := bytes.Count(line, []byte(`"`))%2 == 1
	return open != hasOddQuotes
}

// IsEmpty reports whether a line holds nothing but a spreadsheet's empty cells.
func IsEmpty(line []byte) bool { return len(bytes.Trim(Trim(line), ",;\t ")) == 0 }

func isRow(line []byte) bool { return !IsEmpty(line) && !IsComment(line) }

// Rows returns the lines that are neither empty nor comments, trimmed.
func (h Head) Rows() (rows []Line) {
	for i, text := range h.Lines {
		if isRow(text) {
			rows = append(rows, Line{i + 1, Trim(text)})
		}
	}
	return rows
}

// Preamble returns the text of the comments before the first row.
func (h Head) Preamble() (comments []Line) {
	for i, text := range h.Lines {
		if IsComment(text) {
			comments = append(comments, Line{i + 1, bytes.TrimLeft(Trim(text), "#%/ \t")})
		} else if len(Trim(text)) > 0 {
			break
		}
	}
	return comments
}

// FirstRow returns the first of Rows, or the zero Line.
func (h Head) FirstRow() Line {
	i := slices.IndexFunc(h.Lines, isRow)
	return Line{i + 1, Trim(Field(h.Lines, i))}
}

// FirstWords returns the words of the first row.
func (h Head) FirstWords() [][]byte { return Words(h.FirstRow().Text) }

// StartsWith reports whether the first row begins with one of the keywords.
func (h Head) StartsWith(keywords ...string) bool {
	return IsWord(Field(h.FirstWords(), 0), keywords...)
}

// Scanner returns one of the head alone, whose current line has that number.
func (h Head) Scanner(number int) *Scanner {
	return &Scanner{line: Field(h.Lines, number-1), ahead: h.Lines[number:], scanned: len(h.Lines), sourceErr: io.EOF}
}
