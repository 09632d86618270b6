package incremental

// This file shortens long chains for the comparison of two trees. A run of links
// that both trees hold at the same text counts as one link, with a name of its own.

import (
	"sort"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
)

// sharedLinks are the flags of the symbol for such a run. No real node has them all.
const sharedLinks = packed.Missing | packed.Opens | packed.Closes

type abridger struct {
	old, edited *packed.Chunk
	changes     reuse.Changes
	symbols     map[*packed.Chunk]uint16
}

// abridge returns the nodes of a folded chain, which lies at an offset of the old tree or of the edited one.
func (a *abridger) abridge(chain *packed.Chunk, base int, isOld bool) *packed.Chunk {
	return chain.Abridged(func(run *packed.Chunk, offset int) uint16 {
		if !a.isShared(run, base+offset, isOld) {
			return 0
		}
		if a.symbols == nil {
			a.symbols = map[*packed.Chunk]uint16{}
		}
		if a.symbols[run] == 0 {
			a.symbols[run] = sharedLinks | uint16(packed.FirstKind+len(a.symbols)%(packed.KindMask-packed.FirstKind))
		}
		return a.symbols[run]
	})
}

// isShared reports whether the other tree has a run at the same text.
func (a *abridger) isShared(run *packed.Chunk, offset int, isOld bool) bool {
	cs := a.changes
	if isOld {
		i := sort.Search(len(cs), func(i int) bool { return cs[i].Old.End > offset })
		return holds(a.edited, run, offset+cs.Shift(i))
	}
	i := sort.Search(len(cs), func(i int) bool { return cs[i].New.End > offset })
	return holds(a.old, run, offset-cs.Shift(i))
}

// holds reports whether a run lies at an offset of c.
func holds(c, run *packed.Chunk, offset int) bool {
	last := offset + int(run.Length) - 1 // no run is empty of text, so this leads to it
	for i := 0; i < len(c.Cells) && len(c.Subs) > 0 && c != run; {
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
