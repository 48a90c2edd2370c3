package scenario

import (
	"math/rand/v2"

	"github.com/lfmis/lfmis/spec"
)

// maxDecodedRows bounds the time that one fuzzing input can take.
const maxDecodedRows = 200

const fewestDecodedVertices, mostDecodedVertices = 2, 24

// A row's first byte, modulo opCodes, is its operation. Each has the codes up to the next.
const (
	insertCode    = 0
	deleteCode    = 8
	rawDeleteCode = 13 // which may be of a loop, or out of range
	cutCode       = 14
	opCodes       = 16
)

// Decode turns any bytes into a scenario, for Go's fuzzer, which can only mutate
// and minimise bytes. The first byte gives the vertex count and the second the
// order; each three after that are an operation and two vertices. Insertions
// before the first cut make the starting graph.
func Decode(data []byte) Scenario {
	if len(data) < 2 {
		return Scenario{Batches: []spec.Batch{{}}}
	}
	n := fewestDecodedVertices + int(data[0])%(mostDecodedVertices-fewestDecodedVertices+1)
	s := Scenario{Order: spec.NaturalOrder(n)}
	var batch spec.Batch
	started := false
	rows := data[2:min(len(data), 2+3*maxDecodedRows)]
	for ; len(rows) >= 3; rows = rows[3:] {
		e := edge(int(rows[1])%n, int(rows[2])%n)
		op := rows[0] % opCodes
		switch {
		case op >= cutCode && !started:
			s.Edges = batch.Insert
			batch = spec.Batch{}
			started = true
		case op >= cutCode:
			s.Batches = append(s.Batches, batch)
			batch = spec.Batch{}
		case op == rawDeleteCode && started:
			batch.Delete = append(batch.Delete, edge(int(rows[1]), int(rows[2])))
		case e.U == e.V:
		case op < deleteCode:
			batch.Insert = append(batch.Insert, e)
		default:
			batch.Delete = append(batch.Delete, e)
		}
	}
	s.Batches = append(s.Batches, batch)
	if data[1] == 0 {
		return s
	}
	r := rand.New(rand.NewPCG(uint64(data[1]), 0))
	return s.Relabel(RandomOrder(r, n))
}

// Encode is the inverse of Decode, up to relabelling, for small valid scenarios.
func Encode(s Scenario) []byte {
	const lastCutCode = opCodes - 1
	s = s.InNaturalOrder()
	data := []byte{byte(s.Order.Len() - fewestDecodedVertices), 0}
	rows := func(op byte, edges []spec.Edge) {
		for _, e := range edges {
			data = append(data, op, byte(e.U), byte(e.V))
		}
	}
	rows(insertCode, s.Edges)
	for _, batch := range s.Batches {
		data = append(data, lastCutCode, 0, 0)
		rows(insertCode, batch.Insert)
		rows(deleteCode, batch.Delete)
	}
	return data
}
