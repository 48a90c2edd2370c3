package graphfile

import (
	"strings"

	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// A naming lets GraphML's vertices go by an attribute. An edge may precede its nodes, so
// the file is read by id, into a table of its own, and renamed at the end.
type naming struct {
	*reader
	shared *nameTable
	keys   map[string]bool // the ids of those that hold the attribute
	others []string        // some of the nodes' other attributes
	given  Names
	nodes  map[spec.Vertex]namedNode
}

type namedNode struct{ name, line int } // name is a place in given

func newNaming(r *reader) *naming {
	n := &naming{reader: r, shared: r.names, keys: map[string]bool{}, nodes: map[spec.Vertex]namedNode{}}
	r.names = new(newNameTable())
	r.renamed = true
	return n
}

func (n *naming) declareKey(id, name string) {
	const mostKeys = 100
	switch {
	case strings.EqualFold(name, n.options.Names) && len(n.keys) < mostKeys:
		n.keys[id] = true
	case len(n.others) < mostKeys:
		n.others = append(n.others, textfile.Quote([]byte(name)))
	}
}

func (n *naming) checkKeys() error {
	switch {
	case len(n.keys) > 0 || n.options.Names == "id":
		return nil
	case len(n.others) == 0:
		return n.Errorf("--names is %q, but the nodes have no attributes; leave it out", n.options.Names)
	}
	return n.Errorf("--names is %q, but the nodes' attributes are %s", n.options.Names, strings.Join(n.others, ", "))
}

func (n *naming) addNode(id, name []byte) error {
	if err := n.addVertex(id); err != nil {
		return err
	}
	if len(name) == 0 {
		return nil
	}
	if err := n.flush(); err != nil {
		return err
	}
	n.nodes[n.names.vertex(n.options.Spelling(id))] = namedNode{n.given.Len(), n.Number()}
	n.given.add(n.options.Spelling(name))
	return nil
}

func (n *naming) rename() error {
	if err := n.flush(); err != nil {
		return err
	}
	ids := n.names
	vertices := make([]spec.Vertex, ids.Len())
	owners := map[spec.Vertex]spec.Vertex{} // by shared vertex
	for v := range spec.Vertex(ids.Len()) {
		name := ids.at(int(v))
		node, isNamed := n.nodes[v]
		if isNamed {
			name = n.given.at(node.name)
		}
		vertices[v] = n.shared.vertex(name)
		owner, isTaken := owners[vertices[v]]
		if isTaken {
			return n.ErrorAt(max(node.line, n.nodes[owner].line), "the nodes %s and %s are both named %s; "+
				"name another attribute with --names, or none",
				textfile.Quote(ids.at(int(owner))), textfile.Quote(ids.at(int(v))), textfile.Quote(name))
		}
		owners[vertices[v]] = v
	}
	n.adopt(n.shared, vertices)
	n.Note("%d of %d vertices named by %s", len(n.nodes), ids.Len(), textfile.Printable(n.options.Names))
	return nil
}
