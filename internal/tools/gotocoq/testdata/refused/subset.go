package refused

import (
	"fmt"
	"slices"
	"strconv"
	"sync"
)

func RangeOverAMap(m map[int]int) {
	for range m { // refused: a range over map
	}
}

func RangeIntoAnOlderVariable() (i int) {
	for i = range 3 { // refused: a range that assigns
	}
	return i
}

func Capacity(l []int) int {
	return cap(l) // refused: the built-in cap
}

func MakeWithACapacity() []int {
	return make([]int, 0, 5) // refused: a capacity
}

func Copy(l []int) {
	copy(l, l[1:]) // refused: the built-in copy
}

func TellNilFromEmpty(l []int) bool {
	return l == nil // refused: comparing values of []int
}

func CompareErrors(a, b error) bool {
	return a == b // refused: comparing values of error
}

func JoinStrings(a string) string {
	return a + "!" // refused: an operation on string
}

var total int

func ReadAGlobal() int {
	return total // refused: a package's variable
}

func WriteAGlobal() {
	total++ // refused: what no local variable holds
}

func Recursion(n int) int {
	return Recursion(n) // refused: recursion
}

func Goroutine() {
	go same(nil) // refused: GoStmt
}

func Defer() {
	defer same(nil) // refused: DeferStmt
}

func Panic() {
	panic(1) // refused: the built-in panic
}

func Break(n int) {
	for range n {
		break // refused: this break
	}
}

func Label(n int) {
outer: // refused: LabeledStmt
	for range n {
		continue outer
	}
}

func Fallthrough(n int) {
	switch {
	case n > 0:
		fallthrough // refused: this fallthrough
	default:
	}
}

func DefaultFirst(n int) {
	switch {
	default: // refused: a default before a case
	case n > 0:
	}
}

func SwitchOnAValue(n int) {
	switch n { // refused: a switch with anything before
	}
}

func LoopWithNoCondition() {
	for { // refused: a loop with no condition
	}
}

func BareReturn() (n int) {
	return // refused: leaves out its results
}

func Bitwise(n int) int {
	return n & 1 // refused: the operator &
}

func Float(n int) bool {
	return float64(n) > 1 // refused: the type float64
}

func Channel(c chan int) { // refused: the type chan int
}

func Interface(v any) { // refused: the type any
}

type code int

func (code) Error() string { return "" }

func NumberAsAnError() error {
	return code(1) // refused: a conversion to an interface
}

func PrintThroughAMethod(c code) error {
	return fmt.Errorf("%d", c) // refused: an integer with no methods
}

func Generic[T any]() { // refused: a generic function
}

func UnknownLibraryFunction(n int) string {
	return strconv.Itoa(n) // refused: strconv.Itoa
}

func UnknownLibraryType(m sync.Mutex) { // refused: the type sync.Mutex
}

func SortByAFunctionValue(compare func(a, b int) int) {
	var l []int
	slices.SortFunc(l, compare) // refused: not a function of the program
}

type tree struct{ children []tree }

func RecursiveType(t tree) { // refused: a recursive type
}

func EmbeddedField(e embedding) {}

type embedding struct {
	store // refused: an embedded or blank field
}
