// Package history turns the files of a command line into a starting graph and
// batches. Each batch lists only edges that really change, each once.
package history

import (
	"slices"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// A History is a changing graph.
type History struct {
	Start   []spec.Edge
	Batches []spec.Batch
	// An absent vertex has no edges, so to an engine it is a member that is to be hidden.
	AbsentAtStart int
	Turnover      map[int]Turnover // by batch, for those that have any

	edges    edgeSet
	vertices presence
}

// A Turnover is the vertices that a batch adds and removes, each ascending.
type Turnover struct{ Added, Removed []spec.Vertex }

// New plays the files in order. A stream without cuts of its own is cut every
// batchRows rows. Timed files that follow each other make one stream, through a
// window of the given length.
func New(files []graphfile.File, batchRows int, window table.Time) *History {
	h := &History{edges: edgeSet{changed: map[spec.Edge]bool{}}, vertices: newPresence(files), Turnover: map[int]Turnover{}}
	h.AbsentAtStart = len(h.vertices.absent)
	for i := 0; i < len(files); i++ {
		file := files[i]
		switch {
		case file.Kind == graphfile.Graph && i == 0:
			h.Start = file.Edges
			h.reset(file.Edges)
		case file.Kind == graphfile.Graph:
			batch := difference(h.edges.list(), file.Edges)
			h.reset(file.Edges)
			h.endBatch(batch)
		case file.Kind == graphfile.Part:
		case file.Kind == graphfile.Stream:
			h.addStream(file, batchRows)
		default:
			for i+1 < len(files) && files[i+1].Kind == graphfile.Timed {
				i++
				file.Edges = append(file.Edges, files[i].Edges...)
				file.Times.Rows = append(file.Times.Rows, files[i].Times.Rows...)
			}
			h.addWindowed(file, batchRows, window)
		}
	}
	return h
}

// EdgeCount returns the number of edges after the last batch.
func (h *History) EdgeCount() int { return h.edges.size }

// FinalEdges returns the edges after the last batch.
func (h *History) FinalEdges() []spec.Edge { return h.edges.list() }

// IsAbsent reports whether the vertex is, after the last batch.
func (h *History) IsAbsent(v spec.Vertex) bool { return h.vertices.absent[v] }

func (h *History) reset(snapshot []spec.Edge) {
	h.edges.reset(snapshot)
	if len(h.vertices.edgesOf) == 0 {
		return
	}
	for _, e := range snapshot {
		h.vertices.link(e)
	}
}

// A netBatch is what some rows come to.
type netBatch = updates.Batch[spec.Vertex, spec.Edge]

func (h *History) play(b netBatch) {
	var ofRemoved []spec.Edge
	for _, v := range b.Remove {
		ofRemoved = append(ofRemoved, h.vertices.remove(v)...)
	}
	for _, v := range b.Add {
		h.vertices.add(v)
	}
	for _, e := range b.Insert {
		h.vertices.link(e)
	}
	h.endBatch(h.edges.apply(ofRemoved, b.Insert, b.Delete))
}

func (h *History) endBatch(batch spec.Batch) {
	if len(h.vertices.toggled) > 0 {
		h.Turnover[len(h.Batches)] = h.vertices.endBatch()
	}
	h.Batches = append(h.Batches, batch)
}

func (h *History) addStream(file graphfile.File, batchRows int) {
	cuts := slices.Clip(file.Cuts)
	rows := len(file.Edges)
	if len(cuts) == 0 {
		for cut := batchRows; cut < rows; cut += batchRows {
			cuts = append(cuts, cut)
		}
	}
	if rows > 0 && !file.EndsWithCut() {
		cuts = append(cuts, rows)
	}
	var netting updates.Netting[spec.Vertex, spec.Edge]
	first := 0
	for _, cut := range cuts {
		ops, edges := file.Ops[first:cut], file.Edges[first:cut]
		h.play(netting.Net(len(ops), func(i int) (updates.Op, spec.Vertex, spec.Vertex) { return ops[i], edges[i].U, edges[i].V }))
		first = cut
	}
}

// addWindowed ends a batch only where the time changes, since the graph at a
// time must hold all the rows of that time.
func (h *History) addWindowed(file graphfile.File, batchRows int, window table.Time) {
	file.SortByTime()
	inWindow := map[spec.Edge]int{} // rows, by edge
	times := file.Times.Rows
	next := 0   // the first row that has not come
	oldest := 0 // the first that has not expired
	for next < len(file.Edges) {
		rows := min(batchRows, len(file.Edges)-next)
		now := times[next+rows-1]
		var batch netBatch
		for ; next < len(file.Edges) && times[next].Compare(now) <= 0; next++ {
			e := file.Edges[next]
			inWindow[e]++
			if e.U == e.V {
				batch.Add = append(batch.Add, e.U)
			} else {
				batch.Insert = append(batch.Insert, e)
			}
		}
		expiry := now.Minus(window)
		for ; times[oldest].Compare(expiry) <= 0; oldest++ {
			e := file.Edges[oldest]
			inWindow[e]--
			if inWindow[e] == 0 {
				delete(inWindow, e)
				batch.Delete = append(batch.Delete, e)
			}
		}
		h.play(batch)
	}
}
