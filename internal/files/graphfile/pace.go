package graphfile

import "github.com/lfmis/lfmis/internal/files/textfile"

// PACE: the comments and problem line of DIMACS, and edges "u v" with no letter.
// After "p ocr n0 n1 m cutwidth" every vertex is listed first, one to a line.

func fitsPACE(h head) bool {
	_, next := h.problem()
	return fitsDIMACS(h) && len(next) > 0 && textfile.IsDigits(next[0])
}

func readPACE(r *reader) error {
	problem, _ := r.head.problem()
	hasOrder := len(problem) == 5 && textfile.IsWord(problem[0], "ocr")
	ordered := 0
	return r.readProblem(func(words [][]byte) error {
		isInOrder := hasOrder && r.rows == 0 && ordered < r.ids.end-r.ids.first
		if isInOrder && len(words) == 1 {
			ordered++
			r.Note("cutwidth order skipped")
			_, err := r.vertex(words[0])
			return err
		}
		return r.addNumbered(words)
	})
}
