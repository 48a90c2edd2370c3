package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/spec"
)

// describe says what the stage that has just run did, and why, in the specification's words.
func (r *recorder) describe(stage spec.Stage) string {
	sentences := []string{"The edges are edited."}
	if stage.Kind != spec.Seeding {
		sentences = r.describeTaken(stage)
	}
	retimed, unsaid := r.foremost(stage.Retimed)
	for _, v := range retimed {
		sentences = append(sentences, r.describeRetiming(stage.Kind, v))
	}
	switch {
	case len(retimed) == 0:
		sentences = append(sentences, "No elimination time changes.")
	case unsaid > 0:
		sentences = append(sentences, fmt.Sprintf("The time also changes for %s.", english.Count(unsaid, "other vertex")))
	}
	return strings.Join(sentences, " ")
}

// describeTaken tells the stale entries from the live ones, which are announced.
func (r *recorder) describeTaken(stage spec.Stage) []string {
	sign := spec.Plus
	news := "marked"
	staleness := "has lost its mark since"
	if stage.Kind == spec.Raising {
		sign = spec.Minus
		news = "unmarked"
		staleness = "has been marked again since"
	}
	entry := func(v spec.Vertex) string { return fmt.Sprintf("(%s,%v)", r.Name(v), sign) }
	var live, stale []spec.Vertex
	for _, v := range stage.Taken {
		wasMarked := r.before[v] == v
		if wasMarked == (sign == spec.Plus) {
			live = append(live, v)
		} else {
			stale = append(stale, v)
		}
	}
	sentences := []string{"The stage takes " + r.list(stage.Taken, entry) + "."}
	if len(stale) == 1 {
		sentences = append(sentences, fmt.Sprintf("%s is stale and does nothing: %s %s it was queued.",
			entry(stale[0]), r.named(stale), staleness))
	} else if len(stale) > 1 {
		sentences = append(sentences, fmt.Sprintf("%s are stale and do nothing: each vertex %s it was queued.",
			r.list(stale, entry), staleness))
	}
	if len(live) > 0 {
		sentences = append(sentences, fmt.Sprintf("It announces %s as %s.", r.named(live), news))
	}
	return sentences
}

// describeRetiming gives the cause of v's new time, and what it means for its mark.
func (r *recorder) describeRetiming(kind spec.StageKind, v spec.Vertex) string {
	old := r.before[v]
	now := r.engine.Eliminator(v)
	if r.Order.Rank(now) < r.Order.Rank(old) {
		return r.describeLowering(kind, v, old, now)
	}
	cause := fmt.Sprintf("its eliminator %s has lost its mark", r.Name(old))
	if kind == spec.Seeding {
		cause = fmt.Sprintf("the edge to its eliminator %s is deleted", r.Name(old))
	}
	result := fmt.Sprintf("It finds the replacement %s, its earliest marked neighbour, and stays unmarked.", r.Name(now))
	if now == v {
		result = fmt.Sprintf("It finds no replacement, so it becomes marked and (%s,+) is queued.", r.Name(v))
	}
	return fmt.Sprintf("Vertex %s is an orphan, since %s. %s", r.Name(v), cause, result)
}

func (r *recorder) describeLowering(kind spec.StageKind, v, old, now spec.Vertex) string {
	offer := "an offer from its marked neighbour " + r.Name(now)
	if kind == spec.Seeding {
		offer = fmt.Sprintf("an offer from the member %s, by an inserted edge", r.Name(now))
	}
	var result string
	switch {
	case old != v:
		result = fmt.Sprintf("That is earlier than its eliminator %s, so it changes eliminator and stays unmarked.", r.Name(old))
	case r.engine.View().Queued(v, spec.Minus):
		result = fmt.Sprintf("It loses its mark, and (%s,-) is queued.", r.Name(v))
	default:
		result = fmt.Sprintf("It loses its mark, but the mark was not announced, so the pseudocode does not queue (%s,-).",
			r.Name(v))
	}
	return fmt.Sprintf("Vertex %s gets %s. %s", r.Name(v), offer, result)
}

func (r *recorder) outcome(delta spec.Delta) string {
	text := fmt.Sprintf("The batch took %s. Joined the set: %s. Left it: %s.",
		english.Count(r.stages, "stage"), r.named(delta.Joined), r.named(delta.Left))
	if r.lostAt > 0 {
		text += fmt.Sprintf(" A conflict was lost in stage %d.", r.lostAt)
	}
	var wrongMark, wrongTime []spec.Vertex
	for i, want := range r.want {
		v := spec.Vertex(i)
		if r.engine.Contains(v) != (want == v) {
			wrongMark = append(wrongMark, v)
		} else if r.engine.Eliminator(v) != want {
			wrongTime = append(wrongTime, v)
		}
	}
	switch {
	case len(wrongMark) > 0:
		return text + " The set is WRONG: the oracle differs on " + r.named(wrongMark) + "."
	case len(wrongTime) > 0:
		return text + " The set is right, but the elimination time of " + r.named(wrongTime) + " is WRONG."
	}
	return text + " The oracle agrees."
}

// named calls the vertices so, lest their names be read as counts.
func (r *recorder) named(vertices []spec.Vertex) string {
	names := r.list(vertices, r.Name)
	switch len(vertices) {
	case 0:
		return names
	case 1:
		return "vertex " + names
	default:
		return "vertices " + names
	}
}

// list words the foremost vertices, and counts the rest.
func (r *recorder) list(vertices []spec.Vertex, word func(spec.Vertex) string) string {
	if len(vertices) == 0 {
		return "none"
	}
	vertices, unsaid := r.foremost(vertices)
	var words []string
	for _, v := range vertices {
		words = append(words, word(v))
	}
	if unsaid > 0 {
		words = append(words, fmt.Sprintf("and %d more", unsaid))
	}
	return strings.Join(words, ", ")
}

// foremost returns the earliest few vertices, shown ones first, and how many are left.
func (r *recorder) foremost(vertices []spec.Vertex) (few []spec.Vertex, rest int) {
	const most = 6
	place := func(v spec.Vertex) int {
		if i, shown := r.index[v]; shown {
			return i
		}
		return len(r.shown) + r.Order.Rank(v)
	}
	vertices = slices.SortedFunc(slices.Values(vertices), func(u, v spec.Vertex) int { return place(u) - place(v) })
	few = vertices[:min(most, len(vertices))]
	return few, len(vertices) - len(few)
}
