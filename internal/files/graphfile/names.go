package graphfile

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// Names lists a name for each vertex, in two allocations however many there are.
type Names struct {
	text []byte
	ends []int

	// A header may declare millions of ids that no row names. Beyond the first few
	// those are spare: lone vertices with no number, which cost no memory.
	declared span
	spare    int
}

// spelt is how many declared ids that no row names get a number all the same.
const spelt = 1 << 16

// A span is the ids from first up to end.
type span struct{ first, end int }

func (s span) holds(id key) bool { return key(s.first) <= id && id < key(s.end) }

// Len returns how many vertices have a number.
func (n *Names) Len() int { return len(n.ends) }

// Spare returns how many more vertices there are. They have no edge at any time.
func (n *Names) Spare() int { return n.spare }

// All yields each vertex's name in natural order, valid until the next, with its
// number, or -1 if it is spare.
func (n *Names) All(yield func(name []byte, v int) bool) {
	id := n.declared.first
	digits := make([]byte, 0, 20)
	for v := 0; v <= n.Len(); v++ {
		value := math.MaxInt
		var name []byte
		if v < n.Len() {
			name = n.at(v)
		}
		if number, ok := textfile.Count(name); ok {
			value = number
		}
		for ; id < min(value, n.declared.end); id++ {
			if !yield(strconv.AppendInt(digits, int64(id), 10), -1) {
				return
			}
		}
		if id == value && keyOf(name) < hashed {
			id++
		}
		if name != nil && !yield(name, v) {
			return
		}
	}
}

// Name returns the vertex's name.
func (n *Names) Name(v spec.Vertex) string { return string(n.at(int(v))) }

func (n *Names) at(i int) []byte {
	if i == 0 {
		return n.text[:n.ends[0]]
	}
	return n.text[n.ends[i-1]:n.ends[i]]
}

func (n *Names) add(name []byte) {
	n.text = append(n.text, name...)
	n.ends = append(n.ends, len(n.text))
}

// sorted returns the names in natural order, and each one's new place: whole
// numbers by value, and then all other names by code point.
func (n *Names) sorted() (*Names, []spec.Vertex) {
	type keyed struct{ value, index int }
	keys := make([]keyed, n.Len())
	for i := range keys {
		value, isNumber := textfile.Count(n.at(i))
		if !isNumber {
			value = math.MaxInt
		}
		keys[i] = keyed{value, i}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if a.value != b.value {
			return cmp.Compare(a.value, b.value)
		}
		x, y := n.at(a.index), n.at(b.index)
		if a.value == math.MaxInt {
			return bytes.Compare(x, y)
		}
		digitsX, digitsY := bytes.TrimLeft(x, "0"), bytes.TrimLeft(y, "0") // of huge numbers, or 7 and 007
		return cmp.Or(cmp.Compare(len(digitsX), len(digitsY)), bytes.Compare(digitsX, digitsY), bytes.Compare(x, y))
	})
	sorted := &Names{text: make([]byte, 0, len(n.text)), ends: make([]int, 0, n.Len())}
	places := make([]spec.Vertex, n.Len())
	for place, key := range keys {
		sorted.add(n.at(key.index))
		places[key.index] = spec.Vertex(place)
	}
	return sorted, places
}
