package suites

import (
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// noteEvents says which of the events that the manual promises a history holds.
func noteEvents(s scenario.Scenario, note func(event string, happened bool)) {
	n, graph := s.Order.Len(), s.GraphAfter(0)
	peak, refills := make([]int, n), make([]int, n)
	distinct := map[spec.Edge]bool{}
	var edits int
	var rejected spec.Batch
	for _, batch := range s.Batches {
		changed, err := graph.Apply(batch)
		if err != nil {
			rejected = batch
			continue
		}
		reused := len(batch.Insert) > 100 && slices.Contains(rejected.Insert, batch.Insert[0])
		note("a long rejected list is used again at once", reused)
		rejected = spec.Batch{}
		edits += len(changed.Insert) + len(changed.Delete)
		for _, e := range changed.Insert {
			distinct[e] = true
		}
		for _, e := range slices.Concat(changed.Insert, changed.Delete) {
			for _, v := range [...]spec.Vertex{e.U, e.V} {
				peak[v] = max(peak[v], len(graph[v]))
				if len(graph[v]) == 0 && peak[v] > 1<<14 {
					peak[v] = 0
					refills[v]++
				}
				note("a degree passes 2^16", peak[v] > 1<<16)
				note("a degree passes 2^14 and drains, twice", refills[v] == 2)
			}
		}
	}
	note("2^18 edits", edits > 1<<18)
	note("2^16 batches", len(s.Batches) > 1<<16)
	note("2^17 distinct edges come and go", len(distinct) > 1<<17)
	note("2^18 starting edges", len(s.Edges) >= 1<<18)
}

func TestLongHistoriesSometimes(t *testing.T) {
	var met []string
	for _, s := range Long(1, 1, huge).Cases {
		noteEvents(s, func(event string, happened bool) {
			if happened && !slices.Contains(met, event) {
				met = append(met, event)
			}
		})
	}
	if len(met) != 7 {
		t.Errorf("met only %q", met)
	}
}

func TestASoakNamesTheSeedThatMakesEachHistoryAgain(t *testing.T) {
	var names []string
	for name := range Soak(41, 1<<62).Cases {
		names = append(names, name)
		if len(names) == 2 {
			break
		}
	}
	for name := range Soak(42, 0).Cases {
		names = append(names, name)
	}
	if len(names) != 3 || names[1] != names[2] || !strings.HasSuffix(names[2], ", seed 42") {
		t.Errorf("got %q", names)
	}
}
