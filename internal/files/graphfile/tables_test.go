package graphfile

import (
	"runtime"
	"strings"
	"testing"
)

// Each doubt is followed by the flags that its warning names, to show that they settle it.

var rowNumberSamples = []sample{
	{"f", ",0,1\n0,10,20\n1,20,30\n", "", "10~20 20~30", ""},
	{"f", "\twho\twhom\tr\n4\ta\tb\t.5\n9\tb\tc\t.5\n", "", "a~b b~c", ""},
	{"f", "Unnamed: 0,left,right\n0,10,20\n1,20,30\n", "", "10~20 20~30", ""},
	{"f", ",Unnamed: 0,who,whom\n0,0,10,20\n1,1,20,30\n", "", "10~20 20~30", ""},
	{"f", "\"\",\"who\",\"whom\"\n\"x\",\"a\",\"b\"\n\"y\",\"b\",\"c\"\n", "", "a~b b~c", ""},
	{"f", "\"V1\" \"V2\"\n\"1\" 10 20\n\"2\" 20 30\n", "", "10~20 20~30", ""},
	{"f", "\"who\"\t\"whom\"\t\"r\"\n\"3\"\t\"a\"\t\"b\"\t0.9\n\"7\"\t\"b\"\t\"c\"\t0.1\n", "where=r>0.5", "a~b c", ""},
	{"f", "from to\n1 a b\n2 b c\n", "", "a~b b~c", ""},
	{"f", "from to\n1 10 20\n2 20 30\n", "", "10~20 20~30", "--columns 2,3"},
	{"f", "from to\n1 10 20\n2 20 30\n", "columns=2,3", "10~20 20~30", ""},
	{"f", "from to\n1 2 5\n2 3 7\n", "", "1~2 2~3", "more fields than the header"},
	{"f", "from to\n1 2 5\n2 3 7\n", "columns=from,to", "1~2 2~3", "more fields than the header"},
	{"f", "from to\n1 2 5\n2 3 7\n", "columns=1,2", "1~2 2~3", ""},
	{"f", "id,who,whom\n1,a,b\n2,b,c\n", "", "a~b b~c", ""},
	{"f", "id,parent,depth\n1,0,1\n2,1,2\n", "", "0~1 1~2", ""},
	{"f", "n,who,whom\n1,10,20\n2,30,40\n", "", "1~10 2~30", "counts the rows"},
}

const genome = " FID1 IID1 FID2 IID2 RT EZ Z0 Z1 Z2 PI_HAT\n"

var columnSamples = []sample{
	{"f", genome + " a a b b UN NA 0 1 0 0.5\n a a c c UN NA 1 0 0 0\n", "where=pi_hat>=0.2", "a~b c", ""},
	{"f", genome + " F 1 G 1 UN NA 0 1 0 0.5\n F 1 F 2 OT 0 0 1 0 0.5\n", "", "2~F 1 F 1~G 1", ""},
	{"f", genome + " F 1 G 1 UN NA 0 1 0 0.5\n", "columns=IID1,IID2", "F 1~G 1", ""},
	{"f", genome + " a a b b UN NA 0 1 0 0.5\n", "columns=1,2", "a", "every row is a self-loop"},
	{"f", "FID\tID1\tID2\tN_SNP\tKinship\nF\t1\t2\t9\t.2\nG\t1\t3\t9\t.2\n", "", "2~F 1 3~G 1", ""},
	{"f", "#FID1\tIID1\tFID2\tIID2\tKINSHIP\n", "where=kinship>0", "", ""},
	{"f", "FID1\tID1\tFID2\tID2\tKinship\n", "", "", ""},
	{"f", "#ID1 ID2\na b\nc d\n", "", "a~b c~d", ""},
	{"f", "#IID1\tIID2\nid1\tid2\n", "", "id1~id2", ""},
	{"f", "id,qid1,qid2,question1,question2\n0,1,2,Why?,How?\n", "", "1~2", ""},
	{"f", "score,doc_a,doc_b\n.9,doc_1,doc_2\n", "", "doc_1~doc_2", ""},
	{"f", "SampleA\tSampleB\nx\ty\n", "", "x~y", ""},
	{"f", "cell1,cell2\nAAC,TTG\n", "", "AAC~TTG", ""},
	{"f", "V1,V2\ns1,s2\n", "", "s1~s2", ""},
	{"f", "sample1,sample2\nsample2,sample3\n", "", "sample1~sample2 sample2~sample3", ""},
	{"f", "host1 host2\nrouter1 router2\n", "", "host1~host2 router1~router2", ""},
	{"f", "ride,start_station_id,end_station_id\nx,5,6\n", "", "5~6", ""},
	{"f", "from_date,to_date,who,whom\n2024-01-01,2024-02-01,a,b\n", "", "a~b", ""},
	{"f", "x1 x2\ny1 y2\n", "", "x1~x2 y1~y2", ""},
	{"f", "Brca1 Brca2\nAtm Myc\n", "", "Atm~Myc Brca1~Brca2", "could be a header"},
	{"f", "who,whom\na,b\n", "columns=1,2", "a~b who~whom", "could be a header"},
	{"f", "a,b\nc,d\n", "columns=1,2", "a~b c~d", ""},
	{"f", "who,whom,score1,score2\na,b,1,2\n", "", "a~b", ""},
	{"f", "who,whom,from,to\na,b,2024-01-01,2024-02-01\n", "", "a~b", ""},
	{"f", "from,to,who,whom\n09:30,10:00,a,b\n", "columns=who,whom", "a~b", ""},
	{"f", "start,end,user1,user2\n5,9,a,b\n", "", "a~b", ""},
	{"f", "who,whom,start,end\na,b,1,2\nb,c,2,3\n", "", "a~b b~c", ""},
	{"f", "who,whom,start,end\na,b,1,2\nc,d,3,4\n", "", "1~2 3~4", "could be the ends, or times"},
	{"f", "id,road,start,end\n7,A1,1,2\n8,B2,2,3\n", "", "1~2 2~3", ""},
	{"f", "from,to,name1,name2\n1,2,a,b\n", "", "1~2", ""},
	{"f", "score,who,whom\n5,1,2\n2,3,4\n", "", "1~2 3~4", "--columns 2,3"},
	{"f", "add,a,b\nadd,b,c\nremove,a,b\n", "", "+a~b +b~c -a~b", ""},
	{"f", "u,v,what,time\n1,2,DELETE,9\n1,2,ADD,5\n", "", "+1~2 -1~2", ""},
	{"f", "action,a,b\nadd,x,y\n", "", "x~y", ""},
	{"f", "source,target,op\na,b,+\na,b,-\n", "", "+a~b -a~b", ""},
	{"f", "source,target,sign\na,b,+\nb,c,-\n", "", "a~b b~c", ""},
	{"f", "source,target,op\na,b,delete\nb,c,edit\n", "", "-a~b +b~c", "neither add nor delete"},
	{"f", "source,target,op\na,b,delete\nb,c,edit\n", "actions=none", "a~b b~c", ""},
	{"f", "source,target,op\na,b,1\na,b,-1\n", "", "a~b", "--actions 3"},
	{"f", "source,target,op\na,b,1\na,b,-1\n", "actions=3", "+a~b -a~b", ""},
}

var cellSamples = []sample{
	{"f", "from,to\n1,2\n3,nan\n", "", "1~2 3~nan", `f:3: "nan" is read as a name`},
	{"f", "from,to\nc,NA\n", "missing=NA", "c", ""},
	{"f", "from,to\nc,NA\nd,\n", "missing=", "NA~c d", ""},
	{"f", "from,to\n1,2.0\n2,3.0\n", "numbers=value", "1~2 2~3", ""},
	{"f", "from,to\n1,2\n2,3\n3,2e0\n", "numbers=text", "1~2 2~3 3~2e0", ""},
	{"f", "a b\n1e+05 b\na 1.0e5\n", "", "1.0e5~a 1e+05~b a~b", `f:3: "1.0e5" and "1e+05"`},
	{"f", "(0, 0) (0, 1) {}\n(0, 1) ((1, 1), 2) {'w': 1, 'c': 2}\n", "", "((1, 1), 2)~(0, 1) (0, 0)~(0, 1)", ""},
	{"f", "(0, 0),(0, 1)\n(1, 0),(1, 1)\n", "", "(0, 0)~(0, 1) (1, 0)~(1, 1)", ""},
	{"f", "('a', 'b', {'w': 1})\n('b', 'c', {})\n", "", "a~b b~c", ""},
	{"f", "(1, 2)\n(2, 3)\n", "", "1~2 2~3", ""},
	{"f", "[1, 2]\n[2, 3]\n", "header=no", "2]~[1 3]~[2", "cut off inside its brackets"},
	{"f", "a,b,0.9\nb,c,NA\nc,d,\nd,e,1e-3\n", "where=3>0.5", "a~b c d e", "f:2: column 3 has 2 cells with no number"},
	{"f", "from;to;r;kind\na;b;0,9;x\nb;c;0,9;y\nc;d;0,1;x\n", "where=R>.5 where=kind!=y", "a~b c d", ""},
	{"f", "1 2 9007199254740993\n2 3 9007199254740992\n", "where=3=9007199254740993", "1~2 3", ""},
	{"f", "from,to,day\na,b,2024/3/1\nb,c,2023-12-31\n", "where=day>=2024-01-01", "a~b c", ""},
	{"f", "from,to\na,b\n", "where=r>1", `f:1: --where names "r"`, ""},
	{"f", "1 2\n", "where=3>1", `f:1: --where names "3"`, ""},
	{"f", "% sym\n1 2 5\n2 3 1\n", "where=weight>2", "1~2 3", ""},
	{"f.mtx", "3 3 2\n1 2 5\n2 3 1\n", "where=3>2", "1~2 3", ""},
	{"f", "p edge 2 1\ne 1 2\n", "where=3>2", "1~2", "--where does not apply"},
}

var layoutSamples = []sample{
	{"f", "1,2,x;y\n2,3,x;z\n", "", "1~2 2~3", ""},
	{"f", "a,b,x;y\nc,d,x;z\n", "header=no format=csv columns=1,2", "a~b c~d", ""},
	{"f", "1,2,x;y\n3,4,x;z\n", "", "1~2 3~4", "--format csv"},
	{"f", "1,2,x;y\n3,4,x;z\n", "separator=; header=no", "1,2,x~y 3,4,x~z", ""},
	{"f", "1|2|x,y\n2|3|x,z\n", "", "1~2 2~3", ""},
	{"f", "Lee,Ann;Doe,Bo\nDoe,Bo;Roe,Cy\n", "", "Doe,Bo~Lee,Ann Doe,Bo~Roe,Cy", ""},
	{"f", "sep=;\na;b\tc\n", "format=tsv", "a;b~c", ""},
	{"f", "1,2,\"x;y\nz;w\n# q\nv;u\"\n2,3,\"\"\n", "", "1~2 2~3", ""},
	{"f", "source,target\n%fat,salt\nsalt,b\n", "", "%fat~salt b~salt", ""},
	{"f", "# links\n%C3%89ire\tBede\nBede\tYork\n%22Al%22\tYork\n", "", "%22Al%22~York %C3%89ire~Bede Bede~York", ""},
	{"f", "source,target\n% fat,salt\nsalt,b\n", "", "% fat~salt b~salt", "--comments"},
	{"f", "source,target\n% fat,salt\nsalt,b\n", "comments=%", "b~salt", ""},
	{"f", "%a b\nc %a\n", "", "%a~b %a~c", ""},
	{"f", "%a b\nb c\n", "comments=none", "%a~b b~c", ""},
	{"f", "source,target\n% a note, in prose\na,b\n", "", "a~b", ""},
	{"f", "%from,to\na,b\n", "", "a~b", ""},
}

var clockSamples = []sample{
	{"f", "source,target,date,duration\na,b,1970-01-02,01:30\n", "timed", "a~b@86400", ""},
	{"f", "source,target,time,date\na,b,9:30 PM,1970/01/01\n", "timed", "a~b@77400", ""},
	{"f", "source,target,date,talk\na,b,1970-01-02,01:30\n", "timed", "a~b@86400", "3+4"},
	{"f", "a,b,1970-01-01,01:30\n", "timed", "a~b@5400", "3+0"},
	{"f", "a,b,1970-01-01,01:30\n", "timed columns=1,2,3+0", "a~b@0", ""},
	{"f", "a,b,1970-01-01,01:30\n", "timed columns=1,2,3+4", "a~b@5400", ""},
	{"f", "1 2 1970/01/01 9:30 PM\n", "timed columns=1,2", "1~2@77400", ""},
	{"f", "src dst time\n1 2 1970-01-01 9:30\n", "timed", "1~2@34200", ""},
}

var listAndMatrixSamples = []sample{
	{"f", "1,2\n2,3,4\n", "", "1~2 2~3", "--format adjlist"},
	{"f", "1,2,3\n2,3\n", "", "1~2 2~3", "--format adjlist"},
	{"f", "1,2\n2,3,4\n", "columns=1,2", "1~2 2~3", ""},
	{"f", "a,b\nb,c,0.5\n", "", "a~b b~c", ""},
	{"f", "1 2 3\n2 1 3\n3 1 2\n", "", "1~2 1~3", "--format adjlist"},
	{"f", "a\tb,c\nb\ta\nc\ta\n", "", "a~b a~b,c a~c", "--format adjlist"},
	{"f", "a\tb,c\nb\ta\nc\ta\n", "format=adjlist", "a~b a~c", ""},
	{"f", "node,neighbours\na,b,\"c d\"\ne\nf\n", "format=adjlist", "a~b a~c d e f", ""},
	{"f.adjlist", "# note\n3 1\n2\n1: 4\n", "", "1~3 1~4 2", ""},
	{"f.adjlist", "a \"b\n", "", "f.adjlist:1: a quote opens", ""},
	{"f", "0,2.5,0\n2.5,0,1\n0,1,0\n", "numbers=text", "0~1 0~2.5", "--format matrix"},
	{"f", "0,2.5,0\n2.5,0,1\n0,1,0\n", "format=matrix where=value>2", "0~1 2", ""},
	{"f", "0.0e+00 1.0e+00\n0 0\n", "format=matrix", "0~1", ""},
	{"f", ",0,1,2\n0,0,1,0\n1,1,0,0\n2,0,0,0\n", "", "0~1 2", ""},
	{"f", "\"a\" \"b\"\n\"a\" 1 .2\n\"b\" .2 1\n", "", "a~b", ""},
	{"f", "who;a;b;c\na;;0,5;\nb;0,5;;\nc;;;\n", "", "a~b c", ""},
	{"f", "a,b,c\n0,1,0\n1,0,0\n0,0,0\n", "format=matrix", "a~b c", ""},
	{"f", "a,b,c\n0,1,0\n1,0,0\n0,0,0\n", "", "a~b c", ""},
	{"f", "Who met whom\n,b,c,a,\na,1,0,0,\nb,0,0,1,\nc,0,0,0,\n", "", "a~b c", ""},
	{"f", ",a,b,total\na,0,1,1\nb,1,0,1\n", "", "0~1", "--format matrix"},
	{"f", "a,0,1\nb,1,0\n", "format=matrix", "a~b", ""},
	{"f", ",a,b,c\nc,1,0,0\na,0,0,0\nb,0,0,0\n", "format=matrix", "a~c b", ""},
	{"f", "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",1,0\n", "format=matrix", "1~2", ""},
	{"f", ",a,b\n0,0,1\n1,1,0\n", "format=matrix", "a~b", ""},
	{"f", ",a,b\na,FALSE,NA\nb,0,0\n", "", "a~b", "--missing"},
	{"f", ",a,b\na,FALSE,NA\nb,0,0\n", "missing=NA", "a b", ""},
	{"f", ",a,b\nx,0,1\ny,1,0\n", "format=matrix", "f:2: no column has the label", ""},
	{"f", "0 1 0 0\n1 0 1 0\n", "format=matrix", "f:2: the matrix is not square", ""},
	{"f", "0 1 0\n1 0 1 1\n0 1 0\n", "format=matrix", "f:2: the matrix is not square", ""},
}

var graphMLSamples = []sample{
	{"f", `<!-- note --><graphml><key id="k" for="edge" attr.name="w"><default>9</default></key><graph>
<edge source="a" target="b"/><edge source="b" target="c"><data key="k">1</data></edge>
<node id="d"><data key="y"><node id="no"/></data><graph><node id="e&#769;"/></graph></node></graph></graphml>`, "where=w>5", "a~b c d é", ""},
	{"f", "<graphml><graph>\n<node id=\"a\"/>\n<node", "", "f:3: the XML is faulty or cut short", ""},
	{"f", "<graphml><graph>\n<edge source=\"a\"/>", "", "f:2: the target of this <edge> is missing", ""},
	{"f", "<graphml><graph/>\n<graph/></graphml>", "", "f:2: this is a second graph", ""},
	{"f", "<graphml><graph><hyperedge/></graph></graphml>", "", "f:1: hyperedges", ""},
	{"f", "a b\n", "format=graphml", "f:1: there is no GraphML", ""},
}

var lookalikeSamples = []sample{
	{"f", "% asym dynamic\n1 2 1 1\n2 1 1 2\n1 2 -1 3\n2 1 -1 4\n", "", "+1~2 +1~2 +1~2 -1~2", ""},
	{"f", "# 2 1 1\n5\n7\n1 1 2\n", "", "+1~2", ""},
	{"f.seq", "# 2 1 1\n5\n1 0 1\n", "", "f.seq:3: the header promises", ""},
	{"f", "# 3 2\n0 1 1\n1 2 1\n", "format=edges", "0~1 1~2", ""},
	{"f", "# 4 2\n1 0 1\n1 2 3\n", "", "+0~1 +2~3", "--format edges"},
	{"f.seq", "# 4 2\n1 0 1\n1 2 3\n", "", "+0~1 +2~3", ""},
	{"f", "4 4 2\n2 1 0.5\n3 2 7\n", "", "1~2 2~3 4", ""},
	{"f", "4 4 9\n2 1 0.5\n3 2 7\n", "", "1~2 2~3 4", "--format mtx"},
	{"f", "4 4\n2 3\n3\n4\n\n", "", "1~2 1~3 2~3 3~4", "the arc from 1 to 2 lacks its reverse"},
	{"f", "p ocr 1 2 1 1\n2\n1\n3\n1 2\n", "", "1~2 3", ""},
	{"f", "p ocr 1 2 1\n2\n", "", "f:2: the row has one name", ""},
	{"f", "% bip\n% 1 3000 3000\n1 1\n", "", "f:2: there are more vertices than the limit", ""},
}

func TestRowNumbers(t *testing.T)       { check(t, rowNumberSamples) }
func TestColumns(t *testing.T)          { check(t, columnSamples) }
func TestCells(t *testing.T)            { check(t, cellSamples) }
func TestLayouts(t *testing.T)          { check(t, layoutSamples) }
func TestClocks(t *testing.T)           { check(t, clockSamples) }
func TestListsAndMatrices(t *testing.T) { check(t, listAndMatrixSamples) }
func TestGraphML(t *testing.T)          { check(t, graphMLSamples) }
func TestLookalikes(t *testing.T)       { check(t, lookalikeSamples) }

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
