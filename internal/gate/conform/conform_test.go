package conform

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/protocol"
	"github.com/lfmis/lfmis/internal/gate/suites"
)

func judge(t *testing.T, ctx context.Context, config Config) Report {
	t.Helper()
	if config.Timeout == 0 {
		config.Timeout = time.Minute
	}
	config.SaveIn = t.TempDir()
	report, err := Run(ctx, config)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// replay plays a failure's saved cases.
func replay(t *testing.T, f *Failure, config Config) Report {
	t.Helper()
	var cases []casefile.Case
	for _, path := range f.Files {
		c, err := casefile.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, c)
	}
	config.Suites = []suites.Suite{suites.Replay("replay", cases)}
	config.ShrinkBudget = 0
	return judge(t, t.Context(), config)
}

func TestFailuresAreToldApartShrunkAndReplayed(t *testing.T) {
	for _, c := range []struct {
		behaviour string
		kind      Kind
		says      string
		timeout   time.Duration
	}{
		{"as printed", Wrong, "shown on 5 vertices", 0},
		{"keeps edges", Wrong, "init seems not to reset", 0},
		{"crashes", Crash, "panic: out of vertices", 0},
		{"hangs", Timeout, "no reply came", 2 * time.Second},
		{"buffers", Timeout, "seems not to flush", 2 * time.Second},
		{"logs", Malformed, "send logs to standard error", 0},
		{"floods", Malformed, "without ending", 0},
		{"repeats", Malformed, "more lines than it got requests", 0},
		{"nulls", Malformed, `neither a list "members"`, 0},
	} {
		t.Run(c.behaviour, func(t *testing.T) {
			t.Parallel()
			config := Config{Command: fakePort(c.behaviour), Suites: suites.Standard(1, 1), Timeout: c.timeout, ShrinkBudget: time.Minute}
			if c.kind == Timeout {
				config.ShrinkBudget = 0
			}
			report := judge(t, t.Context(), config)
			if report.Verdict != Fail || report.Failure.Kind != c.kind || !strings.Contains(report.Failure.String(), c.says) {
				t.Fatalf("got %s\n%v", report.Verdict, report.Failure)
			}
			if junit := string(report.JUnit()); !strings.Contains(junit, `failures="1" errors="0" skipped="4"`) {
				t.Errorf("got %s", junit)
			}
			if c.kind != Wrong && c.kind != Crash {
				return
			}
			if again := replay(t, report.Failure, config); again.Verdict != Fail || again.Failure.Problem != report.Failure.Problem {
				t.Errorf("the replay gave %s\n%v", again.Verdict, again.Failure)
			}
			if right := replay(t, report.Failure, Config{Command: fakePort("right")}); right.Verdict != Pass {
				t.Errorf("a right port fails the saved case: %v", right.Failure)
			}
		})
	}
}

// An empty batch after each rejected one would let this port off.
func TestWhatARejectedBatchLeavesBehindIsFound(t *testing.T) {
	t.Parallel()
	for behaviour, says := range map[string]string{
		"keeps a rejected batch's deletions": "after the rejected batch, ",
		"wears out":                          "hint: this failure needs a long history: it comes after ",
	} {
		config := Config{Command: fakePort(behaviour), Suites: []suites.Suite{suites.Generated(1, 2, 60)}, ShrinkBudget: 3 * time.Second}
		f := judge(t, t.Context(), config).Failure
		if f == nil || !strings.Contains(f.String(), says) || !strings.HasSuffix(f.Case, ", seed 1") || replay(t, f, config).Verdict != Fail {
			t.Errorf("%s: got %v", behaviour, f)
		}
	}
}

func TestAStoppedRunIsNoPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	report := judge(t, ctx, Config{Command: fakePort("right"), Suites: suites.Standard(1, 1), Finished: func(SuiteResult) { cancel() }})
	if report.Verdict != Inconclusive || report.Suites[0].Verdict != Pass || !strings.Contains(string(report.JUnit()), `errors="4"`) {
		t.Errorf("got %+v", report)
	}
}

func TestDisagreements(t *testing.T) {
	want := protocol.Reply{Members: casefile.Vertices{0, 2}, Eliminators: casefile.Vertices{0, 0, 2}}
	for line, problem := range map[string]string{
		`{"members":[2,0],"error":null,"took":5}`: "",
		`{"members":[0]}`:                         "2 is missing from members",
		`{"members":[0,1,2]}`:                     "1 should not be in members",
		`{"members":[0,2,3]}`:                     "3 should not be in members",
		`{"members":[0,2,2]}`:                     "2 is in members twice",
		`{"members":[0,2],"eliminators":[0,2,2]}`: "the eliminator of 1 should be 0, not 2",
		`{"members":[0,2],"eliminators":[]}`:      "there are 0 eliminators for 3 vertices",
		`{"error":""}`:                            "a valid request was refused",
	} {
		if got, err := protocol.ParseReply([]byte(line), false); err != nil || disagreement(want, got) != problem {
			t.Errorf("%s: got %q, %v; want %q", line, disagreement(want, got), err, problem)
		}
	}
}
