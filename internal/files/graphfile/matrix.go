package graphfile

import (
	"slices"
	"strconv"

	"github.com/lfmis/lfmis/internal/files/guess"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// A matrix: a square table, in which a cell that is not zero or empty is an edge.
// The vertices go by its labels, or else from 0.

type matrix struct {
	*reader
	table.Square
	table  *table.Reader
	filter table.Filter
	tested [3][]byte // the row, the column and the value, as --where sees them
	labels nameTable // of the columns, in order
	read   []bool    // by column: whether the row of that vertex has been
	done   int       // rows

	firstValue float64 // of an edge

	rowLabels nameTable // if they are not the columns'; the rows are then taken in order
}

// largestMatrix would have a million million cells.
const largestMatrix = 1 << 20

func readMatrix(r *reader) (err error) {
	g := guess.Matrix(r.head.Head, r.options.Options)
	m := matrix{reader: r, Square: g.Square, table: r.openTable(g), labels: newNameTable(), rowLabels: newNameTable()}
	if m.PHYLIP {
		r.Note("PHYLIP")
	}
	r.noteSkipped(g.Skip)
	m.filter, err = r.newFilter(m.table.Notation, "row", "column", "value")
	if err != nil {
		return err
	}
	if m.Size > largestMatrix {
		return r.ErrorAt(1, "a row has %d cells, too many for a square matrix", m.Size)
	}
	if m.PHYLIP {
		err = m.readPHYLIP()
	} else {
		err = m.readSquare()
	}
	if err != nil {
		return err
	}
	m.filter.Report()
	m.warnOf(g.Review(&m.table.Seen, nil)...)
	m.nameVertices()
	return nil
}

func (m *matrix) readSquare() error {
	if m.Triangle && !m.Diagonal { // the first vertex has no row
		m.rowLabels.vertex([]byte("0"))
		m.done = 1
	}
	m.read = make([]bool, max(m.Size, m.done))
	if err := m.readLabels(); err != nil {
		return err
	}
	for m.Scan() {
		if m.Triangle { // which has room for one more row until it ends
			m.Size = m.done + 1
			m.read = append(m.read[:m.done], false)
		}
		if err := m.readRow(); err != nil {
			return err
		}
	}
	if m.Triangle {
		m.Size = m.done
	}
	if m.done < m.Size {
		return m.Errorf("the matrix is not square: it has %d columns, but %d rows%s", m.Size, m.done, m.adviceOnComments())
	}
	return nil
}

func (m *matrix) adviceOnComments() string {
	if m.options.Comments == "" && slices.ContainsFunc(m.head.Lines, textfile.IsComment) {
		return "; if a label begins with # or %, use --comments none"
	}
	return ""
}

// readLabels numbers the columns. Until the end, the edges are between those numbers.
func (m *matrix) readLabels() error {
	if !m.ColumnLabels {
		return nil
	}
	for m.labels.Len() == 0 && m.Scan() {
		cells, err := m.table.Cells()
		if err != nil {
			return err
		}
		for column, cell := range cells {
			if column == 0 {
				cell = m.FirstLabel(cell)
			}
			before := m.labels.Len()
			isCorner := column == 0 && m.Corner
			isPadding := len(cell) == 0 && before == m.Size
			if isCorner || isPadding {
				continue
			}
			if len(cell) == 0 || m.labels.holds(cell) {
				return m.Errorf("the label of column %d is empty, or is that of another", column+1)
			}
			m.labels.vertex(cell)
		}
	}
	if m.labels.Len() != m.Size {
		return m.Errorf("there are %d labels for %d columns", m.labels.Len(), m.Size)
	}
	return nil
}

// rowOf returns which vertex the current row belongs to, given its label.
func (m *matrix) rowOf(label []byte) (int, error) {
	if len(label) == 0 {
		return 0, m.Errorf("the row has no label")
	}
	if m.ColumnLabels && m.labels.holds(label) && m.rowLabels.Len() == 0 {
		return int(m.labels.vertex(label)), nil
	}
	someRowHadAColumnsLabel := m.done > 0 && m.rowLabels.Len() == 0
	if m.ColumnLabels && (m.OtherLabels == table.Refused || someRowHadAColumnsLabel) {
		return 0, m.Errorf("no column has the label %s, so the matrix is not a graph's; export the pairs as an edge list",
			textfile.Quote(label))
	}
	return int(m.rowLabels.vertex(label)), nil
}

func (m *matrix) readRow() error {
	cells, err := m.table.Cells()
	if err != nil {
		return err
	}
	row := m.done
	columns := -1
	for column, cell := range cells {
		if m.RowLabels {
			column--
		}
		columns = column + 1
		switch {
		case column < 0:
			row, err = m.rowOf(cell)
		case row >= m.Size || column >= m.Values(row) && len(cell) > 0:
			err = m.Errorf("the matrix is not square: it has %d columns, and this row is beyond them", m.Values(row))
		case column < m.Size:
			err = m.readCell(row, column, cell)
		}
		if err != nil {
			return err
		}
	}
	isOfTriangle := !m.Triangle && (columns == m.done || columns == m.done+1) // under a row of labels
	switch {
	case columns < 0:
		return nil
	case row >= m.Size || m.read[row]:
		return m.Errorf("the matrix has a row too many, or two with this label")
	case columns < m.Values(row) && !isOfTriangle:
		return m.Errorf("the row has %d cells, but should have %d", columns, m.Values(row))
	}
	m.read[row] = true
	m.done++
	return nil
}

func (m *matrix) readCell(row, column int, cell []byte) error {
	if !m.isEdge(row, column, cell) {
		return nil
	}
	m.addEdge(spec.Vertex(row), spec.Vertex(column))
	return m.Locate(m.options.CheckEdges(moreEdgeRows, len(m.file.Edges)))
}

func (m *matrix) isEdge(row, column int, cell []byte) bool {
	if len(cell) == 0 || slices.Contains(m.options.Missing, string(cell)) {
		return false
	}
	if m.Distances && cell[0] == '-' && isNegative(cell) {
		if m.options.Missing == nil {
			m.table.Seen.Note(table.NegativeDistance, m.Number(), cell)
		}
		return false
	}
	if len(m.options.Where) > 0 {
		return row != column && m.passes(row, column, cell)
	}
	value, isNumber := m.table.Notation.Value(cell)
	if isNumber {
		if value != 0 && row != column {
			m.noteValue(value)
		}
		return value != 0
	}
	if row != column && m.options.Missing == nil && !textfile.IsWord(cell, "true", "false") {
		m.table.Seen.Note(table.WordInMatrix, m.Number(), cell)
	}
	return !textfile.IsWord(cell, "false")
}

func isNegative(cell []byte) bool {
	value, _ := textfile.Commas.Value(cell)
	return value < 0
}

func (m *matrix) passes(row, column int, cell []byte) bool {
	for i, number := range [...]int{row, column} {
		if m.filter.Tests(i) {
			m.tested[i] = strconv.AppendInt(m.tested[i][:0], int64(number), 10)
		}
	}
	m.tested[2] = cell
	return m.filter.Passes(m.tested[:])
}

// noteValue takes values that differ as scores.
func (m *matrix) noteValue(value float64) {
	if m.firstValue == 0 {
		m.firstValue = value
	}
	if value != m.firstValue {
		m.score.column = "value"
	}
	m.score.hasFractions = m.score.hasFractions || value != float64(int64(value))
}

func (m *matrix) nameVertices() {
	names := &m.labels
	if !m.ColumnLabels || m.OtherLabels == table.AsNames && m.rowLabels.Len() > 0 {
		names = &m.rowLabels
	}
	for v := names.Len(); v < m.Size; v++ {
		names.vertex(strconv.AppendInt(nil, int64(v), 10))
	}
	vertices := make([]spec.Vertex, m.Size)
	for v := range vertices {
		vertices[v] = m.names.vertex(m.options.Spelling(names.at(v)))
	}
	m.renumber(vertices)
	m.rows = len(m.file.Edges)
}
