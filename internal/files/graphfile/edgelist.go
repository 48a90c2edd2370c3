package graphfile

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/guess"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// Edge lists: SNAP's, CSV, TSV and their kin. A row holds two names and perhaps
// more columns. Package guess works out which.

func edgeListReader(separators string) func(*reader) error {
	return func(r *reader) error {
		options := r.options.Options
		options.Separators = cmp.Or(options.Separators, separators)
		g, err := guess.Table(r.head.Head, options)
		if err != nil {
			return r.inFile(err)
		}
		t := r.openTable(g)
		t.Filter, err = r.filterBy(t.Layout)
		if err != nil {
			return err
		}
		if t.Width > 0 || t.Skip > 0 {
			r.Note("%s", t.Describe(t.Header, t.Width))
		}
		r.noteSkipped(t.Skip)
		r.claimSNAP()
		r.header = string(bytes.Join(t.Header, []byte("\t")))
		r.score.column, r.score.hasFractions = g.Score()
		if t.Families[0] >= 0 {
			r.families.join(r)
		}
		if err := r.readEdgeRows(t); err != nil {
			return err
		}
		r.countSides()
		t.Filter.Report()
		countEnds := func(edges []spec.Edge) int { return countEnds(edges, r.names.Len(), source, target) }
		r.warnOf(g.Review(&t.Seen, &guess.Facts{Edges: r.file.Edges, CountEnds: countEnds, Rival: r.rivalFormat()})...)
		return r.settleKind(t)
	}
}

func (r *reader) openTable(g *guess.Guess) *table.Reader {
	if r.head.FirstRow().Number > 0 || g.Skip > 0 {
		r.Note("separated by %s", table.SeparatorNames[g.Separator])
	}
	return table.NewReader(r.Scanner, g.Layout, r.options.Options)
}

// inFile puts the name before a doubt, which begins with its line.
func (r *reader) inFile(doubt error) error { return fmt.Errorf("%s:%w", r.Name, doubt) }

func (r *reader) warnOf(doubts ...guess.Doubt) {
	for _, d := range doubts {
		if d.Line > 0 {
			r.Warnings = append(r.Warnings, r.inFile(d).Error())
		}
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
		if name != nil && t.Families[0] >= 0 {
			row.Ends[i] = sampleName(row.Families[i], r.options.Spelling(name))
		}
	}
	if row.Ends[0] == nil || row.Ends[1] == nil {
		return cmp.Or(r.addVertex(row.Ends[0]), r.addVertex(row.Ends[1]))
	}
	if !row.IsEdge {
		return r.addRow(row.Ends[0], row.Ends[1], false)
	}
	if t.Action >= 0 {
		r.file.addOp(row.Deletes)
	}
	if row.Deletes && r.options.Window.IsGiven() {
		return r.Errorf("a row that deletes cannot go with --window%s",
			r.options.Advise("--where 'COLUMN = ADD'", "--actions none"))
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

func (r *reader) settleKind(t *table.Reader) error {
	err := t.Times.Finish(r.Scanner, &r.options.Options)
	r.file.Times = t.Times
	switch {
	case slices.Contains(r.file.Ops, updates.Delete):
		r.file.Kind = Stream
		r.file.SortByTime()
	case r.options.Window.IsGiven() && t.Time >= 0:
		r.file.Kind = Timed
		r.file.Ops = nil
	}
	return err
}

// rivalFormat returns another of which the file is a valid one too, or "".
func (r *reader) rivalFormat() string {
	if r.options.Format != "" || r.rows == 0 {
		return ""
	}
	couldBeMETIS, _ := r.head.couldBeMETIS()
	switch {
	case couldBeMETIS && r.rows > 1:
		return "metis"
	case r.head.couldBeSequence():
		return "seq"
	case r.head.entriesAfterSize() != noEntries && r.rows > 2 && r.names.Len() > 2:
		return "mtx"
	}
	return ""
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
