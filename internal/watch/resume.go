package watch

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/par/live"
)

// Resume builds the graph that the state file holds, under the seed that it records.
// If the config's seed is required, another is an error. Each batch is then appended.
func Resume(config Config, seedIsRequired bool, name string, state *statefile.File) (w *Watcher, err error) {
	limits := textfile.Unlimited()
	limits.LineBytes = config.longestStateRow()
	err = state.Resume(limits, func(summary statefile.Summary, text io.Reader) error {
		if seedIsRequired && config.Seed != summary.Seed {
			return fmt.Errorf("%s: its seed is %d, not %d; leave --seed out, or name a new STATE", name, summary.Seed, config.Seed)
		}
		config.Seed = summary.Seed
		w, err = newEmpty(config)
		if err != nil {
			return err
		}
		if err := w.replay(name, text); err != nil {
			return err
		}
		if summary.TornLine > 0 {
			w.Warn(fmt.Sprintf("%s:%d: the last batch was cut short, as by a kill or a power cut, and is dropped", name,
				summary.TornLine))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	w.state = state
	w.stateName = name
	var bytes byteCounter
	_ = w.writeState(&bytes) // no write fails, and no row is longer than it was in the file
	w.size = measuredSize(int64(bytes), w.rows())
	everything := live.Delta{Joined: slices.Sorted(w.graph.Members())}
	if w.Clusters || w.Check {
		everything.Moved = slices.Sorted(w.graph.Vertices())
	}
	w.start, err = w.report(everything)
	return w, err
}

// longestStateRow allows for escapes, so that any row which --max-line lets in can be read back.
func (c Config) longestStateRow() int {
	const bytesPerByte, signAndQuotes = 8, 16
	return bytesPerByte*min(c.MaxLine, math.MaxInt/bytesPerByte/2) + signAndQuotes
}

// replay applies the rows a chunk at a time, since where the batches end no longer matters.
func (w *Watcher) replay(name string, text io.Reader) error {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	in := input{name: name, source: text, options: textfile.Unlimited(), spelling: table.Options{Numbers: "text"}}
	for c := range in.start(ctx) {
		if err := w.replayRows(name, c.rows); err != nil {
			return err
		}
		if c.end == io.EOF {
			break
		}
		if err := cmp.Or(c.end, w.checkHistory(name)); err != nil {
			return err
		}
	}
	return w.checkGraph(name)
}

func (w *Watcher) replayRows(name string, rows []row) error {
	for _, r := range rows {
		if r.err != nil {
			return fmt.Errorf("%s:%d: %w", name, r.line, r.err)
		}
	}
	w.tellChecker(rows)
	_, err := w.graph.Apply(w.net(rows))
	return err
}

// checkHistory stops a replay that is far past a limit. Some way past is no error, since a
// batch inserts before it deletes, and the limits may be lower than they were.
func (w *Watcher) checkHistory(name string) error {
	const slack = 1 << 16
	vertices, edges := w.graph.Counts()
	isFarPast := (vertices-slack)/2 > w.MaxVertices || (edges-slack)/2-w.BatchRows > w.MaxEdges
	if !isFarPast {
		return nil
	}
	return w.checkGraph(name)
}

// checkGraph holds the graph of the named state file to the limits.
func (w *Watcher) checkGraph(name string) error {
	vertices, edges := w.graph.Counts()
	err := cmp.Or(w.CheckVertices("the graph has more vertices", vertices), w.CheckEdges("the graph has more edges", edges))
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
