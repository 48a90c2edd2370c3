package guess

import (
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// ends are the two columns that hold an edge's ends.
type ends struct {
	source, target int
	ground         ground
	doubts         []Doubt
}

// A ground is why they were chosen.
type ground int

const (
	byNames    ground = iota // which a flag or the header gives, or by their likeness
	borneOut                 // they stand first, and the values suggest no others
	byPosition               // they stand first, and that is all
)

func (e ends) isByPosition() bool { return e.ground != byNames }

// An endSearch begins with the first two free columns as the ends.
type endSearch struct {
	*sample
	ends
	action int
	pairs  []pair // the header's that could be the ends, the surest first
}

// endRules are tried in turn. Each may choose other ends, and reports whether it has decided.
var endRules = []func(*endSearch) bool{
	(*endSearch).byUsualNames,
	(*endSearch).byLikenessAndOverlap,
	(*endSearch).byMarkedNames,
	(*endSearch).afterSpanOfTime,
	(*endSearch).byValues,
}

func findEnds(s *sample, action int) ends {
	free := slices.DeleteFunc([]int{s.first, s.first + 1, s.first + 2}, func(c int) bool { return c == action })
	e := &endSearch{sample: s, action: action}
	e.take(free[0], free[1], byPosition)
	e.pairs = slices.DeleteFunc(pairsIn(s.header), e.isUnusable)
	for _, rule := range endRules {
		if rule(e) {
			break
		}
	}
	return e.ends
}

func (e *endSearch) take(source, target int, why ground) {
	e.source = source
	e.target = target
	e.ground = why
}

// doubtBeside records a doubt between two columns and the present ends.
func (e *endSearch) doubtBeside(source, target int, format string) {
	text := fmt.Sprintf(format, source+1, target+1)
	e.doubts = append(e.doubts, e.doubt(OfEnds, e.skip, text, columnsFlag(source, target), columnsFlag(e.source, e.target)))
}

func (e *endSearch) isUnusable(p pair) bool {
	switch p.rank {
	case span:
		return e.holdsTimes(p)
	case letters:
		return p.target != p.source+1
	case series, unknown:
		return p.source != e.source
	}
	return false
}

// byUsualNames takes such a pair as source and target, or IID1 and IID2.
func (e *endSearch) byUsualNames() bool {
	applies := len(e.pairs) > 0 && e.pairs[0].rank != unknown
	if applies {
		e.takeFirstPair()
	}
	return applies
}

// byMarkedNames takes a pair such as cell1 and cell2 that begins in the first column.
func (e *endSearch) byMarkedNames() bool {
	if len(e.pairs) == 0 {
		return false
	}
	p := e.pairs[0]
	isLoneAttribute := p.target != e.target && len(e.pairs) == 1 && e.body.shared(p.source, p.target) == 0 // as pos1 and pos2
	if !isLoneAttribute {
		e.takeFirstPair()
	}
	return true
}

func (e *endSearch) takeFirstPair() {
	p := e.pairs[0]
	involvesFirstTwo := func(other pair) bool { return min(other.source, other.target) <= e.target }
	firstTwoLookLikeEnds := !slices.ContainsFunc(pairsIn(e.header), involvesFirstTwo) &&
		e.body.shared(e.source, e.target) > 0 && !e.body.any(table.IsNumeric, e.source)
	hasEqualRival := p.target != p.source+1 && len(e.pairs) > 1 && e.pairs[1].rank == p.rank
	switch {
	case p.rank <= span:
	case firstTwoLookLikeEnds:
		e.doubtBeside(p.source, p.target, "columns %d and %d are read as the ends, but the first two share their names too")
	case hasEqualRival:
		e.take(e.pairs[1].source, e.pairs[1].target, byNames)
		e.doubtBeside(p.source, p.target, "the header has several pairs of columns, and %d and %d are read as the ends")
	}
	isThird := func(name []byte) bool { return p.marker == "1" && string(PlainName(name)) == p.stem+"3" }
	if p.rank >= series || slices.ContainsFunc(e.header, isThird) {
		e.take(p.source, p.target, byPosition)
	} else {
		e.take(p.source, p.target, byNames)
	}
}

// byLikenessAndOverlap leaves the first two columns for the pair that looks most
// like ends, if the first two cannot be, or if they show nothing beside its evidence.
func (e *endSearch) byLikenessAndOverlap() bool {
	candidates := e.candidates()
	if len(candidates) == 0 {
		return false
	}
	best := candidates[0]
	at := slices.IndexFunc(candidates, func(c candidate) bool { return c.source == e.source && c.target == e.target })
	if at == 0 || at > 0 && !best.displaces(candidates[at]) {
		return false
	}
	if at < 0 && e.firstTwoShareNames() {
		return false // such as versions, which look like measures
	}
	isClear := len(candidates) == 1 || best.compare(candidates[1]) > 0
	isEvident := best.alike || best.overlaps || best.sameShape || best.worded
	if !isClear || !isEvident {
		e.doubtBeside(best.source, best.target, "columns %d and %d look most like the ends, and are read so")
	}
	e.take(best.source, best.target, byNames)
	return true
}

func (e *endSearch) firstTwoShareNames() bool {
	u, v := e.source, e.target
	isScored := weightName.Match(e.name(u)) || weightName.Match(e.name(v))
	areAlike := phraseOf(textfile.Field(e.header, u)).isLike(phraseOf(textfile.Field(e.header, v)))
	areMeasures := e.body.any(hasFraction, u, v)
	return !isScored && !areAlike && !areMeasures && e.body.shared(u, v) > 0 && e.body.identifiesRows(u, v)
}

// afterSpanOfTime passes over a leading "start" and "end" that hold times.
func (e *endSearch) afterSpanOfTime() bool {
	all := pairsIn(e.header)
	applies := len(all) > 0 && all[0].rank == span && all[0].source == e.source && e.width > e.target+2
	if applies {
		e.take(e.target+1, e.target+2, byPosition)
	}
	return applies
}

// byValues keeps the first two, and notes whether the values bear them out.
func (e *endSearch) byValues() bool {
	candidates := e.candidates()
	if len(candidates) == 0 || candidates[0].source != e.source || candidates[0].target != e.target {
		return true
	}
	sharesNames := func(c candidate) bool { return c.overlaps && c.source <= e.target }
	aloneShareNames := candidates[0].overlaps && !slices.ContainsFunc(candidates[1:], sharesNames)
	if len(candidates) == 1 || aloneShareNames {
		e.ground = borneOut
	}
	return true
}

// holdsTimes reports whether "from" and "to", or "start" and "end", are a span of
// time beside the ends, and not the ends.
func (e *endSearch) holdsTimes(p pair) bool {
	g := e.body
	isSurer := func(other pair) bool { return other.rank != span && other.rank != labels && other.rank <= letters }
	switch {
	case len(e.header)-e.first < 4 || len(g) == 0:
		return false
	case g.all(table.IsDate, p.source) || g.all(table.Clock.Match, p.source):
		return true
	case !g.isOrdered(p.source, p.target):
		return false
	case g.all(isUnixTime, p.source) || slices.ContainsFunc(pairsIn(e.header), isSurer):
		return true
	case p.source <= e.target:
		return false
	}
	firstTwoAreWords := !g.any(table.IsNumeric, e.source, e.target)
	firstTwoShare := g.shared(e.source, e.target) > 0
	spanShares := g.shared(p.source, p.target) > 0
	if !spanShares && firstTwoAreWords != firstTwoShare {
		e.doubtBeside(p.source, p.target, "columns %d and %d could be the ends, or times")
	}
	return firstTwoShare && (firstTwoAreWords || !spanShares)
}
