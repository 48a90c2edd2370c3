package casefile

import (
	"bytes"
	"encoding/json"
)

// Marshal returns the case as JSON, with each list of numbers and each stage on
// one line, to be read and edited.
func (c Case) Marshal() []byte {
	compact, _ := json.Marshal(c) // a Case holds nothing that JSON cannot
	var text []byte
	depth := 0
	breakLine := func() { text = append(append(text, '\n'), bytes.Repeat([]byte("  "), depth)...) }
	for len(compact) > 0 {
		token := compact[:tokenLength(compact)]
		compact = compact[len(token):]
		if closes := string(token) == "]" || string(token) == "}"; closes {
			depth--
			breakLine()
		}
		text = append(text, token...)
		switch string(token) {
		case "[", "{":
			depth++
			breakLine()
		case ",":
			breakLine()
		case ":":
			text = append(text, ' ')
		}
	}
	return append(text, '\n')
}

// tokenLength takes as one token whatever stays on one line: a string, a stage, or a list
// that holds no objects. Anything else goes a byte at a time.
func tokenLength(compact []byte) int {
	switch {
	case compact[0] == '"':
		return closingQuote(compact, 0) + 1
	case bytes.HasPrefix(compact, []byte(`{"kind"`)):
		return bytes.IndexByte(compact, '}') + 1
	case bytes.HasPrefix(compact, []byte("[[")):
		return bytes.Index(compact, []byte("]]")) + 2
	case compact[0] == '[' && compact[1] != '{':
		return bytes.IndexByte(compact, ']') + 1
	}
	return 1
}
