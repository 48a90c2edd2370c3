package casefile

import (
	"encoding/json"
	"iter"
	"strings"
)

// encoding/json matches keys in any case and lets the last of a repeated key win,
// both in silence. Its tokenizer would take seconds over a long list of numbers.

// A Key is a key of some object in a JSON text.
type Key struct {
	Name     string
	Offset   int
	Depth    int  // of its object, from 1
	Repeated bool // in its object, in any case
}

// Keys yields the keys of well-formed JSON, in order.
func Keys(data []byte) iter.Seq[Key] {
	return func(yield func(Key) bool) {
		var open []map[string]bool
		var start, end int // of the latest string
		for i := 0; i < len(data); i++ {
			switch data[i] {
			case '{':
				open = append(open, map[string]bool{})
			case '}':
				open = open[:max(0, len(open)-1)]
			case '"':
				start = i
				i = closingQuote(data, start)
				end = i + 1
			case ':':
				key := Key{Offset: start, Depth: len(open)}
				if len(open) == 0 {
					return
				}
				if err := json.Unmarshal(data[start:end], &key.Name); err != nil {
					return
				}
				seen := open[len(open)-1]
				folded := strings.ToLower(strings.ToUpper(key.Name))
				key.Repeated = seen[folded]
				seen[folded] = true
				if !yield(key) {
					return
				}
			}
		}
	}
}

func closingQuote(data []byte, opening int) int {
	i := opening + 1
	for ; i < len(data) && data[i] != '"'; i++ {
		if data[i] == '\\' {
			i++
		}
	}
	return i
}

// RepeatedKey returns the first key that its object has twice.
func RepeatedKey(data []byte) (Key, bool) {
	for key := range Keys(data) {
		if key.Repeated {
			return key, true
		}
	}
	return Key{}, false
}
