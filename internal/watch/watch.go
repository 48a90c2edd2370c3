// Package watch follows update rows as they come, and reports each batch as a line of JSON.
package watch

import (
	"encoding/json"
	"fmt"
	"sync"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/internal/gate/liveoracle"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/par/live"
)

// Config holds the flags of `lfmis watch`.
type Config struct {
	graphfile.Options
	Seed                  uint64
	Engine                []par.Option
	Sync, Clusters, Check bool
	BatchRows, BatchBytes int
	Warn                  func(string)
}

// A Watcher keeps a graph. Save, Refused and Close may be called while Follow runs.
type Watcher struct {
	Config
	out     *json.Encoder
	checker *liveoracle.Checker
	start   batchLine

	mutex   sync.Mutex // is never held while writing a line, which may block
	graph   *live.Graph
	batches int // applied, the start included
	saved   int // how many of them the saved file has
	refused bool

	state         *statefile.File // nil if there is none
	stateName     string
	size          graphSize
	retryAt       int64 // after a rewrite that could not replace the file, the length at which to try again
	warnedOfRetry bool

	open            openBatch
	netting         netting
	logText         []byte // scratch
	doubtedSpelling bool
}

type batchLine struct {
	Batch    int               `json:"batch"`
	Joined   []string          `json:"joined"`
	Left     []string          `json:"left"`
	Moved    map[string]string `json:"moved,omitzero"`
	Size     int               `json:"size"`
	Vertices int               `json:"vertices"`
	Edges    int               `json:"edges"`
}

type errorLine struct {
	Error string `json:"error"`
	Line  int    `json:"line"`
}

// New builds the starting graph, from a batch that only adds and inserts.
func New(config Config, start live.Batch) (*Watcher, error) {
	w, err := newEmpty(config)
	if err != nil {
		return nil, err
	}
	if w.checker != nil {
		for _, v := range start.Add {
			w.checker.Add(v)
		}
		for _, e := range start.Insert {
			w.checker.Insert(e.U, e.V)
		}
	}
	w.start, err = w.apply(start)
	return w, err
}

func newEmpty(config Config) (w *Watcher, err error) {
	w = &Watcher{Config: config}
	if config.Check {
		w.checker = liveoracle.NewChecker(config.Seed)
	}
	w.graph, err = live.New(config.Seed, config.Engine...)
	return w, err
}

// Refused reports whether any row or batch has been refused.
func (w *Watcher) Refused() bool {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.refused
}

func (w *Watcher) refuse(line int, cause error) error {
	w.mutex.Lock()
	w.refused = true
	w.mutex.Unlock()
	return w.write(errorLine{cause.Error(), line})
}

type netting = updates.Netting[string, live.Edge]

// net returns the batch that the rows come to, valid until the next call.
func (w *Watcher) net(rows []row) live.Batch {
	return live.Batch(w.netting.Net(len(rows), func(i int) (updates.Op, string, string) { return rows[i].op, rows[i].u, rows[i].v }))
}

// play applies the rows as a batch. If they would take the graph past a limit they
// are refused, or without Sync, played in halves until the rows at fault are found.
func (w *Watcher) play(rows []row) error {
	batch := w.net(rows)
	excess := w.excess(batch)
	if excess != nil {
		if w.Sync || len(rows) == 1 {
			return w.refuse(rows[len(rows)-1].line, excess)
		}
		if err := w.play(rows[:len(rows)/2]); err != nil {
			return err
		}
		return w.play(rows[len(rows)/2:])
	}
	w.tellChecker(rows)
	line, err := w.apply(batch)
	if err != nil {
		return err
	}
	w.doubtSpellings(rows)
	if err := w.write(line); err != nil {
		return err
	}
	return w.compactState()
}

// apply returns the batch's line once the batch is in the graph and in the state file.
func (w *Watcher) apply(batch live.Batch) (batchLine, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.state != nil {
		w.size.mayLoseEdgesOf(w.graph, batch.Remove)
	}
	delta, err := w.graph.Apply(batch)
	if err != nil {
		return batchLine{}, err
	}
	line, err := w.report(delta)
	if err != nil {
		return batchLine{}, err
	}
	return line, w.log(batch)
}

// report counts a batch, checks it if asked to, and returns its line.
func (w *Watcher) report(delta live.Delta) (batchLine, error) {
	line := batchLine{Batch: w.batches, Joined: orEmpty(delta.Joined), Left: orEmpty(delta.Left), Size: w.graph.Size()}
	line.Vertices, line.Edges = w.graph.Counts()
	w.batches++
	if w.Clusters {
		line.Moved = make(map[string]string, len(delta.Moved))
		for _, v := range delta.Moved {
			line.Moved[v], _ = w.graph.Eliminator(v)
		}
	}
	if w.checker != nil {
		if err := w.checker.Check(w.graph, delta); err != nil {
			return line, fmt.Errorf("%w: batch %d: %w", ErrCheck, line.Batch, err)
		}
	}
	return line, nil
}

// orEmpty keeps JSON from writing null.
func orEmpty(names []string) []string {
	if names == nil {
		return []string{}
	}
	return names
}

// doubtSpellings warns, once, of a name such as 2.0 beside the vertex 2.
func (w *Watcher) doubtSpellings(rows []row) {
	for i := range rows {
		r := &rows[i]
		if r.respelt {
			w.doubtSpelling(r.line, r.u)
			w.doubtSpelling(r.line, r.v)
		}
	}
}

func (w *Watcher) doubtSpelling(line int, name string) {
	if w.doubtedSpelling {
		return
	}
	plain := table.Respelt([]byte(name))
	if plain != nil && w.has(string(plain)) {
		w.Warn(fmt.Sprintf("standard input:%d: "+table.SpeltTwoWays, line, name, plain))
		w.doubtedSpelling = true
	}
}

func (w *Watcher) write(line any) error {
	if err := w.out.Encode(line); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}
