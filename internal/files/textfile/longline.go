package textfile

import (
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/spool"
)

// LongLine is the error for a line past that limit.
func LongLine(limit int) error {
	return fmt.Errorf("%w of %d bytes; raise it with --max-line", ErrLongLine, limit)
}

// The messages for passing the other limits, each given that limit.
const (
	TooManyBytes = "the text is longer than the limit of %d bytes; raise it with --max-bytes"
	TooManyLines = "there are more lines than the limit of %d; raise it with --max-edges"
)

// longLineBytes is the length from which a line is spooled. A buffer that doubled would take
// four times the limit to find that a line is too long.
const longLineBytes = 1 << 20

// fillLongLine reads to the end of the line that the buffer holds the start of. If that is
// past the limit it keeps only the latest read, and reports false.
func (s *Scanner) fillLongLine() (fits bool) {
	var line spool.Buffer
	defer line.Discard()
	line.Add(s.buffer[s.start:])
	s.start = 0
	for ended := false; !ended && s.sourceErr == nil; {
		s.buffer = s.buffer[:0]
		text := s.read()
		end := slices.IndexFunc(text, endsTheLine)
		ended = end >= 0
		if !ended {
			end = len(text)
		}
		if line.Len()+end > s.options.LineBytes {
			return false
		}
		line.Add(text)
	}
	whole, err := line.Take()
	s.buffer = whole
	if err != nil {
		s.err = s.ErrorAt(s.numberInHand(), "%v", err)
	}
	return true
}

// endsTheLine holds of a line's ending, and of any byte that makes it no text.
func endsTheLine(b byte) bool { return isControl(b) && b != '\v' && b != '\f' }
