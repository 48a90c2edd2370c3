package protocol

import (
	"fmt"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/spec"
)

// A tracer records an engine's stages. It keeps the graph to know what to ask the
// engine's view for.
type tracer struct {
	engine spec.Observable
	graph  spec.Graph
}

// apply returns the batch's stages. Each is as large as the graph, so if together
// they would pass the limit in bytes, it undoes the batch and refuses it.
func (t *tracer) apply(batch spec.Batch, limit int) (delta spec.Delta, stages []casefile.Stage, err error) {
	const bytesPerNumber, numbersPerRecord = 6, 3
	changed, err := t.graph.Apply(batch)
	if err != nil {
		return delta, nil, err
	}
	room := limit / bytesPerNumber
	view := t.engine.View()
	t.engine.Observe(func(stage spec.Stage) {
		if room >= 0 {
			s := casefile.Snapshot(len(t.graph), stage, view)
			s.Stored = casefile.Records(t.graph, view)
			stages = append(stages, s)
			room -= len(s.Eliminators) + numbersPerRecord*len(s.Stored)
		}
	})
	delta, err = t.engine.Apply(batch)
	if err != nil || room >= 0 {
		return delta, stages, err
	}
	inverse := spec.Batch{Insert: changed.Delete, Delete: changed.Insert}
	_, _ = t.graph.Apply(inverse) // as valid as the batch
	_, _ = t.engine.Apply(inverse)
	err = fmt.Errorf("the batch's stages are longer than the limit of %d bytes; raise it with --max-request", limit)
	return spec.Delta{}, nil, err
}
