package swarm

import (
	"math/rand/v2"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/spec"
)

// A history is a scenario in the making.
type history struct {
	Mix
	layout
	r *rand.Rand

	sets    []*edgeSet
	claimed map[spec.Edge]bool
	dark    []bool // of each early vertex

	start    []spec.Edge
	batches  []spec.Batch
	graph    spec.Graph // after the batches
	previous spec.Batch // the last that was sent, before any noise
}

// Generate returns the mix's history for the seed, cut short after that many batches.
func (m Mix) Generate(seed uint64, maxBatches int) scenario.Scenario {
	r := rand.New(rand.NewPCG(seed, 5))
	steps := m.plan(r)
	h := newHistory(m, r, steps[0])
	h.audit(steps[0].audit)
	for _, s := range steps[1:] {
		if len(h.batches) >= maxBatches {
			break
		}
		h.sendInPieces(h.advance(s))
		h.audit(s.audit)
	}
	h.batches = h.batches[:min(len(h.batches), maxBatches)]
	return h.scenario()
}

// AuditedWeb returns a history that starts from a sparse graph of 2^scale random
// edges, lets each of them alone decide an answer, and then deletes them all.
func AuditedWeb(seed uint64, scale int) scenario.Scenario {
	m := Mix{shape: Web, scale: scale, degree: 2}
	h := newHistory(m, rand.New(rand.NewPCG(seed, 6)), step{size: 1 << scale})
	h.setLights(func(int) bool { return false })
	h.start = append(h.start, h.batches[0].Insert...)
	h.batches = nil
	h.audit(thorough)
	h.send(h.advance(step{size: 0}))
	h.setLights(func(int) bool { return true })
	return h.scenario()
}

func newHistory(m Mix, r *rand.Rand, first step) *history {
	h := &history{Mix: m, layout: newLayout(m), r: r, claimed: map[spec.Edge]bool{}}
	h.sets = h.newSets()
	h.dark = make([]bool, len(h.early))
	h.start = h.advance(first).Insert
	h.graph, _ = spec.NewGraph(h.n, h.start) // the sets hold only valid edges
	return h
}

func (h *history) scenario() scenario.Scenario {
	inRanks := scenario.Scenario{Order: spec.NaturalOrder(h.n), Edges: h.start, Batches: h.batches}
	return inRanks.Relabel(h.ids.order(h.r, h.n))
}

// Every batch costs its judge, and any engine that recomputes, the size of the graph.
// These are what may be spent so, in vertices and edges.
const (
	workInPieces   = 1 << 12
	workInBrief    = 1 << 13
	workInThorough = 1 << 21
)

// affords returns how many batches the work pays for.
func (h *history) affords(work int) int { return work / (h.n + len(h.claimed)) }

// sendInPieces sends the batch with its last edits, which cross the step's bound,
// split off into small batches.
func (h *history) sendInPieces(batch spec.Batch) {
	pieces := h.affords(workInPieces) + h.r.IntN(2)
	bulk := spec.Batch{
		Insert: batch.Insert[:max(0, len(batch.Insert)-pieces*h.smallBatch)],
		Delete: batch.Delete[:max(0, len(batch.Delete)-pieces*h.smallBatch)],
	}
	h.send(bulk)
	inserts := batch.Insert[len(bulk.Insert):]
	deletes := batch.Delete[len(bulk.Delete):]
	apart := h.happens(2)
	for len(inserts)+len(deletes) > 0 {
		piece := spec.Batch{
			Insert: inserts[:min(len(inserts), h.smallBatch)],
			Delete: deletes[:min(len(deletes), h.smallBatch)],
		}
		inserts = inserts[len(piece.Insert):]
		deletes = deletes[len(piece.Delete):]
		if apart {
			h.send(spec.Batch{Delete: piece.Delete})
			piece.Delete = nil
		}
		h.send(piece)
	}
}

// send adds a valid batch, unless it is empty, with whatever noise the mix has.
func (h *history) send(batch spec.Batch) {
	if len(batch.Insert)+len(batch.Delete) == 0 {
		return
	}
	if h.happens(h.emptyBatch) {
		h.batches = append(h.batches, spec.Batch{})
	}
	for h.happens(h.rejections) {
		h.batches = append(h.batches, scenario.Rejected(h.r, h.n, h.previous, batch))
	}
	_, _ = h.graph.Apply(batch) // it is valid
	h.batches = append(h.batches, h.withNoise(batch))
	h.previous = batch
}

func (h *history) happens(o odds) bool { return o > 0 && h.r.IntN(int(o)) == 0 }

func pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }

func shuffle[T any](r *rand.Rand, items []T) {
	r.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}
