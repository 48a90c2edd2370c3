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
	Eliminators bool // add them to each reply

	engine   spec.Engine // nil before the first init
	vertices int
	tracer   *tracer // nil unless init asked for stages
}

// Serve writes one reply for each line, until the input ends. A bad request gets
// an error reply and changes nothing; the error returned is the input's or output's.
func (s *Server) Serve(input io.Reader, output io.Writer) error {
	lines := bufio.NewReaderSize(input, 1<<16)
	for {
		line, ended, err := ReadLine(lines, s.MaxRequest)
		var stages []casefile.Stage
		switch {
		case err == io.EOF:
			return nil
		case err == ErrTooLong:
			for !ended {
				_, ended, _ = ReadLine(lines, 0) // a read error recurs on the next line
			}
			err = fmt.Errorf("the request is longer than the limit of %d bytes; raise it with --max-request", s.MaxRequest)
		case err != nil:
			return err
		default:
			stages, err = s.handle(bytes.TrimPrefix(line, []byte("\ufeff")))
		}
		if _, err := output.Write(s.reply(stages, err).Line()); err != nil {
			return err
		}
	}
}

func (s *Server) handle(line []byte) ([]casefile.Stage, error) {
	request, err := parseRequest(line)
	batch := spec.Batch{Insert: request.Insert, Delete: request.Delete}
	switch {
	case err != nil:
		return nil, err
	case request.Op == "init":
		return nil, s.init(request)
	case s.engine == nil:
		return nil, errors.New("apply comes before any init")
	case s.tracer != nil:
		return s.tracer.apply(batch, s.MaxRequest)
	}
	_, err = s.engine.Apply(batch)
	return nil, err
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
	s.tracer = nil
	observable, ok := engine.(spec.Observable)
	if ok && request.Stages {
		graph, _ := spec.NewGraph(order.Len(), request.Edges) // the engine has accepted them
		s.tracer = &tracer{observable, graph}
	}
	return nil
}

func (s *Server) reply(stages []casefile.Stage, err error) Reply {
	if err != nil {
		return Reply{Error: new(err.Error())}
	}
	reply := Reply{Members: slices.AppendSeq(casefile.Vertices{}, s.engine.Members()), Stages: stages}
	slices.Sort(reply.Members)
	if s.Eliminators {
		reply.Eliminators = make(casefile.Vertices, s.vertices)
		for v := range reply.Eliminators {
			reply.Eliminators[v] = s.engine.Eliminator(spec.Vertex(v))
		}
	}
	return reply
}
