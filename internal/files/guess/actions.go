package guess

import (
	"fmt"
	"math"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

func (s *sample) isAction(cell []byte) bool {
	return table.IsAddition(cell) || table.IsDeletion(cell) || textfile.IsWord(cell, s.flags.ActionWords...)
}

func isSign(cell []byte) bool { return textfile.IsWord(cell, "+", "-") }

const mostColumns = 200

// actionColumn returns the column of "add" and "delete", or -1.
func actionColumn(s *sample, chosen table.Columns) (int, error) {
	if s.flags.Actions != "" {
		c := table.Index(s.header, s.flags.Actions)
		exists := 0 <= c && c < s.widest()
		if !exists && s.flags.Actions != "none" {
			return -1, s.doubt(OfActions, 1, fmt.Sprintf("--actions names %q, but there is no such column", s.flags.Actions))
		}
		return c, nil
	}
	var ends []int
	if len(s.flags.Columns) > 0 {
		ends = []int{chosen.Source, chosen.Target}
	} else if pairs := pairsIn(s.header); len(pairs) > 0 {
		ends = []int{pairs[0].source, pairs[0].target}
	}
	for c := 0; s.width > 2 && c < min(s.width, mostColumns); c++ {
		isNamedSo := actionName.Match(s.name(c)) && (s.body.all(isSign, c) || s.body.any(table.IsDeletion, c))
		if !slices.Contains(ends, c) && (s.body.all(s.isAction, c) || isNamedSo) {
			return c, nil
		}
	}
	if s.flags.ActionWords != nil && len(s.body) > 0 {
		return -1, s.doubt(OfActions, s.firstLine(), "no column holds only the action words", "--actions COLUMN")
	}
	return -1, nil
}

// columnsToWatch returns those that could yet turn out to say "delete".
func (g *Guess) columnsToWatch() (columns []int) {
	s := g.sample
	if g.Action >= 0 || g.Certainty(OfActions) == Stated || len(s.body) == 0 || g.Widest < 3 {
		return nil
	}
	for c := s.first; c < min(g.Widest, mostJudgedColumns); c++ {
		isTested := slices.ContainsFunc(s.flags.Where, func(w table.Condition) bool { return s.testedBy(w) == c })
		isFree := !g.IsTaken(c) || g.ends.isByPosition() && (c == g.Source || c == g.Target)
		if isFree && !isTested && !timeName.Match(s.name(c)) && s.body.all(couldBeAction, c) {
			columns = append(columns, c)
		}
	}
	return columns
}

// couldBeAction holds of any word, and of a number that could be a code.
func couldBeAction(cell []byte) bool {
	const highestCode = 3
	if table.IsNumber(cell) {
		return !hasFraction(cell) && math.Abs(valueOf(cell)) <= highestCode
	}
	return !table.IsDate(cell) && !table.IsAttributes(cell)
}

// actionDoubt is the second principle: no column that could change the graph is passed over.
func (g *Guess) actionDoubt(seen *table.Census, edges []spec.Edge) Doubt {
	s := g.sample
	for _, f := range slices.Backward(seen.Few) { // the ends last
		var add, remove string
		var comesAgain bool
		if g.IsTaken(f.Column) {
			add, remove, comesAgain = changeInEnd(s, f)
		} else {
			add, remove, comesAgain = changeOf(f, edges)
		}
		isMatrixCell := g.ends.isByPosition() && couldBeMatrix(s) && s.body.numericIn(f.Column)
		if !comesAgain || !couldBeAction([]byte(add)) || !couldBeAction([]byte(remove)) || isMatrixCell {
			continue
		}
		text := fmt.Sprintf("column %d has few values, such as %.30q and %.30q, which may say add and delete; every row is read as an edge",
			f.Column+1, add, remove)
		return s.doubt(OfActions, s.firstLine(), text, g.asActions(f, add, remove), "--actions none")
	}
	for c := 2; g.Action < 0 && c < min(s.width, mostColumns); c++ {
		isMixed := s.body.any(table.IsDeletion, c) && s.body.any(table.IsAddition, c)
		isNamedSo := actionName.Match(s.name(c)) && s.body.numericIn(c) && len(s.body.names(c)) == 2
		if !g.IsTaken(c) && (isMixed || isNamedSo) {
			text := fmt.Sprintf("column %d may say whether to add or delete, and is ignored", c+1)
			return s.doubt(OfActions, s.firstLine(), text, fmt.Sprint("--actions ", c+1), "--actions none")
		}
	}
	return Doubt{}
}

// asActions returns the flags that obey the column. Under a window, which deletes by
// itself, they leave the deletions out.
func (g *Guess) asActions(f table.FewValues, add, remove string) string {
	if g.sample.flags.Window.IsGiven() && !g.IsTaken(f.Column) {
		return table.Without(f.Column, []byte(remove))
	}
	flags := fmt.Sprintf("--actions %d --action-words %s", f.Column+1, textfile.ForShell(add+","+remove))
	for _, value := range f.Values {
		if value != add && value != remove {
			flags += " " + table.Without(f.Column, []byte(value))
		}
	}
	return flags
}

// changeOf finds a pair that has one value, and then another. To bound the memory, it
// follows the pairs of only the first rows with each value.
func changeOf(f table.FewValues, edges []spec.Edge) (first, then string, found bool) {
	const followedRows = 1000
	if len(f.Values) < 2 {
		return "", "", false
	}
	pairAt := func(row int) spec.Edge {
		return spec.Edge{U: min(edges[row].U, edges[row].V), V: max(edges[row].U, edges[row].V)}
	}
	followed := map[spec.Edge]int{}      // its row
	mayBeFollowed := make([]bool, 1<<16) // by the ends' low bits, which spares most rows the map
	lowBits := func(row int) uint16 { return uint16(edges[row].U ^ edges[row].V) }
	var rows [table.MostFewValues]int
	for row, value := range f.ByEdge {
		if rows[value] < followedRows {
			rows[value]++
			followed[pairAt(row)] = row
			mayBeFollowed[lowBits(row)] = true
		}
	}
	for row, value := range f.ByEdge {
		if !mayBeFollowed[lowBits(row)] {
			continue
		}
		other, isFollowed := followed[pairAt(row)]
		if isFollowed && f.ByEdge[other] != value {
			return f.Values[f.ByEdge[min(row, other)]], f.Values[f.ByEdge[max(row, other)]], true
		}
	}
	return "", "", false
}

// changeInEnd is changeOf for a column that is read as an end, where the pair is in the other
// columns. Past the sample, it is enough that those share their names.
func changeInEnd(s *sample, f table.FewValues) (first, then string, found bool) {
	if len(f.Values) < 2 || s.width < s.first+3 {
		return "", "", false
	}
	others := slices.DeleteFunc([]int{s.first, s.first + 1, s.first + 2}, func(c int) bool { return c == f.Column })
	values := map[[2]string]string{}
	for _, row := range s.body {
		u, v, value := string(row.at(others[0])), string(row.at(others[1])), string(row.at(f.Column))
		pair := [2]string{min(u, v), max(u, v)}
		earlier, isRepeat := values[pair]
		if isRepeat && earlier != value && s.body.identifiesRows(others[0], others[1]) {
			return earlier, value, true
		}
		values[pair] = value
	}
	return f.Values[0], f.Values[1], !s.head.Complete && s.body.shared(others[0], others[1]) > 0
}
