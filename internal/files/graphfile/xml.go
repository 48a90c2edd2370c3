package graphfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// encoding/xml holds a whole token in memory, and some 50 bytes for each attribute. An
// xmlReader bounds both, and the depth.
type xmlReader struct {
	decoder *xml.Decoder
	source  xmlSource
	tags    []int // the bytes of each open element's tag
}

const (
	deepestXML = 1000
	tagsInSpan = 32 // how many times less the open tags may hold together than one text
)

func newXMLReader(lines *textfile.Scanner, textLimit int) *xmlReader {
	x := &xmlReader{source: xmlSource{lines: lines, textLimit: textLimit, tagRoom: textLimit / tagsInSpan}}
	x.decoder = xml.NewDecoder(&x.source)
	x.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // it is UTF-8 by now
	return x
}

// next returns a token, or io.EOF, or an error that lacks only its line.
func (x *xmlReader) next() (xml.Token, error) {
	x.source.beginToken()
	token, err := x.decoder.Token()
	if syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); isSyntax {
		return nil, fmt.Errorf("the XML is faulty or cut short: %.200s", syntax.Msg)
	}
	switch token.(type) {
	case xml.StartElement:
		x.tags = append(x.tags, x.source.size)
		x.source.tagRoom -= x.source.size
	case xml.EndElement:
		x.source.tagRoom += x.tags[len(x.tags)-1]
		x.tags = x.tags[:len(x.tags)-1]
	}
	if len(x.tags) > deepestXML {
		return nil, fmt.Errorf("the elements are nested more than %d deep", deepestXML)
	}
	return token, err
}

// An xmlSource hands the decoder a line only when it needs one, so that the scanner's
// line number is the decoder's.
type xmlSource struct {
	lines     *textfile.Scanner
	rest      []byte
	owesBreak bool // a line has ended since the last byte

	textLimit int
	tagRoom   int
	size      int  // of the token so far
	last      byte // of those read
	inTag     bool // the token is a start tag
}

// beginToken allows for the decoder, which finds the end of a text by reading the next "<".
func (s *xmlSource) beginToken() {
	s.inTag = false
	s.size = 0
	if s.last == '<' {
		s.size = 1
	}
}

func (s *xmlSource) ReadByte() (byte, error) {
	b, err := s.nextByte()
	if s.size == 1 && s.last == '<' {
		s.inTag = b != '!' && b != '?' && b != '/'
	}
	s.last = b
	s.size++
	switch {
	case s.inTag && s.size > s.tagRoom:
		return 0, fmt.Errorf("the attributes of the open elements pass the limit of %d bytes; raise it with --max-line",
			s.textLimit/tagsInSpan)
	case s.size > s.textLimit:
		return 0, fmt.Errorf("a text or a comment is longer than the limit of %d bytes; %s", s.textLimit, textfile.RaiseSpan)
	}
	return b, err
}

func (s *xmlSource) nextByte() (byte, error) {
	for len(s.rest) == 0 {
		if !s.lines.Scan() {
			return 0, io.EOF
		}
		s.rest = s.lines.Line()
		owedBreak := s.owesBreak
		s.owesBreak = !s.lines.GoesOn()
		if owedBreak {
			return '\n', nil
		}
	}
	b := s.rest[0]
	s.rest = s.rest[1:]
	return b, nil
}

func (s *xmlSource) Read(text []byte) (n int, err error) {
	text[0], err = s.ReadByte()
	if err != nil {
		return 0, err
	}
	return 1, nil
}

// xmlRoot returns the local name of the first element, if the head is XML and shows it.
// It is "" if the head ends before that, as it does in a long comment.
func (h head) xmlRoot() (name string, isXML bool) {
	const limit = 1 << 20
	if !bytes.HasPrefix(h.start(), []byte("<")) {
		return "", false
	}
	x := newXMLReader(h.Scanner(0), limit)
	for {
		token, err := x.next()
		if err != nil {
			return "", true
		}
		if element, isStart := token.(xml.StartElement); isStart {
			return element.Name.Local, true
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}
