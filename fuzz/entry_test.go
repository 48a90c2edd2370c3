package fuzz

import (
	"cmp"
	"flag"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/spec"
)

// A user's tests are run in a child process, where they may fail.
func usersEngine(tb testing.TB) Constructor {
	switch os.Getenv("LFMIS_USERS_ENGINE") {
	case "right":
		return recompute(countIn[int]).New
	case "panics":
		return tamper(func(spec.Engine, spec.Batch) (spec.Delta, error) { return explode() }).New
	case "hangs":
		return tamper(func(spec.Engine, spec.Batch) (spec.Delta, error) { select {} }).New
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
	for name, c := range map[string]struct {
		engine  string
		setting string // of the environment
		flag    string // in place of -short
		only    string // the suite to run, where another row runs those before it
		cases   int    // printed
		says    []string
	}{
		"a pass": {engine: "right", says: []string{
			"PASS: TestUsersEngine/vectors", "PASS: TestUsersEngine/exhaustive", "PASS: TestUsersEngine/generated",
			"SKIP: TestUsersEngine/large", "SKIP: TestUsersEngine/long", "SKIP: TestUsersEngine/contention",
			"PASS: TestUsersEngine/contract", "PASS: FuzzUsersEngine/seed#3",
		}},
		"one bug prints one case": {engine: "inserts only", cases: 1, says: []string{
			"FAIL: TestUsersEngine/vectors", "should be eliminated by",
			"FAIL: FuzzUsersEngine", "the case that TestUsersEngine reports",
		}},
		"a panic shows its stack": {engine: "panics", cases: 1, says: []string{"boom", "fuzz.explode"}},
		"a replay": {engine: "panics", setting: "LFMIS_CASE=" + saved,
			says: []string{"FAIL: TestUsersEngine", "FAIL: FuzzUsersEngine", "boom"}},
		"a replay of no file": {engine: "right", setting: "LFMIS_CASE=" + saved + ".gone",
			says: []string{"FAIL: TestUsersEngine", ".gone"}},
		"a breach of the contract": {engine: "ignores a break", only: "contract", cases: 1,
			says: []string{"FAIL: TestUsersEngine/contract", "goes on after a break"}},
		"a replay checks the contract": {engine: "ignores a break", setting: "LFMIS_CASE=" + saved,
			says: []string{"FAIL: TestUsersEngine", "goes on after a break"}},
		"a soak": {engine: "right", setting: "LFMIS_SOAK=1ns LFMIS_SEED=7", only: "soak",
			says: []string{"PASS: TestUsersEngine/soak", "passed 1 history of"}},
		"a seed alone runs its history": {engine: "panics", setting: "LFMIS_SEED=7", only: "soak", cases: 1,
			says: []string{"FAIL: TestUsersEngine/soak", ", seed 7:"}},
		"a seed that is no number": {engine: "right", setting: "LFMIS_SEED=seven",
			says: []string{"FAIL: TestUsersEngine", `"seven", which is not a whole number`}},
		"a soak of no duration": {engine: "right", setting: "LFMIS_SOAK=soon",
			says: []string{"FAIL: TestUsersEngine", `"soon", which is not a duration`}},
		"a soak past the time-out": {engine: "right", setting: "LFMIS_SOAK=2h", flag: "-test.timeout=1h",
			says: []string{"FAIL: TestUsersEngine", "give it a longer -timeout"}},
		"a fault of size": {engine: "counts in 8 bits", flag: "-test.short=false", only: "large", cases: 1,
			says: []string{"FAIL: TestUsersEngine/large", "256 should be eliminated by 0, not 256"}},
	} {
		t.Run(name, func(t *testing.T) {
			output := asAUser(t, c.engine, c.setting, cmp.Or(c.flag, "-test.short"), "-test.run=^(Test|Fuzz)UsersEngine$/"+c.only)
			wantOutput(t, output, c.says...)
			if got := strings.Count(output, `"version"`); got != c.cases {
				t.Errorf("printed %d cases, want %d:\n%s", got, c.cases, output)
			}
		})
	}
}

// asAUser runs this test binary on the named engine, and returns what it prints.
func asAUser(t *testing.T, engine, settings string, flags ...string) string {
	binary, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command(binary, append(flags, "-test.v")...)
	command.Dir = t.TempDir()
	command.Env = append(os.Environ(), "LFMIS_USERS_ENGINE="+engine, "LFMIS_CASE=", "LFMIS_SOAK=", "LFMIS_SEED=", "TMPDIR="+command.Dir)
	command.Env = append(command.Env, strings.Fields(settings)...)
	output, _ := command.CombinedOutput()
	return string(output)
}

func wantOutput(t *testing.T, output string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(output, text) {
			t.Errorf("want %q in:\n%s", text, output)
		}
	}
}

func fuzzing(t *testing.T, engine, target string) string {
	return asAUser(t, engine, "", "-test.run=^FuzzUsers", "-test.fuzz="+target, "-test.fuzztime=100x", "-test.parallel=1",
		"-test.fuzzcachedir="+t.TempDir())
}

func TestUnderFuzzingAHangLeavesACase(t *testing.T) {
	t.Parallel()
	wantOutput(t, fuzzing(t, "hangs", "UsersEngine"), "hang: a call has not returned", "LFMIS_CASE=")
}

// FuzzUsersOther stands for a target that has nothing to do with ours.
func FuzzUsersOther(f *testing.F) {
	usersEngine(f)
	f.Log("minimising for", flag.Lookup("test.fuzzminimizetime").Value)
	f.Fuzz(func(*testing.T, byte) {})
}

func TestOtherTargetsKeepTheirTimeForMinimising(t *testing.T) {
	t.Parallel()
	wantOutput(t, fuzzing(t, "right", "UsersOther"), "PASS: FuzzUsersEngine", "minimising for 1m0s")
}
