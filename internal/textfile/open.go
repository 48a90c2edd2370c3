// Package textfile reads text as people save it: gzipped or not, in any common
// encoding and with any line ending. Whoever reads through it sees lines of clean
// UTF-8, or an error that gives the file, the line and the cause. It also cuts
// lines into fields and words.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Options bound what a file may cost, and can name its encoding.
type Options struct {
	Encoding  string // a WHATWG label; empty to recognise it
	LineBytes int
	Lines     int64
	Bytes     int64 // after unpacking
	Live      bool  // judge the encoding by what has come, and do not wait for more
}

// Unlimited returns options under which no text is too long.
func Unlimited() Options {
	return Options{LineBytes: math.MaxInt, Lines: math.MaxInt64, Bytes: math.MaxInt64}
}

// foreign lists the binary formats that people mistake for text, by signature.
var foreign = []struct {
	offset         int
	magic, problem string // a ? in the magic stands for any byte
}{
	{0, "PK\x03\x04", "this is an xlsx workbook or a zip archive, which is not supported; save the sheet as CSV, or unpack the archive"},
	{0, "\xd0\xcf\x11\xe0", "this is an xls workbook, which is not supported; save the sheet as CSV"},
	{0, "BZh?1AY&SY", "bzip2 is not supported; unpack the file, or pipe it in as -"},
	{0, "\xfd7zXZ", "xz is not supported; unpack the file, or pipe it in as -"},
	{0, "\x28\xb5\x2f\xfd", "zstd is not supported; unpack the file, or pipe it in as -"},
	{257, "ustar\x00", "this is a tar archive; unpack it first"},
	{257, "ustar  \x00", "this is a tar archive; unpack it first"},
}

// NewScanner starts to read the source, which errors will call by the name.
func NewScanner(name string, source io.Reader, options Options) (*Scanner, error) {
	s := &Scanner{Report: Report{Name: name}, options: options, buffer: make([]byte, 0, bufferSize)}
	input := bufio.NewReaderSize(source, bufferSize)
	head, err := options.peek(input)
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		var unpacked *gzip.Reader
		if unpacked, err = gzip.NewReader(input); err == nil {
			input = bufio.NewReaderSize(paddedGzip{unpacked, input}, bufferSize)
			head, err = options.peek(input)
		}
		s.Note("gzip")
	}
	if err != nil {
		return nil, s.ErrorAt(1, "%s", readProblem(err))
	}
	for _, f := range foreign {
		if hasMagic(head[min(f.offset, len(head)):], f.magic) {
			return nil, s.ErrorAt(1, "%s", f.problem)
		}
	}
	var label string
	if s.source, label, err = Decode(input, head, options.Encoding); label != "" {
		s.transcoded = true
		s.Note("%s", label)
	}
	return s, err
}

// Decode converts a source to UTF-8 if its first bytes mark an encoding, or else if
// one is named. The label is empty if it does neither.
func Decode(source io.Reader, head []byte, named string) (decoded io.Reader, label string, err error) {
	label, decoding := markedEncoding(head)
	if named != "" && decoding == nil && !bytes.HasPrefix(head, byteOrderMark) {
		if decoding, err = htmlindex.Get(named); err != nil {
			return nil, "", fmt.Errorf("--encoding: %q is not a known encoding; try utf-8, windows-1250 or shift_jis", named)
		}
		label = named
	}
	if decoding == nil {
		return source, "", nil
	}
	return decoding.NewDecoder().Reader(source), label, nil
}

// paddedGzip passes the zeros that tapes and block devices put after a gzip member.
type paddedGzip struct {
	member *gzip.Reader
	packed *bufio.Reader
}

func (z paddedGzip) Read(text []byte) (int, error) {
	z.member.Multistream(false)
	n, err := z.member.Read(text)
	if err != io.EOF {
		return n, err
	}
	for {
		if b, err := z.packed.ReadByte(); err != nil {
			return n, err
		} else if b != 0 {
			_ = z.packed.UnreadByte() // one was just read
			return n, z.member.Reset(z.packed)
		}
	}
}

func hasMagic(head []byte, magic string) bool {
	return slices.EqualFunc(head[:min(len(head), len(magic))], []byte(magic), func(got, want byte) bool { return got == want || want == '?' })
}

func (o Options) peek(input *bufio.Reader) ([]byte, error) {
	const headBytes, longestMark = 512, 4
	size := headBytes
	if o.Live {
		first, err := input.Peek(1)
		size = min(input.Buffered(), headBytes)
		if err != nil && err != io.EOF {
			return nil, err
		}
		mayBeAMark := err == nil && strings.IndexByte("\xef\xfe\xff\x1f", first[0]) >= 0
		if mayBeAMark {
			size = max(size, longestMark)
		}
	}
	head, err := input.Peek(size)
	if err == io.EOF {
		err = nil
	}
	return head, err
}

// markedEncoding recognises the wide encodings: by their byte-order mark, or by
// the zero bytes that they put beside digits, separators and Latin letters.
func markedEncoding(head []byte) (string, encoding.Encoding) {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe") || zeros[0] == 0 && zeros[1] > len(head)/4:
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff") || zeros[1] == 0 && zeros[0] > len(head)/4:
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return "", nil
}

func readProblem(err error) string {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return "the gzip data is truncated: the file is cut short"
	}
	return "cannot read on: " + err.Error()
}
