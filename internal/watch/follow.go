package watch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
)

// An openBatch is the rows that have come since the last batch ended.
type openBatch struct {
	rows           []row
	bytes, inserts int
	rejection      *row // with Sync, its first bad row
}

const (
	// rowBytes is what a row costs beside its names.
	rowBytes = 64
	// After a full read, the reader is busy parsing for a moment even when more is ready.
	parsingTime = 50 * time.Millisecond
	// The room for a batch of more rows is not kept for the next.
	maxKeptRows = 1 << 16
)

var errTornBatch = errors.New("the input ends before this batch's ---, so it may be cut short")

// Follow reports the start and each batch, until the input or the context ends.
func (w *Watcher) Follow(ctx context.Context, source io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	chunks := w.newInput(source).start(ctx)
	syncFailure := make(chan error, 1)
	if w.state != nil {
		go w.keepSynced(ctx, syncFailure)
	}
	w.out = textfile.NewJSONEncoder(out)
	err := w.write(w.start)
	w.start = batchLine{}
	var idle <-chan time.Time
	for err == nil {
		select {
		case c := <-chunks:
			if err := w.take(c); err != nil {
				return err
			}
			idle = nil
			switch {
			case c.end != nil:
				return w.finish(c.end)
			case c.more:
				idle = time.After(parsingTime)
			case len(chunks) == 0:
				err = w.endUnlessSync()
			}
		case <-idle:
			if len(chunks) == 0 {
				err = w.endUnlessSync()
			}
		case err = <-syncFailure:
		case <-ctx.Done():
			return w.endUnlessSync()
		}
	}
	return err
}

func (w *Watcher) newInput(source io.Reader) *input {
	options := textfile.Unlimited()
	options.Encoding = w.Encoding
	options.LineBytes = w.MaxLine
	options.Live = true
	return &input{
		name:        "standard input",
		source:      source,
		options:     options,
		spelling:    w.Options.Options,
		refusesTorn: w.state != nil,
	}
}

func (w *Watcher) finish(cause error) error {
	open := &w.open
	switch {
	case cause != io.EOF:
		return errors.Join(w.endUnlessSync(), cause)
	case len(open.rows) == 0 && open.rejection == nil:
		return nil
	case w.Sync && w.state != nil && open.rejection == nil:
		return w.refuse(open.rows[len(open.rows)-1].line, errTornBatch)
	default:
		return w.endBatch()
	}
}

func (w *Watcher) endUnlessSync() error {
	if w.Sync {
		return nil
	}
	return w.endBatch()
}

func (w *Watcher) take(c chunk) (err error) {
	for _, warning := range c.warnings {
		w.Warn(warning)
	}
	for i := range c.rows {
		r := &c.rows[i]
		switch {
		case r.op == updates.Cut:
			err = w.endBatch()
		case w.open.rejection != nil:
		case r.err != nil:
			err = w.reject(*r)
		default:
			err = w.gather(r)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *Watcher) gather(r *row) error {
	open := &w.open
	open.rows = append(open.rows, *r)
	open.bytes += rowBytes + len(r.u) + len(r.v)
	if r.op == updates.Insert {
		open.inserts++
	}
	var excess error
	switch {
	case !w.Sync && (len(open.rows) >= w.BatchRows || open.bytes > w.BatchBytes):
		return w.endBatch()
	case w.Sync && open.bytes > w.BatchBytes:
		excess = fmt.Errorf("the batch is larger than the limit of %d bytes; raise it with --max-batch", w.BatchBytes)
	case w.Sync && open.inserts > w.MaxEdges:
		excess = fmt.Errorf("the batch inserts more edges than the limit of %d; raise it with --max-edges", w.MaxEdges)
	default:
		return nil
	}
	return w.reject(row{line: r.line, err: sizeError{excess}})
}

// reject refuses the row, or with Sync its whole batch.
func (w *Watcher) reject(r row) error {
	if w.Sync {
		w.open.rejection = &r
		w.open.rows = nil
	}
	if w.Sync && !isSizeError(r.err) {
		return nil // until the batch ends
	}
	return w.refuse(r.line, r.err)
}

func isSizeError(err error) bool {
	_, is := errors.AsType[sizeError](err)
	return is
}

func (w *Watcher) endBatch() (err error) {
	rows := w.open.rows
	rejection := w.open.rejection
	if rejection != nil && !isSizeError(rejection.err) {
		err = w.refuse(rejection.line, rejection.err)
	} else if rejection == nil && (w.Sync || len(rows) > 0) {
		err = w.play(rows)
	}
	clear(rows)
	if cap(rows) > maxKeptRows {
		rows = nil
		w.netting = netting{}
	}
	w.open = openBatch{rows: rows[:0]}
	return err
}
