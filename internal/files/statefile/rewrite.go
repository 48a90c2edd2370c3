package statefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/lfmis/lfmis/internal/files/outfile"
)

// A Graph writes a row for each of its vertices and edges.
type Graph func(io.Writer) error

// Create writes the file for the first time.
func (f *File) Create(seed uint64, graph Graph) error {
	f.seed = seed
	err := f.Rewrite(graph)
	if refusal, ok := errors.AsType[*outfile.NotReplacedError](err); ok {
		return f.fail(refusal.Cause)
	}
	return err
}

// Rewrite replaces the file, whole or not at all, by one with only the graph. The old
// file can be synced until the new one is ready.
//
// After an [outfile.NotReplacedError] the old file is still good to append to.
func (f *File) Rewrite(graph Graph) error {
	if err := f.failed(); err != nil {
		return err
	}
	draft, err := outfile.NewDraft(f.disk, f.draft, f.path)
	if err != nil {
		return &outfile.NotReplacedError{Cause: outfile.Cause(err)}
	}
	defer draft.Discard()
	written, seal, err := f.writeDraft(draft, graph)
	if err != nil {
		return f.fail(err)
	}
	if err := f.checkUntouched(); err != nil {
		return err
	}
	if err := f.replaceBy(draft); err != nil {
		return err
	}
	f.written = written
	f.lastSeal = seal
	return f.checkUntouched()
}

func (f *File) writeDraft(draft *outfile.Draft, graph Graph) (written tally, seal []byte, err error) {
	out := bufio.NewWriterSize(io.MultiWriter(&written, draft), 1<<18)
	fmt.Fprintf(out, headerFormat, version, f.seed)
	if err := graph(out); err != nil {
		return written, nil, err
	}
	_ = out.Flush() // its error stays for the next
	seal = written.seal()
	_, _ = out.Write(seal)
	if err := out.Flush(); err != nil {
		return written, nil, err
	}
	return written, seal, draft.Finish()
}

// replaceBy closes the old file first, since Windows cannot replace an open one. It syncs
// before that, in case the old file stays: a new handle would not hear of a failed write.
func (f *File) replaceBy(draft *outfile.Draft) error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	old := f.identity
	if err := f.sync(); err != nil {
		return err
	}
	if f.Exists() {
		if err := f.handle.Close(); err != nil {
			return f.fail(err)
		}
	}
	outcome := draft.Replace()
	_, oldStays := outcome.(*outfile.NotReplacedError)
	if outcome != nil && (!oldStays || !f.Exists()) {
		return f.fail(outcome)
	}
	if err := f.open(); err != nil {
		return f.fail(err)
	}
	if oldStays && !os.SameFile(old, f.identity) {
		return f.fail(interference("replaced"))
	}
	return outcome
}
