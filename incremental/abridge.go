package incremental

// This file shortens long chains for the comparison of two trees. A run of links
// that both trees hold at the same text counts as one link, with a name of its own.

import (
	"sort"

	"github.com/coppice-parser/coppice/internal/packed"
)

// sharedLinks are the flags of the symbol for such a run. No real node has them all.
const sharedLinks = packed.Missing | packed.Opens | packed.Closes

// opened returns a chunk of the old tree or of the edited one as it is to be read: a folded chain as its nodes.
func (c *comparison) opened(chunk packed.Placed, isOld bool) packed.Placed {
	if chunk.Flags&packed.Folded == 0 {
		return chunk
	}
	nodes := chunk.Abridged(func(run *packed.Chunk, offset int) uint16 {
		if !c.isInBoth(run, chunk.Offset+offset, isOld) {
			return 0
		}
		if c.symbols == nil {
			c.symbols = map[*packed.Chunk]uint16{}
		}
		if c.symbols[run] == 0 {
			c.symbols[run] = sharedLinks | uint16(packed.FirstKind+len(c.symbols)%(packed.KindMask-packed.FirstKind))
		}
		return c.symbols[run]
	})
	return packed.Placed{Chunk: nodes, Offset: chunk.Offset}
}

// isInBoth reports whether the other tree has a run at the same text.
func (c *comparison) isInBoth(run *packed.Chunk, offset int, isOld bool) bool {
	cs := c.changes
	if isOld {
		i := sort.Search(len(cs), func(i int) bool { return cs[i].Old.End > offset })
		return holds(c.editedRoot, run, offset+cs.Shift(i))
	}
	return holds(c.oldRoot, run, offset-cs.Shift(cs.Before(offset)))
}

// holds reports whether a run lies at an offset of c.
func holds(c, run *packed.Chunk, offset int) bool {
	last := offset + int(run.Length) - 1 // no run is empty of text, so this leads to it
	for i := 0; i < c.Len() && len(c.Subs) > 0 && c != run; {
		switch {
		case c.End(i) <= last:
			i = c.Next(i)
		case c.IsHole(i):
			start := c.Start(i)
			c, i, last, offset = c.Sub(i), 0, last-start, offset-start
		default:
			i++
		}
	}
	return c == run && offset == 0
}
