package main

import (
	"strings"
	"testing"
)

// The median of the ratios, 2, is not the ratio of the medians, 3.
const output = `cpu: Abacus
BenchmarkUpdates/graph=uniform/batch=100000-2 1 600 plain-ns/update 300 par-doubling-w2-ns/update 480 par-doubling-w1-ns/update 500 recompute-ns/update
BenchmarkUpdates/graph=uniform/batch=100000-2 1 200 plain-ns/update 200 par-doubling-w2-ns/update 320 par-doubling-w1-ns/update 500 recompute-ns/update
BenchmarkUpdates/graph=uniform/batch=100000-2 1 800 plain-ns/update 100 par-doubling-w2-ns/update 160 par-doubling-w1-ns/update 500 recompute-ns/update
BenchmarkBuild/graph=uniform/batch=0-2 1 90 plain-ns/edge 30 par-doubling-w2-ns/edge
BenchmarkChurn/graph=uniform-2 1 20 after10M-B/edge
BenchmarkSpan/graph=uniform/policy=all-2 1 134 work-ms 31.7 speed-up
BenchmarkLiveVertices/vertices=20/batch=1-2 1 5076 ns/vertex
BenchmarkLiveEdges-2 1 500 ns/edge
BenchmarkLiveGrowth-2 1 209 B/vertex 92 pause-ms 0.32 pause-over-build
BenchmarkWatchState-2 1 0.8 of-throughput 2.8 resume-after-history 0.5 resume-s
BenchmarkWatchPipe-2 1 1.54 Mrows/s
BenchmarkWatchSync/vertices=2000-2 1 5 µs/trip
BenchmarkWatchSync/vertices=200000-2 1 6 µs/trip
BenchmarkRun-2 1 4000000000 ns/op 600 peak-MB
BenchmarkRunByDegree-2 1 6000000000 ns/op
BenchmarkCheck-2 1 9000000000 ns/op
`

func TestPageQuotesMediansOfRatios(t *testing.T) {
	r, err := parse(output)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"2 cores of Abacus", "| uniform | 100000 | **2.0×** (1.0–8.0) | 2.5× | **1.6×**", "| uniform | **3.0×**",
		"beats plain from a batch of 100000, and par at no size measured", "| uniform | all | 130 |", "**32×**", "| 5100 |", "1.5 million", "4.0 s", "1.5 times as long",
	} {
		if !strings.Contains(r.page(), want) {
			t.Errorf("no %q in\n%s", want, r.page())
		}
	}
}

func TestAnUnfinishedRunGivesNoPage(t *testing.T) {
	for _, broken := range []string{output + "FAIL\n", output[:strings.Index(output, "BenchmarkRun")], output + "BenchmarkRun-2 1 4\n"} {
		if _, err := parse(broken); err == nil {
			t.Errorf("accepted\n%s", broken)
		}
	}
}
