package watch

import (
	"encoding/binary"

	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/internal/spool"
)

// An openBatch is the rows that have come since the last batch ended. The earlier rows of
// a large one are packed away, since it may yet pass its limit.
type openBatch struct {
	packed      spool.Buffer
	latest      []row
	latestBytes int

	rows, bytes, inserts int
	lastLine             int
	rejection            *row // with Sync, its first bad row
}

// rowBytes is what a row costs beside its names.
const rowBytes = 64

func (b *openBatch) add(r *row) {
	size := rowBytes + len(r.u) + len(r.v)
	b.latest = append(b.latest, *r)
	b.latestBytes += size
	b.rows++
	b.bytes += size
	b.lastLine = r.line
	if r.op == updates.Insert {
		b.inserts++
	}
	if b.latestBytes > spool.InMemory {
		b.pack()
	}
}

// A packed row is its op, whether it is respelt, its line, the lengths of its names, and the names.
func (b *openBatch) pack() {
	var text []byte
	for _, r := range b.latest {
		text = append(text, byte(r.op), 0)
		if r.respelt {
			text[len(text)-1] = 1
		}
		for _, number := range [...]int{r.line, len(r.u), len(r.v)} {
			text = binary.AppendUvarint(text, uint64(number))
		}
		text = append(text, r.u...)
		text = append(text, r.v...)
	}
	b.packed.Add(text)
	b.dropLatest()
}

func (b *openBatch) dropLatest() {
	clear(b.latest)
	b.latest = b.latest[:0]
	b.latestBytes = 0
}

// all returns the rows, valid until the batch changes. It may be called once.
func (b *openBatch) all() ([]row, error) {
	if b.packed.Len() == 0 {
		return b.latest, nil
	}
	text, err := b.packed.Take()
	number := func() int {
		value, length := binary.Uvarint(text)
		text = text[length:]
		return int(value)
	}
	rows := make([]row, 0, b.rows)
	for len(text) > 0 {
		r := row{op: updates.Op(number()), respelt: number() == 1, line: number()}
		first, second := number(), number()
		names := string(text[:first+second])
		text = text[len(names):]
		r.u, r.v = names[:first], names[first:]
		rows = append(rows, r)
	}
	return append(rows, b.latest...), err
}

// reset starts the next batch.
func (b *openBatch) reset() {
	b.packed.Discard()
	b.dropLatest()
	*b = openBatch{latest: b.latest}
}
