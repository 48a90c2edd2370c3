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
	absent map[spec.Vertex]bool
}

func newVisibleSet(in input, engine spec.Engine) visibleSet {
	s := visibleSet{in, engine, map[spec.Vertex]bool{}}
	for _, v := range in.Late {
		s.absent[v] = true
	}
	return s
}

func (s visibleSet) vertices() int { return s.in.names.Len() + s.in.names.Spare() - len(s.absent) }

func (s visibleSet) size() int { return s.engine.Size() + s.in.names.Spare() - len(s.absent) }

// follow corrects the engine's delta for the vertices that the batch adds or
// removes. To the engine an absent vertex is a member.
func (s visibleSet) follow(batch int, delta spec.Delta) spec.Delta {
	toggled := s.in.Toggled[batch]
	if toggled == nil {
		return delta
	}
	holds := func(list []spec.Vertex, v spec.Vertex) bool {
		_, found := slices.BinarySearch(list, v)
		return found
	}
	isToggled := func(v spec.Vertex) bool { return holds(toggled, v) }
	visible := spec.Delta{Joined: slices.DeleteFunc(slices.Clone(delta.Joined), isToggled), Left: slices.DeleteFunc(slices.Clone(delta.Left), isToggled)}
	for _, v := range toggled {
		if s.absent[v] {
			if delete(s.absent, v); !holds(delta.Left, v) {
				visible.Joined = append(visible.Joined, v)
			}
		} else if s.absent[v] = true; !holds(delta.Joined, v) {
			visible.Left = append(visible.Left, v)
		}
	}
	slices.Sort(visible.Joined)
	slices.Sort(visible.Left)
	return visible
}

// each writes what the entry makes of every vertex in the list that --print names.
// Only for clusters is there an eliminator.
func (s visibleSet) each(out io.Writer, list string, entry func(text, name, eliminator []byte) []byte) (err error) {
	var text []byte
	for name, v := range s.in.present {
		isMember, eliminator := v < 0 || s.engine.Contains(spec.Vertex(v)), []byte(nil)
		if list == "clusters" {
			if eliminator = name; !isMember {
				eliminator = []byte(s.in.names.Name(s.engine.Eliminator(spec.Vertex(v))))
			}
		} else if isMember != (list == "members") {
			continue
		}
		text = entry(text[:0], name, eliminator)
		if _, err = out.Write(text); err != nil {
			break
		}
	}
	return err
}

func (s visibleSet) print(out io.Writer, list string) error {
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
func (s visibleSet) printJSON(out io.Writer, list string) error {
	var scratch bytes.Buffer
	quoted := func(name []byte) []byte {
		scratch.Reset()
		_ = writeJSON(&scratch, string(name)) // a string always encodes
		return scratch.Bytes()[:scratch.Len()-1]
	}
	fmt.Fprintf(out, `{"vertices":%d,"edges":%d,"size":%d`, s.vertices(), s.in.EdgeCount(), s.size())
	for _, list := range slices.Compact([]string{"members", list}) {
		brackets, comma := "[]", ""
		if list == "clusters" {
			brackets = "{}"
		}
		fmt.Fprintf(out, ",%q:%c", list, brackets[0])
		_ = s.each(out, list, func(text, name, eliminator []byte) []byte {
			if text, comma = append(append(text, comma...), quoted(name)...), ","; eliminator != nil {
				text = append(append(text, ':'), quoted(eliminator)...)
			}
			return text
		})
		fmt.Fprint(out, brackets[1:])
	}
	_, err := fmt.Fprintln(out, "}")
	return err
}
