package table

import (
	"bytes"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// PHYLIP's distance matrix: a count alone on a line, and then a label and its values
// for each row, of a square or a lower triangle.

// startsLikePHYLIP tells its count from the first cell of a triangle without labels.
func (g grid) startsLikePHYLIP() bool {
	if len(g) < 2 || g.phylipCount() < 1 {
		return false
	}
	first := g[1]
	isTriangleOfNumbers := len(first.fields) == 2 && !IsLabel(first.at(0)) && len(g) > 2
	return !isTriangleOfNumbers && !slices.ContainsFunc(first.fields[LabelCells(first.fields):], IsLabel)
}

// phylipCount returns the number that is alone on the first row, or 0.
func (g grid) phylipCount() int {
	words := textfile.Words(bytes.ReplaceAll(g[0].text, []byte(`"`), nil))
	if len(words) != 1 {
		return 0
	}
	count, _ := textfile.Count(words[0])
	return count
}

// LabelCells returns how many cells the label of a PHYLIP row has, since it may hold spaces.
func LabelCells(cells [][]byte) int {
	count := min(1, len(cells))
	for count < len(cells) && IsLabel(cells[count]) {
		count++
	}
	return count
}

// phylip tells the shape by the values of the first row: none, one, or more.
func (g grid) phylip() Square {
	values := g[1].phylipValues()
	return Square{Size: g.phylipCount(), RowLabels: true, PHYLIP: true, Triangle: values <= 1, Diagonal: values == 1}
}

func (row gridRow) phylipValues() int { return len(row.fields) - LabelCells(row.fields) }

// Values returns how many a row of a PHYLIP matrix has.
func (sq Square) Values(row int) int {
	switch {
	case !sq.Triangle:
		return sq.Size
	case sq.Diagonal:
		return row + 1
	default:
		return row
	}
}

// isPHYLIP wants words for labels, and the right number of values on the first rows.
func (t *Reader) isPHYLIP() bool {
	g := t.body
	if t.options.Header == "yes" || !g.startsLikePHYLIP() || !IsLabel(g[1].at(0)) {
		return false
	}
	var values []int // by row
	for _, row := range g[1:] {
		if IsLabel(row.at(0)) {
			values = append(values, row.phylipValues())
		} else {
			values[len(values)-1] += len(row.fields)
		}
	}
	sq := g.phylip()
	if len(values) < 2 || values[0] != sq.Values(0) {
		return false
	}
	secondMayGoOn := len(values) == 2 && !t.head.Complete
	return values[1] == sq.Values(1) || secondMayGoOn
}
