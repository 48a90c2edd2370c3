package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A name in a URL begins so if its first letter is not ASCII.
var percentEncoded = regexp.MustCompile(`^%[C-F][0-9A-F]%[89AB][0-9A-F]`)

func (t *Reader) isComment(line []byte) bool {
	line = textfile.Trim(line)
	switch t.options.Comments {
	case "":
		return textfile.IsComment(line) && !percentEncoded.Match(line)
	case "none":
		return false
	default:
		return len(line) > 0 && strings.IndexByte(t.options.Comments, line[0]) >= 0
	}
}

// isRowAfterAll decides about a line such as "#go,#rust" or "%fat,salt", which looks
// like both a comment and a row.
func (t *Reader) isRowAfterAll() bool {
	line := textfile.Trim(t.Line())
	if t.options.Comments != "" || len(line) < 2 || line[0] == '/' {
		return false
	}
	mark := line[0]
	separator := t.records.Separator
	fields := t.records.Split(line)
	hasAsManyCells := len(fields) > 1 && len(t.body) > 0 && t.records.Cells == t.body[0].cells
	fits := len(fields) == max(2, t.width) || hasAsManyCells
	delimited := separator != textfile.Spaces
	headed := t.header != nil
	spacedOff := line[1] == ' ' || line[1] == '\t' && separator != '\t' || line[1] == mark
	isProse := spacedOff && (mark == '#' || !delimited || bytes.Contains(line, []byte{separator, ' '}))
	isHeader := slices.EqualFunc(fields, t.header, bytes.HasSuffix)
	namesNumber := t.numbered && min(t.Source, t.Target) == 0 // which no comment mark can begin
	looksLikeComment := mark == '#' || spacedOff
	switch {
	case !fits || isProse || isHeader:
		return false
	case namesNumber && !(delimited && headed):
		return false
	case t.body.mentions(fields[:1], t.Source, t.Target):
		return true
	case namesNumber || !delimited || !headed && looksLikeComment:
		t.WarnAt(t.Number(), "this line is read as a comment, but could be a row; "+
			"settle it with --comments '%c' or --comments none, or quote the name", mark)
		return false
	case looksLikeComment:
		t.WarnAt(t.Number(), "this line is read as a row, but could be a comment; "+
			"settle it with --comments '%c' or --comments none", mark)
	}
	return true
}
