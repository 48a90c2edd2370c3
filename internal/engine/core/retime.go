package core

import "github.com/lfmis/lfmis/internal/engine/adjacency"

// retime makes the vertices' next times current, and re-files the arcs that this
// displaces. Only hubs file their arcs. It returns the vertices whose mark changed.
func (e *Engine) retime(vertices []id) (flipped []id) {
	if e.isKeyed {
		e.everRetimed = append(e.everRetimed, vertices...)
	}
	if e.store.HasHubs() {
		e.store.Move(findDisplaced.Run(e.store, vertices, e.arcs.Reset()))
	}
	return e.store.Commit(vertices)
}

// displaceable returns the places whose arcs v's change of time can displace, at
// either end. In-neighbours eliminated before both the old and the new time stay
// as they are, and skipping their bags is what makes the algorithm fast.
func displaceable(t *times, v id) adjacency.Places {
	if t.Before(t.Next(v), t.Time(v)) {
		return adjacency.Out | t.InSince(t.Next(v))
	}
	return adjacency.Out
}

// findDisplaced may find an arc that the other end finds too.
var findDisplaced = adjacency.NewScan(displaceable, func(t *times, v id, neighbours []id, displaced []arc) []arc {
	since := t.Earlier(t.Time(v), t.Next(v))
	isHub := t.IsHub(v)
	for _, u := range neighbours {
		isFiled := isHub || t.IsHub(u)
		if !isFiled || t.Before(t.Time(u), since) {
			continue
		}
		own := adjacency.NewArc(v, u)
		if isHub && t.IsDisplaced(own) {
			displaced = append(displaced, own)
		}
		if t.IsHub(u) && t.IsDisplaced(own.Reversed()) {
			displaced = append(displaced, own.Reversed())
		}
	}
	return displaced
})
