package parallel

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/engine/forkjoin"
	"github.com/lfmis/lfmis/internal/tuning"
)

func eachPool(t *testing.T, test func(p *Pool, r *rand.Rand, n int)) {
	for _, c := range [][2]int{{1, 32}, {3, 1}, {2, 2}, {9, 4}} {
		for _, n := range []int{0, 1, 2, 63, 64, 65, 5000} {
			test(NewPool(tuning.Config{Workers: c[0], Grain: c[1], NewScheduler: func(workers int) forkjoin.Scheduler { return forkjoin.Shuffled(workers, 1) }}), rand.New(rand.NewPCG(1, 2)), n)
			if t.Failed() {
				t.Fatalf("with %d workers, a grain of %d and %d items", c[0], c[1], n)
			}
		}
	}
}

func randomWords(r *rand.Rand, n int, bound uint64) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		words[i] = r.Uint64N(bound)
	}
	return words
}

func TestGatherKeepsTheOrder(t *testing.T) {
	eachPool(t, func(p *Pool, r *rand.Rand, n int) {
		items, list := randomWords(r, n, 100), List[uint64]{Items: []uint64{7}}
		repeatOdd := func(times int, items, found []uint64) []uint64 {
			for _, item := range items {
				found = append(found, slices.Repeat([]uint64{item}, times*int(item%2))...)
			}
			return found
		}
		if got := Gather(p, Costly, items, 3, repeatOdd, &list); !slices.Equal(got, repeatOdd(3, items, nil)) || !slices.Equal(Clone(p, list.Items), append([]uint64{7}, got...)) {
			t.Errorf("got %v", list.Items)
		}
	})
}

func TestSortIsStableAndRunsAreWhole(t *testing.T) {
	eachPool(t, func(p *Pool, r *rand.Rand, n int) {
		items, key, limit := append(randomWords(r, n, 1<<16), randomWords(r, n/2, 16)...), Key{4, 13}, n/4+1
		want := slices.Clone(items)
		slices.SortStableFunc(want, func(a, b uint64) int { return cmp.Compare(key.of(a), key.of(b)) })
		sorted := Sort(p, items, make([]uint64, len(items)), key)
		var parts [][]uint64
		long := EachRun(p, sorted, key, limit, func(part []uint64) { parts = append(parts, part) })
		parts = slices.DeleteFunc(append(parts, long...), func(part []uint64) bool { return len(part) == 0 })
		slices.SortFunc(parts, func(a, b []uint64) int { return cmp.Compare(key.of(a[0]), key.of(b[0])) })
		if !slices.Equal(slices.Concat(parts...), want) || n > 60 && len(long) != 1 {
			t.Errorf("the parts, %d of them long, are not the sorted items", len(long))
		}
		for i := 1; i < len(parts); i++ {
			if before := parts[i-1]; key.of(before[len(before)-1]) == key.of(parts[i][0]) {
				t.Error("a run is in two parts")
			}
		}
	})
}

func TestBitSetActsAsASortedList(t *testing.T) {
	eachPool(t, func(p *Pool, r *rand.Rand, n int) {
		bound := uint32(60 * n)
		s, model := NewBitSet[uint32](int(bound)), []uint32{}
		for range 20 {
			for range min(n+1, 300) {
				i := r.Uint32N(bound + 1)
				at, has := slices.BinarySearch(model, i)
				next, found := s.Next(i)
				isRightNext := found == (at < len(model)) && (!found || next == model[at])
				had := s.Has(i)
				added := len(s.Set(p, []uint32{i, i}, true))
				isAddedOnce := has && added == 0 || !has && added == 1
				if had != has || !isRightNext || !isAddedOnce {
					t.Fatalf("wrong about %d", i)
				}
				model = slices.Compact(slices.Insert(model, at, i))
				if r.IntN(3) == 0 {
					model = slices.Delete(model, at, at+1)
					if len(s.Set(p, []uint32{i, i}, false)) != 1 {
						t.Fatalf("wrong about removing %d", i)
					}
				}
			}
			last := r.Uint32N(bound+1) >> r.IntN(4)
			at, _ := slices.BinarySearch(model, last+1)
			if got := s.Drain(p, last); !slices.Equal(got, model[:at]) {
				t.Fatalf("up to %d: got %v, want %v", last, got, model[:at])
			}
			model = model[at:]
			if s.First() != append(model, ^uint32(0))[0] {
				t.Fatalf("the first is %d", s.First())
			}
		}
	})
}

// Lemma 6.4: a shell's entries come out in linear work and logarithmic depth.
func TestDrainTakesLinearWorkAndLogarithmicSpan(t *testing.T) {
	var steps int64
	model := forkjoin.NewModel(2, func() int64 { return steps }, 1)
	p := NewPool(tuning.Config{Workers: 2, Grain: 1, Charge: func(items int) { steps += int64(items) }, NewScheduler: func(int) forkjoin.Scheduler { return model }})
	for _, logEntries := range []int{4, 10, 16} {
		s := NewBitSet[uint32](1 << 24)
		for i := range uint32(1) << logEntries {
			s.Add(i << (24 - logEntries))
		}
		model.Measure(func() { s.Drain(p, 1<<24) })
		if model.Work > 4*int64(len(s.levels))<<logEntries || model.Work < 1<<logEntries || model.Span > int64(30*logEntries) {
			t.Errorf("2^%d entries took work %d and span %d", logEntries, model.Work, model.Span)
		}
	}
}
