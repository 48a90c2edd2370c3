package statefile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Summary is what a state file says beside its rows.
type Summary struct {
	Seed     uint64
	TornLine int // the first of those that were dropped, or 0
}

// A Reader passes on a state file's text. It drops an append that was torn, and fails on
// any other damage. So it holds each appended batch back until its seal has been checked.
// The graph goes straight through, since any damage to that is an error.
type Reader struct {
	Summary

	name   string
	source *bufio.Reader
	limits textfile.Options

	sealed   tally // up to the last good seal
	lastSeal []byte
	batch    openBatch
	line     line // in hand

	discards bool // nobody will read the text
	ready    [][]byte
	err      error
}

// An openBatch is what has come since the last good seal.
type openBatch struct {
	firstLine int
	tally     tally    // of the file so far
	held      [][]byte // its text, in blocks so that none is copied as it grows
	opening   []byte   // its first block in any case, so that a bad row there can be named
	hasZeros  bool
}

// A line is read in pieces, so that a long one takes no memory. Its ends tell if it is a seal.
type line struct {
	number     int
	length     int64
	start, end []byte // up to a seal's length
	before     tally
	hasControl bool
	overruns   bool // it has more than zeros beyond a seal's length
}

const blockSize = 1 << 16

// NewReader reads the header. Errors begin with the name. Of the limits, that on lines
// applies to each batch.
func NewReader(name string, source io.Reader, limits textfile.Options) (*Reader, error) {
	r := &Reader{name: name, source: bufio.NewReaderSize(source, blockSize), limits: limits}
	header, err := r.source.ReadSlice('\n')
	if err != nil && err != io.EOF && err != bufio.ErrBufferFull {
		return nil, r.errorAt(1, "%s", textfile.ReadProblem(err))
	}
	var written int
	_, _ = fmt.Sscanf(string(header), headerFormat, &written, &r.Seed) // the header is compared whole below
	switch {
	case len(header) == 0:
		return nil, r.errorAt(1, "the file is empty, which no state file is; remove it to start afresh")
	case textfile.IsGzip(header):
		return nil, r.errorAt(1, "this file is gzipped; to restore a backup, unpack it first")
	case !bytes.HasPrefix(header, []byte(Magic[:min(len(header), len(Magic))])):
		return nil, r.errorAt(1, "this is not a state file of lfmis watch; to start from its graph, give it as a FILE and name a new STATE")
	case written > version:
		return nil, r.errorAt(1, "the state file has version %d, but this lfmis reads version %d", written, version)
	case string(header) != fmt.Sprintf(headerFormat, version, r.Seed):
		return nil, r.damage(1, "its header is cut short or changed")
	}
	r.ready = [][]byte{bytes.Clone(header)}
	_, _ = r.sealed.Write(header)
	r.batch = openBatch{firstLine: 2, tally: r.sealed}
	r.line = line{number: 2, before: r.sealed}
	return r, nil
}

func (r *Reader) Read(text []byte) (n int, err error) {
	for n < len(text) && (len(r.ready) > 0 || r.err == nil) {
		if len(r.ready) == 0 {
			r.err = r.advance()
			continue
		}
		copied := copy(text[n:], r.ready[0])
		n += copied
		r.ready[0] = r.ready[0][copied:]
		if len(r.ready[0]) == 0 {
			r.ready = r.ready[1:]
		}
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

// Err returns what stopped the reading before the end of the file, if anything.
func (r *Reader) Err() error {
	if r.err == io.EOF {
		return nil
	}
	return r.err
}

// verify reads to the end in little memory, and passes nothing on.
func (r *Reader) verify() error {
	r.discards = true
	for r.err == nil {
		r.err = r.advance()
	}
	return r.Err()
}

func (r *Reader) isInGraph() bool { return r.lastSeal == nil }

// advance reads a line, or a piece of a long one. It returns io.EOF at a good or a torn end.
func (r *Reader) advance() error {
	piece, err := r.source.ReadSlice('\n')
	if err != nil && err != io.EOF && err != bufio.ErrBufferFull {
		return r.errorAt(r.line.number, "%s", textfile.ReadProblem(err))
	}
	if err := r.take(piece); err != nil {
		return err
	}
	switch {
	case err == bufio.ErrBufferFull:
		return nil
	case err == nil && !r.line.looksLikeASeal():
		r.nextLine()
		return nil
	case !r.batch.hasZeros && r.line.isSealOf(r.line.before):
		r.release()
		return nil
	}
	return r.judgeEnd()
}

// take adds a piece to the line and the batch.
func (r *Reader) take(piece []byte) error {
	_, _ = r.batch.tally.Write(piece)
	r.line.add(piece)
	if !r.batch.hasZeros && bytes.IndexByte(piece, 0) >= 0 {
		if r.isInGraph() {
			return r.damage(r.line.number, "the graph holds zero bytes")
		}
		r.batch.hasZeros = true // so it will not be passed on, and need not be held
	}
	if r.batch.tally.size > r.limits.Bytes {
		return r.errorAt(r.line.number, textfile.TooManyBytes, r.limits.Bytes)
	}
	switch {
	case r.batch.hasZeros:
	case r.line.length-1 > int64(r.limits.LineBytes): // less its ending
		return r.errorAt(r.line.number, "%v", textfile.LongLine(r.limits.LineBytes))
	case int64(r.line.number-r.batch.firstLine) > r.limits.Lines:
		return r.errorAt(r.line.number, textfile.TooManyLines, r.limits.Lines)
	default:
		r.hold(piece)
	}
	return nil
}

// hold keeps a piece of the batch for as long as it must.
func (r *Reader) hold(piece []byte) {
	b := &r.batch
	b.opening = append(b.opening, piece[:min(len(piece), blockSize-len(b.opening))]...)
	switch {
	case r.discards:
	case r.isInGraph():
		r.ready = append(r.ready[:0], piece) // which is read before the next
	case len(b.held) > 0 && len(b.held[len(b.held)-1]) < blockSize:
		b.held[len(b.held)-1] = append(b.held[len(b.held)-1], piece...)
	default:
		b.held = append(b.held, bytes.Clone(piece))
	}
}

func (r *Reader) nextLine() {
	r.line = line{number: r.line.number + 1, start: r.line.start[:0], end: r.line.end[:0], before: r.batch.tally}
}

// release passes on a batch whose seal is good.
func (r *Reader) release() {
	r.ready = append(r.ready, r.batch.held...)
	r.sealed = r.batch.tally
	r.lastSeal = append(r.lastSeal[:0], r.line.start...)
	r.nextLine()
	r.batch = openBatch{firstLine: r.line.number, tally: r.sealed, opening: r.batch.opening[:0]}
}

func (r *Reader) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", r.name, line, fmt.Sprintf(format, args...))
}

func (r *Reader) damage(line int, problem string) error {
	return r.errorAt(line, "the state file is damaged: %s", problem)
}
