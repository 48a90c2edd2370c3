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

// impostor is a right engine that claims another policy than it follows.
type impostor struct{ spec.Observable }

func (impostor) Policy() spec.Policy { return spec.All }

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
	for _, test := range []struct {
		rule        string
		maxVertices int
		candidate   Candidate
	}{
		{"queue completeness", 7, machineCandidate(spec.Min, machine.AsPrinted)},
		{"oracle", 2, insertsOnly},
		{"rejection", 2, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			delta, _ := e.Apply(b)
			return delta, nil
		})},
		{"delta", 4, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			delta, err := e.Apply(b)
			slices.Reverse(delta.Joined)
			return delta, err
		})},
		{"ownership", 3, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			slices.Reverse(b.Insert)
			return e.Apply(b)
		})},
		{"ownership", 4, tamper(func(e spec.Engine, b spec.Batch) (spec.Delta, error) {
			delta, err := e.Apply(b)
			reused = append(slices.Grow(reused[:0], 1000), delta.Left...)
			return spec.Delta{Joined: delta.Joined, Left: reused}, err
		})},
		{"panic", 0, tamper(func(spec.Engine, spec.Batch) (spec.Delta, error) { panic("100% broken") })},
		{"stage agreement", 4, Candidate{"broken", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			engine, err := seq.New(order, edges)
			return impostor{engine}, err
		}}},
	} {
		p := crossCheck(test.candidate)
		if test.rule == "queue completeness" { // as printed, it also differs from the model in harmless ways
			p = only(test.rule, p)
		}
		s, err := firstFailure(p)
		if err == nil {
			t.Errorf("%s: the broken engine passed", test.rule)
			continue
		}
		s, err = p.shrink(s, err, time.Minute)
		if !strings.HasSuffix(kindOf(err), ": "+test.rule) || s.Order.Len() > test.maxVertices {
			t.Errorf("got %v on %d vertices; want %s on at most %d", err, s.Order.Len(), test.rule, test.maxVertices)
		}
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
	if s, err := p.shrink(start, p(start), time.Minute); kindOf(err) != "large" || len(s.Edges) != 3 || len(s.Batches) != 0 {
		t.Errorf("shrank to %+v, which fails with %v", s, err)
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
	if text, _ := os.ReadFile(command[1]); err != nil || p(saved.Scenario()) == nil || !strings.Contains(message, string(text)) {
		t.Errorf("the saved case is not the printed failure (%v):\n%s", err, message)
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
