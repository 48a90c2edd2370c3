package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/packages"
)

// A program is the translation so far. A declaration is translated when it is first used,
// so each stands after all that it needs.
type program struct {
	modules   []*module
	functions map[*types.Func]*function
	declared  map[types.Object]bool // constants, errors and struct types
}

// A module is a Go package and its Coq declarations.
type module struct {
	*packages.Package
	program *program
	syntax  inspector.Cursor
	coq     []string
}

// A refusal is thrown as a panic, and caught by addRoot.
type refusal struct{ error }

func newProgram(loaded []*packages.Package) *program {
	p := &program{functions: map[*types.Func]*function{}, declared: map[types.Object]bool{}}
	for _, pkg := range loaded {
		p.modules = append(p.modules, &module{Package: pkg, program: p, syntax: inspector.New(pkg.Syntax).Root()})
	}
	return p
}

// refuse ends the translation.
func (m *module) refuse(at token.Pos, format string, args ...any) {
	panic(refusal{fmt.Errorf("%s: %s", m.Fset.Position(at), fmt.Sprintf(format, args...))})
}

// require refuses what is described, unless the condition holds.
func (m *module) require(holds bool, at ast.Node, description string) {
	if !holds {
		m.refuse(at.Pos(), "%s is outside the subset", description)
	}
}

// moduleOf returns nil for what none of the listed packages declares.
func (p *program) moduleOf(object types.Object) *module {
	i := slices.IndexFunc(p.modules, func(m *module) bool { return m.Types == object.Pkg() })
	if i < 0 {
		return nil
	}
	return p.modules[i]
}

// eachFunction yields the package's functions and methods.
func (m *module) eachFunction(yield func(*types.Func, inspector.Cursor) bool) {
	for cursor := range m.syntax.Preorder((*ast.FuncDecl)(nil)) {
		if !yield(m.TypesInfo.Defs[cursor.Node().(*ast.FuncDecl).Name].(*types.Func), cursor) {
			return
		}
	}
}

// addRoot translates a function that other code may call. A method is named Type.Method.
func (p *program) addRoot(folder, name string) (err error) {
	defer func() {
		thrown := recover()
		if r, isRefusal := thrown.(refusal); isRefusal {
			err = r.error
		} else if thrown != nil {
			panic(thrown)
		}
	}()
	for _, m := range p.modules {
		for object := range m.eachFunction {
			if m.Dir == filepath.Join(m.Module.Dir, folder) && goName(object) == name {
				p.function(object).checkRoot()
				return nil
			}
		}
	}
	return fmt.Errorf("%s has no function %s", folder, name)
}

// function returns one of the program's own, translated or on the way to that.
func (p *program) function(object *types.Func) *function {
	if p.functions[object] != nil {
		return p.functions[object]
	}
	m := p.moduleOf(object)
	for candidate, cursor := range m.eachFunction {
		if candidate == object {
			p.functions[object] = newFunction(m, object, cursor)
			p.functions[object].translate()
		}
	}
	return p.functions[object]
}

const preamble = `(** Made from the Go source by internal/tools/gotocoq. Do not edit it: run make translation. *)

From Lfmis Require Import Go Library.
Local Open Scope Z_scope.
`

func (p *program) text() string {
	var text strings.Builder
	text.WriteString(preamble)
	for _, m := range p.modules {
		if len(m.coq) == 0 {
			continue
		}
		fmt.Fprintf(&text, "\n%sModule %s.\nSection Package.\nContext {sorter' : Library.Sorter}.\n\n", m.omissions(), m.Name)
		fmt.Fprintf(&text, "%s\n\nEnd Package.\nEnd %s.\n", strings.Join(m.coq, "\n\n"), m.Name)
	}
	return text.String()
}

// omissions returns a comment that lists the functions which no root uses.
func (m *module) omissions() string {
	const width = 110
	var lines []string
	line := "(** Not translated, since no root uses them:"
	for object := range m.eachFunction {
		if m.program.functions[object] != nil {
			continue
		}
		if len(lines) == 0 || len(line) > width {
			lines = append(lines, line)
			line = "   "
		}
		line += " " + goName(object)
	}
	if len(lines) == 0 {
		return ""
	}
	return strings.Join(append(lines, line), "\n") + " *)\n"
}
