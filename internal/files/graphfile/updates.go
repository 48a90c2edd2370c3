package graphfile

import (
	"bytes"
	"errors"
	"slices"

	"github.com/lfmis/lfmis/internal/files/guess"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
)

// Our update stream, whose rows package updates reads.

const updatesFormat = "updates"

func isUpdate(line textfile.Line) bool {
	row, err := new(updates.Parser).Parse(line.Text)
	isEdge := row.Op == updates.Insert || row.Op == updates.Delete
	return row.Op != updates.None && (err == nil || isEdge && row.V != nil)
}

// fitsUpdates wants only a majority, so that a bad row is reported as one.
func fitsUpdates(h head) bool {
	rows := h.Rows()
	if len(rows) == 0 {
		return false
	}
	count := 0
	inQuotes := false // a table's cell may hold a list with dashes
	for _, row := range rows {
		if !inQuotes && isUpdate(row) {
			count++
		}
		inQuotes = textfile.LeavesQuotesOpen(row.Text, inQuotes)
	}
	return isUpdate(rows[0]) || 2*count >= len(rows) || h.StartsWith("+", "-", "++")
}

// skipUpdateHeader passes a header such as "op,source,target". No update precedes it.
func (r *reader) skipUpdateHeader() {
	rows := r.head.Rows()
	first := slices.IndexFunc(rows, isUpdate)
	if first < 1 || first > guess.MaxTitleRows {
		return
	}
	words := textfile.Words(rows[first-1].Text)
	if len(words) >= 3 && textfile.IsWord(bytes.Trim(words[0], `"`), "op", "operation", "sign", "action", "change") {
		r.SkipTo(rows[first-1].Number)
		r.noteSkipped(r.Number())
	}
}

func readUpdates(r *reader) (err error) {
	r.file.Kind = Stream
	r.skipUpdateHeader()
	var parser updates.Parser
	for err == nil && r.Scan() {
		row, bad := parser.Parse(r.Line())
		switch {
		case errors.Is(bad, updates.ErrSign):
			err = r.misfit("%v", bad)
		case bad != nil:
			err = r.Errorf("%v", bad)
		case row.Op == updates.Cut:
			r.file.Cuts = append(r.file.Cuts, len(r.file.Ops))
		case row.Op == updates.Add || row.Op == updates.Remove:
			r.file.Ops = append(r.file.Ops, row.Op)
			err = r.addVertexRow(r.options.Spelling(row.U))
		case row.Op == updates.Delete && r.options.DeletionsAddNoVertex:
			err = r.addKnownDeletion(row)
		case row.Op != updates.None:
			r.file.Ops = append(r.file.Ops, row.Op)
			err = r.addNamed(row.U, row.V)
		}
		if row.Weighted {
			r.WarnAt(r.Number(), updates.DroppedWeight)
		}
	}
	return err
}

// addKnownDeletion leaves out a deletion that would name a new vertex.
func (r *reader) addKnownDeletion(row updates.Row) error {
	if err := r.flush(); err != nil {
		return err
	}
	if !r.names.holds(row.U) || !r.names.holds(row.V) {
		return nil
	}
	r.file.Ops = append(r.file.Ops, updates.Delete)
	return r.addNamed(row.U, row.V)
}

func (r *reader) addVertexRow(name []byte) error {
	if err := r.flush(); err != nil {
		return err
	}
	isNew := !r.names.holds(name)
	if err := r.addVertex(name); err != nil {
		return err
	}
	if err := r.flush(); err != nil {
		return err
	}
	v := r.names.vertex(name)
	r.appendEdge(v, v)
	if isNew {
		r.file.Late = append(r.file.Late, v)
	}
	return nil
}
