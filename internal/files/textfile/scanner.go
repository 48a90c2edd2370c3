package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"
)

// A Scanner yields a file's lines. It never waits for more than the end of the line in
// hand, so it serves a live pipe too.
type Scanner struct {
	Report

	options    Options
	source     io.Reader
	transcoded bool
	buffer     []byte // unread text is buffer[start:]
	start      int
	sourceErr  error // io.EOF or the cause, once the source has given all that it will
	bytes      int64

	afterCR  bool // the last ending may go on
	skipping bool // the rest of a bad line is still to be dropped
	unended  bool

	isXML   bool // so its lines mean nothing, and a long one is given in pieces
	midLine bool // the latest piece did not end its line

	scanned int      // lines taken from the buffer
	ahead   [][]byte // those of them that Peek has seen and Scan has not
	line    []byte
	err     error
}

// bufferSize is what a pipe holds.
const bufferSize = 1 << 16

// pieceBytes is about the most of one line of XML that is held.
const pieceBytes = 1 << 20

// A BadLine is an error that spoils only its line. See [Scanner.Recover].
type BadLine struct {
	Cause   error
	located error
}

func (b *BadLine) Error() string { return b.located.Error() }

// The errors that the cause of a BadLine may wrap.
var (
	ErrLongLine = errors.New("the line is longer than the limit")
	ErrNotText  = errors.New("this is a binary file, not text")
)

// Scan moves to the next line. Once it returns false, see [Scanner.Err].
func (s *Scanner) Scan() (ok bool) {
	if len(s.ahead) > 0 {
		s.line = s.ahead[0]
		s.ahead = s.ahead[1:]
		return true
	}
	s.line, ok = s.next()
	return ok
}

// SkipTo scans until that line is the current one, or the file ends.
func (s *Scanner) SkipTo(line int) {
	for s.Number() < line {
		if !s.Scan() {
			return
		}
	}
}

// Line returns the current line without its ending. It is valid until the next Scan.
func (s *Scanner) Line() []byte { return s.line }

// Number returns the current line's number, from 1.
func (s *Scanner) Number() int { return s.scanned - len(s.ahead) }

// Err returns what stopped Scan or Peek before the end of the file, if anything.
func (s *Scanner) Err() error { return s.err }

// Errorf returns an error at the current line.
func (s *Scanner) Errorf(format string, args ...any) error {
	return s.ErrorAt(max(1, s.Number()), format, args...)
}

// Locate puts the current line before an error, and turns nil into nil.
func (s *Scanner) Locate(err error) error {
	if err == nil {
		return nil
	}
	return s.Errorf("%v", err)
}

// GoesOn reports whether Line is only a piece, as it is of a very long line of XML.
func (s *Scanner) GoesOn() bool { return s.midLine && len(s.ahead) == 0 }

// Unended reports whether the source ended within the current line.
func (s *Scanner) Unended() bool { return s.unended }

// Recover lets Scan go on after a [BadLine], which becomes the current line's number.
// After any other error it returns nil.
func (s *Scanner) Recover() *BadLine {
	bad, isBad := s.err.(*BadLine)
	if isBad {
		s.err = nil
		s.skipping = true
		s.scanned++
	}
	return bad
}

// numberInHand returns that of the line which next is reading.
func (s *Scanner) numberInHand() int {
	if s.midLine {
		return s.scanned
	}
	return s.scanned + 1
}

func (s *Scanner) fail(format string, args ...any) ([]byte, bool) {
	s.err = s.ErrorAt(s.numberInHand(), format, args...)
	return nil, false
}

func (s *Scanner) refuse(cause error) ([]byte, bool) {
	s.err = &BadLine{cause, s.ErrorAt(s.numberInHand(), "%v", cause)}
	return nil, false
}

const dosEndOfFile = "\x1a"

func (s *Scanner) next() ([]byte, bool) {
	if s.skipping {
		s.dropRestOfLine()
	}
	if s.afterCR {
		s.dropRestOfEnding()
	}
	length := 0
	var allBits byte // the line's bytes, ORed: its top bit shows any that is not ASCII
	for s.err == nil {
		text := s.buffer[s.start:]
		for length < len(text) && !isControl(text[length]) {
			allBits |= text[length]
			length++
		}
		line := text[:length:length]
		rest := text[length:]
		isASCII := allBits < utf8.RuneSelf
		mayBeTheEnd := len(rest) == 0 || string(rest) == dosEndOfFile
		switch {
		case length > s.options.LineBytes && (!s.isXML || length > s.SpanLimit()):
			return s.refuse(LongLine(s.options.LineBytes))
		case s.isXML && length > pieceBytes && line[length-1] < utf8.RuneSelf:
			return s.accept(line[:length-1], nil, isASCII) // no accent can belong to what is before ASCII
		case len(rest) == 0 && s.sourceErr == nil && length >= longLineBytes && !s.isXML:
			if fits := s.fillLongLine(); !fits {
				return s.refuse(LongLine(s.options.LineBytes))
			}
		case mayBeTheEnd && s.sourceErr == nil:
			s.fill()
		case mayBeTheEnd && s.sourceErr != io.EOF:
			return s.fail("%s", ReadProblem(s.sourceErr))
		case len(text) == 0:
			return nil, false
		case mayBeTheEnd:
			s.unended = true
			return s.accept(line, rest, isASCII)
		case rest[0] == '\n' || rest[0] == '\r':
			return s.accept(line, rest[:1], isASCII)
		case rest[0] == '\v' || rest[0] == '\f':
			rest[0] = ' '
		default:
			return s.refuse(fmt.Errorf("%w: it holds the byte 0x%02x", ErrNotText, rest[0]))
		}
	}
	return nil, false
}

// isControl holds of a line's ending, but not of a tab.
func isControl(b byte) bool { return b < ' ' && b != '\t' }

func (s *Scanner) dropRestOfLine() {
	s.skipping = false
	for {
		text := s.buffer[s.start:]
		end := bytes.IndexAny(text, "\r\n")
		if end >= 0 {
			s.start += end + 1
			s.afterCR = text[end] == '\r'
			return
		}
		s.start = len(s.buffer)
		if s.sourceErr != nil {
			return
		}
		s.fill()
	}
}

// dropRestOfEnding passes what follows the CR of CR LF or of CR CR LF. The second is
// what a program makes that writes CR LF through a Windows text file.
func (s *Scanner) dropRestOfEnding() {
	s.afterCR = false
	for s.sourceErr == nil && (s.start == len(s.buffer) || string(s.buffer[s.start:]) == "\r") {
		s.fill()
	}
	for _, rest := range [...]string{"\n", "\r\n"} {
		if bytes.HasPrefix(s.buffer[s.start:], []byte(rest)) {
			s.start += len(rest)
			s.bytes += int64(len(rest))
			return
		}
	}
}

// fill reads once. The buffer doubles when a line fills it, and shrinks again after.
func (s *Scanner) fill() {
	unread := s.buffer[s.start:]
	isMostlyEmpty := cap(s.buffer) > 4*max(len(unread), bufferSize)
	switch {
	case len(unread) == cap(s.buffer):
		s.buffer = slices.Grow(s.buffer, len(s.buffer))
	case s.start > 0 && isMostlyEmpty:
		s.buffer = append(make([]byte, 0, len(unread)+bufferSize), unread...)
	case s.start > 0:
		s.buffer = append(s.buffer[:0], unread...)
	}
	s.start = 0
	s.read()
}

// read reads once into the buffer's spare room, and returns what came.
func (s *Scanner) read() []byte {
	old := len(s.buffer)
	n, err := s.source.Read(s.buffer[old:cap(s.buffer)])
	s.buffer = s.buffer[:old+n]
	s.sourceErr = err
	return s.buffer[old:]
}

// accept passes the line and its ending, which is nil for a piece.
func (s *Scanner) accept(line, ending []byte, isASCII bool) ([]byte, bool) {
	length := len(line) + len(ending)
	s.bytes += int64(length)
	switch {
	case s.bytes > s.options.Bytes:
		return s.fail(TooManyBytes, s.options.Bytes)
	case int64(s.scanned) >= s.options.Lines:
		return s.fail(TooManyLines, s.options.Lines)
	case !isASCII && s.transcoded && bytes.ContainsRune(line, utf8.RuneError):
		return s.refuse(errors.New("the text is cut short or not in its encoding; name the right one with --encoding"))
	case !isASCII:
		line = s.Clean(line, s.numberInHand())
	}
	s.start += length
	s.afterCR = string(ending) == "\r"
	if !s.midLine {
		s.scanned++
	}
	s.midLine = ending == nil
	return line, true
}
