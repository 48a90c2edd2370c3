package protocol

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/gate/casefile"
)

// A Reply is a line from a port: an error, or else members or a delta.
type Reply struct {
	Error        *string
	Members      casefile.Vertices
	Eliminators  casefile.Vertices
	Joined, Left casefile.Vertices
	Work         *float64
	Stages       []casefile.Stage
}

// ParseReply decodes a reply. It passes over
// fields that it does not know, and over null ones, which is how many languages write
// an absent field. Fields that nobody asked for count as unknown.
func ParseReply(line []byte, stages bool) (r Reply, err error) {
	var fields struct{ Error, Members, Eliminators, Stages json.RawMessage }
	if err := json.Unmarshal(line, &fields); err != nil {
		return r, notAnObject(line, err)
	}
	err = cmp.Or(
		decodeField("error", "a string", fields.Error, &r.Error),
		decodeVertices("members", fields.Members, &r.Members),
		decodeVertices("eliminators", fields.Eliminators, &r.Eliminators))
	switch {
	case err != nil || r.Error != nil:
		return r, err
	case r.Members == nil:
		return r, errors.New(`it has neither a list "members" nor a string "error"`)
	case stages:
		r.Stages, err = parseStages(fields.Stages)
	}
	return r, err
}

// ParseDelta is ParseReply for an apply after an init that asked for deltas.
func ParseDelta(line []byte) (r Reply, err error) {
	var fields struct{ Error, Members, Joined, Left, Work json.RawMessage }
	if err := json.Unmarshal(line, &fields); err != nil {
		return r, notAnObject(line, err)
	}
	err = cmp.Or(
		decodeField("error", "a string", fields.Error, &r.Error),
		decodeVertices("joined", fields.Joined, &r.Joined),
		decodeVertices("left", fields.Left, &r.Left),
		decodeField("work", "a number", fields.Work, &r.Work))
	switch {
	case err != nil || r.Error != nil:
		return r, err
	case r.Joined == nil || r.Left == nil:
		return r, errors.New(`it lacks one of the lists "joined" and "left", though init had "deltas":true; ` +
			"without deltas a port cannot be timed")
	case !isAbsent(fields.Members):
		return r, errors.New(`it has "members", though init had "deltas":true; send only "joined" and "left"`)
	case r.Work != nil && *r.Work < 0:
		return r, wrongType("work", "a count", fields.Work)
	}
	return r, nil
}

// notAnObject says why encoding/json refused the line.
func notAnObject(line []byte, cause error) error {
	isMarked := func(mark string) bool { return bytes.HasPrefix(line, []byte(mark)) }
	text := bytes.TrimSpace(line)
	switch {
	case slices.ContainsFunc([]string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}, isMarked):
		return errors.New("it begins with a byte-order mark; send UTF-8 without one")
	case len(text) == 0:
		return errors.New("it is a blank line; end each reply with exactly one newline")
	case json.Valid(text):
		return fmt.Errorf("it should be a JSON object, not %.40s", text)
	case strings.Contains(cause.Error(), "unexpected end"):
		return errors.New("the line ends before its JSON does; a reply must be on one line")
	}
	return fmt.Errorf("it is not JSON: %w", cause)
}

func isAbsent(field json.RawMessage) bool { return field == nil || string(field) == "null" }

func wrongType(name, want string, field json.RawMessage) error {
	return fmt.Errorf("%q should be %s, not %.40s", name, want, field)
}

// decodeField leaves the value alone if the field is absent.
func decodeField(name, want string, field json.RawMessage, value any) error {
	if isAbsent(field) {
		return nil
	}
	if err := json.Unmarshal(field, value); err != nil {
		return wrongType(name, want, field)
	}
	return nil
}

// decodeVertices is decodeField without a second pass to check the syntax.
func decodeVertices(name string, field json.RawMessage, list *casefile.Vertices) error {
	if isAbsent(field) {
		return nil
	}
	if err := list.UnmarshalJSON(field); err != nil {
		return wrongType(name, "a list of whole numbers from 0 to 4294967295", field)
	}
	return nil
}

type stageFields struct{ Kind, Taken, Eliminators, Plus, Minus, Stored json.RawMessage }

func parseStages(field json.RawMessage) (stages []casefile.Stage, err error) {
	var listed []stageFields
	if err := decodeField("stages", "a list of objects", field, &listed); err != nil {
		return nil, err
	}
	for i, fields := range listed {
		stage, err := fields.parse()
		if err != nil {
			return nil, fmt.Errorf("stage %d: %w", i+1, err)
		}
		stages = append(stages, stage)
	}
	return stages, nil
}

func (f stageFields) parse() (s casefile.Stage, err error) {
	if slices.ContainsFunc([]json.RawMessage{f.Taken, f.Eliminators, f.Plus, f.Minus}, isAbsent) {
		return s, errors.New(`it lacks one of the lists "taken", "eliminators", "plus" and "minus"`)
	}
	const records = `a list of records [v, neighbour, place], whose place is "higher", "lower" or a bag from 0 to 31`
	err = cmp.Or(
		decodeField("kind", "a string", f.Kind, &s.Kind),
		decodeVertices("taken", f.Taken, (*casefile.Vertices)(&s.Taken)),
		decodeVertices("eliminators", f.Eliminators, (*casefile.Vertices)(&s.Eliminators)),
		decodeVertices("plus", f.Plus, (*casefile.Vertices)(&s.Plus)),
		decodeVertices("minus", f.Minus, (*casefile.Vertices)(&s.Minus)),
		decodeField("stored", records, f.Stored, &s.Stored))
	return s, err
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
