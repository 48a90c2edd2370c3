// Package tuning holds the settings of package par. It is apart from par so
// that the gate can turn the knobs that users should not depend on.
//
// It belongs to the engine's wing, but cannot move there: its path is part of the
// released type of par.Option.
package tuning

import (
	"fmt"
	"runtime"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/spec"
)

// Config is everything that can vary about an engine. Results depend on none of it.
type Config struct {
	Workers int
	Policy  spec.Policy
	// Grain is the least number of vertices worth a task of their own. Loops over
	// cheaper items use a multiple.
	Grain int
	// HubDegree is the degree above which a vertex keeps bags and not a flat list.
	HubDegree    int
	NewScheduler func(workers int) forkjoin.Scheduler

	// Charge, if set, is told how many items each task or inline loop handles.
	Charge func(items int)
}

// Default returns the settings that users get.
func Default() Config {
	return Config{Workers: runtime.GOMAXPROCS(0), Policy: spec.Shells, Grain: 32, HubDegree: 128, NewScheduler: forkjoin.NewTeam}
}

// maxWorkers bounds the scratch that each has, and the loops over them.
const maxWorkers = 256

// Configure returns the default settings as the options change them.
func Configure[Option ~func(*Config)](options []Option) (Config, error) {
	config := Default()
	for _, option := range options {
		option(&config)
	}
	if config.Workers < 1 {
		return config, fmt.Errorf("the number of workers is %d; it must be at least 1", config.Workers)
	}
	if config.Policy > spec.Doubling {
		return config, fmt.Errorf("unknown policy %d", config.Policy)
	}
	config.Workers = min(config.Workers, maxWorkers)
	return config, nil
}
