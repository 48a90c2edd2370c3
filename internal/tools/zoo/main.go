// Zoo is a port written as one would be in C or Rust, with its own allocator, sets,
// tables, queues, parser and threads. It is right as it stands. The mutants plant in it the
// faults that such code has, one at a time, and lfmis conform must find each from the
// members alone. An argument chooses how its loops are split.
package main

import (
	"bufio"
	"iter"
	"os"
	"slices"
	"strconv"
)

func main() {
	if len(os.Args) > 1 {
		loopSplit = split(os.Args[1])
	}
	input := newParser(os.Stdin)
	output := bufio.NewWriter(os.Stdout)
	var e engine
	var r request
	sendsDeltas := false
	for input.read(&r) {
		isValid := true
		if r.isInit {
			e.init(r.order, r.edges)
			sendsDeltas = r.wantsDeltas
		} else {
			isValid = e.apply(r.insert, r.delete)
		}
		switch {
		case !isValid:
			output.WriteString(`{"error":"invalid edge"`)
		case sendsDeltas && !r.isInit:
			writeList(output, `{"joined":`, slices.Values(e.joined))
			writeList(output, `,"left":`, slices.Values(e.left))
		default:
			writeList(output, `{"members":`, e.members.all)
		}
		output.WriteString("}\n")
		if output.Flush() != nil {
			return
		}
	}
}

func writeList(output *bufio.Writer, before string, list iter.Seq[uint32]) {
	output.WriteString(before + "[")
	separator := ""
	for v := range list {
		output.WriteString(separator)
		output.Write(strconv.AppendUint(output.AvailableBuffer(), uint64(v), 10))
		separator = ","
	}
	output.WriteString("]")
}
