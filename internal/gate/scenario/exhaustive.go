package scenario

import (
	"fmt"
	"math/rand/v2"

	"github.com/lfmis/lfmis/oracle"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/modelcheck"
)

// RoundTrips returns the scenario that starts at the graph and goes to each
// graph of a higher number and back. Over all graphs on n vertices, these hold
// every ordered pair of graphs as one batch, once.
func RoundTrips(n int, from modelcheck.EdgeSet) Scenario {
	s := Scenario{Order: spec.NaturalOrder(n), Edges: from.Edges(), Batches: []spec.Batch{{}}}
	for to := from + 1; to <= modelcheck.Complete(n); to++ {
		s.Batches = append(s.Batches, from.To(to), to.To(from))
	}
	return s
}

// Tour returns one history that has a batch to every graph on n vertices from every
// assignment of times that a settled state can have. The old graph is any that has those
// times, and is not just their forest, so batches delete every kind of edge.
func Tour(r *rand.Rand, n int) Scenario {
	s := Scenario{Order: spec.NaturalOrder(n)}
	classOf, classes := graphsByTimes(n)
	unvisited := make([][]int, len(classes)) // the new graphs, for each class of old ones
	for class := range classes {
		unvisited[class] = r.Perm(len(classOf))
	}
	current := modelcheck.EdgeSet(0)
	goTo := func(graph modelcheck.EdgeSet) {
		s.Batches = append(s.Batches, current.To(graph))
		current = graph
	}
	for class, graphs := range classes {
		for len(unvisited[class]) > 0 {
			if len(unvisited[classOf[current]]) == 0 {
				goTo(pick(r, graphs))
			}
			waiting := &unvisited[classOf[current]]
			goTo(modelcheck.EdgeSet((*waiting)[0]))
			*waiting = (*waiting)[1:]
		}
	}
	return s
}

// graphsByTimes parts the graphs on n vertices into the classes that have the same times.
func graphsByTimes(n int) (classOf []int, classes [][]modelcheck.EdgeSet) {
	numbers := map[string]int{}
	for graph := range modelcheck.Complete(n) + 1 {
		times := fmt.Sprint(oracle.Eliminators(graph.Graph(n), spec.NaturalOrder(n)))
		class, known := numbers[times]
		if !known {
			class = len(classes)
			numbers[times] = class
			classes = append(classes, nil)
		}
		classOf = append(classOf, class)
		classes[class] = append(classes[class], graph)
	}
	return classOf, classes
}
