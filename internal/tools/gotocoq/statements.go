package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// Each statement is translated together with the rest, which emits all that follows it.

func (f *function) block(statements []ast.Stmt, rest func()) {
	if len(statements) == 0 {
		rest()
		return
	}
	f.statement(statements[0], func() { f.block(statements[1:], rest) })
}

func (f *function) statement(statement ast.Stmt, rest func()) {
	switch s := statement.(type) {
	case *ast.BlockStmt:
		f.block(s.List, rest)
	case *ast.IfStmt:
		f.branches(s, rest, func(rest func()) { f.ifStatement(s, rest) })
	case *ast.SwitchStmt:
		f.require(s.Init == nil && s.Tag == nil, s, "a switch with anything before its cases")
		f.branches(s, rest, func(rest func()) { f.cases(s.Body.List, rest) })
	case *ast.ForStmt:
		f.forLoop(s, rest)
	case *ast.RangeStmt:
		f.rangeLoop(s, rest)
	case *ast.ReturnStmt:
		f.leave(f.returned(s))
	case *ast.BranchStmt:
		f.require(s.Tok == token.CONTINUE && s.Label == nil, s, "this "+s.Tok.String())
		f.loops[len(f.loops)-1].next()
	default:
		f.simple(statement)
		rest()
	}
}

// simple translates a statement that neither branches nor jumps, or none.
func (f *function) simple(statement ast.Stmt) {
	switch s := statement.(type) {
	case nil:
	case *ast.AssignStmt:
		f.assignment(s)
	case *ast.IncDecStmt:
		f.modify(s.X, assignedOperators[s.Tok], func() string { return "1" })
	case *ast.ExprStmt:
		call, isCall := ast.Unparen(s.X).(*ast.CallExpr)
		f.require(isCall, s, "this statement")
		f.call(call)
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			f.declaration(s.Decl.(*ast.GenDecl).Tok, spec)
		}
	default:
		f.require(false, s, fmt.Sprintf("a statement of the kind %T", s))
	}
}

// declaration passes over a constant, since each use of it has its value.
func (f *function) declaration(keyword token.Token, spec ast.Spec) {
	if keyword == token.CONST {
		return
	}
	variables, isVar := spec.(*ast.ValueSpec)
	f.require(isVar && variables.Values == nil, spec, "a local type, or a var with a value,")
	for _, name := range variables.Names {
		f.declare(f.TypesInfo.Defs[name].(*types.Var), name)
	}
}

func (f *function) declare(v *types.Var, at ast.Node) {
	f.require(local(v) != "_", at, "a blank variable")
	t, zero := f.coqType(v.Type(), at)
	f.emit("let %s : %s := %s in", local(v), bare(t), bare(zero))
}

// branches has the choice emitted. If a branch may jump, each that does not is followed by the
// rest. Otherwise the branches return what they have assigned, and the rest follows once.
func (f *function) branches(choice ast.Stmt, rest func(), emit func(rest func())) {
	if has[*ast.ReturnStmt](choice) || has[*ast.BranchStmt](choice) {
		emit(rest)
		return
	}
	assigned := tuple(f.assignedIn(choice))
	f.emit("let* %s :=", assigned)
	f.indented(func() { emit(func() { f.emit("Ok %s", assigned) }) })
	f.emit("in")
	rest()
}

// has reports whether there is a node of that kind in the syntax.
func has[T ast.Node](syntax ast.Node) bool {
	return slices.ContainsFunc(slices.Collect(ast.Preorder(syntax)), func(node ast.Node) bool {
		_, found := node.(T)
		return found
	})
}

func (f *function) ifThen(condition ast.Expr, body []ast.Stmt, rest func()) {
	f.emit("if %s then", bare(f.value(condition)))
	f.indented(func() { f.block(body, rest) })
	f.emit("else")
}

func (f *function) ifStatement(s *ast.IfStmt, rest func()) {
	f.simple(s.Init)
	f.ifThen(s.Cond, s.Body.List, rest)
	if s.Else == nil {
		rest()
	} else {
		f.statement(s.Else, rest)
	}
}

func (f *function) cases(clauses []ast.Stmt, rest func()) {
	for i, statement := range clauses {
		clause := statement.(*ast.CaseClause)
		if clause.List == nil && i == len(clauses)-1 {
			f.block(clause.Body, rest)
			return
		}
		f.require(len(clause.List) == 1, clause, "a case with several conditions, or a default before a case,")
		f.ifThen(clause.List[0], clause.Body, rest)
	}
	rest()
}

// A loop is one whose body is being translated.
type loop struct{ next func() }

// loopBody emits the lines of a turn, and then what follows the loop.
func (f *function) loopBody(next, turn, rest func()) {
	f.loops = append(f.loops, loop{next})
	f.indented(turn)
	f.loops = f.loops[:len(f.loops)-1]
	f.emit(") in")
	rest()
}

func (f *function) forLoop(s *ast.ForStmt, rest func()) {
	f.require(s.Cond != nil, s, "a loop with no condition")
	f.simple(s.Init)
	state := f.assignedBetween(s.Cond.Pos(), s.End())
	next := func() {
		f.simple(s.Post)
		f.emit("Ok (Next %s)", tuple(state))
	}
	f.emit("for* %s := Go.while %[1]s (fun %s =>", tuple(state), pattern(state))
	f.loopBody(next, func() {
		f.ifThen(s.Cond, s.Body.List, next)
		f.emit("Ok (Stop %s)", tuple(state))
	}, rest)
}

func (f *function) rangeLoop(s *ast.RangeStmt, rest func()) {
	f.require(s.Tok != token.ASSIGN, s, "a range that assigns to older variables")
	t := f.typeOf(s.X)
	f.require(isInteger(t) || is[*types.Slice](t) || is[*types.Array](t), s, "a range over "+t.String())
	items := f.value(s.X)
	switch {
	case isInteger(t):
		items = apply("Go.upto", items)
	case f.variable(s.Value) == nil:
		items = apply("Go.upto", apply("Go.len", items))
	}
	variables := []string{"_", "_"}
	for i, e := range []ast.Expr{s.Key, s.Value} {
		if f.variable(e) != nil {
			variables[i] = local(f.variable(e))
		}
	}
	state := slices.DeleteFunc(f.assignedIn(s.Body), func(name string) bool { return slices.Contains(variables, name) })
	next := func() { f.emit("Ok (Next %s)", tuple(state)) }
	f.emit("for* %s := Go.range %s %[1]s (fun %[3]s %s %s =>", tuple(state), items, variables[0], variables[1], pattern(state))
	f.loopBody(next, func() { f.block(s.Body.List, next) }, rest)
}

// returned gives a pointer as an option. It can only be nil, or the one pointer to a local value.
func (f *function) returned(s *ast.ReturnStmt) (values []string) {
	var targets []types.Type
	for _, result := range f.results {
		targets = append(targets, result.Type())
	}
	f.require(len(s.Results) > 0 || len(targets) == 0, s, "a return that leaves out its results")
	if len(s.Results) != len(targets) {
		return f.values(s.Results, targets)
	}
	for i, e := range s.Results {
		switch {
		case !is[*types.Pointer](targets[i]):
			values = append(values, f.valueAs(e, targets[i]))
		case f.TypesInfo.Types[e].IsNil():
			values = append(values, "None")
		default:
			v := f.variable(e)
			f.require(v != nil && v.Kind() == types.LocalVar, e, "returning this pointer")
			values = append(values, apply("Some", local(v)))
		}
	}
	return values
}
