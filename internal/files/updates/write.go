package updates

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Append writes a row that parses back to the same names, whatever they are.
func Append(text []byte, op Op, names ...string) []byte {
	start := len(text)
	text = append(text, signs[op]...)
	for _, name := range names {
		text = append(text, ' ')
		switch {
		case isWord(name):
			text = append(text, name...)
		case !survivesReading(name):
			return appendEscaped(text[:start], op, names)
		case name == "#" || strings.ContainsAny(name, textfile.Separators+`"`):
			text = append(text, `"`+strings.ReplaceAll(name, `"`, `""`)+`"`...)
		default:
			text = append(text, name...)
		}
	}
	return append(text, '\n')
}

// isWord is a quick test for most of the names that need no care.
func isWord(name string) bool {
	for i := range len(name) {
		if !wordBytes[name[i]] {
			return false
		}
	}
	return name != ""
}

var wordBytes = func() (plain [256]bool) {
	for c := '-'; c <= 'z'; c++ {
		plain[c] = c != ';'
	}
	return plain
}()

// survivesReading reports whether the name is one that no reader would trim or clean.
func survivesReading(name string) bool {
	isChanged := func(c rune) bool { return c < ' ' && c != '\t' || c == '\u00a0' }
	isTrimmed := name != "" && name == strings.TrimSpace(name)
	return isTrimmed && utf8.ValidString(name) && !strings.ContainsFunc(name, isChanged) && norm.NFC.IsNormalString(name)
}

// A row that begins with escapeMark has its names as Go writes strings, in ASCII.
const escapeMark = '\\'

func appendEscaped(text []byte, op Op, names []string) []byte {
	text = append(text, escapeMark)
	text = append(text, signs[op]...)
	for _, name := range names {
		text = append(text, ' ')
		text = strconv.AppendQuoteToASCII(text, name)
	}
	return append(text, '\n')
}

func parseEscaped(text string) (Row, error) {
	bad := fmt.Errorf("%w, but the row begins with %s", ErrSign, textfile.Quote([]byte(string(escapeMark)+text)))
	sign, _, _ := strings.Cut(text, " ")
	op := opOf([]byte(sign))
	rest := text[len(sign):]
	var names [][]byte
	for range op.names() {
		rest = strings.TrimLeft(rest, " ")
		quoted, err := strconv.QuotedPrefix(rest)
		if err != nil || len(quoted) == len(`""`) {
			return Row{}, bad
		}
		name, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
		names = append(names, []byte(name))
		rest = rest[len(quoted):]
	}
	if len(names) == 0 || strings.TrimSpace(rest) != "" {
		return Row{}, bad
	}
	return Row{Op: op, U: names[0], V: names[len(names)-1]}, nil
}

// ParseWritten parses a line, with its end, if it is just as Append would write it.
func (p *Parser) ParseWritten(line []byte) (row Row, ok bool) {
	row, err := p.Parse(bytes.TrimSuffix(line, []byte("\n")))
	if err != nil || row.Op == None {
		return row, false
	}
	names := []string{string(row.U), string(row.V)}
	return row, bytes.Equal(line, Append(nil, row.Op, names[:row.Op.names()]...))
}

// IsSaved reports whether the text is a whole graph as watch --save writes it: rows
// that insert or add, sorted, and then the end of a batch. It stops at the first line
// that is not, or is longer than the limit.
func IsSaved(source io.Reader, maxLine int) bool {
	lines := bufio.NewScanner(source)
	lines.Buffer(nil, maxLine)
	var parser Parser
	var previous []byte
	for lines.Scan() {
		row, ok := parser.ParseWritten([]byte(lines.Text() + "\n"))
		if ok && row.Op == Cut {
			return !lines.Scan() && lines.Err() == nil
		}
		isInOrder := bytes.Compare(previous, row.U) <= 0 && bytes.Compare(row.U, row.V) <= 0
		builds := row.Op == Insert || row.Op == Add
		if !ok || !builds || !isInOrder {
			return false
		}
		previous = append(previous[:0], row.U...)
	}
	return false
}
