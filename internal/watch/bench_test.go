package watch

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/par/live"
)

// uniform returns a graph of mean degree ten, and as many edges again.
func uniform(n int) (start live.Batch, later []live.Edge) {
	for _, e := range scenario.Uniform(rand.New(rand.NewPCG(1, 2)), n, 10*n) {
		later = append(later, live.Edge{U: fmt.Sprint("doc-", e.U), V: fmt.Sprint("doc-", e.V)})
	}
	return live.Batch{Insert: later[:5*n]}, later[5*n:]
}

func unchecked(sync bool) Config {
	config := checking(sync)
	config.Engine = nil
	config.Check = false
	config.BatchRows = 1000
	return config
}

// BenchmarkWatchPipe replaces every edge on 200,000 vertices, through a pipe.
func BenchmarkWatchPipe(b *testing.B) {
	start, later := uniform(200_000)
	rows := replacing(start.Insert, later)
	for b.Loop() {
		b.StopTimer()
		w, _ := New(unchecked(false), start)
		source, feed, err := os.Pipe()
		if err != nil {
			b.Fatal(err)
		}
		b.StartTimer()
		go func() { _, _ = feed.Write(rows); feed.Close() }()
		if err := w.Follow(b.Context(), source, io.Discard); err != nil {
			b.Fatal(err)
		}
		source.Close()
	}
	b.ReportMetric(float64(2*len(later)*b.N)/b.Elapsed().Seconds()/1e6, "Mrows/s")
}

// BenchmarkWatchSync sends one row and waits for its line, 20,000 times.
func BenchmarkWatchSync(b *testing.B) {
	for _, n := range []int{2000, 200_000} {
		b.Run(fmt.Sprint("vertices=", n), func(b *testing.B) {
			start, later := uniform(n)
			ask := converse(b, unchecked(true), start)
			for b.Loop() {
				for _, e := range later[:10_000] {
					ask(fmt.Appendf(nil, "+ %s %s\n---\n", e.U, e.V))
					ask(fmt.Appendf(nil, "- %s %s\n---\n", e.U, e.V))
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(20_000*b.N), "µs/trip")
		})
	}
}

// replacing returns the rows that replace each old edge by a new one.
func replacing(old, later []live.Edge) (rows []byte) {
	for i, e := range later {
		rows = fmt.Appendf(rows, "+ %s %s\n- %s %s\n", e.U, e.V, old[i].U, old[i].V)
	}
	return rows
}

// BenchmarkWatchState gives the same rows to a watcher with a state file and to one
// without, turn by turn. They replace every edge eight times, so rewrites are included.
// It then resumes the file, and one that has the same graph with no history.
func BenchmarkWatchState(b *testing.B) {
	start, later := uniform(200_000)
	rows := [...][]byte{replacing(start.Insert, later), replacing(later, start.Insert)}
	for b.Loop() {
		old, fresh := filepath.Join(b.TempDir(), "old"), filepath.Join(b.TempDir(), "fresh")
		bare, _ := New(unchecked(false), start)
		logging := record(b, unchecked(false), outfile.OS{}, old, start)
		var spent [2]time.Duration
		for turn := range 8 {
			for i, w := range []*Watcher{bare, logging} {
				spent[i] += timed(b, func() error { return w.Follow(b.Context(), bytes.NewReader(rows[turn%2]), io.Discard) })
			}
		}
		b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "of-throughput")

		_ = logging.Close()
		_ = record(b, unchecked(false), outfile.OS{}, fresh, start).Close()
		for i, path := range []string{fresh, old} {
			spent[i] = timed(b, func() error {
				w, err := resume(unchecked(false), outfile.OS{}, path)
				if err != nil {
					return err
				}
				return w.Close()
			})
		}
		b.ReportMetric(spent[0].Seconds(), "resume-s")
		b.ReportMetric(spent[1].Seconds()/spent[0].Seconds(), "resume-after-history")
	}
}

func timed(b *testing.B, work func() error) time.Duration {
	runtime.GC()
	began := time.Now()
	if err := work(); err != nil {
		b.Fatal(err)
	}
	return time.Since(began)
}
