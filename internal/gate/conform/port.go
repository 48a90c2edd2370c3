package conform

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lfmis/lfmis/internal/gate/protocol"
)

// A port is a running process that should speak the protocol. Requests go one at
// a time, as a client's would.
type port struct {
	command       *exec.Cmd
	input, output *os.File
	replies       *bufio.Reader
	stderr        tail
	exited        chan struct{}
	unwatch       func() bool
}

// grace is how long a process gets to finish what it is plainly doing.
const grace = time.Second

// startPort starts the command. When the context ends, the port is killed.
func startPort(ctx context.Context, command []string) (*port, error) {
	p := &port{command: exec.Command(command[0], command[1:]...), exited: make(chan struct{})}
	// Pipes of our own, since Wait closes those of exec before all is read.
	stdin, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer stdin.Close()
	output, stdout, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, input.Close())
	}
	defer stdout.Close()
	p.input = input
	p.output = output
	p.replies = bufio.NewReaderSize(output, 1<<16)
	p.command.Stdin = stdin
	p.command.Stdout = stdout
	p.command.Stderr = &p.stderr
	p.command.WaitDelay = grace
	isolate(p.command)
	if err := p.command.Start(); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot start the port: %w", err), input.Close(), output.Close())
	}
	go func() {
		_ = p.command.Wait()         // ProcessState has the outcome
		killGroup(p.command.Process) // its children could hold the pipes open
		close(p.exited)
	}()
	p.unwatch = context.AfterFunc(ctx, p.kill)
	return p, nil
}

// kill ends the port and whatever waits on its pipes. It may be called again.
func (p *port) kill() {
	select {
	case <-p.exited:
	default:
		killGroup(p.command.Process)
	}
	_ = p.input.Close()
	_ = p.output.Close()
}

// stop ends the port, and returns the tail of its standard error.
func (p *port) stop() string {
	p.unwatch()
	p.kill()
	<-p.exited
	return strings.TrimSpace(strings.ToValidUTF8(string(p.stderr), ""))
}

// dismiss ends the port's input and gives it a moment to leave by itself.
func (p *port) dismiss() {
	_ = p.input.Close()
	select {
	case <-p.exited:
	case <-time.After(grace):
	}
}

// ask returns the port's reply to the request, as a line of at most limit bytes.
// After a fault the port is good only for stop.
func (p *port) ask(request []byte, limit int, timeout time.Duration) ([]byte, *fault) {
	// Ending the input first brings out a reply that was only waiting in a buffer.
	var late atomic.Bool
	impatience := time.AfterFunc(timeout, func() {
		late.Store(true)
		_ = p.input.Close()
	})
	defer impatience.Stop()
	killing := time.AfterFunc(timeout+grace, p.kill)
	defer killing.Stop()

	_, _ = p.input.Write(request) // if the port has gone, the read says so
	line, _, err := protocol.ReadLine(p.replies, limit)
	switch {
	case err == protocol.ErrTooLong:
		return nil, &fault{kind: Malformed, problem: fmt.Sprintf("the reply passed %d bytes without ending", limit), actual: line}
	case late.Load():
		f := &fault{kind: Timeout, problem: fmt.Sprintf("no reply came within %v", timeout.Round(time.Millisecond))}
		if len(line) > 0 {
			f.hint = "a reply came once its input was closed, so the port seems not to flush: " +
				"end each reply with a newline, flush it, and do not read ahead"
		}
		return nil, f
	case err != nil:
		return nil, &fault{kind: Crash, problem: p.departure()}
	}
	return line, nil
}

func (p *port) departure() string {
	select {
	case <-p.exited:
		return fmt.Sprintf("the port ended (%v) without a reply", p.command.ProcessState)
	case <-time.After(2 * grace):
		return "the port closed its standard output without a reply"
	}
}

// saysMore reports whether output follows that no request asked for. It ends the port.
func (p *port) saysMore() bool {
	killing := time.AfterFunc(grace/10, p.kill)
	defer killing.Stop()
	_, err := io.ReadFull(p.replies, make([]byte, 1))
	return err == nil
}

// A tail is a writer that keeps only the last of what it is given.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	const size = 2000
	*t = append(*t, data[max(0, len(data)-size):]...)
	*t = (*t)[max(0, len(*t)-size):]
	return len(data), nil
}
