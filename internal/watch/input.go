package watch

import (
	"context"
	"errors"
	"io"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
	"github.com/lfmis/lfmis/internal/files/updates"
)

// A row is a line of the input that is not blank or a comment.
type row struct {
	u, v string
	err  error // why it is refused
	line int
	op   updates.Op

	respelt bool // a name is a number such as 2.0
}

// A sizeError is reported at once, since the row or batch may never end.
type sizeError struct{ error }

var (
	errNotText = errors.New("the row holds a control character, so it is not text")
	errTornRow = errors.New("the input ends within this line, so it may be cut short")
)

// A chunk is the rows that one read completed.
type chunk struct {
	rows     []row
	warnings []string
	more     bool  // the read filled its buffer, so more is likely on its way
	end      error // of the input, if it has come: io.EOF or the cause
}

const (
	// readSize is what a pipe holds.
	readSize = 1 << 16
	// A buffer that has grown beyond these is not kept for the next use.
	maxKeptNames = 8 * readSize
	maxKeptLog   = 16 * readSize
)

// An input parses beside the engine, on a goroutine of its own.
type input struct {
	name         string
	source       io.Reader
	options      textfile.Options
	spelling     table.Options
	refusesTorn  bool // a last line needs its end
	ctx          context.Context
	chunks       chan chunk
	scanner      *textfile.Scanner
	parser       updates.Parser
	lastReadFull bool

	rows  []row
	names []byte // of the rows, end to end
	ends  []int
}

// start returns the channel of the chunks. They stop after the one with the end of the
// input, or when the context ends.
func (in *input) start(ctx context.Context) <-chan chunk {
	in.ctx = ctx
	in.chunks = make(chan chunk, 2)
	go func() { in.send(in.scan()) }()
	return in.chunks
}

// Read is how the scanner gets at the source. It is about to wait, so the rows so far go first.
func (in *input) Read(text []byte) (int, error) {
	if in.scanner != nil && !in.send(nil) {
		return 0, in.ctx.Err()
	}
	n, err := in.source.Read(text)
	in.lastReadFull = n >= min(len(text), readSize)
	return n, err
}

// scan returns io.EOF, or whatever else ends the input.
func (in *input) scan() (err error) {
	in.scanner, err = textfile.NewScanner(in.name, in, in.options)
	if err != nil {
		return err
	}
	for {
		for in.scanner.Scan() {
			in.parse(in.scanner.Line())
		}
		if in.scanner.Err() == nil {
			return io.EOF
		}
		bad := in.scanner.Recover()
		switch {
		case bad == nil:
			return in.scanner.Err()
		case errors.Is(bad.Cause, textfile.ErrLongLine):
			in.refuse(sizeError{bad.Cause})
		case errors.Is(bad.Cause, textfile.ErrNotText):
			in.refuse(errNotText)
		default:
			in.refuse(bad.Cause)
		}
	}
}

func (in *input) parse(line []byte) {
	if in.refusesTorn && in.scanner.Unended() && len(line) > 0 {
		in.refuse(errTornRow)
		return
	}
	parsed, err := in.parser.Parse(line)
	if len(line) > readSize {
		in.parser = updates.Parser{} // and with it the line
	}
	if err != nil {
		in.refuse(err)
	}
	isSkipped := parsed.Op == updates.None || err != nil && parsed.Op != updates.Cut
	if isSkipped {
		return
	}
	if parsed.Weighted {
		in.scanner.WarnAt(in.scanner.Number(), updates.DroppedWeight)
	}
	in.add(row{op: parsed.Op}, in.spelling.Spelling(parsed.U), in.spelling.Spelling(parsed.V))
}

func (in *input) refuse(err error) { in.add(row{err: err}, nil, nil) }

func (in *input) add(r row, u, v []byte) {
	r.line = in.scanner.Number()
	r.respelt = in.spelling.Numbers == "" && (table.Respelt(u) != nil || table.Respelt(v) != nil)
	in.rows = append(in.rows, r)
	in.names = append(in.names, u...)
	in.ends = append(in.ends, len(in.names))
	in.names = append(in.names, v...)
	in.ends = append(in.ends, len(in.names))
}

// send hands over the rows so far, with all their names in one string. It reports
// whether anyone still listens.
func (in *input) send(end error) bool {
	names := string(in.names)
	start := 0
	for i := range in.rows {
		middle := in.ends[2*i]
		end := in.ends[2*i+1]
		in.rows[i].u = names[start:middle]
		in.rows[i].v = names[middle:end]
		start = end
	}
	c := chunk{rows: in.rows, more: in.lastReadFull, end: end}
	if in.scanner != nil {
		c.warnings = in.scanner.Warnings
		in.scanner.Warnings = nil
	}
	in.rows = make([]row, 0, len(in.rows)+len(in.rows)/16) // the next is likely about as long
	in.ends = in.ends[:0]
	in.names = in.names[:0]
	if cap(in.names) > maxKeptNames {
		in.names = nil
	}
	select {
	case in.chunks <- c:
		return true
	case <-in.ctx.Done():
		return false
	}
}
