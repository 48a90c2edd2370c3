package textfile

import (
	"bytes"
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

// Rows returns the lines that are neither empty nor comments, trimmed.
func (h Head) Rows() (rows []Line) {
	for i, text := range h.Lines {
		if !IsEmpty(text) && !IsComment(text) {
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

// FirstWords returns the words of the first row, if there is one.
func (h Head) FirstWords() [][]byte {
	rows := h.Rows()
	if len(rows) == 0 {
		return nil
	}
	return Words(rows[0].Text)
}

// StartsWith reports whether the first row begins with one of the keywords.
func (h Head) StartsWith(keywords ...string) bool {
	return IsWord(Field(h.FirstWords(), 0), keywords...)
}

// A HeadScanner hands out a head's lines as a [Scanner] would.
type HeadScanner struct {
	lines  [][]byte
	Number int // of the current line
}

// Scanner returns one whose current line has that number.
func (h Head) Scanner(number int) *HeadScanner { return &HeadScanner{h.Lines, number} }

// Scan moves to the next line, if there is one.
func (h *HeadScanner) Scan() bool {
	if h.Number == len(h.lines) {
		return false
	}
	h.Number++
	return true
}

// GoesOn is false, since only a head's last line can be a piece.
func (h *HeadScanner) GoesOn() bool { return false }

// Line returns the current line.
func (h *HeadScanner) Line() []byte { return h.lines[h.Number-1] }
