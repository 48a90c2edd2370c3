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
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/spec"
)

// Version is the protocol's version.
const Version = 1

// A Request is a line to a port. The lists that its op does not have are nil.
type Request struct {
	Op      string            `json:"op"`
	Version int               `json:"version,omitzero"`
	Order   casefile.Vertices `json:"order,omitzero"`
	Edges   casefile.Edges    `json:"edges,omitzero"`
	Insert  casefile.Edges    `json:"insert,omitzero"`
	Delete  casefile.Edges    `json:"delete,omitzero"`
	Stages  bool              `json:"stages,omitzero"`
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

// A Reply is a line from a port: an error, or else members.
type Reply struct {
	Error       *string           `json:"error,omitzero"`
	Members     casefile.Vertices `json:"members,omitzero"`
	Eliminators casefile.Vertices `json:"eliminators,omitzero"`
	Stages      []casefile.Stage  `json:"stages,omitzero"`
}

// Line returns a request or a reply as a line of JSON.
func Line[M Request | Reply](message M) []byte {
	text, _ := json.Marshal(message) // neither holds anything that JSON cannot
	return append(text, '\n')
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
	}
	return nil
}

// ParseReply decodes a reply. It passes over fields that it does not know, and
// over null ones, which is how many languages write an absent field. Stages that
// nobody asked for count as unknown.
func ParseReply(line []byte, stages bool) (r Reply, err error) {
	var fields struct {
		Error                *string
		Members, Eliminators *casefile.Vertices
		Stages               json.RawMessage
	}
	if err := json.Unmarshal(line, &fields); err != nil {
		return r, err
	}
	r.Error = fields.Error
	if r.Error != nil {
		return r, nil
	}
	if fields.Members == nil {
		return r, errors.New(`it has neither a list "members" nor a string "error"`)
	}
	r.Members = *fields.Members
	if fields.Eliminators != nil {
		r.Eliminators = *fields.Eliminators
	}
	if !stages || fields.Stages == nil {
		return r, nil
	}
	var listed []struct {
		Kind                            string
		Taken, Eliminators, Plus, Minus casefile.Vertices
		Stored                          []casefile.Record
	}
	if err := json.Unmarshal(fields.Stages, &listed); err != nil {
		return r, fmt.Errorf("stages: %w", err)
	}
	for i, s := range listed {
		if s.Taken == nil || s.Eliminators == nil || s.Plus == nil || s.Minus == nil {
			return r, fmt.Errorf(`stage %d lacks one of the lists "taken", "eliminators", "plus" and "minus"`, i+1)
		}
		r.Stages = append(r.Stages, casefile.Stage{
			Kind:        s.Kind,
			Taken:       s.Taken,
			Eliminators: s.Eliminators,
			Plus:        s.Plus,
			Minus:       s.Minus,
			Stored:      s.Stored,
		})
	}
	return r, nil
}

var replyKeys = []string{"error", "members", "eliminators", "stages", "kind", "taken", "plus", "minus", "stored"}

// Quirks lists what ParseReply forgives in a reply's keys, and another client may not.
func Quirks(line []byte) (quirks []string) {
	for key := range casefile.Keys(line) {
		right := strings.ToLower(key.Name)
		switch {
		case !slices.Contains(replyKeys, right):
		case key.Repeated:
			quirks = append(quirks, fmt.Sprintf("a reply repeats the key %q; only the last was read", right))
		case key.Name != right:
			quirks = append(quirks, fmt.Sprintf("a reply has the key %q; the protocol spells it %q", key.Name, right))
		}
	}
	return quirks
}

// ErrTooLong is the error of [ReadLine] for a line beyond its limit.
var ErrTooLong = errors.New("line too long")

// ReadLine returns the next line, which at the end of the input need not be ended.
// After ErrTooLong, it has read a part of the line, and ended reports if that was the last.
func ReadLine(input *bufio.Reader, limit int) (line []byte, ended bool, err error) {
	for {
		part, err := input.ReadSlice('\n')
		line = append(line, part...)
		ended = err != bufio.ErrBufferFull
		switch {
		case len(line) > limit:
			return line, ended, ErrTooLong
		case err == io.EOF && len(line) > 0:
			return line, true, nil
		case ended:
			return line, true, err
		}
	}
}
