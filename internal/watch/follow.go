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

const (
	// After a full read, the reader is busy parsing for a moment even when more is ready.
	parsingTime = 50 * time.Millisecond
	// The memory for netting more rows is not kept for the next.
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
			case c.end != nil && ctx.Err() != nil: // which may be what ended the input
				return w.endUnlessSync()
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
	case open.rows == 0 && open.rejection == nil:
		return nil
	case w.Sync && w.state != nil && open.rejection == nil:
		return w.refuse(open.lastLine, errTornBatch)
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
	open.add(r)
	var excess error
	switch {
	case !w.Sync && (open.rows >= w.BatchRows || open.bytes > w.BatchBytes):
		return w.endBatch()
	case w.Sync && open.bytes > w.BatchBytes:
		excess = fmt.Errorf("the batch is larger than the limit of %d bytes; raise it with --max-batch", w.BatchBytes)
	case w.Sync:
		excess = w.CheckEdges("the batch inserts more edges", open.inserts)
	}
	if excess == nil {
		return nil
	}
	return w.reject(row{line: r.line, err: sizeError{excess}})
}

// reject refuses the row, or with Sync its whole batch.
func (w *Watcher) reject(r row) error {
	if w.Sync {
		w.open.reset()
		w.open.rejection = &r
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

func (w *Watcher) endBatch() error {
	open := &w.open
	defer open.reset()
	switch {
	case open.rejection != nil && !isSizeError(open.rejection.err):
		return w.refuse(open.rejection.line, open.rejection.err)
	case open.rejection != nil, !w.Sync && open.rows == 0: // refused at once, or needing no line
		return nil
	}
	rows, err := open.all()
	if err != nil {
		return err
	}
	err = w.play(rows)
	if len(rows) > maxKeptRows {
		w.netting = netting{}
	}
	return err
}
