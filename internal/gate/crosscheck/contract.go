package crosscheck

import (
	"cmp"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// These checks hold an engine to the parts of [spec.Engine] that the port protocol has
// no words for: how it may be asked, and that it keeps to itself.

// PlayContract checks that two of the candidate's engines, alive together and taking
// turns, both pass a [Checker] that asks the hard queries.
func PlayContract(s scenario.Scenario, progress *Progress, candidate Candidate) error {
	hard := options{progress: progress, hardQueries: true}
	first, err := hard.newChecker(s.Order, s.Edges, candidate)
	if err != nil {
		return err
	}
	// The second has the vertices in reverse, so its answers differ.
	second, err := hard.newChecker(reverse(s.Order), s.Edges, Candidate{"a second " + candidate.Name, candidate.New})
	if err != nil {
		return err
	}
	if err := first.checkUndisturbed(); err != nil {
		return err
	}
	for _, batch := range s.Batches {
		if err := takeTurn(first, second, batch); err != nil {
			return err
		}
		if err := takeTurn(second, first, batch); err != nil {
			return err
		}
	}
	return nil
}

func reverse(order spec.Order) spec.Order {
	vertices := make([]spec.Vertex, order.Len())
	for rank := range vertices {
		vertices[len(vertices)-1-rank] = order.At(rank)
	}
	reversed, _ := spec.NewOrder(vertices) // a permutation
	return reversed
}

func takeTurn(mover, bystander *Checker, batch spec.Batch) error {
	if err := mover.step(batch); err != nil {
		return err
	}
	return bystander.checkUndisturbed()
}

// checkUndisturbed asks the engines again, after another has been built or changed.
func (c *Checker) checkUndisturbed() error {
	for _, s := range c.subjects {
		err := s.guard(func() error {
			return under("two engines", "once another engine has worked", cmp.Or(s.checkQueries(), s.kept.check()))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// checkHardQueries starts with many goroutines, since an engine that puts work off
// does it in the first query after a batch.
func (s *subject) checkHardQueries() error {
	if err := s.checkConcurrentQueries(); err != nil {
		return err
	}
	if err := s.checkEarlyStops(); err != nil {
		return err
	}
	return s.checkNestedQueries()
}

func (s *subject) checkConcurrentQueries() error {
	const goroutines = 4
	var problems [goroutines]error
	var ready, done sync.WaitGroup
	ready.Add(goroutines)
	for i := range goroutines {
		done.Go(func() {
			defer func() {
				cause := recover()
				if cause != nil {
					problems[i] = panicked(cause)
				}
			}()
			ready.Done()
			ready.Wait()
			problems[i] = s.askInTurn(i)
		})
	}
	done.Wait()
	problem := cmp.Or(problems[:]...)
	if problem == nil {
		return nil
	}
	return cmp.Or(s.checkQueries(), under("concurrent queries", "with queries on other goroutines", problem))
}

// askInTurn makes every query, starting with Members on every other goroutine. It lets
// the others run from within the iteration, so that they overlap even on one core.
func (s *subject) askInTurn(goroutine int) error {
	const yieldEvery = 64
	if goroutine%2 == 0 {
		if err := s.checkQueries(); err != nil {
			return err
		}
	}
	err := s.checkIteration(s.engine.Members(), func(count int) error {
		if count%yieldEvery == 1 {
			runtime.Gosched()
		}
		return nil
	})
	return cmp.Or(err, s.checkQueries())
}

// checkEarlyStops breaks out of Members at its first, a middle and its last member.
// The same sequence must then start from the beginning again.
func (s *subject) checkEarlyStops() error {
	size := s.engine.Size()
	members := s.engine.Members()
	for _, stop := range slices.Compact([]int{1, (size + 1) / 2, size}) {
		count := 0
		members(func(spec.Vertex) bool {
			count++
			return count < stop
		})
		if count > stop {
			return violation("early stop", fmt.Sprintf("Members goes on after a break at member %d of %d", stop, size))
		}
		if err := s.checkIteration(members, func(int) error { return nil }); err != nil {
			return under("early stop", "after a break out of Members", err)
		}
	}
	return nil
}

// checkNestedQueries makes every query, and ranges over the very same sequence, from
// within Members.
func (s *subject) checkNestedQueries() error {
	size := s.engine.Size()
	members := s.engine.Members()
	err := s.checkIteration(members, func(count int) error {
		if count != 1 && count != size/2 {
			return nil
		}
		for range s.engine.Members() {
			break
		}
		return cmp.Or(s.checkQueries(), s.checkIteration(members, func(int) error { return nil }))
	})
	return under("nested queries", "with queries made from within Members", err)
}

// checkIteration checks what the sequence yields. After each member, counted from 1,
// it calls between.
func (s *subject) checkIteration(members iter.Seq[spec.Vertex], between func(count int) error) error {
	var yielded []spec.Vertex
	for v := range members {
		yielded = append(yielded, v)
		if len(yielded) > len(s.checker.member) { // some came twice, and it may never end
			break
		}
		if err := between(len(yielded)); err != nil {
			return err
		}
	}
	return spec.MemberBag(listed{s.engine, yielded}, s.checker.member)
}

// listed is an engine whose Members repeats what one iteration yielded.
type listed struct {
	spec.Engine
	members []spec.Vertex
}

func (l listed) Members() iter.Seq[spec.Vertex] { return slices.Values(l.members) }

// under files a violation, or nil, under the rule whose circumstance brought it out.
func under(rule, circumstance string, err error) error {
	if err == nil {
		return nil
	}
	cause := err.(*spec.Violation)
	return violation(rule, circumstance+", "+cause.Template, cause.Witness...)
}
