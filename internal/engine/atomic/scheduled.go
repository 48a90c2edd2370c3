//go:build interleave

package atomic

// Scheduler runs every goroutine that uses this package, one at a time. While it
// is nil, only one goroutine may.
var Scheduler interface {
	// Step is a point at which the goroutine may be preempted.
	Step()
	// Await gives way, and returns once the goroutine is picked with ready true.
	Await(ready func() bool)
	// Go starts a goroutine.
	Go(func())
}

func step() {
	if Scheduler != nil {
		Scheduler.Step()
	}
}

// A WaitGroup acts as that of package sync.
type WaitGroup struct{ count int }

func (g *WaitGroup) Add(delta int) {
	step()
	g.count += delta
	if g.count < 0 {
		panic("negative WaitGroup counter")
	}
}

func (g *WaitGroup) Done() { g.Add(-1) }

func (g *WaitGroup) Go(f func()) {
	g.Add(1)
	Scheduler.Go(func() { f(); g.Done() })
}

func (g *WaitGroup) Wait() { Scheduler.Await(func() bool { return g.count == 0 }) }

// SpinUntil gives way and then looks once, since only a spin's last look matters.
func SpinUntil(condition func() bool) bool {
	Scheduler.Await(func() bool { return true })
	return condition()
}
