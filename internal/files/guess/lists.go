package guess

import (
	"regexp"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

var neighboursName = regexp.MustCompile(`^(neighbou?r|friend|adjacen(t|cy)|target|link|edge|connection)(s|list|1)?$`)

// Lists returns the layout of an adjacency list, which is a table whose rows may be of any length.
func Lists(head textfile.Head, flags table.Options) (*Guess, error) {
	s, doubt := sniff(head, flags)
	if startsWithHeaderOfLists(s) {
		s.skip = s.body[0].lastLine
		s.body = s.body[1:]
	}
	for _, row := range s.body {
		if attributesOfNetworkX.Match(row.at(1)) {
			return nil, s.doubt(OfEnds, row.line, "{} holds an edge's attributes, as in NetworkX's multiline adjacency lists, "+
				"which are not supported; save the graph with write_adjlist or write_edgelist")
		}
	}
	g := newGuess(s, doubt)
	hasTwoColumns := s.body.all(func(cell []byte) bool { return cell == nil }, 2)
	g.ListsInCells = hasTwoColumns && s.body.hasListsIn(1)
	return g, nil
}

func startsWithHeaderOfLists(s *sample) bool {
	g := s.body
	if len(g) == 0 || s.flags.Header == "no" {
		return false
	}
	namesNeighbours := neighboursName.Match(PlainName(g[0].at(1)))
	recurs := g[1:].mentions(g[0].leading(2), 0, 1)
	return s.flags.Header == "yes" || namesNeighbours && !recurs
}

var attributesOfNetworkX = regexp.MustCompile(`^\{(\}$|'[^']*':)`)
