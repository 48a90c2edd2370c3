package bench

import (
	"bytes"
	"container/heap"
	"crypto/sha256"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/par/live"
)

// plainLive is what a practitioner writes: a map of names, lists, counters and a
// heap by digest. By itself it is the bare baseline, which keeps no eliminators, and reports no change.
type plainLive[X any] struct {
	byName map[string]*plainVertex[X]
	dirty  byDigest[X]

	// For a method that builds on this one; nil in the bare method.
	created func(v *plainVertex[X], name string)
	blocked func(u, v *plainVertex[X], by int)
}

type plainVertex[X any] struct {
	extra      X
	digest     [sha256.Size]byte
	neighbours []*plainVertex[X]
	blockers   int
	in, gone   bool
}

func (v *plainVertex[X]) before(w *plainVertex[X]) bool {
	return bytes.Compare(v.digest[:], w.digest[:]) < 0
}

type byDigest[X any] []*plainVertex[X]

func (h byDigest[X]) Len() int           { return len(h) }
func (h byDigest[X]) Less(i, j int) bool { return h[i].before(h[j]) }
func (h byDigest[X]) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *byDigest[X]) Push(v any)        { *h = append(*h, v.(*plainVertex[X])) }

func (h *byDigest[X]) Pop() (v any) {
	v = (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return v
}

func (p *plainLive[X]) vertex(name string) *plainVertex[X] {
	v := p.byName[name]
	if v == nil {
		v = &plainVertex[X]{digest: sha256.Sum256([]byte("1:" + name)), in: true}
		p.byName[name] = v
		if p.created != nil {
			p.created(v, name)
		}
	}
	return v
}

// block counts u for or against its neighbour v, if u is the earlier.
func (p *plainLive[X]) block(u, v *plainVertex[X], by int) {
	if u.before(v) {
		v.blockers += by
		if p.blocked != nil {
			p.blocked(u, v, by)
		}
		if (v.blockers == 0) != v.in {
			heap.Push(&p.dirty, v)
		}
	}
}

func (p *plainLive[X]) link(u, v *plainVertex[X]) {
	u.neighbours = append(u.neighbours, v)
	if v.in {
		p.block(v, u, 1)
	}
}

func (p *plainLive[X]) unlink(u, v *plainVertex[X]) {
	if i := slices.Index(u.neighbours, v); i >= 0 {
		u.neighbours[i] = u.neighbours[len(u.neighbours)-1]
		u.neighbours = u.neighbours[:len(u.neighbours)-1]
		if v.in {
			p.block(v, u, -1)
		}
	}
}

func (p *plainLive[X]) apply(b live.Batch) {
	for _, name := range b.Remove {
		if v := p.byName[name]; v != nil {
			for _, w := range v.neighbours {
				p.unlink(w, v)
			}
			v.gone = true
			delete(p.byName, name)
		}
	}
	for _, name := range b.Add {
		p.vertex(name)
	}
	for _, e := range b.Insert {
		if u, v := p.vertex(e.U), p.vertex(e.V); !slices.Contains(u.neighbours, v) {
			p.link(u, v)
			p.link(v, u)
		}
	}
	for _, e := range b.Delete {
		if u, v := p.byName[e.U], p.byName[e.V]; u != nil && v != nil {
			p.unlink(u, v)
			p.unlink(v, u)
		}
	}
	for len(p.dirty) > 0 {
		if u := heap.Pop(&p.dirty).(*plainVertex[X]); !u.gone && (u.blockers == 0) != u.in {
			by := -1
			u.in = !u.in
			if u.in {
				by = 1
			}
			for _, w := range u.neighbours {
				p.block(u, w, by)
			}
		}
	}
}

// fairLive adds what it takes to return live's Delta. It looks again at a vertex only when its
// eliminator has gone, or an earlier one has come.
type fairLive struct {
	plainLive[fairRecord]
	touched []*fairVertex
}

type fairVertex = plainVertex[fairRecord]

type fairRecord struct {
	name       string
	eliminator *fairVertex // as of the last batch
	isTouched  bool
}

func newFairLive() *fairLive {
	f := &fairLive{plainLive: plainLive[fairRecord]{byName: map[string]*fairVertex{}}}
	f.created = func(v *fairVertex, name string) {
		v.extra.name = name
		f.touch(v)
	}
	f.blocked = func(u, v *fairVertex, by int) {
		if !v.extra.isTouched && (by < 0 && u == v.extra.eliminator || by > 0 && u.before(v.extra.eliminator)) {
			f.touch(v)
		}
	}
	return f
}

func (f *fairLive) touch(v *fairVertex) {
	if !v.extra.isTouched {
		v.extra.isTouched = true
		f.touched = append(f.touched, v)
	}
}

// apply does not allow a batch to add a vertex that it removes.
func (f *fairLive) apply(b live.Batch) (delta live.Delta) {
	for _, name := range b.Remove {
		if v := f.byName[name]; v != nil {
			f.touch(v)
		}
	}
	f.plainLive.apply(b)
	for _, v := range f.touched {
		was, now := v.extra.eliminator, eliminatorOf(v)
		if now == v && was != v {
			delta.Joined = append(delta.Joined, v.extra.name)
		}
		if was == v && now != v {
			delta.Left = append(delta.Left, v.extra.name)
		}
		if now != was && now != nil {
			delta.Moved = append(delta.Moved, v.extra.name)
		}
		v.extra.eliminator = now
		v.extra.isTouched = false
	}
	f.touched = f.touched[:0]
	slices.Sort(delta.Joined)
	slices.Sort(delta.Left)
	slices.Sort(delta.Moved)
	return delta
}

func eliminatorOf(v *fairVertex) *fairVertex {
	if v.gone {
		return nil
	}
	earliest := v
	for i := 0; !v.in && i < len(v.neighbours); i++ {
		if w := v.neighbours[i]; w.in && w.before(earliest) {
			earliest = w
		}
	}
	return earliest
}

func TestTheFairBaselineReturnsLivesDelta(t *testing.T) {
	graph, _ := live.New(1)
	fair := newFairLive()
	for _, batch := range arrivals(rand.New(rand.NewPCG(1, 2)), 0, 3000, 300, 3) {
		want, _ := graph.Apply(batch)
		if diff := cmp.Diff(want, fair.apply(batch)); diff != "" {
			t.Fatal(diff)
		}
	}
}
