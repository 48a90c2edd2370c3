package bench

import (
	"slices"

	"github.com/lfmis/lfmis/spec"
)

// lists is a neighbour slice for each vertex, in rank space. By itself it is the
// "edits only" baseline. The baselines trust their input, and trust the starting
// graph to have no repeats, which spares them checks that the engines make.
type lists struct {
	order      spec.Order
	ranks      []uint32 // by vertex; calls of order.Rank would slow the baselines by a tenth or more
	neighbours [][]uint32
}

func newLists(order spec.Order, edges []spec.Edge) *lists {
	l := &lists{order, make([]uint32, order.Len()), make([][]uint32, order.Len())}
	degree := make([]uint32, order.Len())
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
	}
	for v, d := range degree {
		// With spare room, so that the first insertions need not reallocate.
		l.ranks[v] = uint32(order.Rank(spec.Vertex(v)))
		l.neighbours[l.ranks[v]] = make([]uint32, 0, d+d/4+4)
	}
	for _, e := range edges {
		l.link(l.ends(e))
	}
	return l
}

func (l *lists) ends(e spec.Edge) (earlier, later uint32) {
	u, v := l.ranks[e.U], l.ranks[e.V]
	return min(u, v), max(u, v)
}

func (l *lists) link(u, v uint32) {
	l.neighbours[u] = append(l.neighbours[u], v)
	l.neighbours[v] = append(l.neighbours[v], u)
}

func (l *lists) insert(u, v uint32) bool {
	if len(l.neighbours[v]) < len(l.neighbours[u]) {
		u, v = v, u
	}
	if slices.Contains(l.neighbours[u], v) {
		return false
	}
	l.link(u, v)
	return true
}

func (l *lists) remove(u, v uint32) bool { return l.drop(u, v) && l.drop(v, u) }

func (l *lists) drop(u, v uint32) bool {
	list := l.neighbours[u]
	i := slices.Index(list, v)
	if i >= 0 {
		list[i] = list[len(list)-1]
		l.neighbours[u] = list[:len(list)-1]
	}
	return i >= 0
}

func (l *lists) Apply(batch spec.Batch) (spec.Delta, error) {
	for _, e := range batch.Insert {
		l.insert(l.ends(e))
	}
	for _, e := range batch.Delete {
		l.remove(l.ends(e))
	}
	return spec.Delta{}, nil
}

// recompute edits the lists and runs the greedy algorithm again.
type recompute struct {
	*lists
	eliminated []bool
}

func newRecompute(order spec.Order, edges []spec.Edge) *recompute {
	return &recompute{newLists(order, edges), make([]bool, order.Len())}
}

func (r *recompute) Apply(batch spec.Batch) (spec.Delta, error) {
	delta, err := r.lists.Apply(batch)
	clear(r.eliminated)
	for u, neighbours := range r.neighbours {
		if !r.eliminated[u] {
			for _, v := range neighbours {
				r.eliminated[v] = true
			}
		}
	}
	return delta, err
}

// plain counts each vertex's earlier neighbours in the set, and fixes the
// vertices whose count disagrees with their membership, earliest first.
type plain struct {
	*lists
	member   []bool
	blockers []int32
	toFix    minHeap
}

func newPlain(order spec.Order, edges []spec.Edge) *plain {
	p := &plain{lists: newLists(order, edges), member: make([]bool, order.Len()), blockers: make([]int32, order.Len())}
	for u, neighbours := range p.neighbours {
		p.member[u] = p.blockers[u] == 0
		if p.member[u] {
			for _, v := range neighbours {
				if int(v) > u {
					p.blockers[v]++
				}
			}
		}
	}
	return p
}

func (p *plain) block(v uint32, change int32) {
	p.blockers[v] += change
	if p.member[v] != (p.blockers[v] == 0) {
		p.toFix.push(v)
	}
}

func (p *plain) Apply(batch spec.Batch) (delta spec.Delta, err error) {
	for _, e := range batch.Insert {
		if u, v := p.ends(e); p.insert(u, v) && p.member[u] {
			p.block(v, 1)
		}
	}
	for _, e := range batch.Delete {
		if u, v := p.ends(e); p.remove(u, v) && p.member[u] {
			p.block(v, -1)
		}
	}
	for len(p.toFix) > 0 {
		u := p.toFix.pop()
		if p.member[u] == (p.blockers[u] == 0) {
			continue
		}
		list, change := &delta.Left, int32(-1)
		p.member[u] = !p.member[u]
		if p.member[u] {
			list = &delta.Joined
			change = 1
		}
		*list = append(*list, p.order.At(int(u)))
		for _, v := range p.neighbours[u] {
			if v > u {
				p.block(v, change)
			}
		}
	}
	slices.Sort(delta.Joined)
	slices.Sort(delta.Left)
	return delta, nil
}

// minHeap spares the baseline the interface calls and boxing of container/heap.
type minHeap []uint32

func (h *minHeap) push(v uint32) {
	*h = append(*h, v)
	for s, i := *h, len(*h)-1; i > 0 && s[i] < s[(i-1)/2]; i = (i - 1) / 2 {
		s[i], s[(i-1)/2] = s[(i-1)/2], s[i]
	}
}

func (h *minHeap) pop() uint32 {
	s, last := *h, len(*h)-1
	top := s[0]
	s[0] = s[last]
	*h = s[:last]
	for i := 0; 2*i+1 < last; {
		child := 2*i + 1
		if child+1 < last && s[child+1] < s[child] {
			child++
		}
		if s[i] <= s[child] {
			break
		}
		s[i], s[child] = s[child], s[i]
		i = child
	}
	return top
}
