// Package graphfile reads graphs and update streams in the formats of
// docs/formats.md, a format to a source file, and lists of vertices.
package graphfile

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/guess"
	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// Options are the flags that say how to read. Start from [Defaults].
type Options struct {
	table.Options
	Encoding string
	Names    string // the attribute by which GraphML's nodes go, if not their ids
	Union    bool   // the graphs are parts of one
	Series   bool   // they are snapshots, whatever they look like

	FamilyIDs bool // every sample of a table with FID columns goes by "FID IID"

	// DeletionsAddNoVertex reads an update stream as watch does. Otherwise a name that only
	// a deletion has is a vertex too.
	DeletionsAddNoVertex bool

	Limits
}

// Defaults returns the options with no flag given.
func Defaults() Options {
	return Options{
		Options: table.Options{Header: "auto"},
		Limits:  Limits{MaxVertices: 50_000_000, MaxEdges: 200_000_000, MaxLine: 256 << 20, MaxBytes: 8 << 30},
	}
}

func (o Options) scanner(name string, source io.Reader) (*textfile.Scanner, error) {
	options := o.onText()
	options.Encoding = o.Encoding
	return textfile.NewScanner(name, source, options)
}

// A Set reads files that share their vertices.
type Set struct {
	options  Options
	names    nameTable
	readers  []*reader
	lists    []*List
	families families
}

// NewSet returns an empty set of files.
func NewSet(options Options) *Set {
	return &Set{options: options, names: newNameTable(), families: families{samples: newNameTable(), qualifyAll: options.FamilyIDs}}
}

// Read adds a file, whose name helps to recognise its format. After an error the
// set must not be used again.
func (s *Set) Read(name string, source io.Reader) error {
	text, wasPacked, err := textfile.Unpack(source)
	if err != nil {
		return fmt.Errorf("%s:1: %s", name, textfile.ReadProblem(err))
	}
	if statefile.Begins(text) {
		err = s.readState(name, text)
	} else {
		err = s.read(name, text, s.options)
	}
	if err == nil && wasPacked {
		r := s.readers[len(s.readers)-1]
		r.Notes = slices.Insert(r.Notes, 0, "gzip")
	}
	return err
}

// ReadSaved is Read for a graph that watch saved. The flags for other files' format and
// encoding do not apply to it.
func (s *Set) ReadSaved(name string, source io.Reader) error {
	return s.read(name, source, s.options.forOwnFile())
}

func (o Options) forOwnFile() Options {
	o.Format = updatesFormat
	o.Encoding = ""
	return o
}

// readState gives the graph that watch would resume: its names are as they were
// recorded, and a torn end is dropped.
func (s *Set) readState(name string, source io.Reader) error {
	state, err := statefile.NewReader(name, source, s.options.onText())
	if err != nil {
		return err
	}
	options := s.options.forOwnFile()
	options.Numbers = "text"
	options.DeletionsAddNoVertex = true
	err = s.read(name, state, options)
	if err := cmp.Or(state.Err(), err); err != nil {
		return err
	}
	r := s.readers[len(s.readers)-1]
	r.Note("a state file of seed %d", state.Seed)
	r.file.Seed = &state.Seed
	if state.TornLine > 0 {
		r.WarnAt(state.TornLine, "the last batch is cut short, and is dropped")
	}
	return nil
}

func (s *Set) read(name string, source io.Reader, options Options) error {
	scanner, err := options.scanner(name, source)
	if err != nil {
		return err
	}
	r := &reader{
		Scanner:  scanner,
		options:  options,
		head:     head{scanner.Peek()},
		names:    &s.names,
		families: &s.families,
	}
	r.claim = claim{vertices: -1, edges: -1}
	if scanner.Err() != nil {
		return scanner.Err()
	}
	isAlteredState := !options.DeletionsAddNoVertex && bytes.HasPrefix(textfile.Field(r.head.Lines, 0), []byte(statefile.Magic))
	if isAlteredState {
		return r.ErrorAt(1, "this state file has been saved in another encoding, or packed twice, so its checksums cannot be checked; "+
			"restore it, or repair it as docs/state.md says")
	}
	r.format, err = r.recognise()
	if err != nil {
		return err
	}
	if r.format.name == updatesFormat {
		s.families.settle(&s.names) // its rows ask which vertices are new
	}
	err = r.format.read(r)
	if err == nil {
		err = r.flush()
	}
	// The scanner's error is the cause of whatever else went wrong.
	if err := cmp.Or(scanner.Err(), err); err != nil {
		return err
	}
	if !s.options.Union {
		s.families.settle(&s.names)
	}
	ignoredWhere := len(s.options.Where) > 0 && !r.filtered
	if ignoredWhere && r.file.Kind != Stream && len(r.file.Edges) > 0 {
		r.WarnAt(1, "--where does not apply to %s, so all its rows are edges", r.format.title)
	}
	if r.file.Kind == Timed {
		r.warnOf(guess.UnitDoubt(r.file.Times, options.Window))
	}
	r.release()
	s.readers = append(s.readers, r)
	return r.checkVertexLimit(s.names.total() + s.families.samples.Len())
}

// Finish numbers the vertices in the natural order of their names, so that no
// result depends on the order of lines. It returns the names, and a function that
// returns the files and may run beside whatever reads the names.
func (s *Set) Finish() (*Names, func() []File) {
	s.families.settle(&s.names)
	s.doubtSpellings()
	s.doubtNames()
	s.names.spell(spelt)
	names, renumbered := s.names.sorted()
	names.declared = s.names.declared
	names.spare = s.names.total() - names.Len()
	for _, list := range s.lists {
		list.finish(renumbered)
	}
	s.names = nameTable{}
	return names, func() []File { return s.files(renumbered) }
}

func (s *Set) files(renumbered []spec.Vertex) []File {
	var graphs []*reader
	for _, r := range s.readers {
		r.renumber(renumbered)
		r.tally(len(renumbered))
		if r.file.Kind == Graph {
			r.doubtScores(len(renumbered))
			graphs = append(graphs, r)
		}
	}
	switch {
	case s.options.Union && len(graphs) > 1:
		unite(graphs)
		graphs[0].score = cmp.Or(graphs[0].score, graphs[1].score)
		graphs[0].doubtScores(len(renumbered))
	case !s.options.Series:
		doubtSnapshots(graphs)
	}
	files := make([]File, len(s.readers))
	for i, r := range s.readers {
		files[i] = r.file
		files[i].Name = r.Name
		files[i].Warnings = r.Warnings
		files[i].IsUpdates = r.format.name == updatesFormat
		files[i].Summary = fmt.Sprintf("%s: %s; %s", r.Name, r.format.title, strings.Join(r.Notes, "; "))
	}
	return files
}

// doubtNames warns if --names or --family-ids had nothing to act on.
func (s *Set) doubtNames() {
	wasUsed := slices.ContainsFunc(s.readers, func(r *reader) bool { return r.renamed })
	if s.options.Names != "" && !wasUsed && len(s.readers) > 0 {
		s.readers[0].WarnAt(1, "--names applies only to GraphML, and no file is that; for a table, use --columns")
	}
	if s.options.FamilyIDs && !s.families.wereFound && len(s.readers) > 0 {
		s.readers[0].WarnAt(1, "--family-ids applies only to a table with FID columns, so the samples go by their ids alone")
	}
}

// doubtSpellings warns, once for each file, of a number that is spelt in two ways.
func (s *Set) doubtSpellings() {
	seen := map[string][]byte{} // by the plain spelling
	for _, r := range s.readers {
		for _, spelling := range r.respelt {
			name := s.names.at(int(spelling.vertex))
			plain := table.Respelt(name)
			other := seen[string(plain)]
			seen[string(plain)] = name
			if s.names.holds(plain) {
				other = plain
			}
			if other != nil {
				r.WarnAt(spelling.line, table.SpeltTwoWays, name, other)
				break
			}
		}
	}
}
