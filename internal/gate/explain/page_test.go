package explain

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

func subject(s scenario.Scenario, variant machine.Variant) Subject {
	return Subject{
		Order: s.Order, Graph: s.GraphAfter(0), Batch: s.Batches[0], Policy: spec.Min, Variant: variant, MaxVertices: 40,
		Name: func(v spec.Vertex) string { return strconv.Itoa(int(v)) },
	}
}

func erratum(t *testing.T, variant machine.Variant) Subject {
	c, err := casefile.Load("../../../spec/vectors/erratum-lost-conflict.json")
	if err != nil {
		t.Fatal(err)
	}
	s := subject(c.Scenario(), variant)
	s.Title = "Batch 1 of erratum-lost-conflict.json"
	return s
}

func mustPage(t *testing.T, s Subject) *Page {
	page, err := NewPage(s)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestOnlyThePrintedAlgorithmLosesAConflict(t *testing.T) {
	for variant, want := range map[machine.Variant]int{machine.Repaired: -1, machine.AsPrinted: 3} {
		got := slices.IndexFunc(mustPage(t, erratum(t, variant)).Frames, func(f frame) bool {
			return slices.ContainsFunc(f.Conflicts, func(c conflict) bool { return c.Lost })
		})
		if got != want {
			t.Errorf("variant %d: the first lost conflict is in frame %d, want %d", variant, got, want)
		}
	}
}

func TestALongCascadeIsCapped(t *testing.T) {
	const n = 5000
	s := scenario.Scenario{Order: spec.NaturalOrder(n), Edges: scenario.Path(1, n-1), Batches: []spec.Batch{{Insert: scenario.Path(0, 1)}}}
	page := mustPage(t, subject(s, machine.Repaired))
	last := page.Frames[len(page.Frames)-1].Sentence
	if len(page.Vertices) != 40 || len(page.Frames) != 42 || !strings.Contains(page.Scope, "39 of the 4999 influenced") || !strings.HasPrefix(last, "(4960 stages not shown.)") {
		t.Errorf("%d vertices and %d frames: %s %s", len(page.Vertices), len(page.Frames), page.Scope, last)
	}
}

func captions(t *testing.T, s Subject) (sentences []string) {
	frames := mustPage(t, s).Frames
	for _, f := range frames[1 : len(frames)-1] {
		sentences = append(sentences, f.Sentence)
	}
	return sentences
}

// These follow the table of the specification's worked example.
func TestCaptionsSayWhatHappenedAndWhy(t *testing.T) {
	want := []string{
		"The edges are edited. Vertex 1 gets an offer from the member 0, by an inserted edge. It loses its mark, and (1,-) is queued. " +
			"Vertex 3 is an orphan, since the edge to its eliminator 0 is deleted. It finds no replacement, so it becomes marked and (3,+) is queued.",
		"The stage takes (1,-). It announces vertex 1 as unmarked. " +
			"Vertex 2 is an orphan, since its eliminator 1 has lost its mark. It finds no replacement, so it becomes marked and (2,+) is queued. " +
			"Vertex 4 is an orphan, since its eliminator 1 has lost its mark. It finds the replacement 3, its earliest marked neighbour, and stays unmarked.",
		"The stage takes (2,+). It announces vertex 2 as marked. Vertex 3 gets an offer from its marked neighbour 2. It loses its mark, and (3,-) is queued.",
		"The stage takes (3,+). (3,+) is stale and does nothing: vertex 3 has lost its mark since it was queued. No elimination time changes.",
		"The stage takes (3,-). It announces vertex 3 as unmarked. " +
			"Vertex 4 is an orphan, since its eliminator 3 has lost its mark. It finds no replacement, so it becomes marked and (4,+) is queued.",
		"The stage takes (4,+). It announces vertex 4 as marked. No elimination time changes.",
	}
	if diff := cmp.Diff(want, captions(t, erratum(t, machine.Repaired))); diff != "" {
		t.Error(diff)
	}
	if got := captions(t, erratum(t, machine.AsPrinted))[2]; !strings.Contains(got, "the pseudocode does not queue (3,-)") {
		t.Errorf("as printed: %s", got)
	}
}

func TestAChangeOfEliminatorIsNoLossOfAMark(t *testing.T) {
	s := scenario.Scenario{Order: spec.NaturalOrder(3), Edges: scenario.Path(1, 2), Batches: []spec.Batch{{Insert: scenario.Star(0, 2, 2)}}}
	want := "That is earlier than its eliminator 1, so it changes eliminator and stays unmarked."
	if got := captions(t, subject(s, machine.Repaired)); len(got) != 1 || !strings.HasSuffix(got[0], want) {
		t.Errorf("got %q", got)
	}
}
