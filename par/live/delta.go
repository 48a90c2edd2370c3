package live

import (
	"slices"
	"strings"
)

// A change is a vertex's part in a delta.
type change struct {
	name                string
	joined, left, moved bool
}

// settle brings the touched vertices up to date with the engine, lets the removed ones go, and
// returns the net change.
func (g *Graph) settle() Delta {
	changes := g.changes[:0]
	for _, v := range g.touched {
		record := &g.vertices[v]
		was := record.eliminator
		now := nobody
		if !record.removed {
			now = g.engine.Eliminator(v)
		}
		isNews := now != was && (now != nobody || was == v)
		if isNews {
			changes = append(changes, change{name: record.name, joined: now == v, left: was == v, moved: now != nobody})
		}
		record.eliminator = now
		record.isTouched = false
		if record.removed {
			g.release(v)
		}
	}
	delta := deltaOf(changes)
	clear(changes)
	g.changes = changes
	g.touched = g.touched[:0]
	g.size += len(delta.Joined) - len(delta.Left)
	return delta
}

func (g *Graph) release(v id) {
	g.index.remove(g.vertices[v].name, v)
	g.vertices[v] = vertex{}
	g.free = append(g.free, v)
}

// deltaOf makes the three lists as parts of one.
func deltaOf(changes []change) Delta {
	var joined, left, moved int
	for _, c := range changes {
		joined += count(c.joined)
		left += count(c.left)
		moved += count(c.moved)
	}
	names := make([]string, joined+left+moved)
	delta := Delta{emptyOver(joined, names), emptyOver(left, names[joined:]), emptyOver(moved, names[joined+left:])}
	slices.SortFunc(changes, func(a, b change) int { return strings.Compare(a.name, b.name) })
	for _, c := range changes {
		if c.joined {
			delta.Joined = append(delta.Joined, c.name)
		}
		if c.left {
			delta.Left = append(delta.Left, c.name)
		}
		if c.moved {
			delta.Moved = append(delta.Moved, c.name)
		}
	}
	return delta
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// emptyOver returns an empty list that can grow over just that many of the names; nil for none.
func emptyOver(size int, names []string) []string {
	if size == 0 {
		return nil
	}
	return names[:0:size]
}
