package graphfile

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// Edge lists: SNAP's, CSV, TSV and their kin. A row holds two names and perhaps
// more columns. Package table works out which.

func edgeListReader(separators string) func(*reader) error {
	return func(r *reader) error {
		options := r.options.Options
		options.Separators = cmp.Or(options.Separators, separators)
		t, err := table.Open(r.Scanner, r.head.Head, options)
		if err != nil {
			return err
		}
		r.filtered = true
		r.claimSNAP()
		r.header = t.Header()
		r.score.column, r.score.hasFractions = t.Score()
		if t.HasFamilies() {
			r.families.join(r)
		}
		if err := r.readEdgeRows(t); err != nil {
			return err
		}
		r.countSides()
		t.Finish(r.facts())
		r.settleKind(t)
		return nil
	}
}

func (r *reader) readEdgeRows(t *table.Reader) (err error) {
	separator := t.PlainSeparator()
	for r.Scan() {
		// Most large files hold nothing but two numbers a row.
		u, v, isPlain := plainPair(r.Line(), separator)
		if isPlain {
			t.CountPlain()
			err = r.addKeys(u, v)
		} else {
			err = r.readEdgeRow(t)
		}
		if err != nil {
			return err
		}
	}
	return r.flush()
}

func (r *reader) readEdgeRow(t *table.Reader) error {
	row, err := t.Row()
	if err != nil {
		return err
	}
	for i, name := range row.Ends {
		if name != nil && t.HasFamilies() {
			row.Ends[i] = sampleName(row.Families[i], r.options.Spelling(name))
		}
	}
	if !row.IsEdge {
		return r.addVertices(row.Ends[0], row.Ends[1])
	}
	if t.HasActions() {
		r.file.addOp(row.Deletes)
	}
	if row.Deletes && r.options.Timed {
		return r.Errorf("a row that deletes cannot go with --window; " +
			"leave such rows out with --where, or ignore the column with --actions none")
	}
	return r.addNamed(row.Ends[0], row.Ends[1])
}

func plainPair(line []byte, separator byte) (u, v key, ok bool) {
	u, rest, ok := leadingNumber(line)
	if !ok || len(rest) == 0 || rest[0] != separator {
		return 0, 0, false
	}
	v, rest, ok = leadingNumber(rest[1:])
	return u, v, ok && len(rest) == 0
}

func (r *reader) settleKind(t *table.Reader) {
	r.file.Times = t.Times
	switch {
	case slices.Contains(r.file.Ops, updates.Delete):
		r.file.Kind = Stream
		r.file.SortByTime()
	case r.options.Timed && t.Time >= 0:
		r.file.Kind = Timed
		r.file.Ops = nil
	}
}

func (r *reader) facts() table.Facts {
	facts := table.Facts{Rows: r.rows, Loops: r.loops}
	if r.rows > 0 {
		first, rest := r.file.Edges[0], r.file.Edges[1:]
		touchesFirst := func(e spec.Edge) bool { return e.U == first.U || e.U == first.V || e.V == first.U || e.V == first.V }
		facts.FirstRowRecurs = slices.ContainsFunc(rest, touchesFirst)
		facts.LaterVertices = func() int { return countEnds(rest, r.names.Len()) }
	}
	if r.options.Format != "" || r.rows == 0 {
		return facts
	}
	couldBeMETIS, _ := r.head.couldBeMETIS()
	switch {
	case couldBeMETIS && r.rows > 1:
		facts.Rival = "metis"
	case r.head.couldBeSequence():
		facts.Rival = "seq"
	case r.head.entriesAfterSize() != noEntries && r.rows > 2 && r.names.Len() > 2:
		facts.Rival = "mtx"
	}
	return facts
}

var snapCounts = regexp.MustCompile(`(?i)^nodes:\s*(\d+)[\s,]+edges:\s*(\d+)`)

func (r *reader) claimSNAP() {
	for _, comment := range r.head.Preamble() {
		match := snapCounts.FindSubmatch(comment.Text)
		if match != nil {
			size := textfile.Counts(match[1:])
			r.claim = claim{comment.Number, size[0], size[1]}
		}
	}
}
