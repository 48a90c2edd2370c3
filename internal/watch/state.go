package watch

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/par/live"
)

// syncEvery leaves a sync half of the second that the manual promises.
const syncEvery = 500 * time.Millisecond

// Record writes the graph to a new state file, to which each batch is then appended. It
// writes nothing that the same limits would refuse to resume.
func (w *Watcher) Record(name string, state *statefile.File) error {
	if err := w.checkGraph(name); err != nil {
		return err
	}
	w.state = state
	w.stateName = name
	if err := state.Create(w.Seed, w.writeState); err != nil {
		return err
	}
	w.size = measuredSize(state.Size(), w.rows())
	return nil
}

// rows counts those that the graph takes in a state file.
func (w *Watcher) rows() int {
	vertices, edges := w.graph.Counts()
	return vertices + edges
}

// log appends a batch that has been applied but not yet answered.
func (w *Watcher) log(batch live.Batch) error {
	if w.state == nil {
		return nil
	}
	text := w.logText[:0]
	appendRow := func(op updates.Op, names ...string) (length int) {
		before := len(text)
		text = updates.Append(text, op, names...)
		return len(text) - before
	}
	for _, v := range batch.Remove {
		w.size.mayLose(appendRow(updates.Remove, v))
	}
	for _, v := range batch.Add {
		w.size.mayGain(appendRow(updates.Add, v))
	}
	for _, e := range batch.Insert {
		w.size.mayGain(appendRow(updates.Insert, e.U, e.V))
	}
	for _, e := range batch.Delete {
		w.size.mayLose(appendRow(updates.Delete, e.U, e.V))
	}
	if cap(text) <= maxKeptLog {
		w.logText = text
	}
	if len(text) > 0 {
		if err := w.state.Append(text); err != nil {
			return err
		}
	}
	return w.state.Commit(w.Sync)
}

// compactState rewrites the state file once it may be four times what the graph would take.
// So a rewrite costs about a third of what was appended or removed since the last.
func (w *Watcher) compactState() error {
	const factor, slack = 4, 256 << 10
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.state == nil {
		return nil
	}
	graphBytes := w.size.atLeast(w.rows())
	if w.state.Size() <= max(factor*graphBytes+slack, w.retryAt) {
		return nil
	}
	var written byteCounter
	err := w.state.Rewrite(func(out io.Writer) error { return w.writeState(io.MultiWriter(out, &written)) })
	if _, oldStays := err.(*outfile.NotReplacedError); oldStays {
		w.retryAt = w.state.Size() + factor*max(graphBytes, int64(written)) + slack
		w.warnOfRetry(err)
		return nil
	}
	w.retryAt = 0
	w.size = measuredSize(w.state.Size(), w.rows())
	return err
}

func (w *Watcher) warnOfRetry(cause error) {
	if !w.warnedOfRetry {
		w.Warn(fmt.Sprintf("%s: %v; it will go on growing until a later rewrite succeeds", w.stateName, cause))
	}
	w.warnedOfRetry = true
}

// writeState does not sort, as a saved graph is, since batches wait while it writes.
func (w *Watcher) writeState(out io.Writer) error {
	var text []byte
	longest := w.longestStateRow()
	write := func(op updates.Op, names ...string) error {
		text = updates.Append(text[:0], op, names...)
		if len(text)-len("\n") > longest {
			return textfile.LongLine(w.MaxLine)
		}
		_, err := out.Write(text)
		return err
	}
	for v := range w.graph.Vertices() {
		if err := write(updates.Add, v); err != nil {
			return err
		}
	}
	for e := range w.graph.Edges() {
		if err := write(updates.Insert, e.U, e.V); err != nil {
			return err
		}
	}
	return nil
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
