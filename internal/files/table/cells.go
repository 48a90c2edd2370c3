package table

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// IsMissing reports whether the cell is how some program writes that it has no value.
func IsMissing(cell []byte) bool {
	switch string(cell) {
	case "", ".", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", `\N`:
		return true
	}
	return false
}

// IsNumber reports whether the cell is a decimal, with a point or a comma.
func IsNumber(cell []byte) bool { return textfile.IsDecimal(textfile.Commas.WithPoint(cell)) }

// IsNumeric reports whether the cell is a number or a date.
func IsNumeric(cell []byte) bool { return IsNumber(cell) || IsDate(cell) }

// IsLabel reports whether the cell is no value of a matrix.
func IsLabel(cell []byte) bool {
	return !IsNumeric(cell) && !IsMissing(cell) && !textfile.IsWord(cell, "true", "false", "inf", "-inf", "-nan", "-")
}

// IsAttributes reports whether the cell begins an edge's attributes, as NetworkX writes them.
func IsAttributes(cell []byte) bool { return bytes.HasPrefix(cell, []byte("{")) }

// CutLabel parts the first line of a PHYLIP row, which has those cells, into its label and its values.
func (sq Square) CutLabel(line []byte, cells [][]byte) (label []byte, values [][]byte) {
	if sq.NameWidth > 0 {
		label = fmt.Appendf(nil, "%.*s", sq.NameWidth, line)
		return textfile.Trim(label), bytes.Fields(line[len(label):])
	}
	words := min(1, len(cells))
	for words < len(cells) && IsLabel(cells[words]) {
		words++
	}
	return bytes.Join(cells[:words], []byte(" ")), cells[words:]
}

// Vertex returns the vertex that a cell names, or nil.
func (t *Reader) Vertex(cell []byte) []byte {
	isPythonString := len(cell) > 1 && cell[0] == '\'' && cell[len(cell)-1] == '\''
	if t.Wrapped && isPythonString {
		cell = textfile.Trim(cell[1 : len(cell)-1])
	}
	if len(cell) == 0 || slices.Contains(t.options.Missing, string(cell)) {
		return nil
	}
	if t.options.Missing == nil && IsMissing(cell) {
		t.Seen.Note(MissingName, t.Number(), cell)
	}
	return cell
}

func (t *Reader) name(fields [][]byte, column int) ([]byte, error) {
	cell := textfile.Field(fields, column)
	if column >= max(len(fields), t.records.Cells) {
		formats := []string{"--format adjlist"}
		if t.Width == 1 && textfile.IsDecimal(fields[0]) { // PHYLIP's count, or the top of a triangle
			formats = append(formats, "--format matrix")
		}
		return nil, t.Errorf(textfile.OneName+"%s", t.options.Advise(formats...))
	}
	if len(cell) == 0 && t.options.Missing == nil {
		t.Seen.Note(EmptyName, t.Number(), nil)
	}
	return t.Vertex(cell), nil
}

// Respelt returns the shortest decimal form of a name that is a number written in
// another way, such as 2.0 or 1e+05, or else nil. Zeros before digits, as in 007,
// make a code and not a number.
func Respelt(name []byte) []byte {
	if len(name) == 0 || name[0] > '9' || textfile.IsDigits(name) {
		return nil
	}
	value, isNumber := textfile.Exact(name)
	if !isNumber {
		return nil
	}
	digits, _ := value.FloatPrec()
	plain := value.FloatString(digits)
	if plain == string(name) {
		return nil
	}
	return []byte(plain)
}

// Spelling returns the name as --numbers has it.
func (o *Options) Spelling(name []byte) []byte {
	if o.Numbers != "value" {
		return name
	}
	plain := Respelt(name)
	if plain == nil {
		return name
	}
	return plain
}

// SpeltTwoWays is the warning for two names that are one number.
const SpeltTwoWays = "%q and %q are read as two names, but are one number; settle it with --numbers value or --numbers text"
