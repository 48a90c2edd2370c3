package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// say prints a line of the summary.
func say(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintln(cmd.ErrOrStderr(), textfile.Harmless(fmt.Sprintf(format, args...)))
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		say(cmd, "warning: %s", warning)
	}
}

// newProgress returns a bar that shows only on a terminal, and leaves no trace.
func newProgress(label string, total int64) *progressbar.ProgressBar {
	return progressbar.NewOptions64(max(1, total),
		progressbar.OptionSetVisibility(total > 0 && term.IsTerminal(int(os.Stderr.Fd()))),
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionSetDescription(label),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish())
}

// writeJSON writes a line of JSON Lines.
func writeJSON(w io.Writer, value any) error {
	return textfile.NewJSONEncoder(w).Encode(value)
}

// deliver sends results to standard output as they come, or if a path is given,
// to that file once all of them exist.
func deliver(cmd *cobra.Command, path string, produce func(io.Writer) error) error {
	if path == "" || path == "-" {
		out := bufio.NewWriter(cmd.OutOrStdout())
		err := produce(out)
		return cmp.Or(err, out.Flush())
	}
	return outfile.Write(path, produce)
}

// A stickyWriter remembers a failed write, so that no result is lost in silence.
type stickyWriter struct {
	io.Writer
	err atomic.Pointer[error]
}

func (w *stickyWriter) Write(text []byte) (int, error) {
	n, err := w.Writer.Write(text)
	if err != nil {
		w.err.CompareAndSwap(nil, &err)
	}
	return n, err
}
