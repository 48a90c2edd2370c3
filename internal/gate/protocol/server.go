package protocol

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lfmis/lfmis/internal/gate/casefile"
	"github.com/lfmis/lfmis/spec"
)

// A Server answers requests with an engine.
type Server struct {
	NewEngine   func(spec.Order, []spec.Edge) (spec.Engine, error)
	MaxRequest  int  // bytes; also bounds a reply's stages
	Eliminators bool // add them to each reply that has the members

	engine   spec.Engine // nil before the first init
	vertices int
	deltas   bool
	tracer   *tracer // nil unless init asked for stages
}

// Serve writes one reply for each line, until the input ends. A bad request gets
// an error reply and changes nothing; the error returned is the input's or output's.
func (s *Server) Serve(input io.Reader, output io.Writer) error {
	lines := bufio.NewReaderSize(input, 1<<16)
	for {
		line, ended, err := ReadLine(lines, s.MaxRequest)
		var reply Reply
		switch {
		case err == io.EOF:
			return nil
		case err == ErrTooLong:
			for !ended {
				_, err := lines.ReadSlice('\n') // any other error recurs on the next line
				ended = err != bufio.ErrBufferFull
			}
			err = fmt.Errorf("the request is longer than the limit of %d bytes; raise it with --max-request", s.MaxRequest)
		case err != nil:
			return err
		default:
			reply, err = s.handle(bytes.TrimPrefix(line, []byte("\ufeff")))
		}
		if err != nil {
			reply = Reply{Error: new(err.Error())}
		}
		if _, err := output.Write(reply.Line()); err != nil {
			return err
		}
	}
}

func (s *Server) handle(line []byte) (Reply, error) {
	request, err := parseRequest(line)
	if err != nil {
		return Reply{}, err
	}
	if request.Op == "apply" {
		return s.apply(spec.Batch{Insert: request.Insert, Delete: request.Delete})
	}
	if err := s.init(request); err != nil {
		return Reply{}, err
	}
	return s.wholeSet(), nil
}

func (s *Server) apply(batch spec.Batch) (reply Reply, err error) {
	var delta spec.Delta
	var stages []casefile.Stage
	switch {
	case s.engine == nil:
		err = errors.New("apply comes before any init")
	case s.tracer != nil:
		delta, stages, err = s.tracer.apply(batch, s.MaxRequest)
	default:
		delta, err = s.engine.Apply(batch)
	}
	if err != nil {
		return Reply{}, err
	}
	if s.deltas {
		reply = Reply{Joined: append(casefile.Vertices{}, delta.Joined...), Left: append(casefile.Vertices{}, delta.Left...),
			Work: s.work()}
	} else {
		reply = s.wholeSet()
	}
	reply.Stages = stages
	return reply, nil
}

// work returns the engine's count for the latest batch, if it has one. The module's engines
// show it through their views, which keeps it out of their API.
func (s *Server) work() *float64 {
	observable, isObservable := s.engine.(spec.Observable)
	if !isObservable {
		return nil
	}
	counter, counts := observable.View().(interface{ Work() int })
	if !counts {
		return nil
	}
	return new(float64(counter.Work()))
}

func (s *Server) init(request Request) error {
	order, err := spec.NewOrder(request.Order)
	if err != nil {
		return err
	}
	engine, err := s.NewEngine(order, request.Edges)
	if err != nil {
		return err
	}
	s.engine = engine
	s.vertices = order.Len()
	s.deltas = request.Deltas
	s.tracer = nil
	observable, ok := engine.(spec.Observable)
	if ok && request.Stages {
		graph, _ := spec.NewGraph(order.Len(), request.Edges) // the engine has accepted them
		s.tracer = &tracer{observable, graph}
	}
	return nil
}

func (s *Server) wholeSet() Reply {
	reply := Reply{Members: slices.AppendSeq(casefile.Vertices{}, s.engine.Members())}
	slices.Sort(reply.Members)
	if s.Eliminators {
		reply.Eliminators = make(casefile.Vertices, s.vertices)
		for v := range reply.Eliminators {
			reply.Eliminators[v] = s.engine.Eliminator(spec.Vertex(v))
		}
	}
	return reply
}
