package fuzz

import (
	"cmp"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
)

// A user's tests are run in a child process, where they may fail.
func usersEngine(tb testing.TB) Constructor {
	switch os.Getenv("LFMIS_USERS_ENGINE") {
	case "right":
		return recompute(countIn[int]).New
	case "panics":
		return tamper(func(spec.Engine, spec.Batch) (spec.Delta, error) { return explode() }).New
	case "inserts only":
		return insertsOnly.New
	case "counts in 8 bits":
		return recompute(countIn[uint8]).New
	case "ignores a break":
		return breach(func(b *breaching, right spec.Engine) {
			b.members = func(yield func(spec.Vertex) bool) {
				right.Members()(func(v spec.Vertex) bool { return yield(v) || true })
			}
		}).New
	}
	tb.Skip("run by TestWhatAUserSees")
	return nil
}

func explode() (spec.Delta, error) { panic("boom") }

func TestUsersEngine(t *testing.T) { TestEngine(t, usersEngine(t)) }

func FuzzUsersEngine(f *testing.F) { FuzzEngine(f, usersEngine(f)) }

func TestWhatAUserSees(t *testing.T) {
	t.Parallel()
	saved, err := casefile.Vectors()[0].SaveIn(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		engine  string
		setting string // of the environment
		flag    string // in place of -short
		only    string // the suite to run, where another row runs those before it
		cases   int    // printed
		says    []string
	}{
		{engine: "right", says: []string{
			"PASS: TestUsersEngine/vectors", "PASS: TestUsersEngine/exhaustive", "PASS: TestUsersEngine/generated",
			"SKIP: TestUsersEngine/large", "SKIP: TestUsersEngine/long",
			"PASS: TestUsersEngine/contract", "PASS: FuzzUsersEngine/seed#3",
		}},
		{engine: "inserts only", cases: 1, says: []string{
			"FAIL: TestUsersEngine/vectors", "should be eliminated by",
			"FAIL: FuzzUsersEngine", "the case that TestUsersEngine reports",
		}},
		{engine: "panics", cases: 1, says: []string{"boom", "fuzz.explode"}},
		{engine: "panics", setting: "LFMIS_CASE=" + saved,
			says: []string{"FAIL: TestUsersEngine", "FAIL: FuzzUsersEngine", "boom"}},
		{engine: "right", setting: "LFMIS_CASE=" + saved + ".gone",
			says: []string{"FAIL: TestUsersEngine", ".gone"}},
		{engine: "ignores a break", only: "contract", cases: 1,
			says: []string{"FAIL: TestUsersEngine/contract", "goes on after a break"}},
		{engine: "ignores a break", setting: "LFMIS_CASE=" + saved,
			says: []string{"FAIL: TestUsersEngine", "goes on after a break"}},
		{engine: "right", setting: "LFMIS_SOAK=1ns", only: "soak",
			says: []string{"PASS: TestUsersEngine/soak", "passed 1 history of"}},
		{engine: "right", setting: "LFMIS_SOAK=soon",
			says: []string{"FAIL: TestUsersEngine", `"soon", which is not a duration`}},
		{engine: "right", setting: "LFMIS_SOAK=2h", flag: "-test.timeout=1h",
			says: []string{"FAIL: TestUsersEngine", "give it a longer -timeout"}},
		{engine: "counts in 8 bits", flag: "-test.short=false", only: "large", cases: 1,
			says: []string{"FAIL: TestUsersEngine/large", "256 should be eliminated by 0, not 256"}},
	} {
		run := "-test.run=^(Test|Fuzz)UsersEngine$/" + c.only
		command := exec.Command(os.Args[0], "-test.v", cmp.Or(c.flag, "-test.short"), run)
		command.Env = append(os.Environ(),
			"LFMIS_USERS_ENGINE="+c.engine, "LFMIS_CASE=", "LFMIS_SOAK=", "LFMIS_SEED=7", c.setting, "TMPDIR="+t.TempDir())
		output, _ := command.CombinedOutput()
		missing := func(text string) bool { return !strings.Contains(string(output), text) }
		if slices.ContainsFunc(c.says, missing) || strings.Count(string(output), `"version"`) != c.cases {
			t.Errorf("%s: want %d cases and %q, but got:\n%s", c.engine, c.cases, c.says, output)
		}
	}
}

// misfiling hides the edge of its last vertex, once told to. No stage of a batch
// elsewhere looks there, so only a sweep can tell.
type misfiling struct {
	*seq.Engine
	last spec.Vertex
	lost *bool
}

func (m misfiling) View() spec.View { return misfiled{m.Engine.View(), m} }

type misfiled struct {
	spec.View
	engine misfiling
}

func (m misfiled) Holds(v, w spec.Vertex, place spec.Place) bool {
	return !(*m.engine.lost && v == m.engine.last) && m.View.Holds(v, w, place)
}

func TestAFailureSaysWhereItIs(t *testing.T) {
	for last, want := range map[spec.Vertex]string{1: "misfiling, batch 1, stage 1: ", 99: "misfiling, after batch 1: "} {
		lost := false
		checker, _ := NewChecker(spec.NaturalOrder(100), scenario.Path(98, 99), Candidate{"misfiling", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			engine, err := seq.New(order, edges)
			return misfiling{engine, last, &lost}, err
		}})
		lost = true
		if _, err := checker.Apply(spec.Batch{Insert: scenario.Path(0, 1)}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSweepsFindWhatNoStageTouches(t *testing.T) {
	for n, due := range map[int]int{100: 1, sweepAllowance + 38: 5} { // 40 more than the allowance, with both edges
		lost := false
		candidate := Candidate{"misfiling", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			engine, err := seq.New(order, edges)
			return misfiling{engine, spec.Vertex(n - 1), &lost}, err
		}}
		checker, err := NewChecker(spec.NaturalOrder(n), scenario.Path(n-2, n-1), candidate)
		batches := 0
		for lost = true; err == nil && batches < 10; batches++ {
			_, err = checker.Apply([]spec.Batch{{Insert: scenario.Path(0, 1)}, {Delete: scenario.Path(0, 1)}}[batches%2])
		}
		if batches != due || kindOf(err) != "misfiling: orientation" {
			t.Errorf("%d vertices: got %v in batch %d, want a failed sweep in batch %d", n, err, batches, due)
		}
		if _, err := NewChecker(spec.NaturalOrder(n), scenario.Path(n-2, n-1), candidate); kindOf(err) != "misfiling: orientation" {
			t.Errorf("%d vertices: got %v on the starting graph", n, err)
		}
	}
}
