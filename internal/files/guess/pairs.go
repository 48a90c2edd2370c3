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

// The usual names of columns, as PlainName gives them.
var (
	timeName   = regexp.MustCompile(`^(t|ts|when|epoch|datetime|(unix)?time(stamp)?|date)(utc|` + unitNames + `)?$`)
	clockName  = regexp.MustCompile(`^(start|local|event)?(time|clock|hour|timeofday)(utc)?$`)
	lengthName = regexp.MustCompile(`dur|length|elapsed`)
	weightName = regexp.MustCompile(`^(w|weight|value|count|rating|score|cost|distance|sign|similarity|kinship)$`)
	actionName = regexp.MustCompile(`^(op|operation|action|change|event|update)(type)?$`)

	punctuation = regexp.MustCompile(`[\s_.:()~-]`)
)

// longestName is how much of a name or a cell is judged.
const longestName = 100

// PlainName returns a column's name in lower case and without punctuation.
func PlainName(field []byte) []byte {
	return punctuation.ReplaceAll(bytes.ToLower(field[:min(len(field), longestName)]), nil)
}

func indexMatching(header [][]byte, name *regexp.Regexp) int {
	return slices.IndexFunc(header, func(field []byte) bool { return name.Match(PlainName(field)) })
}

// A pair is two columns whose names go together, and so may be the ends.
type pair struct {
	source, target int
	rank           rank
	stem, marker   string // "sample" and "1", of "sample1"
}

// A rank orders pairs, the surest first.
type rank int

const (
	sourceTarget rank = iota
	directed          // sender and receiver, from_id and to_id
	span              // from and to, start and end: perhaps times
	individuals       // PLINK's IID
	ids
	things
	labels
	families // PLINK's FID
	letters  // u and v
	series   // V1 and V2: no more than positions
	unknown
)

var (
	endNames = [...][2]*regexp.Regexp{
		sourceTarget: {regexp.MustCompile(`^(source|src)$`), regexp.MustCompile(`^(target|dst|dest|destination|tgt|trg)$`)},
		directed: {
			regexp.MustCompile(`^(node|id)?(source|src|from|start|origin|sender)(node|vertex)?(id|name)?$`),
			regexp.MustCompile(`^(node|id)?(target|dst|dest|destination|tgt|trg|to|end|receiver|recipient)(node|vertex)?(id|name)?$`),
		},
	}
	spanName  = regexp.MustCompile(`^(from|start) (to|end)$`)
	stemNames = [...]*regexp.Regexp{
		individuals: regexp.MustCompile(`^iid$`),
		ids:         regexp.MustCompile(`^(` + thingNames + `)?(id|idx|index)$|^id(` + thingNames + `)$`),
		things:      regexp.MustCompile(`^(` + thingNames + `)$`),
		labels:      regexp.MustCompile(`^(` + thingNames + `)?(name|label)$`),
		families:    regexp.MustCompile(`^fid$`),
		series:      regexp.MustCompile(`^(v|x|var|col|column|field)$`),
	}
	markers = [][2]string{
		{"1", "2"}, {"a", "b"}, {"x", "y"}, {"i", "j"}, {"u", "v"}, {"left", "right"}, {"first", "second"},
		{"source", "target"}, {"source", "destination"}, {"src", "dst"}, {"from", "to"}, {"start", "end"},
	}
)

const thingNames = `node|vertex|user|person|character|protein|gene|author|word|sample|ind|indiv|individual|subject|patient|` +
	`doc|document|file|image|item|record|entity|qid|question|sentence|seq|sequence|genome|snp|drug|compound|` +
	`account|address|ip|paper|city|country|station|airport`

// pairsIn returns the pairs among a row's first names, the surest first.
func pairsIn(row [][]byte) []pair {
	var names []string
	for _, field := range row[:min(len(row), mostColumns)] {
		names = append(names, strings.TrimPrefix(string(PlainName(field)), "#"))
	}
	pairs := append(directedPairs(names), markedPairs(names)...)
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.rank, b.rank) })
	return pairs
}

// directedPairs returns such pairs as source and target, or from and to.
func directedPairs(names []string) (pairs []pair) {
	const mostPairs = 10
	for r, ends := range endNames {
		for source, u := range names {
			if !ends[0].MatchString(u) {
				continue
			}
			for target, v := range names {
				switch {
				case len(pairs) == mostPairs:
					return pairs
				case spanName.MatchString(u + " " + v):
					pairs = append(pairs, pair{source: source, target: target, rank: span})
				case ends[1].MatchString(v):
					pairs = append(pairs, pair{source: source, target: target, rank: rank(r)})
				}
			}
		}
	}
	return pairs
}

// markedPairs returns the pairs of names that differ in one of the markers.
func markedPairs(names []string) (pairs []pair) {
	for source, name := range names {
		for _, m := range markers {
			for _, at := range []int{strings.Index(name, m[0]), strings.LastIndex(name, m[0])} {
				if at < 0 {
					break
				}
				before, after := name[:at], name[at+len(m[0]):]
				target := slices.Index(names, before+m[1]+after)
				if target < 0 {
					continue
				}
				p := pair{source, target, rankOf(before+after, m[0]), before + after, m[0]}
				if (p.stem != "" || p.rank == letters) && !slices.Contains(pairs, p) {
					pairs = append(pairs, p)
				}
			}
		}
	}
	return pairs
}

func rankOf(stem, marker string) rank {
	if stem == "" && (marker == "u" || marker == "i") {
		return letters
	}
	for r, name := range stemNames {
		if name != nil && name.MatchString(stem) {
			return rank(r)
		}
	}
	return unknown
}

func (p pair) isKnown() bool { return p.rank < letters }

var (
	letterNumber = regexp.MustCompile(`^[A-Z]\d+$`)
	markedWord   = regexp.MustCompile(`^[a-z]{3,}([_.]?\d+|[_.][a-z])$|^[a-z]+_[a-z]{3,}$`)
)

// isHeader reports whether the pair's names are those of columns. Such as "u v" or
// "node1 node2" could be vertices, and count only if the body's are of another kind.
func (p pair) isHeader(row [][]byte, body grid) bool {
	if p.rank <= span {
		return true
	}
	isWords := !slices.ContainsFunc(row, table.IsNumeric)
	if len(body) == 0 {
		return p.isKnown() && len(row) > 2 && isWords
	}
	name := row[p.source]
	columns := []int{p.source, p.target}
	if body[0].cells == len(row)+1 {
		columns = append(columns, p.target+1)
	}
	isSibling := func(cell []byte) bool { return p.areSiblings(name, cell) }
	if body.mentions([][]byte{name, row[p.target]}, columns...) || body.any(isSibling, columns...) {
		return false
	}
	switch {
	case p.rank == letters:
		return body.numericIn(p.source, p.target) || len(body[0].at(p.source)) > 1
	case p.rank == series && len(p.stem) == 1:
		isCapital := name[0] < 'a'
		return isCapital && p.marker == "1" && !body.any(letterNumber.Match, columns...)
	case p.rank == unknown:
		areFirstTwo := max(p.source, p.target) == 1
		return areFirstTwo && markedWord.Match(name) && !body.any(markedWord.Match, columns...)
	}
	return p.source < 2 || isWords
}

// areSiblings reports whether the cell is the name with another marker, as node7 is to node1.
func (p pair) areSiblings(name, cell []byte) bool {
	if p.marker == "1" {
		return shapeOf(name) == shapeOf(cell)
	}
	last := len(name) - 1
	differsOnlyAtEnd := last > 0 && len(cell) == len(name) && bytes.Equal(cell[:last], name[:last])
	return differsOnlyAtEnd && !textfile.IsDigits(cell[last:])
}
