//go:build interleave

package interleave

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/engine/atomic"
)

// An execution is one run of a program. Its goroutines are coroutines, and its
// schedule says which goes on wherever more than one could.
type execution struct {
	threads     []*thread
	current     *thread
	preemptions int  // left
	frozen      bool // while set, the first option is taken and nothing recorded
	schedule    []choice
	made        int // choices so far
	failure     error
}

type choice struct{ taken, options int }

type thread struct {
	resume func() (struct{}, bool)
	yield  func(struct{}) bool
	stop   func()
	ready  func() bool // nil unless it has given way of its own accord
	done   bool
}

var errAbandoned = errors.New("abandoned")

func (x *execution) Go(body func()) {
	t := &thread{}
	t.resume, t.stop = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if cause := recover(); cause != nil && cause != errAbandoned && x.failure == nil {
				x.failure = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
			}
			t.done = true
		}()
		t.yield = yield
		body()
	})
	x.threads = append(x.threads, t)
}

func (x *execution) Step() {
	if x.preemptions > 0 && !x.frozen {
		x.Await(nil)
	}
}

func (x *execution) Await(ready func() bool) {
	t := x.current
	t.ready = ready
	if !t.yield(struct{}{}) {
		panic(errAbandoned)
	}
}

// run plays the program by the schedule, and extends that with first options.
func (x *execution) run(program func(*execution) error) error {
	const mostSteps = 100_000
	atomic.Scheduler = x
	defer func() {
		for _, x.current = range x.threads {
			x.current.stop()
		}
		atomic.Scheduler = nil
	}()
	x.Go(func() {
		if err := program(x); x.failure == nil {
			x.failure = err
		}
	})
	for range mostSteps {
		options, preempting, blocked := x.options()
		switch {
		case x.failure != nil || len(options) == 0 && !blocked:
			return x.failure
		case len(options) == 0:
			return errors.New("deadlock")
		}
		taken := x.choose(len(options))
		if preempting && taken > 0 {
			x.preemptions--
		}
		x.current = options[taken]
		x.current.resume()
	}
	return errors.New("livelock")
}

// options lists the threads that can go on, beginning with the current one. To
// pick another is a preemption if that one has not given way.
func (x *execution) options() (options []*thread, preempting, blocked bool) {
	for _, t := range x.threads {
		switch {
		case t.done:
		case t.ready != nil && !t.ready():
			blocked = true
		case t == x.current:
			options = append([]*thread{t}, options...)
			preempting = t.ready == nil
		default:
			options = append(options, t)
		}
	}
	return options, preempting, blocked
}

func (x *execution) choose(options int) int {
	if options == 1 || x.frozen {
		return 0
	}
	if x.made == len(x.schedule) {
		x.schedule = append(x.schedule, choice{})
	}
	c := &x.schedule[x.made]
	x.made = x.made + 1
	c.options = options
	return min(c.taken, options-1)
}

// explore runs the program under every schedule with at most that many
// preemptions, depth first. It returns their number, or the first that fails.
func explore(preemptions int, program func(*execution) error) (count int, failing string, err error) {
	for schedule := []choice{}; ; {
		x := &execution{preemptions: preemptions, schedule: schedule}
		count++
		if err := x.run(program); err != nil {
			for _, c := range x.schedule[:x.made] {
				failing += fmt.Sprint(c.taken)
			}
			return count, failing, err
		}
		for schedule = x.schedule; len(schedule) > 0 && schedule[len(schedule)-1].taken+1 == schedule[len(schedule)-1].options; {
			schedule = schedule[:len(schedule)-1]
		}
		if len(schedule) == 0 {
			return count, "", nil
		}
		schedule[len(schedule)-1].taken++
	}
}

// replay runs the program under one schedule, which has a digit for each choice.
func replay(preemptions int, digits string, program func(*execution) error) error {
	x := &execution{preemptions: preemptions}
	for _, digit := range digits {
		x.schedule = append(x.schedule, choice{taken: int(digit - '0')})
	}
	return x.run(program)
}

// replaying is NAME:DIGITS to run only that schedule of the program so named.
var replaying = os.Getenv("LFMIS_SCHEDULE")

// check explores the named program, and returns the number of its schedules.
func check(t *testing.T, name string, preemptions int, program func(*execution) error) (count int) {
	t.Helper()
	var err error
	digits, named := strings.CutPrefix(replaying, name+":")
	if named {
		err = replay(preemptions, digits, program)
	} else if replaying == "" {
		count, digits, err = explore(preemptions, program)
	}
	if err != nil {
		t.Fatalf("%v\nreplay with:\nLFMIS_SCHEDULE='%s:%s' go test -tags interleave -count=1 -run '^%s$' ./internal/tools/interleave", err, name, digits, t.Name())
	}
	return count
}

func pin(t *testing.T, what string, got, want int) {
	t.Helper()
	if got != want && replaying == "" {
		t.Errorf("%s: %d schedules, where there were %d", what, got, want)
	}
}
