package graphfile

import (
	"cmp"
	"slices"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// A Kind says what a file's rows mean.
type Kind uint8

const (
	Graph  Kind = iota // Edges is ascending, with U < V and no repeats
	Stream             // Edges, loops included, and Ops have an item for each row; that of a vertex is a loop
	Timed              // Edges, loops included, and Times have an item for each row
	Part               // of a union, whose edges the first graph holds
)

// A File is what one file held.
type File struct {
	Kind  Kind
	Edges []spec.Edge
	Ops   []updates.Op
	Cuts  []int         // of a Stream: how many rows precede each end of a batch
	Late  []spec.Vertex // first named by a row that adds or removes them, and so absent until then
	Times table.Times

	Seed *uint64 // of a state file

	Name      string
	IsUpdates bool   // its format is the update stream
	Summary   string // how the file was read
	Warnings  []string
}

func (f *File) addOp(deletes bool) {
	op := updates.Insert
	if deletes {
		op = updates.Delete
	}
	f.Ops = append(f.Ops, op)
}

// SortByTime puts the rows in time order, and keeps ties in file order.
func (f *File) SortByTime() {
	times := f.Times.Rows
	if slices.IsSortedFunc(times, table.Time.Compare) {
		return
	}
	rows := make([]int, len(times))
	for i := range rows {
		rows[i] = i
	}
	slices.SortFunc(rows, func(i, j int) int { return cmp.Or(times[i].Compare(times[j]), cmp.Compare(i, j)) })
	f.Edges = permuted(f.Edges, rows)
	f.Ops = permuted(f.Ops, rows)
	f.Times.Rows = permuted(times, rows)
}

func permuted[T any](items []T, rows []int) []T {
	result := make([]T, len(items))
	for i := range items {
		result[i] = items[rows[i]]
	}
	return result
}

// EndsWithCut reports whether "---" follows a stream's last row.
func (f *File) EndsWithCut() bool { return len(f.Cuts) > 0 && f.Cuts[len(f.Cuts)-1] == len(f.Edges) }
