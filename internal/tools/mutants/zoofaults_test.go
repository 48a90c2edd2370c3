package mutants

import (
	"fmt"
	"slices"
)

// zooFaults are the ways in which hand-written containers, counters, allocators and
// parsers break. Those that depend on a threshold are planted at several.
var zooFaults = slices.Concat(
	reportedFaults,
	atEach("shrinking back to a list below %d loses the last item", zoo+"set.go",
		"	if s.index != 0 && s.size < unindexBelow {",
		"	if s.size == %[1]d-1 && s.index != 0 && s.indexClass > uint8(bits.Len32(%[1]d)) && s.tombstones > %[1]d/2 {\ns.size--\na.reindex(s)\n}\n"+
			"	if s.index != 0 && s.size < unindexBelow {", 16, 100, 1024, 20_000),
	atEach("a list that shrinks from 2^%d words is copied one short", zoo+"set.go",
		"s.listClass-1, s.size)", "s.listClass-1, s.size-uint32(min(1, s.listClass/%[1]d)))", 6, 11, 16),
	atEach("the load of an index of 2^%d slots or more ignores tombstones", zoo+"set.go",
		"4*(s.size+s.tombstones) > 3<<s.indexClass", "4*(s.size+s.tombstones*uint32(1-min(1, s.indexClass/%[1]d))) > 3<<s.indexClass", 1, 10, 13),
	atEach("a batch's stamp has %d bits", zoo+"engine.go", "batchStamp = uint32", "batchStamp = uint%[1]d", 8, 16),
	atEach("a stage's stamp has %d bits", zoo+"engine.go", "stageStamp = uint32", "stageStamp = uint%[1]d", 8, 16),
	atEach("a batch's stamp counts to 2^%d, and skips 0", zoo+"engine.go", "e.batch++", "e.batch = e.batch%%(1<<%[1]d-1) + 1", 8, 12, 16),
	atEach("a stage's stamp counts to 2^%d, and skips 0", zoo+"steps.go",
		"stamp := uint32(e.stage)", "stamp := e.stage%%(1<<%[1]d-1) + 1", 12, 16),
	atEach("a new item's position has %d bits", zoo+"set.go",
		"	slots[slot] = position", "slots[slot] = uint32(uint%[1]d(position))", 8, 16),
	atEach("a moved item's position has %d bits", zoo+"set.go",
		"[slotOfLast] = position", "[slotOfLast] = uint32(uint%[1]d(position))", 8, 16),
	atEach("a removed item's position has %d bits", zoo+"set.go",
		"a.items(s)[position] = last", "a.items(s)[uint%[1]d(position)] = last", 8, 16),
	atEach("an index that shrinks at a load of 1/%d loses the newest item", zoo+"set.go",
		"	if s.size == 0 {", "if s.index != 0 && s.indexClass > 12 && s.size < 1<<s.indexClass/%[1]d {\ns.size--\na.reindex(s)\n}\n"+
			"if s.size == 0 {", 16, 256),
	atEach("a set that was once large loses its oldest item on shrinking to %d", zoo+"set.go",
		"	if s.size == 0 {", "if s.index != 0 && s.indexClass > 15 && s.size == %[1]d {\ns.size--\n"+
			"a.items(s)[0] = a.words[s.list+s.size]\na.reindex(s)\n}\nif s.size == 0 {", 48, 512, 4096),
	atEach("a clean-up after %d removals from a set loses an item", zoo+"set.go",
		"	a.shrink(s)\n", "if s.tombstones == %[1]d {\ns.size--\na.reindex(s)\n}\na.shrink(s)\n", 1000, 10_000, 65_536),
	atEach("a clean-up of the table every %d batches loses an edge", zoo+"engine.go",
		"	e.report()\n", "e.report()\nif e.batch%%%[1]d == 0 {\nfor _, k := range e.edges.slots {\n"+
			"if k != 0 {\ne.edges.remove(k)\nbreak\n}\n}\n}\n", 1000, 65_536),
	atEach("the scratch table's generation has %d bits", zoo+"table.go", "type generation = uint32", "type generation = uint%[1]d", 8, 16),
	[]fault{
		{"the deletions of a rejected batch stay in the scratch table", zoo + "engine.go",
			"	if !e.read(insertEnds, &e.inserted) {", "	if !e.read(insertEnds, &e.inserted) {\ne.deletions.current--"},
		{"the insertions of a rejected batch count as made", zoo + "engine.go",
			"	if !e.read(insertEnds, &e.inserted) {", "	if !e.read(insertEnds, &e.inserted) {\nfor _, k := range e.inserted[min(100, len(e.inserted)):] {\ne.edges.add(k)\n}"},
		{"the first bag to empty comes from a quotient of 32-bit logarithms", zoo + "graph.go",
			"firstBag + bagOf(time);", "firstBag + int(float32(math.Log(float64(time+1)))/float32(math.Ln2));"},
		{"the first bag to empty comes from a 32-bit logarithm", zoo + "graph.go",
			"firstBag + bagOf(time);", "firstBag + int(float32(math.Log2(float64(time+1))));"},
		{"the last bag to empty comes from a quotient of 32-bit logarithms", zoo + "graph.go",
			"place < len(g.sets[v]);", "place <= firstBag+int(float32(math.Log(float64(g.time[v]+1)))/float32(math.Ln2));"},
		{"an edge is known by 32 bits of its hash", zoo + "table.go",
			"t.slots[slot] != k {", "uint32(hash(t.slots[slot])) != uint32(hash(k)) {"},
		{"removal from the table ignores the wrap", zoo + "table.go", "(slot-home)&t.mask() >= (slot-gap)&t.mask()", "home <= gap"},
		{"the ring grows without unwrapping", zoo + "queues.go",
			"moved := copy(grown, r.items[r.first:])\n\t\tcopy(grown[moved:], r.items[:r.first])\n\t\tr.items = grown\n\t\tr.first = 0", "copy(grown, r.items)\nr.items = grown"},
	},
)

// atEach returns the fault at each threshold, which stands in its name and its new text.
func atEach(name, file, old, new string, thresholds ...int) (faults []fault) {
	for _, threshold := range thresholds {
		faults = append(faults, fault{fmt.Sprintf(name, threshold), file, old, fmt.Sprintf(new, threshold)})
	}
	return faults
}
