package graphfile

import (
	"fmt"

	"github.com/lfmis/lfmis/internal/files/textfile"
)

// Limits bound what any input may cost: a file, a state file, or the rows that watch follows.
type Limits struct {
	MaxVertices, MaxEdges, MaxLine int
	MaxBytes                       int64
}

// CheckVertices returns an error if there are too many. The claim begins its sentence, as
// "there are more vertices" does.
func (l Limits) CheckVertices(claim string, vertices int) error {
	return checkLimit(claim, vertices, l.MaxVertices, "--max-vertices")
}

// CheckEdges is CheckVertices for edges, or rows of them.
func (l Limits) CheckEdges(claim string, edges int) error {
	return checkLimit(claim, edges, l.MaxEdges, "--max-edges")
}

func checkLimit(claim string, count, limit int, flag string) error {
	if count <= limit {
		return nil
	}
	return fmt.Errorf("%s than the limit of %d; raise it with %s", claim, limit, flag)
}

// onText returns the limits on a file's text.
func (l Limits) onText() textfile.Options {
	const commentLines = 10_000
	return textfile.Options{LineBytes: l.MaxLine, Lines: int64(l.MaxEdges) + int64(l.MaxVertices) + commentLines, Bytes: l.MaxBytes}
}
