package cost

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lfmis/lfmis/internal/gate/scenario"
)

// The most that the large case of a pair may cost, for each unit of the machine's work, as
// a multiple of the small case.
const (
	PortLimit = 3.0
	// A Go engine is timed with no pipe to hide the cache and the logarithms. Nothing hides
	// a shortcut there either.
	GoLimit = 6.0
)

// WorkLimit is the most that an engine's own count may be, as a multiple of the machine's.
const WorkLimit = 4.0

// A Verdict is the outcome for a pair.
type Verdict string

// The verdicts. Inconclusive means that the samples disagree too much.
const (
	Pass         Verdict = "pass"
	Fail         Verdict = "fail"
	Inconclusive Verdict = "inconclusive"
)

// A Result is the measurement of a pair.
type Result struct {
	Name      string  `json:"name"`
	Small     int     `json:"small"`
	Large     int     `json:"large"`
	Verdict   Verdict `json:"verdict"`
	Ratio     float64 `json:"ratio"` // the median over the samples, of large to small
	Limit     float64 `json:"limit"`
	Samples   int     `json:"samples"`
	WorkRatio float64 `json:"work_ratio,omitempty"` // of the engine's count to the machine's, on the large case
	Problem   string  `json:"problem,omitempty"`

	LargeCase scenario.Scenario `json:"-"` // as it was played; only after a failure
}

// String is the pair's line in a report.
func (r Result) String() string {
	line := fmt.Sprintf("%-13s %7d against %d: ratio %5.2f, limit %2.0f", r.Name, r.Large, r.Small, r.Ratio, r.Limit)
	if r.WorkRatio > 0 {
		line += fmt.Sprintf("; counted work %.2f of the machine's", r.WorkRatio)
	}
	return line + ": " + string(r.Verdict)
}

// Judge measures the pair on two engines, which take turns, so that a change in the
// machine's speed meets both. The error is a *[Fault], or the context's.
func (p Pair) Judge(ctx context.Context, start Starter, limit float64) (Result, error) {
	result := Result{Name: p.Name, Small: small, Large: p.scale, Verdict: Inconclusive, Limit: limit}
	if p.inProportion {
		result.Limit *= 2
	}
	smallCase := p.runner(small)
	defer smallCase.close()
	if err := smallCase.warmUp(start); err != nil {
		return result, err
	}
	largeCase := p.runner(p.scale)
	defer largeCase.close()
	if err := largeCase.warmUp(start); err != nil {
		return result, onLargeCase(err)
	}
	var all samples
	for !all.areEnough(result.Limit) {
		if ctx.Err() != nil {
			return result, context.Cause(ctx)
		}
		if err := all.add(smallCase, largeCase); err != nil {
			return result, err
		}
	}
	result.Samples = len(all.ratios)
	result.Ratio = quantile(all.ratios, 0.5)
	result.Verdict = all.verdict(result.Limit)
	if result.Verdict == Fail {
		result.Problem = fmt.Sprintf("%s: an update takes %.1f times as long at %d as at %d; %s",
			p.Name, result.Ratio, p.scale, small, p.Blame)
	}
	if largeCase.machineWork > 0 {
		result.WorkRatio = largeCase.ownWork / largeCase.machineWork
	}
	if result.WorkRatio > WorkLimit {
		result.Verdict = Fail
		result.Problem = fmt.Sprintf("%s: its own count of work is %.1f times the machine's, and the limit is %.0f; "+
			"if it counts in the specification's units, %s", p.Name, result.WorkRatio, WorkLimit, p.Blame)
	}
	if result.Verdict == Fail {
		result.LargeCase = largeCase.played
	}
	return result, nil
}

func (p Pair) runner(size int) *runner {
	r := newRunner(p.build(size, p.scale), true)
	r.queries = p.queries
	return r
}

func onLargeCase(err error) error {
	if fault, ok := errors.AsType[*Fault](err); ok {
		fault.IsLarge = true
	}
	return err
}

// samples holds a ratio for each turn of the two cases. Both do the same work in a turn,
// so that on a busy machine both are interrupted as often.
type samples struct {
	ratios     []float64
	smallTimes []float64
	spent      time.Duration // on the engines' clocks
}

func (s *samples) add(smallCase, largeCase *runner) error {
	smallTime, smallWork, err := smallCase.sample()
	if err != nil {
		return err
	}
	largeTime, largeWork, err := largeCase.sample()
	if err != nil {
		return onLargeCase(err)
	}
	perUnit := func(took time.Duration, work int) float64 { return float64(max(took, 1)) / float64(work) }
	s.ratios = append(s.ratios, perUnit(largeTime, largeWork)/perUnit(smallTime, smallWork))
	s.smallTimes = append(s.smallTimes, float64(max(smallTime, 1)))
	s.spent += smallTime + largeTime
	return nil
}

// areEnough goes on for longer while there is no verdict. It takes few samples in all, since
// each adds to the history of the small case.
func (s *samples) areEnough(limit float64) bool {
	const fewestIfGlaring, fewest, usual, most = 3, 7, 31, 201
	const usualTime, longestTime = 300 * time.Millisecond, 8 * time.Second
	count := len(s.ratios)
	switch {
	case count < fewestIfGlaring:
		return false
	case count < fewest:
		return s.spent > longestTime && slices.Min(s.ratios) > 2*limit
	case s.verdict(limit) == Inconclusive:
		return count >= most || count >= 3*fewest && s.spent > longestTime
	}
	return count >= usual || s.spent > usualTime
}

// verdict is a sign test: the limit must lie outside an interval that holds the true median
// but for about one chance in a thousand, or with few samples, outside their whole range.
func (s *samples) verdict(limit float64) Verdict {
	const deviations = 3.1
	const widestSpread = 10 // of the small case's median over its quickest tenth
	margin := deviations / 2 / math.Sqrt(float64(len(s.ratios)))
	// Delays that swamp both cases would bring any ratio down to 1.
	isSwamped := quantile(s.smallTimes, 0.5) > widestSpread*quantile(s.smallTimes, 0.1)
	switch {
	case quantile(s.ratios, 0.5-margin) > limit:
		return Fail
	case quantile(s.ratios, 0.5+margin) <= limit && !isSwamped:
		return Pass
	}
	return Inconclusive
}

// quantile gives the least or the greatest value for a share outside 0 to 1.
func quantile(values []float64, share float64) float64 {
	index := int(share * float64(len(values)))
	return slices.Sorted(slices.Values(values))[min(max(index, 0), len(values)-1)]
}
