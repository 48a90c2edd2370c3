package parallel

import (
	"math/bits"
	"slices"
	"sort"
)

// A Key is the bits of a word from Low up to High.
type Key struct{ Low, High int }

func (k Key) of(word uint64) uint64 { return word >> (k.Low & 63) & (1<<((k.High-k.Low)&63) - 1) }

const maxDigitBits = 10

// digitBits gives each worker several digits, and keeps a task's counts far fewer than its items.
func (p *Pool) digitBits() int {
	return min(maxDigitBits, max(8, bits.Len(uint(p.workers))+4), max(2, bits.Len(uint(p.grains[Free]))-4))
}

// KeyFor returns the top bits of the key: enough to cut that many items into tasks.
func (p *Pool) KeyFor(items int, key Key) Key {
	digits := bits.Len(uint(items/p.grains[Free]/8))/p.digitBits() + 1
	return Key{max(key.Low, key.High-digits*p.digitBits()), key.High}
}

// Sort is a stable radix sort. It works between two lists of one length, and returns
// the one that ends up sorted.
func Sort[T ~uint64](p *Pool, items, spare []T, key Key) []T {
	for low := key.Low; low < key.High; low += p.digitBits() {
		sortByDigit(p, items, spare, Key{low, min(key.High, low+p.digitBits())})
		items, spare = spare, items
	}
	return items
}

func sortByDigit[T ~uint64](p *Pool, from, to []T, digit Key) {
	size, digits := p.grains[Free], 1<<(digit.High-digit.Low)
	tasks := (len(from) + size - 1) / size
	p.counts = Resize(p.counts, digits*tasks)
	p.Split(len(from), size, func(_, task, start, end int) {
		var counts [1 << maxDigitBits]int32
		for _, item := range from[start:end] {
			counts[digit.of(uint64(item))%(1<<maxDigitBits)]++
		}
		for d, count := range counts[:digits] {
			p.counts[d*tasks+task] = int(count)
		}
	})
	p.PrefixSums(p.counts)
	p.Split(len(from), size, func(_, task, start, end int) {
		var next [1 << maxDigitBits]int
		for d := range digits {
			next[d] = p.counts[d*tasks+task]
		}
		for _, item := range from[start:end] {
			d := digit.of(uint64(item)) % (1 << maxDigitBits)
			to[next[d]] = item
			next[d]++
		}
	})
}

// RunAround returns the bounds of the sorted items that have the same key as that one.
func RunAround[T ~uint64](sorted []T, key Key, i int) (start, end int) {
	value := key.of(uint64(sorted[i]))
	start = sort.Search(i, func(j int) bool { return key.of(uint64(sorted[j])) >= value })
	return start, i + sort.Search(len(sorted)-i, func(j int) bool { return key.of(uint64(sorted[i+j])) > value })
}

// EachRun calls the body on parts of the sorted items, and never parts two with one
// key. It leaves out the runs of a key that are longer than the limit, and returns them.
func EachRun[T ~uint64](p *Pool, sorted []T, key Key, limit int, body func([]T)) (long [][]T) {
	size := min(limit, p.taskSize(Cheap, len(sorted)))
	byWorker := make([][][]T, p.workers)
	p.Split(len(sorted), size, func(worker, _, start, end int) { // takes the runs that begin in its range
		if start > 0 {
			_, start = RunAround(sorted, key, start-1)
		}
		if start >= end {
			return
		}
		last, end := RunAround(sorted, key, end-1)
		if end-last > limit {
			byWorker[worker], end = append(byWorker[worker], sorted[last:end]), last
		}
		p.Charge(end - last)
		body(sorted[start:end])
	})
	return slices.Concat(byWorker...)
}
