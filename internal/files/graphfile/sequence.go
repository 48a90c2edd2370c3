package graphfile

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// DynGraphLab: a header "# n updates [weighted]", if weighted is 1 then a line with
// the weight of each vertex, and then "1 u v" to insert and "0 u v" to delete. Ids
// are from 0, though the program that takes weights documents them as from 1.

func (h head) sequenceSize() (size []int, line int) {
	for _, comment := range h.Preamble() {
		size := textfile.Counts(textfile.Words(comment.Text))
		if len(size) == 2 || len(size) == 3 && size[2] <= 1 {
			return size, comment.Number
		}
	}
	return nil, 0
}

func isWeighted(size []int) bool { return len(size) == 3 && size[2] == 1 }

func isSequenceRow(words [][]byte) bool {
	return len(words) >= 3 && textfile.IsWord(words[0], "0", "1")
}

// couldBeSequence reports whether the header and the rows have the right form.
func (h head) couldBeSequence() bool {
	size, line := h.sequenceSize()
	rows := h.Rows()
	if line == 0 || len(rows) == 0 || textfile.Trim(h.Lines[line-1])[0] != '#' {
		return false
	}
	startsWithWeight := func() bool { return len(rows) > 0 && len(textfile.Words(rows[0].Text)) == 1 }
	for weights := 0; isWeighted(size) && weights < size[0] && startsWithWeight(); weights++ {
		rows = rows[1:]
	}
	return !slices.ContainsFunc(rows, func(row textfile.Line) bool { return !isSequenceRow(textfile.Words(row.Text)) })
}

// fitsSequence leaves to the edge-list reader what makes sense only as weighted edges
// under a comment with their counts.
func fitsSequence(h head) bool {
	if !h.couldBeSequence() {
		return false
	}
	asEdges, asUpdates := h.sequenceReadings()
	return asUpdates || !asEdges
}

// sequenceReadings reports whether the first two columns are distinct edges, and
// whether the updates insert no loop, stay in range and delete only what is there.
func (h head) sequenceReadings() (asEdges, asUpdates bool) {
	size, _ := h.sequenceSize()
	edges := map[[2]int]bool{}
	present := map[[2]int]bool{}
	asEdges = true
	asUpdates = true
	for _, row := range h.Rows() {
		words := textfile.Words(row.Text)
		if len(words) < 3 {
			return false, true
		}
		sign, _ := textfile.Count(words[0])
		u, _ := textfile.Count(words[1])
		v, isID := textfile.Count(words[2])
		edge := [2]int{min(sign, u), max(sign, u)}
		update := [2]int{min(u, v), max(u, v)}
		asEdges = asEdges && sign != u && !edges[edge]
		isValid := isID && u != v && max(u, v) < size[0]
		asUpdates = asUpdates && isValid && (sign == 1 || present[update])
		edges[edge] = true
		present[update] = sign == 1
	}
	return asEdges, asUpdates
}

func readSequence(r *reader) error {
	r.file.Kind = Stream
	size, line := r.head.sequenceSize()
	if line == 0 {
		r.WarnAt(1, `there is no header "# vertices updates", so only vertices with an update are known`)
	} else if err := r.declareSequence(size, line); err != nil {
		return err
	}
	highest := 0
	lowest := 1
	for words, more := r.nextWords(); more; words, more = r.nextWords() {
		if !isSequenceRow(words) {
			return r.misfit(`expected "1 u v" or "0 u v"`)
		}
		if err := r.addNumbered(words[1:]); err != nil {
			return err
		}
		r.file.addOp(words[0][0] == '0')
		if len(size) == 3 {
			ids := textfile.Counts(words[1:3])
			highest = max(highest, ids[0], ids[1])
			lowest = min(lowest, ids[0], ids[1])
			if highest == size[0] && lowest == 0 {
				return r.Errorf("the ids run from 0 to %d, which is one more than the declared vertices", highest)
			}
		}
	}
	if line == 0 {
		return nil
	}
	if len(size) == 3 && highest == size[0] {
		return r.declare(1, size[0])
	}
	return r.declare(0, size[0])
}

// declareSequence sets the range of ids, and passes the weights.
func (r *reader) declareSequence(size []int, line int) error {
	r.SkipTo(line)
	r.claimEdges(line, size[1])
	r.ids = &span{0, size[0] + len(size) - 2} // with a third field, either end may be the one left out
	if err := r.checkVertexLimit(size[0]); err != nil {
		return err
	}
	asEdges, _ := r.head.sequenceReadings()
	isStated := r.options.Format != "" || r.extension() == ".seq"
	if asEdges && len(r.head.Rows()) == size[1] && !isStated {
		r.WarnAt(line, "the file is read as a DynGraphLab sequence, but is a valid edge list too; "+
			"settle it with --format seq or --format edges")
	}
	for v := 0; isWeighted(size) && v < size[0]; v++ {
		words, _ := r.nextWords()
		if len(words) != 1 {
			return r.misfit("the header promises a line with the weight of each vertex, but there are only %d", v)
		}
	}
	return nil
}
