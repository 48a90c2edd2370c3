package live

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
)

// A change is a vertex's part in a delta.
type change struct {
	name                string
	joined, left, moved bool
}

// settle brings the suspects up to date with the engine, lets the doomed go, and
// returns the net change.
func (g *Graph) settle() Delta {
	g.suspectRetimed()
	changes := g.changes[:0]
	for _, v := range g.suspects {
		record := &g.vertices[v]
		was := record.eliminator
		now := nobody
		if !record.doomed {
			now = idOf(g.engine.Eliminator(v.inEngine()))
		}
		isNews := now != was && (now != nobody || was == v)
		if isNews {
			changes = append(changes, change{name: record.name, joined: now == v, left: was == v, moved: now != nobody})
		}
		record.eliminator = now
		record.noted = false
		if record.doomed {
			g.release(v)
		}
	}
	delta := g.deltaOf(changes)
	clear(changes)
	g.changes = changes
	g.suspects = g.suspects[:0]
	g.size += len(delta.Joined) - len(delta.Left)
	return delta
}

func (g *Graph) suspectRetimed() {
	var sum uint32
	for _, v := range g.retimed { // so that the cache misses overlap
		sum += uint32(g.vertices[idOf(v)].eliminator)
	}
	use(sum)
	for _, v := range g.retimed {
		g.suspect(idOf(v))
	}
	g.retimed = g.retimed[:0]
}

func (g *Graph) release(v id) {
	g.index.remove(g.vertices[v].name, v)
	g.vertices[v] = vertex{}
	g.free = append(g.free, v)
}

// deltaOf makes the three lists as parts of one.
func (g *Graph) deltaOf(changes []change) Delta {
	var joined, left, moved int
	for _, c := range changes {
		joined += count(c.joined)
		left += count(c.left)
		moved += count(c.moved)
	}
	names := make([]string, joined+left+moved)
	delta := Delta{roomFor(joined, names), roomFor(left, names[joined:]), roomFor(moved, names[joined+left:])}
	for _, i := range g.sortByName(changes) {
		c := &changes[i]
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

// roomFor returns an empty list that can grow over just that many of the names; nil for none.
func roomFor(size int, names []string) []string {
	if size == 0 {
		return nil
	}
	return names[:0:size]
}

// sortByName returns the changes' indexes in the order of their names. Comparing names
// would chase two pointers each time. So it sorts words that hold an index under the
// first bytes in which names differ, and compares names only where those tie.
func (g *Graph) sortByName(changes []change) []uint64 {
	indexMask := uint64(1)<<bits.Len(uint(len(changes))) - 1
	headOf := func(word uint64) uint64 { return word &^ indexMask }
	shared := sharedPrefix(changes)
	words := g.sortKeys[:0]
	for i, c := range changes {
		words = append(words, headOf(firstEight(c.name[shared:]))|uint64(i))
	}
	slices.Sort(words)
	byName := func(i, j uint64) int { return strings.Compare(changes[i].name, changes[j].name) }
	for start := 0; start < len(words); {
		head := headOf(words[start])
		end := start
		for end < len(words) && headOf(words[end]) == head {
			words[end] &= indexMask
			end++
		}
		if end > start+1 {
			slices.SortFunc(words[start:end], byName)
		}
		start = end
	}
	g.sortKeys = words
	return words
}

// firstEight returns the start of the text, as a number that sorts as it does.
func firstEight(text string) uint64 {
	var head [8]byte
	copy(head[:], text)
	return binary.BigEndian.Uint64(head[:])
}

// sharedPrefix returns the length of a prefix that all the names have.
func sharedPrefix(changes []change) int {
	const longest = 64
	if len(changes) == 0 {
		return 0
	}
	var sum uint32
	for _, c := range changes { // so that the cache misses overlap
		sum += firstByte(c.name)
	}
	use(sum)
	prefix := changes[0].name[:min(len(changes[0].name), longest)]
	for _, c := range changes {
		for !strings.HasPrefix(c.name, prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return len(prefix)
}
