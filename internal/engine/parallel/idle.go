package parallel

// An IdleWatch says when scratch that grew for a large batch should be given back. Growing it
// again costs a batch no more than its own size. Its zero value is ready.
type IdleWatch struct {
	largest int // batch, since the scratch was last given back
	smaller int // batches in a row that used under a quarter of it
}

// IsIdleAfter notes a batch of that many items, after which the graph has that many vertices and edges.
func (w *IdleWatch) IsIdleAfter(items, graph int) bool {
	const alwaysKept, patience = 1 << 12, 64
	w.largest = max(w.largest, items)
	w.smaller++
	if 4*items >= w.largest {
		w.smaller = 0
	}
	isIdle := w.largest > alwaysKept && (w.smaller >= patience || w.largest > graph)
	if isIdle {
		*w = IdleWatch{}
	}
	return isIdle
}
