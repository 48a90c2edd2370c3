package scenario

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/lfmis/lfmis/oracle"
)

func TestATourCoversEveryClassAndStartsFromEveryGraph(t *testing.T) {
	const classes, graphs = 52, 1024
	s := Tour(rand.New(rand.NewPCG(1, 2)), 5)
	graph := s.GraphAfter(0)
	steps, oldGraphs := map[string]bool{}, map[string]bool{}
	for _, batch := range s.Batches {
		oldGraphs[fmt.Sprint(graph)] = true
		times := oracle.Eliminators(graph, s.Order)
		_, _ = graph.Apply(batch)
		steps[fmt.Sprint(times, graph)] = true
	}
	if len(steps) != classes*graphs {
		t.Errorf("it has %d pairs of times and a new graph, want %d", len(steps), classes*graphs)
	}
	if len(oldGraphs) != graphs {
		t.Errorf("it has %d old graphs, want %d", len(oldGraphs), graphs)
	}
}
