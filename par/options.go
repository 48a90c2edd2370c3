package par

import (
	"fmt"

	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/spec"
)

// An Option configures an engine. No option changes its results.
type Option func(*tuning.Config)

// Workers sets the most goroutines that run at once. It must be at least 1, and
// more than 256 count as 256. The default is GOMAXPROCS.
func Workers(k int) Option { return func(c *tuning.Config) { c.Workers = k } }

// Policy sets which queue entries a stage takes. The default is [spec.Shells], the
// paper's own. For large batches choose [spec.Doubling], whose stages are large enough to split.
func Policy(policy spec.Policy) Option { return func(c *tuning.Config) { c.Policy = policy } }

// maxWorkers bounds the scratch that each has, and the loops over them.
const maxWorkers = 256

func configure(options []Option) (tuning.Config, error) {
	config := tuning.Default()
	for _, option := range options {
		option(&config)
	}
	if config.Workers < 1 {
		return config, fmt.Errorf("the number of workers is %d; it must be at least 1", config.Workers)
	}
	if config.Policy > spec.Doubling {
		return config, fmt.Errorf("unknown policy %d", config.Policy)
	}
	if config.Keys != nil {
		config.Policy = spec.All
	}
	config.Workers = min(config.Workers, maxWorkers)
	return config, nil
}
