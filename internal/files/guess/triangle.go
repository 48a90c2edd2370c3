package guess

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A lower triangle with no row of labels does not say whether it has its diagonal. PLINK's
// kinships and distances have none, and its relationships have one.

// isTriangle reports whether the rows have one value, two, and so on, perhaps after labels.
func (g grid) isTriangle() bool {
	labels := worth(table.IsLabel(g[0].at(0)), 1)
	for i, row := range g {
		if len(row.fields) != labels+i+1 {
			return false
		}
	}
	return g.holdsValuesFrom(labels)
}

func triangle(s *sample) (table.Square, Doubt) {
	const rowsPastChance = 5
	sq := table.Square{Triangle: true, RowLabels: table.IsLabel(s.body[0].at(0))}
	var rows [][][]byte
	var last [][]byte
	for _, row := range s.body {
		rows = append(rows, row.fields[worth(sq.RowLabels, 1):])
		last = append(last, row.fields[len(row.fields)-1])
	}
	isEvident := isConstant(last) || isHighest(rows) && len(rows) >= rowsPastChance
	sq.Diagonal = s.flags.Diagonal == "yes" || s.flags.Diagonal == "" && (sq.RowLabels || isEvident)
	switch {
	case isEvident:
		return sq, Doubt{}
	case sq.RowLabels:
		return sq, s.doubt(OfDiagonal, s.firstLine(), "each row's last value is read as the diagonal, but they differ; "+
			"without a diagonal, the first line must be a label alone", "--diagonal yes")
	}
	return sq, s.doubt(OfDiagonal, s.firstLine(), "the rows' last values differ, so the triangle is read as having no diagonal",
		"--diagonal no", "--diagonal yes")
}

func valueOf(cell []byte) float64 {
	value, _ := textfile.Commas.Value(cell)
	return value
}

func isConstant(cells [][]byte) bool {
	return !slices.ContainsFunc(cells, func(cell []byte) bool { return !sameValue(cell, cells[0]) })
}

// isHighest reports whether each row ends in its highest value, as a thing is most like itself.
func isHighest(rows [][][]byte) bool {
	return !slices.ContainsFunc(rows, func(values [][]byte) bool {
		last := valueOf(textfile.Field(values, len(values)-1))
		return len(values) > 1 && slices.ContainsFunc(values[:len(values)-1], func(cell []byte) bool { return valueOf(cell) >= last })
	})
}
