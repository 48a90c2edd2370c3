package graphfile

import (
	"bytes"

	"github.com/lfmis/lfmis/internal/files/guess"
	"github.com/lfmis/lfmis/internal/files/table"
)

// An adjacency list: each row has a vertex, perhaps with a colon, and then its neighbours.

func readAdjacencyList(r *reader) error {
	r.unordered = true
	g, err := guess.Lists(r.head.Head, r.options.Options)
	if err != nil {
		return r.inFile(err)
	}
	t := r.openTable(g)
	r.noteSkipped(t.Skip)
	for err == nil && r.Scan() {
		err = r.readNeighbours(t)
	}
	r.warnOf(g.Review(&t.Seen, nil)...)
	return err
}

func (r *reader) readNeighbours(t *table.Reader) error {
	cells, err := t.Cells()
	if err != nil {
		return err
	}
	var owner []byte
	for column, cell := range cells {
		if column == 0 {
			owner = t.Vertex(bytes.TrimSpace(bytes.TrimSuffix(cell, []byte(":"))))
			err = r.addVertex(owner)
		} else {
			err = r.addNeighbour(owner, t.Vertex(cell))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) addNeighbour(owner, neighbour []byte) error {
	if neighbour == nil {
		return nil
	}
	if owner == nil {
		return r.Errorf("the row lists neighbours, but names no vertex first")
	}
	return r.addNamed(owner, neighbour)
}
