// Zoo is a port written as one would be in C or Rust, with its own allocator, sets,
// tables, queues, parser and threads. It is right as it stands. The mutants plant in it the
// faults that such code has, one at a time, and lfmis conform must find each from the
// members alone. An argument chooses how its loops are split.
package main

import (
	"bufio"
	"os"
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
	for input.read(&r) {
		isValid := true
		if r.isInit {
			e.init(r.order, r.edges)
		} else {
			isValid = e.apply(r.insert, r.delete)
		}
		if isValid {
			writeMembers(output, &e)
		} else {
			output.WriteString(`{"error":"invalid edge"}` + "\n")
		}
		if output.Flush() != nil {
			return
		}
	}
}

func writeMembers(output *bufio.Writer, e *engine) {
	output.WriteString(`{"members":[`)
	separator := ""
	for v := range e.members.all {
		output.WriteString(separator)
		output.Write(strconv.AppendUint(output.AvailableBuffer(), uint64(v), 10))
		separator = ","
	}
	output.WriteString("]}\n")
}
