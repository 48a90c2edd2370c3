package conform

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/protocol"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// The test binary doubles as a port, which misbehaves as its argument says.
func TestMain(m *testing.M) {
	if len(os.Args) >= 3 && os.Args[1] == "port" {
		actAsPort(os.Args[2])
		return
	}
	m.Run()
}

func fakePort(behaviour string) []string { return []string{os.Args[0], "port", behaviour} }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func replacing(old, new string) writerFunc {
	return func(reply []byte) (int, error) {
		return os.Stdout.Write(bytes.ReplaceAll(reply, []byte(old), []byte(new)))
	}
}

// forgetful has the faults that need more than one batch.
type forgetful struct {
	*machine.Engine
	behaviour string
	batches   int
	scratch   []spec.Edge
}

func (e *forgetful) Apply(batch spec.Batch) (spec.Delta, error) {
	e.batches++
	if e.behaviour == "wears out" && e.batches > 50 {
		return spec.Delta{}, errors.New("worn out")
	}
	batch.Insert = slices.DeleteFunc(batch.Insert, func(edge spec.Edge) bool { return slices.Contains(e.scratch, edge) })
	delta, err := e.Engine.Apply(batch)
	e.scratch = nil
	if err != nil && e.behaviour == "keeps a rejected batch's deletions" {
		e.scratch = batch.Delete
	}
	return delta, err
}

// isItsTurn is true in every other process that asks. They share a file, named by the last argument.
var isItsTurn = sync.OnceValue(func() bool {
	if os.Remove(os.Args[3]) == nil {
		return false
	}
	return os.WriteFile(os.Args[3], nil, 0o644) == nil
})

func actAsPort(behaviour string) {
	var leftOver []spec.Edge
	inits := 0
	server := protocol.Server{MaxRequest: 1 << 30, NewEngine: func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		inits++
		variant := machine.Repaired
		switch {
		case behaviour == "as printed":
			variant = machine.AsPrinted
		case behaviour == "keeps edges" && (spec.Batch{Insert: leftOver}).Validate(order.Len()) == nil:
			given := edges
			edges = append(edges, leftOver...)
			leftOver = given
		case behaviour == "crashes" && order.Len() > 3:
			panic("out of vertices")
		case behaviour == "crashes on its thirtieth init" && inits == 30:
			panic("worn out")
		case behaviour == "crashes in every other process" && order.Len() > 4 && isItsTurn():
			panic("unlucky")
		case behaviour == "hangs" && order.Len() > 3:
			time.Sleep(time.Hour)
		}
		engine, err := machine.NewEngine(order, edges, spec.Min, variant)
		return &forgetful{Engine: engine, behaviour: behaviour}, err
	}}
	var out io.Writer = os.Stdout
	switch behaviour {
	case "buffers":
		buffered := bufio.NewWriter(out)
		defer buffered.Flush()
		out = buffered
	case "logs":
		fmt.Println("starting up")
	case "floods":
		for {
			_, _ = io.MultiWriter(os.Stderr, os.Stdout).Write(bytes.Repeat([]byte("x"), 1<<16))
		}
	case "repeats":
		out = writerFunc(func(reply []byte) (int, error) { return os.Stdout.Write(bytes.Repeat(reply, 2)) })
	case "starts slowly":
		time.Sleep(time.Hour)
	case "a byte-order mark":
		fmt.Print("\ufeff")
	case "a blank line":
		fmt.Println()
	case "an empty error":
		out = replacing(`{"members"`, `{"error":"","members"`)
	case "nulls":
		out = replacing("[]", "null")
	case "no stages":
		out = replacing(`"stages"`, `"steps"`)
	case "no deltas":
		out = replacing(`"joined"`, `"members"`)
	case "swaps its delta":
		out = writerFunc(func(reply []byte) (int, error) {
			return strings.NewReplacer("joined", "left", "left", "joined").WriteString(os.Stdout, string(reply))
		})
	case "counts a million":
		out = replacing(`"work":`, `"work":1000000`)
	case "capitals":
		out = replacing("members", "Members")
	}
	_ = server.Serve(os.Stdin, out)
}
