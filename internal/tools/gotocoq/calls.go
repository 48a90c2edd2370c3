package main

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// call returns a term for each result.
func (f *function) call(e *ast.CallExpr) []string {
	if f.TypesInfo.Types[e.Fun].IsType() {
		return []string{f.conversion(e)}
	}
	if callee := f.callee(e); callee != nil {
		return f.ownCall(e, callee)
	}
	switch object := typeutil.Callee(f.TypesInfo, e).(type) {
	case *types.Builtin:
		return f.builtin(e, object.Name())
	case *types.Func:
		return f.libraryCall(e, object.FullName())
	}
	arguments := f.arguments(e)
	if f.isYield(e) {
		return f.invoke(place{root: local(f.yield)}, 1, "Go.yield", local(f.yield), arguments[0])
	}
	f.require(f.typeOf(e.Fun).Underlying().(*types.Signature).Results().Len() == 0, e, "a function value with results")
	f.emit("let* _ := Go.call_back %s in", f.value(e.Fun))
	return nil
}

func (f *function) isYield(e *ast.CallExpr) bool {
	return f.yield != nil && f.variable(e.Fun) == f.yield
}

// callee returns the function that is called, if it is one of the program's own.
func (f *function) callee(e *ast.CallExpr) *function {
	object := typeutil.StaticCallee(f.TypesInfo, e)
	if object == nil || f.program.moduleOf(object) == nil {
		return nil
	}
	return f.used(object, e)
}

func (f *function) used(object *types.Func, at ast.Node) *function {
	callee := f.program.function(object.Origin())
	f.require(callee.isTranslated, at, "recursion")
	f.require(callee.yield == nil, at, "using an iterator")
	returnsPointer := slices.ContainsFunc(callee.results, func(v *types.Var) bool { return is[*types.Pointer](v.Type()) })
	f.require(!returnsPointer, at, "calling a function that returns a pointer")
	return callee
}

// receiverOf returns the x of x.m(), or nil for a function.
func (f *function) receiverOf(e *ast.CallExpr, callee *function) ast.Expr {
	if callee.receiver == nil {
		return nil
	}
	selector := ast.Unparen(e.Fun).(*ast.SelectorExpr)
	selection := f.TypesInfo.Selections[selector]
	f.require(selection.Kind() == types.MethodVal && len(selection.Index()) == 1, e, "a method expression, or a promoted method,")
	return selector.X
}

// ownCall reads what a pointer receiver points to only after the arguments, as the callee would.
func (f *function) ownCall(e *ast.CallExpr, callee *function) []string {
	words := []string{f.global(callee.object)}
	var changed place
	receiver := f.receiverOf(e, callee)
	switch {
	case receiver == nil:
		words = append(words, f.arguments(e)...)
	case is[*types.Pointer](callee.receiver.Type()) || is[*types.Pointer](f.typeOf(receiver)):
		p := f.placeOf(receiver)
		arguments := f.arguments(e)
		words = slices.Concat(words, []string{p.read()}, arguments)
		if callee.changed() != nil {
			changed = p
		}
	default:
		words = append(words, f.value(receiver))
		words = append(words, f.arguments(e)...)
	}
	return f.invoke(changed, len(callee.results), words...)
}

// invoke emits a call with that many results. Unless the place is the zero one, the call
// first returns a new value for it.
func (f *function) invoke(changed place, results int, words ...string) []string {
	if changed.root == "" {
		names := f.fresh(results)
		f.emit("let* %s := %s in", tuple(names), strings.Join(words, " "))
		return names
	}
	names := f.fresh(1 + results)
	f.emit("let* %s := %s in", tuple(names), strings.Join(words, " "))
	f.write(changed, names[0])
	return names[1:]
}

// arguments returns one for each parameter, so a list for a variadic one.
func (f *function) arguments(e *ast.CallExpr) []string {
	signature := f.typeOf(e.Fun).Underlying().(*types.Signature)
	var targets []types.Type
	for parameter := range signature.Params().Variables() {
		targets = append(targets, parameter.Type())
	}
	if !signature.Variadic() || e.Ellipsis.IsValid() {
		return f.values(e.Args, targets)
	}
	f.require(len(e.Args) != 1 || !is[*types.Tuple](f.typeOf(e.Args[0])), e, "passing several results to a variadic function")
	fixed := len(targets) - 1
	terms := f.values(e.Args[:fixed], targets[:fixed])
	rest := f.values(e.Args[fixed:], slices.Repeat([]types.Type{element(targets[fixed])}, len(e.Args)-fixed))
	return append(terms, listOf(rest))
}

func (f *function) conversion(e *ast.CallExpr) string {
	from := f.typeOf(e.Args[0])
	to := f.typeOf(e)
	f.require(isInteger(from) && isInteger(to), e, "a conversion other than between integers")
	if widens(from, to) {
		return f.value(e.Args[0])
	}
	return f.try("Go.convert", rangeOf(to), f.value(e.Args[0]))
}

func (f *function) builtin(e *ast.CallExpr, name string) []string {
	f.require(slices.Contains([]string{"len", "min", "max", "append", "make", "delete"}, name), e, "the built-in "+name)
	t := f.typeOf(e.Args[0])
	f.require(!is[*types.Tuple](t), e, "passing several results to a built-in")
	switch name {
	case "len":
		f.require(is[*types.Slice](t) || is[*types.Array](t), e, "the length of "+t.String())
		return []string{apply("Go.len", f.value(e.Args[0]))}
	case "min", "max":
		f.require(isInteger(t) && len(e.Args) == 2, e, name+" of other than two integers")
		return []string{apply("Z."+name, f.value(e.Args[0]), f.value(e.Args[1]))}
	case "append":
		arguments := f.arguments(e)
		return []string{apply(arguments[0], "++", arguments[1])}
	case "make":
		return []string{f.make(e, t)}
	}
	p := f.placeOf(e.Args[0])
	key := f.value(e.Args[1])
	f.write(p, apply("Go.delete", p.read(), key))
	return nil
}

func (f *function) make(e *ast.CallExpr, t types.Type) string {
	f.coqType(t, e)
	f.require(len(e.Args) <= 2, e, "a capacity")
	if is[*types.Slice](t) {
		return f.try("Go.make", f.value(e.Args[1]), f.zero(element(t), e))
	}
	if len(e.Args) == 2 {
		f.emit("let _ := %s in", bare(f.value(e.Args[1]))) // a map's size is only a hint
	}
	return "Go.empty_map"
}
