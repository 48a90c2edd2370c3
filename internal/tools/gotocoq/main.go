// Command gotocoq translates Go functions, and all that they use, into Coq:
//
//	gotocoq ROOTS OUTPUT
//
// Each line of ROOTS has a package's folder, and any functions to start from. Go.v and
// Library.v in proofs_notes/coq/go give the output its meaning, and the README there states
// the subset. Anything outside the subset is an error with its file and line.
//
// Slices and maps become values. That is right only if no write can be seen through a second
// name, which sharing.go checks of each function before the other files translate it.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "gotocoq:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: gotocoq ROOTS OUTPUT")
	}
	roots, err := os.ReadFile(args[0])
	if err != nil {
		return err
	}
	text, err := translateRoots(packages.Config{}, string(roots))
	if err != nil {
		return err
	}
	return os.WriteFile(args[1], []byte(text), 0o666)
}

// translateRoots takes the text of a ROOTS file.
func translateRoots(config packages.Config, roots string) (string, error) {
	var folders []string
	var lines [][]string
	for line := range strings.Lines(roots) {
		words := strings.Fields(line)
		if len(words) > 0 {
			folders = append(folders, words[0])
			lines = append(lines, words)
		}
	}
	loaded, err := load(config, folders...)
	if err != nil {
		return "", err
	}
	p := newProgram(loaded)
	for _, words := range lines {
		for _, name := range words[1:] {
			if err := p.addRoot(words[0], name); err != nil {
				return "", err
			}
		}
	}
	return p.text(), nil
}

// load returns the packages in the folders, the imported first.
func load(config packages.Config, folders ...string) (ours []*packages.Package, err error) {
	config.Mode = packages.LoadSyntax | packages.NeedModule
	loaded, err := packages.Load(&config, folders...)
	if err != nil {
		return nil, err
	}
	for pkg := range packages.Postorder(loaded) {
		if len(pkg.Errors) > 0 {
			return nil, pkg.Errors[0]
		}
		if !slices.Contains(loaded, pkg) {
			continue
		}
		if len(pkg.IgnoredFiles) > 0 {
			return nil, fmt.Errorf("%s:1: a file that only some builds use is outside the subset", pkg.IgnoredFiles[0])
		}
		if slices.Contains(reserved, pkg.Name) {
			return nil, fmt.Errorf("%s:1: Coq needs the name %s, so no package may have it", pkg.GoFiles[0], pkg.Name)
		}
		ours = append(ours, pkg)
	}
	return ours, nil
}
