package guess

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Table returns the layout of a table of pairs.
func Table(head textfile.Head, flags table.Options) (*Guess, error) {
	whole, dialectDoubt := sniff(head, flags)
	s, headerDoubt := withHeader(whole)
	g := newGuess(s, dialectDoubt, headerDoubt)
	g.Header = s.header
	g.Width = s.width
	g.Widest = s.widest()
	if err := g.findColumns(); err != nil {
		return nil, err
	}
	if err := checkWhere(s); err != nil {
		return nil, err
	}
	if len(s.body) > 0 {
		first := s.body[0]
		g.CellCount = first.cells
		g.Numbered = textfile.Counts(textfile.Words(slices.Concat(first.at(g.Source), []byte(" "), first.at(g.Target)))) != nil
	}
	areFirstTwo := max(g.Source, g.Target) == 1
	g.SloppyTabs = g.Separator == '\t' && g.Numbered && areFirstTwo && g.Certainty(OfDialect) != Stated
	g.MarkedNames = markedNames(s, g.Source, g.Target)
	g.Families = familyColumns(s, g.Source, g.Target)
	g.Dates = cmp.Or(flags.Dates, dateOrder(s, g.Time))
	g.Unit = unitOf(s, g.Time)
	g.Watched = g.columnsToWatch()
	return g, nil
}

func (g *Guess) findColumns() (err error) {
	s := g.sample
	g.Columns, err = s.flags.Choose(s.header)
	if err != nil {
		return s.doubt(OfEnds, 1, err.Error())
	}
	last := max(g.Source, g.Target, g.Time, g.Clock)
	if g.Certainty(OfEnds) == Stated && last >= g.Widest {
		return s.doubt(OfEnds, s.firstLine(), fmt.Sprintf("--columns names column %d, but the row has only %d", last+1, s.width))
	}
	g.Action, err = actionColumn(s, g.Columns)
	if err != nil {
		return err
	}
	if g.Certainty(OfEnds) != Stated {
		g.ends = findEnds(s, g.Action)
		g.Source = g.ends.source
		g.Target = g.ends.target
		g.add(g.ends.doubts...)
	}
	if u := g.Source; g.ends.isByPosition() && startsWithTime(s, u) {
		return s.doubt(OfEnds, s.firstLine(), "the first column looks like a time, not a vertex",
			columnsFlag(u+1, u+2, u), columnsFlag(u, u+1))
	}
	return g.findTime()
}

// checkWhere fails if --where names no column, and the file may be a matrix.
func checkWhere(s *sample) error {
	isLacking := func(c table.Condition) bool {
		at := s.testedBy(c)
		return at < 0 || at >= s.widest()
	}
	if len(s.body) == 0 || !slices.ContainsFunc(s.flags.Where, isLacking) {
		return nil
	}
	isAboutSquare := s.width > 2 && (s.hasRows(s.width) || s.hasRows(s.width-1)) && s.body.holdsValuesFrom(1)
	if !isAboutSquare && !couldBeMatrix(s) {
		return nil
	}
	return s.doubt(OfCells, s.firstLine(), "--where names a column that the table lacks; "+
		"if the file is a matrix, its cells are called value", "--format matrix")
}

// markedNames returns the ends that begin as a comment does.
func markedNames(s *sample, ends ...int) (names []string) {
	for _, c := range ends {
		for name := range s.body.names(c) {
			if textfile.IsComment([]byte(name)) {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return names
}

var (
	individualName = regexp.MustCompile(`^i?id[12]$`)
	familyNames    = map[byte]*regexp.Regexp{'1': regexp.MustCompile(`^#?fid1?$`), '2': regexp.MustCompile(`^#?fid2?$`)}
)

// familyColumns finds PLINK's and KING's FID columns, within which alone an id is unique.
func familyColumns(s *sample, ends ...int) (families [2]int) {
	for i, end := range ends {
		name := s.name(end)
		if !individualName.Match(name) {
			return table.FirstTwo.Families
		}
		families[i] = indexMatching(s.header, familyNames[name[len(name)-1]])
		if families[i] < 0 {
			return table.FirstTwo.Families
		}
	}
	return families
}

// Score returns how --where would call a column that scores the pairs, or "" if none does.
// Whole numbers are weaker evidence of that than fractions.
func (g *Guess) Score() (column string, hasFractions bool) {
	s := g.sample
	best := -1
	mostEvidence := 0
	for c := s.first; c < min(s.width, mostJudgedColumns); c++ {
		evidence := g.evidenceOfScore(c)
		if evidence > 0 && evidence >= mostEvidence {
			best = c
			mostEvidence = evidence
		}
	}
	if best < 0 {
		return "", false
	}
	name := textfile.Field(s.header, best)
	if !plainWord.Match(name) || table.Index(s.header, string(name)) != best {
		name = fmt.Append(nil, best+1)
	}
	return string(name), s.body.any(hasFraction, best)
}

// evidenceOfScore is 0 for a column that cannot be one.
func (g *Guess) evidenceOfScore(c int) int {
	s := g.sample
	name := s.name(c)
	if g.IsTaken(c) || !s.body.any(table.IsNumber, c) {
		return 0
	}
	isTime := timeName.Match(name) || s.body.all(isUnixTime, c)
	hasOneValue := len(s.body.names(c)) == 1
	if isTime || hasOneValue {
		return 0
	}
	return 1 + worth(s.body.any(hasFraction, c), 1) + worth(weightName.Match(name), 2)
}

var plainWord = regexp.MustCompile(`^[\w.]{1,40}$`)
