package graphfile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// GraphML: <node id> and <edge source target>, in one graph with any nested in its nodes
// and edges. An edge's <data> are the columns that --where can test, by their attr.name.

const graphMLSpace = "http://graphml.graphdrawing.org/xmlns"

var (
	graphMLStart = regexp.MustCompile(`(?is)^<([?!].*<)?(\w+:)?graphml`)
	xmlProlog    = regexp.MustCompile(`(?i)^<(\?xml|!--|!doctype graphml)`)
)

// fitsGraphML also takes XML whose root is too far in to see. The reader then checks it.
func fitsGraphML(h head) bool {
	root, isXML := h.xmlRoot()
	if root != "" || !isXML {
		return root == "graphml"
	}
	return graphMLStart.Match(h.start()) || xmlProlog.Match(h.start()) && h.isLong()
}

// childrenOf lists the elements that matter within each. Any other is passed over with
// all that it holds, as is one of another namespace.
var childrenOf = map[string][]string{
	"":        {"graphml"},
	"graphml": {"key", "graph"},
	"key":     {"default"},
	"graph":   {"node", "edge", "hyperedge", "locator"},
	"node":    {"data", "graph", "locator"},
	"edge":    {"data", "graph"},
}

// An element is one that is open.
type element struct {
	kind    string   // its name, or passedOver
	cells   [][]byte // of an edge, its row; of a node, its id and its name
	columns []int    // of a <key>, <default> or <data>: the cells that its text fills
}

const passedOver = "-"

type graphML struct {
	*reader
	open   []element // the first stands for the document
	space  string    // the root's namespace
	graphs int
	text   []byte // of the innermost element, if that fills cells

	header   []string       // source, target, and the names of the edges' keys
	blank    [][]byte       // a row with the keys' defaults
	columnOf map[string]int // by the id of an edge's key
	filter   table.Filter
	naming   *naming // under --names
}

func readGraphML(r *reader) error {
	g := graphML{
		reader:   r,
		open:     []element{{}},
		header:   []string{"source", "target"},
		blank:    make([][]byte, 2),
		columnOf: map[string]int{},
	}
	if r.options.Names != "" {
		g.naming = newNaming(r)
	}
	x := newXMLReader(r.Scanner, r.SpanLimit())
	for {
		token, err := x.next()
		if err == io.EOF {
			return g.finish()
		}
		if err != nil {
			return r.Errorf("%v", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = g.begin(token)
		case xml.CharData:
			g.addText(token)
		case xml.EndElement:
			err = g.end()
		}
		if err != nil {
			return err
		}
	}
}

func (g *graphML) finish() error {
	if g.graphs == 0 {
		return g.Errorf("there is no GraphML <graph> that can be read")
	}
	g.filter.Report()
	if g.naming != nil {
		return g.naming.rename()
	}
	return nil
}

func (g *graphML) innermost() *element { return &g.open[len(g.open)-1] }

func (g *graphML) begin(e xml.StartElement) (err error) {
	parent := *g.innermost()
	if parent.kind == "" {
		g.space = e.Name.Space
	}
	isOurs := e.Name.Space == g.space || e.Name.Space == graphMLSpace || e.Name.Space == ""
	opened := element{kind: e.Name.Local}
	switch {
	case parent.kind == "" && opened.kind != "graphml":
		return g.Errorf(unsupportedFormat, "XML or HTML")
	case !isOurs || !slices.Contains(childrenOf[parent.kind], opened.kind):
		opened.kind = passedOver
	case opened.kind == "key":
		opened.columns = g.declareKey(e)
	case opened.kind == "default":
		opened.columns = parent.columns
		g.text = g.text[:0]
	case opened.kind == "data":
		opened.columns = g.columnsOfData(parent, attribute(e, "key"))
		g.text = g.text[:0]
	case opened.kind == "graph" && parent.kind == "graphml":
		err = g.beginGraph()
	case opened.kind == "node":
		opened.cells = make([][]byte, 2)
		opened.cells[0], err = g.name(e, "id")
	case opened.kind == "edge":
		opened.cells, err = g.newRow(e)
	case opened.kind == "hyperedge":
		err = g.Errorf("hyperedges are not supported")
	case opened.kind == "locator":
		g.WarnAt(g.Number(), "a <locator> points to a part of the graph that is kept elsewhere, and is not read")
	}
	g.open = append(g.open, opened)
	return err
}

// declareKey returns the columns that an edge's key fills.
func (g *graphML) declareKey(e xml.StartElement) []int {
	const mostColumns = 1000
	id := attribute(e, "id")
	domain := cmp.Or(attribute(e, "for"), "all")
	name := cmp.Or(attribute(e, "attr.name"), id)
	if g.naming != nil && (domain == "node" || domain == "all") {
		g.naming.declareKey(id, name)
	}
	isForEdges := domain == "edge" || domain == "all"
	canBeTested := len(g.options.Where) > 0 && g.graphs == 0 // the filter is made as the graph begins
	if !isForEdges || !canBeTested || len(g.header) == mostColumns {
		return nil
	}
	g.columnOf[id] = len(g.header)
	g.header = append(g.header, name)
	g.blank = append(g.blank, nil)
	return g.namesakes(len(g.header) - 1)
}

// namesakes returns the columns of all keys with that one's name. They are one attribute,
// which NetworkX declares once for each type of its values.
func (g *graphML) namesakes(column int) (columns []int) {
	for c := 2; c < len(g.header); c++ {
		if g.header[c] == g.header[column] {
			columns = append(columns, c)
		}
	}
	return columns
}

func (g *graphML) columnsOfData(owner element, key string) []int {
	if owner.kind == "node" {
		if g.naming != nil && g.naming.keys[key] {
			return []int{1}
		}
		return nil
	}
	column, isDeclared := g.columnOf[key]
	if !isDeclared {
		return nil
	}
	return g.namesakes(column)
}

func (g *graphML) beginGraph() (err error) {
	g.graphs++
	if g.graphs > 1 {
		return g.Errorf("this is a second graph; save each in a file of its own")
	}
	// An attribute called source or target hides that end, which still has its number.
	header := slices.Clone(g.header)
	for end := range 2 {
		hides := func(attribute string) bool { return strings.EqualFold(attribute, header[end]) }
		if slices.ContainsFunc(header[2:], hides) {
			header[end] = ""
		}
	}
	g.filter, err = g.newFilter(textfile.Points, header...)
	if err == nil && g.naming != nil {
		err = g.naming.checkKeys()
	}
	return err
}

func (g *graphML) newRow(e xml.StartElement) (row [][]byte, err error) {
	row = slices.Clone(g.blank)
	row[0], err = g.name(e, "source")
	if err != nil {
		return nil, err
	}
	row[1], err = g.name(e, "target")
	return row, err
}

func (g *graphML) addText(text []byte) {
	const longestValue = 1 << 16
	e := g.innermost()
	if e.kind != "key" && len(e.columns) > 0 {
		g.text = append(g.text, text[:min(len(text), longestValue-len(g.text))]...)
	}
}

func (g *graphML) end() error {
	closed := *g.innermost()
	g.open = g.open[:len(g.open)-1]
	switch closed.kind {
	case "default":
		g.fill(g.blank, closed.columns)
	case "data":
		g.fill(g.innermost().cells, closed.columns)
	case "node":
		if g.naming != nil {
			return g.naming.addNode(closed.cells[0], closed.cells[1])
		}
		return g.addVertex(closed.cells[0])
	case "edge":
		return g.addRow(closed.cells[0], closed.cells[1], g.filter.Passes(closed.cells))
	}
	return nil
}

func (g *graphML) fill(cells [][]byte, columns []int) {
	if len(columns) == 0 {
		return
	}
	value := g.clean(bytes.Clone(g.text))
	for _, c := range columns {
		cells[c] = value
	}
}

// clean is needed again, since an escape such as &#160; has passed the scanner.
func (g *graphML) clean(text []byte) []byte { return textfile.Trim(g.Clean(text, g.Number())) }

func (g *graphML) name(e xml.StartElement, attributeName string) ([]byte, error) {
	name := g.clean([]byte(attribute(e, attributeName)))
	if len(name) == 0 {
		return nil, g.Errorf("the %s of this <%s> is missing", attributeName, e.Name.Local)
	}
	return name, nil
}
