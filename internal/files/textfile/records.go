package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// Records reads the records of RFC 4180, in which a quoted cell may hold line breaks.
// Tables, matrices, adjacency lists and update streams are all read through it.
type Records struct {
	Splitter
	More  *Scanner // nil where a record must end with its line, as on a live pipe
	Limit int      // on the bytes of a record of several lines

	// Stray says that the latest record ran over lines to a quote that did not end
	// its cell. The first quote was then likely not meant to open one.
	Stray bool

	joined, probe []byte
}

// OneName is the message for a record that is too short for an edge.
const OneName = "the row has one name or none, but an edge needs two"

// ErrOpenQuote is wrapped by the error for a record that has no end.
var ErrOpenQuote = errors.New("a quote opens here and is not closed")

// Fields returns those of the record that begins with the line, as [Splitter.Split] does.
func (r *Records) Fields(line []byte) ([][]byte, error) {
	r.Stray = false
	fields := r.Split(line)
	if !r.Open {
		return fields, nil
	}
	text, err := r.join(line)
	return r.Split(text), err
}

// Begin is Fields for a record of any width. [Splitter.Next] then returns its cells.
func (r *Records) Begin(line []byte) (err error) {
	r.Stray = false
	lastQuote := bytes.LastIndexByte(line, '"')
	if lastQuote >= 0 && r.endsInQuotes(line[:lastQuote+1]) && r.endsInQuotes(line) {
		line, err = r.join(line)
	}
	r.Start(line)
	return err
}

func (r *Records) endsInQuotes(text []byte) bool {
	r.Start(text)
	for {
		if _, ok := r.Next(); !ok {
			return r.Open
		}
	}
}

// join returns the record whose first line ends inside quotes, or on an error what it has
// of it. A later line is split alone, behind a quote of its own, so the time is linear.
func (r *Records) join(first []byte) ([]byte, error) {
	r.joined = append(r.joined[:0], first...)
	for r.More != nil && r.More.Scan() {
		line := r.More.Line()
		if len(r.joined)+len(line) > r.Limit {
			return r.joined, fmt.Errorf("%w within the limit of %d bytes; %s", ErrOpenQuote, r.Limit, RaiseSpan)
		}
		if len(r.joined)+len(line) >= cap(r.joined) {
			r.joined = slices.Grow(r.joined, len(r.joined)+len(line))
		}
		r.joined = append(r.joined, '\n')
		r.joined = append(r.joined, line...)
		if !bytes.ContainsRune(line, '"') {
			continue
		}
		r.probe = append(r.probe[:0], '"')
		r.probe = append(r.probe, line...)
		r.Stray = r.Stray || r.closesInMidCell(r.probe)
		if !r.endsInQuotes(r.probe) {
			return r.joined, nil
		}
	}
	return r.joined, ErrOpenQuote
}

func (r *Records) closesInMidCell(quoted []byte) bool {
	r.Start(quoted)
	closed := r.unquote(1)
	return len(Trim(quoted[closed:r.endOfField(closed)])) > 0
}
