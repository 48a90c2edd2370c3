package forkjoin

import "sync"

// Helped returns a team for tests under the race detector. In each loop the
// caller waits until a helper has started a task, where an ordinary team would
// often finish a small loop alone.
func Helped(workers int) Scheduler { return helpedTeam{NewTeam(workers), workers} }

type helpedTeam struct {
	Scheduler
	workers int
}

func (s helpedTeam) Run(tasks int, run func(worker, task int)) {
	s.Rest() // so that no helper is about to leave
	helped := make(chan struct{})
	arrive := sync.OnceFunc(func() { close(helped) })
	s.Scheduler.Run(tasks, func(worker, task int) {
		if worker > 0 {
			arrive()
		} else if min(s.workers, tasks) > 1 {
			<-helped
		}
		run(worker, task)
	})
}
