package conform

import (
	"context"
	"path/filepath"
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

// wantFailure runs the port, which must fail in that way, with the text in its report.
func wantFailure(t *testing.T, config Config, kind Kind, says string) *Failure {
	t.Helper()
	f := judge(t, t.Context(), config).Failure
	if f == nil {
		t.Fatal("the port passed")
	}
	if f.Kind != kind {
		t.Errorf("got a %s, want a %s:\n%v", f.Kind, kind, f)
	}
	if !strings.Contains(f.String(), says) {
		t.Errorf("want %q in:\n%v", says, f)
	}
	return f
}

func wantReplayToFail(t *testing.T, f *Failure, config Config) {
	t.Helper()
	again := replay(t, f, config).Failure
	if again == nil {
		t.Fatal("the replay passed")
	}
	if again.Problem != f.Problem {
		t.Errorf("the replay gave %q, want %q", again.Problem, f.Problem)
	}
}

func standard(behaviour string) Config {
	return Config{Command: fakePort(behaviour), Suites: suites.Standard(1, 1), ShrinkBudget: time.Minute}
}

func TestFailuresAreShrunkAndReplayed(t *testing.T) {
	for behaviour, c := range map[string]struct {
		kind Kind
		says string
	}{
		"as printed":  {Wrong, "shown on 5 vertices"},
		"keeps edges": {Wrong, "init seems not to reset"},
		"crashes":     {Crash, "panic: out of vertices"},
	} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			f := wantFailure(t, standard(behaviour), c.kind, c.says)
			wantReplayToFail(t, f, standard(behaviour))
			if right := replay(t, f, standard("right")); right.Verdict != Pass {
				t.Errorf("a right port fails the saved case: %v", right.Failure)
			}
		})
	}
}

func TestAMalformedReplyIsShownAndExplained(t *testing.T) {
	for behaviour, says := range map[string]string{
		"logs":              "send logs to standard error",
		"floods":            "without ending",
		"repeats":           "more lines than it got requests",
		"nulls":             `neither a list "members"`,
		"a byte-order mark": `actual:   \xef\xbb\xbf{"members":`,
		"a blank line":      `actual:   \n`,
		"an empty error":    `an empty "error" beside "members"`,
	} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			wantFailure(t, standard(behaviour), Malformed, says)
		})
	}
}

func TestATimeOutIsExplained(t *testing.T) {
	for behaviour, says := range map[string]string{
		"hangs":         "no reply came",
		"buffers":       "seems not to flush",
		"starts slowly": "raise --timeout",
	} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			wantFailure(t, Config{Command: fakePort(behaviour), Suites: suites.Standard(1, 1), Timeout: 2 * time.Second}, Timeout, says)
		})
	}
}

func TestAFailureThatComesAndGoesIsCalledARace(t *testing.T) {
	t.Parallel()
	config := standard("crashes in every other process")
	config.Command = append(config.Command, filepath.Join(t.TempDir(), "turn"))
	wantFailure(t, config, Crash, "failed in 5 of 10 replays, so the likely cause is a race")
}

func TestASavedCaseThatMayPassSaysSo(t *testing.T) {
	for says, budget := range map[string]time.Duration{"the saved case passed in 1 replay": 1, "may pass there": 0} {
		t.Run(says, func(t *testing.T) {
			t.Parallel()
			config := standard("crashes on its thirtieth init")
			config.ShrinkBudget = budget
			wantFailure(t, config, Crash, says)
		})
	}
}

// An empty batch after each rejected one would let the first of these off.
func TestWhatEarlierBatchesLeaveBehindIsFound(t *testing.T) {
	for behaviour, says := range map[string]string{
		"keeps a rejected batch's deletions": "after the rejected batch, ",
		"wears out":                          "hint: this failure needs a long history: it comes after ",
	} {
		t.Run(behaviour, func(t *testing.T) {
			t.Parallel()
			config := Config{Command: fakePort(behaviour), Suites: []suites.Suite{suites.Generated(1, 2, 60)}, ShrinkBudget: 3 * time.Second}
			f := wantFailure(t, config, Wrong, says)
			if !strings.HasSuffix(f.Case, ", seed 1") {
				t.Errorf("%q does not name its seed", f.Case)
			}
			wantReplayToFail(t, f, config)
		})
	}
}

func TestJUnitSkipsTheSuitesAfterAFailure(t *testing.T) {
	const want = `failures="1" errors="0" skipped="5"`
	if junit := string(judge(t, t.Context(), standard("logs")).JUnit()); !strings.Contains(junit, want) {
		t.Errorf("want %s in %s", want, junit)
	}
}

func TestAStoppedRunIsNoPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	config := standard("right")
	config.Finished = func(SuiteResult) { cancel() }
	report := judge(t, ctx, config)
	if report.Verdict != Inconclusive {
		t.Errorf("got %s", report.Verdict)
	}
	if junit := string(report.JUnit()); !strings.Contains(junit, `errors="5"`) {
		t.Errorf("want an error for each suite but the first, in %s", junit)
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
	} {
		got, err := protocol.ParseReply([]byte(line), false)
		if err != nil {
			t.Fatal(err)
		}
		if disagreement(want, got) != problem {
			t.Errorf("%s: got %q, want %q", line, disagreement(want, got), problem)
		}
	}
}
