package adjacency

import (
	"math"
	"math/bits"

	"github.com/lfmis/lfmis/internal/engine/atomic"
	"github.com/lfmis/lfmis/spec"
)

// Ids compare as numbers, unless the store has [Keys]. All comparing goes through here.

// Before reports whether u is earlier than v. None is earlier than all.
func (t *Times) Before(u, v ID) bool {
	if t.keys == nil {
		return u < v
	}
	return t.keys.before(u, v)
}

// Earlier returns the earlier of the two.
func (t *Times) Earlier(u, v ID) ID {
	if t.Before(v, u) {
		return v
	}
	return u
}

// FromLater returns the later end's arc of an edge.
func (t *Times) FromLater(a Arc) Arc {
	if t.keys == nil {
		return max(a, a.Reversed()) // as below, with no branch to mispredict; arcs compare by owner first
	}
	if t.Before(a.Owner(), a.Neighbour()) {
		return a.Reversed()
	}
	return a
}

// TimeIfLater returns the time of u's neighbour v. If v is the earlier it may return
// u's own time instead, which is at hand, and so spares a cache miss.
func (t *Times) TimeIfLater(u, v ID) ID {
	if t.keys == nil {
		v = larger(u, v)
	}
	return t.Time(v)
}

// larger is max with no branch, since none could be predicted.
func larger(u, v ID) ID {
	allOnesIfLess := ID((int64(u) - int64(v)) >> 63)
	return u - (u-v)&allOnesIfLess
}

// writeEarliest makes the cell the earlier of itself and u, and returns what it held.
func (t *Times) writeEarliest(cell *ID, u ID) ID {
	for {
		old := atomic.LoadUint32(cell)
		if !t.Before(u, old) || atomic.CompareAndSwapUint32(cell, old, u) {
			return old
		}
	}
}

// placeOf returns where the arc belongs if its ends have those times.
func (t *Times) placeOf(a Arc, ownerTime, neighbourTime ID) spec.Place {
	isLower := t.Before(a.Neighbour(), a.Owner())
	switch {
	case t.Before(neighbourTime, ownerTime), neighbourTime == ownerTime && isLower:
		return t.inBag(neighbourTime)
	case isLower:
		return spec.OutLower
	default:
		return spec.OutHigher
	}
}

// placesOf returns where v should store each of the neighbours.
func (t *Times) placesOf(v ID, neighbours []ID) []spec.Place {
	places := make([]spec.Place, len(neighbours))
	time := t.Time(v)
	if t.keys != nil {
		for i, w := range neighbours {
			places[i] = t.placeOf(NewArc(v, w), time, t.Time(w))
		}
		return places
	}
	for i, w := range neighbours { // as above, with no branch to mispredict
		place := spec.OutHigher
		if w < v {
			place = spec.OutLower
		}
		bag := bagOf(t.Time(w))
		if NewArc(t.Time(w), w) < NewArc(time, v) { // which compares the pairs
			place = bag
		}
		places[i] = place
	}
	return places
}

// inBag returns the bag for in-neighbours of that time.
func (t *Times) inBag(time ID) spec.Place {
	if t.keys == nil {
		return bagOf(time)
	}
	return bagOf(t.keys.byID[time])
}

func (t *Times) lastBag() spec.Place {
	if t.keys == nil {
		return bagOf(ID(len(t.cells)))
	}
	return bagOf(math.MaxUint32)
}

func bagOf(idOrKey uint32) spec.Place { return spec.InBag + spec.Place(bits.Len32(idOrKey)-1) }

// InSince returns the bags that can hold in-neighbours of that time or later.
func (t *Times) InSince(time ID) Places { return placesFrom(t.inBag(time)) }
