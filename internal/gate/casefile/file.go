package casefile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/vectors"
)

// MaxBytes is the usual limit on a case file.
const MaxBytes = 128 << 20

// Load reads a case file of any size.
func Load(path string) (Case, error) { return LoadAtMost(path, math.MaxInt64-1) }

// LoadAtMost refuses a file of more bytes than the limit.
func LoadAtMost(path string, limit int64) (Case, error) {
	file, err := os.Open(path)
	if err != nil {
		return Case{}, err
	}
	defer file.Close()
	var data []byte
	info, err := file.Stat()
	if err == nil && info.Size() <= limit {
		data, err = io.ReadAll(io.LimitReader(file, limit+1)) // a pipe has no size
	}
	if err != nil {
		return Case{}, err
	}
	if max(info.Size(), int64(len(data))) > limit {
		return Case{}, fmt.Errorf("%s: the case file is longer than the limit of %d bytes; raise it with --max-case", path, limit)
	}
	return Parse(path, data)
}

// Parse decodes and validates a case. Errors begin with the path.
func Parse(path string, data []byte) (Case, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return Case{}, fmt.Errorf("%s: %w", path, err)
	}
	c, err := decode(data)
	key, repeated := RepeatedKey(data)
	if repeated && err == nil {
		return Case{}, fmt.Errorf("%s:%d: the key %q is repeated", path, lineAt(data, int64(key.Offset)), key.Name)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return Case{}, fmt.Errorf("%s:%d: %w", path, lineAt(data, syntax.Offset), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return Case{}, fmt.Errorf("%s:%d: %q cannot hold this %s",
			path, lineAt(data, mismatch.Offset), mismatch.Field, mismatch.Value)
	}
	if list, ok := errors.AsType[listError](err); ok {
		offset := max(0, bytes.Index(data, []byte(list.text)))
		return Case{}, fmt.Errorf("%s:%d: %w", path, lineAt(data, int64(offset)), err)
	}
	if err != nil {
		return Case{}, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

func decode(data []byte) (c Case, err error) {
	var header struct{ Version int }
	if err := json.Unmarshal(data, &header); err != nil {
		return c, err
	}
	if header.Version != Version {
		return c, fmt.Errorf("the case has version %d, but this lfmis reads version %d", header.Version, Version)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields() // a misspelt "delete" must not pass for an empty one
	if err := decoder.Decode(&c); err != nil {
		return c, err
	}
	if _, err := spec.NewOrder(c.Order); err != nil {
		return c, fmt.Errorf("order: %w", err)
	}
	if err := (spec.Batch{Insert: c.Edges}).Validate(len(c.Order)); err != nil {
		return c, fmt.Errorf("edges: %w", err)
	}
	_, known := PolicyNamed(c.Policy)
	if c.Policy != "" && !known {
		return c, fmt.Errorf("policy: %q is not shells, all, min or doubling", c.Policy)
	}
	return c, nil
}

func lineAt(data []byte, offset int64) int {
	return 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n"))
}

// PolicyNamed is the inverse of [spec.Policy.String].
func PolicyNamed(name string) (spec.Policy, bool) {
	for policy := range spec.Doubling + 1 {
		if policy.String() == name {
			return policy, true
		}
	}
	return 0, false
}

// SaveIn writes the case to a new file in the folder; "" is the temporary folder.
func (c Case) SaveIn(folder string) (path string, err error) {
	file, err := os.CreateTemp(folder, "lfmis-case-*.json")
	if err != nil {
		return "", err
	}
	_, err = file.Write(c.Marshal())
	return file.Name(), errors.Join(err, file.Close())
}

// Vectors returns the embedded conformance vectors, by file name.
func Vectors() []Case {
	names, _ := fs.Glob(vectors.Files, "*.json") // the pattern is well formed
	cases := make([]Case, len(names))
	for i, name := range names {
		data, err := vectors.Files.ReadFile(name)
		if err == nil {
			cases[i], err = Parse(name, data)
		}
		if err != nil {
			panic("casefile: broken vector: " + err.Error())
		}
	}
	return cases
}
