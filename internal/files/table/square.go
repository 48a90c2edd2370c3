package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A Square says how a matrix is laid out.
type Square struct {
	Size                    int
	ColumnLabels, RowLabels bool
	Corner                  bool // the row of labels has a cell above the column of them
	Commented               bool // the first of those labels follows a comment's mark
	PHYLIP                  bool // a count comes first, and a row may go on over lines
	Triangle                bool // of PHYLIP: it is the lower one
	Diagonal                bool // of such a triangle: it has one
}

// OpenMatrix works out the layout of a matrix. Its row of labels, if it has one, comes next.
func OpenMatrix(s *textfile.Scanner, head textfile.Head, options Options) (*Reader, Square) {
	t := sniffSquare(s, head, options)
	t.noteDialect()
	sq := t.square()
	if sq.PHYLIP {
		t.Note("PHYLIP")
		t.headerLine = t.body[0].lastLine
	}
	t.SkipHeader(head, t.headerLine)
	return t, sq
}

// sniffSquare also takes off a title and an empty cell that ends every row, and takes
// back a row of labels that passed for a comment.
func sniffSquare(s *textfile.Scanner, head textfile.Head, options Options) *Reader {
	t := sniff(s, head, options)
	for t.startsWithTitle() {
		t.headerLine = t.body[0].lastLine
		t.body = t.body[1:]
	}
	t.findCommentedLabels()
	isFull := func(row gridRow) bool { return len(row.fields) == row.cells }
	endsInEmptyCells := len(t.body) > 0 && !slices.ContainsFunc(t.body, isFull)
	if endsInEmptyCells && (!t.hasRows(t.body[0].cells) || IsLabel(t.body[0].at(1))) {
		for i := range t.body {
			t.body[i].cells--
		}
	}
	return t
}

func (t *Reader) startsWithTitle() bool {
	g := t.body
	if len(g) < 3 || g[len(g)-1].cells < 3 {
		return false
	}
	beginsTriangle := len(g[1].fields) == 2 && !IsLabel(g[1].at(1))
	isOneCell := len(g[0].fields) == 1
	isShortAboveLabels := len(g[0].fields) < len(g[1].fields)-1 && IsLabel(g[1].at(2))
	return IsLabel(g[0].at(0)) && (isOneCell || isShortAboveLabels) && !beginsTriangle
}

// findCommentedLabels looks at the comment just above the rows. It is their header if
// it has their labels, as under a corner "#name", or if they have none and it has one
// for each column, as numpy writes it.
func (t *Reader) findCommentedLabels() {
	g := t.body
	if len(g) < 2 || t.options.Header == "no" || t.options.Comments != "" {
		return
	}
	at := g[0].line - 1
	for at > t.headerLine && textfile.IsEmpty(t.head.Lines[at-1]) {
		at--
	}
	if at <= t.headerLine {
		return
	}
	top, err := t.parseRow(textfile.Head{Lines: t.head.Lines[:at]}.Scanner(at), t.records.Separator)
	if top.cells == 0 { // between spaces, a lone # ends the row
		top.fields = append([][]byte{[]byte("#")}, textfile.Split(top.text[1:], textfile.Spaces)...)
		top.cells = len(top.fields)
	}
	width := g[len(g)-1].cells
	fits := top.cells == width || top.cells == width-1
	if err != nil || len(top.fields) < 2 || !fits {
		return
	}
	hasRowLabels := g.labelsAmong(top.fields[1:]) == len(g)
	mayBeProse := t.records.Separator == textfile.Spaces || bytes.Contains(top.text, []byte{t.records.Separator, ' '})
	isSquareOfNumbers := g.numericIn(0) && t.mayHaveRows(width)
	labelsColumns := top.cells == width && isSquareOfNumbers && !mayBeProse
	isDemanded := t.options.Header == "yes" && !slices.ContainsFunc(g[0].fields[1:], IsLabel) && t.hasRows(width)
	if hasRowLabels || labelsColumns || isDemanded {
		t.labelLine = at
		t.body = append(grid{top}, g...)
	}
}

func (t *Reader) square() Square {
	g := t.body
	if len(g) == 0 {
		return Square{}
	}
	if g.startsLikePHYLIP() {
		return g.phylip()
	}
	width := g[len(g)-1].cells
	isShort := g[0].cells == width-1
	var sq Square
	if t.options.Header != "no" {
		sq.ColumnLabels = t.options.Header == "yes" || t.labelLine > 0 || isShort || t.startsWithLabels()
	}
	if sq.ColumnLabels {
		leavesRoomForThem := isShort || len(g[0].at(0)) == 0
		showsThem := g.repeatsLabels(1) || g[1:].any(IsLabel, 0)
		sq.RowLabels = leavesRoomForThem || showsThem || t.hasRows(width)
		sq.Corner = sq.RowLabels && !isShort
		sq.Commented = t.labelLine > 0 && !sq.Corner
	} else {
		numbersRows := t.hasRows(width-1) && g.isDistinct(0) && g.ascends(0) && !g.all(isZeroOrOne, 0)
		sq.RowLabels = IsLabel(g[0].at(0)) || numbersRows
	}
	sq.Size = width
	if sq.RowLabels {
		sq.Size--
	}
	return sq
}

func (t *Reader) hasRows(count int) bool { return t.head.Complete && len(t.body) == count }

func (t *Reader) mayHaveRows(count int) bool {
	return t.hasRows(count) || !t.head.Complete && len(t.body) < count
}

// IsLabel reports whether the cell is no value of a matrix.
func IsLabel(cell []byte) bool {
	return !isNumeric(cell) && !isMissing(cell) && !textfile.IsWord(cell, "true", "false", "inf", "-inf", "-nan", "-")
}

func isZeroOrOne(cell []byte) bool {
	return textfile.IsWord(cell, "", "0", "1", "0.0", "1.0", "true", "false")
}

// startsWithLabels reports whether the first row is words, or numbers that recur
// down the side, or one row more than a square has.
func (t *Reader) startsWithLabels() bool {
	top := t.body[0]
	recur := !isNumeric(top.at(0)) && t.body.repeatsLabels(1)
	countColumns := !t.head.Complete && top.cells > 2 && isCounting(top.fields)
	return slices.ContainsFunc(top.fields[1:], IsLabel) || recur || t.hasRows(top.cells+1) || countColumns
}

// repeatsLabels reports whether the rows begin with the first row's cells, from that one on.
func (g grid) repeatsLabels(from int) bool {
	for i, row := range g[1:] {
		if !bytes.Equal(row.at(0), g[0].at(from+i)) || len(row.at(0)) == 0 {
			return false
		}
	}
	return len(g) > 1
}

// labelsAmong counts the distinct first cells that are among the labels, in any case.
func (g grid) labelsAmong(labels [][]byte) (count int) {
	uncounted := map[string]bool{}
	for name := range g.names(0) {
		uncounted[strings.ToLower(name)] = name != ""
	}
	for _, label := range labels {
		name := strings.ToLower(string(label))
		if uncounted[name] {
			count++
			delete(uncounted, name)
		}
	}
	return count
}

func (g grid) isPermutationOf(labels [][]byte) bool {
	return !g.numericIn(0) && g.labelsAmong(labels) == len(g) && g.mentions(labels[:1], 0)
}

// matrixRules each recognise a head that can be nothing but a matrix.
var matrixRules = []func(*Reader) bool{
	(*Reader).hasLabelsOnTopAndSide,
	(*Reader).isSymmetricUnderLabels,
	(*Reader).isPHYLIP,
	(*Reader).isSquareOfWhichValueIsAsked,
}

// IsMatrix reports whether the head is that of a matrix.
func IsMatrix(head textfile.Head, options Options) bool {
	if len(options.Columns) > 0 {
		return false
	}
	t := sniffSquare(new(textfile.Scanner), head, options)
	return len(t.body) >= 3 && slices.ContainsFunc(matrixRules, func(applies func(*Reader) bool) bool { return applies(t) })
}

// holdsValuesFrom reports whether no cell from that column on is a label.
func (g grid) holdsValuesFrom(column int) bool {
	return !slices.ContainsFunc(g, func(row gridRow) bool { return slices.ContainsFunc(row.fields[column:], IsLabel) })
}

func (t *Reader) hasLabelsOnTopAndSide() bool {
	top, rows := t.body[0], t.body[1:]
	width := rows[0].cells
	isSquare := rows.hasWidth(width) && (!t.head.Complete || t.hasRows(width))
	if t.options.Header == "no" || !isSquare || !rows.holdsValuesFrom(1) {
		return false
	}
	mayJustBeNumberedAlike := rows.numericIn(0) && (!rows.looksLikeMatrix(1) || width == 3 && top.cells == 2)
	if mayJustBeNumberedAlike {
		return false
	}
	if top.cells == width-1 {
		return t.body.repeatsLabels(0)
	}
	hasCorner := top.cells == width && !isNumeric(top.at(0))
	return hasCorner && (t.body.repeatsLabels(1) || rows.isPermutationOf(top.fields[1:]))
}

func (t *Reader) isSymmetricUnderLabels() bool {
	top, rows := t.body[0], t.body[1:]
	isSquare := top.cells > 2 && t.body.hasWidth(top.cells) && t.mayHaveRows(top.cells+1)
	if t.options.Header == "no" || !isSquare || len(rows) < 3 {
		return false
	}
	namesEnds := slices.ContainsFunc(pairsIn(top.fields), func(p pair) bool {
		return p.rank <= span || top.cells == 3 && p.rank <= letters
	})
	isLabels := len(top.fields) == top.cells && !slices.ContainsFunc(top.fields, isNumeric) &&
		!slices.ContainsFunc(top.fields, isMissing)
	return isLabels && !namesEnds && rows.holdsValuesFrom(0) && rows.isSymmetric(0) && rows.hasConstantDiagonal(0)
}

// isSquareOfWhichValueIsAsked goes by --where, which names a column that only a matrix would have.
func (t *Reader) isSquareOfWhichValueIsAsked() bool {
	asksForValue := func(c Condition) bool { return strings.EqualFold(c.columnIn(nil), "value") }
	hasValue := func(row gridRow) bool { return index(row.fields, "value") >= 0 }
	isNamedInComment := slices.ContainsFunc(t.head.Preamble(), func(comment textfile.Line) bool {
		return bytes.Contains(bytes.ToLower(comment.Text), []byte("value"))
	})
	if !slices.ContainsFunc(t.options.Where, asksForValue) || slices.ContainsFunc(t.body, hasValue) || isNamedInComment {
		return false
	}
	sq := t.square()
	labelRows := worth(sq.ColumnLabels, 1)
	labelColumns := worth(sq.RowLabels, 1)
	rows := t.body[labelRows:]
	isSquare := t.mayHaveRows(sq.Size + labelRows)
	isPlainEdgeList := sq.Size == 3 && !sq.RowLabels && !rows.looksLikeMatrix(0)
	return !sq.PHYLIP && isSquare && !isPlainEdgeList && rows.holdsValuesFrom(labelColumns)
}

// couldBeMatrix reports whether the rows are square, perhaps after a column of labels,
// or have the labels of the columns.
func (t *Reader) couldBeMatrix() bool {
	g := t.body
	top := g[0].fields
	topIsWords := t.header == nil && len(top) > 2 && !slices.ContainsFunc(top, isNumeric)
	topLabelsRows := topIsWords && g[1:].labelsAmong(top) > 1 && g[1:].any(isNumeric, 1)
	if g.labelsAmong(t.header) > 1 || topLabelsRows {
		return !g.numericIn(0)
	}
	labels := worth(t.first > 0 || IsLabel(g[0].at(0)), 1)
	size := g[0].cells - labels
	isSquare := size > 2 && len(g) > 1 && t.mayHaveRows(size) && g.hasWidth(g[0].cells)
	return isSquare && g.looksLikeMatrix(labels) || g.startsLikePHYLIP()
}

// looksLikeMatrix reports whether the cells from that column on are 0 and 1, or
// symmetric, or zero on the diagonal.
func (g grid) looksLikeMatrix(from int) bool {
	zeroOrOne := true
	hollow := true
	for i, row := range g {
		number, _ := textfile.Commas.Value(row.at(from + i))
		hollow = hollow && number == 0 && !IsLabel(row.at(from+i))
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
			if !sameValue(cell, g[j].at(from+i)) || IsLabel(cell) {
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
