package table

import (
	"bytes"
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// The head is parsed once for each separator, by the reader that will read the file.
// The dialect that cuts the most records wins, and the values settle a tie.

var separatorNames = map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars", textfile.Spaces: "spaces"}

// SeparatorNamed returns the separator that a flag gives by itself or by name.
func SeparatorNamed(text string) (separator string, ok bool) {
	if text == `\t` {
		return "\t", true
	}
	for c, name := range separatorNames {
		if text == string(c) || text == name || text+"s" == name {
			return string(c), true
		}
	}
	return "", false
}

// A trial is the head as one dialect reads it.
type trial struct {
	separator byte
	rows      grid
	cut       int // the rows that it parts into cells
	voters    int // the rows that any separator might
}

func (a trial) compare(b trial) int {
	return cmp.Compare(a.cut*max(1, b.voters), b.cut*max(1, a.voters))
}

// sniff returns a reader that knows the dialect, with the head's records as its body.
func sniff(s *textfile.Scanner, head textfile.Head, options Options) *Reader {
	t := &Reader{Scanner: s, options: options, head: head}
	candidates := t.obeySeparatorLine(cmp.Or(options.Separators, textfile.Separators))
	trials := t.tryEach(candidates)
	chosen := t.choose(trials)
	if slices.ContainsFunc(trials, trial.isOneTupleARow) {
		t.wrapped = true
		chosen = t.try(',')
	}
	t.body = chosen.rows
	t.Notation = chosen.notation()
	t.records = textfile.Records{
		Splitter: textfile.Splitter{Separator: chosen.separator, Tuples: true},
		More:     s,
		Limit:    s.SpanLimit(),
	}
	return t
}

func (t *Reader) noteDialect() { t.Note("separated by %s", separatorNames[t.records.Separator]) }

var separatorLine = regexp.MustCompile(`^"?sep=([;,|])`)

// obeySeparatorLine narrows the candidates to what Excel's "sep=" line names, and passes it.
func (t *Reader) obeySeparatorLine(candidates string) string {
	first := slices.IndexFunc(t.head.Lines, func(line []byte) bool { return !textfile.IsEmpty(line) && !t.isComment(line) })
	match := separatorLine.FindSubmatch(textfile.Trim(textfile.Field(t.head.Lines, first)))
	if match == nil {
		return candidates
	}
	t.headerLine = first + 1
	if bytes.ContainsAny(match[1], candidates) {
		return string(match[1])
	}
	return candidates
}

// tryEach tries the candidates that occur, and the one that must serve if none does.
func (t *Reader) tryEach(candidates string) (trials []trial) {
	fallback := candidates[0]
	if strings.HasSuffix(candidates, " ") {
		fallback = textfile.Spaces
	}
	for _, separator := range []byte(candidates) {
		occurs := slices.ContainsFunc(t.head.Lines, func(line []byte) bool { return bytes.IndexByte(line, separator) >= 0 })
		if occurs || separator == fallback {
			trials = append(trials, t.try(separator))
		}
	}
	return trials
}

const mostTrialRows = 2000

func (t *Reader) try(separator byte) trial {
	result := trial{separator: separator}
	lines := t.head.Scanner(t.headerLine)
	for len(result.rows) < mostTrialRows && lines.Scan() {
		if t.isComment(lines.Line()) {
			continue
		}
		row, err := t.parseRow(lines, separator)
		isCutOffByHead := err != nil && !t.head.Complete && len(result.rows) > 1
		if len(row.fields) > 0 && !isCutOffByHead {
			result.add(row)
		}
	}
	return result
}

func (t *Reader) parseRow(lines *textfile.HeadScanner, separator byte) (gridRow, error) {
	records := textfile.Records{
		Splitter: textfile.Splitter{Separator: separator, Tuples: true},
		More:     lines,
		Limit:    t.SpanLimit(),
	}
	row := gridRow{line: lines.Number, text: textfile.Trim(lines.Line())}
	fields, err := records.Fields(t.unwrap(lines.Line()))
	row.fields = fields
	row.cells = records.Cells
	row.lastLine = lines.Number
	return row, err
}

// Two numbers and a space, or two names and NetworkX's attributes: any comma
// in such a row is part of a later column.
var spacedRow = regexp.MustCompile(`^\d+[ \t]+\d+([ \t]|$)|^[^\s,;]+ [^\s,;]+ \{`)

func (a *trial) add(row gridRow) {
	const judgedBytes = 1000
	a.rows = append(a.rows, row)
	mightBeCut := row.cells > 1 || bytes.ContainsAny(row.text, textfile.Separators) && !row.isQuoted()
	if textfile.IsEmpty(row.text) || !mightBeCut {
		return
	}
	a.voters++
	if !row.hasCleanCut() {
		return
	}
	if textfile.IsBlank(a.separator) || !spacedRow.Match(row.text[:min(len(row.text), judgedBytes)]) {
		a.cut++
	}
}

var (
	opensQuote   = regexp.MustCompile(`[\t;,| ]"[^"]*$`)
	opensBracket = regexp.MustCompile(`[\t;,| ][({][^)}]*$`)
)

// hasCleanCut reports whether the row is cut somewhere that is not inside what another
// dialect would take for a quoted cell, a tuple or a dictionary.
func (row gridRow) hasCleanCut() bool {
	inQuotes := false
	openBrackets := 0
	for c := range min(row.cells-1, len(row.fields)+1) {
		cell := row.at(c)
		if bytes.ContainsRune(cell, '"') {
			inQuotes = opensQuote.Match(cell)
		}
		opens := bytes.ContainsAny(cell, "({") && opensBracket.Match(cell) && bytes.ContainsAny(row.text, ")}")
		if opens || openBrackets > 0 {
			openBrackets += bracketsLeftOpen(cell)
		}
		if !inQuotes && openBrackets <= 0 {
			return true
		}
	}
	return false
}

func bracketsLeftOpen(cell []byte) (count int) {
	for _, c := range cell {
		switch c {
		case '(', '{':
			count++
		case ')', '}':
			count--
		}
	}
	return count
}

// choose returns the trial that cuts the largest share of its rows. Spaces, which names
// can hold too, win only if no other cuts half.
func (t *Reader) choose(trials []trial) trial {
	if slices.ContainsFunc(trials, trial.hasOnlyDecimalCommas) {
		trials = slices.DeleteFunc(slices.Clone(trials), func(a trial) bool { return a.separator == ',' })
	}
	best := trials[0]
	for _, other := range trials[1:] {
		if other.separator != textfile.Spaces && other.compare(best) > 0 {
			best = other
		}
	}
	last := trials[len(trials)-1]
	cutsHalf := best.cut > 0 && 2*best.cut >= best.voters
	if last.separator == textfile.Spaces && !cutsHalf {
		return last
	}
	if textfile.IsBlank(best.separator) {
		return best
	}
	for _, rival := range trials {
		if rival.separator == best.separator || rival.cut == 0 || rival.compare(best) < 0 {
			continue
		}
		winner, settled := t.settleTie(best, rival)
		if settled {
			return winner
		}
	}
	return best
}

// hasOnlyDecimalCommas reports whether the dialect finds every comma inside a number.
// One to a row, with no header to say so, could as well part "Room 1" from "2".
func (a trial) hasOnlyDecimalCommas() bool {
	cutsMost := 2*a.cut > a.voters
	if a.separator == ',' || len(a.rows) == 0 || !cutsMost {
		return false
	}
	isTelling := !bytes.ContainsRune(a.rows[0].text, ',')
	for _, row := range a.rows {
		commas := 0
		for _, cell := range row.fields {
			if !bytes.ContainsRune(cell, ',') {
				continue
			}
			if !textfile.Commas.HasDecimalComma(cell) || row.cells < 2 {
				return false
			}
			commas++
		}
		isTelling = isTelling || commas > 1
	}
	return isTelling
}

// endsLack reports whether the first two cells of every row are free of another separator.
func (a trial) endsLack(separator byte) bool {
	return a.rows.all(func(cell []byte) bool { return bytes.IndexByte(cell, separator) < 0 }, 0, 1)
}

// settleTie lets a rival win if the best candidate is only in its later fields, and
// gives ends with no name in common.
func (t *Reader) settleTie(best, rival trial) (winner trial, settled bool) {
	rivalIsClean := rival.endsLack(best.separator)
	rivalShares := rival.rows.shared(0, 1) > 0
	isSpaces := rival.separator == textfile.Spaces
	bestIsSound := best.endsLack(rival.separator) || best.rows.shared(0, 1) > 0
	rivalIsWeak := isSpaces && !(rivalIsClean && rivalShares)
	if bestIsSound || rivalIsWeak {
		return best, false
	}
	if rivalIsClean {
		if !rivalShares || isSpaces {
			t.doubtDialect(rival, best)
		}
		return rival, true
	}
	top := best.rows[0]
	isPunctuation := bytes.Contains(top.text, []byte{rival.separator, ' '})
	if len(rival.rows[0].fields) <= len(top.fields) && !isPunctuation {
		t.doubtDialect(best, rival)
	}
	return best, true
}

func (t *Reader) doubtDialect(chosen, other trial) {
	if t.options.Separators == "" {
		t.WarnAt(chosen.rows[0].line, "the rows are read as separated by %s, but hold %s too; "+
			"settle it with --separator, or --format csv for commas",
			separatorNames[chosen.separator], separatorNames[other.separator])
	}
}

// notation takes commas as decimal if some number can be read in no other way, or if
// semicolons part the cells and no number has a point.
func (a trial) notation() textfile.Notation {
	hasPoints := false
	for _, row := range a.rows {
		for _, cell := range row.fields {
			if textfile.Points.HasDecimalComma(cell) {
				return textfile.Commas
			}
			hasPoints = hasPoints || bytes.ContainsRune(cell, '.') && textfile.IsDecimal(cell)
		}
	}
	if a.separator == ';' && !hasPoints {
		return textfile.Commas
	}
	return textfile.Points
}

func (a trial) isOneTupleARow() bool {
	isOther := func(row gridRow) bool {
		cell := row.at(0)
		isTuple := bytes.HasPrefix(row.text, []byte("(")) && bytes.HasSuffix(cell, []byte(")")) && bytes.ContainsRune(cell, ',')
		return !isTuple || len(row.fields) > 1
	}
	return a.separator == ',' && len(a.rows) > 0 && !slices.ContainsFunc(a.rows, isOther)
}

func (t *Reader) unwrap(line []byte) []byte {
	if !t.wrapped {
		return line
	}
	line = bytes.TrimSuffix(textfile.Trim(line), []byte(","))
	line = bytes.TrimPrefix(line, []byte("("))
	return bytes.TrimSuffix(line, []byte(")"))
}

// Cut yields the fields, other than empty ones, of a line that stands alone.
func Cut(line []byte) iter.Seq[[]byte] {
	const judgedBytes = 1 << 16
	head := textfile.Head{Lines: [][]byte{line[:min(len(line), judgedBytes)]}, Complete: true}
	t := Reader{Scanner: new(textfile.Scanner), head: head, options: Options{Comments: "none"}}
	trials := t.tryEach(textfile.Separators)
	first := slices.IndexFunc(trials, func(a trial) bool { return a.cut > 0 || a.separator == textfile.Spaces })
	return func(yield func([]byte) bool) {
		s := textfile.Splitter{Separator: trials[first].separator, Tuples: true}
		s.Start(line)
		for field, ok := s.Next(); ok; field, ok = s.Next() {
			if len(field) > 0 && !yield(field) {
				return
			}
		}
	}
}
