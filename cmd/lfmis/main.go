// Command lfmis keeps the lexicographically first maximal independent set of a
// changing graph, and checks the algorithm and its ports. See docs/command.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

// The exit statuses other than 0.
const (
	exitFailed  = 1 // a check failed
	exitUsage   = 2 // bad usage or input
	exitStopped = 3 // stopped before a verdict
)

// A verdict is an exit status whose cause has been printed already.
type verdict int

func (v verdict) Error() string { return fmt.Sprintf("exit status %d", int(v)) }

// endsItself is set by a command that ends soon after a signal, but must not be cut short.
var endsItself atomic.Bool

func main() {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	out := &stickyWriter{Writer: os.Stdout}
	root := newRoot()
	root.SetOut(out)
	err := execute(ctx, root)
	outfile.Abandon()
	status := exitStatus(err)
	lost := out.err.Load()
	if lost != nil && !errors.Is(err, *lost) {
		status = cmp.Or(status, exitStatus(*lost))
	}
	os.Exit(status)
}

// execute runs the command. After a signal it gives up on one that is blocked on input,
// or deep in one step.
func execute(ctx context.Context, root *cobra.Command) error {
	const patience = 2 * time.Second
	done := make(chan error, 1)
	go func() { done <- root.ExecuteContext(ctx) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
	}
	if endsItself.Load() {
		return <-done
	}
	return ctx.Err()
}

func exitStatus(err error) int {
	if err == nil {
		return 0
	}
	if status, printed := errors.AsType[verdict](err); printed {
		return int(status)
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "lfmis: inconclusive: interrupted")
		return exitStopped
	}
	fmt.Fprintln(os.Stderr, "lfmis:", textfile.Harmless(err.Error()))
	return exitUsage
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "lfmis",
		Short: "Keep the maximal independent set of a changing graph",
		Long: `lfmis keeps the lexicographically first maximal independent set of a graph
through batches of edge insertions and deletions.

` + caveats + `

Exit status: 0 all holds; 1 a check failed; 2 bad usage or input; 3 stopped
before a verdict.`,
		Example: `  lfmis run graph.txt
  lfmis run monday.txt tuesday.txt --check
  tail -f changes.log | lfmis watch
  lfmis verify graph.txt --set answer.txt
  lfmis conform -- ./my-port`,
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(newRun(), newWatch(), newVerify(), newInfluence(), newExplain(), newModelcheck(), newServe(), newConform())
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(readAsDecimal)
	}
	return root
}

const caveats = `Maximal is not maximum: no vertex can be added to the set, but a larger
independent set may well exist. The set is right for any updates. The bounds on
its changes and on the work assume that the updates are chosen without knowledge
of the order, and that it is random.`

func version() string {
	info, ok := debug.ReadBuildInfo()
	if ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
