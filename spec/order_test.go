package spec_test

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/spec"
)

func ExampleSeededOrder() {
	order := spec.SeededOrder(10, 1)
	for rank := range order.Len() {
		fmt.Print(order.At(rank), " ")
	}
	// Output: 7 4 8 6 5 2 3 0 9 1
}

func ExampleSeededOrderByName() {
	names := []string{"a", "b", "c", "é"}
	order := spec.SeededOrderByName(len(names), 1, func(v spec.Vertex) string { return names[v] })
	for rank := range order.Len() {
		fmt.Print(names[order.At(rank)], " ")
	}
	// Output: é a b c
}

func ExampleNewOrder() {
	order, _ := spec.NewOrder([]spec.Vertex{2, 0, 1})
	fmt.Println(order.At(0), order.Rank(1))
	_, err := spec.NewOrder([]spec.Vertex{1, 1})
	fmt.Println(err)
	// Output:
	// 2 2
	// vertex 1 is in the order twice
}

func TestSeededOrderDependsOnTheSeed(t *testing.T) {
	order := spec.SeededOrder(10, 2)
	for rank, want := range []spec.Vertex{2, 5, 6, 1, 7, 3, 9, 8, 0, 4} {
		if got := order.At(rank); got != want {
			t.Errorf("rank %d is vertex %d, want %d", rank, got, want)
		}
	}
}

func TestSeededOrderSortsByWholeDigests(t *testing.T) {
	const n = 300_000
	order, ties := spec.SeededOrder(n, 7), 0
	var previous [sha256.Size]byte
	for rank := range n {
		digest := sha256.Sum256(fmt.Appendf(nil, "7:%d", order.At(rank)))
		if bytes.Compare(previous[:], digest[:]) >= 0 || order.Rank(order.At(rank)) != rank {
			t.Fatalf("out of order at rank %d", rank)
		}
		if bytes.Equal(previous[:4], digest[:4]) {
			ties++
		}
		previous = digest
	}
	if ties == 0 {
		t.Error("no two digests share a head, so tie-breaking went untested")
	}
}

func TestNewOrderChecksAndCopies(t *testing.T) {
	if _, err := spec.NewOrder([]spec.Vertex{0, 2}); !errors.Is(err, spec.ErrVertexRange) {
		t.Errorf("got %v, want a range error", err)
	}
	list := []spec.Vertex{1, 0}
	order, _ := spec.NewOrder(list)
	list[0] = 0
	if order.At(0) != 1 {
		t.Error("the order kept the caller's slice")
	}
}

func TestGraphApplyReturnsTheRealChange(t *testing.T) {
	g, _ := spec.NewGraph(4, []spec.Edge{{1, 0}, {0, 1}, {2, 3}})
	if _, err := g.Apply(spec.Batch{Insert: []spec.Edge{{0, 3}}, Delete: []spec.Edge{{2, 2}}}); !errors.Is(err, spec.ErrSelfLoop) {
		t.Errorf("got %v, want a self-loop error", err)
	}
	changed, _ := g.Apply(spec.Batch{
		Insert: []spec.Edge{{0, 1}, {2, 1}, {1, 2}, {0, 2}, {3, 2}},
		Delete: []spec.Edge{{2, 0}, {2, 3}, {1, 3}},
	})
	if diff := cmp.Diff(spec.Batch{Insert: []spec.Edge{{1, 2}}, Delete: []spec.Edge{{2, 3}}}, changed); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]spec.Edge{{0, 1}, {1, 2}}, g.Edges()); diff != "" {
		t.Error(diff)
	}
}
