package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/files/degree"
	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/history"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/spec"
)

// An input is what the files and flags describe.
type input struct {
	*history.History
	names *graphfile.Names
	order spec.Order
	files []graphfile.File // only where the command needs no order
	lists
}

// lists are those of vertices that the flags name; nil where one is not given.
type lists struct{ ordered, preferred, set *graphfile.List }

// load reads everything before anything runs, and says how it read each file.
func (f *inputFlags) load(cmd *cobra.Command, paths []string) (in input, err error) {
	if err := f.settle(cmd); err != nil {
		return in, err
	}
	set, err := f.readFiles(cmd, paths)
	if err != nil {
		return in, err
	}
	in.lists, err = f.readLists(cmd, set) // an error waits for the summaries, which may explain it
	names, finishFiles := set.Finish()
	in.names = names
	var files []graphfile.File
	var finishing sync.WaitGroup
	finishing.Go(func() { files = finishFiles() })
	if err == nil && !f.unordered {
		in.order, err = f.order(in, f.seed)
	}
	finishing.Wait()
	if f.unordered {
		in.files = files
	}
	for _, file := range files {
		say(cmd, "%s", file.Summary)
		warn(cmd, file.Warnings...)
		if file.Seed != nil && *file.Seed != f.seed && f.orderFile == "" {
			warn(cmd, fmt.Sprintf("%s: the order is that of seed %d, so the set is not its watcher's; for that, give --seed %d",
				file.Name, f.seed, *file.Seed))
		}
	}
	if err != nil {
		return in, err
	}
	in.lists.report(cmd)
	if err := f.checkTimes(files); err != nil {
		return in, err
	}
	in.History = history.New(files, f.batchRows, f.Window.Length)
	if f.byDegree {
		in.order = degree.Order(in.FinalEdges(), in.order, in.preferredVertices())
	}
	return in, nil
}

// settle works out what the flags mean together.
func (f *inputFlags) settle(cmd *cobra.Command) error {
	f.Series = cmd.Flags().Changed("union") && !f.Union
	if f.orderFile == "degree" {
		info, err := os.Stat(f.orderFile)
		f.byDegree = err != nil || info.IsDir()
		if !f.byDegree {
			say(cmd, "--order reads the file named degree; to order by degree, run the command from another folder")
		}
	}
	if cmd.Flags().Changed("seed") && cmd.Flags().Changed("order") && !f.byDegree {
		return errors.New("--seed cannot go with --order, except to break the ties of --order degree")
	}
	return nil
}

func (f *inputFlags) readFiles(cmd *cobra.Command, paths []string) (*graphfile.Set, error) {
	set := graphfile.NewSet(f.Options)
	for _, path := range paths {
		read := set.Read
		if (f.Format != "" || f.Encoding != "") && f.isSaved(path) {
			read = set.ReadSaved
		}
		if err := f.open(cmd, path, read); err != nil {
			return nil, err
		}
	}
	return set, nil
}

func (l lists) report(cmd *cobra.Command) {
	for _, list := range []*graphfile.List{l.preferred, l.ordered, l.set} {
		if list == nil {
			continue
		}
		warn(cmd, list.Warnings...)
		if list.Summary != "" {
			say(cmd, "%s", list.Summary)
		}
	}
}

func (l lists) preferredVertices() []spec.Vertex {
	if l.preferred == nil {
		return nil
	}
	return l.preferred.Vertices
}

// isSaved reports whether the path is a plain file that holds a graph as watch saves it.
func (f *inputFlags) isSaved(path string) bool {
	return readPlainFile(path, func(file io.Reader) bool { return updates.IsSaved(file, f.MaxLine) })
}

func (f *inputFlags) readLists(cmd *cobra.Command, set *graphfile.Set) (l lists, err error) {
	read := func(flag, path string, use graphfile.Use) (list *graphfile.List, err error) {
		if !cmd.Flags().Changed(flag) {
			return nil, nil
		}
		err = f.open(cmd, path, func(name string, source io.Reader) (err error) {
			list, err = set.ReadList(name, source, use)
			return err
		})
		return list, err
	}
	l.preferred, err = read("prefer", f.preferFile, graphfile.AsPreference)
	if err != nil {
		return l, err
	}
	if f.orderFile != "natural" && !f.byDegree {
		l.ordered, err = read("order", f.orderFile, graphfile.AsOrder)
		if err != nil {
			return l, err
		}
	}
	l.set, err = read("set", f.setFile, graphfile.AsSet)
	return l, err
}

func (f *inputFlags) order(in input, seed uint64) (order spec.Order, err error) {
	switch {
	case in.ordered != nil:
		order, err = in.ordered.Order(in.names)
	case f.orderFile == "natural":
		order = spec.NaturalOrder(in.names.Len())
	default:
		order = spec.SeededOrderByName(in.names.Len(), seed, in.names.Name)
	}
	if err == nil && in.preferred != nil {
		order = in.preferred.Before(order)
	}
	return order, err
}

func (f *inputFlags) checkTimes(files []graphfile.File) error {
	isTimed := func(file graphfile.File) bool { return file.Kind == graphfile.Timed }
	if f.Window.IsGiven() && len(files) > 0 && !slices.ContainsFunc(files, isTimed) {
		return fmt.Errorf("%s: --window needs a list of timed edges, and no file is one%s",
			files[0].Name, f.Advise("--columns U,V,TIME"))
	}
	return nil
}

func (f *inputFlags) open(cmd *cobra.Command, path string, read func(name string, source io.Reader) error) error {
	if path == "-" {
		if f.stdinUsed {
			return errors.New("standard input (-) can be read only once")
		}
		f.stdinUsed = true
		return read("standard input", cmd.InOrStdin())
	}
	file, err := os.Open(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", path, cause.Err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if info.IsDir() {
		return fmt.Errorf("%s: this is a folder, not a file", path)
	}
	bar := newProgress(path, info.Size())
	defer bar.Close()
	return read(path, io.TeeReader(file, bar))
}

// named returns the vertices' names, and never nil, which JSON would write as null.
func (in input) named(vertices []spec.Vertex) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = in.names.Name(v)
	}
	return names
}

// printable returns the vertex's name as plain output shows it.
func (in input) printable(v spec.Vertex) string { return textfile.Printable(in.names.Name(v)) }

// present yields the vertices of the final graph, as [graphfile.Names.All] does.
func (in input) present(yield func(name []byte, v int) bool) {
	for name, v := range in.names.All {
		isAbsent := v >= 0 && in.IsAbsent(spec.Vertex(v))
		if !isAbsent && !yield(name, v) {
			return
		}
	}
}
