package guess

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// Almost any text is a table of pairs of some kind. So a reading must agree with
// three witnesses: the header, the values and the widths. Each may object once.

// A review holds a table's layout against its rows.
type review struct {
	*sample
	*Guess
	seen  *table.Census
	facts Facts
}

func (r review) sawAt(oddity table.Oddity) int { return r.seen.First[oddity].Line }

// areEndsOpen reports whether nothing but their place or a doubted likeness chose the ends.
func (r review) areEndsOpen() bool { return r.ends.isByPosition() || len(r.ends.doubts) > 0 }

var (
	hasDigit   = regexp.MustCompile(`\d`)
	columnWord = regexp.MustCompile(`^(` + thingNames + `|id|name|who|whom|left|right|parent|child|query|head|tail)(id|name)?$`)
)

// titleDoubt is the first principle: no row is dropped on a hunch.
func (r review) titleDoubt() Doubt {
	if len(r.body) == 0 || len(withoutNumbers(r.flags.Chosen())) > 0 {
		return Doubt{}
	}
	names := [][]byte{textfile.Field(r.header, r.Source), textfile.Field(r.header, r.Target)}
	byNames := "--columns " + textfile.ForShell(fmt.Sprintf("%s,%s", names[0], names[1]))
	if at := slices.IndexFunc(r.title, r.hasShapeOfData); at >= 0 {
		text := fmt.Sprintf("this line is skipped as a title above the header on line %d, but has the shape of a row", r.skip)
		return r.doubt(OfHeader, r.title[at].line, text, "--header no", byNames)
	}
	rows := slices.DeleteFunc(slices.Clone(r.body), func(row gridRow) bool { return r.RepeatsHeader(row.fields) })
	isFirstLine := r.skip > 0 && !r.IsComment(r.head.Lines[r.skip-1])
	isWords := len(rows) > 0 && !slices.ContainsFunc(rows[0].fields, table.IsNumeric)
	if isFirstLine && isWords && r.flags.Header != "yes" && rows.mentions(names, r.Source, r.Target) {
		return r.doubt(OfHeader, r.skip, "this line is skipped as the header, but its names recur as vertices", "--header no",
			"--header yes")
	}
	return Doubt{}
}

// hasShapeOfData reports whether a row is as wide as one of the body, and is neither prose
// nor words above a named header and numbers.
func (r review) hasShapeOfData(title gridRow) bool {
	hasSpace := func(row gridRow) bool { return bytes.ContainsRune(row.text, ' ') }
	isAsWide := slices.ContainsFunc(r.body, func(row gridRow) bool { return len(row.fields) == len(title.fields) })
	isProse := hasSpace(title) && !slices.ContainsFunc(r.body, hasSpace)
	isOtherKind := r.body.numericIn(r.Source, r.Target) && len(pairsIn(r.header)) > 0
	return isAsWide && len(title.fields) > 1 && !isProse && !isOtherKind
}

// headerDoubt is that the header names other ends, or that the first row may be one.
func (r review) headerDoubt() Doubt {
	if r.header == nil {
		return r.firstRowDoubt()
	}
	if !r.ends.isByPosition() || r.width < 3 {
		return Doubt{}
	}
	for _, c := range [...]int{r.Source, r.Target} {
		if weightName.Match(r.name(c)) {
			return r.doubt(OfEnds, r.skip, fmt.Sprintf("the column %s is read as an end of each edge",
				textfile.Quote(r.header[c])), "--columns U,V")
		}
	}
	pairs := pairsIn(r.header)
	if len(pairs) > 0 && pairs[0].rank > span && pairs[0].source == r.Target {
		text := fmt.Sprintf("the header pairs columns %d and %d, but %d and %[1]d are read as the ends", r.Target+1,
			pairs[0].target+1, r.Source+1)
		return r.doubt(OfEnds, r.skip, text, columnsFlag(r.Target, pairs[0].target), columnsFlag(r.Source, r.Target),
			"--format adjlist")
	}
	return Doubt{}
}

func (r review) firstRowDoubt() Doubt {
	first, rest := r.body[0], r.body[1:]
	if len(rest) == 0 {
		return Doubt{}
	}
	doubt := func(why string) Doubt {
		return r.doubt(OfHeader, first.line, "this line is read as an edge, but "+why, "--header yes", "--header no")
	}
	edges := r.facts.Edges
	size := textfile.Counts(first.fields)
	countsLaterRows := len(size) == 2 && size[1] == len(edges)-1 && len(edges) > 2
	if countsLaterRows && r.facts.CountEnds(edges[1:]) <= size[0] {
		return doubt("could be the counts of vertices and edges")
	}
	if r.firstRowRecurs() || rest.mentions([][]byte{first.at(r.Source), first.at(r.Target)}, r.Source, r.Target) {
		return Doubt{}
	}
	isTuple := r.sample.Wrapped || bytes.HasPrefix(first.at(r.Source), []byte("("))
	mostlyHaveOne := r.ends.isByPosition() && !r.Numbered && r.sample.Separator != textfile.Spaces && !isTuple
	if mostlyHaveOne || r.isFirstRowUnlike() {
		return doubt("its names never recur, so it could be a header")
	}
	return Doubt{}
}

// firstRowRecurs reports whether one of its names is in a later row, which --where may have kept from the edges.
func (r review) firstRowRecurs() bool {
	edges := r.facts.Edges
	if len(r.flags.Where) > 0 || len(edges) == 0 {
		return r.seen.FirstRowRecurs
	}
	first := edges[0]
	touchesFirst := func(e spec.Edge) bool { return e.U == first.U || e.U == first.V || e.V == first.U || e.V == first.V }
	return slices.ContainsFunc(edges[1:], touchesFirst)
}

// isFirstRowUnlike reports whether its names are of another kind than the rest, or are those of columns.
func (r review) isFirstRowUnlike() bool {
	first, rest := r.body[:1], r.body[1:]
	ends := []int{r.Source, r.Target}
	aloneLacksDigits := !first.any(hasDigit.Match, ends...) && rest.all(hasDigit.Match, ends...) && r.seen.Numbered == 0
	hasColumnWords := first.all(func(cell []byte) bool { return columnWord.Match(PlainName(cell)) }, ends...)
	aloneHasPair := len(pairsIn(first[0].fields)) > 0 && !rest.any(hasDigit.Match, ends...)
	numbersColumns := isCounting(first[0].fields) && r.seen.Numbered == 1 && r.seen.Worded > 1
	return aloneLacksDigits || hasColumnWords || aloneHasPair || numbersColumns
}

// valueDoubt is that the cells read as ends do not look like vertices, or that others do.
func (r review) valueDoubt() Doubt {
	g := r.body
	line := r.firstLine()
	u, v := r.Source, r.Target
	nameDoubt := cmp.Or(r.nameDoubt(u), r.nameDoubt(v))
	hasThird := r.ends.isByPosition() && r.width > v+1
	hasFewWords := 0 < r.seen.Worded && r.seen.Worded <= r.seen.Numbered
	switch {
	case nameDoubt.Line > 0:
		return nameDoubt
	case r.isEveryRowALoop():
		text := fmt.Sprintf("every row is a self-loop, so there is no edge; columns %d and %d may not be the ends", u+1, v+1)
		return r.doubt(OfCells, line, text, "--columns U,V")
	case hasFewWords && r.flags.Numbers == "":
		return r.doubt(OfCells, r.sawAt(table.WordedRow),
			"a name here is not a whole number, unlike most; it is read as a vertex, "+
				"so put # before the line if it is no edge", "--numbers text")
	case len(r.flags.Columns) == 0 && u == 0 && g.hasListsIn(v):
		return r.doubt(OfEnds, line, fmt.Sprintf("column %d is read as one name, but seems to list several", v+1),
			"--format adjlist", columnsFlag(u, v))
	case hasThird && g.looksShifted(u, v):
		text := fmt.Sprintf("columns %d and %d share their names and column %d does not, so it may be a time or a row number",
			v+1, v+2, u+1)
		return r.doubt(OfEnds, line, text, columnsFlag(v, v+1, u), columnsFlag(u, v))
	case hasThird && r.sourceCountsRows():
		return r.doubt(OfEnds, line, fmt.Sprintf("column %d counts the rows, but is read as an end", u+1),
			columnsFlag(v, v+1), columnsFlag(u, v))
	}
	return Doubt{}
}

// nameDoubt is that the first row's cell in that column is no whole name. A comma could be
// part of one, such as the cell 3,4 of a board.
func (r review) nameDoubt(c int) Doubt {
	first := r.body[0]
	name := first.at(c)
	hasComma := bytes.ContainsRune(name, ',') && r.ends.isByPosition() && r.width > 2
	hasDecimals := table.IsNumber(name) && (bytes.ContainsRune(name, '.') || hasComma)
	switch {
	case hasDecimals && r.flags.Numbers == "":
		return r.doubt(OfCells, first.line,
			textfile.Quote(name)+" is taken as a name, just as written, but may be a weight or a time",
			"--columns U,V", "--numbers text", "--numbers value")
	case first.isCutInBrackets(c) && r.flags.Separators == "":
		return r.doubt(OfDialect, first.line,
			textfile.Quote(name)+" looks cut off inside its brackets; quote names that hold the separator",
			"--separator "+table.SeparatorNames[r.sample.Separator])
	}
	return Doubt{}
}

// isEveryRowALoop also asks the sample, since --where may rightly pass only a matrix's diagonal.
func (r review) isEveryRowALoop() bool {
	isEdge := func(row gridRow) bool { return !bytes.Equal(row.at(r.Source), row.at(r.Target)) }
	hasEdge := slices.ContainsFunc(r.facts.Edges, func(e spec.Edge) bool { return e.U != e.V })
	return len(r.facts.Edges) > 0 && !hasEdge && (len(r.flags.Where) == 0 || !slices.ContainsFunc(r.body, isEdge))
}

func (r review) sourceCountsRows() bool {
	const rowsPastChance = 8
	g := r.body
	isTelling := len(g) >= rowsPastChance || len(g) > 1 && r.header != nil
	return isTelling && g.counts(r.Source) && g.all(textfile.IsDigits, r.Target+1) && g.shared(r.Source, r.Target) == 0
}

// widthDoubt is that what lies beyond the ends may be more of the graph.
func (r review) widthDoubt() Doubt {
	const quote = "; quote names that hold the separator"
	confirm := columnsFlag(r.Source, r.Target)
	if r.overflowsHeader() {
		return r.doubt(OfCells, r.sawAt(table.RowOverHeader), "the row has more fields than the header"+quote, confirm,
			"--format adjlist")
	}
	if !r.areEndsOpen() {
		return Doubt{}
	}
	g := r.body
	first := r.body[0]
	extra := r.Target + 1
	if extra == r.Action {
		extra++
	}
	rival := cmp.Or(r.facts.Rival, r.rival())
	extraSharesNames := g.shared(r.Source, extra) > 0 || g.shared(r.Target, extra) > 0
	unexplained := r.header == nil || r.sample.Separator == textfile.Spaces || extraSharesNames
	extraIsWordLikeEnds := r.width > extra && !table.IsNumeric(first.at(extra)) && !r.Numbered
	mayHoldMoreNames := r.width > extra+2 || extraIsWordLikeEnds
	switch {
	case rival != "":
		return r.doubt(OfEnds, first.line, "the file is read as an edge list, but could be "+rivalNames[rival],
			"--format "+rival, confirm)
	case table.IsAttributes(first.at(extra)):
	case r.raggedLine() > 0 && unexplained:
		return r.doubt(OfEnds, r.raggedLine(), "rows differ in their number of fields, and only two are read"+quote, confirm,
			"--format adjlist")
	case mayHoldMoreNames && r.ends.ground == byPosition:
		text := fmt.Sprintf("of %d columns, %d and %d are read as the ends of an edge", r.width, r.Source+1, r.Target+1)
		return r.doubt(OfEnds, first.line, text, confirm, "--columns U,V", "--format adjlist")
	}
	return Doubt{}
}

// raggedLine returns a line that has names where the first row has none, or the reverse, or else 0.
func (r review) raggedLine() int {
	if r.CouldBeName(r.body[0].at(r.width - 1)) {
		return cmp.Or(r.sawAt(table.ShortRow), r.sawAt(table.LongRow))
	}
	return r.sawAt(table.LongRow)
}

// overflowsHeader reports whether a row is wider than the header in a way that may
// have moved an end. A note or a time after the ends may hold the separator, and do no harm.
func (r review) overflowsHeader() bool {
	lastEnd := max(r.Source, r.Target)
	atOnce := r.sawAt(table.RowOverHeader) == r.body[0].lastLine
	overflows := len(r.header) >= 2 && r.sawAt(table.RowOverHeader) > 0
	if !overflows || r.choseByNumber() || r.Time > lastEnd {
		return false
	}
	if lastEnd == len(r.header)-1 {
		return atOnce || r.raggedLine() > 0
	}
	return atOnce && len(r.flags.Columns) == 0
}

var rivalNames = map[string]string{
	"metis":   "valid METIS too",
	"mtx":     "Matrix Market",
	"seq":     "a DynGraphLab sequence",
	"matrix":  "a matrix",
	"adjlist": "an adjacency list",
}

func (r review) rival() string {
	if couldBeMatrix(r.sample) {
		return "matrix"
	}
	if r.header == nil && r.body.hasMutualLists() {
		return "adjlist"
	}
	return ""
}
