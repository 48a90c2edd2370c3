// Package textfile reads text as people save it: gzipped or not, in any common
// encoding and with any line ending. Whoever reads through it sees lines of clean
// UTF-8, or an error that gives the file, the line and the cause. It also reads
// records, words and numbers from those lines.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
)

// Options bound what a file may cost, and can name its encoding.
type Options struct {
	Encoding  string // a WHATWG label; empty to recognise it
	LineBytes int
	Lines     int64
	Bytes     int64 // after unpacking
	Live      bool  // judge the encoding by what has come, and do not wait for more
}

// RaiseSpan is the advice for text that passes [Scanner.SpanLimit].
const RaiseSpan = "raise it with --max-line, of which it is an eighth"

// SpanLimit bounds one piece of text that runs over lines, such as a quoted cell. It is
// lower than the limit on a line, since such text is copied several times.
func (s *Scanner) SpanLimit() int {
	const least, spansInALine = 32 << 20, 8
	return max(least, s.options.LineBytes/spansInALine)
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
	{
		0, "PK\x03\x04",
		"this is an xlsx workbook or a zip archive, which is not supported; save the sheet as CSV, or unpack the archive",
	},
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
	if IsGzip(head) {
		s.Note("gzip")
		input, err = gunzip(input)
		if err == nil {
			head, err = options.peek(input)
		}
	}
	if err != nil {
		return nil, s.ErrorAt(1, "%s", ReadProblem(err))
	}
	for _, f := range foreign {
		if hasMagic(head[min(f.offset, len(head)):], f.magic) {
			return nil, s.ErrorAt(1, "%s", f.problem)
		}
	}
	s.isXML = xmlStart.Match(bytes.ReplaceAll(head[:min(len(head), markBytes)], []byte{0}, nil)) // wide text has zeros
	return s, s.decodeSource(input, head)
}

var xmlStart = regexp.MustCompile(`^[\x{feff}\x{fffd}]*\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)`)

// IsGzip reports whether a file that begins so is gzipped.
func IsGzip(head []byte) bool { return bytes.HasPrefix(head, []byte("\x1f\x8b")) }

// Unpack returns the source's text, for a caller who must see that before a [Scanner] does.
func Unpack(source io.Reader) (text *bufio.Reader, wasPacked bool, err error) {
	text = bufio.NewReaderSize(source, bufferSize)
	head, err := Options{}.peek(text)
	if err != nil || !IsGzip(head) {
		return text, false, err
	}
	text, err = gunzip(text)
	if err == nil {
		_, err = Options{}.peek(text)
	}
	return text, true, err
}

func gunzip(packed *bufio.Reader) (*bufio.Reader, error) {
	member, err := gzip.NewReader(packed)
	if err != nil {
		return nil, err
	}
	return bufio.NewReaderSize(paddedGzip{member, packed}, bufferSize), nil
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
		b, err := z.packed.ReadByte()
		if err != nil {
			return n, err
		}
		if b != 0 {
			_ = z.packed.UnreadByte() // one was just read
			return n, z.member.Reset(z.packed)
		}
	}
}

func hasMagic(head []byte, magic string) bool {
	matches := func(got, want byte) bool { return got == want || want == '?' }
	return slices.EqualFunc(head[:min(len(head), len(magic))], []byte(magic), matches)
}

// markBytes is how far into a file its format or its encoding may be marked.
const markBytes = 512

// peek returns the first bytes: those that have come, and unless the source is live, at
// least markBytes.
func (o Options) peek(input *bufio.Reader) ([]byte, error) {
	const longestMark = 4
	wanted := markBytes
	if o.Live {
		wanted = 1
	}
	first, err := input.Peek(wanted)
	mayBeAMark := o.Live && err == nil && strings.IndexByte("\xef\xfe\xff\x1f", first[0]) >= 0
	if mayBeAMark {
		_, err = input.Peek(longestMark)
	}
	if err == io.EOF {
		err = nil
	}
	head, _ := input.Peek(input.Buffered()) // they are there
	return head, err
}

// ReadProblem words a failed read.
func ReadProblem(err error) string {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return "the gzip data is truncated: the file is cut short"
	}
	return "cannot read on: " + err.Error()
}
