package adjacency

import (
	"math/bits"

	"github.com/lfmis/lfmis/spec"
)

// Places is a set of [spec.Place], one bit each.
type Places uint64

const mostPlaces = 64

// The paper's N^h, N^l and N^+.
const (
	OutHigher Places = 1 << spec.OutHigher
	OutLower  Places = 1 << spec.OutLower
	Out              = OutHigher | OutLower
)

// placesFrom returns that place and all later ones.
func placesFrom(first spec.Place) Places { return ^Places(0) << first }

func (p *Places) set(place spec.Place, present bool) {
	if present {
		*p |= 1 << place
	} else {
		*p &^= 1 << place
	}
}

func (p Places) all(yield func(spec.Place) bool) {
	for p != 0 {
		place := spec.Place(bits.TrailingZeros64(uint64(p)))
		if !yield(place) {
			return
		}
		p.set(place, false)
	}
}
