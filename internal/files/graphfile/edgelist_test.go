package graphfile

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
)

var separatorSamples = []sample{
	{"f", "", "", "", ""},
	{"f", "10 9\n9 10\n7 7\n9 99999999999999999999999\n007 7", "", "007~7 9~10 9~99999999999999999999999", ""},
	{"f", "  1   2  \n\n\t2\t3 # note\n% note\n", "", "1~2 2~3", ""},
	{"f", "1\t2\n2\t\t3\n3 4\n\t4\t5\n", "", "1~2 2~3 3~4 4~5", ""},
	{"f", "1 2 0,5\n2 3 1,5\n", "", "1~2 2~3", ""},
	{"f", "a b {'w': 1, 'c': 2}\nb c {'w': 1, 'c': 2}\n", "", "a~b b~c", ""},
	{"f", "Ann Lee , Bo\nBo,\u00a0C#\n,,\n", "", "Ann Lee~Bo Bo~C#", ""},
	{"f", "a;b;0,5\nb;c;1,5\n", "", "a~b b~c", ""},
	{"f", "Lee, Ann\tBo\nBo\tLee, Cy\n", "", "Bo~Lee, Ann Bo~Lee, Cy", ""},
	{"f", "\"Lee, Ann\" \"B \"\"o\"\"\"\n", "", `B "o"~Lee, Ann`, ""},
	{"f", "sep=|\nsource|target\na,b|c\n", "", "a,b~c", ""},
	{"f", "source,target,note\na,b,\"two\nlines\"\nb,c,\n", "", "a~b b~c", ""},
	{"f", "a,b c\n", "format=spaces", "a,b~c", ""},
	{"f", "p q\nc d\n", "", "c~d p~q", ""},
	{"f", "1 2\n3\n", "", "f:2: the row has one name", ""},
	{"f", "a,b\n,a\n,c\n", "", "a~b c", "f:2: a name is empty"},
	{"f", "a\tb\nAnn Lee\n", "", "f:2: the row has one name", ""},
	{"f", "a,b\nc,\"d\ne,f\n", "", "f:2: a quote opens here", ""},
	{"f", "a,b\nc,\"d\ne\"\n", "header=no", "a~b c~d\ne", ""},
}

var headerSamples = []sample{
	{"f", "Weight;TARGET;Id;Source\n5;b;0;a\n", "", "a~b", ""},
	{"f", "Survey, wave 2\n\nfrom,to,weight\na,b,1\n", "", "a~b", ""},
	{"f", "Survey 2024,\nSource,Target\na,b\n", "", "a~b", ""},
	{"f", "Survey, wave 2\nSource,Target\na,b\n", "", "a~b", ""},
	{"f", "My graph\nsrc dst\n1 2\n", "", "1~2", ""},
	{"f", ",source,target\n0,a,b\n", "", "a~b", ""},
	{"f", "left right\n1 2\n", "", "1~2", ""},
	{"f", "who,whom,times\na,b,3\n", "", "a~b", ""},
	{"f", "node_1,node_2\na,b\n", "", "a~b", ""},
	{"f", "node1 node2\nnode2 node3\n", "", "node1~node2 node2~node3", ""},
	{"f", "u v\nv w\n", "", "u~v v~w", ""},
	{"f", "t u v\n9 1 2\n", "", "1~2", ""},
	{"f", "# time source target\n9 a b\n", "", "a~b", ""},
	{"f", "source,target\na,b\nsource,target\nb,c\n", "", "a~b b~c", ""},
	{"f", "source,target\n", "", "", ""},
	{"f", "source,target\n", "header=no", "source~target", ""},
	{"f", "who,whom\na,b\n", "header=yes", "a~b", ""},
	{"f", "x,Who,Whom\nq,a,b\n", "columns=whom,who", "a~b", ""},
	{"f", "x,y\na,b\n", "columns=x,z", `f:1: --columns names "x"`, ""},
	{"f", "1 2\n", "columns=1,3", "f:1: --columns names column 3", ""},
	{"f", "1 2\n", "columns=1,1", "f:1: --columns names column 1 twice", ""},
	{"f", "5\n1 2\n", "", "f:1: the row has one name", ""},
}

var doubtSamples = []sample{
	{"f", "# Nodes: 3 Edges: 1\n1 2\n", "", "1~2", "f:1: the header gives 3 vertices"},
	{"f", "# Nodes:2\tEdges: 4\n1 2\n", "", "1~2", "f:1: the header counts 4"},
	{"f", "who,whom\na,b\n", "", "a~b who~whom", "could be a header"},
	{"f", "4 2\n1 2\n2 3\n", "", "1~2 2~3 2~4", "could be the counts"},
	{"f", "4 2\n1 2\n2 3\n", "header=yes", "1~2 2~3", ""},
	{"f", "3 3\n2 3\n1 3\n1 2\n", "header=no", "1~2 1~3 2~3", "valid METIS too"},
	{"f", "1 2\n2 3\nTotal: 2\n", "", "1~2 2~3 2~Total:", "f:3: a name here is not a whole number"},
	{"f", "1 2 3\n2 1\n", "", "1~2", "f:2: rows differ"},
	{"f", "Ann Lee Bo Chan\n", "", "Ann~Lee", "of 4 columns"},
	{"f", "source,target\nLee, Ann,Bo\n", "", "Ann~Lee", "more fields than the header"},
	{"f", "source,target\n#go,#c\n", "", "#c~#go", "read as a row"},
	{"f", "a b\n#a c\n", "", "a~b", "read as a comment"},
	{"f", "source,target\n1,2\n#N/A,3\n", "", "1~2", "read as a comment"},
	{"f", "1.0 2.0\n", "", "1.0~2.0", "taken as a name"},
	{"f", "20 1 2\n40 2 3\n", "", "1~20 2~40", "--columns 2,3,1"},
	{"f", "1291597340\t1\t2\tMED\n", "", "f:1: the first column looks like a time", ""},
	{"f", "2024-01-31,a,b\n", "", "f:1: the first column looks like a time", ""},
	{"f", "time,x,y\n1,a,b\n", "", "a~b", ""},
}

var timeSamples = []sample{
	{"f", "1 2 30\n2 2 1e1\n", "timed", "1~2@30 2~2@10", ""},
	{"f", "1291597340\t1\t2\tMED\n", "timed columns=2,3,1", "1~2@1291597340", ""},
	{"f", "Date,weight,from,to\n1970-01-02,5,a,b\n", "timed", "a~b@86400", ""},
	{"f", "a,b,1970-01-01T01:00:10.5+01:00\nb,c,19700101T000100Z\n", "timed", "a~b@10 b~c@60", ""},
	{"f", "a b 1970-01-01 02:00:00 +0100\n", "timed columns=1,2", "a~b@3600", ""},
	{"f", "source,target,weight\na,b,5\n", "timed", "a~b", ""},
	{"f", "1 2 5 100\n", "timed", "f:1: columns 3 and 4 could both be the time", ""},
	{"f", "1 2 5\n1 2\n", "timed", `f:2: "" in column 3 is neither`, ""},
	{"f", "from,to,date\na,b,01/02/2024\n", "timed", `f:2: "01/02/2024" in column 3 is neither`, ""},
	{"f", "1 2 5\n1 2 2024-01-31\n", "timed", "f:2: the time \"2024-01-31\" mixes", ""},
}

func TestSeparators(t *testing.T) { check(t, separatorSamples) }
func TestHeaders(t *testing.T)    { check(t, headerSamples) }
func TestDoubts(t *testing.T)     { check(t, doubtSamples) }
func TestTimes(t *testing.T)      { check(t, timeSamples) }

func TestLimitsNameTheLine(t *testing.T) {
	var distinct strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&distinct, "a%d b%d\n", i, i)
	}
	check(t, []sample{
		{"f", distinct.String(), "", "f:2501: there are more vertices than the limit of 5000; raise it with --max-vertices", ""},
		{"f", strings.Repeat("1 2\n", 6000), "", "f:5001: there are more edge rows than the limit of 5000; raise it with --max-edges", ""},
	})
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
	names, file, err := sample{name: "f", text: text.String(), flags: "header=no"}.read()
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
