package proofs_notes

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

// The transcript is what coq/driver/transcript.ml prints from the Coq model. Sets
// are numbers, with a bit for each vertex or edge.
const transcribed = 5

func bitsOf(holds func(spec.Vertex) bool) (bits int) {
	for v := range spec.Vertex(transcribed) {
		if holds(v) {
			bits |= 1 << v
		}
	}
	return bits
}

func verticesOf(bits int) (vertices []spec.Vertex) {
	for v := range spec.Vertex(transcribed) {
		if bits>>v&1 == 1 {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func entriesOf(m *machine.Machine, sign spec.Sign) int {
	return bitsOf(func(v spec.Vertex) bool { return m.Queued(v, sign) })
}

// wholeState gives the announced and the queued, and then each vertex's time and records.
func wholeState(m *machine.Machine) string {
	text := fmt.Appendf(nil, "%d %d %d", bitsOf(m.Announced), entriesOf(m, spec.Plus), entriesOf(m, spec.Minus))
	for v := range spec.Vertex(transcribed) {
		text = append(text, ' ', '0'+byte(m.Eliminator(v)), ':', '0'+byte(m.Stored(v)), ':')
		for w := range spec.Vertex(transcribed) {
			for place := range spec.InBag + 3 {
				if m.Holds(v, w, place) {
					text = append(text, '0'+byte(w), '0'+byte(place))
					break
				}
			}
		}
	}
	return string(text)
}

// transcribeSearch seeds from every old graph, and then runs every
// stage of every state, breadth first. Each step is listed with its cost.
func transcribeSearch(w io.Writer, graph modelcheck.EdgeSet, starts []*machine.Machine, variant machine.Variant) {
	seen, waiting := map[string]bool{}, []*machine.Machine{}
	reach := func(how string, m *machine.Machine) {
		text := wholeState(m)
		fmt.Fprintf(w, "%s -> %s\n", how, text)
		if !seen[text] {
			seen[text] = true
			kept := new(machine.Machine)
			kept.CopyFrom(m)
			waiting = append(waiting, kept)
		}
	}
	forests := modelcheck.Forests(transcribed)
	var m machine.Machine
	for old := range modelcheck.Complete(transcribed) + 1 {
		m.CopyFrom(starts[old])
		m.Seed(old.To(graph))
		reach(fmt.Sprint("seed ", old, graph, m.Work()), &m)
		if slices.Contains(forests, old) {
			transcribeShells(w, old, graph, variant)
		}
	}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		fmt.Fprintln(w, "state", wholeState(waiting[0]))
		for _, sign := range []spec.Sign{spec.Plus, spec.Minus} {
			for taken, queued := 1, entriesOf(waiting[0], sign); taken <= queued; taken++ {
				if taken&queued == taken {
					m.CopyFrom(waiting[0])
					modelcheck.Choice{Sign: sign, Taken: verticesOf(taken)}.Run(&m)
					reach(fmt.Sprintf("stage %v %d %d", sign, taken, m.Work()-waiting[0].Work()), &m)
				}
			}
		}
	}
}

// transcribeShells gives the rounds and the work of a whole batch under the policy shells.
func transcribeShells(w io.Writer, old, graph modelcheck.EdgeSet, variant machine.Variant) {
	e, _ := machine.NewEngine(spec.NaturalOrder(transcribed), old.Edges(), spec.Shells, variant)
	rounds := -1 // seeding is none
	e.Observe(func(spec.Stage) { rounds++ })
	_, _ = e.Apply(old.To(graph))
	fmt.Fprintln(w, "shells", rounds, e.Work())
}

// transcribeInfluence takes each set of the graph's edges, or of its other pairs, as
// undecided: with no vertex undecided, and with a set that varies.
func transcribeInfluence(w io.Writer, graph modelcheck.EdgeSet) {
	g, order := graph.Graph(transcribed), spec.NaturalOrder(transcribed)
	for edges := range modelcheck.Complete(transcribed) + 1 {
		if edges&graph != edges && edges&graph != 0 {
			continue
		}
		fmt.Fprint(w, "influence ", graph, edges)
		for _, vertices := range []int{0, int(graph+edges/7) % (1 << transcribed)} {
			influenced := oracle.Influence(g, order, oracle.Undecided{Vertices: verticesOf(vertices), Edges: edges.Edges()})
			fmt.Fprint(w, " ", bitsOf(func(v spec.Vertex) bool { return slices.Contains(influenced, v) }))
		}
		fmt.Fprintln(w)
	}
}

func settledStarts(variant machine.Variant) (starts []*machine.Machine) {
	for graph := range modelcheck.Complete(transcribed) + 1 {
		starts = append(starts, machine.New(graph.Graph(transcribed), variant))
	}
	return starts
}

func transcript() []byte {
	var text bytes.Buffer
	starts := settledStarts(machine.Repaired)
	for graph := range modelcheck.Complete(transcribed) + 1 {
		transcribeSearch(&text, graph, starts, machine.Repaired)
	}
	for graph := range modelcheck.Complete(transcribed) + 1 {
		transcribeInfluence(&text, graph)
	}
	return text.Bytes()
}

func readCoq(t *testing.T, name string) []byte {
	text, err := os.ReadFile("coq/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
}

// unlike lists the files whose text is not that which coq/digest.txt was made from.
func unlike(t *testing.T, read func(name string) []byte) (names []string) {
	for line := range strings.Lines(string(readCoq(t, "digest.txt"))) {
		if fields := strings.Fields(line); fmt.Sprintf("%x", sha256.Sum256(read(fields[1]))) != fields[0] {
			names = append(names, fields[1])
		}
	}
	return names
}

func TestTheMachineIsTheCoqModel(t *testing.T) {
	t.Parallel()
	text := transcript()
	for what, want := range map[string]int{"seed ": 1 << 20, "state ": 47_566, "stage ": 172_421} { // as the model checker counts
		if got := bytes.Count(text, []byte(what)); got != want {
			t.Errorf("the transcript has %d lines of %q, want %d", got, what, want)
		}
	}
	withTranscript := func(text []byte, edit *strings.Replacer) func(string) []byte {
		return func(name string) []byte {
			if name == "transcript.txt" {
				return text
			}
			return []byte(edit.Replace(string(readCoq(t, name))))
		}
	}
	if names := unlike(t, withTranscript(text, strings.NewReplacer())); names != nil {
		t.Fatalf("changed: %v. If that is transcript.txt, the machine or the oracle now differs from the proved model; "+
			"if a source, run make digest", names)
	}
	var repaired, asPrinted bytes.Buffer
	const showsTheBug = 0b1010100101 // the new graph of the worked example
	transcribeSearch(&repaired, showsTheBug, settledStarts(machine.Repaired), machine.Repaired)
	transcribeSearch(&asPrinted, showsTheBug, settledStarts(machine.AsPrinted), machine.AsPrinted)
	planted := withTranscript(bytes.Replace(text, repaired.Bytes(), asPrinted.Bytes(), 1), strings.NewReplacer("bag_of t <=? i", "bag_of t <? i"))
	if names := unlike(t, planted); !slices.Equal(names, []string{"Model.v", "transcript.txt"}) {
		t.Errorf("with a fault on each side, only these differ: %v", names)
	}
}

// theoremNamed finds the names in code type that have an underscore and lead a table cell or follow "Coq: ".
var theoremNamed = regexp.MustCompile("(?:\\| |Coq: )`([a-z]+(?:_[a-z]+)+)`")

func missingTheorems(t *testing.T, page []byte) (missing []string) {
	for _, match := range theoremNamed.FindAllSubmatch(page, -1) {
		if !regexp.MustCompile(`(Theorem|Example) ` + string(match[1]) + ` :`).Match(readCoq(t, "Theorems.v")) {
			missing = append(missing, string(match[1]))
		}
	}
	return missing
}

func TestEveryNamedTheoremExists(t *testing.T) {
	for _, name := range []string{"README.md", "proof.md", "cost.md", "errata.md"} {
		page, err := os.ReadFile(name)
		if missing := missingTheorems(t, page); err != nil || missing != nil || !theoremNamed.Match(page) {
			t.Errorf("%s names no theorem, or these that Theorems.v lacks: %v %v", name, missing, err)
		}
	}
	if got := missingTheorems(t, []byte("| `expected_recourse` | Coq: `expected_rec` |")); !slices.Equal(got, []string{"expected_rec"}) {
		t.Errorf("got %v", got)
	}
}
