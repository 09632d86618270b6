package packed

// This file copies a tree for a text in which one token is longer or shorter.

import (
	"encoding/binary"
	"slices"
)

// A Stretch is an edit that moves every offset from one on, and changes nothing else of a parse.
type Stretch struct {
	From     int // the first offset that moves. No node starts or ends inside the edit
	By       int
	Examined int // whatever examined the edit may now examine the text up to this offset, which has moved
	Copied   int // the chunks, so far
}

// Apply returns c, which has no errors and lies at an offset before the edit, as it is after the edit.
// It shares all chunks that neither hold the edit nor examined it.
func (s *Stretch) Apply(c *Chunk, offset, editStart int) *Chunk {
	if c.Key.Slot != 0 && offset+int(c.Examined) <= editStart {
		return c
	}
	subs := s.subs(c, offset, editStart)
	silent := s.silent(c, offset, editStart)
	from := s.From - offset
	if c.Key.Slot == 0 && int(c.Length) < from && subs == nil && silent == nil {
		return c
	}
	s.Copied++
	other := *c
	other.Length, other.Lead, other.Reach = s.moved(c.Length, from), s.moved(c.Lead, from), s.moved(c.Reach, from)
	if c.Key.Slot != 0 {
		other.Examined = uint32(max(int(c.Examined)+s.By, s.Examined-offset))
	}
	if int(c.Length) >= from {
		other.moveCells(from, s.By)
	}
	if subs != nil {
		other.Subs = subs
	}
	if silent != nil {
		rare := *c.Rare
		rare.Silent, other.Rare = silent, &rare
	}
	if c.Flags&Folded != 0 {
		return other.with(c.Rare.Unfolding.chain.outside)
	}
	return &other
}

func (s *Stretch) moved(offset uint32, from int) uint32 {
	if int(offset) < from {
		return offset
	}
	return uint32(int(offset) + s.By)
}

// subs returns the Subs of c after the edit, or nil if they stay.
func (s *Stretch) subs(c *Chunk, offset, editStart int) (subs []*Chunk) {
	for i := 0; len(c.Subs) > 0 && i < c.Len(); i++ {
		if !c.IsHole(i) || offset+c.Start(i) >= editStart { // a hole may start before the node that holds it
			continue
		}
		if sub := s.Apply(c.Sub(i), offset+c.Start(i), editStart); sub != c.Sub(i) {
			if subs == nil {
				subs = slices.Clone(c.Subs)
			}
			subs[c.size(i)] = sub
		}
	}
	return subs
}

// silent returns the chunks without cells of c after the edit, or nil if it has none.
func (s *Stretch) silent(c *Chunk, offset, editStart int) []Placed {
	if c.Rare == nil {
		return nil
	}
	silent := slices.Clone(c.Rare.Silent)
	for i, p := range silent {
		if offset+p.Offset < editStart {
			silent[i].Chunk = s.Apply(p.Chunk, offset+p.Offset, editStart)
		} else {
			silent[i].Offset += s.By
		}
	}
	return silent
}

// moveCells gives c, which has its new length, cells of its own whose offsets from one on have moved.
func (c *Chunk) moveCells(from, by int) {
	if c.count == 0 {
		return
	}
	if c.width > wordBytes || c.Length>>(wordBits-c.offsetRight) != 0 {
		cells := c.all()
		for i := range cells {
			for _, offset := range []*int{&cells[i].Start, &cells[i].End} {
				if *offset >= from {
					*offset += by
				}
			}
		}
		c.SetCells(cells)
		return
	}
	width := int(c.width)
	data := make([]byte, c.Len()*width+wordBytes-width)
	startStep, endStep := uint64(by)<<(c.offsetRight-c.startLeft), uint64(by)<<(c.offsetRight-c.endLeft)
	for i := range c.Len() {
		word := c.word(i)
		if c.End(i) >= from {
			word += endStep
		}
		if c.Start(i) >= from {
			word += startStep
		}
		binary.LittleEndian.PutUint64(data[i*width:], word)
	}
	c.data = data
}
