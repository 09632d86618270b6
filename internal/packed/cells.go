package packed

// This file holds the cells of a chunk. Each is a symbol, a size, a start, an end and a field,
// in as few whole bytes as the largest of each in the chunk need: mostly six.

import (
	"encoding/binary"
	"math/bits"
)

// A Cell is one node, or one hole, as it is outside a chunk.
type Cell struct {
	Symbol     uint16
	Field      uint8
	Size       int // the number of cells below a node; for a hole, its index in Subs
	Start, End int
}

const (
	symbolBits = 16
	fieldBits  = 8
	wordBytes  = 8
	wordBits   = 8 * wordBytes
)

// The shifts of a chunk say how to take each number out of its word: by a shift to the left, and then one to the right.
// A cell that may not fit one word has a second for its start and end.
type shifts struct {
	width               uint8 // of a cell, in bytes
	sizeLeft, sizeRight uint8
	startLeft, endLeft  uint8
	offsetRight         uint8
	fieldRight          uint8
}

// excess returns how many bits of a word belong to the next cell.
func (s *shifts) excess() uint8 { return -(8 * s.width) & 63 }

func (s *shifts) end(word uint64) int { return int(word << (s.endLeft & 63) >> (s.offsetRight & 63)) }

// Len returns the number of cells.
func (c *Chunk) Len() int { return int(c.count) }

// word returns the first word of cell i.
func (c *Chunk) word(i int) uint64 {
	at := i * int(c.width)
	return binary.LittleEndian.Uint64(c.data[at : at+wordBytes])
}

// offsets returns the word of cell i that has its start and end.
func (c *Chunk) offsets(i int) uint64 {
	at := i*int(c.width) + int(c.width&(2*wordBytes))/2
	return binary.LittleEndian.Uint64(c.data[at : at+wordBytes])
}

// Symbol returns the kind and flags of cell i.
func (c *Chunk) Symbol(i int) uint16 { return uint16(c.word(i)) }

// Field returns the field of cell i.
func (c *Chunk) Field(i int) uint8 {
	return uint8(c.word(i) << c.excess() >> (c.fieldRight & 63))
}

// Start returns the offset of cell i in the chunk.
func (c *Chunk) Start(i int) int {
	return int(c.offsets(i) << (c.startLeft & 63) >> (c.offsetRight & 63))
}

// End returns the offset at which cell i ends.
func (c *Chunk) End(i int) int { return c.end(c.offsets(i)) }

func (c *Chunk) size(i int) int { return int(c.word(i) << (c.sizeLeft & 63) >> (c.sizeRight & 63)) }

// IsHole reports whether cell i stands for another chunk.
func (c *Chunk) IsHole(i int) bool { return c.word(i)&KindMask == Hole }

// Next returns the index of the first cell after cell i and those below it.
func (c *Chunk) Next(i int) int {
	w := c.word(i)
	if w&KindMask == Hole {
		return i + 1
	}
	return i + 1 + int(w<<(c.sizeLeft&63)>>(c.sizeRight&63))
}

// Cell returns all of cell i.
func (c *Chunk) Cell(i int) Cell {
	return Cell{c.Symbol(i), c.Field(i), c.size(i), c.Start(i), c.End(i)}
}

// CountMoved counts the cells of b from k on that are those of a from i on, moved by so many bytes, and end before an offset.
// Holes must stand for the same chunk. It is a short cut, and counts none where the two are stored differently.
func CountMoved(a *Chunk, i int, b *Chunk, k, moved, before int) (n int) {
	if a.shifts != b.shifts || a.width > wordBytes {
		return 0
	}
	step := uint64(moved)<<(b.offsetRight-b.startLeft) + uint64(moved)<<(b.offsetRight-b.endLeft)
	for limit := min(a.Len()-i, b.Len()-k); n < limit; n++ {
		was, word := a.word(i+n), b.word(k+n)
		end := b.end(word)
		if (word-was-step)<<b.excess() != 0 || end-b.end(was) != moved || end >= before || word&KindMask == Hole && a.Sub(i+n) != b.Sub(k+n) {
			break
		}
	}
	return n
}

// SetSymbol changes the symbol of cell i, in a chunk that is being built.
func (c *Chunk) SetSymbol(i int, symbol uint16) {
	binary.LittleEndian.PutUint16(c.data[i*int(c.width):], symbol)
}

// all returns a copy of the cells.
func (c *Chunk) all() []Cell {
	list := make([]Cell, c.count)
	for i := range list {
		list[i] = c.Cell(i)
	}
	return list
}

// SetCells gives c its cells.
func (c *Chunk) SetCells(list []Cell) {
	var sizes, offsets int
	for _, cell := range list {
		sizes, offsets = sizes|cell.Size, offsets|cell.Start|cell.End
	}
	f := FormatOf(uint32(sizes), uint32(offsets))
	words, all := make([]uint64, 0, len(list)), uint64(0)
	for _, cell := range list {
		head, offsets := f.Head(cell.Symbol, cell.Field, uint32(cell.Size)), f.Offsets(uint32(cell.Start), uint32(cell.End))
		if f.IsWide() {
			words = append(words, head, offsets)
		} else {
			words, all = append(words, head|offsets), all|head|offsets
		}
	}
	c.SetWords(f, words, all)
}

// A Format says where in its words a cell has each number, by what that is multiplied with.
type Format struct{ start, end, field uint64 }

// FormatOf returns the format for cells whose sizes and offsets have no more bits than those given.
func FormatOf(size, offset uint32) Format {
	startAt, offsetBits := symbolBits+bits.Len32(size|1), bits.Len32(offset|1)
	if fieldAt := startAt + 2*offsetBits; fieldAt <= wordBits-fieldBits {
		return Format{1 << startAt, 1 << (startAt + offsetBits), 1 << fieldAt}
	}
	return Format{1, 1 << offsetBits, 1 << startAt}
}

// IsWide reports whether a cell has two words: its head, and its offsets. Otherwise one holds both.
func (f Format) IsWide() bool { return f.start == 1 }

// Head returns the bits of a cell's symbol, field and size.
func (f Format) Head(symbol uint16, field uint8, size uint32) uint64 {
	return uint64(symbol) | uint64(size)<<symbolBits | uint64(field)*f.field
}

// Offsets returns the bits of a cell's start and end.
func (f Format) Offsets(start, end uint32) uint64 { return uint64(start)*f.start + uint64(end)*f.end }

// SetWords gives c its cells, as words in a format. All has the bits that any of them has.
func (c *Chunk) SetWords(f Format, words []uint64, all uint64) {
	startAt, endAt, fieldAt := bits.TrailingZeros64(f.start), bits.TrailingZeros64(f.end), bits.TrailingZeros64(f.field)
	step := (bits.Len64(all|f.field) + 7) / 8
	count, width, sizeEnd := len(words), step, startAt
	if f.IsWide() {
		step, count, width, sizeEnd = wordBytes, count/2, 2*wordBytes, fieldAt
	}
	data := make([]byte, len(words)*step+wordBytes-step)
	at := 0
	for _, word := range words {
		binary.LittleEndian.PutUint64(data[at:at+wordBytes], word)
		at += step
	}
	c.data, c.count, c.width = data, uint32(count), uint8(width)
	c.sizeLeft, c.sizeRight = uint8(wordBits-sizeEnd), uint8(wordBits-sizeEnd+symbolBits)
	c.startLeft, c.endLeft, c.offsetRight = uint8(wordBits-endAt), uint8(wordBits-2*endAt+startAt), uint8(wordBits-endAt+startAt)
	c.fieldRight = uint8(wordBits - 8*step + fieldAt)
}
