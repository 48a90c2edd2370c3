package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// widths has the bits of each integer type, as on a 64-bit machine.
var widths = map[types.BasicKind]int{
	types.Int: 64, types.Int8: 8, types.Int16: 16, types.Int32: 32, types.Int64: 64,
	types.Uint: 64, types.Uint8: 8, types.Uint16: 16, types.Uint32: 32, types.Uint64: 64,
}

func isBasic(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isInteger(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && widths[basic.Kind()] > 0
}

func isError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

func is[T types.Type](t types.Type) bool {
	_, ok := t.Underlying().(T)
	return ok
}

// pointee returns what a pointer points to, and any other type as it is.
func pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// element returns the type of a slice's, an array's or a map's.
func element(t types.Type) types.Type { return t.Underlying().(interface{ Elem() types.Type }).Elem() }

// rangeOf returns Go.v's name for the values of an integer type.
func rangeOf(t types.Type) string {
	return "Go." + types.Typ[t.Underlying().(*types.Basic).Kind()].Name()
}

// widens reports whether every integer of one type is of the other too.
func widens(from, to types.Type) bool {
	magnitude := func(t types.Type) int {
		bits := widths[t.Underlying().(*types.Basic).Kind()]
		if isBasic(t, types.IsUnsigned) {
			return bits
		}
		return bits - 1
	}
	keepsSign := isBasic(from, types.IsUnsigned) || !isBasic(to, types.IsUnsigned)
	return keepsSign && magnitude(from) <= magnitude(to)
}

// contains reports whether the test holds of the type, or of a part that is copied with it.
func contains(t types.Type, test func(types.Type) bool) bool {
	var parts []*types.Var
	switch u := t.Underlying().(type) {
	case *types.Array:
		return contains(u.Elem(), test)
	case *types.Struct:
		parts = slices.Collect(u.Fields())
	case *types.Tuple:
		parts = slices.Collect(u.Variables())
	}
	return test(t) || slices.ContainsFunc(parts, func(part *types.Var) bool { return contains(part.Type(), test) })
}

// isComparable holds of the types for which == is Coq's equality.
func isComparable(t types.Type) bool {
	return !contains(t, func(part types.Type) bool {
		return !isInteger(part) && !isBasic(part, types.IsBoolean) && !is[*types.Struct](part)
	})
}

// coqType returns the type that stands for a Go type, and its zero value.
func (m *module) coqType(t types.Type, at ast.Node) (name, zero string) {
	named, isNamed := types.Unalias(t).(*types.Named)
	m.require(!isNamed || named.TypeArgs() == nil, at, "a generic type")
	m.require(!isNamed || !mentions(named.Underlying(), named, map[types.Type]bool{}), at, "a recursive type")
	switch u := t.Underlying().(type) {
	case *types.Slice:
		item, _ := m.coqType(u.Elem(), at)
		return apply("list", item), "[]"
	case *types.Array:
		item, zero := m.coqType(u.Elem(), at)
		return apply("list", item), apply("Go.array", fmt.Sprint(u.Len()), zero)
	case *types.Map:
		m.require(isComparable(u.Key()), at, "a map with such keys")
		m.require(!holdsMemory(u.Elem()), at, "a map of slices or maps")
		key, _ := m.coqType(u.Key(), at)
		value, _ := m.coqType(u.Elem(), at)
		return apply("Go.map", key, value), "Go.nil_map"
	case *types.Signature:
		return "Go.callback", "Go.nil_callback"
	case *types.Struct:
		m.require(isNamed && isGlobal(named.Obj()), at, "a struct type that no package declares")
		home := m.program.moduleOf(named.Obj())
		m.require(home != nil, at, "the type "+t.String())
		home.declareStruct(named.Obj(), u, at)
		return m.global(named.Obj()), m.qualified(named.Obj(), named.Obj().Name()+"''zero")
	}
	switch {
	case isInteger(t):
		return "Z", "0"
	case isBasic(t, types.IsBoolean):
		return "bool", "false"
	case isBasic(t, types.IsString):
		return "Go.text", `""%string`
	}
	m.require(isError(t), at, "the type "+t.String())
	return "Go.error", "Go.no_error"
}

// mentions reports whether the values of a type can hold one of the named type.
func mentions(t types.Type, named *types.Named, seen map[types.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	return contains(t, func(part types.Type) bool {
		hasItems := is[*types.Slice](part) || is[*types.Map](part)
		return types.Identical(part, named) || hasItems && mentions(element(part), named, seen)
	})
}

func (m *module) zero(t types.Type, at ast.Node) string {
	_, zero := m.coqType(t, at)
	return zero
}

// field returns the function that reads a field of a struct type.
func (m *module) field(t types.Type, name string, at ast.Node) string {
	m.coqType(t, at)
	object := types.Unalias(t).(*types.Named).Obj()
	return m.qualified(object, object.Name()+"'"+name)
}

func record(fields, values []string) string {
	var parts []string
	for i, field := range fields {
		parts = append(parts, field+" := "+values[i])
	}
	return "{| " + strings.Join(parts, "; ") + " |}"
}

// declareStruct declares a record, its zero, a setter for each field, and its equality.
func (m *module) declareStruct(object *types.TypeName, s *types.Struct, at ast.Node) {
	if m.program.declared[object] {
		return
	}
	m.program.declared[object] = true
	m.require(s.NumFields() > 0, at, "an empty struct")
	name := m.global(object)
	var fields, typed, zeros, kept []string
	for f := range s.Fields() {
		if f.Embedded() || f.Name() == "_" {
			m.refuse(f.Pos(), "an embedded or blank field is outside the subset")
		}
		field := object.Name() + "'" + f.Name()
		t, zero := m.coqType(f.Type(), &ast.Ident{NamePos: f.Pos()})
		fields = append(fields, field)
		typed = append(typed, field+" : "+bare(t))
		zeros = append(zeros, bare(zero))
		kept = append(kept, field+" r'")
	}
	lines := []string{
		fmt.Sprintf("Record %s := {\n  %s\n}.", name, strings.Join(typed, ";\n  ")),
		fmt.Sprintf("Definition %s''zero := %s.", object.Name(), record(fields, zeros)),
	}
	for i, field := range fields {
		values := slices.Clone(kept)
		values[i] = "x'"
		lines = append(lines, fmt.Sprintf("Definition %s'set (r' : %s) x' := %s.", field, name, record(fields, values)))
	}
	if isComparable(s) {
		lines = append(lines, fmt.Sprintf("#[global] Instance %s''equal : Go.Comparable %s.", object.Name(), name),
			"Proof. Go.compare_fields. Defined.")
	}
	m.coq = append(m.coq, strings.Join(lines, "\n"))
}

// bare drops the brackets of an application, where it needs none.
func bare(term string) string {
	depth := 0
	for i, c := range term {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		isTuple := depth == 1 && c == ','
		if isTuple || depth == 0 && i < len(term)-1 {
			return term
		}
	}
	return strings.TrimSuffix(strings.TrimPrefix(term, "("), ")")
}
