package forkjoin

import (
	"math/bits"
	"slices"
)

// A Model is a [Scheduler] that runs one task at a time, and works out from a clock
// what more workers would have made of them. It knows nothing of contention for
// memory. The clock may tell the time, or count steps.
type Model struct {
	Work    int64 // all that was done
	Span    int64 // the critical path: what no number of workers could shorten
	Elapsed int64 // on the model's workers, if the first that is free takes each task
	Forks   int   // loops of two tasks or more

	clock    func() int64
	forkCost int64
	busy     []int64 // by worker, in the current loop
	since    int64
}

// NewModel returns a model in which a loop of k tasks takes ⌈log₂ k⌉ forks to start.
func NewModel(workers int, clock func() int64, forkCost int64) *Model {
	return &Model{clock: clock, forkCost: forkCost, busy: make([]int64, workers)}
}

// Measure sets the figures to those of one call.
func (m *Model) Measure(call func()) {
	m.Work = 0
	m.Span = 0
	m.Elapsed = 0
	m.Forks = 0
	m.since = m.clock()
	call()
	m.addSerial()
}

func (m *Model) addSerial() {
	spent := m.clock() - m.since
	m.Work += spent
	m.Span += spent
	m.Elapsed += spent
}

// Run implements [Scheduler].
func (m *Model) Run(tasks int, run func(worker, task int)) {
	m.addSerial()
	clear(m.busy)
	var longest, forking int64
	for task := range tasks {
		worker := slices.Index(m.busy, slices.Min(m.busy))
		began := m.clock()
		run(worker, task)
		spent := m.clock() - began
		m.Work += spent
		m.busy[worker] += spent
		longest = max(longest, spent)
	}
	if tasks > 1 {
		m.Forks++
		forking = m.forkCost * int64(bits.Len(uint(tasks-1)))
	}
	m.Span += longest + forking
	m.Elapsed += slices.Max(m.busy) + forking
	m.since = m.clock()
}

// Rest implements [Scheduler].
func (*Model) Rest() {}
