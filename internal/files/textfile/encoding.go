package textfile

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// CheckEncoding returns an error unless the name is empty or is that of an encoding.
func CheckEncoding(name string) error {
	if name != "" && encodingNamed(name) == nil {
		return fmt.Errorf("--encoding: %q is not a known encoding; try utf-8, windows-1250 or shift_jis", name)
	}
	return nil
}

// encodingNamed takes a WHATWG label, or Python's spelling of one, such as latin-1.
func encodingNamed(name string) encoding.Encoding {
	spellings := []string{name, strings.ReplaceAll(name, "_", "-"), strings.NewReplacer("-", "", "_", "").Replace(name)}
	for _, spelling := range spellings {
		if found, err := htmlindex.Get(spelling); err == nil {
			return found
		}
	}
	return nil
}

// decodeSource makes the scanner's source UTF-8. It goes by a mark in the first bytes,
// or else by the encoding that the options name, or else by an XML declaration.
func (s *Scanner) decodeSource(source io.Reader, head []byte) error {
	s.source = source
	label, decoding := markedEncoding(head[:min(len(head), markBytes)])
	switch {
	case decoding != nil || bytes.HasPrefix(head, byteOrderMark):
	case s.options.Encoding != "":
		label = s.options.Encoding
		if err := CheckEncoding(label); err != nil {
			return err
		}
		decoding = encodingNamed(label)
	default:
		label = declaredEncoding(head)
		decoding = encodingNamed(label)
		if label != "" && decoding == nil && !isASCII(head) {
			return s.ErrorAt(1, "the declared encoding %q is not known; name the right one with --encoding", label)
		}
	}
	if decoding != nil {
		s.source = decoding.NewDecoder().Reader(source)
		s.transcoded = true
		s.Note("%s", label)
	}
	return nil
}

var (
	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml\s[^>]*\bencoding\s*=\s*["']([\w.:-]+)["']`)
	needsNoDecoder = regexp.MustCompile(`(?i)^(utf|ucs|(us-)?ascii)`) // wide text would have been marked
)

// declaredEncoding returns the encoding that XML declares, unless the text has plainly
// been saved again as UTF-8.
func declaredEncoding(head []byte) string {
	match := xmlDeclaration.FindSubmatch(head[:min(len(head), markBytes)])
	if match == nil || needsNoDecoder.Match(match[1]) {
		return ""
	}
	wholeTags := head[:bytes.LastIndexByte(head, '>')+1]
	if utf8.Valid(wholeTags) && !isASCII(wholeTags) {
		return ""
	}
	return string(match[1])
}

func isASCII(text []byte) bool {
	return !bytes.ContainsFunc(text, func(c rune) bool { return c >= utf8.RuneSelf })
}

// markedEncoding recognises the wide encodings: by their byte-order mark, or by
// the zero bytes that they put beside digits, separators and Latin letters.
func markedEncoding(head []byte) (string, encoding.Encoding) {
	var zeros [2]int // at even and odd places
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	hasZerosOnlyAt := func(parity int) bool { return zeros[1-parity] == 0 && zeros[parity] > len(head)/4 }
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe") || hasZerosOnlyAt(1):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff") || hasZerosOnlyAt(0):
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return "", nil
}
