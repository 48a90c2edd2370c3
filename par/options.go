package par

import (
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
