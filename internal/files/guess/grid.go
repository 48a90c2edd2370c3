package guess

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// A grid is the split rows of a sample. Its methods are the evidence that the
// values give.
type grid []gridRow

type gridRow struct {
	line, lastLine int
	text           []byte // of its first line
	fields         [][]byte
	cells          int // with the empty ones at the end
}

func (row gridRow) at(column int) []byte { return textfile.Field(row.fields, column) }

func (row gridRow) leading(count int) [][]byte { return row.fields[:min(count, len(row.fields))] }

// isQuoted reports whether the first field is.
func (row gridRow) isQuoted() bool { return bytes.HasPrefix(row.text, []byte(`"`)) }

// all reports whether every cell of the columns passes the test.
func (g grid) all(test func([]byte) bool, columns ...int) bool {
	return !g.any(func(cell []byte) bool { return !test(cell) }, columns...)
}

func (g grid) any(test func([]byte) bool, columns ...int) bool {
	for _, row := range g {
		if slices.ContainsFunc(columns, func(c int) bool { return test(row.at(c)) }) {
			return true
		}
	}
	return false
}

func (g grid) numericIn(columns ...int) bool { return g.all(table.IsNumeric, columns...) }

// mentions reports whether one of the names is in one of the columns.
func (g grid) mentions(names [][]byte, columns ...int) bool {
	return g.any(func(cell []byte) bool {
		return slices.ContainsFunc(names, func(name []byte) bool { return len(name) > 0 && bytes.Equal(name, cell) })
	}, columns...)
}

func (g grid) names(column int) map[string]bool {
	names := map[string]bool{}
	for _, row := range g {
		names[string(row.at(column))] = true
	}
	return names
}

// shared counts the names that two columns have in common. The ends of edges mostly have some.
func (g grid) shared(c, d int) (count int) {
	others := g.names(d)
	for name := range g.names(c) {
		if others[name] && name != "" {
			count++
		}
	}
	return count
}

func (g grid) isDistinct(column int) bool { return len(g.names(column)) == len(g) }

// counts reports whether the column counts the rows, from 0 or 1.
func (g grid) counts(column int) bool {
	var cells [][]byte
	for _, row := range g {
		cells = append(cells, row.at(column))
	}
	return isCounting(cells)
}

func isCounting(cells [][]byte) bool {
	numbers := textfile.Counts(cells)
	for i, n := range numbers {
		if n != numbers[0]+i {
			return false
		}
	}
	return numbers != nil && numbers[0] <= 1
}

var digitRun = regexp.MustCompile(`\d+`)

// shapeOf returns "doc0" for doc17 and doc5.
func shapeOf(cell []byte) string {
	return string(digitRun.ReplaceAll(cell[:min(len(cell), longestName)], []byte("0")))
}

// shape returns the shape that all of a column's cells have, if it holds a number, or else "".
func (g grid) shape(column int) string {
	shape := shapeOf(g[0].at(column))
	if !hasDigit.MatchString(shape) || g.any(table.IsNumeric, column) {
		return ""
	}
	if g.any(func(cell []byte) bool { return shapeOf(cell) != shape }, column) {
		return ""
	}
	return shape
}

// identifiesRows reports whether at least half of the rows have a pair of their own in
// the two columns, which is no self-loop. Attributes, such as two countries, do not.
func (g grid) identifiesRows(c, d int) bool {
	pairs := map[[2]string]bool{}
	for _, row := range g {
		if !bytes.Equal(row.at(c), row.at(d)) {
			pairs[[2]string{string(row.at(c)), string(row.at(d))}] = true
		}
	}
	return 2*len(pairs) >= len(g)
}

// isPath reports whether each row begins where the one before it ended.
func (g grid) isPath() bool {
	for i, row := range g[1:] {
		if !bytes.Equal(row.at(0), g[i].at(1)) {
			return false
		}
	}
	return true
}

// isOrdered reports whether two columns hold numbers or dates, of which the first is never the greater.
func (g grid) isOrdered(c, d int) bool {
	for _, row := range g {
		from, hasStart := timeOf(row.at(c))
		to, hasEnd := timeOf(row.at(d))
		isOrdered := hasEnd && from.Compare(to) <= 0 || table.IsMissing(row.at(d))
		if !hasStart || !isOrdered {
			return false
		}
	}
	return true
}

func (g grid) ascends(column int) bool {
	return g.numericIn(column) && slices.IsSortedFunc(g, func(a, b gridRow) int {
		s, _ := timeOf(a.at(column))
		u, _ := timeOf(b.at(column))
		return s.Compare(u)
	})
}

func (g grid) hasWidth(cells int) bool {
	return !slices.ContainsFunc(g, func(row gridRow) bool { return row.cells != cells })
}

// hasMutualLists reports whether the rows read as neighbour lists that agree with each other.
func (g grid) hasMutualLists() bool {
	const doubtedAnyway = 100 // fields
	lists := map[string][][]byte{}
	for _, row := range g {
		if len(row.fields) > doubtedAnyway {
			return false
		}
		lists[string(row.at(0))] = row.fields[1:]
	}
	beyondSecond := false
	for _, row := range g {
		isOwner := func(name []byte) bool { return bytes.Equal(name, row.at(0)) }
		for i, name := range row.fields[1:] {
			back, listed := lists[string(name)]
			isOneWay := listed && !slices.ContainsFunc(back, isOwner)
			if isOwner(name) || isOneWay {
				return false
			}
			beyondSecond = beyondSecond || listed && i > 0
		}
	}
	return beyondSecond && len(lists) == len(g) && len(g) > 2
}

// hasListsIn reports whether some cell of a column lists several of the first column's names.
func (g grid) hasListsIn(column int) bool {
	const judgedItems = 100
	owners := g.names(0)
	isStranger := func(item []byte) bool { return !owners[string(item)] }
	listsOwners := func(cell []byte) bool {
		items := table.ListItem.FindAll(cell, judgedItems)
		return len(items) > 1 && isStranger(cell) && !slices.ContainsFunc(items, isStranger)
	}
	return len(owners) == len(g) && g.any(listsOwners, column)
}

// looksShifted reports whether column u ascends and has next to no names in common
// with v, while v and the next have many.
func (g grid) looksShifted(u, v int) bool {
	common := g.shared(v, v+1)
	laterShareAQuarter := common > 0 && 4*common >= len(g.names(v+1))
	firstShareUnderATenth := 10*g.shared(u, v) < len(g.names(u))
	return laterShareAQuarter && firstShareUnderATenth && g.ascends(u)
}

// isCutInBrackets reports whether a cell opens a bracket that only a later one closes.
func (row gridRow) isCutInBrackets(column int) bool {
	depth := func(cell []byte) int {
		count := func(bracket string) int { return bytes.Count(cell, []byte(bracket)) }
		return count("(") + count("[") - count(")") - count("]")
	}
	later := row.fields[min(column+1, len(row.fields)):]
	closes := func(cell []byte) bool { return depth(cell) < 0 }
	return !row.isQuoted() && depth(row.at(column)) > 0 && slices.ContainsFunc(later, closes)
}
