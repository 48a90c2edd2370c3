// Package parallel has the loops that the engine is made of. Each is a plain call
// when it is small, and else is split into tasks, with logarithmic depth.
//
// A loop's body is a function, and is handed what it may touch as an argument. A
// closure would do, but would be allocated even where the loop runs inline.
package parallel

import (
	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/internal/tuning"
)

// A Pool runs the loops of one caller, one at a time.
type Pool struct {
	scheduler forkjoin.Scheduler
	workers   int
	grains    [4]int // by Cost
	charge    func(items int)
	awake     bool // a loop has forked since the last Rest

	sizes          []int // scratch of Gather
	counts, starts []int // scratch of Distribute
	countsByWorker [][]int
}

// A Cost says roughly how long a loop spends on an item.
type Cost uint8

const (
	Costly Cost = iota // a cache miss or several, as for a vertex
	Cheap              // some nanoseconds, as for an edge
	Free               // about one
	// Shared is for an atomic write to a bitmap. That is cheap for one worker, and costs
	// a cache miss to each of several, so it takes many workers or items to gain.
	Shared
)

// These were tuned on the benchmarks. A small [tuning.Config.Grain] caps the first three,
// so that at a grain of 1 every loop is split into single items.
const (
	costRatio   = 16 // of a Costly item to a Cheap one, and of that to a Free one
	sharedRatio = 4  // how many times more Shared items than Free ones repay a task
	tasksToWake = 16 // how many repay waking the workers

	manyWorkers    = 8  // so many need finer tasks, or most would stand idle
	tasksPerWorker = 16 // so that a slow task delays little
	longestTask    = 8  // in grains
)

// NewPool returns a pool with the config's workers, grain and scheduler.
func NewPool(config tuning.Config) *Pool {
	p := &Pool{scheduler: config.NewScheduler(config.Workers), workers: config.Workers, charge: config.Charge}
	p.countsByWorker = make([][]int, p.workers)
	p.grains[Costly] = config.Grain
	p.grains[Cheap] = p.grains[Costly] * min(config.Grain, costRatio)
	p.grains[Free] = p.grains[Cheap] * min(config.Grain, costRatio)
	p.grains[Shared] = p.grains[Free] * min(config.Grain, sharedRatio)
	if p.workers >= manyWorkers {
		p.grains[Costly] = divideUp(p.grains[Costly], 2)
		p.grains[Cheap] = divideUp(p.grains[Cheap], manyWorkers)
		p.grains[Shared] = p.grains[Cheap]
	}
	return p
}

func divideUp(items, size int) int { return (items + size - 1) / size }

// Workers returns their number.
func (p *Pool) Workers() int { return p.workers }

// Grain returns the fewest items that are worth a task.
func (p *Pool) Grain(cost Cost) int { return p.grains[cost] }

// DropScratch gives back the memory that large loops have used.
func (p *Pool) DropScratch() {
	p.sizes = nil
	p.counts = nil
}

// Rest returns once no goroutine is left.
func (p *Pool) Rest() {
	if p.awake {
		p.scheduler.Rest()
		p.awake = false
	}
}

// Forks reports whether a loop is large enough to be split. The first after a rest
// must also repay waking the workers.
func (p *Pool) Forks(cost Cost, items int) bool {
	tasks := 2
	if !p.awake {
		tasks = max(2, min(p.grains[Costly], tasksToWake))
	}
	return items >= tasks*p.grains[cost] && p.workers > 1
}

// Charge tells a test that is counting steps of that many items handled in turn.
func (p *Pool) Charge(items int) {
	if p.charge != nil {
		p.charge(items)
	}
}

func (p *Pool) taskSize(cost Cost, items int) int {
	return max(p.grains[cost], min(items/(tasksPerWorker*p.workers), longestTask*p.grains[cost]))
}

// Split calls the body for each run of that size among the items, in parallel.
func (p *Pool) Split(items, size int, body func(worker, task, start, end int)) {
	p.awake = p.awake || items > size
	p.scheduler.Run(divideUp(items, size), func(worker, task int) {
		start, end := task*size, min(items, (task+1)*size)
		p.Charge(end - start)
		body(worker, task, start, end)
	})
}

// For calls the body on ranges that together are 0 up to n.
func For[E any](p *Pool, cost Cost, n int, env E, body func(env E, start, end int)) {
	if p.Forks(cost, n) {
		forkFor(p, cost, n, env, body)
	} else if n > 0 {
		p.Charge(n)
		body(env, 0, n)
	}
}

func forkFor[E any](p *Pool, cost Cost, n int, env E, body func(E, int, int)) {
	p.Split(n, p.taskSize(cost, n), func(_, _, start, end int) { body(env, start, end) })
}

// Each calls the body on parts that together are the items.
func Each[E, T any](p *Pool, cost Cost, items []T, env E, body func(E, []T)) {
	if p.Forks(cost, len(items)) {
		forkEach(p, cost, items, env, body)
	} else if len(items) > 0 {
		p.Charge(len(items))
		body(env, items)
	}
}

func forkEach[E, T any](p *Pool, cost Cost, items []T, env E, body func(E, []T)) {
	p.Split(len(items), p.taskSize(cost, len(items)), func(_, _, start, end int) { body(env, items[start:end]) })
}

// Resize returns a list of that length, in the same memory if it fits. What it holds is not kept.
func Resize[T any](list []T, length int) []T {
	if length > cap(list) {
		return make([]T, length, length+length/4)
	}
	return list[:length]
}

// Clone returns a copy, or nil if there are no items.
func Clone[T any](p *Pool, items []T) []T {
	if len(items) == 0 {
		return nil
	}
	return copyInto(p, make([]T, len(items)), items)
}

// Extend returns a copy of the items, with zeros after them up to exactly that length.
func Extend[T any](p *Pool, items []T, length int) []T { return copyInto(p, make([]T, length), items) }

func copyInto[T any](p *Pool, to, from []T) []T {
	if p.Forks(Free, len(from)) {
		p.Split(len(from), p.grains[Free], func(_, _, start, end int) { copy(to[start:end], from[start:end]) })
	} else {
		p.Charge(len(from))
		copy(to, from)
	}
	return to
}

// PrefixSums replaces each number by the sum of those before it, and returns the total.
func (p *Pool) PrefixSums(numbers []int) int {
	accumulate := func(numbers []int, sum int) int {
		for i, n := range numbers {
			numbers[i] = sum
			sum += n
		}
		return sum
	}
	size := max(4, p.grains[Free]/4)
	if len(numbers) <= size {
		p.Charge(len(numbers))
		return accumulate(numbers, 0)
	}
	sums := make([]int, divideUp(len(numbers), size))
	p.Split(len(numbers), size, func(_, task, start, end int) {
		sum := 0
		for _, n := range numbers[start:end] {
			sum += n
		}
		sums[task] = sum
	})
	total := p.PrefixSums(sums)
	p.Split(len(numbers), size, func(_, task, start, end int) { accumulate(numbers[start:end], sums[task]) })
	return total
}
