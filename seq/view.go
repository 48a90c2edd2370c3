package seq

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// Policy implements [spec.Observable].
func (e *Engine) Policy() spec.Policy { return spec.Min }

// Observe implements [spec.Observable].
func (e *Engine) Observe(observer func(spec.Stage)) {
	e.observer = nil
	if observer != nil {
		e.observer = func(kind spec.StageKind, taken, retimed []rank) { observer(e.stage(kind, taken, retimed)) }
	}
}

// View implements [spec.Observable].
func (e *Engine) View() spec.View { return view{e} }

func (e *Engine) report(kind spec.StageKind, taken, retimed []rank) {
	if e.observer != nil {
		e.observer(kind, taken, retimed)
	}
}

func (e *Engine) stage(kind spec.StageKind, taken, retimed []rank) spec.Stage {
	stage := spec.Stage{Kind: kind}
	for _, u := range taken {
		stage.Taken = append(stage.Taken, e.vertex(u))
	}
	slices.Sort(retimed) // seeding can lower a vertex more than once
	for _, v := range slices.Compact(retimed) {
		stage.Retimed = append(stage.Retimed, e.vertex(v))
	}
	return stage
}

type view struct{ *Engine }

// Work is the latest valid batch's, in the specification's units.
func (w view) Work() int { return w.graph.work + w.queue.work }

func (w view) Announced(v spec.Vertex) bool { return w.announced[w.rank(v)] }

func (w view) Queued(v spec.Vertex, sign spec.Sign) bool { return w.queue.signs[w.rank(v)][sign] }

// Holds requires the index and the bag to agree.
func (w view) Holds(v, neighbour spec.Vertex, place spec.Place) bool {
	a := arc{w.rank(v), w.rank(neighbour)}
	at, found := w.graph.index[a]
	held := w.graph.bag(a.owner, place)
	return found && at.place == place && int(at.position) < len(held) && held[at.position] == a.neighbour
}

func (w view) Stored(v spec.Vertex) int {
	stored := 0
	for _, held := range w.graph.bags[w.rank(v)] {
		stored += len(held)
	}
	return stored
}
