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

// IsComment reports whether the line begins as a comment does.
func (d *Dialect) IsComment(line []byte) bool {
	line = textfile.Trim(line)
	switch d.Comments {
	case "":
		return textfile.IsComment(line) && !percentEncoded.Match(line)
	case "none":
		return false
	default:
		return len(line) > 0 && strings.IndexByte(d.Comments, line[0]) >= 0
	}
}

// isRowAfterAll decides about a line such as "#go,#rust" or "%fat,salt", which looks
// like both a comment and a row.
func (t *Reader) isRowAfterAll() bool {
	line := textfile.Trim(t.Line())
	if t.Comments != "" || len(line) < 2 || line[0] == '/' {
		return false
	}
	mark := line[0]
	separator := t.Separator
	fields := t.records.Split(line)
	hasAsManyCells := len(fields) > 1 && t.records.Cells == t.CellCount
	fits := len(fields) == max(2, t.Width) || hasAsManyCells
	delimited := separator != textfile.Spaces
	headed := t.Header != nil
	spacedOff := line[1] == ' ' || line[1] == '\t' && separator != '\t' || line[1] == mark
	isProse := spacedOff && (mark == '#' || !delimited || bytes.Contains(line, []byte{separator, ' '}))
	isHeader := slices.EqualFunc(fields, t.Header, bytes.HasSuffix)
	namesNumber := t.Numbered && min(t.Source, t.Target) == 0 // which no comment mark can begin
	looksLikeComment := mark == '#' || spacedOff
	switch {
	case !fits || isProse || isHeader:
		return false
	case namesNumber && !(delimited && headed):
		return false
	case slices.Contains(t.MarkedNames, string(fields[0])):
		return true
	case namesNumber || !delimited || !headed && looksLikeComment:
		t.Seen.Note(CommentLikeRow, t.Number(), line[:1])
		return false
	case looksLikeComment:
		t.Seen.Note(RowLikeComment, t.Number(), line[:1])
	}
	return true
}
