package seq

// A heap gives up its ranks earliest first. The children of position i are at 2i+1
// and 2i+2, and neither is earlier than their parent.
type heap struct{ ranks []rank }

func (h *heap) push(v rank) {
	child := len(h.ranks)
	h.ranks = append(h.ranks, v)
	for child > 0 {
		parent := (child - 1) / 2
		if h.ranks[parent] <= h.ranks[child] {
			return
		}
		h.swap(parent, child)
		child = parent
	}
}

func (h *heap) pop() rank {
	earliest := h.ranks[0]
	last := len(h.ranks) - 1
	h.swap(0, last)
	h.ranks = h.ranks[:last]
	h.sinkRoot()
	return earliest
}

func (h *heap) sinkRoot() {
	parent := 0
	for 2*parent+1 < len(h.ranks) {
		child := h.earlierChild(parent)
		if h.ranks[parent] <= h.ranks[child] {
			return
		}
		h.swap(parent, child)
		parent = child
	}
}

func (h *heap) earlierChild(parent int) int {
	left := 2*parent + 1
	right := left + 1
	if right < len(h.ranks) && h.ranks[right] < h.ranks[left] {
		return right
	}
	return left
}

func (h *heap) swap(i, j int) { h.ranks[i], h.ranks[j] = h.ranks[j], h.ranks[i] }
