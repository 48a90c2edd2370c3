package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

func writeRows(b *testing.B, edges []spec.Edge, row func(i int) string) string {
	file, err := os.Create(filepath.Join(b.TempDir(), "rows.txt"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	out := bufio.NewWriter(file)
	for i, e := range edges {
		fmt.Fprintf(out, row(i), e.U, e.V)
	}
	if err := out.Flush(); err != nil {
		b.Fatal(err)
	}
	return file.Name()
}

func plainRow(int) string { return "%d %d\n" }

func tenMillionEdges(b *testing.B) string {
	return writeRows(b, scenario.Uniform(rand.New(rand.NewPCG(1, 2)), 1<<20, 10_000_000), plainRow)
}

func benchmarkCommand(b *testing.B, args ...string) {
	for b.Loop() {
		root := newRoot()
		root.SetArgs(args)
		root.SetOut(io.Discard)
		root.SetErr(io.Discard)
		if err := root.ExecuteContext(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkRun reads ten million edges and prints their set. The memory is all
// that the process has had from the system, so it must run first, and repeats
// can only overstate it.
func BenchmarkRun(b *testing.B) {
	path := tenMillionEdges(b)
	runtime.GC()
	benchmarkCommand(b, "run", path)
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

// BenchmarkRunByDegree is BenchmarkRun with --order degree.
func BenchmarkRunByDegree(b *testing.B) {
	benchmarkCommand(b, "run", tenMillionEdges(b), "--order", "degree")
}

// BenchmarkCheck cross-checks 100,000 updates, in batches of 1,000, on 2^15 vertices.
func BenchmarkCheck(b *testing.B) {
	edges := scenario.Uniform(rand.New(rand.NewPCG(1, 2)), 1<<15, 200_000)
	var updates []spec.Edge
	for i := range 50_000 {
		updates = append(updates, edges[i], edges[150_000+i])
	}
	stream := writeRows(b, updates, func(i int) string { return "-+"[i%2:][:1] + " %d %d\n" })
	benchmarkCommand(b, "run", writeRows(b, edges[:150_000], plainRow), stream, "--check")
}
