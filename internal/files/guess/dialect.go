package guess

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// The head is parsed once for each separator, by the reader that will read the file.
// The dialect that cuts the most records wins, and the values settle a tie.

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

// sniff returns the head as the likeliest dialect reads it, and any doubt of that.
func sniff(head textfile.Head, flags table.Options) (*sample, Doubt) {
	s := &sample{head: head, flags: flags, Dialect: table.Dialect{Comments: flags.Comments}}
	candidates := cmp.Or(flags.Separators, textfile.Separators)
	named, line := separatorOfExcel(s)
	s.skip = line
	if strings.ContainsAny(named, candidates) {
		candidates = named
	}
	trials := tryEach(s, candidates)
	chosen, rival := choose(trials)
	if slices.ContainsFunc(trials, trial.isOneTupleARow) {
		s.Wrapped = true
		chosen = try(s, ',')
	}
	s.body = chosen.rows
	s.Separator = chosen.separator
	s.Notation = chosen.notation()
	if rival == 0 || flags.Separators != "" {
		return s, Doubt{}
	}
	taken, other := table.SeparatorNames[s.Separator], table.SeparatorNames[rival]
	text := fmt.Sprintf("the rows are read as separated by %s, but hold %s too", taken, other)
	choices := []string{"--separator " + taken, "--separator " + other}
	if rival == ',' || s.Separator == ',' {
		choices = append(choices, "--format csv")
	}
	return s, s.doubt(OfDialect, s.firstLine(), text, choices...)
}

var separatorLine = regexp.MustCompile(`^"?sep=([;,|])`)

// separatorOfExcel returns what Excel's "sep=" line names, and that line, or else 0.
func separatorOfExcel(s *sample) (separator string, line int) {
	first := slices.IndexFunc(s.head.Lines, func(line []byte) bool { return !textfile.IsEmpty(line) && !s.IsComment(line) })
	match := separatorLine.FindSubmatch(textfile.Trim(textfile.Field(s.head.Lines, first)))
	if match == nil {
		return "", 0
	}
	return string(match[1]), first + 1
}

// tryEach tries the candidates that occur, and the one that must serve if none does.
func tryEach(s *sample, candidates string) (trials []trial) {
	fallback := candidates[0]
	if strings.HasSuffix(candidates, " ") {
		fallback = textfile.Spaces
	}
	for _, separator := range []byte(candidates) {
		occurs := slices.ContainsFunc(s.head.Lines, func(line []byte) bool { return bytes.IndexByte(line, separator) >= 0 })
		if occurs || separator == fallback {
			trials = append(trials, try(s, separator))
		}
	}
	return trials
}

const mostTrialRows = 2000

func try(s *sample, separator byte) trial {
	result := trial{separator: separator}
	lines := s.head.Scanner(s.skip)
	for len(result.rows) < mostTrialRows && lines.Scan() {
		if s.IsComment(lines.Line()) {
			continue
		}
		row, err := parseRow(s, lines, separator)
		isCutOffByHead := err != nil && !s.head.Complete && len(result.rows) > 1
		if len(row.fields) > 0 && !isCutOffByHead {
			result.add(row)
		}
	}
	return result
}

func parseRow(s *sample, lines *textfile.Scanner, separator byte) (gridRow, error) {
	dialect := s.Dialect
	dialect.Separator = separator
	records := dialect.Records(lines, math.MaxInt) // the head is the limit
	row := gridRow{line: lines.Number(), text: textfile.Trim(lines.Line())}
	fields, err := records.Fields(s.Unwrap(lines.Line()))
	row.fields = fields
	row.cells = records.Cells
	row.lastLine = lines.Number()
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
// can hold too, win only if no other cuts half. It also returns any separator that may be right instead.
func choose(trials []trial) (chosen trial, doubted byte) {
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
		return last, 0
	}
	if textfile.IsBlank(best.separator) {
		return best, 0
	}
	for _, rival := range trials {
		if rival.separator == best.separator || rival.cut == 0 || rival.compare(best) < 0 {
			continue
		}
		winner, doubted, settled := settleTie(best, rival)
		if settled {
			return winner, doubted
		}
	}
	return best, 0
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
func settleTie(best, rival trial) (winner trial, doubted byte, settled bool) {
	rivalIsClean := rival.endsLack(best.separator)
	rivalShares := rival.rows.shared(0, 1) > 0
	isSpaces := rival.separator == textfile.Spaces
	bestIsSound := best.endsLack(rival.separator) || best.rows.shared(0, 1) > 0
	rivalIsWeak := isSpaces && !(rivalIsClean && rivalShares)
	top := best.rows[0]
	isPunctuation := bytes.Contains(top.text, []byte{rival.separator, ' '})
	switch {
	case bestIsSound || rivalIsWeak:
		return best, 0, false
	case rivalIsClean && rivalShares && !isSpaces:
		return rival, 0, true
	case rivalIsClean:
		return rival, best.separator, true
	case len(rival.rows[0].fields) > len(top.fields) || isPunctuation:
		return best, 0, true
	}
	return best, rival.separator, true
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

// Cut yields the fields, other than empty ones, of a line that stands alone.
func Cut(line []byte) iter.Seq[[]byte] {
	const judgedBytes = 1 << 16
	head := textfile.Head{Lines: [][]byte{line[:min(len(line), judgedBytes)]}, Complete: true}
	trials := tryEach(&sample{head: head, Dialect: table.Dialect{Comments: "none"}}, textfile.Separators)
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
