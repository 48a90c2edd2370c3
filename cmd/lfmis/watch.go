package main

import (
	"errors"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/files/outfile"
	"github.com/lfmis/lfmis/internal/files/statefile"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/watch"
	"github.com/lfmis/lfmis/par/live"
	"github.com/lfmis/lfmis/spec"
)

type watchCommand struct {
	input              inputFlags
	engine             engineFlags
	config             watch.Config
	print, state, save string
	saveEvery          time.Duration
}

func newWatch() *cobra.Command {
	c := watchCommand{print: "members", config: watch.Config{BatchBytes: 256 << 20}}
	cmd := &cobra.Command{
		Use:   "watch [FILE...]",
		Short: "Follow updates on standard input, and report each batch at once",
		Long: `Build the graph from the files, as run does, and then follow rows on standard input:

  + u v    insert an edge, and any end that is new     ++ v    add a vertex
  - u v    delete an edge                              -- v    remove it, with its edges
  ---      end a batch

The start and each batch get a line of JSON. A batch also ends after --batch rows,
or when no more input is ready, and a bad row is reported and skipped. With --sync
a batch ends only at ---, a bad row rejects it whole, and it gets exactly one line.
The exit status is 2 if any row was refused.

With --state the graph outlives the process. Each batch is appended to the state
file before it is answered, and the same command line resumes from that file. The
FILEs are read only the first time.`,
		Example: `  tail -f changes.log | lfmis watch graph.txt
  lfmis watch --sync --print clusters
  lfmis watch base.csv --state graph.state`,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.BoolVar(&c.config.Sync, "sync", false, "end a batch only at ---, and answer each with one line")
	choiceFlag(cmd, &c.print, "print", []string{"members", "clusters"},
		"with clusters, each line also has the eliminators that moved")
	flags.StringVar(&c.state, "state", "", "keep the graph in this `FILE`, and resume from it if it exists")
	flags.StringVar(&c.save, "save", "", "export the graph to this `FILE` on ending; to survive restarts, use --state")
	flags.DurationVar(&c.saveEvery, "save-every", 0, "and this often, such as 30s or 5m")
	flags.BoolVar(&c.config.Check, "check", false, "hold every batch to the oracle, in O(n + m) time each")
	policyFlag(cmd, &c.engine.policy, spec.All)
	flags.Lookup("policy").Usage = "has no effect, since watch always follows the policy all"
	workersFlag(cmd, &c.engine.workers)
	c.input.registerReading(cmd)
	flags.String("order", "", "is refused, with the reason")
	_ = flags.MarkHidden("order") // the flag exists
	countFlag(cmd, &c.config.BatchBytes, "max-batch", mostBytesInMemory, "limit on a batch's bytes, at 64 a row and its names")
	return cmd
}

func (c *watchCommand) run(cmd *cobra.Command, paths []string) error {
	cannotSaveEvery := c.saveEvery <= 0 || c.save == ""
	switch {
	case cmd.Flags().Changed("order"):
		return errors.New("watch takes no --order: a vertex gets its place from --seed when it arrives, and keeps it, " +
			"while an order by degree or from a file needs the final graph; use lfmis run")
	case cmd.Flags().Changed("save-every") && cannotSaveEvery:
		return errors.New("--save-every needs a positive time, and --save")
	case slices.Contains(paths, "-") || c.save == "-" || c.state == "-":
		return errors.New("watch follows standard input and answers on standard output, so no file can be -")
	case cmd.Flags().Changed("state") && c.state == "":
		return errors.New("--state needs the name of a file")
	}
	if err := textfile.CheckEncoding(c.input.Encoding); err != nil {
		return err
	}
	if err := c.checkSave(); err != nil {
		return err
	}
	watcher, err := c.start(cmd, paths)
	if err == nil {
		signal.Ignore(syscall.SIGPIPE) // a closed output is then an error, and the graph is saved
		endsItself.Store(true)
		err = c.follow(cmd, watcher)
		err = errors.Join(err, watcher.Close())
	}
	if errors.Is(err, watch.ErrCheck) {
		say(cmd, "%v", err)
		return verdict(exitFailed)
	}
	if err == nil && watcher.Refused() {
		return verdict(exitUsage)
	}
	return err
}

func (c *watchCommand) start(cmd *cobra.Command, paths []string) (*watch.Watcher, error) {
	c.config.Options = c.input.Options
	c.config.Seed = c.input.seed
	c.config.BatchRows = c.input.batchRows
	c.config.Clusters = c.print == "clusters"
	c.config.Engine = c.engine.options()
	c.config.Warn = func(warning string) { warn(cmd, warning) }
	if c.state == "" {
		return c.startFromFiles(cmd, paths)
	}
	state, err := statefile.Open(outfile.OS{}, c.state)
	if err != nil {
		return nil, err
	}
	if state.Exists() {
		if len(paths) > 0 {
			say(cmd, "%s: resuming, so the FILEs are not read", c.state)
		}
		return watch.Resume(c.config, cmd.Flags().Changed("seed"), c.state, state)
	}
	watcher, err := c.startFromFiles(cmd, paths)
	if err != nil {
		return nil, err
	}
	return watcher, watcher.Record(c.state, state)
}

func (c *watchCommand) startFromFiles(cmd *cobra.Command, paths []string) (*watch.Watcher, error) {
	paths = c.withoutUnsaved(cmd, paths)
	c.input.unordered = true
	in, err := c.input.load(cmd, paths)
	if err != nil {
		return nil, err
	}
	if err := c.checkSaveOverInput(cmd, paths, in.files); err != nil {
		return nil, err
	}
	return watch.New(c.config, wholeGraph(in))
}

// wholeGraph returns the batch that builds the input's final graph.
func wholeGraph(in input) (batch live.Batch) {
	names := make([]string, in.names.Len())
	for name, v := range in.present {
		batch.Add = append(batch.Add, string(name))
		if v >= 0 {
			names[v] = batch.Add[len(batch.Add)-1]
		}
	}
	batch.Insert = make([]live.Edge, 0, in.EdgeCount())
	for _, e := range in.FinalEdges() {
		batch.Insert = append(batch.Insert, live.Edge{U: names[e.U], V: names[e.V]})
	}
	return batch
}

// follow saves from its own goroutine, since the watcher's may be blocked on the output.
func (c *watchCommand) follow(cmd *cobra.Command, watcher *watch.Watcher) (err error) {
	const patience = 500 * time.Millisecond // after a signal
	done := make(chan error, 1)
	go func() { done <- watcher.Follow(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout()) }()
	ticks := time.Tick(c.saveEvery)
	interrupted := cmd.Context().Done()
	var overdue <-chan time.Time
	for {
		select {
		case <-ticks:
			if err := watcher.Save(c.save); err != nil {
				warn(cmd, err.Error())
			}
			continue
		case <-interrupted:
			interrupted = nil
			overdue = time.After(patience)
			continue
		case err = <-done:
		case <-overdue:
		}
		if c.save == "" || errors.Is(err, watch.ErrCheck) {
			return err
		}
		return errors.Join(err, watcher.Save(c.save))
	}
}
