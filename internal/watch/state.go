package watch

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/par/live"
)

// syncEvery leaves a sync half of the second that the manual promises.
const syncEvery = 500 * time.Millisecond

// Resume builds the graph that the state file holds, under the seed that it records.
// If the config's seed is required, another is an error. Each batch is then appended.
func Resume(config Config, seedIsRequired bool, name string, state *statefile.File) (w *Watcher, err error) {
	err = state.Resume(func(reader *statefile.Reader) error {
		if seedIsRequired && config.Seed != reader.Seed {
			return fmt.Errorf("%s: its seed is %d, not %d; leave --seed out, or name a new STATE", name, reader.Seed, config.Seed)
		}
		config.Seed = reader.Seed
		w, err = newEmpty(config)
		if err != nil {
			return err
		}
		return w.replay(name, reader)
	})
	if err != nil {
		return nil, err
	}
	w.state = state
	everything := live.Delta{Joined: slices.Sorted(w.graph.Members())}
	if w.Clusters || w.Check {
		everything.Moved = slices.Sorted(w.graph.Vertices())
	}
	w.start, err = w.report(everything)
	return w, err
}

// replay applies the rows a chunk at a time, since where the batches end no longer matters.
func (w *Watcher) replay(name string, reader *statefile.Reader) error {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	in := input{name: name, source: fullReads{reader}, options: textfile.Unlimited(), spelling: table.Options{Numbers: "text"}}
	chunks := in.start(ctx)
	var problem error // the reading goes on to its end, after which the reader is ours to ask
	for {
		c := <-chunks
		if problem == nil {
			problem = w.replayRows(name, c.rows)
		}
		if problem == nil && c.end != io.EOF {
			problem = c.end
		}
		if c.end != nil {
			break
		}
	}
	if problem != nil {
		return problem
	}
	excess := w.excess(live.Batch{})
	if excess != nil {
		return fmt.Errorf("%s: %w", name, excess)
	}
	if reader.TornLine > 0 {
		w.Warn(fmt.Sprintf("%s:%d: the last batch was cut short before it was answered, and is dropped", name, reader.TornLine))
	}
	return nil
}

func (w *Watcher) replayRows(name string, rows []row) error {
	for _, r := range rows {
		if r.err != nil {
			return fmt.Errorf("%s:%d: %w", name, r.line, r.err)
		}
	}
	rows = slices.DeleteFunc(rows, func(r row) bool { return r.op == updates.Cut })
	w.tellChecker(rows)
	_, err := w.graph.Apply(w.netting.net(rows))
	return err
}

// fullReads makes one chunk of many short batches.
type fullReads struct{ io.Reader }

func (f fullReads) Read(text []byte) (int, error) {
	n, err := io.ReadFull(f.Reader, text)
	if err == io.ErrUnexpectedEOF {
		err = nil
	}
	return n, err
}

// Record writes the graph to a new state file, to which each batch is then appended.
func (w *Watcher) Record(state *statefile.File) error {
	w.state = state
	return state.Create(w.Seed, w.writeState)
}

// log appends a batch that has been applied but not yet answered.
func (w *Watcher) log(batch live.Batch) error {
	if w.state == nil {
		return nil
	}
	text := w.logText[:0]
	for _, v := range batch.Remove {
		text = updates.Append(text, updates.Remove, v)
	}
	for _, v := range batch.Add {
		text = updates.Append(text, updates.Add, v)
	}
	for _, e := range batch.Insert {
		text = updates.Append(text, updates.Insert, e.U, e.V)
	}
	for _, e := range batch.Delete {
		text = updates.Append(text, updates.Delete, e.U, e.V)
	}
	if cap(text) <= maxKeptLog {
		w.logText = text
	}
	if len(text) == 0 {
		return nil
	}
	if err := w.state.Append(text); err != nil {
		return err
	}
	if w.Sync {
		return w.state.Sync()
	}
	return nil
}

// compactState rewrites the state file if that is due.
func (w *Watcher) compactState() error {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.state == nil {
		return nil
	}
	vertices, edges := w.graph.Counts()
	if !w.state.IsOutgrownBy(vertices + edges) {
		return nil
	}
	return w.state.Rewrite(w.writeState)
}

// writeState does not sort, as a saved graph is, since batches wait while it writes.
func (w *Watcher) writeState(out io.Writer) (rows int, err error) {
	var text []byte
	for v := range w.graph.Vertices() {
		text = updates.Append(text[:0], updates.Add, v)
		if _, err := out.Write(text); err != nil {
			return 0, err
		}
	}
	for e := range w.graph.Edges() {
		text = updates.Append(text[:0], updates.Insert, e.U, e.V)
		if _, err := out.Write(text); err != nil {
			return 0, err
		}
	}
	vertices, edges := w.graph.Counts()
	return vertices + edges, nil
}

// keepSynced runs until the context ends, and sends a failure.
func (w *Watcher) keepSynced(ctx context.Context, failure chan<- error) {
	ticks := time.Tick(syncEvery)
	for {
		select {
		case <-ticks:
		case <-ctx.Done():
			return
		}
		if err := w.state.Sync(); err != nil {
			failure <- err
			return
		}
	}
}

// Close syncs the state file, if there is one, and lets go of it. No later batch is answered.
func (w *Watcher) Close() error {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.state == nil {
		return nil
	}
	return w.state.Close()
}
