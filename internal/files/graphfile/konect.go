package graphfile

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// KONECT: a comment "% sym|asym|bip WEIGHTS", perhaps a comment "% m n1 n2", and
// rows "u v [weight [time]]" with ids from 1. If WEIGHTS is "dynamic", the weight
// is +1 to insert and -1 to delete. The sides of a bip graph number their
// vertices separately, so here their names begin with L and R.

type konectHeader struct {
	found, bipartite, directed, dynamic bool
	size                                []int // rows, and vertices on each side
	sizeLine                            int
}

func (h head) konect() (k konectHeader) {
	for i, comment := range h.Preamble() {
		words := textfile.Words(comment.Text)
		if i == 0 && len(words) > 0 && len(words) <= 3 && textfile.IsWord(words[0], "sym", "asym", "bip") {
			k.found, k.bipartite, k.directed = true, textfile.IsWord(words[0], "bip"), textfile.IsWord(words[0], "asym")
			k.dynamic = slices.ContainsFunc(words, func(word []byte) bool { return textfile.IsWord(word, "dynamic") })
		} else if size := textfile.Counts(words); len(size) == 3 && k.size == nil {
			k.size, k.sizeLine = size, comment.Number
		}
	}
	return k
}

func fitsKONECT(h head) bool { return h.konect().found }

func readKONECT(r *reader) error {
	k := r.head.konect()
	columns, err := r.konectColumns(k)
	if err != nil {
		return err
	}
	var filter table.Filter
	if !k.dynamic {
		if filter, err = r.newFilter("source", "target", "weight", "time"); err != nil {
			return err
		}
	}
	sides := [2][]byte{}
	if k.bipartite {
		r.Note("bipartite, with the sides' names beginning L and R")
		sides = [2][]byte{[]byte("L"), []byte("R")}
	}
	prefixLength, highest := len(sides[0]), [2]int{}
	for words, more := r.nextWords(); more; words, more = r.nextWords() {
		for side, c := range [...]int{columns.Source, columns.Target} {
			name := textfile.Field(words, c)
			id, ok := textfile.Count(name)
			if name == nil {
				return r.Errorf("the row has one name or none, but an edge needs two")
			} else if !ok {
				return r.misfit("%s is not a vertex number", textfile.Quote(name))
			} else if id == 0 {
				k.size = nil // its ids are not KONECT's
			}
			sides[side], highest[side] = append(sides[side][:prefixLength], name...), max(highest[side], id)
		}
		if filter.Passes(words) {
			err = cmp.Or(r.addNamed(sides[0], sides[1]), r.addKONECTEvent(k, words, columns.Time))
		} else {
			err = r.addVertices(sides[0], sides[1])
		}
		if err != nil {
			return err
		}
	}
	filter.Report()
	if err := r.flush(); err != nil {
		return err
	}
	if k.dynamic && columns.Time >= 0 {
		r.file.SortByTime()
	}
	if k.dynamic && k.directed {
		keepWhileEitherArc(&r.file)
	}
	return r.declareKONECT(k, highest)
}

// keepWhileEitherArc turns the deletion of an arc whose reverse stands into an insertion.
func keepWhileEitherArc(f *File) {
	standing := map[spec.Edge]bool{}
	for i, arc := range f.Edges {
		if f.Ops[i] == updates.Insert {
			standing[arc] = true
		} else if delete(standing, arc); standing[spec.Edge{U: arc.V, V: arc.U}] {
			f.Ops[i] = updates.Insert
		}
	}
}

func (r *reader) konectColumns(k konectHeader) (table.Columns, error) {
	c := table.FirstTwo
	if len(r.head.FirstWords()) >= 4 && (k.dynamic || r.options.Timed) {
		c.Time = 3
	}
	if len(r.options.Columns) > 0 {
		chosen, err := r.options.Choose(r.Scanner, nil)
		if err != nil {
			return c, err
		}
		if c.Source, c.Target = chosen.Source, chosen.Target; chosen.Time >= 0 && (k.dynamic || r.options.Timed) {
			c.Time = chosen.Time
		}
	}
	r.Note("%s", c.Describe(nil, len(r.head.FirstWords())))
	if k.dynamic {
		r.Note("dynamic, with +1 or -1 in column 3")
		r.file.Kind = Stream
	} else if c.Time >= 0 {
		r.file.Kind = Timed
	}
	return c, nil
}

func (r *reader) addKONECTEvent(k konectHeader, words [][]byte, timeColumn int) error {
	if k.dynamic {
		sign := bytes.TrimSuffix(textfile.Field(words, 2), []byte(".0"))
		if !textfile.IsWord(sign, "+1", "1", "-1") {
			return r.Errorf("the third column of a dynamic network must be +1 or -1, not %s", textfile.Quote(sign))
		}
		r.file.addOp(sign[0] == '-')
	}
	if timeColumn < 0 {
		return nil
	}
	return r.file.Times.Add(r.Scanner, textfile.Field(words, timeColumn), timeColumn)
}

// declareKONECT takes the size line as the range of ids only if they fit it. It is
// a comment, and in some files it counts the distinct ids of each column instead.
func (r *reader) declareKONECT(k konectHeader, highest [2]int) error {
	if k.size == nil {
		return nil
	}
	r.claim.line, r.claim.edges = k.sizeLine, k.size[0]
	left, right := k.size[1], k.size[2]
	if !k.bipartite {
		left, right = max(left, right), max(left, right)
	}
	if highest[0] > left || highest[1] > right {
		r.WarnAt(k.sizeLine, "the header counts %d and %d vertices, but the ids reach %d and %d", k.size[1], k.size[2], highest[0], highest[1])
		return nil
	}
	if k.bipartite && left+right > r.options.MaxVertices || left > r.options.MaxVertices {
		return r.ErrorAt(k.sizeLine, tooManyVertices, r.options.MaxVertices)
	}
	if !k.bipartite {
		return r.declare(1, left)
	}
	for side, size := range [...]int{left, right} {
		name := append(make([]byte, 0, 16), "LR"[side])
		for id := range size {
			if err := r.addVertices(strconv.AppendInt(name, int64(id+1), 10), nil); err != nil {
				return err
			}
		}
	}
	return nil
}
