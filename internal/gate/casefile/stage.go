package casefile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lfmis/lfmis/spec"
)

// A Stage is the state after a stage, in a case file or in a port's reply.
type Stage struct {
	Kind        string        `json:"kind"`
	Taken       []spec.Vertex `json:"taken"`
	Eliminators []spec.Vertex `json:"eliminators"`
	Plus        []spec.Vertex `json:"plus"`
	Minus       []spec.Vertex `json:"minus"`
	Stored      []Record      `json:"stored,omitzero"`
}

// Snapshot returns the view's state after the stage, without what it stores.
func Snapshot(n int, stage spec.Stage, view spec.View) Stage {
	s := Stage{
		Kind:        stage.Kind.String(),
		Taken:       append(Vertices{}, stage.Taken...),
		Eliminators: make(Vertices, n),
		Plus:        where(n, func(v spec.Vertex) bool { return view.Queued(v, spec.Plus) }),
		Minus:       where(n, func(v spec.Vertex) bool { return view.Queued(v, spec.Minus) }),
	}
	slices.Sort(s.Taken)
	for v := range s.Eliminators {
		s.Eliminators[v] = view.Eliminator(spec.Vertex(v))
	}
	return s
}

// Schedule returns the choices made by the stages after the first, which is
// seeding.
func Schedule(stages []Stage) (schedule []spec.Stage) {
	for _, stage := range stages[min(1, len(stages)):] {
		schedule = append(schedule, stage.Choice())
	}
	return schedule
}

// Choice returns the stage's kind and what it took. An unknown kind is none of the three.
func (s Stage) Choice() spec.Stage {
	kind := spec.Seeding
	for kind <= spec.Raising && kind.String() != s.Kind {
		kind++
	}
	return spec.Stage{Kind: kind, Taken: s.Taken}
}

// A Record says that the owner stores the neighbour in a place.
type Record struct {
	Owner, Neighbour spec.Vertex
	Place            spec.Place
}

const bags = 32 // one for each bit of a rank

// Records lists, ascending, where the view holds the ends of the graph's edges.
func Records(graph spec.Graph, view spec.View) []Record {
	records := []Record{}
	for v, neighbours := range graph {
		for _, w := range neighbours {
			for place := range spec.InBag + bags {
				if view.Holds(spec.Vertex(v), w, place) {
					records = append(records, Record{spec.Vertex(v), w, place})
					break
				}
			}
		}
	}
	return records
}

// String returns the record as it is written in JSON.
func (r Record) String() string {
	switch r.Place {
	case spec.OutHigher:
		return fmt.Sprintf(`[%d,%d,"higher"]`, r.Owner, r.Neighbour)
	case spec.OutLower:
		return fmt.Sprintf(`[%d,%d,"lower"]`, r.Owner, r.Neighbour)
	default:
		return fmt.Sprintf("[%d,%d,%d]", r.Owner, r.Neighbour, r.Place-spec.InBag)
	}
}

// MarshalJSON implements [json.Marshaler].
func (r Record) MarshalJSON() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalJSON implements [json.Unmarshaler].
func (r *Record) UnmarshalJSON(data []byte) error {
	inner, _ := inside(data)
	owner, rest, _ := strings.Cut(string(inner), ",")
	neighbour, placeText, _ := strings.Cut(rest, ",")
	v, ownerErr := strconv.ParseUint(strings.TrimSpace(owner), 10, 32)
	w, neighbourErr := strconv.ParseUint(strings.TrimSpace(neighbour), 10, 32)
	place, isPlace := parsePlace(strings.TrimSpace(placeText))
	if ownerErr != nil || neighbourErr != nil || !isPlace {
		return fmt.Errorf(`%.60s is not a record [v, neighbour, place], whose place is "higher", "lower" or a bag from 0 to 31`,
			data)
	}
	*r = Record{Owner: spec.Vertex(v), Neighbour: spec.Vertex(w), Place: place}
	return nil
}

func parsePlace(text string) (place spec.Place, ok bool) {
	switch text {
	case `"higher"`:
		return spec.OutHigher, true
	case `"lower"`:
		return spec.OutLower, true
	}
	bag, err := strconv.ParseUint(text, 10, 64)
	if err != nil || bag >= bags {
		return 0, false
	}
	return spec.InBag + spec.Place(bag), true
}
