package watch

import (
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/par/live"
)

// A graphSize is a lower bound on the bytes that the graph would take in a state file. To be
// exact it would have to look up whether each row changes anything. So it counts each row
// that the graph has gained or lost as a usual one, and takes off whatever a batch's rows
// could have made that overstate.
type graphSize struct {
	usualRow int64
	rest     int64 // of the bound, beyond that much for each row
}

func measuredSize(bytes int64, rows int) graphSize {
	const longestUsualRow = 64 // so that a few very long names do not pass for the rule
	usual := min(longestUsualRow, (bytes+1)/int64(rows+1))
	return graphSize{usual, bytes - usual*int64(rows)}
}

func (s *graphSize) atLeast(rows int) int64 {
	const shortestRow = int64(len("++ a\n"))
	return max(s.usualRow*int64(rows)+s.rest, shortestRow*int64(rows))
}

// mayGain notes a row of that length which the graph may gain.
func (s *graphSize) mayGain(length int) { s.rest -= max(0, s.usualRow-int64(length)) }

// mayLose notes one that it may lose.
func (s *graphSize) mayLose(length int) { s.rest -= max(0, int64(length)-s.usualRow) }

// mayLoseEdgesOf notes the edges of vertices that the graph is about to lose.
func (s *graphSize) mayLoseEdgesOf(graph *live.Graph, removed []string) {
	var row []byte
	for _, u := range removed {
		for v := range graph.Neighbours(u) {
			row = updates.Append(row[:0], updates.Insert, u, v)
			s.mayLose(len(row))
		}
	}
}

// A byteCounter counts what is written to it.
type byteCounter int64

func (c *byteCounter) Write(text []byte) (int, error) {
	*c += byteCounter(len(text))
	return len(text), nil
}
