package textfile

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isUnsafe reports whether a character could end a row or a column of the output, or
// command a terminal.
func isUnsafe(c rune) bool {
	overridesDirection := '\u202a' <= c && c <= '\u202e' || '\u2066' <= c && c <= '\u2069'
	return unicode.IsControl(c) || c == '\u2028' || c == '\u2029' || overridesDirection
}

// Printable returns the name as it is, unless it holds a tab, a line break or another
// control character. Then it is put in quotes, with Go's escapes. So is a name that
// already looks like the result, so that no two names print alike.
func Printable(name string) string {
	if needsEscapes(name) {
		return strconv.Quote(name)
	}
	return name
}

func needsEscapes(name string) bool {
	if strings.ContainsFunc(name, isUnsafe) || !utf8.ValidString(name) {
		return true
	}
	_, looksEscaped := FromPrintable(name)
	return looksEscaped
}

// FromPrintable returns the name that [Printable] has escaped, if the text is such.
func FromPrintable(text string) (name string, ok bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", false
	}
	name, err := strconv.Unquote(text)
	return name, err == nil && needsEscapes(name)
}

// Harmless returns a message with \uXXXX for each control character other than a tab
// or a line's end.
func Harmless(text string) string {
	isRaw := func(c rune) bool { return c != '\n' && c != '\t' && isUnsafe(c) }
	if !strings.ContainsFunc(text, isRaw) {
		return text
	}
	var escaped strings.Builder
	for _, c := range text {
		if isRaw(c) {
			fmt.Fprintf(&escaped, `\u%04x`, c)
		} else {
			escaped.WriteRune(c)
		}
	}
	return escaped.String()
}

// NewJSONEncoder returns one that escapes the control characters which JSON would allow,
// and leaves HTML's as they are.
func NewJSONEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(harmlessJSON{w})
	encoder.SetEscapeHTML(false)
	return encoder
}

// harmlessJSON is given a whole value at a time, so no character is split.
type harmlessJSON struct{ io.Writer }

func (h harmlessJSON) Write(text []byte) (int, error) {
	if !slices.ContainsFunc(text, func(b byte) bool { return b > '~' }) {
		return h.Writer.Write(text)
	}
	_, err := io.WriteString(h.Writer, Harmless(string(text)))
	return len(text), err
}

// Quote shows the start of a field in a message.
func Quote(field []byte) string {
	const longest = 60
	if len(field) > longest {
		return strconv.Quote(string(field[:longest-len("...")]) + "...")
	}
	return strconv.Quote(string(field))
}

var needsNoQuotes = regexp.MustCompile(`^[\w+,./:-]+$`)

// ForShell returns the text as one word of a command line.
func ForShell(text string) string {
	if needsNoQuotes.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
