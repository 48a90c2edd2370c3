package graphfile

import (
	"bytes"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// PHYLIP, after its count: each row has a label and its values, which may go on over lines.

func (m *matrix) readPHYLIP() error {
	var cells [][]byte
	for row := range m.Size {
		var err error
		cells, err = m.nextCells(cells[:0])
		if err != nil {
			return err
		}
		if len(cells) == 0 {
			return m.Errorf("the file is cut short: it has %d of its %d rows", row, m.Size)
		}
		if err := m.readPHYLIPRow(row, cells); err != nil {
			return err
		}
	}
	cells, err := m.nextCells(cells[:0])
	if len(cells) > 0 {
		return m.Errorf("there are more rows than the count of %d", m.Size)
	}
	return err
}

// nextCells appends those of the next row that has any, up to its last that is not empty.
func (m *matrix) nextCells(cells [][]byte) ([][]byte, error) {
	for len(cells) == 0 && m.Scan() {
		all, err := m.table.Cells()
		if err != nil {
			return nil, err
		}
		for _, cell := range all {
			if len(cells) > m.Size+textfile.MaxFields {
				return nil, m.Errorf("the row has more values than the count of %d allows", m.Size)
			}
			if len(cells) > 0 || len(cell) > 0 {
				cells = append(cells, cell)
			}
		}
	}
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

func (m *matrix) readPHYLIPRow(row int, cells [][]byte) (err error) {
	wanted := m.Values(row)
	label, values := m.CutLabel(m.Line(), cells)
	label = bytes.Clone(label)
	if len(label) == 0 || m.rowLabels.holds(label) {
		return m.Errorf("two rows have the label %s, or it is empty", textfile.Quote(label))
	}
	m.rowLabels.vertex(label)
	column := 0
	for {
		if column+len(values) > wanted {
			return m.Errorf("the row of %s has more than its %s; put a label that ends in a number in quotes",
				textfile.Quote(label), english.Count(wanted, "value"))
		}
		for _, cell := range values {
			if err := m.readCell(row, column, cell); err != nil {
				return err
			}
			column++
		}
		if column == wanted {
			return nil
		}
		values, err = m.nextCells(cells[:0])
		if err != nil {
			return err
		}
		if len(values) == 0 || table.IsLabel(values[0]) {
			return m.Errorf("the row of %s has only %d of its %s", textfile.Quote(label), column, english.Count(wanted, "value"))
		}
	}
}
