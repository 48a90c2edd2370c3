// Package explain draws one batch of the executable machine, stage by stage, as
// a self-contained web page.
package explain

import (
	"embed"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/lfmis/lfmis/internal/english"
	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// A Subject is a batch to explain.
type Subject struct {
	Title       string
	Order       spec.Order
	Graph       spec.Graph // before the batch; NewPage applies the batch to it
	Batch       spec.Batch
	Name        func(spec.Vertex) string
	Policy      spec.Policy
	Variant     machine.Variant
	Schedule    []spec.Stage // to follow before the policy takes over; may be empty
	Note        string       // shown above the drawing
	MaxVertices int
}

// A Page is all that the page's script draws. Its vertices are the shown ones,
// earliest first, and everything else refers to them by index.
type Page struct {
	Title, Setting, Note string
	HasShells            bool
	Scope, Outcome       string // a sentence each
	Vertices             []vertex
	Edges                []edge
	Frames               []frame
}

type vertex struct {
	Name        string
	Rank, Shell int // from 0, and from 1
	Influenced  bool
}

type edge struct {
	Earlier, Later    int
	Inserted, Deleted bool
}

// NewPage runs the batch. The error is the batch's own, if it is invalid.
func NewPage(s Subject) (*Page, error) {
	engine, err := machine.NewEngine(s.Order, s.Graph.Edges(), s.Policy, s.Variant)
	if err != nil {
		return nil, err
	}
	changed, err := s.Graph.Apply(s.Batch)
	if err != nil {
		return nil, err
	}
	r := recorder{Subject: s, engine: engine, changed: changed, want: oracle.Eliminators(s.Graph, s.Order)}
	r.influenced = oracle.Influence(s.Graph, s.Order, oracle.Undecided{Edges: slices.Concat(changed.Insert, changed.Delete)})
	schedule := "Policy " + s.Policy.String()
	variant := "repaired algorithm"
	engine.Follow(s.Schedule)
	if len(s.Schedule) > 0 {
		schedule = "The saved schedule"
	}
	if s.Variant == machine.AsPrinted {
		variant = "the paper's pseudocode as printed"
	}
	r.page = &Page{
		Title:     s.Title,
		Setting:   schedule + ", " + variant + ".",
		Note:      s.Note,
		HasShells: s.Policy == spec.Shells && len(s.Schedule) == 0,
	}
	r.choose()
	r.layOut()
	r.record()
	return r.page, nil
}

// choose picks the vertices to show: all if they fit; else the earliest influenced
// ones, each with its old and new eliminator; then their neighbours.
func (r *recorder) choose() {
	byRank := func(u, v spec.Vertex) int { return r.Order.Rank(u) - r.Order.Rank(v) }
	r.index = map[spec.Vertex]int{}
	show := func(vertices ...spec.Vertex) {
		for _, v := range vertices {
			if !r.isShown(v) && len(r.shown) < r.MaxVertices {
				r.index[v] = 0
				r.shown = append(r.shown, v)
			}
		}
	}
	if len(r.Graph) <= r.MaxVertices {
		for v := range spec.Vertex(len(r.Graph)) {
			show(v)
		}
	}
	core := slices.SortedFunc(slices.Values(r.influenced), byRank)
	if len(core) == 0 {
		for _, e := range slices.Concat(r.changed.Insert, r.changed.Delete) {
			core = append(core, e.U, e.V)
		}
	}
	if len(core) <= r.MaxVertices {
		show(core...)
	}
	for _, v := range core {
		show(v, r.engine.Eliminator(v), r.want[v])
	}
	for _, v := range core {
		show(r.Graph[v]...)
	}
	slices.SortFunc(r.shown, byRank)
	for i, v := range r.shown {
		r.index[v] = i
	}
}

func (r *recorder) layOut() {
	r.shellStarts = machine.ShellStarts(len(r.Graph))
	inserted, deleted := edgeSet(r.changed.Insert), edgeSet(r.changed.Delete)
	influencedShown := 0
	for i, v := range r.shown {
		_, influenced := slices.BinarySearch(r.influenced, v)
		if influenced {
			influencedShown++
		}
		r.page.Vertices = append(r.page.Vertices, vertex{r.Name(v), r.Order.Rank(v), r.shell(v), influenced})
		for j, u := range r.shown[:i] {
			e := spec.Edge{U: min(u, v), V: max(u, v)}
			if r.Graph.Has(u, v) || deleted[e] {
				r.page.Edges = append(r.page.Edges, edge{j, i, inserted[e], deleted[e]})
			}
		}
	}
	r.page.Scope = fmt.Sprintf("The whole graph is shown; the batch influences %s.", english.Count(len(r.influenced), "vertex"))
	if len(r.shown) < len(r.Graph) {
		r.page.Scope = fmt.Sprintf("Shown are %d of %d vertices (the cap is %d): "+
			"%d of the %d influenced, and their neighbourhood.",
			len(r.shown), len(r.Graph), r.MaxVertices, influencedShown, len(r.influenced))
	}
}

func edgeSet(edges []spec.Edge) map[spec.Edge]bool {
	set := map[spec.Edge]bool{}
	for _, e := range edges {
		set[e] = true
	}
	return set
}

//go:embed page.html page.css page.js
var assets embed.FS

// Write writes the page. The template escapes names, and the script sets them only as text.
func (p *Page) Write(w io.Writer) error {
	style, _ := assets.ReadFile("page.css") // all three are embedded
	script, _ := assets.ReadFile("page.js")
	page := template.Must(template.ParseFS(assets, "page.html"))
	return page.Execute(w, struct {
		*Page
		Style  template.CSS
		Script template.JS
	}{p, template.CSS(style), template.JS(script)})
}
