package proofs_notes

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/tools/chart"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

var update = flag.Bool("update", false, "measure up to 2^20 vertices, and rewrite measurements.md and its plots")

// A measure is a quantity over its bound. Its mean must not exceed the limit, nor
// be 0, which would mean that the trials tested nothing.
type measure struct {
	title, claim string
	limit        float64
	of           func(trial) float64
}

func (t trial) workBound() float64 { return t.b * t.log * t.log * t.logDegree }

var measures = []measure{
	{"influence / b", "Lemma 4.4", 1, func(t trial) float64 { return t.influence / t.b }},
	{"recourse / b", "Corollary 4.8.1", 1, func(t trial) float64 { return t.recourse / t.b }},
	{"undecided vertices / (4bi/n), i = n/8", "Lemma 6.12", 1, func(t trial) float64 { return t.undecided / (t.b / 2) }},
	{"remaining degree / (n log n / i)", "Lemma 3.1", 1, func(t trial) float64 { return t.remainingDegree }},
	{"Pr[neighbour in shell] × log n", "Lemmas 6.2 and 6.3", 1, func(t trial) float64 { return t.crowded * t.log }},
	{"most rounds in a shell / log n", "Lemma 6.7", 1, func(t trial) float64 { return t.runs[spec.Shells].shellRounds / t.log }},
	{"most rounds in a shell / longest AE-path", "Lemma 6.6", 1, func(t trial) float64 { return t.runs[spec.Shells].shellRounds / t.longestPath }},
	{"rounds under all / (longest AE-path + 4)", "Lemma 6.6", 1, func(t trial) float64 { return t.runs[spec.All].rounds / (t.longestPath + 4) }},
	{"entries processed / influenced vertices", "Lemma 6.10", 2, func(t trial) float64 { return t.runs[spec.Shells].processed / max(1, t.influence) }},
	{"most entries of a vertex / log n", "Lemma 6.10", 1, func(t trial) float64 { return t.runs[spec.Shells].mostTaken / t.log }},
	{"work / (b log² n + ΣZ)", "Lemmas 6.9 and 6.11", 1, func(t trial) float64 { return t.runs[spec.Shells].work / (t.b*t.log*t.log + t.charge) }},
	{"ΣZ / (b log² n log Δ)", "Lemma 6.13", 1, func(t trial) float64 { return t.charge / t.workBound() }},
	{"work / (b log² n log Δ)", "Theorem 6.14", 1, func(t trial) float64 { return t.runs[spec.Shells].work / t.workBound() }},
	{"work under all / (b log³ n log Δ)", "Corollary 6.14.1", 1, func(t trial) float64 { return t.runs[spec.All].work / t.workBound() / t.log }},
	{"rounds / log⁴ n", "Lemma 6.8", 1, func(t trial) float64 { return t.runs[spec.Shells].rounds / math.Pow(t.log, 4) }},
}

// A sample is the trials of one instance.
type sample []trial

const trials, studentT = 20, 2.093 // for 95% at 19 degrees of freedom

// estimate returns the mean, and half the width of its confidence interval.
func (s sample) estimate(of func(trial) float64) chart.Point {
	var mean, squares float64
	for _, t := range s {
		mean += of(t) / trials
	}
	for _, t := range s {
		squares += (of(t) - mean) * (of(t) - mean)
	}
	return chart.Point{X: s[0].log, Y: mean, Error: studentT * math.Sqrt(squares/(trials-1)/trials)}
}

func TestMeasuredBounds(t *testing.T) {
	logs := []int{10}
	if *update {
		logs = []int{10, 12, 14, 16, 18, 20}
	}
	samples := make([][]sample, len(families))
	for i, f := range families {
		for _, log := range logs {
			if log > f.largestLog {
				break
			}
			in, r, s := f.instance(log), rand.New(rand.NewPCG(uint64(log), 2)), make(sample, trials)
			for k := range s {
				s[k] = in.try(scenario.RandomOrder(r, 1<<log))
			}
			for _, m := range measures {
				if mean := s.estimate(m.of).Y; !(0 < mean && mean <= m.limit) {
					t.Errorf("%s, 2^%d vertices: %s is %.3g, but must be above 0 and at most %v", f.name, log, m.title, mean, m.limit)
				}
			}
			samples[i] = append(samples[i], s)
		}
	}
	if *update {
		page := boundTables(t, logs, samples) + policyTable(t, samples) + shellTable(logs)
		if err := chart.Replace("measurements.md", page); err != nil {
			t.Fatal(err)
		}
	}
}

// cell gives an estimate to the second digit of its interval.
func cell(p chart.Point) string {
	digits := 3
	if p.Error > 1e-12 { // below that is rounding: all the trials agree
		digits = max(0, 1-int(math.Floor(math.Log10(p.Error))))
	}
	return fmt.Sprintf("%.*f ± %.*f", min(digits, 6), p.Y, min(digits, 6), p.Error)
}

func boundTables(t *testing.T, logs []int, samples [][]sample) string {
	header := []string{"graph"}
	for _, log := range logs {
		header = append(header, fmt.Sprint("n = 2^", log))
	}
	var text strings.Builder
	var panels []chart.Panel
	for _, m := range measures {
		rows, panel := [][]string{header}, chart.Panel{Title: m.title, X: "log n"}
		for i, f := range families {
			row, line := slices.Repeat([]string{""}, len(header)), chart.Line{Name: f.name}
			for j, s := range samples[i] {
				line.Points = append(line.Points, s.estimate(m.of))
				row[0] = f.name
				row[1+j] = cell(line.Points[j])
			}
			rows = append(rows, row)
			panel.Lines = append(panel.Lines, line)
		}
		fmt.Fprintf(&text, "## %s\n\n%s; asserted to be at most %v.\n\n%s\n", m.title, m.claim, m.limit, chart.Table(rows))
		panel.Title = strings.Replace(panel.Title, "⁴", "^4", 1) // the font lacks it
		panels = append(panels, panel)
	}
	if err := chart.Save("bounds.svg", 3, panels...); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func policyTable(t *testing.T, samples [][]sample) string {
	rows := [][]string{{"graph", "n", "policy", "work / b", "rounds"}}
	var works, rounds []chart.Panel
	for i, f := range families {
		works = append(works, chart.Panel{Title: f.name + ": work / b", X: "log n"})
		rounds = append(rounds, chart.Panel{Title: f.name + ": rounds", X: "log n"})
		for policy := range spec.Min + 1 {
			work, round := chart.Line{Name: policy.String()}, chart.Line{Name: policy.String()}
			for _, s := range samples[i] {
				work.Points = append(work.Points, s.estimate(func(t trial) float64 { return t.runs[policy].work / t.b }))
				round.Points = append(round.Points, s.estimate(func(t trial) float64 { return t.runs[policy].rounds }))
			}
			for _, j := range []int{0, len(work.Points) - 1} {
				rows = append(rows, []string{f.name, fmt.Sprint("2^", work.Points[j].X), policy.String(), cell(work.Points[j]), cell(round.Points[j])})
			}
			works[i].Lines = append(works[i].Lines, work)
			rounds[i].Lines = append(rounds[i].Lines, round)
		}
	}
	if err := chart.Save("policies.svg", len(families), append(works, rounds...)...); err != nil {
		t.Fatal(err)
	}
	slices.SortStableFunc(rows[1:], func(a, b []string) int { return strings.Compare(a[1], b[1]) })
	return "## What the policies trade\n\n![Work and rounds under each policy](policies.svg)\n\n" + chart.Table(rows) + "\n"
}

func shellTable(logs []int) string {
	rows := [][]string{{"n", "shells", "over log³ n", "largest", "over n / log² n"}}
	for _, log := range logs {
		starts, largest := append(machine.ShellStarts(1<<log), 1<<log), 0
		for i := range starts[1:] {
			largest = max(largest, int(starts[i+1]-starts[i]))
		}
		count, square := len(starts)-1, float64(log*log)
		rows = append(rows, []string{fmt.Sprint("2^", log), strconv.Itoa(count), fmt.Sprintf("%.2f", float64(count)/square/float64(log)),
			strconv.Itoa(largest), fmt.Sprintf("%.2f", float64(largest)*square/float64(int(1)<<log))})
	}
	return "## Shell count and size\n\nLemma 6.1; these are exact.\n\n" + chart.Table(rows)
}
