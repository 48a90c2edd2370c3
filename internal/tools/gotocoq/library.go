package main

import (
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// These are all the functions of the standard library that have a meaning in Library.v.

// sorts write to their first argument.
var sorts = []string{"slices.Sort", "slices.SortFunc"}

func (f *function) libraryCall(e *ast.CallExpr, name string) []string {
	switch name {
	case "slices.Clone", "slices.Concat":
		f.require(!holdsMemory(element(f.typeOf(e))), e, "a copy whose items would still be shared")
	case "cmp.Compare", "math/bits.Len64":
		f.require(isInteger(f.typeOf(e.Args[0])), e, name+" of other than integers")
	case "slices.Sort", "slices.SortFunc":
		f.sort(e)
		return nil
	case "fmt.Errorf":
		return []string{f.errorf(e)}
	default:
		f.require(false, e, name)
	}
	_, function, _ := strings.Cut(name, ".")
	return []string{apply(append([]string{"Library." + function}, f.arguments(e)...)...)}
}

func (f *function) sort(e *ast.CallExpr) {
	p := f.placeOf(e.Args[0])
	if len(e.Args) == 1 {
		f.require(isInteger(element(f.typeOf(e.Args[0]))), e, "sorting other than integers")
		f.write(p, apply("Library.Sort", p.read()))
		return
	}
	comparison, isFunction := f.objectNamed(e.Args[1]).(*types.Func)
	isOurs := isFunction && isGlobal(comparison) && f.program.moduleOf(comparison) != nil
	f.require(isOurs, e, "a comparison that is not a function of the program")
	f.used(comparison, e)
	f.write(p, f.try("Library.SortFunc", p.read(), f.global(comparison)))
}

var errorFormat = regexp.MustCompile(`^(%w)?([^%]|%d)*$`)

// errorf keeps only the error that is wrapped. The rest are integers, which run no code when printed.
func (f *function) errorf(e *ast.CallExpr) string {
	format := f.TypesInfo.Types[e.Args[0]].Value
	f.require(format != nil && errorFormat.MatchString(constant.StringVal(format)), e, "a format other than %w and then %d")
	wrapped := "Go.no_error"
	for i, argument := range e.Args[1:] {
		t := f.typeOf(argument)
		if i == 0 && isError(t) && strings.HasPrefix(constant.StringVal(format), "%w") {
			wrapped = f.value(argument)
			continue
		}
		f.require(isInteger(t) && types.NewMethodSet(t).Len() == 0, argument, "printing other than an integer with no methods")
		f.value(argument)
	}
	return apply("Library.Errorf", wrapped)
}

// sentinel takes a package's variable as a constant, if errors.New makes it.
func (f *function) sentinel(v *types.Var, at ast.Node) string {
	home := f.program.moduleOf(v)
	makesIt := func(i *types.Initializer) bool {
		call, isCall := i.Rhs.(*ast.CallExpr)
		if !isCall || i.Lhs[0] != v {
			return false
		}
		callee := typeutil.StaticCallee(home.TypesInfo, call)
		return callee != nil && callee.FullName() == "errors.New"
	}
	f.require(home != nil && slices.ContainsFunc(home.TypesInfo.InitOrder, makesIt), at, "a package's variable")
	return f.declareGlobal(v, `Library.New "`+v.Pkg().Name()+"."+v.Name()+`"%string`)
}
