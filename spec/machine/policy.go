package machine

import (
	"math"
	"math/bits"
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// ShellStarts returns the first vertex of each shell, ascending, for n vertices.
//
// With L = ⌈log₂ n⌉, the first shell has size 1 and each next one is 1 + 1/L²
// times as large. A shell starts at the sum of the earlier sizes, rounded up.
func ShellStarts(n int) []spec.Vertex {
	log := float64(max(1, bits.Len(uint(n-1))))
	var starts []spec.Vertex
	for start, size := 0.0, 1.0; math.Ceil(start) < float64(n); {
		starts = append(starts, spec.Vertex(math.Ceil(start)))
		start += size
		size = float64(size * (1 + 1/(log*log))) // the conversion forbids a fused multiply-add
	}
	return starts
}

// Follow makes the next valid batch run these stages after seeding, as far as the
// first that is not legal, and leave the rest to the policy. A legal stage takes
// one or more distinct queued entries of its sign. Retimed is not read.
func (e *Engine) Follow(schedule []spec.Stage) { e.schedule = schedule }

func (e *Engine) follow() {
	schedule := e.schedule
	e.schedule = nil
	for _, stage := range schedule {
		sign := spec.Plus
		run := e.machine.LoweringStage
		if stage.Kind == spec.Raising {
			sign = spec.Minus
			run = e.machine.RaisingStage
		}
		var taken []spec.Vertex
		for _, v := range stage.Taken {
			if uint64(v) < uint64(e.order.Len()) && e.machine.Queued(e.rank(v), sign) {
				taken = append(taken, e.rank(v))
			}
		}
		slices.Sort(taken)
		taken = slices.Compact(taken)
		isStage := stage.Kind == spec.Lowering || stage.Kind == spec.Raising
		isLegal := isStage && len(taken) > 0 && len(taken) == len(stage.Taken)
		if !isLegal {
			return
		}
		e.report(run(taken))
	}
}

// propagate runs stages until the queue is empty.
func (e *Engine) propagate() {
	m := e.machine
	for len(m.queue) > 0 {
		last := e.windowEnd(m.queue[0].Vertex)
		plus, minus := m.queuedUpTo(last, spec.Plus), m.queuedUpTo(last, spec.Minus)
		if len(plus) > 0 {
			e.report(m.LoweringStage(plus))
		}
		if m.variant == Repaired { // as printed, one draw serves both stages
			minus = m.queuedUpTo(last, spec.Minus)
		}
		if len(minus) > 0 {
			e.report(m.RaisingStage(minus))
		}
	}
}

// windowEnd returns the last vertex that the policy takes together with v.
func (e *Engine) windowEnd(v spec.Vertex) spec.Vertex {
	switch e.policy {
	case spec.Min:
		return v
	case spec.Doubling: // whose windows are the bags' ranges
		return spec.Vertex(uint64(1)<<bits.Len64(uint64(v)+1) - 2)
	case spec.Shells:
		next, _ := slices.BinarySearch(e.shellStarts, v+1)
		if next < len(e.shellStarts) {
			return e.shellStarts[next] - 1
		}
	}
	return math.MaxUint32
}

func (m *Machine) queuedUpTo(last spec.Vertex, sign spec.Sign) []spec.Vertex {
	var vertices []spec.Vertex
	for _, entry := range m.queue {
		if entry.Vertex > last {
			break
		}
		if entry.Sign == sign {
			vertices = append(vertices, entry.Vertex)
		}
	}
	return vertices
}
