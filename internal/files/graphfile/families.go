package graphfile

import (
	"bytes"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// PLINK's and KING's ids are unique only within a family. Samples are kept apart by
// family while a graph is read, which under --union is several files. Each is then named
// by its id alone, or as "FAMILY ID" if several families have that id, or under --family-ids.
type families struct {
	samples nameTable // by family, familyMark and id
	readers []*reader // whose edges are between those

	qualifyAll, wereFound bool
}

// familyMark parts a family from an id. No text holds it.
const familyMark = 0

func (f *families) join(r *reader) {
	f.readers = append(f.readers, r)
	f.wereFound = true
	r.names = &f.samples
}

func sampleName(family, id []byte) []byte { return slices.Concat(family, []byte{familyMark}, id) }

// settle gives the samples their names in the shared table.
func (f *families) settle(shared *nameTable) {
	if len(f.readers) == 0 {
		return
	}
	uses := map[string]int{}
	vertices := make([]spec.Vertex, f.samples.Len())
	for v := range vertices {
		_, id, _ := bytes.Cut(f.samples.at(v), []byte{familyMark})
		uses[string(id)]++
	}
	qualified := 0
	for v := range vertices {
		family, name, _ := bytes.Cut(f.samples.at(v), []byte{familyMark})
		if uses[string(name)] > 1 || f.qualifyAll {
			name = textfile.Trim(slices.Concat(family, []byte(" "), name))
			qualified++
		}
		vertices[v] = shared.vertex(name)
	}
	for _, r := range f.readers {
		r.adopt(shared, vertices)
		if qualified > 0 && !f.qualifyAll {
			r.Note(`%s named "FID IID", as other families have their ids`, english.Count(qualified, "sample"))
		}
	}
	f.samples = newNameTable()
	f.readers = nil
}
