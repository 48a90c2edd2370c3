// Package constructs has a function for each construct of the subset, and each corner of one.
// Go runs each on several inputs, and Coq must compute the same from the translation.
package constructs

import (
	"cmp"
	"math"
	"math/bits"
)

// An Input's methods give the same in Go and in Coq.
type Input int

func number(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (x Input) Arithmetic() []int {
	n := int(x)
	return []int{n + 2, n - 5, 3 * n, -n, min(n, 1), max(n, 1)}
}

func (x Input) DivisionRoundsTowardsZero() []int {
	n := int(x)
	return []int{n / 2, n % 2, n / -2, n % -2}
}

func (x Input) DivisionByZeroPanics() []int { return []int{10 / int(x)} }

func (x Input) RemainderByZeroPanics() []int { return []int{10 % int(x)} }

func (x Input) SmallIntegersWrapAround() []int {
	var u8 uint8
	var i8 int8
	var u16 uint16
	var i16 int16
	for range x {
		u8 -= 100
		i8 += 100
		u16 += 40_000
		i16 -= 20_000
	}
	return []int{int(u8), int(i8), int(u16), int(i16)}
}

func (x Input) WideIntegersWrapAround() []int {
	u32 := uint32(math.MaxUint32)
	i32 := int32(math.MaxInt32)
	u64 := uint64(math.MaxUint64)
	u := uint(0)
	i64 := int64(math.MinInt64)
	u32 += 2
	i32++
	u64 *= u64
	u--
	i64--
	return []int{int(u32), int(i32), int(u64), int(u / 4), int(i64), math.MaxInt + int(x)}
}

func (x Input) TheLeastIntegerHasNoNegative() []int {
	least := int8(math.MinInt8)
	minusOne := int8(-1)
	return []int{int(-least), int(least / minusOne), int(least % minusOne)}
}

func (x Input) ConversionsThatFit() []int {
	return []int{int(int16(x)), int(int64(int32(x))), int(uint32(x * x))}
}

func (x Input) Comparisons() []int {
	return []int{number(x < 1), number(x <= 1), number(x > 1), number(x >= 1), number(x == 1), number(x != 1), number((x < 1) == (x < 0))}
}

func (x Input) AssignmentOperators() []int {
	n := int(x)
	n += 7
	n *= 5
	n -= 3
	n /= 2
	n %= 11
	return []int{n}
}

type colour uint8

const (
	red colour = iota + 1
	green
	huge = 1 << 100
)

func (x Input) Constants() []int {
	const local = -4
	return []int{int(red), int(green), huge >> 98, local, 'a', 1e3, len([3]int{}), number(red < green)}
}

func (x Input) LibraryOfNumbers() []int {
	return []int{cmp.Compare(x, 1), bits.Len64(uint64(x * x)), bits.Len64(math.MaxUint64 - uint64(x*x))}
}
