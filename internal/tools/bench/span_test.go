package bench

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

// BenchmarkSpan times each task of a batch of a million updates, one at a time, and
// models 64 workers. A fork costs 100 ns for each doubling of its tasks. The first
// batch, which allocates the engine's scratch, is reported apart from the median of five.
func BenchmarkSpan(b *testing.B) {
	policies := map[string][]spec.Policy{"uniform": {spec.Doubling, spec.Shells, spec.All}, "rmat": {spec.Doubling}}
	for _, f := range []family{uniform, rmat} {
		b.Run("graph="+f.name, func(b *testing.B) {
			w, began := newWorkload(f), time.Now()
			for _, policy := range policies[f.name] {
				b.Run(fmt.Sprint("policy=", policy), func(b *testing.B) {
					model := forkjoin.NewModel(64, func() int64 { return int64(time.Since(began)) }, 100)
					engine := must(par.New(w.order, w.edges(), par.Workers(64), par.Policy(policy), func(c *tuning.Config) {
						c.NewScheduler = func(int) forkjoin.Scheduler { return model }
					}))
					var models []forkjoin.Model
					for range 6 {
						batch := w.batch(1_000_000)
						runtime.GC()
						percent := debug.SetGCPercent(-1) // a collection would be charged to whichever task it met
						model.Measure(func() { _, _ = engine.Apply(batch) })
						debug.SetGCPercent(percent)
						models = append(models, *model)
					}
					speedUp := func(m forkjoin.Model) float64 { return float64(m.Work) / float64(m.Elapsed) }
					slices.SortFunc(models[1:], func(a, b forkjoin.Model) int { return cmp.Compare(speedUp(a), speedUp(b)) })
					median := models[3]
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(float64(median.Work)/1e6, "work-ms")
					b.ReportMetric(float64(median.Span)/1e6, "span-ms")
					b.ReportMetric(float64(median.Forks), "forks")
					b.ReportMetric(speedUp(median), "speed-up")
					b.ReportMetric(speedUp(models[0]), "first-speed-up")
					counters := engine.(*par.Engine).Counters()
					b.ReportMetric(float64(counters.Processed)/float64(counters.Rounds), "entries/round")
				})
			}
		})
	}
}
