package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// A place is a variable, and the steps from it to a part of its value.
type place struct {
	root  string
	steps []step
}

// A step leads to a field, an item or a map's value. Both functions may emit lines.
type step struct {
	get func(whole string) (part string)
	set func(whole, part string) (changed string)
}

// placeOf evaluates the indexes and keys in the expression, and reads nothing else.
func (f *function) placeOf(e ast.Expr) place {
	var whole ast.Expr
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if e.Name == "_" {
			return place{root: "_"}
		}
		v := f.variable(e)
		f.require(v != nil && !isGlobal(v), e, "a package's variable")
		return place{root: local(v)}
	case *ast.StarExpr:
		f.require(f.variable(e.X) != nil, e, "this pointer")
		return f.placeOf(e.X)
	case *ast.SelectorExpr:
		f.require(f.TypesInfo.Selections[e] != nil, e, "a package's variable")
		whole = e.X
	case *ast.IndexExpr:
		whole = e.X
	}
	f.require(whole != nil, e, "a write to what no variable holds")
	p := f.placeOf(whole)
	p.steps = append(p.steps, f.stepOf(ast.Unparen(e)))
	return p
}

// stepOf takes a selector or an index expression.
func (f *function) stepOf(e ast.Expr) step {
	if selector, isSelector := e.(*ast.SelectorExpr); isSelector {
		f.require(f.TypesInfo.Selections[selector].Kind() == types.FieldVal, e, "a method as a value")
		field := f.field(pointee(f.typeOf(selector.X)), selector.Sel.Name, e)
		return step{
			get: func(whole string) string { return apply(field, whole) },
			set: func(whole, part string) string { return apply(field+"'set", whole, part) },
		}
	}
	indexed := e.(*ast.IndexExpr)
	t := f.typeOf(indexed.X)
	f.require(is[*types.Slice](t) || is[*types.Array](t) || is[*types.Map](t), e, "an index into "+t.String())
	index := f.value(indexed.Index)
	if f.savesIndexes {
		index = f.saved(index)
	}
	if is[*types.Map](t) {
		return step{
			get: func(whole string) string {
				return apply("fst", apply("Go.lookup", whole, index, f.zero(element(t), e)))
			},
			set: func(whole, part string) string { return f.try("Go.insert", whole, index, part) },
		}
	}
	return step{
		get: func(whole string) string { return f.try("Go.index", whole, index) },
		set: func(whole, part string) string { return f.try("Go.update", whole, index, part) },
	}
}

func (p place) read() string {
	value := p.root
	for _, s := range p.steps {
		value = s.get(value)
	}
	return value
}

func (f *function) write(p place, value string) { f.let(p.root, replaced(p.root, p.steps, value)) }

// replaced returns the whole with the value at the end of the steps.
func replaced(whole string, steps []step, value string) string {
	switch len(steps) {
	case 0:
		return value
	case 1:
		return steps[0].set(whole, value)
	}
	return steps[0].set(whole, replaced(steps[0].get(whole), steps[1:], value))
}

var assignedOperators = map[token.Token]token.Token{
	token.ADD_ASSIGN: token.ADD, token.SUB_ASSIGN: token.SUB, token.MUL_ASSIGN: token.MUL,
	token.QUO_ASSIGN: token.QUO, token.REM_ASSIGN: token.REM, token.INC: token.ADD, token.DEC: token.SUB,
}

// assignment evaluates the indexes on the left and the values on the right, and only then
// assigns, from left to right.
func (f *function) assignment(s *ast.AssignStmt) {
	if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
		f.require(assignedOperators[s.Tok] != token.ILLEGAL, s, "the operator "+s.Tok.String())
		f.modify(s.Lhs[0], assignedOperators[s.Tok], func() string { return f.value(s.Rhs[0]) })
		return
	}
	if literal := addressed(s.Rhs[0]); literal != nil && len(s.Lhs) == 1 && s.Tok == token.DEFINE {
		f.let(local(f.variable(s.Lhs[0])), f.value(literal)) // the variable stands for what it points to
		return
	}
	isParallel := len(s.Lhs) > 1
	var places []place
	var targets []types.Type
	f.savesIndexes = isParallel
	for _, e := range s.Lhs {
		places = append(places, f.placeOf(e))
		targets = append(targets, f.typeOf(e))
	}
	f.savesIndexes = false
	values := f.values(s.Rhs, targets)
	for i := range values {
		if isParallel {
			values[i] = f.saved(values[i])
		}
	}
	for i, p := range places {
		f.write(p, values[i])
	}
}

// addressed returns the literal in &T{…}, or nil.
func addressed(e ast.Expr) *ast.CompositeLit {
	unary, isUnary := ast.Unparen(e).(*ast.UnaryExpr)
	if !isUnary || unary.Op != token.AND {
		return nil
	}
	literal, _ := unary.X.(*ast.CompositeLit)
	return literal
}

// modify is for x++ and x += y.
func (f *function) modify(target ast.Expr, operator token.Token, operand func() string) {
	p := f.placeOf(target)
	right := operand()
	f.write(p, f.arithmetic(target, operator, p.read(), right))
}
