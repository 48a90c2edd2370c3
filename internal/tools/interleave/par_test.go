//go:build interleave

package interleave

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/fuzz"
	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/tuning"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
)

// oneLoop is a fork-join scheduler whose workers interleave in one chosen loop.
// The other loops run in order, so that the counts add rather than multiply.
type oneLoop struct {
	x               *execution
	workers, chosen int
	mostTasks       int
	loops           int             // so far, of two tasks up to the most
	callers         map[string]bool // the lines that have led to a chosen loop
}

func (s *oneLoop) Rest() {}

func (s *oneLoop) Run(tasks int, run func(worker, task int)) {
	eligible := tasks > 1 && tasks <= s.mostTasks
	if eligible {
		s.loops++
	}
	if !eligible || s.loops != s.chosen {
		for task := range tasks {
			run(0, task)
		}
		return
	}
	for depth := 1; len(s.x.schedule) == 0; depth++ { // in the first execution only
		_, file, line, ok := runtime.Caller(depth)
		s.callers[site(file, line)] = true
		if !ok {
			break
		}
	}
	var claimed atomic.Int64
	running := s.workers
	for worker := range s.workers {
		s.x.Go(func() {
			for task := int(claimed.Add(1)) - 1; task < tasks; task = int(claimed.Add(1)) - 1 {
				run(worker, task)
			}
			running--
		})
	}
	s.x.frozen = false
	s.x.Await(func() bool { return running == 0 })
	s.x.frozen = true
}

// play puts par, with every loop split into single items, through the checker.
func (s *oneLoop) play(c contest) func(*execution) error {
	return func(x *execution) error {
		s.x = x
		s.loops = 0
		s.mostTasks = math.MaxInt
		x.frozen = true
		if c.order.Len() > 64 {
			s.mostTasks = 2 // such a case is there for the loops over a bitmap's words
		}
		checker, err := fuzz.NewChecker(c.order, c.start, fuzz.Candidate{Name: "par", New: func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
			return par.New(order, edges, func(config *tuning.Config) {
				config.Workers = s.workers
				config.Grain = 1
				config.HubDegree = c.hubDegree
				config.Policy = spec.All
				config.NewScheduler = func(int) forkjoin.Scheduler { return s }
			})
		}})
		if err == nil {
			_, err = checker.Apply(c.batch)
		}
		return err
	}
}

// A contest is a small case in which tasks meet at one cell.
type contest struct {
	name      string
	order     spec.Order
	hubDegree int
	start     []spec.Edge
	batch     spec.Batch
}

func edges(ends ...spec.Vertex) (list []spec.Edge) {
	for pair := range slices.Chunk(ends, 2) {
		list = append(list, spec.Edge{U: pair[0], V: pair[1]})
	}
	return list
}

var contests = []contest{
	{"inserted edges offer", spec.NaturalOrder(4), 9, nil, spec.Batch{Insert: scenario.Star(3, 0, 2)}},
	{"a repeated deletion claims", spec.NaturalOrder(3), 9, edges(0, 1, 0, 2, 1, 2), spec.Batch{Delete: edges(0, 1, 1, 0, 0, 2)}},
	{"new members offer", spec.NaturalOrder(5), 0, edges(0, 1, 0, 2, 1, 3, 2, 3, 1, 4, 2, 4), spec.Batch{Delete: edges(0, 1, 0, 2)}},
	{"replacements compete", spec.NaturalOrder(5), 0, edges(1, 4, 2, 4, 3, 4), spec.Batch{Insert: edges(0, 1)}},
	{"old members release", spec.NaturalOrder(5), 1, edges(1, 3, 2, 4, 3, 4), spec.Batch{Insert: edges(0, 1, 0, 2)}},
	{"entries in two words of a bitmap", spec.NaturalOrder(66), 9, edges(0, 1, 2, 65), spec.Batch{Delete: edges(0, 1, 2, 65)}},
	{"the order must be translated", spec.SeededOrder(3, 2), 9, edges(0, 1), spec.Batch{}},
	{"members of one window eliminate", spec.NaturalOrder(7), 9, edges(3, 5, 4, 5, 3, 6, 4, 6), spec.Batch{}},
	{"a survivor waits for two", spec.NaturalOrder(7), 9, edges(3, 4, 3, 5, 4, 6, 5, 6), spec.Batch{}},
}

func TestEveryLoopOfPar(t *testing.T) {
	callers := map[string]bool{}
	for _, bound := range []struct{ workers, preemptions, schedules int }{{2, 2, 21472}, {3, 1, 39468}} {
		total := 0
		for _, c := range contests {
			s := &oneLoop{workers: bound.workers, callers: callers}
			if err := replay(0, "", s.play(c)); err != nil {
				t.Fatalf("%s, in order: %v", c.name, err)
			}
			for loop := range s.loops {
				s.chosen = loop + 1
				total += check(t, fmt.Sprintf("%s, %d workers, loop %d", c.name, s.workers, s.chosen), bound.preemptions, s.play(c))
			}
		}
		pin(t, fmt.Sprint(bound.workers, " workers"), total, bound.schedules)
	}
	for _, site := range loopSites(t) {
		if !callers[site] && replaying == "" {
			t.Errorf("the parallel loop at %s was never explored: add a contest", site)
		}
	}
}

func site(path string, line int) string {
	return fmt.Sprint(filepath.Base(filepath.Dir(path)), "/", filepath.Base(path), ":", line)
}

// loopSites lists the lines of the engine that start a parallel loop.
func loopSites(t *testing.T) (sites []string) {
	forks := []string{"For", "Each", "Gather", "Split", "Sort", "EachRun", "Clone", "PrefixSums", "Run", "Drain", "Set"}
	var paths []string
	for _, folder := range []string{"internal/engine/core", "internal/engine/adjacency", "internal/engine/parallel"} {
		found, _ := filepath.Glob("../../../" + folder + "/*.go")
		paths = append(paths, slices.DeleteFunc(found, func(path string) bool { return strings.HasSuffix(path, "_test.go") })...)
	}
	files := token.NewFileSet()
	for _, path := range paths {
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok {
				callee := call.Fun
				if method, ok := callee.(*ast.SelectorExpr); ok && fmt.Sprint(method.X) != "slices" {
					callee = method.Sel
				}
				if name, ok := callee.(*ast.Ident); ok && slices.Contains(forks, name.Name) {
					sites = append(sites, site(path, files.Position(call.Lparen).Line))
				}
			}
		}
	}
	if len(sites) < 10 {
		t.Fatalf("found only the loops %v", sites)
	}
	return sites
}
