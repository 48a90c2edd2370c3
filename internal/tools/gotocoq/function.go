package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// A function is one that is being translated, or has been. Its Coq form takes the receiver
// and the parameters. It returns the receiver, if it writes to that, and then the results.
type function struct {
	*module
	object *types.Func
	decl   *ast.FuncDecl
	body   inspector.Cursor // of the iterator, if it only returns one

	receiver *types.Var
	yield    *types.Var // the iterator's parameter, which is returned like a receiver
	results  []*types.Var

	sharing
	output
	loops        []loop // those round the statement in hand, the innermost last
	savesIndexes bool   // as the left side of a parallel assignment must
	isTranslated bool
}

func newFunction(m *module, object *types.Func, cursor inspector.Cursor) *function {
	f := &function{module: m, object: object, decl: cursor.Node().(*ast.FuncDecl), receiver: object.Signature().Recv()}
	signature := object.Signature()
	f.require(f.decl.Body != nil, f.decl, "a function with no body")
	f.require(signature.TypeParams() == nil && signature.RecvTypeParams() == nil, f.decl, "a generic function")
	f.body = cursor.Child(f.decl.Body)
	f.results = slices.Collect(signature.Results().Variables())
	if iterator := f.iterator(); iterator != nil {
		f.body, _ = cursor.FindNode(iterator.Body)
		f.yield = f.typeOf(iterator).(*types.Signature).Params().At(0)
		f.results = nil
	}
	return f
}

// iterator returns the literal, if the function is no more than to return it as an iter.Seq.
func (f *function) iterator() *ast.FuncLit {
	if len(f.results) != 1 || len(f.decl.Body.List) != 1 || !strings.HasPrefix(f.results[0].Type().String(), "iter.Seq[") {
		return nil
	}
	only, isReturn := f.decl.Body.List[0].(*ast.ReturnStmt)
	if !isReturn || len(only.Results) != 1 {
		return nil
	}
	literal, _ := only.Results[0].(*ast.FuncLit)
	return literal
}

func (f *function) typeOf(e ast.Expr) types.Type { return f.TypesInfo.TypeOf(e) }

// variable returns the one that the expression names, or nil.
func (f *function) variable(e ast.Expr) *types.Var {
	name, isName := ast.Unparen(e).(*ast.Ident)
	if !isName || name.Name == "_" {
		return nil
	}
	v, _ := f.TypesInfo.ObjectOf(name).(*types.Var)
	return v
}

func (f *function) translate() {
	f.checkSharing()
	header := f.header()
	lines := f.nested(func() {
		for _, result := range f.results {
			if result.Name() != "" {
				f.declare(result, f.decl)
			}
		}
		f.block(f.body.Node().(*ast.BlockStmt).List, func() { f.leave(nil) })
	})
	file := filepath.Base(f.Fset.Position(f.decl.Pos()).Filename)
	f.coq = append(f.coq, fmt.Sprintf("(* %s *)\n%s\n%s.", file, header, strings.Join(lines, "\n")))
	f.isTranslated = true
}

func (f *function) header() string {
	words := []string{"Definition", f.global(f.object)}
	var returned []string
	add := func(v *types.Var, t string) {
		words = append(words, apply(local(v), ":", bare(t)))
		if v == f.changed() {
			returned = append(returned, t)
		}
	}
	if f.receiver != nil {
		t, _ := f.coqType(pointee(f.receiver.Type()), f.decl)
		add(f.receiver, t)
	}
	for parameter := range f.object.Signature().Params().Variables() {
		t, _ := f.coqType(parameter.Type(), f.decl)
		add(parameter, t)
	}
	if f.yield != nil {
		item, _ := f.coqType(f.yield.Type().(*types.Signature).Params().At(0).Type(), f.decl)
		add(f.yield, apply("Go.consumer", item))
	}
	for _, result := range f.results {
		t, _ := f.coqType(pointee(result.Type()), f.decl)
		if is[*types.Pointer](result.Type()) {
			t = apply("option", t)
		}
		returned = append(returned, t)
	}
	return strings.Join(words, " ") + " : result " + product(returned) + " :="
}

func product(factors []string) string {
	switch len(factors) {
	case 0:
		return "unit"
	case 1:
		return factors[0]
	}
	return apply(strings.Join(factors, " * "))
}

// changed returns the variable whose last value is returned before the results, or nil.
func (f *function) changed() *types.Var {
	if len(f.receiverWrites()) > 0 {
		return f.receiver
	}
	return f.yield
}

// leave returns the values, out of every loop.
func (f *function) leave(values []string) {
	if f.changed() != nil {
		values = slices.Insert(values, 0, local(f.changed()))
	}
	term := tuple(values)
	for range f.loops {
		term = apply("Return", term)
	}
	f.emit("Ok %s", term)
}
