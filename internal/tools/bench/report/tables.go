package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lfmis/lfmis/internal/tools/chart"
)

const (
	perUpdate      = "-ns/update"
	oneWorker      = "par-doubling-w1"
	twoWorkers     = "par-doubling-w2"
	uniformUpdates = "Updates/graph=uniform/"
)

var methods = []string{
	"plain", "edits", "recompute", "seq", oneWorker, twoWorkers, "par-shells-w2", "par-all-w2", "par-min-w2",
}

func (r results) page() string {
	runs := len(r.byName[r.names[0]])
	return strings.Join([]string{
		fmt.Sprintf("Measured on %s cores of %s. Each figure is the median of %d runs; ranges are in brackets.\n",
			r.procs, r.cpu, runs),
		"## Updates\n", r.speedTable(), r.crossover(),
		"![Nanoseconds for each update against batch size, on the uniform graph](cost.svg)\n",
		"Nanoseconds for each update; `w` is the number of workers.\n", r.costTable(),
		"## Building and memory\n", r.buildTable(),
		"par through 40 million updates in batches of 100,000. Allocation is over the last quarter.\n", r.churnTable(),
		"## More cores: modelled\n",
		"One batch of a million updates. The speed-ups are of 64 workers over one, **modelled and not measured**.\n",
		r.spanTable(),
		"## Live\n",
		"Vertices arrive with five edges each, until the graph is full. From then on, as many expire.\n",
		r.liveTable(), r.growth(),
		"## The command\n", r.commandTable(),
	}, "\n")
}

// table has a row for each benchmark under the prefix.
func (r results) table(prefix string, header []string, row func(name string, b benchmark) []string) string {
	rows := [][]string{header}
	for _, name := range r.under(prefix) {
		cells := row(name, r.byName[name])
		if cells != nil {
			rows = append(rows, cells)
		}
	}
	return chart.Table(rows)
}

func (b benchmark) speed(of, over string) series { return b.ratios(over+perUpdate, of+perUpdate) }

func (r results) speedTable() string {
	return r.table("Updates", []string{
		"graph", "batch", "par's speed over plain", "over recompute", "2 workers over 1",
	}, func(name string, b benchmark) []string {
		return []string{setting(name, "graph"), setting(name, "batch"), b.speed(twoWorkers, "plain").String(),
			rounded(b.speed(twoWorkers, "recompute").median()) + "×", b.speed(twoWorkers, oneWorker).String()}
	})
}

func (r results) crossover() string {
	from := func(method string) string {
		for _, name := range r.under(uniformUpdates) {
			if r.byName[name].speed("recompute", method).median() > 1 {
				return "from a batch of " + setting(name, "batch")
			}
		}
		return "at no size measured"
	}
	return fmt.Sprintf("On the uniform graph, recompute beats plain %s, and par %s.\n", from("plain"), from(twoWorkers))
}

func (r results) costTable() string {
	return r.table("Updates", append([]string{"graph", "batch"}, methods...), func(name string, b benchmark) []string {
		cells := []string{setting(name, "graph"), setting(name, "batch")}
		for _, method := range methods {
			cells = append(cells, b.cell(method+perUpdate))
		}
		return cells
	})
}

func (r results) costPlot() chart.Panel {
	panel := chart.Panel{
		Title:  "Uniform graph, 2^20 vertices, 10 million edges",
		X:      "batch size",
		Y:      "ns for each update",
		LogLog: true,
	}
	for _, method := range methods[:6] {
		line := chart.Line{Name: method}
		for _, name := range r.under(uniformUpdates) {
			size, _ := strconv.ParseFloat(setting(name, "batch"), 64)
			// Recomputing for a small batch costs so much that it would flatten the other lines.
			cost := r.byName[name].values(method + perUpdate).median()
			if cost < 20_000 {
				line.Points = append(line.Points, chart.Point{X: size, Y: cost})
			}
		}
		panel.Lines = append(panel.Lines, line)
	}
	return panel
}

func (r results) buildTable() string {
	return r.table("Build", []string{
		"graph", "par's speed of building over plain's", "par's heap, B/edge", "plain's",
	}, func(name string, b benchmark) []string {
		return []string{
			setting(name, "graph"),
			b.ratios("plain-ns/edge", twoWorkers+"-ns/edge").String(), b.cell(twoWorkers + "-B/edge"),
			b.cell("plain-B/edge"),
		}
	})
}

func (r results) churnTable() string {
	header := []string{"graph", "B/edge after 10 M", "20 M", "30 M", "40 M", "allocated, B/update", "of which the Delta"}
	return r.table("Churn", header, func(name string, b benchmark) []string {
		return []string{setting(name, "graph"), b.cell("after10M-B/edge"), b.cell("after20M-B/edge"),
			b.cell("after30M-B/edge"), b.cell("after40M-B/edge"),
			b.cell("allocated-B/update"), b.cell("delta-B/update")}
	})
}

func (b benchmark) cell(unit string) string { return rounded(b.values(unit).median()) }

func (r results) spanTable() string {
	header := []string{"graph", "policy", "work, ms", "span, ms", "forks", "entries a round", "speed-up", "in the first batch"}
	return r.table("Span", header, func(name string, b benchmark) []string {
		return []string{setting(name, "graph"), setting(name, "policy"),
			b.cell("work-ms"), b.cell("span-ms"), b.cell("forks"), b.cell("entries/round"),
			b.values("speed-up").String(), b.cell("first-speed-up") + "×"}
	})
}

func (r results) liveTable() string {
	edges := r.byName["LiveEdges"]
	header := []string{"vertices", "batch", "ns a vertex", "speed over bare", "while filling", "speed over fair", "while filling"}
	return r.table("LiveVertices", header, func(name string, b benchmark) []string {
		return []string{
			setting(name, "vertices"), setting(name, "batch"), b.cell("ns/vertex"),
			b.values("over-plain").String(), b.cell("filling-over-plain") + "×",
			b.values("over-fair").String(), b.cell("filling-over-fair") + "×",
		}
	}) + fmt.Sprintf("\nAn edge update on 200,000 vertices, in batches of 1,000, takes %s ns, "+
		"which is %s× bare's speed and %s× fair's.\npar on numbers takes %s ns.\n",
		edges.cell("ns/edge"), edges.cell("over-plain"), edges.cell("over-fair"), edges.cell("par-ns/edge"))
}

func (r results) growth() string {
	b := r.byName["LiveGrowth"]
	return fmt.Sprintf("While a graph grows to a million vertices, 1,000 to a batch, the longest batch takes %s ms. "+
		"That is %s of the time\n"+
		"that `par.New` takes on the final graph. "+
		"Past half a million, the heap is at most %s B a vertex, its copy of each name included.\n",
		b.cell("pause-ms"), b.cell("pause-over-build"), b.cell("B/vertex"))
}

func (r results) seconds(name string) float64 { return r.byName[name].values("ns/op").median() / 1e9 }

func (r results) commandTable() string {
	seconds := func(name string) string { return rounded(r.seconds(name)) + " s" }
	return chart.Table([][]string{
		{"job", "takes"},
		{"`run` on a list of 10 million edges", seconds("Run") + " and " + r.byName["Run"].cell("peak-MB") + " MB"},
		{"The same with `--order degree`", rounded(r.seconds("RunByDegree")/r.seconds("Run")) + " times as long"},
		{"`run --check` of 100,000 updates in batches of 1,000, on 150,000 edges", seconds("Check")},
		{"`watch` from a pipe, on 200,000 vertices", r.byName["WatchPipe"].cell("Mrows/s") + " million rows a second"},
		{
			"`watch --state` on that graph, in batches of 1,000, rewrites included",
			r.byName["WatchState"].cell("of-throughput") + " of the throughput without it",
		},
		{"Resuming that state file", r.byName["WatchState"].cell("resume-s") + " s when it is new, and " +
			r.byName["WatchState"].cell("resume-after-history") + " times that after 16 million rows"},
		{"A round trip of `watch --sync`, within one process, on 2,000 and on 200,000 vertices",
			r.byName["WatchSync/vertices=2000"].cell("µs/trip") + " and " +
				r.byName["WatchSync/vertices=200000"].cell("µs/trip") + " µs"},
	})
}
