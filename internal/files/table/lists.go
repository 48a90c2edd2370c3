package table

import (
	"iter"
	"regexp"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// An adjacency list is a table whose rows may be of any length.

var neighboursName = regexp.MustCompile(`^(neighbou?r|friend|adjacen(t|cy)|target|link|edge|connection)(s|list|1)?$`)

// OpenLists works out the layout of an adjacency list, and passes any header.
func OpenLists(s *textfile.Scanner, head textfile.Head, options Options) *Reader {
	t := sniff(s, head, options)
	if t.startsWithHeaderOfLists() {
		t.headerLine = t.body[0].lastLine
		t.body = t.body[1:]
	}
	hasTwoColumns := t.body.all(func(cell []byte) bool { return cell == nil }, 2)
	t.listsInCells = hasTwoColumns && t.body.hasListsIn(1)
	t.noteDialect()
	t.SkipHeader(head, t.headerLine)
	return t
}

func (t *Reader) startsWithHeaderOfLists() bool {
	g := t.body
	if len(g) == 0 || t.options.Header == "no" {
		return false
	}
	namesNeighbours := neighboursName.Match(PlainName(g[0].at(1)))
	recurs := g[1:].mentions(g[0].leading(2), 0, 1)
	return t.options.Header == "yes" || namesNeighbours && !recurs
}

// Cells reads the record that begins on the current line, however wide, and yields its
// cells by column. A comment or an empty row has none.
func (t *Reader) Cells() (iter.Seq2[int, []byte], error) {
	line := t.Line()
	opened := t.Number()
	if t.isComment(line) && opened != t.labelLine || textfile.IsEmpty(line) {
		return func(func(int, []byte) bool) {}, nil
	}
	err := t.records.Begin(line)
	return t.yieldCells, t.checkQuotes(opened, err)
}

func (t *Reader) yieldCells(yield func(int, []byte) bool) {
	for cell, ok := t.records.Next(); ok; cell, ok = t.records.Next() {
		c := t.records.Cells - 1
		for c == 1 && t.listsInCells {
			item := listItem.FindIndex(cell)
			if item == nil || !yield(c, cell[item[0]:item[1]]) {
				return
			}
			cell = cell[item[1]:]
		}
		if !yield(c, cell) {
			return
		}
	}
}
