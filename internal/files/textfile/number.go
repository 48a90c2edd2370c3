package textfile

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"regexp"
	"strconv"
)

// Every cell that stands for a quantity is read here, whatever the format.

// IsDecimal reports whether the text is a number such as 7, -0.5 or 1e-300.
func IsDecimal(text []byte) bool {
	text, whole := cutDigits(cutSign(text))
	fraction := 0
	if len(text) > 0 && text[0] == '.' {
		text, fraction = cutDigits(text[1:])
	}
	if whole+fraction == 0 {
		return false
	}
	if len(text) > 0 && (text[0] == 'e' || text[0] == 'E') {
		rest, exponent := cutDigits(cutSign(text[1:]))
		return exponent > 0 && len(rest) == 0
	}
	return len(text) == 0
}

func cutSign(text []byte) []byte {
	if len(text) > 0 && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

func cutDigits(text []byte) (rest []byte, digits int) {
	for digits < len(text) && isDigit(text[digits]) {
		digits++
	}
	return text[digits:], digits
}

// Exact returns a decimal's value, unless it is so long or so large that this is costly.
func Exact(text []byte) (*big.Rat, bool) {
	const mostBytes, mostExponentDigits = 70, 2
	if len(text) > mostBytes || !IsDecimal(text) {
		return nil, false
	}
	e := bytes.IndexAny(text, "eE")
	if e >= 0 && len(cutSign(text[e+1:])) > mostExponentDigits {
		return nil, false
	}
	return new(big.Rat).SetString(string(text))
}

// A Notation says how a file writes its numbers. In any, 0,85 is 0.85.
type Notation uint8

const (
	Points Notation = iota // 1,234 may be over a thousand, so it is not read
	Commas                 // 1,234 is 1.234
)

var thousands = regexp.MustCompile(`^[+-]?[1-9]\d{0,2},\d{3}$`)

// WithPoint returns the cell with a point for its decimal comma, if it has one.
func (n Notation) WithPoint(cell []byte) []byte {
	comma := bytes.IndexByte(cell, ',')
	if comma < 0 || n == Points && thousands.Match(cell) {
		return cell
	}
	pointed := bytes.Clone(cell)
	pointed[comma] = '.'
	if !IsDecimal(pointed) {
		return cell
	}
	return pointed
}

// HasDecimalComma reports whether the cell is a number with one.
func (n Notation) HasDecimalComma(cell []byte) bool { return !bytes.Equal(n.WithPoint(cell), cell) }

// Value reads a cell as a number, which may be infinite but is never NaN.
func (n Notation) Value(cell []byte) (value float64, ok bool) {
	value, err := strconv.ParseFloat(string(n.WithPoint(cell)), 64)
	isNumber := err == nil || errors.Is(err, strconv.ErrRange)
	return value, isNumber && !math.IsNaN(value)
}
