package mutants

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/conform"
	"github.com/lfmis/lfmis/internal/gate/cost"
)

// zooShortcuts give right answers slowly. Each name begins with the pair that must fail.
var zooShortcuts = []fault{
	{"graph size: each batch sweeps the graph", zoo + "engine.go",
		"	e.report()\n", "e.report()\nfor v := range e.time {\ne.next[v] = e.time[v]\n}\n"},
	{"graph size: each batch clears an array of words", zoo + "engine.go", "	e.report()\n", "e.report()\nclear(e.retimedIn)\n"},
	{"degree: a removal searches the list", zoo + "set.go",
		"	last := a.items(s)[s.size-1]", "for position = 0; a.items(s)[position] != item; position++ {\n}\nlast := a.items(s)[s.size-1]"},
	{"skipped bags: lowering reads every bag", zoo + "graph.go", "firstBag + bagOf(time);", "firstBag;"},
	{"skipped bags: lowering reads one bag too many", zoo + "graph.go", "firstBag + bagOf(time);", "firstBag + max(0, bagOf(time)-1);"},
	{"batch size: each insertion is looked for among the deletions", zoo + "engine.go",
		"e.deletions.has)", "func(k key) bool { return slices.Contains(e.deleted, k) })"},
	{"cascade: each flip is looked for among the earlier ones", zoo + "steps.go",
		"e.flippedIn[v] != e.batch {", "func() bool {\nfor _, w := range e.flipped {\nif w == v {\nreturn false\n}\n}\nreturn true\n}() {"},
	{"queue: the least entry is found by a scan", zoo + "queues.go",
		"	least := items[0]", "least := items[0]\nfor _, item := range items {\nleast = min(least, item)\n}"},
	{"history: the list of flipped vertices is never emptied", zoo + "engine.go", "	e.flipped = e.flipped[:0]\n",
		"for _, v := range e.flipped {\ne.flippedIn[v] = 0\n}\nlog = append(log, e.flipped...)\ne.flipped = e.flipped[:0]\n" +
			"for _, v := range log {\ne.queued[v] = false\n}\n}\n\nvar log []uint32\n\nfunc _() {\n"},
}

func judgeCost(t *testing.T, port string) conform.Report {
	config := conform.Config{Command: []string{port}, Timeout: 10 * time.Second, SaveIn: t.TempDir()}
	config.Cost = &conform.CostConfig{Scale: cost.Scale, Now: time.Now}
	report, err := conform.Run(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// These read the real clock, so they run beside no other test.

func TestZooPassesOnCostUnplanted(t *testing.T) {
	if report := judgeCost(t, buildZoo(t, "")); report.Verdict != conform.Pass {
		t.Errorf("%s: %v\n%s", report.Verdict, report.Failure, strings.Join(report.Cost.Lines(), "\n"))
	}
}

func TestZooShortcutsAreCaught(t *testing.T) {
	for _, f := range zooShortcuts {
		t.Run(f.name, func(t *testing.T) {
			report := judgeCost(t, buildZoo(t, overlay(t, f.file, f.apply(t))))
			i := slices.IndexFunc(report.Cost.Pairs, func(pair cost.Result) bool { return strings.HasPrefix(f.name, pair.Name) })
			if i < 0 {
				t.Fatalf("its pair was not measured: %v", report.Failure)
			}
			fmt.Printf("%s\n\t%v\n", f.name, report.Cost.Pairs[i])
			if report.Cost.Pairs[i].Verdict != cost.Fail {
				t.Error("its pair does not fail")
			}
		})
	}
}
