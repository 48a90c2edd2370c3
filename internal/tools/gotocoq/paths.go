package main

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

// A path stands for a variable or one of its fields, and all the memory that it leads to.
type path struct {
	root   *types.Var
	fields string // each with a dot after it
	isItem bool   // it was reached by an index, so no further field narrows it
}

func (p path) overlaps(q path) bool {
	return p.root == q.root && (strings.HasPrefix(p.fields, q.fields) || strings.HasPrefix(q.fields, p.fields))
}

func (p path) within(fields string) path {
	if !p.isItem {
		p.fields += fields
	}
	return p
}

func (p path) String() string { return strings.TrimSuffix(p.root.Name()+"."+p.fields, ".") }

// whole returns the expression of which this one is a part, or nil.
func (f *function) whole(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return e.X
	case *ast.StarExpr:
		return e.X
	case *ast.IndexExpr:
		return e.X
	case *ast.SliceExpr:
		return e.X
	case *ast.SelectorExpr:
		if selection := f.TypesInfo.Selections[e]; selection != nil && selection.Kind() == types.FieldVal {
			return e.X
		}
	}
	return nil
}

// pathOf returns one with no root if the expression is no part of a variable.
func (f *function) pathOf(e ast.Expr) path {
	if f.whole(e) == nil {
		return path{root: f.variable(e)}
	}
	p := f.pathOf(f.whole(e))
	switch e := e.(type) {
	case *ast.SelectorExpr:
		return p.within(e.Sel.Name + ".")
	case *ast.IndexExpr, *ast.SliceExpr:
		p.isItem = true
	}
	return p
}

// holdsMemory reports whether a copy of such a value can share anything with the original.
func holdsMemory(t types.Type) bool {
	return contains(t, func(part types.Type) bool {
		return is[*types.Slice](part) || is[*types.Map](part) || is[*types.Pointer](part)
	})
}

// lenders returns the paths with which the value may share memory, each as often as it does.
// A value with none is fresh.
func (f *function) lenders(e ast.Expr) []path { return f.lendersOfPart(e, "") }

// lendersOfPart is lenders for only some fields of the value.
func (f *function) lendersOfPart(e ast.Expr, fields string) (paths []path) {
	p := f.pathOf(e)
	switch {
	case f.typeOf(e) == nil || !holdsMemory(f.typeOf(e)):
		return nil
	case f.borrowers[p.root] != nil:
		return f.borrowers[p.root]
	case p.root != nil && f.program.isImmutable(f.typeOf(e)):
		return nil
	case p.root != nil:
		return []path{p.within(fields)}
	case f.whole(e) != nil:
		return f.lenders(f.whole(e))
	}
	switch e := e.(type) {
	case *ast.UnaryExpr:
		return f.lenders(e.X)
	case *ast.CompositeLit:
		for _, part := range e.Elts {
			if pair, isKeyed := part.(*ast.KeyValueExpr); isKeyed {
				part = pair.Value
			}
			paths = append(paths, f.lenders(part)...)
		}
	case *ast.CallExpr:
		return f.lendersOfResult(e)
	}
	return paths
}

func (f *function) lendersOfAll(list []ast.Expr) (paths []path) {
	for _, e := range list {
		paths = append(paths, f.lenders(e)...)
	}
	return paths
}

// lendersOfResult knows that make and the library's functions return fresh values.
func (f *function) lendersOfResult(e *ast.CallExpr) (paths []path) {
	if f.isAppend(e) && !holdsMemory(element(f.typeOf(e))) {
		return f.lenders(e.Args[0])
	}
	if f.isAppend(e) {
		return f.lendersOfAll(e.Args)
	}
	callee := f.callee(e)
	if callee == nil {
		return nil
	}
	for _, fields := range callee.lendsOfReceiver {
		paths = append(paths, f.lendersOfPart(f.receiverOf(e, callee), fields)...)
	}
	if callee.lendsArguments {
		paths = append(paths, f.lendersOfAll(e.Args)...)
	}
	return paths
}

func (f *function) isAppend(e *ast.CallExpr) bool {
	return typeutil.Callee(f.TypesInfo, e) == types.Universe.Lookup("append")
}

// isImmutable holds of a struct whose fields are unexported slices of numbers, which its
// package only measures and reads. Such a value may be shared freely.
func (p *program) isImmutable(t types.Type) bool {
	named, isNamed := types.Unalias(t).(*types.Named)
	if !isNamed || !is[*types.Struct](t) || p.moduleOf(named.Obj()) == nil {
		return false
	}
	fields := slices.Collect(t.Underlying().(*types.Struct).Fields())
	isOpen := func(v *types.Var) bool {
		return v.Exported() || !is[*types.Slice](v.Type()) || !isInteger(element(v.Type()))
	}
	if slices.ContainsFunc(fields, isOpen) {
		return false
	}
	home := p.moduleOf(named.Obj())
	for use := range home.syntax.Preorder((*ast.SelectorExpr)(nil)) {
		field, _ := home.objectNamed(use.Node().(ast.Expr)).(*types.Var)
		if slices.Contains(fields, field) && !home.onlyReads(use) {
			return false
		}
	}
	return true
}

// onlyReads holds of the s in len(s), and in an s[i] that is neither assigned nor has its address taken.
func (m *module) onlyReads(slice inspector.Cursor) bool {
	if call, isCall := slice.Parent().Node().(*ast.CallExpr); isCall {
		return typeutil.Callee(m.TypesInfo, call) == types.Universe.Lookup("len")
	}
	mayWrite := []edge.Kind{
		edge.AssignStmt_Lhs, edge.IncDecStmt_X, edge.RangeStmt_Key, edge.RangeStmt_Value,
		edge.UnaryExpr_X, edge.SelectorExpr_X, edge.ParenExpr_X,
	}
	return slice.ParentEdgeKind() == edge.IndexExpr_X && !slices.Contains(mayWrite, slice.Parent().ParentEdgeKind())
}
