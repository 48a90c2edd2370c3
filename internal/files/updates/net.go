package updates

import "cmp"

// A Batch takes effect in the order of its fields. It has no self-loop, and removes no vertex twice.
type Batch[V cmp.Ordered, E ~struct{ U, V V }] struct {
	Remove []V // with their edges
	Add    []V
	Insert []E // adds its ends
	Delete []E
}

// A Netting turns rows, which take effect in their order, into a [Batch]. Files and watch
// both go through it. Its zero value is ready.
type Netting[V cmp.Ordered, E ~struct{ U, V V }] struct {
	batch    Batch[V, E]
	removed  map[V]bool // by a later row
	inserted map[E]bool // by a later row
}

// Undirected returns the edge with its lesser end first.
func Undirected[V cmp.Ordered, E ~struct{ U, V V }](u, v V) E { return E{U: min(u, v), V: max(u, v)} }

// Net goes from the last of that many rows to the first, and drops what a later row undoes.
// A vertex's row gives it as both ends. The batch is valid until the next call.
func (n *Netting[V, E]) Net(rows int, row func(i int) (op Op, u, v V)) Batch[V, E] {
	n.reset()
	b := &n.batch
	firstDeletion := 0
	for ; firstDeletion < rows; firstDeletion++ {
		if op, _, _ := row(firstDeletion); op == Delete {
			break
		}
	}
	for i := rows - 1; i >= 0; i-- {
		op, u, v := row(i)
		goneU, goneV := n.removed[u], n.removed[v]
		isEdge := !goneU && !goneV && u != v
		switch {
		case op == Remove && !goneU:
			n.removed[u] = true
			b.Remove = append(b.Remove, u)
		case op == Delete && isEdge && !n.inserted[Undirected[V, E](u, v)]:
			b.Delete = append(b.Delete, E{U: u, V: v})
		case op != Insert && op != Add:
		case isEdge:
			b.Insert = append(b.Insert, E{U: u, V: v})
			if i > firstDeletion {
				n.inserted[Undirected[V, E](u, v)] = true
			}
		case !goneU:
			b.Add = append(b.Add, u)
		case !goneV:
			b.Add = append(b.Add, v)
		}
	}
	return *b
}

// reset keeps the memory, unless a large batch has left maps that would be slow to clear.
func (n *Netting[V, E]) reset() {
	const mostKept = 1 << 12
	if n.removed == nil || len(n.removed)+len(n.inserted) > mostKept {
		n.removed = map[V]bool{}
		n.inserted = map[E]bool{}
	}
	clear(n.removed)
	clear(n.inserted)
	b := n.batch
	n.batch = Batch[V, E]{Remove: b.Remove[:0], Add: b.Add[:0], Insert: b.Insert[:0], Delete: b.Delete[:0]}
}
