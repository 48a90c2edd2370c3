package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A run is one line of benchmark output: a value for each unit.
type run map[string]float64

// A benchmark is the runs that share a name.
type benchmark []run

// results is the output of go test -bench.
type results struct {
	cpu, procs string
	names      []string // in the order printed
	byName     map[string]benchmark
}

var resultLine = regexp.MustCompile(`^Benchmark(\S+)-(\d+)\s+\d+\s(.*)`)

func parse(output string) (results, error) {
	r := results{byName: map[string]benchmark{}}
	for number, line := range strings.Split(output, "\n") {
		if strings.HasPrefix(line, "FAIL") {
			return r, fmt.Errorf("line %d: a benchmark failed", number+1)
		}
		if cpu, found := strings.CutPrefix(line, "cpu: "); found {
			r.cpu = strings.TrimSpace(cpu)
		}
		match := resultLine.FindStringSubmatch(line)
		if match == nil {
			continue
		}
		name := match[1]
		values := run{}
		for pair := range slices.Chunk(strings.Fields(match[3]), 2) {
			value, err := strconv.ParseFloat(pair[0], 64)
			if err != nil || len(pair) < 2 {
				return r, fmt.Errorf("line %d: %q is not a value and a unit", number+1, pair)
			}
			values[pair[1]] = value
		}
		r.procs = match[2]
		if r.byName[name] == nil {
			r.names = append(r.names, name)
		}
		r.byName[name] = append(r.byName[name], values)
	}
	for _, kind := range []string{
		"Updates", "Build", "Churn", "Span", "LiveVertices", "LiveGrowth", "LiveEdges", "Run", "RunByDegree",
		"Check", "WatchPipe", "WatchState", "WatchSync",
	} {
		if len(r.under(kind)) == 0 {
			return r, fmt.Errorf("no result of Benchmark%s on two cores or more", kind)
		}
	}
	return r, nil
}

// under returns the names that start with the prefix.
func (r results) under(prefix string) []string {
	return slices.DeleteFunc(slices.Clone(r.names), func(name string) bool { return !strings.HasPrefix(name, prefix) })
}

// setting returns the value of key=value in a benchmark's name.
func setting(name, key string) string {
	_, rest, _ := strings.Cut(name, "/"+key+"=")
	value, _, _ := strings.Cut(rest, "/")
	return value
}

// A series is a figure from each run, ascending.
type series []float64

func (b benchmark) each(figure func(run) float64) (s series) {
	for _, r := range b {
		s = append(s, figure(r))
	}
	slices.Sort(s)
	return s
}

func (b benchmark) values(unit string) series {
	return b.each(func(r run) float64 { return r[unit] })
}

// ratios divides within each run, so that a slow moment of the machine cancels.
func (b benchmark) ratios(above, below string) series {
	return b.each(func(r run) float64 { return r[above] / r[below] })
}

func (s series) median() float64 { return (s[(len(s)-1)/2] + s[len(s)/2]) / 2 }

// String gives the median and the range, as a factor.
func (s series) String() string {
	return fmt.Sprintf("**%s×** (%s–%s)", rounded(s.median()), rounded(s[0]), rounded(s[len(s)-1]))
}

// rounded keeps two digits, which is all that the noise supports.
func rounded(figure float64) string {
	figure, _ = strconv.ParseFloat(strconv.FormatFloat(figure, 'e', 1, 64), 64)
	if figure < 10 {
		return strconv.FormatFloat(figure, 'f', 1, 64)
	}
	return strconv.FormatFloat(figure, 'f', 0, 64)
}
