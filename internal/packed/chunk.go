// Package packed is the storage of syntax trees.
//
// A tree is made of chunks. A chunk holds a run of sibling subtrees as cells
// in preorder, about six bytes each and free of pointers. A hole cell stands for
// the contents of another chunk. Chunks are invisible to users of a tree.
// A long chain is stored as a list of its links (chain.go).
//
// Invariant: a chunk is immutable once it is built, and all its offsets are
// relative to its own start, so any number of trees can share it anywhere.
package packed

import (
	"iter"
	"slices"
)

// The bits of Cell.Symbol: a kind, and four flags.
const (
	KindMask = 1<<12 - 1
	HasError = 1 << 12 // the node is, or holds, an ERROR or MISSING node
	Missing  = 1 << 13
	Opens    = 1 << 14 // with Closes: a node that is an indented region
	Closes   = 1 << 15
)

// The kinds that every vocabulary has.
const (
	Hole      = 0
	Error     = 1
	FirstKind = 2
)

// A Chunk is a run of siblings. One with a Key is also an entry of the popped
// cache, which the next parse may reuse. Its fields fill 96 bytes, which is one of the allocator's sizes.
type Chunk struct {
	data []byte // the cells, with room for a whole word from the last
	Subs []*Chunk
	Rare *Rare // nil in most chunks

	count    uint32 // of the cells
	Length   uint32
	Lead     uint32 // bytes of trivia before the first token
	Examined uint32 // bytes from the start that the result depends on; the end of text counts as one
	Reach    uint32 // the farthest offset at which a token was asked for
	Key      Key
	Depth    uint16 // how deep regions nest inside
	Layout   int16  // what repair needs to know of the items' columns
	Flags    Flags
	Height   uint8 // in a balanced run, the levels below
	shifts
}

// A Key names what was parsed and in which context. The zero Key matches no call.
type Key struct {
	Slot   uint16
	Flags  uint16
	Indent uint16
}

// Flags are facts about a chunk as a whole.
type Flags uint16

// The flags of a chunk.
const (
	Broken    Flags = 1 << iota // some cell has an error
	Leading                     // comments come before the first token
	EndJoined                   // a line break may follow without ending a line
	Repaired                    // a strict parse would not give this result
	Tail                        // the line after its last item is less deep
	Linked                      // it holds links of a chain, with their gaps
	Forks                       // one of those links has an alternative, for when the rest of the chain fails
	Folded                      // it stands for a chain, and Rare.Unfolding is set
	Untabled                    // it is the root of a tree whose keys are those of the program without tables
	Rigid                       // it is the root of a tree that depends on the letters or the length of a word, and not only on tokens
)

// Rare holds what few chunks need.
type Rare struct {
	Notes     []Note
	Silent    []Placed // the chunks inside that have no cells and so no hole, in order
	Errors    int      // notes here and in all chunks below
	Bindings  string   // the rest of the Key: bound text and margins
	Repair    Repair   // the rest of the Key, for items parsed in repair mode
	Shared    bool     // other chunks have it too, so [Chunk.Extra] copies it
	Strain    Strain   // and for a run with repairs
	Unfolding *Unfolding
}

// A Placed is a chunk at an offset of another.
type Placed struct {
	*Chunk
	Offset int
}

// SilentFrom returns the first chunk without cells that ends after an offset, if there is one.
func (c *Chunk) SilentFrom(offset int) Placed {
	if c.Rare != nil {
		for _, p := range c.Rare.Silent {
			if p.Offset+int(p.Length) > offset {
				return p
			}
		}
	}
	return Placed{}
}

// Repair is the context of a list that repairs its items. It is zero outside repair.
type Repair struct {
	List, Outer    uint16
	Closer         uint16 // for a chain, what it knows of the closer of the region around it
	Level          uint16 // the lists around it that repair their items
	Enclosed       bool   // it lies inside a region
	BeforeWord     bool   // it has no closer of its own, but lies in a region of its item that a word closes
	Indent, Opener int16  // the indentation of the lines that hold the start of the item around it, and its opener
}

// Strain says where in a run the items with repairs lie, and how many errors lay just before and after them.
type Strain struct {
	From, To      uint32 // the start of the first and the end of the last; To is 0 if there is none
	Before, After uint8
	Redone        uint8 // the most times that a stretch inside them was repaired in vain
}

// A Note is a diagnostic, with offsets relative to its chunk.
type Note struct {
	Start, End             int
	OpenerStart, OpenerEnd int // equal unless a region is unclosed
	Message                string
	Expected               []uint16
	Patches                []Patch // that mend the error, in order
}

// A Patch is a change that repair read a text with. Its offsets count from the start of its note.
type Patch struct {
	Start, End int      // the text that is skipped, or where tokens are inserted
	Insert     []string // their literals; "" for a token that has none
	Below      bool     // they start a line of their own
}

// Sub returns the chunk that hole i stands for.
func (c *Chunk) Sub(i int) *Chunk { return c.Subs[c.size(i)] }

// Errors returns the number of diagnostics in and below the chunk.
func (c *Chunk) Errors() int {
	if c.Rare == nil {
		return 0
	}
	return c.Rare.Errors
}

// Extra returns the Rare of a chunk that is being built, adding one if it has none.
func (c *Chunk) Extra() *Rare {
	if c.Rare == nil {
		c.Rare = new(Rare)
	} else if c.Rare.Shared {
		own := *c.Rare
		own.Shared, c.Rare = false, &own
	}
	return c.Rare
}

// From returns the note with its offsets counted from base.
func (n Note) From(base int) Note {
	n.Start, n.End, n.OpenerStart, n.OpenerEnd = n.Start-base, n.End-base, n.OpenerStart-base, n.OpenerEnd-base
	return n
}

// AllNotes yields the notes in and below a chunk, in no order, with their offsets counted from its start.
func (c *Chunk) AllNotes() iter.Seq[Note] {
	type placed struct {
		*Chunk
		base int
	}
	return func(yield func(Note) bool) {
		for todo := []placed{{c, 0}}; len(todo) > 0 && c.Errors() > 0; {
			p := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			for _, note := range p.Rare.Notes {
				if !yield(note.From(-p.base)) {
					return
				}
			}
			for i := range p.Len() {
				if p.IsHole(i) && p.Sub(i).Errors() > 0 {
					todo = append(todo, placed{p.Sub(i), p.base + p.Start(i)})
				}
			}
		}
	}
}

// Slice returns a chunk of the sibling cells from i up to j, with no key and no notes.
func (c *Chunk) Slice(i, j int) *Chunk {
	s := &Chunk{data: c.data[i*int(c.width):], count: uint32(j - i), shifts: c.shifts, Subs: c.Subs, Length: c.Length, Lead: c.Lead}
	for k := i; k < j; k = c.Next(k) {
		if c.Symbol(k)&HasError != 0 {
			s.Flags |= Broken
		}
	}
	return s
}

// Rest returns a chunk of the cells from i on, with c's notes and no key. If
// first is not nil, it is what the hole at i stands for.
func (c *Chunk) Rest(i int, first *Chunk) *Chunk {
	rest := c.Slice(i, c.Len())
	if first != nil {
		rest.data, rest.Subs = slices.Clone(rest.data), slices.Clone(c.Subs)
		rest.Subs[c.size(i)] = first
		if first.Flags&Broken == 0 {
			rest.SetSymbol(0, rest.Symbol(0)&^HasError)
		}
		rest = rest.Slice(0, rest.Len())
	}
	rest.Flags |= c.Flags & Linked
	if c.Rare != nil && c.Rare.Silent != nil {
		rest.Extra().Silent = c.Rare.Silent
	}
	if c.Errors() > 0 {
		rest.Extra().Notes, rest.Rare.Errors = c.Rare.Notes, c.Rare.Errors
	}
	return rest
}
