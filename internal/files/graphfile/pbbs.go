package graphfile

import (
	"bytes"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// PBBS: a keyword, then numbers parted by any white space, with ids from 0. An
// AdjacencyGraph has n, m, n offsets and m targets, and if Weighted, m weights. An
// EdgeArray has pairs, or if Weighted, triples.

func fitsAdjacencyGraph(h head) bool { return h.StartsWith("AdjacencyGraph", "WeightedAdjacencyGraph") }

func fitsEdgeArray(h head) bool { return h.StartsWith("EdgeArray", "WeightedEdgeArray") }

// tokens yields a file's words, whatever lines they are on.
type tokens struct {
	*reader
	rest []byte
}

// next returns a word that is valid until the next call, or nil at the end.
func (t *tokens) next() (word []byte) {
	word, t.rest = textfile.NextWord(t.rest)
	for word == nil && t.Scan() {
		if !textfile.IsComment(t.Line()) {
			word, t.rest = textfile.NextWord(t.Line())
		}
	}
	return word
}

func (t *tokens) expect(what string) ([]byte, error) {
	word := t.next()
	if word != nil {
		return word, nil
	}
	return nil, t.Errorf("the file is cut short: %s is missing", what)
}

func (t *tokens) expectCount(what string) (int, error) {
	word, err := t.expect(what)
	n, ok := textfile.Count(word)
	if err == nil && !ok {
		err = t.Errorf("expected %s, but found %s", what, textfile.Quote(word))
	}
	return n, err
}

func (t *tokens) keyword(name string) (weighted bool, err error) {
	word := t.next()
	if !textfile.IsWord(word, name, "Weighted"+name) {
		return false, t.Errorf("expected the keyword %s", name)
	}
	return len(word) > len(name), nil
}

func readAdjacencyGraph(r *reader) error {
	t := tokens{reader: r}
	r.unordered = true
	weighted, err := t.keyword("AdjacencyGraph")
	if err != nil {
		return err
	}
	offsets, err := t.offsets()
	if err != nil {
		return err
	}
	for v := range len(offsets) - 1 {
		for range offsets[v+1] - offsets[v] {
			target, err := t.expect("the target of an edge")
			if err == nil {
				err = r.addArc(key(v), target)
			}
			if err != nil {
				return err
			}
		}
	}
	for i := 0; weighted && i < r.rows; i++ {
		if _, err := t.expect("a weight"); err != nil {
			return err
		}
	}
	word := t.next()
	if word != nil {
		return r.Errorf("%s is one number more than the header's counts allow", textfile.Quote(word))
	}
	return nil
}

// offsets reads the counts and the offsets, and adds the edge count as the last.
func (t *tokens) offsets() (offsets []int, err error) {
	n, err := t.expectCount("the vertex count")
	if err == nil {
		err = t.declare(0, n)
	}
	if err != nil {
		return nil, err
	}
	m, err := t.expectCount("the edge count")
	if err != nil {
		return nil, err
	}
	for v := range n {
		offset, err := t.expectCount("an offset")
		if err != nil {
			return nil, err
		}
		rises := v == 0 && offset == 0 || v > 0 && offset >= offsets[v-1]
		if !rises || offset > m {
			return nil, t.Errorf("the offset of vertex %d is %d, but offsets must rise from 0 to at most the edge count %d",
				v, offset, m)
		}
		offsets = append(offsets, offset)
	}
	return append(offsets, m), nil
}

func readEdgeArray(r *reader) error {
	t := tokens{reader: r}
	r.unordered = true
	weighted, err := t.keyword("EdgeArray")
	for word := t.next(); word != nil && err == nil; word = t.next() {
		source := bytes.Clone(word)
		target := t.next()
		if target == nil {
			return r.Errorf("the file is cut short: the last row has one name")
		}
		err = r.addNumbered([][]byte{source, target})
		if err == nil && weighted {
			_, err = t.expect("a weight")
		}
	}
	return err
}
