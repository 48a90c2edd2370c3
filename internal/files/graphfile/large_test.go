package graphfile

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
)

// Files that are too large to show as cases.

func TestLimitsNameTheLine(t *testing.T) {
	var distinct strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&distinct, "a%d b%d\n", i, i)
	}
	vertices := sample{"f", distinct.String(), "", "f:2501: there are more vertices than the limit of 5000; raise it with --max-vertices", ""}
	edges := sample{"f", strings.Repeat("1 2\n", 6000), "", "f:5001: there are more edge rows than the limit of 5000; raise it with --max-edges", ""}
	t.Run("vertices", vertices.check)
	t.Run("edges", edges.check)
}

// Dense numbers, sparse ones, huge ones and words each take their own way through
// the table, which grows several times here.
func TestEveryKindOfNameIsKeptApart(t *testing.T) {
	r, want := rand.New(rand.NewPCG(1, 1)), map[string]bool{}
	name := func() string {
		return fmt.Sprintf([]string{"%d", "%d000000007", "0%d", "%d0000000000000000000", "v%d"}[r.IntN(5)], 1+r.IntN(900))
	}
	var text strings.Builder
	for range 4000 {
		if u, v := name(), name(); u != v {
			fmt.Fprintln(&text, u, v)
			want[min(u, v)+" "+max(u, v)] = true
		}
	}
	names, file, err := sample{name: "f", text: text.String(), flags: "--header no"}.read()
	if err != nil {
		t.Fatal(err)
	}
	checkSound(t, names, file)
	got := map[string]bool{}
	for _, e := range file.Edges {
		u, v := names.Name(e.U), names.Name(e.V)
		got[min(u, v)+" "+max(u, v)] = true
	}
	if !maps.Equal(got, want) {
		t.Errorf("the %d edges read are not the %d written", len(got), len(want))
	}
}

// Recognition sees only a file's head, so each format is also tried at a length
// beyond it, with no name to help.
func TestLongFilesAreRecognised(t *testing.T) {
	const n = 3000
	for title, f := range map[string]struct{ header, row string }{
		"Matrix Market": {"3000 3000 3000\n", "%[1]d %[2]d\n"},
		"METIS":         {"3000 3000 0\n", "%[2]d %[3]d\n"},
		"edge list":     {"", "%[1]d %[2]d %[3]d\n"},
	} {
		text := f.header
		for v := 1; v <= n; v++ {
			text += fmt.Sprintf(f.row, v, v%n+1, (v+n-2)%n+1)
		}
		set := NewSet(Defaults())
		if err := set.Read("f", strings.NewReader(text)); err != nil {
			t.Fatal(err)
		}
		names, files := set.Finish()
		if file := files()[0]; names.Len() != n || len(file.Edges) != n || !strings.HasPrefix(file.Summary, "f: "+title) {
			t.Errorf("a cycle in %s gave %d vertices and %s", title, names.Len(), file.Summary)
		}
	}
}

// All that is allocated is counted, which bounds the peak.
func TestMemoryFollowsTheFileAndNotItsClaims(t *testing.T) {
	const long = 1 << 21
	for _, text := range []string{
		"p edge 49000000 0\n", "49000000 1 0\n2\n1 3\n", "AdjacencyGraph\n49000000\n0\n", "# 49000000 1\n1 0 1\n", "% sym\n% 1 49000000 49000000\n1 2\n",
		strings.Repeat("1 ", 4*long), strings.Repeat("a,", 4*long), "3 1\n" + strings.Repeat("2 3 ", long) + "\n1\n1\n",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if set := NewSet(Defaults()); set.Read("f", strings.NewReader(text)) == nil {
			set.Finish()
		}
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; spent > uint64(20<<20+20*len(text)) {
			t.Errorf("%.30q, of %d bytes, took %d", text, len(text), spent)
		}
	}
}

func graphMLOf(keys, body string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:other">` + keys + "<graph>" + body + "</graph></graphml>"
}

// These are too large to be seeds of the fuzzer.
func TestLongInput(t *testing.T) {
	prose := strings.Repeat(strings.Repeat("Words, and; more\twords.", 10)+"\n", 10_000)
	node := func(inside string) string { return graphMLOf("", `<node id="a" `+inside+`</node>`) }
	for name, s := range map[string]sample{
		"cell":    {"f", "id_a,id_b,text\n1,2,\"" + prose + "\"\n2,3,x\n", "", "1~2 2~3", ""},
		"comment": {"f", "<?xml version='1.0'?>\n<!--" + prose + "-->\n" + node(">"), "", "a", ""},
		"one line": {"f", graphMLOf("", strings.Repeat(`<edge source="é" target="long name"/>`, 100)+strings.Repeat(`<node id="long name"/>`, 200_000)+"\n<node/>"),
			"", "f:2: the id of this <node> is missing", ""},
		"one line past --max-line":   {"f", graphMLOf("", strings.Repeat(`<node id="a"/>`, 1000)), "--max-line 1000", "a", ""},
		"a deletion past the sample": {"f", "1 2 +\n" + strings.Repeat("2 3 +\n", 3000) + "1 2 -\n", "", "1~2 2~3", "--action-words +,-"},
		"a day past the sample": {"f", "a,b,02/01/1970\n" + strings.Repeat("b,,01/01/1970\n", 3000) + "a,b,01/13/1970\n",
			"--window 1d --missing ''", "a~b@2678400 a~b@1036800", ""},
		"pieces":     {"f", graphMLOf("", strings.Repeat(`<node id="longé"/>`, 200_000)), "", "longé", ""},
		"depth":      {"f", node(">" + strings.Repeat("<a>", 2000)), "", "f:1: the elements are nested more than 1000 deep", ""},
		"attributes": {"f", node(strings.Repeat(`a="" `, 1<<20) + ">"), "", "f:1: the attributes of the open elements pass the limit", ""},
	} {
		t.Run(name, s.check)
	}
}

func TestATriangleMayOutgrowTheSample(t *testing.T) {
	const samples = 900
	var text strings.Builder
	for row := range samples - 1 {
		fmt.Fprintln(&text, strings.Repeat("0.005 ", row)+[]string{"0.002", "0.003"}[row%2])
	}
	names, _, err := sample{name: "f", text: text.String(), flags: "--where value>0.1"}.read()
	if err != nil || names.Len() != samples {
		t.Fatalf("the triangle of %d samples was not read as such: %v", samples, err)
	}
}

func TestASetKeepsLittleOfEachFile(t *testing.T) {
	const files, mostBytesEach = 200, 10_000
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := heap()
	set := NewSet(Defaults())
	for range files {
		if err := set.Read("f", strings.NewReader("1 2\n")); err != nil {
			t.Fatal(err)
		}
	}
	if each := (heap() - before) / files; each > mostBytesEach {
		t.Errorf("each file keeps %d bytes", each)
	}
	runtime.KeepAlive(set)
}
