package spool

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
)

func TestABufferGivesBackWhatItWasGiven(t *testing.T) {
	text := make([]byte, 3*InMemory+5)
	_, _ = rand.NewChaCha8([32]byte{}).Read(text)
	for name, c := range map[string]struct {
		subfolder    string
		mostInMemory int
	}{
		"with a temporary folder": {"", InMemory},
		"with none":               {"/absent", len(text)},
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			t.Setenv("TMPDIR", folder+c.subfolder)
			var b Buffer
			for piece := range slices.Chunk(text, 100_000) {
				b.Add(piece)
			}
			if b.inBlocks > c.mostInMemory {
				t.Errorf("it holds %d bytes in memory, want at most %d", b.inBlocks, c.mostInMemory)
			}
			if got, err := b.Take(); !bytes.Equal(got, text) {
				t.Errorf("got %d other bytes, and %v", len(got), err)
			}
			if left, _ := os.ReadDir(folder); len(left) > 0 {
				t.Errorf("it left %v", left)
			}
		})
	}
}
