// Package rules holds the project's own static checks. Its tests apply them to
// the module: determinism, the import rules, and that the docs name real things.
package rules

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

// Determinism reports what could make a package's results differ between runs.
var Determinism = &analysis.Analyzer{
	Name:     "determinism",
	Doc:      "report map-order dependence, clocks, global randomness and goroutines",
	Requires: []*analysis.Analyzer{inspect.Analyzer},
	Run:      runDeterminism,
}

const (
	mapOrder   = "depends on map order"
	clock      = "reads a clock"
	randomness = "uses global randomness"
	goroutine  = "starts a goroutine outside package forkjoin"
)

func runDeterminism(pass *analysis.Pass) (any, error) {
	for cursor := range pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root().Preorder() {
		problem := ""
		switch node := cursor.Node().(type) {
		case *ast.GoStmt:
			problem = goroutine
		case *ast.RangeStmt:
			if isMap(pass.TypesInfo.TypeOf(node.X)) {
				problem = mapOrder
			}
		case *ast.Ident: // not just calls: a function can be passed on
			problem = problemWith(pass.TypesInfo.Uses[node])
			if problem == mapOrder && isSortedAtOnce(pass, cursor) {
				problem = ""
			}
		}
		if problem != "" {
			pass.Reportf(cursor.Node().Pos(), "this %s", problem)
		}
	}
	return nil, nil
}

// isMap looks through a type parameter to its constraint.
func isMap(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Map:
		return true
	case *types.Union:
		return slices.ContainsFunc(slices.Collect(t.Terms()), func(term *types.Term) bool { return isMap(term.Type()) })
	case *types.Interface:
		return slices.ContainsFunc(slices.Collect(t.EmbeddedTypes()), isMap)
	}
	return false
}

func problemWith(object types.Object) string {
	if object == nil || object.Pkg() == nil {
		return ""
	}
	if object.Pkg().Path() == "crypto/rand" {
		return randomness
	}
	function, ok := object.(*types.Func)
	if !ok {
		return ""
	}
	name := function.FullName()
	switch name {
	case "maps.All", "maps.Keys", "maps.Values", "(*sync.Map).Range", "(reflect.Value).MapKeys", "(reflect.Value).MapRange":
		return mapOrder
	case "context.WithTimeout", "context.WithTimeoutCause", "context.WithDeadline", "context.WithDeadlineCause":
		return clock
	case "(*sync.WaitGroup).Go", "context.AfterFunc":
		return goroutine
	case "hash/maphash.MakeSeed":
		return randomness
	default:
		if strings.HasPrefix(name, "time.") {
			return clock
		}
		if strings.HasPrefix(name, "math/rand") && !strings.HasPrefix(function.Name(), "New") {
			return randomness
		}
		return ""
	}
}

// isSortedAtOnce reports whether the identifier's call is the argument of slices.Sorted.
func isSortedAtOnce(pass *analysis.Pass, identifier inspector.Cursor) bool {
	outer, ok := identifier.Parent().Parent().Parent().Node().(*ast.CallExpr)
	if !ok {
		return false
	}
	callee := typeutil.StaticCallee(pass.TypesInfo, outer)
	return callee != nil && callee.FullName() == "slices.Sorted"
}
