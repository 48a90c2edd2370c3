package history

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

const n = 6

func randomRow(r *rand.Rand) spec.Edge {
	u, v := spec.Vertex(r.IntN(n)), spec.Vertex(r.IntN(n))
	return spec.Edge{U: min(u, v), V: max(u, v)}
}

func at(t int) table.Time {
	window, _ := table.ParseWindow(strconv.Itoa(t))
	return window.Length
}

// replay returns the edges after each batch, having checked that all its updates are real.
func replay(t *testing.T, h *History) (after [][]spec.Edge) {
	g, _ := spec.NewGraph(n, h.Start)
	for _, batch := range h.Batches {
		if changed, err := g.Apply(batch); err != nil || fmt.Sprint(changed) != fmt.Sprint(batch) {
			t.Fatalf("the batch %v changed %v, %v", batch, changed, err)
		}
		after = append(after, g.Edges())
	}
	if !slices.Equal(h.FinalEdges(), g.Edges()) || h.EdgeCount() != len(g.Edges()) {
		t.Fatalf("the final edges are %v (%d), want %v", h.FinalEdges(), h.EdgeCount(), g.Edges())
	}
	return after
}

func TestRowsTakeEffectInFileOrderWhateverTheCuts(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		var files []graphfile.File
		g, _ := spec.NewGraph(n, nil)
		for range 1 + r.IntN(4) {
			file := graphfile.File{Kind: graphfile.Kind(r.IntN(2))}
			if file.Kind == graphfile.Graph {
				g, _ = spec.NewGraph(n, nil)
			}
			for range r.IntN(30) {
				e, insert := randomRow(r), r.IntN(3) > 0
				file.Edges = append(file.Edges, e)
				op := updates.Delete
				if insert {
					op = updates.Insert
				}
				file.Ops = append(file.Ops, op)
				if insert {
					_, _ = g.Apply(spec.Batch{Insert: []spec.Edge{e}})
				} else {
					_, _ = g.Apply(spec.Batch{Delete: []spec.Edge{e}})
				}
			}
			if file.Kind == graphfile.Graph {
				file.Edges = g.Edges()
			}
			files = append(files, file)
		}
		h := New(files, 1+r.IntN(20), at(1))
		replay(t, h)
		if !slices.Equal(h.FinalEdges(), g.Edges()) {
			t.Fatalf("got %v, want %v", h.FinalEdges(), g.Edges())
		}
	}
}

func TestCuts(t *testing.T) {
	rows := slices.Repeat([]spec.Edge{{U: 0, V: 1}}, 6)
	for _, c := range []struct {
		cuts            []int
		batchRows, want int
	}{{nil, 2, 3}, {nil, 4, 2}, {nil, 100, 1}, {[]int{6}, 2, 1}, {[]int{0, 1, 1}, 2, 4}} {
		file := graphfile.File{Kind: graphfile.Stream, Edges: rows, Ops: slices.Repeat([]updates.Op{updates.Delete}, 6), Cuts: c.cuts}
		if got := len(New([]graphfile.File{file}, c.batchRows, at(1)).Batches); got != c.want {
			t.Errorf("%+v: got %d batches", c, got)
		}
	}
}

// With batches of one row, there is a batch for each distinct time.
func TestWindowHoldsExactlyTheRecentRows(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		window := 1 + r.IntN(6)
		files := []graphfile.File{{Kind: graphfile.Timed}, {Kind: graphfile.Timed}}
		var rows []spec.Edge
		var times []int
		for range 30 {
			e, time, file := randomRow(r), 1+r.IntN(20), &files[r.IntN(2)]
			rows = append(rows, e)
			times = append(times, time)
			file.Edges = append(file.Edges, e)
			file.Times.Rows = append(file.Times.Rows, at(time))
		}
		after := replay(t, New(files, 1, at(window)))
		for i, now := range slices.Compact(slices.Sorted(slices.Values(times))) {
			var recent []spec.Edge
			for j, e := range rows {
				if now-window < times[j] && times[j] <= now && e.U != e.V {
					recent = append(recent, e)
				}
			}
			if want, _ := spec.NewGraph(n, recent); !slices.Equal(after[i], want.Edges()) {
				t.Fatalf("at time %d: got %v, want %v", now, after[i], want.Edges())
			}
		}
	}
}
