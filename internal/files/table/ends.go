package table

import (
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A certainty says how far the choice of the ends can be trusted.
type certainty int

const (
	stated     certainty = iota // by a flag or by the header
	borneOut                    // they stand first, and the values suggest no others
	byPosition                  // they stand first, and that is all
)

func (t *Reader) guessed() bool { return t.certainty != stated }

// endRules are tried in turn, with the first two free columns as the ends. Each may
// choose others, and reports whether it has decided.
var endRules = []func(*Reader) bool{
	(*Reader).endsByUsualNames,
	(*Reader).endsByLikenessAndOverlap,
	(*Reader).endsByMarkedNames,
	(*Reader).endsAfterSpanOfTime,
	(*Reader).endsByPosition,
}

func (t *Reader) findEnds() {
	free := []int{t.first, t.first + 1, t.first + 2}
	free = slices.DeleteFunc(free, func(c int) bool { return c == t.action })
	t.setEnds(free[0], free[1], byPosition)
	for _, rule := range endRules {
		if rule(t) {
			return
		}
	}
}

func (t *Reader) setEnds(source, target int, how certainty) {
	t.Source = source
	t.Target = target
	t.certainty = how
}

// usablePairs returns the header's pairs that could be the ends, the surest first.
func (t *Reader) usablePairs() []pair {
	all := pairsIn(t.header)
	return slices.DeleteFunc(slices.Clone(all), func(p pair) bool {
		switch {
		case p.rank == span:
			return t.holdsTimes(p, all)
		case p.rank == letters:
			return p.target != p.source+1
		case p.rank == series:
			return p.source != t.Source
		}
		return p.rank == unknown && p.source != t.Source
	})
}

// endsByUsualNames takes such a pair as source and target, or IID1 and IID2.
func (t *Reader) endsByUsualNames() bool {
	pairs := t.usablePairs()
	if len(pairs) == 0 || pairs[0].rank == unknown {
		return false
	}
	t.takeFirst(pairs)
	return true
}

// endsByMarkedNames takes a pair such as cell1 and cell2 that begins in the first column.
func (t *Reader) endsByMarkedNames() bool {
	pairs := t.usablePairs()
	if len(pairs) == 0 {
		return false
	}
	p := pairs[0]
	isLoneAttribute := p.target != t.Target && len(pairs) == 1 && t.body.shared(p.source, p.target) == 0 // as pos1 and pos2
	if !isLoneAttribute {
		t.takeFirst(pairs)
	}
	return true
}

func (t *Reader) takeFirst(pairs []pair) {
	p := pairs[0]
	involvesFirstTwo := func(other pair) bool { return min(other.source, other.target) <= t.Target }
	firstTwoLookLikeEnds := !slices.ContainsFunc(pairsIn(t.header), involvesFirstTwo) &&
		t.body.shared(t.Source, t.Target) > 0 && !t.body.any(isNumeric, t.Source)
	hasEqualRival := p.target != p.source+1 && len(pairs) > 1 && pairs[1].rank == p.rank
	switch {
	case p.rank <= span:
	case firstTwoLookLikeEnds:
		t.WarnAt(t.headerLine, "columns %d and %d are read as the ends, but the first two share their names too; "+
			"settle it with --columns", p.source+1, p.target+1)
	case hasEqualRival:
		t.WarnAt(t.headerLine, "the header has several pairs of columns, and %d and %d are read as the ends; "+
			"settle it with --columns", p.source+1, p.target+1)
	}
	isThird := func(name []byte) bool { return p.marker == "1" && string(PlainName(name)) == p.stem+"3" }
	if p.rank >= series || slices.ContainsFunc(t.header, isThird) {
		t.setEnds(p.source, p.target, byPosition)
	} else {
		t.setEnds(p.source, p.target, stated)
	}
}

// endsByLikenessAndOverlap leaves the first two columns for the pair that looks most
// like ends, if the first two cannot be, or if they show nothing beside its evidence.
func (t *Reader) endsByLikenessAndOverlap() bool {
	candidates := t.candidates()
	if len(candidates) == 0 {
		return false
	}
	best := candidates[0]
	at := slices.IndexFunc(candidates, func(c candidate) bool { return c.source == t.Source && c.target == t.Target })
	if at == 0 || at > 0 && !best.displaces(candidates[at]) {
		return false
	}
	if at < 0 && t.firstTwoShareNames() {
		return false // such as versions, which look like measures
	}
	t.setEnds(best.source, best.target, stated)
	isClear := len(candidates) == 1 || best.compare(candidates[1]) > 0
	isEvident := best.alike || best.overlaps || best.sameShape || best.worded
	if !isClear || !isEvident {
		t.WarnAt(t.headerLine, "columns %d and %d look most like the ends, and are read so; "+
			"confirm that with --columns %[1]d,%[2]d, or name others", best.source+1, best.target+1)
	}
	return true
}

func (t *Reader) firstTwoShareNames() bool {
	u, v := t.Source, t.Target
	isScored := weightName.Match(PlainName(textfile.Field(t.header, u))) ||
		weightName.Match(PlainName(textfile.Field(t.header, v)))
	areAlike := phraseOf(textfile.Field(t.header, u)).isLike(phraseOf(textfile.Field(t.header, v)))
	areMeasures := t.body.any(hasFraction, u, v)
	if isScored || areAlike || areMeasures {
		return false
	}
	return t.body.shared(u, v) > 0 && t.body.identifiesRows(u, v)
}

// endsAfterSpanOfTime passes over a leading "start" and "end" that hold times.
func (t *Reader) endsAfterSpanOfTime() bool {
	all := pairsIn(t.header)
	applies := len(all) > 0 && all[0].rank == span && all[0].source == t.Source && t.width > t.Target+2
	if applies {
		t.setEnds(t.Target+1, t.Target+2, byPosition)
	}
	return applies
}

// endsByPosition keeps the first two, and notes whether the values bear them out.
func (t *Reader) endsByPosition() bool {
	candidates := t.candidates()
	if len(candidates) == 0 || candidates[0].source != t.Source || candidates[0].target != t.Target {
		return true
	}
	sharesNames := func(c candidate) bool { return c.overlaps && c.source <= t.Target }
	aloneShareNames := candidates[0].overlaps && !slices.ContainsFunc(candidates[1:], sharesNames)
	if len(candidates) == 1 || aloneShareNames {
		t.certainty = borneOut
	}
	return true
}

// holdsTimes reports whether "from" and "to", or "start" and "end", are a span of
// time beside the ends, and not the ends.
func (t *Reader) holdsTimes(p pair, all []pair) bool {
	g := t.body
	if len(t.header)-t.first < 4 || len(g) == 0 {
		return false
	}
	if g.all(isDate, p.source) || g.all(clock.Match, p.source) {
		return true
	}
	if !g.isOrdered(p.source, p.target) {
		return false
	}
	isSurer := func(other pair) bool { return other.rank != span && other.rank != labels && other.rank <= letters }
	if g.all(isUnixTime, p.source) || slices.ContainsFunc(all, isSurer) {
		return true
	}
	if p.source <= t.Target {
		return false
	}
	firstTwoAreWords := !g.any(isNumeric, t.Source, t.Target)
	firstTwoShare := g.shared(t.Source, t.Target) > 0
	spanShares := g.shared(p.source, p.target) > 0
	if !spanShares && firstTwoAreWords != firstTwoShare {
		t.WarnAt(t.headerLine, "columns %d and %d could be the ends, or times; "+
			"settle it with --columns %[1]d,%[2]d or --columns %d,%d",
			p.source+1, p.target+1, t.Source+1, t.Target+1)
	}
	return firstTwoShare && (firstTwoAreWords || !spanShares)
}

// isUnixTime reports whether the cell is seconds or milliseconds between 2001 and 2033.
func isUnixTime(cell []byte) bool {
	at, _, ok := parseTime(cell)
	inSeconds := 1e9 <= at.whole && at.whole < 2e9
	inMilliseconds := 1e12 <= at.whole && at.whole < 2e12
	return ok && (inSeconds || inMilliseconds)
}

var (
	individualName = regexp.MustCompile(`^i?id[12]$`)
	familyNames    = map[byte]*regexp.Regexp{'1': regexp.MustCompile(`^#?fid1?$`), '2': regexp.MustCompile(`^#?fid2?$`)}
)

// findFamilies finds PLINK's and KING's FID columns, within which alone an id is unique.
func (t *Reader) findFamilies() {
	var families [2]int
	for i, end := range [...]int{t.Source, t.Target} {
		name := PlainName(textfile.Field(t.header, end))
		if !individualName.Match(name) {
			return
		}
		families[i] = indexMatching(t.header, familyNames[name[len(name)-1]])
		if families[i] < 0 {
			return
		}
	}
	t.families = families
}

// startsWithTime reports whether the first of three or more columns is named as a
// time, or holds dates, or Unix times beside names that are all shorter.
func (t *Reader) startsWithTime() bool {
	if t.width < t.Source+3 {
		return false
	}
	if timeName.Match(PlainName(textfile.Field(t.header, t.Source))) {
		return true
	}
	const earliestUnixTime, longID = 1e8, 8 // in 1973; digits
	isLongNumber := func(field []byte) bool { return textfile.IsDigits(field) && len(field) >= longID }
	for _, row := range t.body {
		at, dated, ok := parseTime(row.at(t.Source))
		couldBeID := isLongNumber(row.at(t.Source+1)) || isLongNumber(row.at(t.Source+2))
		isUnix := ok && at.whole >= earliestUnixTime && !couldBeID
		if !dated && !isUnix {
			return false
		}
	}
	return true
}
