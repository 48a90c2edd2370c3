package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

// The rules here keep one invariant: each array or map has one owner through which it may be
// written, and while any other name for it is in use, nothing writes to it.
//
//  1. Only a fresh value is stored, so what a variable owns is a tree. The exceptions give a
//     place its own memory back: p = append(p, …) and p = p[i:j].
//  2. A parameter, and a variable that is declared with a value that is not fresh, only
//     borrow. Nothing is written through them. Only a pointer receiver may be written.
//  3. Nothing is written to a lender until the borrower's scope ends, or the range over it.
//  4. Nothing that a call writes is otherwise used in its statement. So no argument shares it,
//     and no result depends on an order of evaluation that Go leaves open.
//  5. What is returned shares no memory within itself. The local variables die with the call, so
//     its only lenders are the receiver and the arguments.
//  6. An immutable value is made of fresh parts, and then needs no owner.

// sharing is what the check learns of a function.
type sharing struct {
	writes    []access
	loans     []access
	borrowers map[*types.Var][]path // with their lenders

	lendsOfReceiver []string // the fields with which a result may share memory
	lendsArguments  bool
}

// An access is to a path, over a part of the source.
type access struct {
	path
	from, to token.Pos
}

func (f *function) checkSharing() {
	f.borrowers = map[*types.Var][]path{}
	for cursor := range f.body.Preorder() {
		switch node := cursor.Node().(type) {
		case *ast.FuncLit:
			f.require(false, node, "a function literal")
		case *ast.AssignStmt:
			f.checkAssignment(node)
		case *ast.IncDecStmt:
			f.checkWrite(f.pathOf(node.X), node)
		case *ast.RangeStmt:
			f.checkRange(node)
		case *ast.ReturnStmt:
			f.checkReturn(node)
		case *ast.CallExpr:
			f.checkCall(node, cursor)
		}
		f.checkImmutable(cursor)
	}
}

// checkRoot keeps the invariant for callers that are not translated.
func (f *function) checkRoot() {
	if f.lendsArguments || len(f.lendsOfReceiver) > 0 {
		f.refuse(f.decl.Pos(), "the result would share memory with the receiver or an argument, and its callers are not checked")
	}
}

func (f *function) checkAssignment(s *ast.AssignStmt) {
	for i, target := range s.Lhs {
		value := s.Rhs[min(i, len(s.Rhs)-1)]
		name, isName := ast.Unparen(target).(*ast.Ident)
		switch {
		case isName && name.Name == "_":
		case isName && f.TypesInfo.Defs[name] != nil:
			f.lend(f.variable(name), f.lenders(value), s.End())
		default:
			f.checkWrite(f.pathOf(target), target)
			f.checkStored(s, target, value)
		}
	}
}

// checkStored is rule 1.
func (f *function) checkStored(s *ast.AssignStmt, target, value ast.Expr) {
	if !holdsMemory(f.typeOf(target)) {
		return
	}
	f.require(len(s.Lhs) == 1, s, "assigning a slice or a map beside something else")
	lenders := f.lenders(value)
	if f.givesBack(s) {
		lenders = lenders[min(1, len(lenders)):]
	}
	if len(lenders) > 0 {
		f.refuse(s.Pos(), "%s would share memory with %s; store a copy", types.ExprString(target), lenders[0])
	}
}

// givesBack holds of p = append(p, …) and p = p[i:j], where both p are surely the same place.
func (f *function) givesBack(s *ast.AssignStmt) bool {
	var old ast.Expr
	switch value := s.Rhs[0].(type) {
	case *ast.SliceExpr:
		old = value.X
	case *ast.CallExpr:
		if f.isAppend(value) {
			old = value.Args[0]
		}
	}
	target := ast.Unparen(s.Lhs[0])
	isSimple := len(s.Lhs) == 1 && s.Tok == token.ASSIGN && !has[*ast.CallExpr](target) && !has[*ast.CompositeLit](target)
	return isSimple && old != nil && types.ExprString(ast.Unparen(old)) == types.ExprString(target)
}

// lend makes a new variable a borrower, unless its value is fresh.
func (f *function) lend(v *types.Var, lenders []path, from token.Pos) {
	if v == nil || !holdsMemory(v.Type()) {
		return
	}
	f.borrowers[v] = lenders
	for _, lender := range lenders {
		f.loans = append(f.loans, access{lender, from, v.Parent().End()})
	}
}

// checkRange lends nothing to a loop over indexes alone, which reads only a length.
func (f *function) checkRange(s *ast.RangeStmt) {
	item := f.variable(s.Value)
	if item == nil || s.Tok != token.DEFINE {
		return
	}
	lenders := f.lenders(s.X)
	f.lend(item, lenders, s.Body.Pos())
	for _, lender := range lenders {
		f.loans = append(f.loans, access{lender, s.Body.Pos(), s.End()})
	}
}

// checkWrite is rules 2 and 3.
func (f *function) checkWrite(p path, at ast.Node) {
	f.require(p.root != nil && !isGlobal(p.root), at, "a write to what no local variable holds")
	outlivesIteration := f.yield != nil && p.root.Pos() < f.yield.Pos()
	f.require(!outlivesIteration, at, "an iterator that writes to an outer variable")
	isValueReceiver := p.root == f.receiver && !is[*types.Pointer](p.root.Type())
	isGiven := p.root.Kind() == types.ParamVar || isValueReceiver
	if isGiven && holdsMemory(p.root.Type()) || f.borrowers[p.root] != nil {
		f.refuse(at.Pos(), "%s only borrows its memory, so a write to it could be seen through another name", p.root.Name())
	}
	for _, loan := range f.loans {
		if loan.overlaps(p) && loan.from <= at.Pos() && at.Pos() < loan.to {
			f.refuse(at.Pos(), "this writes to %s, which is lent from line %d on", loan.path, f.Fset.Position(loan.from).Line)
		}
	}
	f.writes = append(f.writes, access{p, at.Pos(), at.End()})
}

func (f *function) checkCall(e *ast.CallExpr, cursor inspector.Cursor) {
	object := typeutil.Callee(f.TypesInfo, e)
	library, _ := object.(*types.Func)
	callee := f.callee(e)
	switch {
	case f.isAppend(e):
		s, isAssigned := cursor.Parent().Node().(*ast.AssignStmt)
		isGivenBack := isAssigned && f.givesBack(s)
		if lenders := f.lenders(e.Args[0]); len(lenders) > 0 && !isGivenBack {
			f.refuse(e.Pos(), "append may write into the memory of %s; assign the result to the same place", lenders[0])
		}
	case object == types.Universe.Lookup("delete") || library != nil && slices.Contains(sorts, library.FullName()):
		f.checkWrite(f.pathOf(e.Args[0]), e)
	case f.isYield(e):
		f.require(!holdsMemory(f.typeOf(e.Args[0])), e, "yielding a slice or a map")
		f.checkWrite(path{root: f.yield}, e)
	case callee != nil:
		for _, fields := range callee.receiverWrites() {
			written := f.pathOf(f.receiverOf(e, callee)).within(fields)
			f.checkWrite(written, e)
			f.checkAlone(written, e, evaluatedWith(cursor))
		}
	}
}

// evaluatedWith returns the simple statement, or the condition, that holds the expression.
func evaluatedWith(e inspector.Cursor) inspector.Cursor {
	switch e.Parent().Node().(type) {
	case ast.Expr:
		return evaluatedWith(e.Parent())
	case *ast.AssignStmt, *ast.IncDecStmt, *ast.ReturnStmt:
		return e.Parent()
	}
	return e
}

// checkAlone is rule 4.
func (f *function) checkAlone(written path, call *ast.CallExpr, statement inspector.Cursor) {
	for cursor := range statement.Preorder() {
		e, isExpression := cursor.Node().(ast.Expr)
		outer, _ := cursor.Parent().Node().(ast.Expr)
		if !isExpression || e == call || f.whole(outer) == e || f.isOnlyAddressed(cursor, call) {
			continue
		}
		if f.pathOf(e).overlaps(written) || slices.ContainsFunc(f.lenders(e), written.overlaps) {
			f.refuse(call.Pos(), "this call writes to %s, which its statement also uses", written)
		}
	}
}

// isOnlyAddressed holds of a receiver that is passed by pointer. With an index in it, that takes
// a read, which only its own call is sure to follow.
func (f *function) isOnlyAddressed(e inspector.Cursor, call *ast.CallExpr) bool {
	selector, _ := e.Parent().Node().(*ast.SelectorExpr)
	selection := f.TypesInfo.Selections[selector]
	if selection == nil || selection.Kind() != types.MethodVal || e.ParentEdgeKind() != edge.SelectorExpr_X {
		return false
	}
	isByPointer := is[*types.Pointer](selection.Obj().(*types.Func).Signature().Recv().Type())
	return isByPointer && (selector == ast.Unparen(call.Fun) || !f.pathOf(selector.X).isItem)
}

// checkReturn is rule 5.
func (f *function) checkReturn(s *ast.ReturnStmt) {
	lenders := f.lendersOfAll(s.Results)
	for i, lender := range lenders {
		if slices.ContainsFunc(lenders[:i], lender.overlaps) {
			f.refuse(s.Pos(), "the results would share the memory of %s with each other", lender)
		}
		if lender.root == f.receiver && !slices.Contains(f.lendsOfReceiver, lender.fields) {
			f.lendsOfReceiver = append(f.lendsOfReceiver, lender.fields)
		}
		f.lendsArguments = f.lendsArguments || lender.root.Kind() == types.ParamVar
	}
}

// checkImmutable is rule 6. A function may return such a value with lenders, if its callers' are fresh.
func (f *function) checkImmutable(cursor inspector.Cursor) {
	e, isExpression := cursor.Node().(ast.Expr)
	if !isExpression || !f.TypesInfo.Types[e].IsValue() || cursor.ParentEdgeKind() == edge.ReturnStmt_Results {
		return
	}
	t := f.typeOf(e)
	isImmutable := f.program.isImmutable(t) || is[*types.Tuple](t) && contains(t, f.program.isImmutable)
	if isImmutable && len(f.lenders(e)) > 0 {
		f.refuse(e.Pos(), "this value could be changed through %s; make it of copies", f.lenders(e)[0])
	}
}

// receiverWrites returns the fields of a pointer receiver that the function may write.
func (f *function) receiverWrites() (fields []string) {
	for _, w := range f.writes {
		if w.root == f.receiver && is[*types.Pointer](w.root.Type()) && !slices.Contains(fields, w.fields) {
			fields = append(fields, w.fields)
		}
	}
	return fields
}

func (f *function) assignedIn(syntax ast.Node) []string {
	return f.assignedBetween(syntax.Pos(), syntax.End())
}

// assignedBetween returns the variables that are declared before a part of the source, and written in it.
func (f *function) assignedBetween(from, to token.Pos) (names []string) {
	for _, w := range f.writes {
		if w.root.Pos() < from && from <= w.from && w.to <= to {
			names = append(names, local(w.root))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
