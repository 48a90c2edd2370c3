package graphfile

import (
	"hash/maphash"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// METIS: a header "n m [fmt [ncon]]", then a line for each vertex that lists its
// neighbours, with ids from 1. A blank line is a vertex. The digits of fmt say
// whether a line starts with a size, then with ncon weights, and whether a weight
// follows each neighbour.

type metisHeader struct {
	vertices, edges int
	leading, stride int // fields before the first neighbour, and for each neighbour
}

func parseMETISHeader(words [][]byte) (h metisHeader, ok bool) {
	numbers := textfile.Counts(words)
	if len(numbers) < 2 || len(numbers) > 4 {
		return h, false
	}
	numbers = append(numbers, 0, 0)
	sized := numbers[2] / 100
	weighted := numbers[2] / 10 % 10
	edgeWeighted := numbers[2] % 10
	h = metisHeader{
		vertices: numbers[0],
		edges:    numbers[1],
		leading:  sized + weighted*max(1, numbers[3]),
		stride:   1 + edgeWeighted,
	}
	return h, max(sized, weighted, edgeWeighted) <= 1
}

func (h metisHeader) fitsLine(words int) bool {
	return words >= h.leading && (words-h.leading)%h.stride == 0
}

// fitsMETIS leaves to the edge-list reader the files whose rows are all pairs, or
// all as wide as each other with nothing else to go by.
func fitsMETIS(h head) bool {
	widths := map[int]bool{}
	for _, row := range h.Rows() {
		widths[len(textfile.Words(row.Text))] = true
	}
	could, symmetric := h.couldBeMETIS()
	return could && (len(widths) > 1 || symmetric && !widths[2])
}

// couldBeMETIS reports whether the lines read as neighbour lists that agree with
// each other, which an edge list's rows hardly ever do, or else with the header's counts.
func (h head) couldBeMETIS() (could, symmetric bool) {
	header, ok := parseMETISHeader(h.FirstWords())
	if !ok {
		return false, false
	}
	arcs := map[[2]int]bool{}
	lists := 0
	widths := map[int]bool{}
	for _, line := range h.Lines[h.FirstRow().Number:] {
		words := textfile.Words(line)
		isBlankAtEnd := len(words) == 0 && lists >= header.vertices
		if textfile.IsComment(line) || isBlankAtEnd {
			continue
		}
		if len(words) == textfile.MaxFields {
			return true, true // no row of an edge list
		}
		lists++
		if lists > header.vertices || !header.fitsLine(len(words)) {
			return false, false
		}
		widths[len(words)] = true
		for i := header.leading; i < len(words); i += header.stride {
			v, ok := textfile.Count(words[i])
			if !ok || v < 1 || v > header.vertices || v == lists {
				return false, false
			}
			arcs[[2]int{lists, v}] = true
		}
	}
	mutual, oneWay := countReverses(arcs, lists)
	hasAllLists := lists == header.vertices
	switch {
	case oneWay > 0 && h.Complete:
		return hasAllLists && (len(arcs) == header.edges || len(widths) > 2), false
	case oneWay > 0:
		return len(widths) > 3 && len(arcs) <= 2*header.edges, false
	case h.Complete:
		fitsCounts := hasAllLists && mutual == 2*header.edges
		return fitsCounts || mutual > 0 && len(widths) > 1, true
	}
	return mutual > 0 || len(widths) > 2, true
}

// countReverses counts the arcs that have their reverse, and those that lack it though
// it would be in one of the lists seen.
func countReverses(arcs map[[2]int]bool, lists int) (mutual, oneWay int) {
	for arc := range arcs {
		from, to := arc[0], arc[1]
		if arcs[[2]int{to, from}] {
			mutual++
		} else if to <= lists {
			oneWay++
		}
	}
	return mutual, oneWay
}

func readMETIS(r *reader) error {
	words, _ := r.nextWords()
	header, ok := parseMETISHeader(words)
	if !ok {
		return r.misfit(`expected the header "vertices edges [fmt [ncon]]", where each digit of fmt is 0 or 1`)
	}
	headerLine := r.Number()
	r.unordered = true
	if err := r.declare(1, header.vertices); err != nil {
		return err
	}
	lists := 0
	for r.Scan() {
		isBlankAtEnd := lists == header.vertices && textfile.IsEmpty(r.Line())
		if textfile.IsComment(r.Line()) || isBlankAtEnd {
			continue
		}
		lists++
		if lists > header.vertices {
			return r.misfit("there are more lines than the header's %s; a blank line counts as one",
				english.Count(header.vertices, "vertex"))
		}
		if err := r.readMETISLine(header, key(lists)); err != nil {
			return err
		}
	}
	if lists < header.vertices {
		return r.misfit("the file is cut short: it has lines for %d of its %d vertices", lists, header.vertices)
	}
	if err := r.flush(); err != nil {
		return err
	}
	if arc, found := oneWayArc(r.file.Edges); found {
		r.WarnAt(headerLine, "the arc from %s to %s lacks its reverse, which METIS requires; every arc is read as an edge",
			r.names.at(int(arc.U)), r.names.at(int(arc.V)))
		if r.rows == header.edges {
			return nil // it counts arcs
		}
	}
	if r.rows != 2*header.edges {
		r.WarnAt(headerLine, "the header counts %s, but the lines list %d ends of edges",
			english.Count(header.edges, "edge"), r.rows)
	}
	return nil
}

func (r *reader) readMETISLine(header metisHeader, u key) error {
	words := 0
	for word, rest := textfile.NextWord(r.Line()); word != nil; word, rest = textfile.NextWord(rest) {
		words++
		if words > header.leading && header.fitsLine(words-1) {
			if err := r.addArc(u, word); err != nil {
				return err
			}
		}
	}
	if !header.fitsLine(words) {
		return r.misfit("a size or weight that the header's fmt promises is missing")
	}
	return nil
}

// oneWayArc sorts a copy of the arcs only if a checksum shows that they differ from their reverses.
func oneWayArc(arcs []spec.Edge) (spec.Edge, bool) {
	var balance uint64
	for _, a := range arcs {
		balance += maphash.Comparable(hashSeed, packed(a, 32))
		balance -= maphash.Comparable(hashSeed, packed(reversed(a), 32))
	}
	if balance != 0 {
		sorted := Distinct(slices.Clone(arcs))
		for _, a := range arcs {
			if _, found := slices.BinarySearchFunc(sorted, reversed(a), Compare); !found {
				return a, true
			}
		}
	}
	return spec.Edge{}, false
}
