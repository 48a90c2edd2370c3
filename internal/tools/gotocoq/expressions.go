package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
)

// value emits the steps of an expression that may fail or write, from left to right. It
// returns a term for the rest.
func (f *function) value(e ast.Expr) string {
	f.coqType(f.typeOf(e), e)
	if f.TypesInfo.Types[e].Value != nil {
		return f.constant(e)
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return f.value(e.X)
	case *ast.Ident:
		return f.named(e)
	case *ast.StarExpr:
		return f.placeOf(e).read()
	case *ast.SelectorExpr:
		return f.selection(e)
	case *ast.IndexExpr:
		whole := f.value(e.X)
		return f.stepOf(e).get(whole)
	case *ast.SliceExpr:
		return f.slice(e)
	case *ast.CompositeLit:
		return f.composite(e)
	case *ast.UnaryExpr:
		return f.unary(e)
	case *ast.BinaryExpr:
		return f.binary(e)
	case *ast.CallExpr:
		return f.call(e)[0]
	}
	f.require(false, e, fmt.Sprintf("an expression of the kind %T", e))
	return ""
}

// valueAs is value where the context gives the type, as it must for nil. The type of _ is nil.
func (f *function) valueAs(e ast.Expr, target types.Type) string {
	switch {
	case target == nil:
	case f.TypesInfo.Types[e].IsNil():
		return f.zero(target, e)
	case isError(target) && addressed(e) != nil:
		return apply("Go.error_of", f.value(addressed(e)))
	default:
		f.checkAssignable(f.typeOf(e), target, e)
	}
	return f.value(e)
}

func (f *function) checkAssignable(from, to types.Type, at ast.Node) {
	f.require(to == nil || types.IsInterface(from) == types.IsInterface(to), at, "a conversion to an interface")
}

// values returns one for each target. A single call or look-up may give several.
func (f *function) values(list []ast.Expr, targets []types.Type) (terms []string) {
	if len(list) == len(targets) {
		for i, e := range list {
			terms = append(terms, f.valueAs(e, targets[i]))
		}
		return terms
	}
	for i, target := range targets {
		f.checkAssignable(f.typeOf(list[0]).(*types.Tuple).At(i).Type(), target, list[0])
	}
	if call, isCall := ast.Unparen(list[0]).(*ast.CallExpr); isCall {
		return f.call(call)
	}
	e, isLookup := ast.Unparen(list[0]).(*ast.IndexExpr)
	f.require(isLookup, list[0], "this expression")
	lookup := apply("Go.lookup", f.value(e.X), f.value(e.Index), f.zero(element(f.typeOf(e.X)), e))
	terms = f.fresh(2)
	f.emit("let '%s := %s in", tuple(terms), bare(lookup))
	return terms
}

var printable = regexp.MustCompile(`^[ !#-'*-~]*$`) // ASCII, but for quotes and brackets

// constant keeps the name of one that a package declares.
func (f *function) constant(e ast.Expr) string {
	value := f.TypesInfo.Types[e].Value
	switch value.Kind() {
	case constant.Bool:
		return value.String()
	case constant.String:
		f.require(printable.MatchString(constant.StringVal(value)), e, "a string with such characters")
		return `"` + constant.StringVal(value) + `"%string`
	}
	number := constant.ToInt(value).ExactString()
	if constant.Sign(value) < 0 {
		number = apply(number)
	}
	object := f.objectNamed(e)
	if object == nil || !isGlobal(object) || f.program.moduleOf(object) == nil {
		return number
	}
	return f.declareGlobal(object, number)
}

// objectNamed returns what x or pkg.x names, or nil.
func (m *module) objectNamed(e ast.Expr) types.Object {
	switch e := e.(type) {
	case *ast.Ident:
		return m.TypesInfo.Uses[e]
	case *ast.SelectorExpr:
		return m.TypesInfo.Uses[e.Sel]
	}
	return nil
}

// declareGlobal returns the name of a constant or an error, which it defines on first use.
func (f *function) declareGlobal(object types.Object, term string) string {
	home := f.program.moduleOf(object)
	if !f.program.declared[object] {
		f.program.declared[object] = true
		home.coq = append(home.coq, fmt.Sprintf("Definition %s := %s.", home.global(object), term))
	}
	return f.global(object)
}

func (f *function) named(e *ast.Ident) string {
	v := f.variable(e)
	f.require(v != nil && v != f.yield, e, "a function as a value")
	if isGlobal(v) {
		return f.sentinel(v, e)
	}
	return local(v)
}

func (f *function) selection(e *ast.SelectorExpr) string {
	if f.TypesInfo.Selections[e] == nil {
		return f.named(e.Sel)
	}
	if v := f.variable(e.X); v != nil && !isGlobal(v) { // which may be a pointer
		return f.stepOf(e).get(local(v))
	}
	f.require(f.TypesInfo.Selections[e].Kind() == types.FieldVal, e, "a method as a value")
	whole := f.value(e.X)
	return f.stepOf(e).get(whole)
}

func (f *function) slice(e *ast.SliceExpr) string {
	f.require(is[*types.Slice](f.typeOf(e.X)) && !e.Slice3, e, "slicing anything but a slice, or with a capacity,")
	whole := f.value(e.X)
	bounds := []string{"0", apply("Go.len", whole)}
	for i, bound := range []ast.Expr{e.Low, e.High} {
		if bound != nil {
			bounds[i] = f.value(bound)
		}
	}
	return f.try("Go.slice", whole, bounds[0], bounds[1])
}

func (f *function) composite(e *ast.CompositeLit) string {
	t := f.typeOf(e)
	switch {
	case is[*types.Map](t):
		f.require(len(e.Elts) == 0, e, "a map literal with entries")
		return "Go.empty_map"
	case len(e.Elts) == 0:
		return f.zero(t, e)
	case is[*types.Struct](t):
		return f.structLiteral(e, slices.Collect(t.Underlying().(*types.Struct).Fields()))
	}
	var items []string
	for _, item := range e.Elts {
		_, hasIndex := item.(*ast.KeyValueExpr)
		f.require(!hasIndex, item, "an index in a literal")
		items = append(items, f.valueAs(item, element(t)))
	}
	array, isArray := t.Underlying().(*types.Array)
	for isArray && int64(len(items)) < array.Len() {
		items = append(items, f.zero(array.Elem(), e))
	}
	return listOf(items)
}

func (f *function) structLiteral(e *ast.CompositeLit, fields []*types.Var) string {
	var names, values []string
	for _, field := range fields {
		names = append(names, f.field(f.typeOf(e), field.Name(), e))
		values = append(values, bare(f.zero(field.Type(), e)))
	}
	for i, given := range e.Elts {
		if pair, isKeyed := given.(*ast.KeyValueExpr); isKeyed {
			i = slices.Index(fields, f.variable(pair.Key))
			given = pair.Value
		}
		values[i] = bare(f.valueAs(given, fields[i].Type()))
	}
	return record(names, values)
}

func (f *function) unary(e *ast.UnaryExpr) string {
	if e.Op == token.NOT {
		return apply("negb", f.value(e.X))
	}
	f.require(e.Op == token.SUB, e, "the operator "+e.Op.String())
	return f.arithmetic(e, token.SUB, "0", f.value(e.X))
}

func (f *function) binary(e *ast.BinaryExpr) string {
	switch e.Op {
	case token.LAND, token.LOR:
		return f.logical(e)
	case token.EQL:
		return f.equality(e)
	case token.NEQ:
		return apply("negb", f.equality(e))
	}
	left := f.value(e.X)
	right := f.value(e.Y)
	f.require(isInteger(f.typeOf(e.X)), e, "an operation on "+f.typeOf(e.X).String())
	switch e.Op {
	case token.LSS, token.LEQ, token.GTR, token.GEQ:
		return apply(left, e.Op.String()+"?", right)
	}
	return f.arithmetic(e, e.Op, left, right)
}

// arithmetic wraps the result to the type of the expression.
func (f *function) arithmetic(e ast.Expr, operator token.Token, left, right string) string {
	f.require(isInteger(f.typeOf(e)), e, "an operation on "+f.typeOf(e).String())
	var exact string
	switch operator {
	case token.ADD, token.SUB, token.MUL:
		exact = apply(left, operator.String(), right)
	case token.QUO:
		exact = f.try("Go.quotient", left, right)
	case token.REM:
		exact = f.try("Go.remainder", left, right)
	}
	f.require(exact != "", e, "the operator "+operator.String())
	return apply("Go.wrap", rangeOf(f.typeOf(e)), exact)
}

func (f *function) equality(e *ast.BinaryExpr) string {
	t := f.typeOf(e.X)
	withNil := f.TypesInfo.Types[e.Y].IsNil()
	switch {
	case withNil && isError(t):
		return apply("Go.is_no_error", f.value(e.X))
	case withNil && is[*types.Signature](t):
		return apply("Go.is_nil_callback", f.value(e.X))
	case isInteger(t) && isInteger(f.typeOf(e.Y)):
		return apply(f.value(e.X), "=?", f.value(e.Y))
	}
	f.require(isComparable(t) && isComparable(f.typeOf(e.Y)), e, "comparing values of "+t.String())
	return apply("Go.equal", f.value(e.X), f.value(e.Y))
}

// logical takes the steps of the right operand only if the left one does not decide.
func (f *function) logical(e *ast.BinaryExpr) string {
	left := f.value(e.X)
	var right string
	steps := f.nested(func() { right = f.value(e.Y) })
	if len(steps) == 0 {
		return apply(left, e.Op.String(), right)
	}
	assigned := slices.Clip(f.assignedIn(e.Y))
	name := f.fresh(1)[0]
	decided := "false"
	if e.Op == token.LOR {
		decided = "true"
		left = apply("negb", left)
	}
	f.emit("let* %s := if %s then", tuple(append(assigned, name)), bare(left))
	f.lines = append(f.lines, steps...)
	f.emit("  Ok %s", tuple(append(assigned, right)))
	f.emit("else Ok %s in", tuple(append(assigned, decided)))
	return name
}
