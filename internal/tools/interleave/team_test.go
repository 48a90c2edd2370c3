//go:build interleave

package interleave

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
)

// handOver runs loops of those many tasks on one team, where 0 is a rest.
func handOver(workers int, loops []int) func(*execution) error {
	return func(x *execution) (err error) {
		team, busy := forkjoin.NewTeam(workers), make([]bool, workers)
		for _, tasks := range loops {
			if tasks == 0 {
				team.Rest()
				if slices.ContainsFunc(x.threads[1:], func(t *thread) bool { return !t.done }) {
					return fmt.Errorf("a helper outlives Rest")
				}
				continue
			}
			runs, over := make([]int, tasks), false
			team.Run(tasks, func(worker, task int) {
				if busy[worker] || over {
					err = fmt.Errorf("task %d overlaps another of worker %d, or runs after its loop", task, worker)
				}
				busy[worker] = true
				x.Step()
				busy[worker] = false
				runs[task]++
			})
			over = true
			if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
				return fmt.Errorf("the tasks ran %v times", runs)
			}
		}
		return err
	}
}

func TestTeamHandOver(t *testing.T) {
	for _, c := range []struct {
		workers, preemptions int
		loops                []int
		schedules            int
	}{
		{2, 3, []int{2, 3, 0}, 62985},
		{2, 2, []int{2, 0, 2, 0}, 3373},
		{3, 1, []int{3, 2, 0}, 32083},
		{3, 2, []int{3, 0}, 24769},
	} {
		name := fmt.Sprintf("%d workers, loops %v", c.workers, c.loops)
		pin(t, name, check(t, name, c.preemptions, handOver(c.workers, c.loops)), c.schedules)
	}
}
