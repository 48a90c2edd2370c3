package textfile

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var roomy = Options{LineBytes: 1 << 24, Lines: 1 << 20, Bytes: 1 << 26}

func readAll(source io.Reader, options Options) (lines []string, err error) {
	s, err := NewScanner("f", source, options)
	if err != nil {
		return nil, err
	}
	s.Peek()
	for s.Scan() {
		lines = append(lines, string(s.Line()))
	}
	return lines, s.Err()
}

func zipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func TestEverySavingGivesTheSameLines(t *testing.T) {
	const clean = "Zoë b\n\nc d\n"
	wide := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, mark).NewEncoder().String(clean)
		return text
	}
	widest, _ := utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String(clean)
	for name, text := range map[string]string{
		"clean":            clean,
		"CRLF":             "Zoë b\r\n\r\nc d\r\n",
		"bare CR":          "Zoë b\r\rc d\r",
		"CR CR LF":         "Zoë b\r\r\n\r\r\nc d\r\r\n",
		"no final newline": "Zoë b\n\nc d",
		"DOS end of file":  "Zoë b\n\nc d\x1a",
		"joined with BOMs": "\ufeffZoë b\n\n\ufeffc d\n",
		"Windows-1252":     "Zo\xeb b\n\nc d\n",
		"no-break space":   "Zoë\u00a0b\n\nc d\n",
		"decomposed":       "Zoe\u0308 b\n\nc d\n",
		"UTF-16LE":         wide(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":         wide(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, no BOM": wide(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, no BOM": wide(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32":           widest,
		"gzip of UTF-16":   zipped(wide(unicode.LittleEndian, unicode.UseBOM)),
		"padded gzip":      zipped("Zoë b\n") + "\x00\x00" + zipped("\nc d\n") + strings.Repeat("\x00", 70_000),
		"two gzip members": zipped("Zoë b\n") + zipped("\nc d\n"),
	} {
		got, err := readAll(iotest.OneByteReader(strings.NewReader(text)), roomy)
		if diff := cmp.Diff([]string{"Zoë b", "", "c d"}, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestAStrayByteSpoilsNothingElse(t *testing.T) {
	for _, text := range []string{"Zoë Ren\xe9e\nZoë\n", "Zo\xeb Ren\xe9e\nZoë\n"} {
		s, _ := NewScanner("f", strings.NewReader(text), roomy)
		if head := s.Peek(); string(head.Lines[0]) != "Zoë Renée" || len(s.Warnings) != 1 || !strings.HasPrefix(s.Warnings[0], "f:1: the text mixes") {
			t.Errorf("got %q, %q", head.Lines, s.Warnings)
		}
	}
}

func TestNamedEncoding(t *testing.T) {
	options := roomy
	options.Encoding = "windows-1251"
	if got, err := readAll(strings.NewReader("\xe0 \xe1"), options); err != nil || got[0] != "а б" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEndingsAcrossTheBufferEdge(t *testing.T) {
	for _, length := range []int{1<<16 - 3, 1<<16 - 2, 1<<16 - 1, 1 << 16, 5 << 20} {
		long := strings.Repeat("x", length)
		if got, err := readAll(strings.NewReader(long+"\r\ny\r\n"), roomy); err != nil || len(got) != 2 || got[0] != long {
			t.Errorf("a line of %d bytes gave %d lines, %v", length, len(got), err)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestErrors(t *testing.T) {
	tight := Options{LineBytes: 1 << 17, Lines: 5000, Bytes: 1 << 20}
	for want, source := range map[string]io.Reader{
		"f:2: this is a binary file":                strings.NewReader("a b\nc\x00\x01d\n"),
		"f:1: this is an xlsx workbook":             strings.NewReader("PK\x03\x04rest"),
		"f:1: bzip2 is not supported":               strings.NewReader("BZh61AY&SY\x00"),
		"f:1: this is a tar archive":                strings.NewReader(strings.Repeat("\x00", 257) + "ustar\x00"),
		"f:1: the gzip data is truncated":           strings.NewReader(zipped("a b\n")[:20]),
		"f:1001: the gzip data is truncated":        strings.NewReader(strings.TrimSuffix(zipped(strings.Repeat("a b\n", 1000)), "\x00")),
		"f:1: the text is cut short":                strings.NewReader("\xff\xfea\x00b"),
		"f:1: the line is longer than the limit":    &endless{text: zipped(strings.Repeat("x", 1000))},
		"f:5001: there are more lines":              &endless{text: zipped("\n\n\n")},
		"f:1048: the text is longer than the limit": &endless{text: zipped(strings.Repeat("#", 1000) + "\n")},
	} {
		if _, err := readAll(source, tight); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzScanner(f *testing.F) {
	for _, seed := range []string{"a b\r\nc\r", "\xff\xfea\x00\n\x00", "Zo\xeb", zipped("a b\n")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, err := readAll(bytes.NewReader(data), roomy)
		for _, line := range whole {
			if !utf8.ValidString(line) || strings.ContainsAny(line, "\r\n\x00") {
				t.Fatalf("the line %q is not clean", line)
			}
		}
		piecemeal, piecemealErr := readAll(iotest.OneByteReader(bytes.NewReader(data)), roomy)
		if (err == nil) != (piecemealErr == nil) || err == nil && !cmp.Equal(whole, piecemeal) {
			t.Fatalf("got %q, %v at once, but %q, %v a byte at a time", whole, err, piecemeal, piecemealErr)
		}
	})
}
