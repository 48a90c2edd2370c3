package guess

import (
	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/spec"
)

// Facts are what only the whole graph of a table shows.
type Facts struct {
	Edges     []spec.Edge // one for each row that is one
	CountEnds func([]spec.Edge) int
	Rival     string // the --format of which the file is a valid one too, if any
}

// Review adds the doubts that the rows give, and returns all. Matrices and lists have no facts.
func (g *Guess) Review(seen *table.Census, facts *Facts) []Doubt {
	for oddity, sighting := range seen.First {
		if sighting.Line > 0 {
			g.add(g.oddityDoubt(table.Oddity(oddity), sighting))
		}
	}
	if facts != nil && len(g.sample.body) > 0 {
		r := review{g.sample, g, seen, *facts}
		g.add(r.titleDoubt(), g.actionDoubt(seen, facts.Edges), g.shortYearDoubt(), r.headerDoubt(), r.valueDoubt(), r.widthDoubt())
	}
	return g.Doubts
}

// oddityDoubt words those oddities that are doubtful by themselves.
func (g *Guess) oddityDoubt(oddity table.Oddity, at table.Sighting) Doubt {
	doubt := func(text string, choices ...string) Doubt { return g.sample.doubt(OfCells, at.Line, text, choices...) }
	cell := textfile.Quote(at.Text)
	word := textfile.ForShell(string(at.Text))
	const noneMissing = "--missing ''"
	switch oddity {
	case table.EmptyName:
		return doubt("a name is empty, so the row is no edge, and only names a vertex", noneMissing)
	case table.MissingName:
		return doubt(cell+" is read as a name, but often means a missing value", "--missing "+word, noneMissing)
	case table.StrayQuote:
		return doubt("a quote opens here and closes in the middle of a cell on a later line, so all up to there is read as one row; " +
			"put a cell that holds a quote in quotes, and double its own")
	case table.RowLikeComment:
		return doubt("this line is read as a row, but could be a comment", "--comments "+word, "--comments none")
	case table.CommentLikeRow:
		return doubt("this line is read as a comment, but could be a row", "--comments "+word, "--comments none")
	case table.UnknownAction:
		return doubt(cell+" is neither add nor delete, and is read as add",
			table.Without(g.Action, at.Text), "--action-words ADD,DELETE", "--actions none")
	case table.WordInMatrix:
		return doubt(cell+" is not zero, so it is read as an edge", "--missing "+word, noneMissing)
	case table.NegativeDistance:
		return doubt(cell+" is negative, so it is read as no distance, and no edge", "--missing "+word, noneMissing)
	}
	return Doubt{}
}
