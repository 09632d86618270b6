// Package record is the machine's output: a flat buffer of completed BSR elements
// in postorder, from which the chunks of a tree are packed. Backtracking only
// truncates it. It may touch the storage of trees, and knows no grammar and no text.
//
// Invariant: which records have been sealed into chunks never shows in a tree.
package record

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// Flags say what sort of record one is.
type Flags uint8

// The flags of a record.
const (
	Hidden  Flags = 1 << iota // a token that makes no node
	Extra                     // a comment or skipped text: never the edge of a node
	Hole                      // stands for the chunk that Size numbers
	Leading                   // a hole whose chunk starts with extra nodes
	Noted                     // stands for the note that Size numbers
)

// A Record is a completed element: a token, or a node over the Size records before it.
type Record struct {
	Start, End uint32
	Size       uint32
	Label
}

// A Label says what a record is. As a struct of its own, it leaves a Record few enough fields for the compiler to keep in registers.
type Label struct {
	Symbol uint16
	Field  uint8
	Flags  Flags
}

// Span returns the number of records that r covers, itself included.
func (r *Record) Span() int {
	if r.Flags&(Hole|Noted) != 0 {
		return 1
	}
	return int(r.Size) + 1
}

// A Sealed is a chunk, and the offset at which it lies.
type Sealed struct {
	*packed.Chunk
	Base uint32
}

// A Checker ends a parse whose context is done.
type Checker interface{ Check() }

// A Buffer holds the records of one parse. A mark is an index in Records.
type Buffer struct {
	Records []Record
	Chunks  []Sealed // those that holes stand for
	Checker Checker  // asked now and then while many records are packed

	notes  []packed.Note
	few    *fewTable       // scratch
	subs   []*packed.Chunk // scratch
	silent []packed.Placed // scratch
	reused [61]uint32      // recent indexes in Chunks, by a hash
}

// Room returns the most records for which b has room.
func (b *Buffer) Room() int { return cap(b.Records) }

// Emptied returns an empty buffer with b's room, unless that is over a limit. Nothing in it points at a tree.
func (b *Buffer) Emptied(limit int) Buffer {
	clear(b.Chunks)
	if cap(b.Chunks) > limit {
		b.Chunks = nil
	}
	clear(b.subs)
	return Buffer{Records: b.Records[:0], Chunks: b.Chunks[:0], few: b.few, subs: b.subs[:0]}
}

// Len returns the mark after the last record.
func (b *Buffer) Len() int { return len(b.Records) }

// Last returns the last record, which is valid until another is added.
func (b *Buffer) Last() *Record { return &b.Records[len(b.Records)-1] }

// Truncate drops the records from mark on.
func (b *Buffer) Truncate(mark int) { b.Records = b.Records[:mark] }

// Cut drops the records from mark on, and returns a copy of them.
func (b *Buffer) Cut(mark int) []Record {
	records := slices.Clone(b.Records[mark:])
	b.Truncate(mark)
	return records
}

// Append adds records.
func (b *Buffer) Append(records ...Record) { b.Records = append(b.Records, records...) }

// Add adds a record.
func (b *Buffer) Add(start, end, size uint32, symbol uint16, field uint8, flags Flags) {
	b.Records = append(b.Records, Record{start, end, size, Label{symbol, field, flags}})
}

// SetField gives the last node a field, unless that is 0.
func (b *Buffer) SetField(field uint8) {
	if field != 0 {
		b.Last().Field = field
	}
}

// Spread gives a field to the outermost nodes from mark on that have none.
func (b *Buffer) Spread(mark int, field uint8, names *packed.Names) {
	for i := b.Len() - 1; i >= mark; i -= b.Records[i].Span() {
		switch r := &b.Records[i]; {
		case r.Field != 0 || r.Flags&(Hidden|Noted) != 0:
		case r.Flags&Hole != 0:
			c := b.Chunk(*r)
			b.Chunks, r.Size = append(b.Chunks, Sealed{c.Spread(field, names), c.Base}), uint32(len(b.Chunks))
		case names.TakesField(r.Symbol):
			r.Field = field
		}
	}
}

// Node makes a node of the records from mark on, less the comments before the
// first token. If there are none, it is an empty node at an offset.
func (b *Buffer) Node(mark int, symbol uint16, field uint8, offset uint32) {
	if mark < b.Len() && b.Records[mark].Flags&(Extra|Leading) != 0 {
		mark = b.Hoist(mark)
	}
	if mark == b.Len() {
		b.Add(offset, offset, 0, symbol, field, 0)
	} else {
		b.Add(b.Records[mark].Start, b.Last().End, uint32(b.Len()-mark), symbol, field, 0)
	}
}

// Fold makes a node of a chain that began at mark, whose last operator began at operator.
func (b *Buffer) Fold(mark, operator int, symbol uint16, field uint8, offset uint32) {
	if field != 0 {
		b.Records[operator-1].Field = field
	}
	if symbol != 0 {
		b.Node(mark, symbol, 0, offset)
	}
}

// Note adds a diagnostic to the records, which end at an offset.
func (b *Buffer) Note(note packed.Note, offset uint32) {
	b.notes = append(b.notes, note)
	b.Append(Record{Start: offset, End: offset, Size: uint32(len(b.notes) - 1), Label: Label{Flags: Noted}})
}

// NoteFrom returns a record for the diagnostic that r stands for in another buffer.
func (b *Buffer) NoteFrom(other *Buffer, r Record) Record {
	b.notes, r.Size = append(b.notes, other.notes[r.Size]), uint32(len(b.notes))
	return r
}

// HasError reports whether a record from mark on is or holds an error.
func (b *Buffer) HasError(mark int) bool {
	return slices.ContainsFunc(b.Records[mark:], func(r Record) bool {
		return r.Symbol&packed.HasError != 0 || r.Flags&Hole != 0 && b.Chunk(r).Flags&packed.Broken != 0
	})
}

// Notes returns the number of diagnostics in records.
func (b *Buffer) Notes(records []Record) (count int) {
	for _, r := range records {
		if r.Flags&Hole != 0 {
			count += b.Chunk(r).Errors()
		} else if r.Flags&Noted != 0 {
			count++
		}
	}
	return count
}

// HasNote reports whether a diagnostic in records starts between two offsets, or at either.
func (b *Buffer) HasNote(records []Record, from, to uint32) bool {
	isBetween := func(offset int) bool { return int(from) <= offset && offset <= int(to) }
	for _, r := range records {
		if r.Flags&Noted != 0 && isBetween(b.notes[r.Size].Start) {
			return true
		}
		if r.Flags&Hole == 0 {
			continue
		}
		for note := range b.Chunk(r).AllNotes() {
			if isBetween(int(b.Chunk(r).Base) + note.Start) {
				return true
			}
		}
	}
	return false
}

// OpenOpener returns the range of the last opener from mark on that has no closer.
func (b *Buffer) OpenOpener(mark int) [2]uint32 {
	closers := 0
	for i := b.Len() - 1; i >= mark; i -= b.Records[i].Span() {
		switch r := &b.Records[i]; {
		case IsCloser(r.Symbol):
			closers++
		case !IsOpener(r.Symbol):
		case closers == 0:
			return [2]uint32{r.Start, r.End}
		default:
			closers--
		}
	}
	return [2]uint32{}
}

// IsOpener reports whether a symbol is that of a token which opens a region.
func IsOpener(symbol uint16) bool { return symbol&(packed.Opens|packed.Closes) == packed.Opens }

// IsCloser reports whether a symbol is that of a token which closes a region.
func IsCloser(symbol uint16) bool { return symbol&(packed.Opens|packed.Closes) == packed.Closes }
