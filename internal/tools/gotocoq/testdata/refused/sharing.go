// Package refused has functions that the translator must refuse. A comment stands on the line
// that the error must name, and gives a part of its text.
package refused

import (
	"iter"
	"slices"
)

type store struct {
	items []int
	rows  [][]int
	n     int
}

func (s *store) all() []int   { return s.items }
func (s *store) clearFirst()  { s.items[0] = 0 }
func (s *store) add(v int)    { s.items = append(s.items, v) }
func (s *store) fill(l []int) { s.items[0] = l[1] }
func (s store) count() int    { return s.n }

func (s *store) next() int {
	s.n++
	return s.n
}

func same(l []int) []int { return l }

func WriteThroughACopy() int {
	a := []int{1}
	b := a
	b[0] = 2 // refused: b only borrows
	return a[0]
}

func WriteToTheLender() int {
	a := []int{1}
	b := a[:1]
	a[0] = 2 // refused: a, which is lent
	return b[0]
}

func WriteToTheLenderOfALoan() int {
	a := []int{1}
	b := same(a)
	c := b
	a[0]++ // refused: a, which is lent
	return c[0]
}

func WriteThroughAParameter(l []int) {
	l[0] = 1 // refused: l only borrows
}

func SortAParameter(l []int) {
	slices.Sort(l) // refused: l only borrows
}

func (s store) WriteThroughAValueReceiver() {
	s.items[0] = 1 // refused: s only borrows
}

func WriteThroughACopiedStruct() int {
	a := store{items: []int{1}}
	b := a
	b.clearFirst() // refused: b only borrows
	return a.items[0]
}

func WriteThroughACopiedMap() int {
	a := map[int]int{}
	b := a
	delete(a, 1) // refused: a, which is lent
	return b[1]
}

func WriteThroughARangeVariable() {
	rows := [][]int{{1}}
	for _, row := range rows {
		row[0] = 2 // refused: row only borrows
	}
}

func WriteThroughALiteral() int {
	a := []int{1}
	s := &store{items: a}
	s.clearFirst() // refused: s only borrows
	return a[0]
}

func WriteThroughAResult() {
	a := []int{1}
	same(a)[0] = 2 // refused: what no local variable holds
}

func RangeOverASliceThatChanges() (total int) {
	a := []int{1, 2}
	for _, n := range a {
		a[1] = 5 // refused: a, which is lent
		total += n
	}
	return total
}

func (s *store) RangeOverWhatACallChanges() {
	for _, n := range s.all() {
		s.add(n) // refused: s.items, which is lent
	}
}

func (s *store) KeepAParameter(l []int) {
	s.items = l // refused: would share memory with l
}

func (s *store) StoreARowTwice() {
	s.rows[0] = s.rows[1] // refused: would share memory with s.rows
}

func (s *store) AppendAnOwnRow() {
	s.rows = append(s.rows, s.rows[0]) // refused: would share memory with s.rows
}

func (s *store) SliceAnotherRow(i int) {
	s.rows[i] = s.rows[i+1][:1] // refused: would share memory with s.rows
}

func (s *store) AppendToAnotherRowByOneText() {
	s.rows[s.next()] = append(s.rows[s.next()], 1) // refused: would share memory with s.rows
}

func AppendUnderANewName() int {
	a := []int{1, 2}
	a = a[:1]
	b := append(a, 3) // refused: append may write into the memory of a
	return b[0]
}

func AppendToAParameter(l []int) int {
	return len(append(l, 1)) // refused: append may write into the memory of l
}

func AppendToAPrefix() {
	a := []int{1, 2}
	a = append(a[:1], 3) // refused: would share memory with a
}

func SwapSlices() {
	a := []int{1}
	b := []int{2}
	a, b = b, a // refused: beside something else
}

func CloneOnlyTheOuterSlice(rows [][]int) int {
	return len(slices.Clone(rows)) // refused: would still be shared
}

func (s *store) PassWhatTheCallWrites() {
	s.fill(s.items) // refused: which its statement also uses
}

func (s *store) PassALoanOfIt() {
	s.fill(s.all()) // refused: which its statement also uses
}

func (s *store) ReadBesideAWrite() int {
	return s.n + s.next() // refused: which its statement also uses
}

func (s *store) CopyTheReceiverBesideAWrite() int {
	return s.count() + s.next() // refused: which its statement also uses
}

func (s *store) AssignToWhatTheCallWrites() {
	s.n += s.next() // refused: which its statement also uses
}

type shelf struct{ stores []store }

func (s *shelf) grow() int {
	s.stores = append(s.stores, store{})
	return 1
}

func (s *shelf) MoveTheReceiverInItsArguments() {
	s.stores[0].add(s.grow()) // refused: which its statement also uses
}

func ReturnOneSliceTwice() ([]int, []int) {
	a := []int{1}
	return a, a // refused: with each other
}

func ReturnOneRowTwice() [][]int {
	a := []int{1}
	return [][]int{a, same(a)} // refused: with each other
}

func (s *store) LeakAField() []int { // refused: its callers are not checked
	return s.all()
}

func LeakAnArgument(l []int) store { // refused: its callers are not checked
	return store{items: l}
}

type fixed struct{ items []int }

func fixedOf(l []int) fixed { return fixed{l} }

func ImmutableOfASharedSlice() int {
	a := []int{1}
	var f fixed
	all := []fixed{f, fixedOf(a)} // refused: could be changed through a
	return len(all)
}

// A nearlyFixed has one write, in a function that is not translated.
type nearlyFixed struct{ items []int }

func (f nearlyFixed) clear() { f.items[0] = 0 }

func KeepWhatIsNotImmutable(f nearlyFixed) {
	var all []nearlyFixed
	all = append(all, f) // refused: would share memory with f
}

func (s *store) YieldARow() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		yield(s.items) // refused: yielding a slice
	}
}

func CountAcrossIterations(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		n++ // refused: an iterator that writes to an outer variable
	}
}

func TakeAnAddress() {
	a := []int{1}
	p := &a[0] // refused: the type *int
	_ = p
}

func (s *store) CopyThePointer() {
	p := s // refused: the type *
	_ = p
}

func PointerParameter(s *store) { // refused: the type *
}

func (s *store) ReturnTheReceiver() *store {
	return s // refused: returning this pointer
}

func SliceAnArray() int {
	var a [2]int
	return len(a[:]) // refused: slicing anything but a slice
}

func MapOfSlices() {
	var m map[int][]int // refused: a map of slices
	_ = m
}

func Closure() {
	n := 0
	func() { n++ }() // refused: a function literal
}

func (s *store) MethodValue() {
	next := s.next // refused: a method as a value
	_ = next
}
