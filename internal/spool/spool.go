// Package spool gathers input that may yet be refused as too long. Beyond a few megabytes
// it uses a temporary file, so that a refusal takes little memory whatever the limit is.
package spool

import (
	"bytes"
	"fmt"
	"os"
)

// InMemory is the most bytes that a Buffer holds while a temporary file can take them.
const InMemory = 8 << 20

// A Buffer holds its first bytes in a file, and the rest in blocks. Its zero value is empty.
type Buffer struct {
	file       *os.File
	inFile     int
	fileFailed bool // so all the rest stays in memory

	blocks   [][]byte
	inBlocks int
}

// Len returns the number of bytes added.
func (b *Buffer) Len() int { return b.inFile + b.inBlocks }

// Add appends a copy of the text.
func (b *Buffer) Add(text []byte) {
	b.blocks = append(b.blocks, bytes.Clone(text))
	b.inBlocks += len(text)
	if b.inBlocks > InMemory && !b.fileFailed {
		b.fileFailed = b.spill() != nil
	}
}

func (b *Buffer) spill() (err error) {
	if b.file == nil {
		b.file, err = os.CreateTemp("", "lfmis-")
		if err != nil {
			return err
		}
		_ = os.Remove(b.file.Name()) // where that is allowed, not even a kill leaves the file
	}
	for i, block := range b.blocks {
		if _, err := b.file.Write(block); err != nil {
			b.blocks = b.blocks[i:]
			return err
		}
		b.inFile += len(block)
		b.inBlocks -= len(block)
	}
	b.blocks = nil
	return nil
}

// Take returns all that was added, and empties the buffer.
func (b *Buffer) Take() ([]byte, error) {
	defer b.Discard()
	text := make([]byte, b.inFile, b.Len())
	if b.inFile > 0 {
		if _, err := b.file.ReadAt(text, 0); err != nil {
			return nil, fmt.Errorf("cannot read a temporary file back: %w", err)
		}
	}
	for _, block := range b.blocks {
		text = append(text, block...)
	}
	return text, nil
}

// Discard empties the buffer.
func (b *Buffer) Discard() {
	if b.file != nil {
		_ = b.file.Close() // nothing in it is wanted
		_ = os.Remove(b.file.Name())
	}
	*b = Buffer{}
}
