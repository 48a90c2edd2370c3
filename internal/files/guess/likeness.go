package guess

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// The two ends of an edge are things of one kind. So their columns tend to have names
// that are alike, and values that overlap, whatever program wrote them.

const mostJudgedColumns = 40

// A phrase is the words of a column's name: unique, id and l, of "unique_id_l" or "uniqueIdL".
type phrase []string

var wordOfName = regexp.MustCompile(`\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+|\d+`)

func phraseOf(name []byte) (p phrase) {
	for _, word := range wordOfName.FindAll(name[:min(len(name), longestName)], -1) {
		p = append(p, strings.ToLower(string(word)))
	}
	return p
}

// isLike reports whether the phrases have a word in common, and one word changed or added.
func (p phrase) isLike(q phrase) bool {
	common := 0
	for len(p) > 0 && len(q) > 0 && p[0] == q[0] {
		p = p[1:]
		q = q[1:]
		common++
	}
	for len(p) > 0 && len(q) > 0 && p[len(p)-1] == q[len(q)-1] {
		p = p[:len(p)-1]
		q = q[:len(q)-1]
		common++
	}
	return common > 0 && max(len(p), len(q)) == 1
}

func (p phrase) saysID() bool { return slices.Contains(p, "id") }

var measureWord = regexp.MustCompile(`^(len|length|size|count|counts|num|score|rank|pos|position|age|year|freq|total|weight)$`)

func (p phrase) saysMeasure() bool { return slices.ContainsFunc(p, measureWord.MatchString) }

// A candidate is two columns that could be the ends, with the evidence for that.
type candidate struct {
	source, target int

	alike     bool // their names are
	identity  bool // and both say "id"
	overlaps  bool // some value is in both
	sameShape bool // all their values are codes of one shape
	worded    bool // their values are not numbers
}

// weight adds up the evidence. Small numbers often overlap by chance, and words seldom.
func (c candidate) weight() int {
	ofNames := worth(c.identity, 3) + worth(c.alike, 2)
	ofValues := worth(c.sameShape, 2) + worth(c.overlaps, 2) + worth(c.overlaps && c.worded, 1)
	return ofNames + ofValues
}

func worth(holds bool, points int) int {
	if holds {
		return points
	}
	return 0
}

func (c candidate) compare(d candidate) int { return cmp.Compare(c.weight(), d.weight()) }

// displaces reports whether c is to be taken over the first two columns.
func (c candidate) displaces(firstTwo candidate) bool {
	standsApart := c.source > firstTwo.target
	switch {
	case firstTwo.isConvincing():
		return false
	case firstTwo.overlaps: // as numbers, and so perhaps by chance
		hasBetterValues := c.worded && standsApart && !firstTwo.alike
		return c.overlaps && (c.identity || hasBetterValues)
	default:
		return c.isConvincing() || c.overlaps && c.alike && !standsApart
	}
}

func (c candidate) isConvincing() bool { return c.identity || c.sameShape || c.overlaps && c.worded }

// A column is what the header and the head say of one.
type column struct {
	at      int
	name    phrase
	values  map[string]bool
	numbers bool
	shape   string
}

// candidates returns the pairs of columns that could be the ends, the likeliest first.
func (e *endSearch) candidates() (all []candidate) {
	if e.header == nil || len(e.body) == 0 || e.width < e.first+3 || couldBeMatrix(e.sample) {
		return nil
	}
	var columns []column
	for c := e.first; c < min(len(e.header), mostJudgedColumns); c++ {
		if e.couldHoldNames(c) {
			columns = append(columns, column{c, phraseOf(e.header[c]), e.body.names(c), e.body.numericIn(c), e.body.shape(c)})
		}
	}
	for i, u := range columns {
		for _, v := range columns[i+1:] {
			if e.couldBeEnds(u, v) {
				all = append(all, judge(u, v))
			}
		}
	}
	slices.SortStableFunc(all, func(c, d candidate) int { return d.compare(c) })
	return all
}

// couldHoldNames reports whether a column is neither measures, times nor prose.
func (e *endSearch) couldHoldNames(c int) bool {
	const longestVertex = 300
	g := e.body
	name := PlainName(e.header[c])
	isNamedAsMeasure := weightName.Match(name) || timeName.Match(name) || phraseOf(e.header[c]).saysMeasure()
	hasFractions := e.flags.Numbers == "" && g.any(hasFraction, c)
	isMeasure := hasFractions || isNamedAsMeasure && g.numericIn(c)
	isProse := g.any(func(cell []byte) bool { return len(cell) > longestVertex }, c)
	isTime := g.all(table.IsDate, c) || g.all(table.Clock.Match, c)
	return c != e.action && !isMeasure && !isProse && !isTime && !g.all(table.IsMissing, c)
}

// couldBeEnds is lenient to the first two columns, since many a table of two kinds of
// thing is meant as it stands.
func (e *endSearch) couldBeEnds(u, v column) bool {
	areFirstTwo := u.at == e.source && v.at == e.target
	if !areFirstTwo {
		return u.numbers == v.numbers && e.body.identifiesRows(u.at, v.at)
	}
	areConstant := len(u.values) == 1 && len(v.values) == 1 && len(e.body) > 1
	return !areConstant || e.body.shared(u.at, v.at) == 0
}

func judge(u, v column) candidate {
	c := candidate{source: u.at, target: v.at, worded: !u.numbers && !v.numbers}
	for value := range u.values {
		c.overlaps = c.overlaps || v.values[value] && !table.IsMissing([]byte(value))
	}
	c.alike = u.name.isLike(v.name) && u.numbers == v.numbers
	c.identity = c.alike && u.name.saysID() && v.name.saysID()
	c.sameShape = c.worded && u.shape != "" && u.shape == v.shape
	return c
}

// hasFraction reports whether the cell is a number, and not one that could be an id.
func hasFraction(cell []byte) bool {
	cell = textfile.Commas.WithPoint(cell)
	if !textfile.IsDecimal(cell) {
		return false
	}
	_, fraction, hasPoint := bytes.Cut(cell, []byte("."))
	if hasPoint {
		return len(bytes.Trim(fraction, "0")) > 0
	}
	hasNegativeExponent := bytes.ContainsRune(cell[1:], '-')
	return hasNegativeExponent
}
