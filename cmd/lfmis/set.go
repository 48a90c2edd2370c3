package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// A visibleSet is an engine's set as the files have it: without the vertices that
// are absent, and with the spare ones.
type visibleSet struct {
	in     input
	engine spec.Engine
	absent int // vertices, after the batches so far
}

func (s *visibleSet) vertices() int { return s.in.names.Len() + s.in.names.Spare() - s.absent }

func (s *visibleSet) size() int { return s.engine.Size() + s.in.names.Spare() - s.absent }

// follow corrects the engine's delta for the vertices that the batch adds or removes.
// To the engine an absent vertex is a member, so adding one is like its joining.
func (s *visibleSet) follow(batch int, delta spec.Delta) spec.Delta {
	turnover, hasAny := s.in.Turnover[batch]
	if !hasAny {
		return delta
	}
	s.absent += len(turnover.Removed) - len(turnover.Added)
	return spec.Delta{
		Joined: ascending(without(delta.Joined, turnover.Removed), without(turnover.Added, delta.Left)),
		Left:   ascending(without(delta.Left, turnover.Added), without(turnover.Removed, delta.Joined)),
	}
}

// without returns the vertices that are not in an ascending list.
func without(vertices, list []spec.Vertex) []spec.Vertex {
	return slices.DeleteFunc(slices.Clone(vertices), func(v spec.Vertex) bool {
		_, found := slices.BinarySearch(list, v)
		return found
	})
}

func ascending(a, b []spec.Vertex) []spec.Vertex {
	return slices.Sorted(slices.Values(slices.Concat(a, b)))
}

// each writes what the entry makes of every vertex in the list that --print names.
// Only for clusters is there an eliminator.
func (s *visibleSet) each(out io.Writer, list string, entry func(text, name, eliminator []byte) []byte) error {
	var text []byte
	for name, v := range s.in.present {
		isMember := v < 0 || s.engine.Contains(spec.Vertex(v))
		var eliminator []byte
		switch {
		case list == "members" && !isMember, list == "others" && isMember:
			continue
		case list == "clusters" && isMember:
			eliminator = name
		case list == "clusters":
			eliminator = []byte(s.in.names.Name(s.engine.Eliminator(spec.Vertex(v))))
		}
		text = entry(text[:0], name, eliminator)
		if _, err := out.Write(text); err != nil {
			return err
		}
	}
	return nil
}

func (s *visibleSet) print(out io.Writer, list string) error {
	return s.each(out, list, func(text, name, eliminator []byte) []byte {
		text = append(text, textfile.Printable(string(name))...)
		if eliminator != nil {
			text = append(text, '\t')
			text = append(text, textfile.Printable(string(eliminator))...)
		}
		return append(text, '\n')
	})
}

// printJSON writes the result a name at a time, since there may be millions. The
// output is buffered, so a failed write fails the last one too.
func (s *visibleSet) printJSON(out io.Writer, list string) error {
	var scratch bytes.Buffer
	quoted := func(name []byte) []byte {
		scratch.Reset()
		_ = writeJSON(&scratch, string(name)) // a string always encodes
		return bytes.TrimSuffix(scratch.Bytes(), []byte("\n"))
	}
	fmt.Fprintf(out, `{"vertices":%d,"edges":%d,"size":%d`, s.vertices(), s.in.EdgeCount(), s.size())
	for _, list := range slices.Compact([]string{"members", list}) {
		opening, closing := bracketsOf(list)
		fmt.Fprintf(out, ",%q:%s", list, opening)
		comma := ""
		_ = s.each(out, list, func(text, name, eliminator []byte) []byte {
			text = append(text, comma...)
			text = append(text, quoted(name)...)
			comma = ","
			if eliminator != nil {
				text = append(text, ':')
				text = append(text, quoted(eliminator)...)
			}
			return text
		})
		fmt.Fprint(out, closing)
	}
	_, err := fmt.Fprintln(out, "}")
	return err
}

func bracketsOf(list string) (opening, closing string) {
	if list == "clusters" {
		return "{", "}"
	}
	return "[", "]"
}
