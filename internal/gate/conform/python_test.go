package conform

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/suites"
)

// These need Python, so they run only if LFMIS_PYTHON names it, as .ci/run does.

const pythonPort = "../../../spec/python/lfmis_port.py"

func python(t *testing.T) string {
	if os.Getenv("LFMIS_PYTHON") == "" {
		t.Skip("LFMIS_PYTHON is not set")
	}
	return os.Getenv("LFMIS_PYTHON")
}

// The two suites that take Python some minutes run in make deep.
func TestPythonPortConforms(t *testing.T) {
	t.Parallel()
	isLeftOut := func(s suites.Suite) bool {
		return os.Getenv("LFMIS_DEEP") == "" && (s.Name == "long" || s.Name == "contention")
	}
	chosen := slices.DeleteFunc(suites.Standard(1, 1), isLeftOut)
	report := judge(t, t.Context(), Config{Command: []string{python(t), pythonPort}, Suites: chosen, Stages: true})
	if report.Verdict != Pass || !slices.Equal(report.Checked, []string{"answers", "eliminators", "stages", "orientation"}) {
		t.Error(report.Checked, report.Failure)
	}
}

func TestPythonPortSendsDeltasAndWork(t *testing.T) {
	t.Parallel()
	report := judge(t, t.Context(), costOf([]string{python(t), pythonPort}))
	if report.Verdict != Pass {
		t.Fatal(report.Failure)
	}
	for _, pair := range report.Cost.Pairs {
		if math.Abs(pair.WorkRatio-1) > 0.01 {
			t.Errorf("its count is not the machine's: %v", pair)
		}
	}
}

// Each fault is an edit to the real port.
var portFaults = []struct{ name, old, new string }{
	{"the paper's bug", "if self.graph.marked(v):  # the paper", "if self.announced[v]:  #"},
	{"direction matters", "result.add((a, b) if a < b else (b, a))", "result.add((a, b))"},
	{"a repeat cancels", "result.add((a, b) if a < b else (b, a))", "result ^= {(min(a, b), max(a, b))}"},
	{"an absent edge is deleted", "[e for e in delete if self.graph.has(*e)]", "list(delete)"},
	{"insertion wins", "[e for e in delete if", "[e for e in delete - insert if"},
	{"an edge in both lists is inserted", "insert - delete", "insert"},
	{"a rejected batch is half applied", `            delete = self.ranked(request["delete"])`,
		"            self.engine.apply(insert, set(), lambda *_: None)\n" + `            delete = self.ranked(request["delete"])`},
	{"a self-loop is skipped", `raise ValueError(f"self-loop at {u}")`, "continue"},
	{"n is in range", "0 <= u < n and 0 <= v < n", "0 <= u <= n and 0 <= v <= n"},
	{"the order is ignored", `order = request["order"]`, `order = sorted(request["order"])`},
	{"the order is inverted", "self.rank[v] = rank", "self.rank[rank] = v"},
	{"the latest replacement", "min(filter(", "max(filter("},
	{"a stale (u,-) is obeyed", "if not self.graph.marked(u):", "if True:"},
	{"raising is not announced", "self.announce(u, False)", "pass"},
	{"a bag is skipped", "if bag >= first:", "if bag > first:"},
	{"ids have 16 bits", "a = self.rank[u]\n            b = self.rank[v]", "a, b = self.rank[u % 65536], self.rank[v % 65536]"},
	{"ranks have 8 bits", "self.rank[v] = rank", "self.rank[v] = rank % 256"},
	{"times have 16 bits", "self.time[v] = time\n", "self.time[v] = time % 65536\n"},
	{"a cascade is cut off", "        while self.heap:\n", "        for _ in range(65_536):\n            if not self.heap:\n                break\n"},
	{"a hub is cut off", "list(self.sets[v].get(place, ()))", "list(self.sets[v].get(place, ()))[:65535]"},
	{"raising reads 1,000 of lower", "earlier = self.graph.stored(v, LOWER)", "earlier = self.graph.stored(v, LOWER)[:1000]"},
	{"a bag of 200,000 overflows a call", "affected += neighbours", "assert len(neighbours) < 200_000; affected += neighbours"},
	{"lines have a megabyte", "json.loads(line)", "json.loads(line[:1 << 20])"},
	{"no flush", "flush=True", "flush=False"},
}

// These give right answers, so only the stages show them.
var stageFaults = []struct{ name, old, new string }{
	{"raising is not in lock step", "[self.find_replacement(v) for v in orphans]", "(self.find_replacement(v) for v in orphans)"},
	{"bags are numbered from 1", "return (time + 1).bit_length() - 1", "return (time + 1).bit_length()"},
	{"a vertex is queued for nothing", "        self.seed(inserted, deleted)\n", "        self.seed(inserted, deleted)\n        inserted and self.enqueue(0, PLUS)\n"},
}

func TestPythonFaultyPortsFail(t *testing.T) {
	t.Parallel()
	interpreter := python(t)
	source, err := os.ReadFile(pythonPort)
	if err != nil {
		t.Fatal(err)
	}
	// Without eliminators, a fault must show in the set itself.
	terse := strings.Replace(string(source), `, "eliminators": eliminators}`, "}", 1)
	for i, fault := range slices.Concat(portFaults, stageFaults) {
		t.Run(fault.name, func(t *testing.T) {
			t.Parallel()
			if strings.Count(terse, fault.old) != 1 {
				t.Fatalf("the port does not hold %q exactly once", fault.old)
			}
			path := filepath.Join(t.TempDir(), "port.py")
			if err := os.WriteFile(path, []byte(strings.Replace(terse, fault.old, fault.new, 1)), 0o644); err != nil {
				t.Fatal(err)
			}
			// -E, since PYTHONUNBUFFERED would flush for it.
			config := Config{Command: []string{interpreter, "-E", path}, Suites: suites.Standard(1, 1), Stages: i >= len(portFaults), Timeout: 10 * time.Second, ShrinkBudget: time.Second}
			f := judge(t, t.Context(), config).Failure
			if f == nil || regexp.MustCompile("(Syntax|Indentation|Name|Type)Error").MatchString(f.Stderr) || config.Stages && f.Kind != WrongStage {
				t.Fatalf("the fault was not caught: %v", f)
			}
			t.Logf("%s in %s, on %d vertices", f.Kind, f.Case, f.Vertices)
		})
	}
}
