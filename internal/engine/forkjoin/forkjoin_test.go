package forkjoin

import (
	"slices"
	"testing"
)

func TestRaceEveryTaskRunsOnce(t *testing.T) {
	for _, scheduler := range []Scheduler{NewTeam(3), NewTeam(1), Helped(3), Shuffled(3, 1)} {
		for round := range 400 {
			tasks := round % 50
			runs, byWorker := make([]int, tasks), make([]int, 3)
			scheduler.Run(tasks, func(worker, task int) {
				runs[task]++
				byWorker[worker]++ // a race if one worker's calls overlap
			})
			_, insists := scheduler.(helpedTeam)
			if !slices.Equal(runs, slices.Repeat([]int{1}, tasks)) || insists && tasks > 1 && byWorker[0] == tasks {
				t.Fatalf("runs %v, by worker %v", runs, byWorker)
			}
		}
		scheduler.Rest()
	}
}

func TestRestLeavesNoHelper(t *testing.T) {
	crew := NewTeam(4).(*team)
	crew.Run(100, func(int, int) {})
	crew.Rest()
	for worker := range crew.onDuty {
		if crew.onDuty[worker].Load() {
			t.Errorf("helper %d is still there", worker)
		}
	}
}

func TestAHelpersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	Helped(2).Run(2, func(worker, _ int) {
		if worker == 1 {
			panic("broken")
		}
	})
}

func TestModelKeepsTheCriticalPath(t *testing.T) {
	var now int64
	m := NewModel(2, func() int64 { return now }, 100)
	m.Measure(func() {
		now += 7
		m.Run(3, func(_, task int) { now += []int64{10, 20, 30}[task] })
		now++
	})
	if got, want := [...]int64{m.Work, m.Span, m.Elapsed}, [...]int64{68, 8 + 30 + 200, 8 + 40 + 200}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
