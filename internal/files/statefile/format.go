// Package statefile keeps the graph of `lfmis watch --state` on disk, as an update
// stream to which each batch is appended:
//
//	# lfmis state 1, seed 7
//	++ a
//	++ b
//	+ a b
//	--- # 28aa5e69
//	-- a
//	--- # c7bc982f
//
// The first batch is the whole graph, as of the last time that the file was rewritten.
// Each batch ends with a seal, whose comment is the CRC-32C of all the bytes before its
// line. So a seal also shows that no earlier batch is missing.
package statefile

import (
	"bufio"
	"fmt"
	"hash/crc32"
)

const (
	// Magic begins every state file.
	Magic   = "# lfmis state "
	version = 1

	headerFormat = Magic + "%d, seed %d\n"
	sealStart    = "---"
	sealLength   = 15
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// A tally sums up the bytes of a file so far.
type tally struct {
	size int64
	sum  uint32
}

func (t *tally) Write(text []byte) (int, error) {
	t.size += int64(len(text))
	t.sum = crc32.Update(t.sum, castagnoli, text)
	return len(text), nil
}

func (t tally) seal() []byte {
	return fmt.Appendf(make([]byte, 0, sealLength), sealStart+" # %08x\n", t.sum)
}

// Begins reports whether the text begins as a state file does. It reads nothing.
func Begins(text *bufio.Reader) bool {
	head, _ := text.Peek(len(Magic)) // an error comes again on reading
	return string(head) == Magic
}
