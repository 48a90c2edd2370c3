package forkjoin

import (
	"github.com/lfmis/lfmis/internal/engine/atomic"
)

// A team is the [Scheduler] that uses goroutines. The caller is worker 0 and
// never waits for a helper to arrive. A helper lingers briefly after a loop, so
// that a run of short loops pays to wake it only once.
type team struct {
	current atomic.Pointer[loop] // nil dismisses the helpers
	onDuty  []atomic.Bool        // by worker
	helpers atomic.WaitGroup
}

type loop struct {
	run               func(worker, task int)
	tasks             int64
	claimed, finished atomic.Int64
	done              atomic.WaitGroup
	panicked          atomic.Pointer[any]
}

// NewTeam returns a [Scheduler] with that many workers, at least one. A task's
// panic is raised in the caller.
func NewTeam(workers int) Scheduler { return &team{onDuty: make([]atomic.Bool, workers)} }

func (t *team) Run(tasks int, run func(worker, task int)) {
	helpers := min(len(t.onDuty), tasks) - 1
	if helpers < 1 {
		for task := range tasks {
			run(0, task)
		}
		return
	}
	l := &loop{run: run, tasks: int64(tasks)}
	l.done.Add(1)
	t.current.Store(l)
	for worker := 1; worker <= helpers; worker++ {
		if t.onDuty[worker].CompareAndSwap(false, true) {
			t.helpers.Go(func() { t.help(worker, l) })
		}
	}
	l.work(0)
	if !atomic.SpinUntil(func() bool { return l.finished.Load() == l.tasks }) {
		l.done.Wait()
	}
	cause := l.panicked.Load()
	if cause != nil {
		panic(*cause)
	}
}

func (t *team) Rest() {
	if t.current.Load() != nil {
		t.current.Store(nil)
		t.helpers.Wait()
	}
}

// help may leave just as a loop starts. That loop is then slower, but complete.
func (t *team) help(worker int, l *loop) {
	defer t.onDuty[worker].Store(false)
	for ; l != nil; l = t.current.Load() {
		l.work(worker)
		if !atomic.SpinUntil(func() bool { return t.current.Load() != l }) {
			return
		}
	}
}

func (l *loop) work(worker int) {
	for task := l.claimed.Add(1) - 1; task < l.tasks; task = l.claimed.Add(1) - 1 {
		l.attempt(worker, int(task))
	}
}

func (l *loop) attempt(worker, task int) {
	defer func() {
		cause := recover()
		if cause != nil {
			l.panicked.Store(new(cause))
		}
		if l.finished.Add(1) == l.tasks {
			l.done.Done()
		}
	}()
	l.run(worker, task)
}
