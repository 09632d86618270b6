package record

// This file finds the chunks of an old tree by their offsets in the new text.

import (
	"math"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
)

// Clean says how many bytes before and after an offset are unchanged. The edges of the text count as unchanged.
type Clean struct{ Before, After int }

// Unchanged is the Clean of a text with no edit.
var Unchanged = Clean{math.MaxInt32, math.MaxInt32}

// A Finder is a cursor over the holes of an old tree. It is quick when it is asked about nearby offsets.
type Finder struct {
	changes  reuse.Changes
	path     []step
	from, to int // no chunk starts between these offsets of the new text
	room     [24]step
}

type step struct {
	chunk  *packed.Chunk
	base   int
	index  int // no hole before this cell ends after passed
	passed int
}

// Reset starts f on the tree of the text before the changes.
func (f *Finder) Reset(root *packed.Chunk, changes reuse.Changes) {
	f.changes, f.from, f.to = changes, 0, 0
	f.path = append(f.room[:0], step{chunk: root})
}

// Source returns what f was started on.
func (f *Finder) Source() (root *packed.Chunk, changes reuse.Changes) {
	return f.path[0].chunk, f.changes
}

// At returns the outermost chunk that starts at an offset of the new text, or nil.
func (f *Finder) At(offset int) (*packed.Chunk, Clean) {
	if f.from <= offset && offset < f.to {
		return nil, Clean{}
	}
	cs, clean := f.changes, Unchanged
	i := cs.Before(offset)
	if i > 0 {
		clean.Before = offset - cs[i-1].New.End
	}
	if i < len(cs) {
		clean.After = cs[i].New.Start - offset
		if clean.After <= 0 {
			f.from, f.to = offset, cs[i].New.End
			return nil, clean
		}
	}
	old := offset - cs.Shift(i)
	c, next := f.seek(old)
	if c == nil {
		f.from, f.to = offset, offset+min(next-old, clean.After)
	}
	return c, clean
}

// seek returns the chunk that starts at an old offset, or else an offset before which none starts.
func (f *Finder) seek(offset int) (*packed.Chunk, int) {
	for top := &f.path[len(f.path)-1]; len(f.path) > 1 && (offset <= top.base || offset >= top.base+int(top.chunk.Length)); {
		f.path = f.path[:len(f.path)-1]
		top = &f.path[len(f.path)-1]
	}
	for {
		top := &f.path[len(f.path)-1]
		c, at := top.chunk, offset-top.base
		if at < top.passed {
			top.index = 0
		}
		for top.passed = at; len(c.Subs) > 0 && top.index < c.Len() && (!c.IsHole(top.index) || c.End(top.index) <= at); {
			top.index++
		}
		next := c.SilentFrom(at)
		if len(c.Subs) > 0 && top.index < c.Len() && (next.Chunk == nil || c.Start(top.index) < next.Offset) {
			next = packed.Placed{Chunk: c.Sub(top.index), Offset: c.Start(top.index)}
		}
		switch start := top.base + next.Offset; {
		case next.Chunk == nil:
			return nil, top.base + int(c.Length)
		case start == offset:
			return next.Chunk, 0
		case start > offset:
			return nil, start
		default:
			f.path = append(f.path, step{chunk: next.Chunk, base: start})
		}
	}
}

// Starting returns the chunk inside c that starts where c does, or nil.
func Starting(c *packed.Chunk) *packed.Chunk {
	for i := 0; len(c.Subs) > 0 && i < c.Len() && c.Start(i) <= int(c.Lead); i++ {
		if c.IsHole(i) && c.Start(i) == 0 {
			return c.Sub(i)
		}
	}
	if first := c.SilentFrom(0); first.Offset == 0 {
		return first.Chunk
	}
	return nil
}
