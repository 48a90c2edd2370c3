package guess

import (
	"bytes"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// PHYLIP's distance matrix: a count alone on a line, and then a label and its values
// for each row, of a square or a lower triangle.

// phylipNameWidth is that of a label in PHYLIP's strict form.
const phylipNameWidth = 10

// startsLikePHYLIP tells its count from the first cell of a triangle without labels.
func (g grid) startsLikePHYLIP() bool {
	if len(g) < 2 || g.phylipCount() < 1 {
		return false
	}
	first := g[1]
	isTriangleOfNumbers := len(first.fields) == 2 && !table.IsLabel(first.at(0)) && len(g) > 2
	return !isTriangleOfNumbers && !table.IsLabel(first.at(max(1, len(first.fields)-1))) || g[1].hasOnlyLabels()
}

func (row gridRow) hasOnlyLabels() bool {
	_, values := table.Square{}.CutLabel(nil, row.fields)
	return len(values) == 0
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

// A phylipTrial is the sample as one way of ending a label reads it.
type phylipTrial struct {
	table.Square
	rows     [][][]byte // the values of each
	diagonal [][]byte
	fitting  int // how many of the first rows have the right number of values
}

// tryPHYLIP tells the shape by the values of the first row: none, one, or more.
func tryPHYLIP(s *sample, nameWidth int) phylipTrial {
	p := phylipTrial{Square: table.Square{Size: s.body.phylipCount(), RowLabels: true, PHYLIP: true, NameWidth: nameWidth}}
	for _, row := range s.body[1:] {
		last := len(p.rows) - 1
		if last >= 0 && len(p.rows[last]) < p.Values(last) && !table.IsLabel(row.at(0)) {
			p.rows[last] = append(p.rows[last], row.fields...)
			continue
		}
		_, values := p.CutLabel(s.head.Lines[row.line-1], row.fields)
		p.rows = append(p.rows, slices.Clip(values))
		p.Triangle = len(p.rows[0]) <= 1
		p.Diagonal = len(p.rows[0]) == 1
	}
	for i, values := range p.rows {
		mayGoOn := i > 0 && i == len(p.rows)-1 && !s.head.Complete
		if len(values) != p.Values(i) && !mayGoOn || slices.ContainsFunc(values, table.IsLabel) {
			break
		}
		p.fitting++
		if i < len(values) {
			p.diagonal = append(p.diagonal, values[i])
		}
	}
	return p
}

func (p phylipTrial) fits() bool { return p.fitting == len(p.rows) }

// bestPHYLIP takes labels as ten columns wide only if the values bear that out, and not the other way.
func bestPHYLIP(s *sample) phylipTrial {
	relaxed := tryPHYLIP(s, 0)
	if relaxed.fits() && isConstant(relaxed.diagonal) || s.Separator != textfile.Spaces {
		return relaxed
	}
	strict := tryPHYLIP(s, phylipNameWidth)
	if strict.fits() {
		return strict
	}
	return relaxed
}

func phylip(s *sample) (table.Square, Doubt) {
	p := bestPHYLIP(s)
	isNoDistance := func(cell []byte) bool { return valueOf(cell) < 0 && valueOf(cell) != -1 }
	isHollow := !slices.ContainsFunc(p.diagonal, func(cell []byte) bool { return valueOf(cell) != 0 })
	isConfirmed := slices.Contains(s.flags.Missing, "")
	p.Distances = isHollow && !isConfirmed && !slices.ContainsFunc(slices.Concat(p.rows...), isNoDistance)
	if !p.Diagonal || isConstant(p.diagonal) || isHighest(p.rows) || s.flags.Diagonal == "yes" {
		return p.Square, Doubt{}
	}
	return p.Square, s.doubt(OfCells, s.body[1].line, "each row's last value is read as the diagonal, but they differ; "+
		"put a label that ends in a number in quotes", "--diagonal yes")
}

// isPHYLIP wants words for labels, and the right number of values on the first rows.
func isPHYLIP(s *sample) bool {
	g := s.body
	return s.flags.Header != "yes" && g.startsLikePHYLIP() && table.IsLabel(g[1].at(0)) && bestPHYLIP(s).fitting >= 2
}
