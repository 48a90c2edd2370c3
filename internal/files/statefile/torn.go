package statefile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"regexp"

	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
)

// A kill can cut the last append short. A power cut can also keep its length and lose any
// of its pages, which then read as zeros. Nothing else may be dropped: a batch that another
// follows may have been answered.

func (l *line) add(piece []byte) {
	first := piece[:min(len(piece), sealLength-len(l.start))]
	l.start = append(l.start, first...)
	l.overruns = l.overruns || !isAllZeros(piece[len(first):])
	l.end = append(l.end, piece[max(0, len(piece)-sealLength):]...)
	l.end = l.end[:copy(l.end, l.end[max(0, len(l.end)-sealLength):])]
	l.length += int64(len(piece))
	if !bytes.HasSuffix(piece, []byte("\n")) && !isAllZeros(piece) { // only a line with no end and no zeros is asked
		l.hasControl = l.hasControl || bytes.ContainsFunc(piece, func(c rune) bool { return 0 < c && c < ' ' && c != '\t' })
	}
}

func isAllZeros(text []byte) bool { return bytes.Count(text, []byte{0}) == len(text) }

// No row ends as a seal does, since a name that is a lone # is quoted.
var sealEnd = regexp.MustCompile(` # [0-9a-f]{8}\n$`)

// looksLikeASeal holds of one that is damaged at either end.
func (l *line) looksLikeASeal() bool {
	const fromHash = len("# 01234567\n")
	mayEndAsOne := len(l.end) > fromHash && l.end[len(l.end)-fromHash] == '#'
	return bytes.HasPrefix(l.start, []byte(sealStart)) || mayEndAsOne && sealEnd.Match(l.end)
}

func (l *line) isSealOf(before tally) bool {
	return l.length == sealLength && bytes.Equal(l.start, before.seal())
}

func (l *line) couldBeginARow() bool {
	return bytes.IndexAny(l.start, `+-\`) == 0 && !l.hasControl && !l.looksLikeASeal()
}

// judgeEnd is for a line that ends the file, or looks like a seal and is not the right one.
func (r *Reader) judgeEnd() error {
	first, last := r.batch.firstLine, r.line.number
	if bad := r.batch.firstBadRow(); bad >= 0 && first+bad < last {
		return r.damage(first+bad, "the line is not a row as watch writes it")
	}
	beginsTheSeal := r.line.length < sealLength && bytes.HasPrefix(r.line.before.seal(), r.line.start)
	isCutShort := beginsTheSeal || r.line.couldBeginARow()
	switch {
	case r.batch.hasZeros:
		return r.judgeZeros()
	case !isCutShort && first == last:
		return r.damage(first, "the line is not the row or the seal that should come next")
	case !isCutShort:
		return r.damage(first, fmt.Sprintf("lines %d to %d do not match their checksum", first, last))
	case r.isInGraph():
		return r.damage(last, "it is cut short within the graph")
	case r.batch.tally != r.sealed:
		r.TornLine = first
	}
	return io.EOF
}

// judgeZeros accepts a batch with zeros if only zeros follow its seal.
func (r *Reader) judgeZeros() error {
	isFollowed := bytes.HasPrefix(r.line.start, []byte(sealStart)) && r.line.overruns
	for !isFollowed {
		piece, err := r.source.ReadSlice('\n')
		isFollowed = !isAllZeros(piece)
		if err == io.EOF {
			break
		}
		if err := r.checkZeros(piece, err); err != nil {
			return err
		}
	}
	if isFollowed {
		return r.damage(r.batch.firstLine, "the batch from here holds zero bytes, and is not the last")
	}
	r.TornLine = r.batch.firstLine
	return io.EOF
}

// checkZeros holds the zeros after a seal to the limit on bytes, and reports a failed read.
func (r *Reader) checkZeros(piece []byte, err error) error {
	if err != nil && err != bufio.ErrBufferFull {
		return r.errorAt(r.line.number, "%s", textfile.ReadProblem(err))
	}
	return r.take(piece)
}

// firstBadRow returns the index of one among the whole lines of the batch's first block, or -1.
func (b *openBatch) firstBadRow() int {
	var parser updates.Parser
	i := 0
	for line := range bytes.Lines(b.opening) {
		if _, ok := parser.ParseWritten(line); !ok && bytes.HasSuffix(line, []byte("\n")) {
			return i
		}
		i++
	}
	return -1
}
