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
	const yields, looksPerYield = 64, 512
	for range yields {
		for range looksPerYield {
			if condition() {
				return true
			}
		}
		runtime.Gosched()
	}
	return false
}
