package snapshot

// This file stores a column: one leaf of all the values in a slab, or one long array. It is a series
// of stretches. Zeros and repeats cost a few bytes each, and a repeat is read by copying within the slab.

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// A cell is the value of a leaf. For a pointer or a slice, the number is 0 for nil, or 1 more than an index.
type cell struct{ number, length uint64 }

// The sorts of stretch. Each starts with its length and its sort, as one number.
const (
	zeros  = iota
	repeat // and how far back the same cells start
	plain  // and each number as its difference from the last plain one, with its length if the leaf has one
	sorts
)

const (
	minStretch = 4  // shorter zeros and repeats are no smaller than plain cells
	maxTries   = 32 // of the earlier places that start alike
)

// appendColumn appends the stretches of some cells.
func appendColumn(out []byte, cells []cell, hasLength bool) []byte {
	var last uint64
	written := 0
	flush := func(end int) {
		if written < end {
			out = binary.AppendUvarint(out, uint64(end-written)*sorts+plain)
		}
		for _, c := range cells[written:end] {
			out, last = binary.AppendVarint(out, int64(c.number-last)), c.number
			if hasLength {
				out = binary.AppendUvarint(out, c.length)
			}
		}
	}
	places := map[[minStretch]cell][]int{}
	for i := 0; i+minStretch <= len(cells); i++ {
		key := [minStretch]cell(cells[i:])
		if i >= written {
			if length, distance := longestStretch(cells, i, places[key]); length >= minStretch {
				flush(i)
				if distance == 0 {
					out = binary.AppendUvarint(out, uint64(length)*sorts+zeros)
				} else {
					out = binary.AppendUvarint(binary.AppendUvarint(out, uint64(length)*sorts+repeat), uint64(distance))
				}
				written = i + length
			}
		}
		if i == 0 || cells[i-1] != cells[i] || key != [minStretch]cell(cells[i-1:]) { // of equal cells in a row, the first will do
			places[key] = append(places[key], i)
		}
	}
	flush(len(cells))
	return out
}

// longestStretch returns the length of the zeros at an index, or else the length and distance of a longer repeat.
func longestStretch(cells []cell, at int, earlier []int) (length, distance int) {
	for at+length < len(cells) && cells[at+length] == (cell{}) {
		length++
	}
	for _, from := range slices.Backward(earlier[max(0, len(earlier)-maxTries):]) {
		n := 0
		for at+n < len(cells) && cells[at+n] == cells[from+n] {
			n++
		}
		if n > length {
			length, distance = n, at-from
		}
	}
	return length, distance
}

// A reader reads numbers from the front of its data.
type reader struct {
	data string
	at   int
	last uint64 // the last plain number of the column at hand
}

func (r *reader) uvarint() (n uint64) {
	for shift := 0; ; shift += 7 {
		b := r.data[r.at]
		r.at++
		n |= uint64(b&0x7f) << (shift & 63)
		if b < 0x80 {
			return n
		}
	}
}

func (r *reader) count() int { return int(r.uvarint()) }

// section reads a length, and as many bytes.
func (r *reader) section() string {
	n := r.count()
	r.at += n
	return r.data[r.at-n : r.at]
}

// number reads the number of a plain cell.
func (r *reader) number() uint64 {
	zigzag := r.uvarint()
	r.last += zigzag>>1 ^ -(zigzag & 1)
	return r.last
}

// A column is where its cells go in memory, which is zero.
type column struct {
	first  unsafe.Pointer
	stride uintptr
	length int
}

// repeatCells fills the cells from start to end with those from an earlier index on.
func repeatCells[T any](c column, from, start, end int) {
	if c.stride == unsafe.Sizeof(*new(T)) {
		for cells := unsafe.Slice((*T)(c.first), end); start < end; {
			start += copy(cells[start:], cells[from:start])
		}
	}
	for ; start < end; start, from = start+1, from+1 {
		*(*T)(add(c.first, start, c.stride)) = *(*T)(add(c.first, from, c.stride))
	}
}

// readColumn fills a column of the type T. It calls next to read each plain cell.
func readColumn[T any](r *reader, c column, next func() T) {
	r.last = 0
	for i := 0; i < c.length; {
		head := r.count()
		end := min(i+head/sorts, c.length)
		switch head % sorts {
		case repeat:
			repeatCells[T](c, i-r.count(), i, end)
		case plain:
			for ; i < end; i++ {
				*(*T)(add(c.first, i, c.stride)) = next()
			}
		}
		i = end
	}
}
