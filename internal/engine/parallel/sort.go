package parallel

import (
	"math/bits"
	"slices"
	"sort"
)

// A Key is the bits of a word from Low up to High.
type Key struct{ Low, High int }

func (k Key) of(word uint64) uint64 {
	mask := uint64(1)<<(uint(k.High-k.Low)%64) - 1
	return word >> (uint(k.Low) % 64) & mask
}

// digitBits gives each worker several digits, and keeps a task's counts far fewer than its items.
func (p *Pool) digitBits() int {
	const usual, most, margin = 8, 10, 4
	forWorkers := max(usual, bits.Len(uint(p.workers))+margin)
	forTasks := max(2, bits.Len(uint(p.grains[Free]))-margin)
	return min(most, forWorkers, forTasks)
}

// KeyFor returns the top bits of the key: enough to cut that many items into tasks.
func (p *Pool) KeyFor(items int, key Key) Key {
	digits := bits.Len(uint(items/p.grains[Free]/longestTask))/p.digitBits() + 1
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
	count := func(start, end int, counts []int) {
		for _, item := range from[start:end] {
			counts[digit.of(uint64(item))]++
		}
	}
	place := func(start, end int, next []int) {
		for _, item := range from[start:end] {
			d := digit.of(uint64(item))
			to[next[d]] = item
			next[d]++
		}
	}
	p.Distribute(len(from), p.grains[Free], 1<<(digit.High-digit.Low), count, place)
}

// Distribute is a stable counting sort into buckets, in tasks of that many items. For
// each task, count adds up what its items put in each bucket. Then place is told where
// that goes. It returns each bucket's start, and the total, valid until the next call.
func (p *Pool) Distribute(items, size, buckets int, count, place func(start, end int, byBucket []int)) []int {
	tasks := divideUp(items, size)
	p.counts = Resize(p.counts, buckets*tasks) // by bucket, and then by task
	p.Split(items, size, func(worker, task, start, end int) {
		counts := p.ownCounts(worker, buckets)
		clear(counts)
		count(start, end, counts)
		for bucket, n := range counts {
			p.counts[bucket*tasks+task] = n
		}
	})
	total := p.PrefixSums(p.counts)
	p.Split(items, size, func(worker, task, start, end int) {
		next := p.ownCounts(worker, buckets)
		for bucket := range next {
			next[bucket] = p.counts[bucket*tasks+task]
		}
		place(start, end, next)
	})
	p.starts = Resize(p.starts, buckets+1)
	clear(p.starts)
	for bucket := 0; bucket < buckets && tasks > 0; bucket++ {
		p.starts[bucket] = p.counts[bucket*tasks]
	}
	p.starts[buckets] = total
	return p.starts
}

func (p *Pool) ownCounts(worker, buckets int) []int {
	p.countsByWorker[worker] = Resize(p.countsByWorker[worker], buckets)
	return p.countsByWorker[worker]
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
			byWorker[worker] = append(byWorker[worker], sorted[last:end])
			end = last
		}
		p.Charge(end - last)
		body(sorted[start:end])
	})
	return slices.Concat(byWorker...)
}
