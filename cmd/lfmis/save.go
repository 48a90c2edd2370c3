package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/files/graphfile"
	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// These keep watch --save from destroying a file, or misleading a restart.

func (c *watchCommand) checkSave() error {
	if c.save == "" {
		return nil
	}
	if err := outfile.Check(c.save, "-"); err != nil {
		return err
	}
	isOwnState := c.state != "" && outfile.AreSame(c.save, c.state)
	if isOwnState || isStateFile(c.save) {
		return fmt.Errorf("%s: --save would destroy this state file; it needs only --state", c.save)
	}
	return nil
}

// checkSaveOverInput lets --save replace an input only if that is an update stream, or empty.
func (c *watchCommand) checkSaveOverInput(cmd *cobra.Command, paths []string, files []graphfile.File) error {
	for i, path := range paths {
		if c.save == "" || !outfile.AreSame(path, c.save) {
			continue
		}
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
			continue
		}
		if !files[i].IsUpdates {
			return fmt.Errorf("%s: --save would replace this input, which is not an update stream; "+
				"name another file, or use --state",
				path)
		}
		if len(paths) > 1 {
			warn(cmd, path+": it holds the whole graph, so the other files may bring back what was deleted; "+
				"use --state to restart with one command line")
		}
		if !files[i].EndsWithCut() {
			warn(cmd, path+": it does not end with ---, as a saved graph does, so it may be cut short")
		}
	}
	return nil
}

// withoutUnsaved leaves out the file to save to, if this is the run that will first write it.
func (c *watchCommand) withoutUnsaved(cmd *cobra.Command, paths []string) []string {
	return slices.DeleteFunc(paths, func(path string) bool {
		_, err := os.Stat(path)
		isFirstRun := errors.Is(err, fs.ErrNotExist) && c.save != "" && outfile.AreSame(path, c.save)
		if isFirstRun {
			say(cmd, "%s: not there yet, so it starts empty", path)
		}
		return isFirstRun
	})
}

func isStateFile(path string) bool {
	return readPlainFile(path, func(file io.Reader) bool {
		text, _, err := textfile.Unpack(file)
		return err == nil && statefile.Begins(text)
	})
}

// readPlainFile returns what judge says of the file, or false if the path is not that of
// a plain file, since reading a pipe would use it up.
func readPlainFile(path string, judge func(io.Reader) bool) bool {
	info, err := os.Stat(path)
	if path == "-" || err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return judge(file)
}
