package guess

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// MaxTitleRows is how many rows may precede a header.
const MaxTitleRows = 10

// headerRules are tried in turn. Each returns which row of the head is the header, or -1.
var headerRules = []func(*sample) int{
	rowOfColumnNames,
	rowAboveRowNames,
	rowAboveActions,
	rowOfStackedSeries,
	rowOfWordsAboveNumbers,
	rowOfWordsAboveCodes,
}

// withHeader returns the sample with its header, and any title, taken off the body.
func withHeader(whole *sample) (*sample, Doubt) {
	s := new(*whole)
	var header gridRow
	at := headerIndex(whole)
	if at >= 0 {
		header = s.body[at]
		s.title = s.body[:at]
		s.header = header.fields
		s.skip = header.lastLine
		s.body = s.body[at+1:]
	}
	if len(s.body) > 0 {
		s.width = len(s.body[0].fields)
	}
	if s.header == nil && s.flags.Header != "no" {
		var line int
		s.header, line = commentedHeader(s)
		s.skip = max(s.skip, line)
	}
	var doubt Doubt
	isOneShort := header.cells > 1 && len(s.body) > 0 && s.body.hasWidth(header.cells+1)
	if isOneShort && (s.body.hasRowNames() || s.body.mayHaveRowNames()) {
		s.header = append([][]byte{nil}, s.header...)
		if !s.body.hasRowNames() && !s.choseByNumber() {
			doubt = s.doubt(OfHeader, s.firstLine(), "the header is one field short, so the first column is read as row names",
				columnsFlag(1, 2), columnsFlag(0, 1))
		}
	}
	for s.first+2 < len(s.header) && isIndex(s, s.first) {
		s.first++
	}
	return s, doubt
}

func headerIndex(s *sample) int {
	if s.flags.Header == "no" || len(s.body) == 0 {
		return -1
	}
	for _, rule := range headerRules {
		at := rule(s)
		if at >= 0 {
			return at
		}
	}
	return firstRowIf(s.flags.Header == "yes")
}

func firstRowIf(applies bool) int {
	if applies {
		return 0
	}
	return -1
}

// rowOfColumnNames finds a row with the names that the flags give, or else the usual ones.
func rowOfColumnNames(s *sample) int {
	g := s.body
	for i, row := range g[:min(len(g), MaxTitleRows)] {
		if namesColumns(s, row.fields, g[i+1:]) && g.couldBeTitle(i) {
			return i
		}
	}
	return -1
}

func namesColumns(s *sample, row [][]byte, body grid) bool {
	chosen := withoutNumbers(s.flags.Chosen())
	if len(chosen) > 0 {
		return holdsAll(row, chosen)
	}
	var tested []string
	for _, c := range s.flags.Where {
		tested = append(tested, c.ColumnIn(row))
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
	return !slices.ContainsFunc(names, func(name string) bool { return table.Index(row, name) < 0 })
}

// namesTwoIDs reports whether the row has names such as query_id and match_id, unlike the cells below.
func namesTwoIDs(row [][]byte, body grid) bool {
	if len(body) == 0 || slices.ContainsFunc(row, table.IsNumeric) {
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
		isNumbers := table.IsNumeric(row.at(0)) && (len(row.fields) == 1 || table.IsNumeric(row.at(1)))
		isAsWide := len(row.fields) == len(g[header].fields)
		return isNumbers || isAsWide && below.mentions(row.leading(2), 0, 1)
	})
}

// rowAboveRowNames finds a first row with an empty cell over a column of distinct names,
// as from pandas and write.csv, or with none, as from write.table.
func rowAboveRowNames(s *sample) int {
	top, body := s.body[0], s.body[1:]
	if len(body) == 0 {
		return -1
	}
	width := body[0].cells
	lacksARowName := body.names(0)[""]
	if width < 3 || !body.hasWidth(width) || lacksARowName {
		return -1
	}
	isWords := !slices.ContainsFunc(top.fields, table.IsNumeric) && !body.mentions(top.leading(3), 1, 2)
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

func rowAboveActions(s *sample) int {
	c := indexMatching(s.body[0].fields, actionName)
	return firstRowIf(c >= 0 && len(s.body) > 1 && s.body[1:].all(s.isAction, c))
}

// rowOfStackedSeries finds the header of pandas' stack(), which calls the values 0. The
// two names before that are alike, as level_0 and level_1 are, or the same, or empty.
func rowOfStackedSeries(s *sample) int {
	g := s.body
	for i, row := range g[:min(len(g)-1, MaxTitleRows)] {
		last := len(row.fields) - 1
		if last < 2 || string(row.at(last)) != "0" || slices.ContainsFunc(row.fields[:last], table.IsNumeric) {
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
func rowOfWordsAboveNumbers(s *sample) int {
	const mostColumns = 20
	g := s.body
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
	spans := len(columns) == 2 || len(header.fields) > 2 && !table.IsMissing(header.at(columns[0]))
	allNumbers := body.all(func(cell []byte) bool { return table.IsNumeric(cell) || isScore && table.IsMissing(cell) }, columns...)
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
		endsInNumber := table.IsNumeric(row.at(columns[len(columns)-1])) && len(row.fields) <= len(columns)
		return table.IsNumeric(row.at(0)) || endsInNumber
	})
}

// rowOfWordsAboveCodes finds a first row with no digit, above two columns of codes that
// all have one shape, such as doc17. Between spaces, a header is too rare to presume.
func rowOfWordsAboveCodes(s *sample) int {
	top, body := s.body[0], s.body[1:]
	if len(body) < 2 || s.Separator == textfile.Spaces || slices.ContainsFunc(top.fields, hasDigit.Match) {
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

// commentedHeader returns the names in a comment such as "# time source target", and its line.
func commentedHeader(s *sample) (names [][]byte, line int) {
	for _, comment := range slices.Backward(s.head.Preamble()) {
		if !s.IsComment(s.head.Lines[comment.Number-1]) {
			continue
		}
		for _, separator := range []byte{s.Separator, textfile.Spaces} {
			fields := textfile.Split(comment.Text, separator)
			fits := len(s.body) == 0 || len(fields) == s.width || len(fields) == s.body[0].cells
			if fits && (namesColumns(s, fields, s.body) || slices.ContainsFunc(pairsIn(fields), pair.isKnown)) {
				return fields, comment.Number
			}
		}
	}
	return nil, 0
}

// hasRowNames reports whether a header that is one field short must lack its first
// name, as R writes it, and not its last.
func (g grid) hasRowNames() bool {
	return g.isDistinct(0) && g.all(textfile.IsDigits, 0) && (g[0].isQuoted() || !g.any(table.IsNumeric, 1, 2))
}

func (g grid) mayHaveRowNames() bool {
	countsRows := g.counts(0) && g.all(textfile.IsDigits, 1, 2) && !g.isPath()
	standsApart := g[0].isQuoted() && g.shared(0, 1) == 0 && g.shared(1, 2) > 0
	return g.isDistinct(0) && (countsRows || standsApart)
}

var indexName = regexp.MustCompile(`^(index|level0|row(num|number|id|names?)?|(edge|pair)(id|no))$`)

// isIndex reports whether a column numbers the rows, and so is no end.
func isIndex(s *sample, column int) bool {
	g := s.body
	next := column + 1
	name := PlainName(s.header[column])
	nextName := PlainName(s.header[next])
	areNamedLevels := string(name) == "level0" && string(nextName) == "level1"
	areUnnamed := len(name) == 0 && len(nextName) == 0
	areUnnamedLevels := areUnnamed && len(s.header) == column+3 && !g.names(column)[""]
	switch {
	case areNamedLevels || areUnnamedLevels: // of a stacked matrix, and so the ends
		return false
	case len(name) == 0 || bytes.HasPrefix(name, []byte("unnamed")):
		return true
	case indexName.Match(name):
		precedesTwoNumbers := g.counts(column) && g.all(textfile.IsDigits, next+1)
		return g.isDistinct(column) && (g.shared(column, next) == 0 || precedesTwoNumbers)
	case textfile.IsWord(name, "id", "no", "x", "1", "#"):
		return len(g) > 1 && g.counts(column) && !g.any(table.IsNumeric, next, next+1)
	}
	return false
}
