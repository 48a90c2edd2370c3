package constructs

import (
	"errors"
	"fmt"
	"iter"
)

func (x Input) Shadowing() []int {
	n := int(x)
	seen := []int{n}
	if n := n + 1; n > 1 {
		n := n * 10
		seen = append(seen, n)
	}
	{
		n := -n
		seen = append(seen, n)
	}
	return append([]int{n}, seen...)
}

// The statements after the if are translated within its branches.
func (x Input) ShadowingBeforeTheRest() []int {
	n := 1
	if x > 0 {
		n := 2
		later := 3
		if x > 2 {
			return []int{n, later}
		}
	}
	later := n + 10
	return []int{n, later}
}

func (x Input) NamesThatCoqUses() []int {
	fun := int(x)
	in, end := pair(fun)
	S, left := pair(end)
	number := number(true)
	true := false
	if true {
		return nil
	}
	return []int{in, end, S, left, number}
}

func pair(n int) (int, int) { return n + 1, n + 2 }

func (x Input) ElseIf() []int {
	n := 0
	if x < 0 {
		n = 1
	} else if x == 0 {
		n = 2
	} else {
		n = 3
	}
	return []int{n}
}

func (x Input) SwitchTakesTheFirstCase() []int {
	n := 0
	switch {
	case x > 5:
		n = 1
	case 10/x > 1:
		n = 2
	default:
		n = 3
	}
	return []int{n}
}

func (x Input) ShortCircuit() []int {
	s := []int{4, 5}
	return []int{number(x >= 0 && x < 2 && s[x] == 5), number(x == 0 || 10/x > 1)}
}

func (x Input) ContinueRunsThePostStatement() (odd []int) {
	for i := 0; i < int(x) && i < 9; i++ {
		switch {
		case i%2 == 0:
			continue
		}
		odd = append(odd, i)
	}
	return odd
}

func (x Input) TheBodyMayChangeTheCounter() (seen []int) {
	for i := 0; i < 10; i++ {
		i += int(x * x)
		seen = append(seen, i)
	}
	return seen
}

func (x Input) RangeIgnoresChangesToItsVariables() (seen []int) {
	n := min(int(x), 4)
	for i := range n {
		n++
		i += 10
		seen = append(seen, i)
	}
	return seen
}

func (x Input) ReturnFromNestedLoops() []int {
	turns := 0
	for i := range 5 {
		for j := 0; j < 5; j++ {
			turns++
			if i*j == int(x) {
				return []int{i, j, turns}
			}
		}
	}
	return []int{turns}
}

func (x Input) AVariableIsNewInEachTurn() (seen []int) {
	for range 3 {
		var n int
		n += int(x)
		seen = append(seen, n)
	}
	return seen
}

func sum(first int, rest ...int) (total int) {
	for _, n := range rest {
		total += n
	}
	first += total
	return first
}

func difference(a, b int) int { return a - b }

func (x Input) Arguments() []int {
	n := int(x)
	return []int{sum(n), sum(n, 1, 2), sum(n, []int{3, 4}...), difference(pair(n)), n}
}

var errNegative = errors.New("negative")

type oddError struct {
	what string
	n    int
}

func (e *oddError) Error() string { return e.what }

func check(n int) error {
	switch {
	case n < 0:
		return fmt.Errorf("%w: %d", errNegative, n)
	case n%2 == 1:
		return &oddError{"odd", n}
	case n > 100:
		return fmt.Errorf("too large by %d", 100/(n-300))
	}
	return nil
}

func (x Input) Errors() []int { return []int{number(check(int(x)) == nil), number(errNegative != nil)} }

type hooks struct{ changed func(int) }

func (x Input) CallingANilFunctionPanics() []int {
	var h hooks
	if h.changed != nil || x > 1 {
		h.changed(1)
	}
	return nil
}

// An Iterator's methods yield the same in Go and in Coq, to a loop that breaks after two items.
type Iterator int

func (x Iterator) StopsWhenAsked() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range int(x) {
			if !yield(i * i) {
				return
			}
		}
	}
}

func (x Iterator) GoingOnPanics() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range int(x) {
			yield(i)
		}
	}
}

// A Stricter's methods return in Go. Coq gives each the fault that it is named for.
type Stricter int

func (x Stricter) LostBits() []int { return []int{int(uint8(x + 256))} }

func (x Stricter) PastLength() []int {
	s := []int{1, 2, 3}
	s = s[:1]
	s = s[:2]
	return s
}
