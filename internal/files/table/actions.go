package table

import "github.com/lfmis/lfmis/internal/files/textfile"

// IsAddition reports whether the cell is a usual word for adding an edge.
func IsAddition(cell []byte) bool {
	return textfile.IsWord(cell, "add", "added", "addition", "insert", "inserted", "insertion", "ins",
		"create", "created", "add_edge")
}

// IsDeletion reports whether it is one for deleting.
func IsDeletion(cell []byte) bool {
	return textfile.IsWord(cell, "delete", "deleted", "deletion", "del", "remove", "removed", "removal", "drop",
		"remove_edge", "delete_edge")
}

func (t *Reader) deletes(cell []byte) (bool, error) {
	words := t.options.ActionWords
	switch {
	case words != nil && !textfile.IsWord(cell, words...):
		return false, t.Errorf("%s in column %d is neither of the action words %q and %q%s",
			textfile.Quote(cell), t.Action+1, words[0], words[1], t.options.Advise(Without(t.Action, cell)))
	case words != nil:
		return textfile.IsWord(cell, words[1]), nil
	case IsDeletion(cell) || textfile.IsWord(cell, "-", "-1"):
		return true, nil
	case !IsAddition(cell) && !textfile.IsWord(cell, "+", "+1", "1"):
		t.Seen.Note(UnknownAction, t.Number(), cell)
	}
	return false, nil
}
