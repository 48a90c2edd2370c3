// Package statefile keeps the graph of `lfmis watch --state` on disk, as an update
// stream to which each batch is appended:
//
//	# lfmis state 1, seed 7
//	++ a
//	++ b
//	+ a b
//	--- # 28aa5e69
//	-- a
//	--- # c7bc982f
//
// The first batch is the whole graph, as of the last time that the file was rewritten.
// Each batch ends with a seal, whose comment is the CRC-32C of all the bytes before its
// line. So a seal also shows that no earlier batch is missing.
package statefile

import (
	"bufio"
	"bytes"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/lfmis/lfmis/internal/files/updates"
)

const (
	// Magic begins every state file.
	Magic   = "# lfmis state "
	version = 1

	headerFormat = Magic + "%d, seed %d\n"
	sealStart    = "---"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// A tally sums up the bytes of a file so far.
type tally struct {
	size int64
	sum  uint32
}

func (t *tally) Write(text []byte) (int, error) {
	t.size += int64(len(text))
	t.sum = crc32.Update(t.sum, castagnoli, text)
	return len(text), nil
}

func (t tally) appendSeal(text []byte) []byte { return fmt.Appendf(text, sealStart+" # %08x\n", t.sum) }

// A Reader passes on a state file's text, but of each batch only once its seal has
// been checked. It drops an append that was cut short, and fails on any other damage.
type Reader struct {
	Seed     uint64
	TornLine int // the first of those that were dropped, or 0

	name   string
	source *bufio.Reader
	lines  int
	sealed tally // up to the last seal
	graph  extent
	batch  []byte
	unread []byte // of the batch
	err    error
}

// An extent is the size of the file's first batch.
type extent struct {
	bytes int64
	rows  int
}

// NewReader reads the header. Errors begin with the name.
func NewReader(name string, source io.Reader) (*Reader, error) {
	r := &Reader{name: name, source: bufio.NewReaderSize(source, 1<<16), lines: 1}
	header, err := r.source.ReadSlice('\n')
	if err != nil && err != io.EOF && err != bufio.ErrBufferFull {
		return nil, fmt.Errorf("%s: cannot read it: %w", name, err)
	}
	var written int
	_, _ = fmt.Sscanf(string(header), headerFormat, &written, &r.Seed) // the header is compared whole below
	switch {
	case len(header) == 0:
		return nil, fmt.Errorf("%s:1: the file is empty, which no state file is; remove it to start afresh", name)
	case !bytes.HasPrefix(header, []byte(Magic[:min(len(header), len(Magic))])):
		return nil, fmt.Errorf("%s:1: this is not a state file of lfmis watch; "+
			"to start from its graph, give it as a FILE and name a new STATE",
			name)
	case written > version:
		return nil, fmt.Errorf("%s:1: the state file has version %d, but this lfmis reads version %d", name, written, version)
	case string(header) != fmt.Sprintf(headerFormat, version, r.Seed):
		return nil, r.damage(1, "its header is cut short or changed")
	}
	r.unread = bytes.Clone(header)
	_, _ = r.sealed.Write(header)
	return r, nil
}

func (r *Reader) Read(text []byte) (int, error) {
	if len(r.unread) == 0 && r.err == nil {
		r.err = r.readBatch()
	}
	if len(r.unread) == 0 {
		return 0, r.err
	}
	n := copy(text, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// Err returns what stopped the reading before the end of the file, if anything.
func (r *Reader) Err() error {
	if r.err == io.EOF {
		return nil
	}
	return r.err
}

func (r *Reader) readBatch() error {
	first := r.lines + 1
	r.batch = r.batch[:0]
	for {
		rows := len(r.batch)
		err := r.appendLine()
		if err != nil && err != io.EOF {
			return fmt.Errorf("%s:%d: cannot read on: %w", r.name, r.lines, err)
		}
		last := r.batch[rows:]
		if err == io.EOF || bytes.HasPrefix(last, []byte(sealStart)) {
			return r.checkBatch(first, r.batch[:rows], last)
		}
	}
}

func (r *Reader) appendLine() error {
	r.lines++
	for {
		part, err := r.source.ReadSlice('\n')
		r.batch = append(r.batch, part...)
		if err != bufio.ErrBufferFull {
			return err
		}
	}
}

// checkBatch judges whole rows from the first line on, and then the last line, which
// looks like a seal or else ends the file.
func (r *Reader) checkBatch(first int, rows, last []byte) error {
	after := r.sealed
	_, _ = after.Write(rows)
	seal := after.appendSeal(nil)
	isGraph := r.graph.bytes == 0
	if bytes.Equal(last, seal) {
		_, _ = after.Write(seal)
		r.sealed = after
		r.unread = r.batch
		if isGraph {
			r.graph = extent{after.size, r.lines - first}
		}
		return nil
	}

	bad := firstBadRow(rows)
	if bad >= 0 {
		return r.damage(first+bad, "the line is not a row as watch writes it")
	}
	beginsTheSeal := bytes.HasPrefix(seal, last)
	beginsARow := !bytes.HasPrefix(last, []byte(sealStart)) && couldBeginARow(last)
	isCutShort := beginsTheSeal || beginsARow
	switch {
	case !isCutShort && first == r.lines:
		return r.damage(first, "the line is not the row or the seal that should come next")
	case !isCutShort:
		return r.damage(first, fmt.Sprintf("lines %d to %d do not match their checksum", first, r.lines))
	case isGraph:
		return r.damage(r.lines, "it is cut short within the graph")
	case len(r.batch) > 0:
		r.TornLine = first
	}
	return io.EOF
}

// firstBadRow returns its index, or -1.
func firstBadRow(rows []byte) int {
	var parser updates.Parser
	i := 0
	for line := range bytes.Lines(rows) {
		if _, ok := parser.ParseWritten(line); !ok {
			return i
		}
		i++
	}
	return -1
}

func couldBeginARow(text []byte) bool {
	isControl := func(c rune) bool { return c < ' ' && c != '\t' }
	return bytes.IndexAny(text, `+-\`) == 0 && !bytes.ContainsFunc(text, isControl)
}

func (r *Reader) damage(line int, problem string) error {
	return fmt.Errorf("%s:%d: the state file is damaged: %s", r.name, line, problem)
}
