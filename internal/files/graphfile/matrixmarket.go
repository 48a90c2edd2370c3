package graphfile

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Matrix Market: a banner, a size line "rows columns entries", and entries "i j
// [value...]" with ids from 1. Copies in circulation have a banner with one %, or
// none, and a size line that is commented out or gone.

func (h head) banner() (line int, words [][]byte) {
	for _, comment := range h.Preamble() {
		words := textfile.Words(comment.Text)
		if len(words) > 0 && textfile.IsWord(words[0], "MatrixMarket") {
			return comment.Number, words
		}
	}
	return 0, nil
}

func fitsMatrixMarket(h head) bool {
	line, _ := h.banner()
	return line > 0 || h.entriesAfterSize() == claimedEntries
}

// How the rows after a line "n n m" bear out that it is a size line.
const (
	noEntries = iota
	otherEntries
	claimedEntries
)

func (h head) entriesAfterSize() int {
	const widestEntry = 4 // with a complex value
	size := textfile.Counts(h.FirstWords())
	rows := h.Rows()
	if len(size) != 3 || size[0] != size[1] || len(rows) < 2 {
		return noEntries
	}
	width := len(textfile.Words(rows[1].Text))
	for _, row := range rows[1:] {
		words := textfile.Words(row.Text)
		ends := textfile.Counts(words[:min(2, len(words))])
		if len(words) != width || len(ends) != 2 || width > widestEntry {
			return noEntries
		}
		// With a value the rows are as wide as the first, which could then be a loop.
		fitsSize := slices.Min(ends) >= 1 && slices.Max(ends) <= size[0] && size[2]/size[0] <= size[0]
		if width > 2 && !fitsSize {
			return noEntries
		}
	}
	seen := len(rows) - 1
	restMayFollow := !h.Complete && size[2] > seen
	if size[2] == seen || restMayFollow {
		return claimedEntries
	}
	return otherEntries
}

func readMatrixMarket(r *reader) error {
	bannerLine, banner := r.head.banner()
	saysDense := func(word []byte) bool { return textfile.IsWord(word, "array", "vector") }
	if slices.ContainsFunc(banner, saysDense) {
		return r.ErrorAt(bannerLine, "only coordinate matrices are supported, not dense arrays or vectors")
	}
	words, more := r.nextWords()
	wasSize, err := r.readMatrixSize(words)
	if err != nil {
		return err
	}
	if wasSize {
		words, more = r.nextWords()
	}
	filter, err := r.newFilter(textfile.Points, "row", "column", "value")
	if err != nil {
		return err
	}
	for ; more; words, more = r.nextWords() {
		if filter.Passes(words) || len(words) < 2 {
			err = r.addNumbered(words)
		} else if r.ids == nil {
			err = r.addRow(words[0], words[1], false)
		}
		if err != nil {
			return err
		}
	}
	filter.Report()
	return nil
}

// readMatrixSize takes the size from the words of the first row, or else from a comment.
func (r *reader) readMatrixSize(words [][]byte) (wasSize bool, err error) {
	size := textfile.Counts(words)
	commented, commentLine := r.head.commentedSize()
	switch {
	case len(size) == 3 && (size[0] == size[1] || commentLine == 0):
		return true, r.declareMatrix(r.Number(), size)
	case commentLine > 0:
		r.Note("size taken from the comment on line %d", commentLine)
		return false, r.declareMatrix(commentLine, commented)
	}
	r.WarnAt(max(1, r.Number()),
		"there is no size line, so this line is read as an entry, and only vertices with an entry are known")
	return false, nil
}

// commentedSize finds a size line in the last comment before the entries.
func (h head) commentedSize() (size []int, line int) {
	comments := h.Preamble()
	if len(comments) == 0 {
		return nil, 0
	}
	last := comments[len(comments)-1]
	size = textfile.Counts(textfile.Words(last.Text))
	if len(size) != 3 {
		return nil, 0
	}
	if size[0] != size[1] && size[1] == size[2] { // KONECT's order: entries first
		size[0], size[2] = size[2], size[0]
	}
	return size, last.Number
}

func (r *reader) declareMatrix(line int, size []int) error {
	if size[0] != size[1] {
		return r.ErrorAt(line, "the matrix is %d by %d, but a non-square matrix is not a graph; "+
			"if this line is an edge, use --format edges", size[0], size[1])
	}
	r.claimEdges(line, size[2])
	return r.declare(1, size[0])
}
