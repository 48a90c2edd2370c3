package textfile

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

var (
	byteOrderMark = []byte("\ufeff")
	noBreakSpace  = []byte("\u00a0")
)

// Clean returns the line as UTF-8 in which names that look the same are the same.
func (r *Report) Clean(line []byte, number int) []byte {
	line = r.decode(bytes.TrimPrefix(line, byteOrderMark), number) // on any line, since files get joined
	if bytes.Contains(line, noBreakSpace) {
		r.Note("no-break spaces read as spaces")
		line = bytes.ReplaceAll(line, noBreakSpace, []byte(" "))
	}
	if !norm.NFC.IsNormal(line) {
		r.Note("accents composed (NFC)")
		line = norm.NFC.Bytes(line)
	}
	return line
}

// decode reads as Windows-1252 only the bytes that are no part of valid UTF-8.
func (r *Report) decode(line []byte, number int) []byte {
	if utf8.Valid(line) {
		r.hasUTF8 = r.hasUTF8 || utf8.RuneCount(line) < len(line)
	} else {
		line = r.decodeStrayBytes(line)
		r.strayLine = cmp.Or(r.strayLine, number)
	}
	switch {
	case r.strayLine == 0:
	case !r.hasUTF8:
		r.WarnAt(r.strayLine, otherEncoding)
	case !r.warned[mixedEncodings]:
		r.Warnings = slices.DeleteFunc(r.Warnings, func(warning string) bool { return strings.HasSuffix(warning, otherEncoding) })
		r.WarnAt(r.strayLine, mixedEncodings)
	}
	return line
}

const (
	otherEncoding  = "the text is not UTF-8, and is read as Windows-1252; name another encoding with --encoding"
	mixedEncodings = "the text mixes UTF-8 with other bytes, which are read as Windows-1252; " +
		"if it is all in one other encoding, name that with --encoding"
)

func (r *Report) decodeStrayBytes(line []byte) []byte {
	decoded := make([]byte, 0, len(line)+8)
	for len(line) > 0 {
		c, size := utf8.DecodeRune(line)
		if size == 1 {
			c = charmap.Windows1252.DecodeByte(line[0])
		} else {
			r.hasUTF8 = true
		}
		decoded = utf8.AppendRune(decoded, c)
		line = line[size:]
	}
	return decoded
}
