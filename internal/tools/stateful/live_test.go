package stateful

import (
	"fmt"
	"slices"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/commands"
	"github.com/leanovate/gopter/gen"

	"github.com/lfmis/lfmis/internal/gate/liveoracle"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/par/live"
)

const names, hubDegree = 24, 3

type liveSession struct {
	graph   *live.Graph
	checker *liveoracle.Checker
	batch   live.Batch
	seen    map[string]int
}

func (s *liveSession) apply() error {
	batch := s.batch
	s.batch = live.Batch{}
	verticesBefore, edgesBefore := s.graph.Counts()
	for _, v := range batch.Remove {
		if len(s.checker.Graph[v]) > hubDegree {
			s.seen["a hub removed"]++
		}
		if s.checker.Graph[v] != nil && slices.Contains(batch.Add, v) {
			s.seen["a vertex removed and added in one batch"]++
		}
		s.checker.Remove(v)
	}
	for _, v := range batch.Add {
		s.checker.Add(v)
	}
	for _, e := range batch.Insert {
		s.checker.Insert(e.U, e.V)
	}
	for _, e := range batch.Delete {
		s.checker.Delete(e.U, e.V)
	}
	delta, err := s.graph.Apply(batch)
	if err != nil {
		return err
	}
	vertices, _ := s.graph.Counts()
	if len(batch.Insert) > max(edgesBefore, verticesBefore, vertices) {
		s.seen["a batch that outweighs the graph"]++
	}
	if verticesBefore > 3*vertices+2*8 {
		s.seen["a graph that shrinks to a third"]++
	}
	return s.checker.Check(s.graph, delta)
}

func TestLiveHistories(t *testing.T) {
	seen := map[string]int{}
	lowHubs := func(c *tuning.Config) { c.HubDegree = hubDegree }
	// An update takes a run of names, so that graphs fill up, gain hubs and empty again.
	update := func(weight int, verb string, longest int, add func(b *live.Batch, first, other string)) gen.WeightedGen {
		return gen.WeightedGen{Weight: weight, Gen: gopter.CombineGens(gen.IntRange(0, names-1), gen.IntRange(1, longest)).Map(func(drawn []any) commands.Command {
			first, count := drawn[0].(int), drawn[1].(int)
			return command(fmt.Sprint(verb, " ", first, " and the next ", count), func(s *liveSession) error {
				for i := range count {
					add(&s.batch, fmt.Sprint(first), fmt.Sprint((first+i+1)%names))
				}
				return nil
			})
		})}
	}
	require(t, histories(func() *liveSession {
		graph, _ := live.New(1, par.Workers(1), lowHubs)
		return &liveSession{graph: graph, checker: liveoracle.NewChecker(1), seen: seen}
	},
		update(2, "remove", names-1, func(b *live.Batch, _, v string) { b.Remove = append(b.Remove, v) }),
		update(2, "add", 3, func(b *live.Batch, _, v string) { b.Add = append(b.Add, v) }),
		update(6, "insert", 6, func(b *live.Batch, u, v string) { b.Insert = append(b.Insert, live.Edge{U: u, V: v}) }),
		update(2, "delete", 6, func(b *live.Batch, u, v string) { b.Delete = append(b.Delete, live.Edge{U: v, V: u}) }),
		gen.WeightedGen{Weight: 6, Gen: gen.Const(command("apply", (*liveSession).apply))}), 300)
	for _, event := range []string{"a hub removed", "a batch that outweighs the graph", "a graph that shrinks to a third", "a vertex removed and added in one batch"} {
		if seen[event] < 10 {
			t.Errorf("%s came only %d times", event, seen[event])
		}
	}
}
