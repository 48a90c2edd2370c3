package guess

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Matrix returns the layout of a matrix. Its row of labels, if it has one, is the first row.
func Matrix(head textfile.Head, flags table.Options) *Guess {
	s, dialectDoubt := sniffSquare(head, flags)
	sq, formDoubt := square(s)
	g := newGuess(s, dialectDoubt, formDoubt)
	g.Square = sq
	if sq.PHYLIP {
		g.Skip = s.body[0].lastLine
	}
	return g
}

// sniffSquare also takes off a title and an empty cell that ends every row, and takes
// back a row of labels that passed for a comment.
func sniffSquare(head textfile.Head, flags table.Options) (*sample, Doubt) {
	s, doubt := sniff(head, flags)
	for startsWithTitle(s) {
		s.skip = s.body[0].lastLine
		s.body = s.body[1:]
	}
	top, isLabels := commentedLabels(s)
	if isLabels {
		s.labelLine = top.line
		s.body = append(grid{top}, s.body...)
	}
	isFull := func(row gridRow) bool { return len(row.fields) == row.cells }
	endsInEmptyCells := len(s.body) > 0 && !slices.ContainsFunc(s.body, isFull)
	if endsInEmptyCells && (!s.hasRows(s.body[0].cells) || table.IsLabel(s.body[0].at(1))) {
		for i := range s.body {
			s.body[i].cells--
		}
	}
	return s, doubt
}

func startsWithTitle(s *sample) bool {
	g := s.body
	if len(g) < 3 || g[len(g)-1].cells < 3 {
		return false
	}
	beginsTriangle := len(g[1].fields) == 2 && !table.IsLabel(g[1].at(1))
	isOneCell := len(g[0].fields) == 1
	isShortAboveLabels := len(g[0].fields) < len(g[1].fields)-1 && table.IsLabel(g[1].at(2))
	return table.IsLabel(g[0].at(0)) && (isOneCell || isShortAboveLabels) && !beginsTriangle
}

// commentedLabels looks at the comment just above the rows. It is their header if
// it has their labels, as under a corner "#name", or if they have none and it has one
// for each column, as numpy writes it.
func commentedLabels(s *sample) (top gridRow, isLabels bool) {
	g := s.body
	if len(g) < 2 || s.flags.Header == "no" || s.flags.Comments != "" {
		return top, false
	}
	at := g[0].line - 1
	for at > s.skip && textfile.IsEmpty(s.head.Lines[at-1]) {
		at--
	}
	if at <= s.skip {
		return top, false
	}
	top, err := parseRow(s, textfile.Head{Lines: s.head.Lines[:at]}.Scanner(at), s.Separator)
	if top.cells == 0 { // between spaces, a lone # ends the row
		top.fields = append([][]byte{[]byte("#")}, textfile.Split(top.text[1:], textfile.Spaces)...)
		top.cells = len(top.fields)
	}
	width := g[len(g)-1].cells
	fits := top.cells == width || top.cells == width-1
	if err != nil || len(top.fields) < 2 || !fits {
		return top, false
	}
	hasRowLabels := g.labelsAmong(top.fields[1:]) == len(g)
	mayBeProse := s.Separator == textfile.Spaces || bytes.Contains(top.text, []byte{s.Separator, ' '})
	isSquareOfNumbers := g.numericIn(0) && s.mayHaveRows(width)
	labelsColumns := top.cells == width && isSquareOfNumbers && !mayBeProse
	isDemanded := s.flags.Header == "yes" && !slices.ContainsFunc(g[0].fields[1:], table.IsLabel) && s.hasRows(width)
	return top, hasRowLabels || labelsColumns || isDemanded
}

func square(s *sample) (table.Square, Doubt) {
	g := s.body
	if len(g) == 0 {
		return table.Square{}, Doubt{}
	}
	if g.startsLikePHYLIP() {
		return phylip(s)
	}
	if g.isTriangle() && (len(g) > 1 || s.flags.Diagonal != "") {
		return triangle(s)
	}
	width := g[len(g)-1].cells
	isShort := g[0].cells == width-1
	sq := table.Square{LabelLine: s.labelLine}
	if s.flags.Header != "no" {
		sq.ColumnLabels = s.flags.Header == "yes" || s.labelLine > 0 || isShort || startsWithLabels(s)
	}
	if sq.ColumnLabels {
		leavesRoomForThem := isShort || len(g[0].at(0)) == 0
		showsThem := g.repeatsLabels(1) || g[1:].any(table.IsLabel, 0)
		sq.RowLabels = leavesRoomForThem || showsThem || s.hasRows(width)
		sq.Corner = sq.RowLabels && !isShort
		sq.OtherLabels = otherLabels(g, sq)
	} else {
		numbersRows := s.hasRows(width-1) && g.isDistinct(0) && g.ascends(0) && !g.all(isZeroOrOne, 0)
		sq.RowLabels = table.IsLabel(g[0].at(0)) || numbersRows
	}
	sq.Size = width
	if sq.RowLabels {
		sq.Size--
	}
	return sq, Doubt{}
}

// R makes up such labels for columns, and puts an X before those that begin with a digit.
var madeUpLabel = regexp.MustCompile(`^(0|[VX]\d.*)$`)

// otherLabels compares the first row's label with the first column's.
func otherLabels(g grid, sq table.Square) table.OtherLabels {
	ofColumn := sq.FirstLabel(g[0].at(worth(sq.Corner, 1)))
	ofRow := g[min(1, len(g)-1)].at(0)
	switch {
	case madeUpLabel.Match(ofColumn) || bytes.Equal(PlainName(ofRow), PlainName(ofColumn)):
		return table.AsNames
	case textfile.IsWord(ofRow, "0", "1"):
		return table.AsRowNumbers
	}
	return table.Refused
}

func isZeroOrOne(cell []byte) bool {
	return textfile.IsWord(cell, "", "0", "1", "0.0", "1.0", "true", "false")
}

// startsWithLabels reports whether the first row is words, or numbers that recur
// down the side, or one row more than a square has.
func startsWithLabels(s *sample) bool {
	top := s.body[0]
	recur := !table.IsNumeric(top.at(0)) && s.body.repeatsLabels(1)
	countColumns := !s.head.Complete && top.cells > 2 && isCounting(top.fields)
	return slices.ContainsFunc(top.fields[1:], table.IsLabel) || recur || s.hasRows(top.cells+1) || countColumns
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
