package main

import (
	"go/types"
	"slices"
	"strings"
)

// No Go name holds a prime, so the names that are made with one cannot clash with any:
//
//	T'm      the field or method m of the type T
//	T'f'set  a T with another value in the field f
//	T''zero  the zero T
//	x'       a variable that hides another x, or whose name Coq needs
//	x'7      a value on its way into an expression

// reserved has Coq's keywords, and the modules and the bare names that the output uses.
var reserved = strings.Fields(`as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using
	where with Prop SProp Set Type Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Theorem Variable
	Go Library Ok Fault Next Stop Return result Z bool unit list option true false tt negb fst Some None
	I O S Z0 Zpos Zneg Eq Lt Gt cons nil pair left right inl inr`)

func escaped(name string) string {
	if slices.Contains(reserved, name) {
		return name + "'"
	}
	return name
}

// goName returns Function or Type.Method.
func goName(function *types.Func) string {
	receiver := function.Signature().Recv()
	if receiver == nil {
		return function.Name()
	}
	return types.Unalias(pointee(receiver.Type())).(*types.Named).Obj().Name() + "." + function.Name()
}

// global returns the name, in this module, of what some package declares.
func (m *module) global(object types.Object) string {
	name := object.Name()
	if function, isFunction := object.(*types.Func); isFunction {
		name = strings.ReplaceAll(goName(function), ".", "'")
	}
	return m.qualified(object, escaped(name))
}

func (m *module) qualified(object types.Object, name string) string {
	if object.Pkg() == m.Types {
		return name
	}
	return object.Pkg().Name() + "." + name
}

// local gives a variable a prime for each outer scope that has its name. So it never hides
// another, even where the translation carries later statements into its block.
func local(v *types.Var) string {
	if v.Name() == "" || v.Name() == "_" {
		return "_"
	}
	name := escaped(v.Name())
	for scope := v.Parent().Parent(); scope != nil; scope = scope.Parent() {
		if scope.Lookup(v.Name()) != nil {
			name += "'"
		}
	}
	return name
}

func isGlobal(object types.Object) bool {
	return object.Pkg() != nil && object.Parent() == object.Pkg().Scope()
}

// tuple returns a term or a pattern.
func tuple(items []string) string {
	switch len(items) {
	case 0:
		return "tt"
	case 1:
		return items[0]
	}
	return "(" + strings.Join(items, ", ") + ")"
}

// apply returns a term that is safe as an argument.
func apply(words ...string) string { return "(" + strings.Join(words, " ") + ")" }

func listOf(items []string) string { return "[" + strings.Join(items, "; ") + "]" }
