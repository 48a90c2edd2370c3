//go:build !interleave

package atomic

import (
	"runtime"
	"sync"
)

func step() {}

// A WaitGroup is that of package sync.
type WaitGroup = sync.WaitGroup

// SpinUntil reports whether the condition came true within some tens of
// microseconds, which is less than waking a thread takes. It yields now and then,
// in case the goroutine that it waits for has no processor.
func SpinUntil(condition func() bool) bool {
	for range 64 {
		for range 512 {
			if condition() {
				return true
			}
		}
		runtime.Gosched()
	}
	return false
}
