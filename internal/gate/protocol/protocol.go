// Package protocol is the port protocol of spec/README.md: its messages, and a
// server that speaks it for an engine.
package protocol

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/spool"
	"github.com/lfmis/lfmis/spec"
)

// Version is the protocol's version.
const Version = 1

// A Request is a line to a port. The lists that its op does not have are nil.
type Request struct {
	Op      string            `json:"op"`
	Version int               `json:"version"`
	Order   casefile.Vertices `json:"order"`
	Edges   casefile.Edges    `json:"edges"`
	Insert  casefile.Edges    `json:"insert"`
	Delete  casefile.Edges    `json:"delete"`
	Stages  bool              `json:"stages"`
	Deltas  bool              `json:"deltas"`
}

// Init returns the request that starts afresh.
func Init(order spec.Order, edges []spec.Edge) Request {
	return Request{
		Op:      "init",
		Version: Version,
		Order:   casefile.EarliestFirst(order),
		Edges:   append(casefile.Edges{}, edges...),
	}
}

// Apply returns the request that applies the batch.
func Apply(batch spec.Batch) Request {
	return Request{
		Op:     "apply",
		Insert: append(casefile.Edges{}, batch.Insert...),
		Delete: append(casefile.Edges{}, batch.Delete...),
	}
}

func parseRequest(line []byte) (r Request, err error) {
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&r); err != nil {
		return r, fmt.Errorf("malformed request: %w", err)
	}
	rest := line[decoder.InputOffset():]
	if len(bytes.TrimSpace(rest)) > 0 {
		return r, errors.New("malformed request: text follows the object")
	}
	if key, repeated := casefile.RepeatedKey(line); repeated {
		return r, fmt.Errorf("malformed request: the key %q is repeated", key.Name)
	}
	switch r.Op {
	case "init":
		return r, r.checkInit()
	case "apply":
		return r, r.checkApply()
	}
	return r, fmt.Errorf(`op is %.40q, not "init" or "apply"`, r.Op)
}

func (r Request) checkInit() error {
	hasItsLists := r.Order != nil && r.Edges != nil
	hasOthers := r.Insert != nil || r.Delete != nil
	switch {
	case r.Version != Version:
		return fmt.Errorf("version is %d, but this server speaks version %d", r.Version, Version)
	case !hasItsLists || hasOthers:
		return errors.New(`init takes the lists "order" and "edges"`)
	}
	return nil
}

func (r Request) checkApply() error {
	hasItsLists := r.Insert != nil && r.Delete != nil
	hasOthers := r.Order != nil || r.Edges != nil
	switch {
	case !hasItsLists || hasOthers:
		return errors.New(`apply takes the lists "insert" and "delete"`)
	case r.Stages:
		return errors.New(`"stages" goes with init, not apply`)
	case r.Deltas:
		return errors.New(`"deltas" goes with init, not apply`)
	}
	return nil
}

// ErrTooLong is the error of [ReadLine] for a line beyond its limit.
var ErrTooLong = errors.New("line too long")

// ReadLine returns the next line, which at the end of the input need not be ended.
// After ErrTooLong, it returns the start of the line, and ended reports if it has read the rest.
func ReadLine(input *bufio.Reader, limit int) (line []byte, ended bool, err error) {
	part, err := input.ReadSlice('\n')
	line = bytes.Clone(part)
	var whole spool.Buffer // only of a line in several parts
	defer whole.Discard()
	for err == bufio.ErrBufferFull && whole.Len()+len(part) <= limit {
		whole.Add(part)
		part, err = input.ReadSlice('\n')
	}
	switch {
	case whole.Len()+len(part) > limit:
		return line, err != bufio.ErrBufferFull, ErrTooLong
	case err != nil && (err != io.EOF || len(line) == 0):
		return line, true, err
	case whole.Len() == 0:
		return line, true, nil
	}
	whole.Add(part)
	line, err = whole.Take()
	return line, true, err
}
