package guess

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Whether a file is a matrix at all.

// matrixRules each recognise a head that can be nothing but a matrix.
var matrixRules = []func(*sample) bool{
	hasLabelsOnTopAndSide,
	isSymmetricUnderLabels,
	isPHYLIP,
	isSquareOfWhichValueIsAsked,
}

// IsMatrix reports whether the head is that of a matrix.
func IsMatrix(head textfile.Head, flags table.Options) bool {
	if len(flags.Columns) > 0 {
		return false
	}
	s, _ := sniffSquare(head, flags)
	isTriangleAskedFor := len(s.body) > 0 && s.body.isTriangle() && (flags.Diagonal != "" || len(s.body) > 1 && isValueAsked(s))
	applies := func(rule func(*sample) bool) bool { return rule(s) }
	return isTriangleAskedFor || len(s.body) >= 3 && slices.ContainsFunc(matrixRules, applies)
}

// holdsValuesFrom reports whether no cell from that column on is a label.
func (g grid) holdsValuesFrom(column int) bool {
	return !slices.ContainsFunc(g, func(row gridRow) bool { return slices.ContainsFunc(row.fields[column:], table.IsLabel) })
}

func hasLabelsOnTopAndSide(s *sample) bool {
	top, rows := s.body[0], s.body[1:]
	width := rows[0].cells
	isSquare := rows.hasWidth(width) && (!s.head.Complete || s.hasRows(width))
	if s.flags.Header == "no" || !isSquare || !rows.holdsValuesFrom(1) {
		return false
	}
	mayJustBeNumberedAlike := rows.numericIn(0) && (!rows.looksLikeMatrix(1) || width == 3 && top.cells == 2)
	if mayJustBeNumberedAlike {
		return false
	}
	if top.cells == width-1 {
		return s.body.repeatsLabels(0)
	}
	hasCorner := top.cells == width && !table.IsNumeric(top.at(0))
	return hasCorner && (s.body.repeatsLabels(1) || rows.isPermutationOf(top.fields[1:]))
}

func isSymmetricUnderLabels(s *sample) bool {
	top, rows := s.body[0], s.body[1:]
	isSquare := top.cells > 2 && s.body.hasWidth(top.cells) && s.mayHaveRows(top.cells+1)
	if s.flags.Header == "no" || !isSquare || len(rows) < 3 {
		return false
	}
	namesEnds := slices.ContainsFunc(pairsIn(top.fields), func(p pair) bool {
		return p.rank <= span || top.cells == 3 && p.rank <= letters
	})
	isLabels := len(top.fields) == top.cells && !slices.ContainsFunc(top.fields, table.IsNumeric) &&
		!slices.ContainsFunc(top.fields, table.IsMissing)
	return isLabels && !namesEnds && rows.holdsValuesFrom(0) && rows.isSymmetric(0) && rows.hasConstantDiagonal(0)
}

// isValueAsked reports whether --where names a column that only a matrix would have.
func isValueAsked(s *sample) bool {
	asksForValue := func(c table.Condition) bool { return strings.EqualFold(c.ColumnIn(nil), "value") }
	hasValue := func(row gridRow) bool { return table.Index(row.fields, "value") >= 0 }
	isNamedInComment := slices.ContainsFunc(s.head.Preamble(), func(comment textfile.Line) bool {
		return bytes.Contains(bytes.ToLower(comment.Text), []byte("value"))
	})
	return slices.ContainsFunc(s.flags.Where, asksForValue) && !slices.ContainsFunc(s.body, hasValue) && !isNamedInComment
}

func isSquareOfWhichValueIsAsked(s *sample) bool {
	if !isValueAsked(s) {
		return false
	}
	sq, _ := square(s)
	labelRows := worth(sq.ColumnLabels, 1)
	labelColumns := worth(sq.RowLabels, 1)
	rows := s.body[labelRows:]
	isSquare := s.mayHaveRows(sq.Size + labelRows)
	isPlainEdgeList := sq.Size == 3 && !sq.RowLabels && !rows.looksLikeMatrix(0)
	return !sq.PHYLIP && isSquare && !isPlainEdgeList && rows.holdsValuesFrom(labelColumns)
}

// couldBeMatrix reports whether the rows are square, perhaps after a column of labels,
// or have the labels of the columns.
func couldBeMatrix(s *sample) bool {
	g := s.body
	top := g[0].fields
	topIsWords := s.header == nil && len(top) > 2 && !slices.ContainsFunc(top, table.IsNumeric)
	topLabelsRows := topIsWords && g[1:].labelsAmong(top) > 1 && g[1:].any(table.IsNumeric, 1)
	if g.labelsAmong(s.header) > 1 || topLabelsRows {
		return !g.numericIn(0)
	}
	labels := worth(s.first > 0 || table.IsLabel(g[0].at(0)), 1)
	size := g[0].cells - labels
	isSquare := size > 2 && len(g) > 1 && s.mayHaveRows(size) && g.hasWidth(g[0].cells)
	return isSquare && g.looksLikeMatrix(labels) || g.startsLikePHYLIP()
}

// looksLikeMatrix reports whether the cells from that column on are 0 and 1, or
// symmetric, or zero on the diagonal.
func (g grid) looksLikeMatrix(from int) bool {
	zeroOrOne := true
	hollow := true
	for i, row := range g {
		number, _ := textfile.Commas.Value(row.at(from + i))
		hollow = hollow && number == 0 && !table.IsLabel(row.at(from+i))
		for c := from; c < row.cells && zeroOrOne; c++ {
			zeroOrOne = isZeroOrOne(row.at(c))
		}
	}
	return zeroOrOne || hollow || len(g) > 2 && g.isSymmetric(from)
}

func (g grid) isSymmetric(from int) bool {
	for i, row := range g {
		for j := range min(i, row.cells-from) {
			cell := row.at(from + j)
			if !sameValue(cell, g[j].at(from+i)) || table.IsLabel(cell) {
				return false
			}
		}
	}
	return true
}

func (g grid) hasConstantDiagonal(from int) bool {
	for i, row := range g {
		if !sameValue(row.at(from+i), g[0].at(from)) {
			return false
		}
	}
	return true
}

func sameValue(a, b []byte) bool {
	x, isNumber := textfile.Commas.Value(a)
	y, alsoNumber := textfile.Commas.Value(b)
	return bytes.Equal(a, b) || isNumber && alsoNumber && x == y
}
