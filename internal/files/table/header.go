package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// MaxTitleRows is how many rows may precede a header.
const MaxTitleRows = 10

// headerRules are tried in turn. Each returns which row of the head is the header, or -1.
var headerRules = []func(*Reader) int{
	(*Reader).rowOfColumnNames,
	(*Reader).rowAboveRowNames,
	(*Reader).rowAboveActions,
	(*Reader).rowOfStackedSeries,
	(*Reader).rowOfWordsAboveNumbers,
	(*Reader).rowOfWordsAboveCodes,
	(*Reader).rowThatFlagDemands,
}

// findHeader takes the header, and any title, off the body.
func (t *Reader) findHeader() {
	var header gridRow
	at := t.headerIndex()
	if at >= 0 {
		header = t.body[at]
		t.header = header.fields
		t.headerLine = header.lastLine
		t.body = t.body[at+1:]
	}
	if len(t.body) > 0 {
		t.width = len(t.body[0].fields)
	}
	if t.header == nil && t.options.Header != "no" {
		t.findCommentedHeader()
	}
	isOneShort := header.cells > 1 && len(t.body) > 0 && t.body.hasWidth(header.cells+1)
	if isOneShort && t.hasRowNames() {
		t.header = append([][]byte{nil}, t.header...)
	}
	for t.first+2 < len(t.header) && t.isIndex(t.first) {
		t.first++
	}
}

func (t *Reader) headerIndex() int {
	if t.options.Header == "no" || len(t.body) == 0 {
		return -1
	}
	for _, rule := range headerRules {
		at := rule(t)
		if at >= 0 {
			return at
		}
	}
	return -1
}

func firstRowIf(applies bool) int {
	if applies {
		return 0
	}
	return -1
}

// rowOfColumnNames finds a row with the names that the flags give, or else the usual ones.
func (t *Reader) rowOfColumnNames() int {
	g := t.body
	for i, row := range g[:min(len(g), MaxTitleRows)] {
		if t.namesColumns(row.fields, g[i+1:]) && g.couldBeTitle(i) {
			return i
		}
	}
	return -1
}

func (t *Reader) namesColumns(row [][]byte, body grid) bool {
	chosen := withoutNumbers(t.options.chosen())
	if len(chosen) > 0 {
		return holdsAll(row, chosen)
	}
	var tested []string
	for _, c := range t.options.Where {
		tested = append(tested, c.columnIn(row))
	}
	tested = withoutNumbers(tested)
	if len(tested) > 0 && holdsAll(row, tested) {
		return true
	}
	return slices.ContainsFunc(pairsIn(row), func(p pair) bool { return p.isHeader(row, body) }) || namesTwoIDs(row, body)
}

func withoutNumbers(columns []string) []string {
	return slices.DeleteFunc(columns, func(c string) bool { return c == "" || textfile.IsDigits([]byte(c)) })
}

func holdsAll(row [][]byte, names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return index(row, name) < 0 })
}

// namesTwoIDs reports whether the row has names such as query_id and match_id, unlike the cells below.
func namesTwoIDs(row [][]byte, body grid) bool {
	if len(body) == 0 || slices.ContainsFunc(row, isNumeric) {
		return false
	}
	ids := map[int]phrase{}
	for c, name := range row[:min(len(row), mostJudgedColumns)] {
		if phraseOf(name).saysID() && !body.any(func(cell []byte) bool { return phraseOf(cell).saysID() }, c) {
			ids[c] = phraseOf(name)
		}
	}
	for c := range ids {
		for d := range ids {
			if c < d && ids[c].isLike(ids[d]) {
				return true
			}
		}
	}
	return false
}

// couldBeTitle reports whether the rows before that one do not look like edges.
func (g grid) couldBeTitle(header int) bool {
	below := g[header:]
	if header > 0 && g[header+1:].numericIn(0, 1) {
		below = below[:1] // a number in a title is no mention of that vertex
	}
	return !slices.ContainsFunc(g[:header], func(row gridRow) bool {
		isNumbers := isNumeric(row.at(0)) && (len(row.fields) == 1 || isNumeric(row.at(1)))
		isAsWide := len(row.fields) == len(g[header].fields)
		return isNumbers || isAsWide && below.mentions(row.leading(2), 0, 1)
	})
}

// rowAboveRowNames finds a first row with an empty cell over a column of distinct names,
// as from pandas and write.csv, or with none, as from write.table.
func (t *Reader) rowAboveRowNames() int {
	top, body := t.body[0], t.body[1:]
	if len(body) == 0 {
		return -1
	}
	width := body[0].cells
	lacksARowName := body.names(0)[""]
	if width < 3 || !body.hasWidth(width) || lacksARowName {
		return -1
	}
	isWords := !slices.ContainsFunc(top.fields, isNumeric) && !body.mentions(top.leading(3), 1, 2)
	if len(top.at(0)) == 0 && top.cells == width {
		hasRowNames := body.isDistinct(0) || body.numericIn(0)
		return firstRowIf(isCounting(top.fields[1:]) || isWords && hasRowNames)
	}
	if top.cells+1 != width || !body.isDistinct(0) {
		return -1
	}
	isQuotedByR := top.isQuoted() && body[0].isQuoted() && body.counts(0)
	hasRowNames := body.numericIn(0) || body[0].isQuoted()
	return firstRowIf(isQuotedByR || isWords && hasRowNames)
}

func (t *Reader) rowAboveActions() int {
	c := indexMatching(t.body[0].fields, actionName)
	return firstRowIf(c >= 0 && len(t.body) > 1 && t.body[1:].all(isAction, c))
}

// rowOfStackedSeries finds the header of pandas' stack(), which calls the values 0. The
// two names before that are alike, as level_0 and level_1 are, or the same, or empty.
func (t *Reader) rowOfStackedSeries() int {
	g := t.body
	for i, row := range g[:min(len(g)-1, MaxTitleRows)] {
		last := len(row.fields) - 1
		if last < 2 || string(row.at(last)) != "0" || slices.ContainsFunc(row.fields[:last], isNumeric) {
			continue
		}
		u := row.at(last - 2)
		v := row.at(last - 1)
		body := g[i+1:]
		areLevels := string(u) == "level_0" && string(v) == "level_1"
		areAlike := bytes.Equal(u, v) || phraseOf(u).isLike(phraseOf(v))
		isLikeThem := func(cell []byte) bool { return len(cell) == 0 || phraseOf(u).isLike(phraseOf(cell)) }
		areUnlikeBody := !body.mentions([][]byte{u, v}, last-2, last-1) && !body.any(isLikeThem, last-2, last-1)
		// In a column of floats, pandas would write a zero as 0.0.
		isNoValue := len(u) == 0 || !body.any(textfile.IsDigits, last)
		areAxes := areAlike && areUnlikeBody && isNoValue
		if (areLevels || areAxes) && g.couldBeTitle(i) {
			return i
		}
	}
	return -1
}

// rowOfWordsAboveNumbers finds the last row of words above numbers: in the first two
// columns, or in any one of three or more.
func (t *Reader) rowOfWordsAboveNumbers() int {
	const mostColumns = 20
	g := t.body
	at := g.wordsAboveNumbersIn(0, 1)
	for c := 0; at < 0 && c < min(len(g[len(g)-1].fields), mostColumns); c++ {
		at = g.wordsAboveNumbersIn(c)
	}
	return at
}

func (g grid) wordsAboveNumbersIn(columns ...int) int {
	first := slices.IndexFunc(g, func(row gridRow) bool { return grid{row}.numericIn(columns...) })
	if first < 1 || first > MaxTitleRows {
		return -1
	}
	header, body := g[first-1], g[first:]
	isScore := len(columns) == 1 && columns[0] > 1
	spans := len(columns) == 2 || len(header.fields) > 2 && !isMissing(header.at(columns[0]))
	allNumbers := body.all(func(cell []byte) bool { return isNumeric(cell) || isScore && isMissing(cell) }, columns...)
	isWords := g[:first].wordsIn(columns) && !body.mentions(header.leading(2), 0, 1)
	if spans && allNumbers && isWords && g.couldBeTitle(first-1) {
		return first - 1
	}
	return -1
}

// wordsIn reports whether no row is a row of numbers with a flaw. A title may well
// hold a number, as in "Survey 2024", but does not begin with one.
func (g grid) wordsIn(columns []int) bool {
	return !slices.ContainsFunc(g, func(row gridRow) bool {
		endsInNumber := isNumeric(row.at(columns[len(columns)-1])) && len(row.fields) <= len(columns)
		return isNumeric(row.at(0)) || endsInNumber
	})
}

// rowOfWordsAboveCodes finds a first row with no digit, above two columns of codes that
// all have one shape, such as doc17. Between spaces, a header is too rare to presume.
func (t *Reader) rowOfWordsAboveCodes() int {
	top, body := t.body[0], t.body[1:]
	if len(body) < 2 || t.records.Separator == textfile.Spaces || slices.ContainsFunc(top.fields, hasDigit.Match) {
		return -1
	}
	columns := map[string]int{} // by shape
	for c := range min(len(top.fields), mostJudgedColumns) {
		shape := body.shape(c)
		columns[shape]++
		if shape != "" && shape != "0" && columns[shape] == 2 {
			return 0
		}
	}
	return -1
}

func (t *Reader) rowThatFlagDemands() int { return firstRowIf(t.options.Header == "yes") }

// findCommentedHeader takes the names in a comment such as "# time source target".
func (t *Reader) findCommentedHeader() {
	for _, comment := range slices.Backward(t.head.Preamble()) {
		if !t.isComment(t.head.Lines[comment.Number-1]) {
			continue
		}
		for _, separator := range []byte{t.records.Separator, textfile.Spaces} {
			fields := textfile.Split(comment.Text, separator)
			fits := len(t.body) == 0 || len(fields) == t.width || len(fields) == t.body[0].cells
			if fits && (t.namesColumns(fields, t.body) || slices.ContainsFunc(pairsIn(fields), pair.isKnown)) {
				t.header = fields
				t.headerLine = max(t.headerLine, comment.Number)
				return
			}
		}
	}
}

// hasRowNames decides whether a header that is one field short lacks its first
// name, as R writes it, or its last.
func (t *Reader) hasRowNames() bool {
	g := t.body
	if !g.isDistinct(0) {
		return false
	}
	if g.all(textfile.IsDigits, 0) && (g[0].isQuoted() || !g.any(isNumeric, 1, 2)) {
		return true
	}
	countsRows := g.counts(0) && g.all(textfile.IsDigits, 1, 2) && !g.isPath()
	standsApart := g[0].isQuoted() && g.shared(0, 1) == 0 && g.shared(1, 2) > 0
	likely := countsRows || standsApart
	if likely && !t.options.choseByNumber() {
		t.WarnAt(g[0].line, "the header is one field short, so the first column is read as row names; "+
			"settle it with --columns 2,3 or --columns 1,2")
	}
	return likely
}

var indexName = regexp.MustCompile(`^(index|level0|row(num|number|id|names?)?|(edge|pair)(id|no))$`)

// isIndex reports whether a column numbers the rows, and so is no end.
func (t *Reader) isIndex(column int) bool {
	g := t.body
	next := column + 1
	name := PlainName(t.header[column])
	nextName := PlainName(t.header[next])
	areNamedLevels := string(name) == "level0" && string(nextName) == "level1"
	areUnnamed := len(name) == 0 && len(nextName) == 0
	areUnnamedLevels := areUnnamed && len(t.header) == column+3 && !g.names(column)[""]
	switch {
	case areNamedLevels || areUnnamedLevels: // of a stacked matrix, and so the ends
		return false
	case len(name) == 0 || bytes.HasPrefix(name, []byte("unnamed")):
		return true
	case indexName.Match(name):
		precedesTwoNumbers := g.counts(column) && g.all(textfile.IsDigits, next+1)
		return g.isDistinct(column) && (g.shared(column, next) == 0 || precedesTwoNumbers)
	case textfile.IsWord(name, "id", "no", "x", "1", "#"):
		return len(g) > 1 && g.counts(column) && !g.any(isNumeric, next, next+1)
	}
	return false
}
