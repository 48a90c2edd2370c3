package table

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// isMissing reports whether the cell is how some program writes that it has no value.
func isMissing(cell []byte) bool {
	switch string(cell) {
	case "", ".", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", `\N`:
		return true
	}
	return false
}

// Vertex returns the vertex that a cell names, or nil.
func (t *Reader) Vertex(cell []byte) []byte {
	isPythonString := len(cell) > 1 && cell[0] == '\'' && cell[len(cell)-1] == '\''
	if t.wrapped && isPythonString {
		cell = textfile.Trim(cell[1 : len(cell)-1])
	}
	if len(cell) == 0 || slices.Contains(t.options.Missing, string(cell)) {
		return nil
	}
	if t.options.Missing == nil && isMissing(cell) {
		t.WarnAt(t.Number(), "%q is read as a name, but often means a missing value; "+
			"settle it with --missing '%[1]s' or --missing ''", cell)
	}
	return cell
}

func (t *Reader) name(fields [][]byte, column int) ([]byte, error) {
	cell := textfile.Field(fields, column)
	if column >= max(len(fields), t.records.Cells) {
		return nil, t.Errorf("the row has one name or none, but an edge needs two; %s", t.adviceForShortRow())
	}
	if len(cell) == 0 && t.options.Missing == nil {
		t.WarnAt(t.Number(), "a name is empty, so the row is no edge, and only names a vertex; confirm with --missing ''")
	}
	return t.Vertex(cell), nil
}

func (t *Reader) adviceForShortRow() string {
	if t.body.startsLikePHYLIP() {
		return "if it is the count of a PHYLIP matrix, use --format matrix, and if the rows list neighbours, --format adjlist"
	}
	return "if the rows list neighbours, use --format adjlist"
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
