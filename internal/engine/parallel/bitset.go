package parallel

import (
	"math/bits"

	"github.com/lfmis/lfmis/internal/engine/atomic"
)

// A BitSet holds numbers below a bound, at about a bit for each. Every operation
// takes O(log₆₄ bound) steps for each number that it handles.
type BitSet[T ~uint32] struct {
	levels  [][]uint64 // the first has the numbers; a bit of each other says that a word below is not zero
	top     *uint64
	scratch [2]List[T]
	changed List[T]

	// Bound once, since binding a generic method allocates.
	drain func(level[T], []T, []T) []T
	write func(bitWriter[T], []T, []T) []T
}

// NewBitSet returns an empty set of the numbers up to and including the last.
func NewBitSet[T ~uint32](last int) *BitSet[T] {
	s := &BitSet[T]{drain: level[T].drain, write: bitWriter[T].writeAll}
	for len(s.levels) == 0 || last > 0 {
		last /= 64
		s.levels = append(s.levels, make([]uint64, last+1))
	}
	s.top = &s.levels[len(s.levels)-1][0]
	return s
}

// DropScratch gives back the memory that large calls have used.
func (s *BitSet[T]) DropScratch() {
	s.scratch = [2]List[T]{}
	s.changed = List[T]{}
}

// Has reports whether the number is in the set.
func (s *BitSet[T]) Has(i T) bool { return s.levels[0][i/64]>>(i%64)&1 == 1 }

// Add adds one number, outside any loop.
func (s *BitSet[T]) Add(i T) { bitWriter[T]{s, true}.write(i) }

// Set adds the numbers, or else removes them. It returns those for which that was a
// change, each once, valid until the next call.
func (s *BitSet[T]) Set(p *Pool, numbers []T, present bool) (changed []T) {
	return Gather(p, Shared, numbers, bitWriter[T]{s, present}, s.write, s.changed.Reset())
}

type bitWriter[T ~uint32] struct {
	*BitSet[T]
	present bool
}

func (w bitWriter[T]) writeAll(numbers, changed []T) []T {
	for _, i := range numbers {
		if w.write(i) {
			changed = append(changed, i)
		}
	}
	return changed
}

// write goes up for as long as it has made a word empty, or not empty.
func (w bitWriter[T]) write(i T) (changed bool) {
	for height, level := range w.levels {
		bit := uint64(1) << (i % 64)
		old := atomic.SetBit(&level[i/64], bit, w.present)
		wasPresent := old&bit != 0
		if height == 0 && wasPresent == w.present {
			return false
		}
		holdsOthers := old&^bit != 0
		if holdsOthers {
			break
		}
		i /= 64
	}
	return true
}

// First returns the least number, or the greatest T if the set is empty.
func (s *BitSet[T]) First() T {
	if *s.top == 0 {
		return ^T(0)
	}
	return s.firstBelow(len(s.levels), 0)
}

// firstBelow returns the least number under a bit of that level.
func (s *BitSet[T]) firstBelow(height int, i T) T {
	for ; height > 0; height-- {
		i = i*64 + T(bits.TrailingZeros64(s.levels[height-1][i]))
	}
	return i
}

// Next returns the least number that is i or more, if there is one.
func (s *BitSet[T]) Next(i T) (T, bool) {
	for height, level := range s.levels {
		if int(i/64) >= len(level) {
			break
		}
		rest := level[i/64] >> (i % 64)
		if rest != 0 {
			return s.firstBelow(height, i+T(bits.TrailingZeros64(rest))), true
		}
		i = i/64 + 1
	}
	return 0, false
}

// Drain removes the numbers up to and including the last, a level at a time from the
// word that is above them all. It returns them ascending, valid until the next call.
func (s *BitSet[T]) Drain(p *Pool, last T) []T {
	first := s.First()
	if first > last {
		return nil
	}
	top := max(0, bits.Len32(uint32(first^last))-1) / bitsPerLevel // the height at which they part
	start := s.scratch[top%2].Reset()
	start.Items = append(start.Items, above(last, top+1))
	found := start.Items
	for height := top; height >= 0; height-- {
		l := level[T]{s.levels[height], above(last, height)}
		found = Gather(p, Costly, found, l, s.drain, s.scratch[1-height%2].Reset())
	}
	for height := 1; height < len(s.levels); height++ { // the words above the last may hold more, or now nothing
		i := above(last, height)
		setBit(&s.levels[height][i/64], int(i%64), s.levels[height-1][i] != 0)
	}
	return found
}

const bitsPerLevel = 6 // a word has 2⁶ bits

// above returns the bit at that height which stands for the number.
func above[T ~uint32](number T, height int) T { return number >> (bitsPerLevel * height) }

func setBit(word *uint64, position int, on bool) {
	*word &^= 1 << position
	if on {
		*word |= 1 << position
	}
}

func bitsUpTo(position uint32) uint64 { return 2<<position - 1 }

func withoutLowestBit(word uint64) uint64 { return word & (word - 1) }

type level[T ~uint32] struct {
	words []uint64
	last  T
}

func (l level[T]) drain(indexes, found []T) []T {
	for _, i := range indexes {
		word := l.words[i]
		if i == l.last/64 {
			word &= bitsUpTo(uint32(l.last % 64))
		}
		l.words[i] &^= word
		for ; word != 0; word = withoutLowestBit(word) {
			found = append(found, i*64+T(bits.TrailingZeros64(word)))
		}
	}
	return found
}
