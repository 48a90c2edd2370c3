package tuning

// Keys give an engine an order into which vertices can be put at any place, with no
// other vertex moving. Vertex v has the rank v+1 for good, and vertices compare by
// their keys instead. Package live sets them, to the start of each name's digest.
//
// An engine with keys must be built under the natural order, with the keys of all
// vertices that have edges ascending. It follows the policy All, the one whose windows
// need no ranks. Between batches its owner may change the key of a vertex that has no
// edges, and may lengthen the list: the next Apply then adds the new vertices.
type Keys struct {
	ByRank []uint32 // 0 for rank 0, which is no vertex, and never 0 for one with edges
	// BreakTie reports whether u is before v, when they differ and their keys do not.
	// Several goroutines may call it at once.
	BreakTie func(u, v uint32) bool
}

// Before reports whether the vertex of rank u is before that of rank v.
func (k *Keys) Before(u, v uint32) bool {
	a, b := k.ByRank[u], k.ByRank[v]
	return a < b || a == b && u != v && k.BreakTie(u, v)
}
