package constructs

import (
	"cmp"
	"slices"
)

func (x Input) IndexOutOfRangePanics() []int { return []int{[]int{4, 5}[x]} }

func (x Input) WriteOutOfRangePanics() []int {
	s := make([]int, 2)
	s[x] = 9
	return s
}

func (x Input) MakeOfANegativeLengthPanics() []int { return []int{len(make([]bool, x))} }

func (x Input) Slicing() []int {
	s := []int{1, 2, 3}
	return slices.Concat(s[x:], s[:1], s[1:2], s[:])
}

func (x Input) AppendAfterShrinking() []int {
	s := []int{1, 2, 3}
	kept := slices.Clone(s)
	s = s[:1]
	s = append(s, int(x))
	s = append(s, s...)
	return slices.Concat(s, kept)
}

func (x Input) RangeOverIndexesOfASliceThatChanges() []int {
	s := []int{1, 2, 3}
	for i := range s {
		s[(i+1)%3] += s[i]
		s = append(s, int(x))
	}
	return s
}

func (x Input) RangeOverIndexesOfASliceThatShrinks() []int {
	s := []int{1, 2, 3}
	total := 0
	for i := range s {
		total += s[i]
		if x > 1 {
			s = s[1:]
		}
	}
	return []int{total}
}

func (x Input) RangeOverAnArrayCopiesIt() (seen []int) {
	a := [3]int{1, 2}
	for i, n := range a {
		a[(i+1)%3] = int(x)
		seen = append(seen, n)
	}
	return seen
}

type point struct{ x, y int }

func (p point) moved() point {
	p.x++
	return p
}

func (x Input) StructsAndArraysAreCopied() []int {
	p := point{y: int(x)}
	q := p
	q.x = 5
	a := [2]point{p, q}
	b := a
	b[0].y = 2
	return []int{p.moved().x, p.x, q.x, a[0].y, number(a == b), number(p != q)}
}

func (x Input) AMissingKeyGivesZero() []int {
	m := map[point]int{}
	m[point{1, 2}] = 7
	m[point{2, 2}]++
	n, found := m[point{int(x), 2}]
	return []int{n, number(found), m[point{}]}
}

func (x Input) OverwritingAndDeleting() []int {
	m := make(map[int]int, x)
	m[1] = 1
	m[1] = 2
	m[2] = 3
	delete(m, int(x))
	_, found := m[1]
	return []int{m[1], m[2], number(found)}
}

func (x Input) WritingToANilMapPanics() []int {
	var m map[int]int
	delete(m, 1)
	if x > 1 {
		m[1] = 1
	}
	return []int{m[1]}
}

func (x Input) ParallelAssignment() []int {
	s := []int{10, 20, 30}
	i := 0
	i, s[i] = 1, int(x)
	s[i], s[2] = s[2], s[i]
	a, b := pair(i)
	a, b = b, a+b
	b, b = 5, b+1
	s[i], i = pair(i)
	a, c := pair(a)
	return append([]int{i, a, b, c}, s...)
}

type counter struct {
	n   int
	log []int
}

func (c *counter) next() int {
	c.n++
	return c.n
}

func (c *counter) now() int { return c.n }

func (c *counter) record(n int) { c.log = append(c.log, n) }

func (c *counter) recorded() []int { return c.log }

func (x Input) CallsGoFromLeftToRight() []int {
	var c counter
	p := point{y: c.next(), x: c.next()}
	return []int{p.x, p.y, c.now(), difference(c.next(), c.next()), c.now(), c.next() - c.next()}
}

func (x Input) TheReceiverIsReadAfterTheArguments() []int {
	c := &counter{n: int(x)}
	c.record(c.next())
	c.record(c.next())
	return append([]int{c.n}, c.recorded()...)
}

func (x Input) ShortCircuitSkipsAWrite() []int {
	var c counter
	both := x > 0 && c.next() > 0
	either := x > 1 || c.next() > 1
	return []int{number(both), number(either), c.n}
}

func (x Input) AWriteInALoopsCondition() []int {
	var c counter
	turns := 0
	for c.next() < int(x) {
		turns++
	}
	return []int{turns, c.n}
}

func (x Input) AnIndexIsEvaluatedOnce() []int {
	var c counter
	s := make([]int, 4)
	s[c.next()] += 10 * c.next()
	s[c.next()]++
	return s
}

func (x Input) AMethodOfAnItem() []int {
	table := [][]counter{make([]counter, 1), make([]counter, 2)}
	table[1][x].record(4)
	n := table[1][x].next()
	return []int{n, table[1][0].n, len(table[1][1].log)}
}

func (x Input) ALoanEndsWithItsScope() []int {
	var c counter
	c.record(int(x))
	total := 0
	if log := c.recorded(); len(log) > 0 {
		c.next() // which writes to another field
		total = log[0]
	}
	c.record(total + c.n)
	return c.log
}

// A fixed is immutable, so it may be stored and shared.
type fixed struct{ items []int }

func fixedOf(items []int) fixed { return fixed{items} }

func (x Input) AnImmutableValueIsShared() []int {
	s := []int{1, 2}
	one := fixedOf(slices.Clone(s))
	var many []fixed
	many = append(many, one, one)
	s[0] = int(x)
	return []int{many[1].items[0], len(one.items)}
}

func byY(p, q point) int { return cmp.Compare(p.y, q.y) }

func (x Input) Sorting() []int {
	s := []int{3, int(x), 1, 3}
	slices.Sort(s)
	points := []point{{1, 50}, {2, int(x)}, {3, -1}}
	slices.SortFunc(points, byY)
	for _, p := range points {
		s = append(s, p.x)
	}
	return s
}
