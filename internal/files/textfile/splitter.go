package textfile

import (
	"bytes"

	"golang.org/x/text/unicode/norm"
)

const (
	// Spaces as a separator stands for any run of spaces and tabs.
	Spaces = ' '
	// Separators lists those that are recognised, the surest first.
	Separators = "\t;,| "
	// MaxFields bounds the fields that a record is split into at once, since each costs 24 bytes.
	MaxFields = 1 << 16
)

// A Splitter cuts the text of a record into trimmed fields. Unlike encoding/csv it takes
// runs of spaces as a separator, allows padding around quotes, and allocates nothing.
type Splitter struct {
	Separator byte
	Tuples    bool // "(0, 1)" is one field

	// Of the text so far:
	Cells int  // its fields, empty ones included
	Open  bool // the last quote is not closed

	text     []byte
	at       int
	unclosed bool // some bracket is, so no later one is followed
	fields   [][]byte
	unquoted []byte
}

// Start begins a text, whose fields Next returns. They are valid until the next Start.
func (s *Splitter) Start(text []byte) {
	s.text = text
	s.at = 0
	s.unquoted = s.unquoted[:0]
	s.Cells = 0
	s.Open = false
	s.unclosed = false
}

// Next returns the next field, if there is one.
func (s *Splitter) Next() (field []byte, ok bool) {
	text := s.text
	spaced := s.Separator == Spaces
	for s.at <= len(text) {
		start := s.at
		for start < len(text) && IsBlank(text[start]) && (spaced || text[start] != s.Separator) {
			start++
		}
		if start < len(text) && text[start] == '"' {
			s.Cells++
			return s.quotedField(start + 1), true
		}
		end := start
		if s.Tuples && start < len(text) && text[start] == '(' {
			end = s.endOfTuple(start)
		}
		end = s.endOfField(end)
		s.at = end + 1
		beginsComment := spaced && end < len(text) && string(text[start:end]) == "#"
		if beginsComment {
			s.at = len(text) + 1
			break
		}
		field = Trim(text[start:end])
		if len(field) > 0 || !spaced {
			s.Cells++
			return field, true
		}
	}
	return nil, false
}

func (s *Splitter) endOfField(at int) int {
	text := s.text
	separator := s.Separator
	for at < len(text) && text[at] != separator && (separator != Spaces || text[at] != '\t') {
		at++
	}
	return at
}

// quotedField returns the text up to the closing quote, and any more before the separator.
func (s *Splitter) quotedField(start int) []byte {
	mark := len(s.unquoted)
	closed := s.unquote(start)
	end := s.endOfField(closed)
	s.at = end + 1
	if end > closed {
		// The quote may have parted an accent from its letter.
		joined := string(s.unquoted[mark:]) + string(s.text[closed:end])
		s.unquoted = append(s.unquoted[:mark], norm.NFC.String(joined)...)
	}
	return Trim(s.unquoted[mark:])
}

// unquote copies the text from at up to the closing quote, and returns the place after that.
func (s *Splitter) unquote(at int) int {
	for {
		inner, _, found := bytes.Cut(s.text[at:], []byte(`"`))
		s.unquoted = append(s.unquoted, inner...)
		if !found {
			s.Open = true
			return len(s.text)
		}
		at += len(inner) + 1
		isDoubled := at < len(s.text) && s.text[at] == '"'
		if !isDoubled {
			return at
		}
		s.unquoted = append(s.unquoted, '"')
		at++
	}
}

// endOfTuple returns the bracket that closes the one at start, if they hold a comma, or else start.
func (s *Splitter) endOfTuple(start int) int {
	depth := 0
	for at := start; at < len(s.text) && !s.unclosed; at++ {
		switch s.text[at] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth > 0 {
			continue
		}
		if bytes.ContainsRune(s.text[start:at], ',') {
			return at
		}
		break
	}
	s.unclosed = true
	return start
}

// Split returns the first MaxFields fields, without empty ones at the end.
func (s *Splitter) Split(text []byte) [][]byte {
	s.Start(text)
	s.fields = s.fields[:0]
	for field, ok := s.Next(); ok; field, ok = s.Next() {
		if len(s.fields) < MaxFields {
			s.fields = append(s.fields, field)
		}
	}
	for len(s.fields) > 0 && len(s.fields[len(s.fields)-1]) == 0 {
		s.fields = s.fields[:len(s.fields)-1]
	}
	return s.fields
}

// Split returns fields that the caller may keep.
func Split(text []byte, separator byte) [][]byte {
	return (&Splitter{Separator: separator}).Split(text)
}

// Field returns a field, or nil if there is no such one.
func Field(fields [][]byte, index int) []byte {
	if index < 0 || index >= len(fields) {
		return nil
	}
	return fields[index]
}
