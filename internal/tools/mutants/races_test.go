package mutants

import (
	"fmt"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/suites"
)

// zooRaces has a race for each row of "Who may write what" in docs/par.md. Each is right
// on one thread.
var zooRaces = []fault{
	{"filter: the threads append to one list", zoo + "threads.go", "part := &parts[thread]", "part := &parts[0]"},
	{"sort: the threads share their counters", zoo + "threads.go", "return &counters[thread]", "return &counters[0]"},
	{"edit: an owner is in two tasks", zoo + "threads.go",
		"groups := groupByOwner(arcs)\n\tfork(func(thread int) { editAll(groups[thread]) })",
		"forPieces(len(arcs), func(_, from, to int) { editAll(arcs[from:to]) })"},
	{"crowd: a slot is claimed by a load and a store", zoo + "set.go",
		"for !atomic.CompareAndSwapUint32(&slots[slot], vacant, uint32(position)) {\n\t\t\tslot = s.after(slot)\n\t\t}",
		"for atomic.LoadUint32(&slots[slot]) != vacant {\nslot = s.after(slot)\n}\nslots[slot] = uint32(position)"},
	{"offer: the minimum is a load and a store", zoo + "steps.go",
		"return writeMin(&e.next[v], u) &&", "if e.next[v] <= u {\nreturn false\n}\ne.next[v] = u\nreturn"},
	{"orphans: the claim is a load and a store", zoo + "steps.go",
		"return v, e.time[v] == u && e.claim(v) //",
		"if e.time[v] != u || e.retimedIn[v] == e.stage {\nreturn v, false\n}\ne.retimedIn[v] = e.stage\nreturn v, true //"},
	{"replacement: the minimum is a load and a store", zoo + "steps.go",
		"writeMin(&e.next[v], w)", "if w < e.next[v] {\ne.next[v] = w\n}"},
	{"commit: a mark's bit is not atomic", zoo + "steps.go", "e.marks.toggle(flips[i])", "e.marks[flips[i]/64] ^= 1 << (flips[i] % 64)"},
	{"bit set: a word is loaded and stored", zoo + "queues.go",
		"old := atomic.OrUint64(&b.words[v/64], 1<<(v%64))", "old := b.words[v/64]\nb.words[v/64] = old | 1<<(v%64)"},
}

var zooSplits = []string{"blocks", "interleaved", "sorted"}

// This needs two idle cores, so it runs beside no other test.
func TestZooRacesAreCaught(t *testing.T) {
	const runs, aim = 20, 19
	for _, f := range zooRaces {
		t.Run(f.name, func(t *testing.T) {
			port := buildZoo(t, overlay(t, f.file, f.apply(t)))
			var missed []string
			for run := range runs {
				split := zooSplits[run%len(zooSplits)]
				if judge(t, []string{port, split}, suites.Contention(1)) == nil {
					missed = append(missed, split)
				}
			}
			fmt.Printf("%s\n\tcaught in %d of %d runs\n", f.name, runs-len(missed), runs)
			if runs-len(missed) < aim {
				t.Errorf("it was missed under the splits %v", missed)
			}
		})
	}
}
