package textfile

import (
	"bytes"
	"math"
	"slices"
	"unicode/utf8"
)

// NextWord splits off the first word of a line in a format that holds only numbers
// and keywords. There, commas and semicolons can only be a spreadsheet's separators.
// The word is nil if none is left.
func NextWord(line []byte) (word, rest []byte) {
	start := 0
	for at := 0; at <= len(line); at++ {
		if at < len(line) && !partsWords(line[at]) {
			continue
		}
		word := Trim(line[start:at])
		if len(word) > 0 {
			return word, line[at:]
		}
		start = at + 1
	}
	return nil, nil
}

func partsWords(b byte) bool { return IsBlank(b) || b == ',' || b == ';' }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isVisibleASCII(b byte) bool { return ' ' < b && b < utf8.RuneSelf }

// AppendWords appends the line's words, up to MaxFields.
func AppendWords(words [][]byte, line []byte) [][]byte {
	for word, rest := NextWord(line); word != nil && len(words) < MaxFields; word, rest = NextWord(rest) {
		words = append(words, word)
	}
	return words
}

// Words returns the line's words, up to MaxFields.
func Words(line []byte) [][]byte { return AppendWords(nil, line) }

// IsWord reports whether the field is one of the words, in any case.
func IsWord(field []byte, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return bytes.EqualFold(field, []byte(word)) })
}

// IsBlank reports whether b is a space or a tab.
func IsBlank(b byte) bool { return b == ' ' || b == '\t' }

// Trim is bytes.TrimSpace, made quick for the many fields that have no padding.
func Trim(text []byte) []byte {
	if len(text) == 0 || isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1]) {
		return text
	}
	return bytes.TrimSpace(text)
}

// IsComment reports whether the line begins with #, % or "// ".
func IsComment(line []byte) bool {
	line = Trim(line)
	return len(line) > 0 && (line[0] == '#' || line[0] == '%' || bytes.HasPrefix(line, []byte("// ")))
}

// Count parses digits. All numbers that are too large for any limit count as one huge one.
func Count(field []byte) (n int, ok bool) {
	const (
		tooLarge = math.MaxInt / 64
		huge     = math.MaxInt / 4 // so that a few can be added
	)
	for _, digit := range field {
		if !isDigit(digit) {
			return 0, false
		}
		if n > tooLarge {
			n = huge
		} else {
			n = 10*n + int(digit-'0')
		}
	}
	return n, len(field) > 0
}

// Counts parses fields that are all counts, or else returns nil.
func Counts(fields [][]byte) []int {
	var numbers []int
	for _, field := range fields {
		n, ok := Count(field)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// IsDigits reports whether the field is a count.
func IsDigits(field []byte) bool {
	_, ok := Count(field)
	return ok
}
