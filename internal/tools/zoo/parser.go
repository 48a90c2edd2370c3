package main

import "io"

// A request's lists of edges hold their ends in turn. They are used again for the next.
type request struct {
	isInit, wantsDeltas          bool
	order, edges, insert, delete []uint32
}

// A parser reads the requests that conform sends, and no other JSON.
type parser struct {
	source    io.Reader
	buffer    [1 << 16]byte
	next, end int
}

func newParser(source io.Reader) *parser { return &parser{source: source} }

// peek returns 0 at the end of the input.
func (p *parser) peek() byte {
	if p.next == p.end {
		p.next = 0
		p.end, _ = p.source.Read(p.buffer[:])
	}
	if p.end == 0 {
		return 0
	}
	return p.buffer[p.next]
}

// read reports whether there was a request.
func (p *parser) read(r *request) bool {
	*r = request{order: r.order[:0], edges: r.edges[:0], insert: r.insert[:0], delete: r.delete[:0]}
	var list *[]uint32
	for {
		switch c := p.peek(); {
		case c == 0:
			return false
		case c == '\n':
			p.next++
			return true
		case c == '"':
			word := p.word()
			r.isInit = r.isInit || word == "init"
			r.wantsDeltas = r.wantsDeltas || word == "deltas"
			list = r.listNamed(word)
		case isDigit(c) && list != nil:
			*list = append(*list, p.number())
		default:
			p.next++
		}
	}
}

func (r *request) listNamed(key string) *[]uint32 {
	switch key {
	case "order":
		return &r.order
	case "edges":
		return &r.edges
	case "insert":
		return &r.insert
	case "delete":
		return &r.delete
	}
	return nil
}

func (p *parser) word() string {
	var word []byte
	for p.next++; p.peek() != '"' && p.peek() != 0; p.next++ {
		word = append(word, p.peek())
	}
	p.next++
	return string(word)
}

func (p *parser) number() (number uint32) {
	for ; isDigit(p.peek()); p.next++ {
		number = 10*number + uint32(p.peek()-'0')
	}
	return number
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
