package fuzz

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/seq"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

type applyFunc func(spec.Engine, spec.Batch) (spec.Delta, error)

// tampered is seq with another Apply, and nothing to observe.
type tampered struct {
	spec.Engine
	apply applyFunc
}

func (e tampered) Apply(batch spec.Batch) (spec.Delta, error) { return e.apply(e.Engine, batch) }

func tamper(apply applyFunc) Candidate {
	return Candidate{"broken", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		engine, err := seq.New(order, edges)
		return tampered{engine, apply}, err
	}}
}

var insertsOnly = tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
	return e.Apply(spec.Batch{Insert: b.Insert})
})

func violation(rule, template string, witness ...spec.Vertex) error {
	return &spec.Violation{Rule: rule, Template: template, Witness: witness}
}

func firstFailure(p property) (scenario.Scenario, error) {
	for _, family := range scenario.Families {
		for seed := range uint64(200) {
			s := family.Generate(seed, 60)
			if err := p(s); err != nil {
				return s, err
			}
		}
	}
	return scenario.Scenario{}, nil
}

func TestCheckerCatchesBrokenEngines(t *testing.T) {
	t.Parallel()
	var reused []spec.Vertex
	for name, c := range map[string]struct {
		rule        string
		maxVertices int // after shrinking
		candidate   Candidate
	}{
		"the paper's bug":   {"queue completeness", 7, machineCandidate(spec.Min, machine.AsPrinted)},
		"ignores deletions": {"oracle", 2, insertsOnly},
		"accepts any batch": {"rejection", 2, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			delta, _ := e.Apply(b)
			return delta, nil
		})},
		"its delta descends": {"delta", 4, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			delta, err := e.Apply(b)
			slices.Reverse(delta.Joined)
			return delta, err
		})},
		"reorders the batch": {"ownership", 3, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			slices.Reverse(b.Insert)
			return e.Apply(b)
		})},
		"reuses its delta": {"ownership", 4, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			delta, err := e.Apply(b)
			reused = append(slices.Grow(reused[:0], 1000), delta.Left...)
			return spec.Delta{Joined: delta.Joined, Left: reused}, err
		})},
		"panics": {"panic", 0, tamper(func(spec.Engine, spec.Batch) (spec.Delta, error) { panic("100% broken") })},
	} {
		t.Run(name, func(t *testing.T) {
			p := only(c.rule, crossCheck(c.candidate))
			s, err := firstFailure(p)
			if err == nil {
				t.Fatalf("it never broke the rule %q", c.rule)
			}
			s, _ = p.shrink(s, err, time.Minute)
			if s.Order.Len() > c.maxVertices {
				t.Errorf("shrank to %d vertices, want at most %d", s.Order.Len(), c.maxVertices)
			}
		})
	}
}

func TestCheckerReturnsItsOwnTypeOfFailure(t *testing.T) {
	checker, _ := NewChecker(spec.NaturalOrder(2), scenario.Path(0, 1), insertsOnly)
	_, err := checker.Apply(spec.Batch{Delete: scenario.Path(0, 1)})
	if _, isFailure := err.(*Failure); !isFailure {
		t.Errorf("got %T", err)
	}
}

func only(rule string, p property) property {
	return func(s scenario.Scenario) error {
		if err := p(s); err != nil && strings.HasSuffix(kindOf(err), rule) {
			return err
		}
		return nil
	}
}

func TestShrinkingKeepsTheKindOfFailure(t *testing.T) {
	p := property(func(s scenario.Scenario) error {
		if len(s.Edges) >= 3 {
			return violation("large", "three edges")
		}
		return violation("small", "another bug")
	})
	start := scenario.Families[1].Generate(1, 5)
	s, err := p.shrink(start, p(start), time.Minute)
	if kindOf(err) != "large" {
		t.Errorf("it drifted to %v", err)
	}
	if len(s.Edges)+len(s.Batches) != 3 {
		t.Errorf("shrank to %+v, want just three edges", s)
	}
}

func TestAFailureIsSavedForReplay(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	p := crossCheck(insertsOnly)
	s, cause := firstFailure(p)
	message := p.report("TestMine/generated", s, cause, time.Minute)
	command := regexp.MustCompile(`LFMIS_CASE=(\S+) go test -C ".*" -count=1 -run '\^TestMine\$'$`).FindStringSubmatch(message)
	if command == nil {
		t.Fatalf("no replay command in:\n%s", message)
	}
	saved, err := casefile.Load(command[1])
	if err != nil {
		t.Fatal(err)
	}
	if p(saved.Scenario()) == nil {
		t.Error("the saved case passes")
	}
	if text, _ := os.ReadFile(command[1]); !strings.Contains(message, string(text)) {
		t.Errorf("the saved case is not the printed one:\n%s", message)
	}
}

func TestAFailureSaysIfItNeedsALongHistory(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	for limit, isLong := range map[int]bool{3: false, 70: true} {
		p := crossCheck(breach(func(b *breaching, right spec.Engine) {
			batches := 0
			b.apply = func(batch spec.Batch) (spec.Delta, error) {
				batches++
				if batches > limit {
					panic("worn out")
				}
				return right.Apply(batch)
			}
		}))
		s := scenario.Families[0].Generate(1, 100)
		message := p.report("TestLong", s, p(s), time.Minute)
		if strings.Contains(message, "needs a long history: it comes after 0 edits in 70 batches") != isLong {
			t.Errorf("after %d batches:\n%s", limit, message)
		}
	}
}

func TestAFailureThatComesAndGoesIsCalledARace(t *testing.T) {
	runs := 0
	p := property(func(scenario.Scenario) error {
		runs++
		if runs%2 == 0 {
			return nil
		}
		return violation("oracle", "wrong")
	})
	s := scenario.Families[0].Generate(1, 100)
	const want = "failed in 5 of 10 replays, so the likely cause is a race"
	if _, err := p.investigate(s, p(s), time.Minute); !strings.Contains(err.Error(), want) {
		t.Errorf("got:\n%v\nwant %s", err, want)
	}
}
