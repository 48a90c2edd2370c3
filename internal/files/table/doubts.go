package table

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Almost any text is a table of pairs of some kind. So a reading must agree with
// three witnesses: the header, the values and the widths. Each may object once, and
// names the flag that settles it.

// Facts are what only the whole graph shows.
type Facts struct {
	Rows, Loops    int
	FirstRowRecurs bool       // one of its names is in a later row
	LaterVertices  func() int // how many the later rows name
	Rival          string     // the --format of which the file is a valid one too, if any
}

// A doubt is a warning, or nothing if its line is 0.
type doubt struct {
	line int
	text string
}

func doubtAt(line int, format string, args ...any) doubt {
	return doubt{line, fmt.Sprintf(format, args...)}
}

// Finish voices the doubts, once all rows are read.
func (t *Reader) Finish(facts Facts) {
	t.Filter.Report()
	if len(t.options.Where) > 0 {
		facts.FirstRowRecurs = t.seen.firstRowRecurs
	}
	if len(t.body) == 0 {
		return
	}
	for _, d := range []doubt{t.headerDoubt(facts), t.valueDoubt(facts), t.widthDoubt(facts)} {
		if d.line > 0 {
			t.Warnings = append(t.Warnings, t.ErrorAt(d.line, "%s", d.text).Error())
		}
	}
}

var (
	hasDigit   = regexp.MustCompile(`\d`)
	columnWord = regexp.MustCompile(`^(` + thingNames + `|id|name|who|whom|left|right|parent|child|query|head|tail)(id|name)?$`)
)

// headerDoubt is that the header names other ends, or that the first row may be one.
func (t *Reader) headerDoubt(facts Facts) doubt {
	if t.header == nil {
		return t.firstRowDoubt(facts)
	}
	if !t.guessed() || t.width < 3 {
		return doubt{}
	}
	for _, c := range [...]int{t.Source, t.Target} {
		name := textfile.Field(t.header, c)
		if weightName.Match(PlainName(name)) {
			return doubtAt(t.headerLine, "the column %s is read as an end of each edge; "+
				"say which are the ends with --columns", textfile.Quote(name))
		}
	}
	pairs := pairsIn(t.header)
	if len(pairs) > 0 && pairs[0].rank > span && pairs[0].source == t.Target {
		return doubtAt(t.headerLine, "the header pairs columns %d and %d, but %d and %[1]d are read as the ends; "+
			"settle it with --columns, or --format adjlist", t.Target+1, pairs[0].target+1, t.Source+1)
	}
	return doubt{}
}

func (t *Reader) firstRowDoubt(facts Facts) doubt {
	const settle = "; settle it with --header yes or --header no"
	first, rest := t.body[0], t.body[1:]
	if t.options.Header == "yes" || t.options.Header == "no" || len(rest) == 0 {
		return doubt{}
	}
	size := textfile.Counts(first.fields)
	countsLaterRows := len(size) == 2 && size[1] == facts.Rows-1 && facts.Rows > 2
	if countsLaterRows && facts.LaterVertices() <= size[0] {
		return doubtAt(first.line, "this line is read as an edge, but could be the counts of vertices and edges"+settle)
	}
	if facts.FirstRowRecurs || rest.mentions([][]byte{first.at(t.Source), first.at(t.Target)}, t.Source, t.Target) {
		return doubt{}
	}
	isTuple := t.wrapped || bytes.HasPrefix(first.at(t.Source), []byte("("))
	mostlyHaveOne := t.guessed() && !t.numbered && t.records.Separator != textfile.Spaces && !isTuple
	if mostlyHaveOne || t.isFirstRowUnlike() {
		return doubtAt(first.line, "this line is read as an edge, but its names never recur, so it could be a header"+settle)
	}
	return doubt{}
}

// isFirstRowUnlike reports whether its names are of another kind than the rest, or are those of columns.
func (t *Reader) isFirstRowUnlike() bool {
	first, rest := t.body[:1], t.body[1:]
	ends := []int{t.Source, t.Target}
	aloneLacksDigits := !first.any(hasDigit.Match, ends...) && rest.all(hasDigit.Match, ends...) && t.seen.numbered == 0
	hasColumnWords := first.all(func(cell []byte) bool { return columnWord.Match(PlainName(cell)) }, ends...)
	aloneHasPair := len(pairsIn(first[0].fields)) > 0 && !rest.any(hasDigit.Match, ends...)
	numbersColumns := isCounting(first[0].fields) && t.seen.numbered == 1 && t.seen.worded > 1
	return aloneLacksDigits || hasColumnWords || aloneHasPair || numbersColumns
}

// valueDoubt is that the cells read as ends do not look like vertices, or that others do.
func (t *Reader) valueDoubt(facts Facts) doubt {
	for _, c := range [...]int{t.Source, t.Target} {
		d := t.nameDoubt(c)
		if d.line > 0 {
			return d
		}
	}
	g := t.body
	first := t.body[0]
	u, v := t.Source, t.Target
	hasThird := t.guessed() && t.width > v+1
	hasFewWords := 0 < t.seen.worded && t.seen.worded <= t.seen.numbered
	switch {
	case t.isEveryRowALoop(facts):
		return doubtAt(first.line, "every row is a self-loop, so there is no edge; "+
			"if columns %d and %d are not the ends, name them with --columns", u+1, v+1)
	case hasFewWords && t.options.Numbers == "":
		return doubtAt(t.seen.wordedLine, "a name here is not a whole number, unlike most; it is read as a vertex, "+
			"so put # before the line if it is no edge, or confirm with --numbers text")
	case len(t.options.Columns) == 0 && u == 0 && g.hasListsIn(v):
		return doubtAt(first.line, "column %d is read as one name, but seems to list several; "+
			"settle it with --format adjlist or --columns 1,%[1]d", v+1)
	case hasThird && g.looksShifted(u, v):
		return doubtAt(first.line, "columns %d and %d share their names and column %d does not, "+
			"so it may be a time or a row number; "+
			"settle it with --columns %[1]d,%[2]d,%[3]d or --columns %[3]d,%[1]d", v+1, v+2, u+1)
	case hasThird && t.sourceCountsRows():
		return doubtAt(first.line, "column %d counts the rows, but is read as an end; "+
			"settle it with --columns %d,%d or --columns %[1]d,%[2]d", u+1, v+1, v+2)
	}
	return doubt{}
}

// nameDoubt is that the first row's cell in that column is no whole name.
func (t *Reader) nameDoubt(c int) doubt {
	first := t.body[0]
	name := first.at(c)
	hasDecimals := isNumber(name) && bytes.ContainsAny(name, t.decimalMarks())
	switch {
	case hasDecimals && t.options.Numbers == "":
		return doubtAt(first.line, "%s is taken as a name, just as written; if it is a weight or a time, name the ends "+
			"with --columns, and else confirm with --numbers text or --numbers value", textfile.Quote(name))
	case first.isCutInBrackets(c) && t.options.Separators == "":
		return doubtAt(first.line, "%s looks cut off inside its brackets; "+
			"quote names that hold the separator, or settle it with --separator", textfile.Quote(name))
	}
	return doubt{}
}

// decimalMarks leaves out the comma where it could be part of a name, such as the cell 3,4 of a board.
func (t *Reader) decimalMarks() string {
	if t.guessed() && t.width > 2 {
		return ".,"
	}
	return "."
}

// isEveryRowALoop also asks the head, since --where may rightly pass only a matrix's diagonal.
func (t *Reader) isEveryRowALoop(facts Facts) bool {
	isEdge := func(row gridRow) bool { return !bytes.Equal(row.at(t.Source), row.at(t.Target)) }
	if facts.Rows == 0 || facts.Loops < facts.Rows {
		return false
	}
	return len(t.options.Where) == 0 || !slices.ContainsFunc(t.body, isEdge)
}

func (t *Reader) sourceCountsRows() bool {
	const rowsPastChance = 8
	g := t.body
	isTelling := len(g) >= rowsPastChance || len(g) > 1 && t.header != nil
	return isTelling && g.counts(t.Source) && g.all(textfile.IsDigits, t.Target+1) && g.shared(t.Source, t.Target) == 0
}

// widthDoubt is that what lies beyond the ends may be more of the graph.
func (t *Reader) widthDoubt(facts Facts) doubt {
	if t.overflowsHeader() {
		return doubtAt(t.seen.overLine, "the row has more fields than the header; "+
			"quote names that hold the separator, give the ends by number with --columns, or use --format adjlist")
	}
	if !t.guessed() {
		return doubt{}
	}
	g := t.body
	first := t.body[0]
	extra := t.Target + 1
	if extra == t.action {
		extra++
	}
	confirm := fmt.Sprintf("--columns %d,%d", t.Source+1, t.Target+1)
	rival := cmp.Or(facts.Rival, t.rival())
	extraSharesNames := g.shared(t.Source, extra) > 0 || g.shared(t.Target, extra) > 0
	unexplained := t.header == nil || t.records.Separator == textfile.Spaces || extraSharesNames
	extraIsWordLikeEnds := t.width > extra && !isNumeric(first.at(extra)) && !t.numbered
	mayHoldMoreNames := t.width > extra+2 || extraIsWordLikeEnds
	switch {
	case rival != "":
		return doubtAt(first.line, "the file is read as an edge list, but could be %s; settle it with --format %s, or %s",
			rivalNames[rival], rival, confirm)
	case isAttributes(first.at(extra)):
	case t.raggedLine() > 0 && unexplained:
		return doubtAt(t.raggedLine(), "rows differ in their number of fields, and only two are read; "+
			"confirm with %s, quote names that hold the separator, or use --format adjlist", confirm)
	case mayHoldMoreNames && t.certainty == byPosition:
		return doubtAt(first.line, "of %d columns, %d and %d are read as the ends of an edge; "+
			"confirm or change that with --columns, or use --format adjlist", t.width, t.Source+1, t.Target+1)
	}
	return doubt{}
}

// overflowsHeader reports whether a row is wider than the header in a way that may
// have moved an end. A note or a time after the ends may hold the separator, and do no harm.
func (t *Reader) overflowsHeader() bool {
	lastEnd := max(t.Source, t.Target)
	atOnce := t.seen.overLine == t.body[0].lastLine
	overflows := len(t.header) >= 2 && t.seen.overLine > 0
	if !overflows || t.options.choseByNumber() || t.Time > lastEnd {
		return false
	}
	if lastEnd == len(t.header)-1 {
		return atOnce || t.raggedLine() > 0
	}
	return atOnce && len(t.options.Columns) == 0
}

var rivalNames = map[string]string{
	"metis":   "valid METIS too",
	"mtx":     "Matrix Market",
	"seq":     "a DynGraphLab sequence",
	"matrix":  "a matrix",
	"adjlist": "an adjacency list",
}

func (t *Reader) rival() string {
	if t.couldBeMatrix() {
		return "matrix"
	}
	if t.header == nil && t.body.hasMutualLists() {
		return "adjlist"
	}
	return ""
}
