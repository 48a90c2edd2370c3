// Package forkjoin runs independent tasks and waits for them. It is the only
// place where the engines start goroutines.
package forkjoin

import "math/rand/v2"

// A Scheduler runs loops for one caller at a time.
type Scheduler interface {
	// Run calls run once for each task in [0, tasks) and returns when all calls
	// have. Workers are numbered from 0, and one worker's calls never overlap.
	Run(tasks int, run func(worker, task int))
	// Rest returns once no goroutine is left from earlier loops.
	Rest()
}

// Each runs a single loop on that many workers.
func Each(workers, tasks int, run func(task int)) {
	team := NewTeam(workers)
	defer team.Rest()
	team.Run(tasks, func(_, task int) { run(task) })
}

// Shuffled returns a [Scheduler] for tests. It runs one task at a time, in an
// order and on workers drawn from the seed, so a failure can be replayed.
func Shuffled(workers int, seed uint64) Scheduler {
	return shuffled{workers, rand.New(rand.NewPCG(seed, 0))}
}

type shuffled struct {
	workers int
	random  *rand.Rand
}

func (s shuffled) Run(tasks int, run func(worker, task int)) {
	for _, task := range s.random.Perm(tasks) {
		run(s.random.IntN(s.workers), task)
	}
}

func (shuffled) Rest() {}
