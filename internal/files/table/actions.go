package table

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// findAction looks for a column of "add" and "delete".
func (t *Reader) findAction() error {
	const mostColumns = 200
	switch {
	case t.options.Actions != "":
		t.action = index(t.header, t.options.Actions)
		exists := 0 <= t.action && t.action < t.widest()
		if !exists && t.options.Actions != "none" {
			return t.ErrorAt(1, "--actions names %q, but there is no such column", t.options.Actions)
		}
	case t.width > 2:
		ends := t.likelyEnds()
		for c := range min(t.width, mostColumns) {
			if !slices.Contains(ends, c) && t.holdsActions(c) {
				t.action = c
				break
			}
		}
	}
	return nil
}

func (t *Reader) likelyEnds() []int {
	if len(t.options.Columns) > 0 {
		return []int{t.Source, t.Target}
	}
	pairs := pairsIn(t.header)
	if len(pairs) == 0 {
		return nil
	}
	return []int{pairs[0].source, pairs[0].target}
}

// holdsActions warns of a column that only may.
func (t *Reader) holdsActions(c int) bool {
	g := t.body
	named := actionName.Match(PlainName(textfile.Field(t.header, c)))
	switch {
	case g.all(isAction, c):
		return true
	case named && (g.all(isSign, c) || g.any(isDeletion, c)):
		return true
	case c > 1 && g.any(isDeletion, c) && g.any(isAddition, c):
		t.WarnAt(t.firstLine(), "column %d holds add and delete among other things, and is ignored; "+
			"settle it with --actions %[1]d or --actions none", c+1)
	case named && g.numericIn(c) && len(g.names(c)) == 2:
		t.WarnAt(t.firstLine(), "column %d may say whether to add or delete, and is ignored; "+
			"settle it with --actions %[1]d, for 1 and -1, or --actions none", c+1)
	}
	return false
}

func isAddition(cell []byte) bool {
	return textfile.IsWord(cell, "add", "added", "addition", "insert", "inserted", "insertion", "ins",
		"create", "created", "add_edge")
}

func isDeletion(cell []byte) bool {
	return textfile.IsWord(cell, "delete", "deleted", "deletion", "del", "remove", "removed", "removal", "drop",
		"remove_edge", "delete_edge")
}

func isAction(cell []byte) bool { return isAddition(cell) || isDeletion(cell) }

func isSign(cell []byte) bool { return textfile.IsWord(cell, "+", "-") }

func (t *Reader) deletes(cell []byte) bool {
	if isDeletion(cell) || textfile.IsWord(cell, "-", "-1") {
		return true
	}
	if !isAddition(cell) && !textfile.IsWord(cell, "+", "+1", "1") {
		t.WarnAt(t.Number(), "%s is neither add nor delete, and is read as add; "+
			"leave out such rows with --where, or ignore the column with --actions none", textfile.Quote(cell))
	}
	return false
}
