package graphfile

import (
	"strings"
	"testing"
)

// The tables, matrices and GraphML files that people bring to be pruned.

var likenessSamples = []sample{
	{"f", "match_weight,match_probability,unique_id_l,unique_id_r\n5.1,0.97,1,2\n0.2,0.4,2,3\n", "where=match_probability>0.9", "1~2 3", ""},
	{"f", "source_dataset_l,unique_id_l,source_dataset_r,unique_id_r,p\ndf,1,df,2,0.95\ndf,2,df,3,0.5\n", "where=p>0.9", "1~2 3", ""},
	{"f", "query,query_len,match,match_len,ani\ng1,5000,g2,5100,99.1\ng2,5100,g3,4000,80.5\n", "where=ani>95", "g1~g2 g3", ""},
	{"f", "ani\tquery_name\tmatch_name\n99.1\tE. coli\tShigella\n80.5\tShigella\tVibrio\n", "where=ani>95", "E. coli~Shigella Vibrio", ""},
	{"f", "similarity,leftTitle,rightTitle\n0.99,Emma,Dune\n0.31,Dune,Ulysses\n", "where=similarity>0.9", "Dune~Emma Ulysses", ""},
	{"f", "probe,r,gallery\nann,0.99,bob\nbob,0.12,cy\n", "where=r>0.9", "ann~bob cy", ""},
	{"f", "CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2\n1 10 rs1 1 20 rs2 0.9\n1 20 rs2 1 30 rs3 0.1\n", "where=R2>0.5", "rs1~rs2 rs3", ""},
	{"f", "SNP_A SNP_B R2\n. rs2 0.9\n. rs3 0.9\n", "where=R2>0.5", ".~rs2 .~rs3", `"."`},
	{"f", "SNP_A SNP_B R2\n. rs2 0.9\nrs4 rs3 0.9\n", "where=R2>0.5 missing=.", "rs3~rs4 rs2", ""},
}

var scoreSamples = []sample{
	{"f", "level_0,level_1,0\na,b,0.95\na,c,0.1\n", "where=3>0.9", "a~b c", ""},
	{"f", ",level_0,level_1,0\n0,a,b,0.95\n1,a,c,0.1\n", "where=4>0.9", "a~b c", ""},
	{"f", ",,0\na,b,0.95\na,c,0.1\n", "where=3>0.9", "a~b c", ""},
	{"f", "gene\tgene\t0\na\tb\t0.95\na\tc\t0.1\n", "where=3>0.9", "a~b c", ""},
	{"f", "u;v;r\na;b;0,95\na;c;-0,1\n", "where=r>0.9", "a~b c", ""},
	{"f", "u\tv\tr\na\tb\t9,5e-1\na\tc\t0,1\n", "where=r>0.9", "a~b c", ""},
	{"f", "u,v,r\na,b,\"0,95\"\na,c,\"0,1\"\n", "where=r>0.9", "a~b c", ""},
	{"f", "u,v,r\na,b,-0.95\nb,c,0.95\nc,d,-0.1\n", "where=abs(r)>0.9", "a~b b~c d", ""},
	{"f", "u,v,r\na,b,-0.95\nb,c,0.95\n", "where=r>0.9 where=r<-0.9", "a b c", "--where 'abs(r) > 0.9'"},
	{"f", "u,v,r\na,b,0.5\n", "where=r>0.1 where=r<0.9", "a~b", ""},
	{"f", "u,v,r\na,b,0.5\n", "where=abs(r)<0", "a b", "never negative"},
	{"f", "u,v,r\na,b,0.5\n", "where=abs(r)=x", "f:1: --where compares abs(r)", ""},
	{"f", "u,v,r\na,b,0.5\na,c,0.1\nb,c,0.2\n", "", "a~b a~c b~c", "--where"},
	{"f", "u,v,r\na,b,0.5\na,c,0.1\nb,c,0.2\n", "where=r>0.3", "a~b c", ""},
}

var recordSamples = []sample{
	{"f", "source,target,\"free\ntext\"\na,b,\"one\n\n# two\n\"\"three\"\",4\"\nb,c,x\n", "", "a~b b~c", ""},
	{"f", "source;target;note\r\na;b;\"x,y\r\nz,w\"\r\nb;c;\"\r\n\"\r\n", "", "a~b b~c", ""},
	{"f", "source,target\n\"a\tb\",\"c\nd\"\n", "", "a\tb~c\nd", ""},
	{"f", "source,target\na,\"b\nc,d\n", "", "f:2: a quote opens here and is not closed", ""},
}

var squareSamples = []sample{
	{"f", "\"\";\"a\";\"b\";\"c\"\n\"a\";1;0,9;0,1\n\"b\";0,9;1;0\n\"c\";0,1;0;1\n", "where=value>0.7", "a~b c", ""},
	{"f", "a;b;c\n1;0,9;0,1\n0,9;1;0\n0,1;0;1\n", "where=value>0.7", "a~b c", ""},
	{"f", "a\tb\tc\n1\t-0.9\t0.1\n-0.9\t1\t0\n0.1\t0\t1\n", "where=abs(value)>0.7", "a~b c", ""},
	{"f", "a,b,c,\n1,0.9,0.1,\n0.9,1,0,\n0.1,0,1,\n", "where=value>0.7", "a~b c", ""},
	{"f", "a,b,c\n1.0E+00,0.9,0.1\n9E-01,1,0\n1E-01,0,1\n", "where=value>0.7", "a~b c", ""},
	{"f", "#query\ta\tb\tc\na\t0\t0.01\t0.3\nb\t0.01\t0\t0.3\nc\t0.3\t0.3\t0\n", "where=value<0.05", "a~b c", ""},
	{"f", "# a,b,c\n1,0.9,0.1\n0.9,1,0\n0.1,0,1\n", "where=value>0.7", "a~b c", ""},
	{"f", "Correlations\n\n,a,b,c\n\na,1,0.9,0.1\nb,0.9,1,0\n,,,\nc,0.1,0,1\n", "where=value>0.7", "a~b c", ""},
	{"f", ",a,b,c\na,1,0.9,0.1\nb,0.9,1,0.2\nc,0.1,0.2,1\n", "", "a~b a~c b~c", "--where"},
}

var phylipSamples = []sample{
	{"f", "3\na\nb\t99\nc\t80\t81\n", "where=value>95", "a~b c", ""},
	{"f", "3\na 100\nb 99 100\nc 80 81 100\n", "where=value>95", "a~b c", ""},
	{"f", "    3\nAlpha      0.0 0.1 0.9\nBeta       0.1 0.0 0.8\nGamma      0.9 0.8 0.0\n", "where=value<0.5", "Alpha~Beta Gamma", ""},
	{"f", "3\nE. coli 0.0 0.1\n 0.9\nB. sub 0.1 0.0\n 0.8\nVibrio 0.9 0.8\n 0.0\n", "where=value<0.5", "B. sub~E. coli Vibrio", ""},
	{"f", "3\na\nb\tNA\nc\t99\t81\n", "where=value>95", "a~c b", "1 cell with no number"},
	{"f", "3\n7\n8 99\n9 80 81\n", "format=matrix where=value>95", "7~8 9", ""},
	{"f", "4\na\nb 99\nc 80 81\n", "", "f:4: the file is cut short", ""},
	{"f", "2\na\nb 99\nc 80 81\n", "", "f:4: there are more rows", ""},
	{"f", "3\na\nb 99\nc 80\n", "", `f:4: the row of "c" has only 1`, ""},
	{"f", "3\na\nb 99\nb 80 1\n", "", "f:4: two rows have the label", ""},
}

func graphMLOf(keys, body string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:other">` + keys + "<graph>" + body + "</graph></graphml>"
}

var specifiedGraphMLSamples = []sample{
	{"f", graphMLOf(`<key id="i" for="edge" attr.name="w"/><key id="f" for="edge" attr.name="w"/>`,
		`<edge source="a" target="b"><data key="f">0.7</data></edge><edge source="b" target="c"><data key="i">1</data></edge>`+
			`<edge source="c" target="d"><data key="i">0</data></edge>`), "where=w>0.5", "a~b b~c d", ""},
	{"f", graphMLOf(`<key id="s" for="edge" attr.name="source"/>`,
		`<edge source="a" target="b"><data key="s">survey</data></edge><edge source="b" target="c"/>`), "where=source=survey", "a~b c", ""},
	{"f", graphMLOf("", `<edge source="a" target="b"><graph><node id="c"/><edge source="c" target="d"/></graph></edge>`), "", "a~b c~d", ""},
	{"f", graphMLOf("", `<node id="a"><data key="k"><y:node id="x"/><node id="z"/></data></node><y:edge source="p" target="q"/>`), "", "a", ""},
	{"f", `<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph><g:node id="a"/></g:graph></g:graphml>`, "", "a", ""},
	{"f", "<?xml version='1.0' encoding='windows-1251'?>\n" + graphMLOf("", "<node id=\"\xe4\xe0\"/>"), "", "да", ""},
	{"f", graphMLOf(`<key id="n" for="node" attr.name="label"/>`,
		`<edge source="n0" target="n1"/><node id="n0"><data key="n">oak</data></node><node id="n1"/>`), "names=label", "n1~oak", ""},
	{"f", graphMLOf(`<key id="n" for="node" attr.name="label"><default>oak</default></key>`, `<node id="n0"/><node id="n1"/>`),
		"names=label", "n0 n1", ""},
	{"f", graphMLOf(`<key id="n" for="node" attr.name="label"/>`, `<node id="n0"><data key="n">n1</data></node><node id="n1"/>`),
		"names=label", `f:1: the nodes "n0" and "n1" are both named`, ""},
	{"f", graphMLOf("", `<node id="n0"/>`), "names=label", "f:1: --names", ""},
}

func TestEndsByLikeness(t *testing.T)   { check(t, likenessSamples) }
func TestScoredPairs(t *testing.T)      { check(t, scoreSamples) }
func TestRecords(t *testing.T)          { check(t, recordSamples) }
func TestSquares(t *testing.T)          { check(t, squareSamples) }
func TestPHYLIP(t *testing.T)           { check(t, phylipSamples) }
func TestSpecifiedGraphML(t *testing.T) { check(t, specifiedGraphMLSamples) }

// These are too large to be seeds of the fuzzer.
func TestLongInput(t *testing.T) {
	prose := strings.Repeat(strings.Repeat("Words, and; more\twords.", 10)+"\n", 10_000)
	node := func(inside string) string { return graphMLOf("", `<node id="a" `+inside+`</node>`) }
	for name, s := range map[string]sample{
		"cell":    {"f", "id_a,id_b,text\n1,2,\"" + prose + "\"\n2,3,x\n", "", "1~2 2~3", ""},
		"comment": {"f", "<?xml version='1.0'?>\n<!--" + prose + "-->\n" + node(">"), "", "a", ""},
		"one line": {"f", graphMLOf("", strings.Repeat(`<edge source="é" target="long name"/>`, 100)+strings.Repeat(`<node id="long name"/>`, 200_000)+"\n<node/>"),
			"", "f:2: the id of this <node> is missing", ""},
		"pieces":     {"f", graphMLOf("", strings.Repeat(`<node id="longé"/>`, 200_000)), "", "longé", ""},
		"depth":      {"f", node(">" + strings.Repeat("<a>", 2000)), "", "f:1: the elements are nested more than 1000 deep", ""},
		"attributes": {"f", node(strings.Repeat(`a="" `, 1<<20) + ">"), "", "f:1: the attributes of the open elements pass the limit", ""},
	} {
		t.Run(name, func(t *testing.T) { check(t, []sample{s}) })
	}
}
