// Package text holds immutable texts that are cheap to edit.
//
// A [Rope] is any bytes: invalid UTF-8 and NUL are kept as they are. Offsets
// are in bytes, and convert to and from lines and columns in logarithmic time.
package text

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
)

// A Range is the bytes from Start up to, but not including, End.
type Range struct{ Start, End int }

// An Edit puts Text in place of the bytes from Start up to End.
type Edit struct {
	Start, End int
	Text       string
}

// A RangeError reports an edit that does not lie in the text.
type RangeError struct {
	Index      int // of the edit, among those applied together
	Start, End int
	Length     int // of the text that it was applied to
}

func (e *RangeError) Error() string {
	if e.Start > e.End {
		return fmt.Sprintf("the edit from byte %d to %d is out of range: it ends before it starts", e.Start, e.End)
	}
	return fmt.Sprintf("the edit from byte %d to %d is out of range: the text has %d bytes", e.Start, e.End, e.Length)
}

// A Rope is an immutable text. It is a small value, safe to share between
// goroutines. The zero Rope is the empty text.
type Rope struct{ root *node }

// New returns a rope that holds a copy of src.
func New(src []byte) Rope { return Rope{join(cut(src))} }

// FromString returns a rope that holds s.
func FromString(s string) Rope { return New([]byte(s)) }

// Read returns a rope of all that r gives.
func Read(r io.Reader) (Rope, error) {
	var leaves []*node
	buffer := make([]byte, 64*maxLeaf)
	for held := 0; ; {
		n, err := io.ReadFull(r, buffer[held:])
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return Rope{join(append(leaves, cut(buffer[:held+n])...))}, nil
		}
		if err != nil {
			return Rope{}, err
		}
		end := boundary(buffer, len(buffer)-maxLeaf)
		leaves = append(leaves, cut(buffer[:end])...)
		held = copy(buffer, buffer[end:])
	}
}

// Len returns the length of the text in bytes.
func (r Rope) Len() int { return r.total()[inBytes] }

func (r Rope) total() measure {
	if r.root == nil {
		return measure{}
	}
	return r.root.measure
}

// Apply returns the text after edits, each in the offsets that the ones before
// it leave. If one is out of range, it returns r and a [*RangeError].
func (r Rope) Apply(edits ...Edit) (Rope, error) {
	edited := r
	for i, e := range edits {
		if e.Start < 0 || e.End < e.Start || e.End > edited.Len() {
			return r, &RangeError{Index: i, Start: e.Start, End: e.End, Length: edited.Len()}
		}
		edited = edited.replace(e)
	}
	return edited, nil
}

// Chunk returns, without copying, a piece of the text that holds the byte at
// offset, and where it starts. No piece ends inside a character or a CRLF.
// Outside the text it returns "" and the text's length.
func (r Rope) Chunk(offset int) (chunk string, start int) {
	if offset < 0 || offset >= r.Len() {
		return "", r.Len()
	}
	n := r.root
	for n.children != nil {
		i, base := n.childAt(offset - start)
		n, start = n.children[i].node, start+base
	}
	return n.leaf, start
}

// Chunks yields, without copying, the pieces of the text from start to end. It clamps both to the text.
func (r Rope) Chunks(start, end int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at, end := max(start, 0), min(end, r.Len()); at < end; {
			chunk, base := r.Chunk(at)
			piece := chunk[at-base : min(len(chunk), end-base)]
			at += len(piece)
			if !yield(piece) {
				return
			}
		}
	}
}

// Slice returns the text from start to end. It clamps both to the text.
func (r Rope) Slice(start, end int) string {
	start, end = max(start, 0), min(end, r.Len())
	if start >= end {
		return ""
	}
	if chunk, base := r.Chunk(start); end-base <= len(chunk) {
		return chunk[start-base : end-base]
	}
	var b strings.Builder
	b.Grow(end - start)
	for piece := range r.Chunks(start, end) {
		b.WriteString(piece)
	}
	return b.String()
}

// String returns the whole text.
func (r Rope) String() string { return r.Slice(0, r.Len()) }

// WriteTo writes the whole text to w.
func (r Rope) WriteTo(w io.Writer) (written int64, err error) {
	for piece := range r.Chunks(0, r.Len()) {
		n, err := io.WriteString(w, piece)
		written += int64(n)
		if err != nil {
			return written, err
		}
	}
	return written, nil
}
