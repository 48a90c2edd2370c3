//go:build interleave

package interleave

import (
	"fmt"
	"testing"

	"github.com/lfmis/lfmis/internal/engine/atomic"
)

func TestExplorerMeetsEveryMerge(t *testing.T) {
	merges := map[string]bool{}
	check(t, "merges", 99, func(*execution) error {
		var group atomic.WaitGroup
		var cell atomic.Int64
		merge := ""
		for _, name := range []string{"a", "b"} {
			group.Go(func() {
				for range 3 {
					cell.Add(1)
					merge += name
				}
			})
		}
		group.Wait()
		merges[merge] = true
		return nil
	})
	pin(t, "three steps among six", len(merges), 20)
}

func TestExplorerFindsALostWriteAndReplaysIt(t *testing.T) {
	program := func(*execution) error {
		var group atomic.WaitGroup
		cell := uint32(9)
		for offer := range uint32(2) {
			group.Go(func() {
				if offer < atomic.LoadUint32(&cell) {
					atomic.StoreUint32(&cell, offer)
				}
			})
		}
		group.Wait()
		if cell != 0 {
			return fmt.Errorf("the minimum is %d", cell)
		}
		return nil
	}
	if _, _, err := explore(0, program); err != nil {
		t.Errorf("with no preemption: %v", err)
	}
	if _, schedule, err := explore(1, program); err == nil || replay(1, schedule, program) == nil || replay(1, "", program) != nil {
		t.Errorf("got %v by the schedule %q", err, schedule)
	}
}

func TestExplorerFindsADeadlock(t *testing.T) {
	_, _, err := explore(1, func(*execution) error {
		var helpers, answered atomic.WaitGroup
		var asked atomic.Bool
		answered.Add(1)
		helpers.Go(func() {
			if asked.Load() {
				answered.Done()
			}
		})
		asked.Store(true)
		answered.Wait()
		return nil
	})
	if fmt.Sprint(err) != "deadlock" {
		t.Errorf("got %v", err)
	}
}
