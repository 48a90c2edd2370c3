package graphfile

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// DIMACS: comments "c ...", one problem line "p KIND n m", and edges "e u v" or
// arcs "a u v weight", with ids from 1.

func isDIMACSComment(word []byte) bool { return word[0] == 'c' || word[0] == 'C' }

// problem returns the words after "p" in the first line that is not a comment,
// and the words of the line after it.
func (h head) problem() (problem, next [][]byte) {
	rows := slices.DeleteFunc(h.Rows(), func(row textfile.Line) bool { return isDIMACSComment(row.Text) })
	if len(rows) == 0 {
		return nil, nil
	}
	words := textfile.Words(rows[0].Text)
	if len(words) < 4 || !textfile.IsWord(words[0], "p") || textfile.Counts(words[2:]) == nil {
		return nil, nil
	}
	if len(rows) > 1 {
		next = textfile.Words(rows[1].Text)
	}
	return words[1:], next
}

func fitsDIMACS(h head) bool {
	problem, _ := h.problem()
	return problem != nil && len(problem[0]) > 1 // "p q 1 2" is a row of an edge list
}

func readDIMACS(r *reader) error {
	return r.readProblem(func(words [][]byte) error {
		switch {
		case textfile.IsWord(words[0], "e", "a"):
			return r.addNumbered(words[1:])
		case textfile.IsWord(words[0], "n", "d", "v", "x"): // weights and geometry
			return nil
		}
		return r.misfit("a line cannot begin with %s", textfile.Quote(words[0]))
	})
}

// readProblem reads the problem line, and passes on each line after it.
func (r *reader) readProblem(readLine func(words [][]byte) error) error {
	for words, more := r.nextWords(); more; words, more = r.nextWords() {
		var err error
		isProblem := textfile.IsWord(words[0], "p")
		switch {
		case isDIMACSComment(words[0]):
		case isProblem && r.ids != nil:
			err = r.Errorf("this is a second problem line")
		case isProblem:
			err = r.declareProblem(words[1:])
		case r.ids == nil:
			err = r.misfit(`expected the problem line "p KIND vertices edges" first`)
		default:
			err = readLine(words)
		}
		if err != nil {
			return err
		}
	}
	if r.ids == nil {
		return r.misfit(`there is no problem line "p KIND vertices edges"`)
	}
	return nil
}

func (r *reader) declareProblem(words [][]byte) error {
	if len(words) < 3 || textfile.Counts(words[1:]) == nil {
		return r.misfit(`expected the problem line "p KIND vertices edges"`)
	}
	kind := words[0]
	size := textfile.Counts(words[1:])
	if textfile.IsWord(kind, "cnf", "wcnf", "sat", "hs", "htd") {
		return r.Errorf(`"p %s" is not supported: it is a formula or a hypergraph`, kind)
	}
	if textfile.IsWord(kind, "ocr") && len(size) >= 3 { // PACE 2024 counts two sides
		size = []int{size[0] + size[1], size[2]}
	}
	r.Note("p %.20s", kind)
	r.claimEdges(r.Number(), size[1])
	return r.declare(1, size[0])
}
