package casefile

import (
	"bytes"
	"math"
	"strconv"

	"github.com/lfmis/lfmis/spec"
)

// The lists of case files and of the port protocol decode themselves, because
// encoding/json would take null for vertex 0, and pad or cut what is not a pair.
// It hands them only well-formed JSON, in which white space means nothing.

// Vertices is a JSON list of vertices.
type Vertices []spec.Vertex

// Edges is a JSON list of pairs of vertices.
type Edges []spec.Edge

// A listError holds the faulty list, by which its line can be found.
type listError struct{ items, text string }

func (e listError) Error() string {
	return "expected a list of " + e.items + " from 0 to 4294967295"
}

const vertexItems, edgeItems = "whole numbers", "pairs of whole numbers"

// UnmarshalJSON never leaves the list nil.
func (list *Vertices) UnmarshalJSON(data []byte) error {
	inner, ok := inside(data)
	if !ok {
		return listError{vertexItems, string(data)}
	}
	*list = make(Vertices, 0, 1+bytes.Count(inner, []byte(",")))
	for len(inner) > 0 {
		var v spec.Vertex
		v, inner, ok = cutVertex(inner)
		if !ok {
			return listError{vertexItems, string(data)}
		}
		*list = append(*list, v)
	}
	return nil
}

// UnmarshalJSON never leaves the list nil.
func (list *Edges) UnmarshalJSON(data []byte) error {
	inner, ok := inside(data)
	if !ok {
		return listError{edgeItems, string(data)}
	}
	*list = make(Edges, 0, bytes.Count(inner, []byte("[")))
	for len(inner) > 0 {
		end := bytes.IndexByte(inner, ']') + 1
		pair, isList := inside(inner[:end])
		u, pair, hasU := cutVertex(pair)
		v, pair, hasV := cutVertex(pair)
		if !isList || !hasU || !hasV || len(pair) > 0 {
			return listError{edgeItems, string(data)}
		}
		*list = append(*list, spec.Edge{U: u, V: v})
		inner = skipSeparators(inner[end:])
	}
	return nil
}

// cutVertex reads the first item of a list's inside, and returns the items after it.
// Lists have millions, which is why it does not go through strconv.
func cutVertex(items []byte) (v spec.Vertex, rest []byte, ok bool) {
	var number uint64
	digits := 0
	for digits < len(items) && '0' <= items[digits] && items[digits] <= '9' {
		number = 10*number + uint64(items[digits]-'0')
		if number > math.MaxUint32 {
			return 0, nil, false
		}
		digits++
	}
	rest = skipSeparators(items[digits:])
	isWholeItem := len(rest) == 0 || len(rest) < len(items)-digits
	return spec.Vertex(number), rest, digits > 0 && isWholeItem
}

func skipSeparators(text []byte) []byte {
	for len(text) > 0 && (text[0] == ',' || text[0] <= ' ') {
		text = text[1:]
	}
	return text
}

// inside returns what a JSON list holds between its brackets.
func inside(data []byte) (inner []byte, isList bool) {
	if len(data) < 2 || data[0] != '[' || data[len(data)-1] != ']' {
		return nil, false
	}
	return bytes.TrimSpace(data[1 : len(data)-1]), true
}

// MarshalJSON writes [] for no edges, never null.
func (list Edges) MarshalJSON() ([]byte, error) {
	text := []byte{'['}
	for _, e := range list {
		text = append(text, '[')
		text = strconv.AppendUint(text, uint64(e.U), 10)
		text = append(text, ',')
		text = strconv.AppendUint(text, uint64(e.V), 10)
		text = append(text, "],"...)
	}
	return append(bytes.TrimSuffix(text, []byte(",")), ']'), nil
}
