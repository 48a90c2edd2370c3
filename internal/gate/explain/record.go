package explain

import (
	"fmt"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// maxFrames bounds the page's size. The last frame is always the end of the batch.
const maxFrames = 500

// A frame is the state after a stage.
type frame struct {
	Heading, Sentence string
	Shell             int // being processed, or 0
	States            []state
	Backward          []int // the edges that point from their later end
	Conflicts         []conflict
}

type state struct {
	Eliminator        string
	Time              int
	Marked, Announced bool
	Plus, Minus       bool
	Taken, Retimed    bool
}

type conflict struct {
	Edge int
	Lost bool // the queue lacks the entry that would resolve it
	Text string
}

// A recorder watches the machine.
type recorder struct {
	Subject
	engine      *machine.Engine
	changed     spec.Batch
	before      []spec.Vertex // the eliminators before the latest stage
	want        []spec.Vertex // the oracle's eliminators after the batch
	influenced  []spec.Vertex // ascending
	shown       []spec.Vertex // earliest first
	index       map[spec.Vertex]int
	shellStarts []spec.Vertex
	page        *Page

	stages, skipped int // in all, and since the last frame
	lostAt          int // the first stage after which a shown conflict was lost
}

func (r *recorder) shell(v spec.Vertex) int {
	next, _ := slices.BinarySearch(r.shellStarts, spec.Vertex(r.Order.Rank(v))+1)
	return next
}

func (r *recorder) isShown(v spec.Vertex) bool {
	_, shown := r.index[v]
	return shown
}

func (r *recorder) record() {
	opening := fmt.Sprintf("The state is settled. The batch will insert %s and delete %d.",
		english.Count(len(r.changed.Insert), "edge"), len(r.changed.Delete))
	r.addFrame(frame{Heading: "Before the batch", Sentence: opening}, spec.Stage{})
	for v := range spec.Vertex(r.Order.Len()) {
		r.before = append(r.before, r.engine.Eliminator(v))
	}
	r.engine.Observe(func(stage spec.Stage) {
		r.observe(stage)
		for _, v := range stage.Retimed {
			r.before[v] = r.engine.Eliminator(v)
		}
	})
	delta, _ := r.engine.Apply(r.changed) // the graph has accepted it
	r.page.Outcome = r.outcome(delta)
	r.addFrame(frame{Heading: "After the batch", Sentence: "The queue is empty. " + r.page.Outcome}, spec.Stage{})
}

func (r *recorder) observe(stage spec.Stage) {
	r.stages++
	touchesShown := slices.ContainsFunc(stage.Taken, r.isShown) || slices.ContainsFunc(stage.Retimed, r.isShown)
	inView := stage.Kind == spec.Seeding || touchesShown
	if !inView || len(r.page.Frames) == maxFrames-1 {
		r.skipped++
		return
	}
	f := frame{Heading: fmt.Sprintf("Stage %d: %v", r.stages, stage.Kind), Sentence: r.describe(stage)}
	if stage.Kind != spec.Seeding && r.page.HasShells {
		f.Shell = r.shell(stage.Taken[0])
	}
	r.addFrame(f, stage)
}

func (r *recorder) addFrame(f frame, stage spec.Stage) {
	if r.skipped > 0 {
		f.Sentence = fmt.Sprintf("(%s not shown.) %s", english.Count(r.skipped, "stage"), f.Sentence)
		r.skipped = 0
	}
	view := r.engine.View()
	for _, v := range r.shown {
		u := view.Eliminator(v)
		f.States = append(f.States, state{
			Eliminator: r.Name(u),
			Time:       r.Order.Rank(u),
			Marked:     u == v,
			Announced:  view.Announced(v),
			Plus:       view.Queued(v, spec.Plus),
			Minus:      view.Queued(v, spec.Minus),
			Taken:      slices.Contains(stage.Taken, v),
			Retimed:    slices.Contains(stage.Retimed, v),
		})
	}
	for i, e := range r.page.Edges {
		if view.Holds(r.shown[e.Later], r.shown[e.Earlier], spec.OutLower) {
			f.Backward = append(f.Backward, i)
		}
		if r.stages == 0 || e.Deleted {
			continue
		}
		if c, found := r.conflict(e, f.States); found {
			c.Edge = i
			f.Conflicts = append(f.Conflicts, c)
			if c.Lost && r.lostAt == 0 {
				r.lostAt = r.stages
				f.Sentence += " Here a conflict is lost: the pseudocode queues a (v,-) only if v was announced, " +
					"and this v was relied on before that."
			}
		}
	}
	r.page.Frames = append(r.page.Frames, f)
}

func (r *recorder) conflict(e edge, states []state) (c conflict, found bool) {
	u, x := r.page.Vertices[e.Earlier], r.page.Vertices[e.Later]
	sign := spec.Plus
	earlier := states[e.Earlier]
	time := states[e.Later].Time
	switch {
	case !earlier.Marked && time == u.Rank:
		c.Text = fmt.Sprintf("Too early: %s relies on unmarked %s", x.Name, u.Name)
		c.Lost = !earlier.Minus
		sign = spec.Minus
	case earlier.Marked && time > u.Rank:
		c.Text = fmt.Sprintf("Too late: %s ignores marked %s", x.Name, u.Name)
		c.Lost = !earlier.Plus
	default:
		return c, false
	}
	if c.Lost {
		c.Text = fmt.Sprintf("LOST. %s, but (%s,%v) is not queued.", c.Text, u.Name, sign)
	} else {
		c.Text += fmt.Sprintf("; (%s,%v) is queued.", u.Name, sign)
	}
	return c, true
}
