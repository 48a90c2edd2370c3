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
		size := textfile.Counts(words)
		isBanner := i == 0 && len(words) <= 3 && textfile.IsWord(textfile.Field(words, 0), "sym", "asym", "bip")
		if isBanner {
			k.found = true
			k.bipartite = textfile.IsWord(words[0], "bip")
			k.directed = textfile.IsWord(words[0], "asym")
			k.dynamic = slices.ContainsFunc(words, func(word []byte) bool { return textfile.IsWord(word, "dynamic") })
		} else if len(size) == 3 && k.size == nil {
			k.size = size
			k.sizeLine = comment.Number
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
	r.file.Times.Order = r.options.Dates
	var filter table.Filter
	if !k.dynamic {
		filter, err = r.newFilter(textfile.Points, "source", "target", "weight", "time")
		if err != nil {
			return err
		}
	}
	var ends konectEnds
	if k.bipartite {
		r.Note("bipartite, with the sides' names beginning L and R")
		ends.prefixes = [2]string{"L", "R"}
	}
	for words, more := r.nextWords(); more; words, more = r.nextWords() {
		if err := ends.read(r, words, columns); err != nil {
			return err
		}
		isEdge := filter.Passes(words)
		err = r.addRow(ends.names[0], ends.names[1], isEdge)
		if isEdge && err == nil {
			err = r.addKONECTEvent(k, words, columns.Time)
		}
		if err != nil {
			return err
		}
	}
	filter.Report()
	if err := cmp.Or(r.flush(), r.file.Times.Finish(r.Scanner, &r.options.Options)); err != nil {
		return err
	}
	if k.dynamic && columns.Time >= 0 {
		r.file.SortByTime()
	}
	if k.dynamic && k.directed {
		keepWhileEitherArc(&r.file)
	}
	if k.size == nil || ends.hasZero {
		return nil
	}
	return r.declareKONECT(k, ends.highest)
}

// konectEnds reads the two ends of each row.
type konectEnds struct {
	prefixes [2]string
	names    [2][]byte // of the latest row
	highest  [2]int
	hasZero  bool // so the ids are not KONECT's, and its size line says nothing of them
}

func (e *konectEnds) read(r *reader, words [][]byte, columns table.Columns) error {
	for side, c := range [...]int{columns.Source, columns.Target} {
		word := textfile.Field(words, c)
		if word == nil {
			return r.Errorf(textfile.OneName)
		}
		id, ok := textfile.Count(word)
		if !ok {
			return r.misfit("%s is not a vertex number", textfile.Quote(word))
		}
		e.names[side] = append(e.names[side][:0], e.prefixes[side]...)
		e.names[side] = append(e.names[side], word...)
		e.highest[side] = max(e.highest[side], id)
		e.hasZero = e.hasZero || id == 0
	}
	return nil
}

// keepWhileEitherArc turns the deletion of an arc whose reverse stands into an insertion.
func keepWhileEitherArc(f *File) {
	standing := map[spec.Edge]bool{}
	for i, arc := range f.Edges {
		if f.Ops[i] == updates.Insert {
			standing[arc] = true
			continue
		}
		delete(standing, arc)
		if standing[reversed(arc)] {
			f.Ops[i] = updates.Insert
		}
	}
}

func (r *reader) konectColumns(k konectHeader) (table.Columns, error) {
	c := table.FirstTwo
	needsTime := k.dynamic || r.options.Window.IsGiven()
	if needsTime && len(r.head.FirstWords()) >= 4 {
		c.Time = 3
	}
	if len(r.options.Columns) > 0 {
		chosen, err := r.options.Choose(nil)
		if err != nil {
			return c, r.ErrorAt(1, "%v", err)
		}
		c.Source = chosen.Source
		c.Target = chosen.Target
		if needsTime && chosen.Time >= 0 {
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
	return r.file.Times.Add(r.Scanner, textfile.Field(words, timeColumn), timeColumn, &r.options.Options)
}

// declareKONECT takes the size line as the range of ids only if they fit it. It is
// a comment, and in some files it counts the distinct ids of each column instead.
func (r *reader) declareKONECT(k konectHeader, highest [2]int) error {
	r.claimEdges(k.sizeLine, k.size[0])
	left, right := k.size[1], k.size[2]
	if !k.bipartite {
		left = max(left, right)
		right = left
	}
	if highest[0] > left || highest[1] > right {
		r.WarnAt(k.sizeLine, "the header counts %d and %d vertices, but the ids reach %d and %d",
			k.size[1], k.size[2], highest[0], highest[1])
		return nil
	}
	total := left
	if k.bipartite {
		total += right
	}
	if err := r.options.CheckVertices(moreVertices, total); err != nil {
		return r.ErrorAt(k.sizeLine, "%v", err)
	}
	if !k.bipartite {
		return r.declare(1, left)
	}
	if err := r.declareSide('L', left); err != nil {
		return err
	}
	return r.declareSide('R', right)
}

func (r *reader) declareSide(prefix byte, size int) error {
	name := append(make([]byte, 0, 16), prefix)
	for id := range size {
		if err := r.addVertex(strconv.AppendInt(name, int64(id+1), 10)); err != nil {
			return err
		}
	}
	return nil
}
