package watch

import (
	"io"
	"slices"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/updates"
)

// Save replaces the file by the graph as it stands between two batches, unless no
// batch has come since the last time.
func (w *Watcher) Save(path string) error {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.saved == w.batches {
		return nil
	}
	err := outfile.Write(path, w.writeGraph)
	if err == nil {
		w.saved = w.batches
	}
	return err
}

// writeGraph writes one batch, sorted, so that a graph has one file whatever its history.
func (w *Watcher) writeGraph(out io.Writer) error {
	var text []byte
	var neighbours []string
	for _, u := range slices.Sorted(w.graph.Vertices()) {
		text = text[:0]
		neighbours = slices.AppendSeq(neighbours[:0], w.graph.Neighbours(u))
		if len(neighbours) == 0 {
			text = updates.Append(text, updates.Add, u)
		}
		neighbours = slices.DeleteFunc(neighbours, func(v string) bool { return v < u })
		slices.Sort(neighbours)
		for _, v := range neighbours {
			text = updates.Append(text, updates.Insert, u, v)
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
	}
	_, err := out.Write(updates.Append(nil, updates.Cut))
	return err
}
