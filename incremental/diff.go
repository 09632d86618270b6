package incremental

// This file finds where two trees differ. It steps over the chunks that they share.
// Most edits leave the others with the shape that they had, and those are compared
// cell by cell. The rest take a walk (events.go).

import (
	"math"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/text"
)

// A comparison collects the ranges in which a tree differs from the one before some changes.
type comparison struct {
	oldRoot, editedRoot *packed.Chunk
	changes             reuse.Changes
	ranges              []text.Range
	symbols             map[*packed.Chunk]uint16 // of the runs of links that both trees hold
}

// diff returns the ranges of the new text in which the text differs, or the
// kinds and fields of the nodes around it do, or a node starts or ends.
func diff(old, edited *packed.Chunk, changes reuse.Changes) []text.Range {
	c := &comparison{oldRoot: old, editedRoot: edited, changes: changes, ranges: make([]text.Range, len(changes), len(changes)+1)}
	for i, change := range changes {
		c.ranges[i] = change.New
	}
	c.compare(packed.Placed{Chunk: old}, packed.Placed{Chunk: edited})
	return reuse.Merge(c.ranges)
}

// below returns the chunk that hole i of c stands for.
func below(c packed.Placed, i int) packed.Placed {
	return packed.Placed{Chunk: c.Sub(i), Offset: c.Offset + c.Start(i)}
}

// compare marks where two chunks differ that cover the same text, inside the same nodes.
func (c *comparison) compare(old, edited packed.Placed) {
	if c.isShared(old, edited) {
		return
	}
	if (old.Flags|edited.Flags)&packed.Folded != 0 {
		old, edited = c.opened(old, true), c.opened(edited, false)
	}
	var room [16]int
	touched, ok := c.align(old, edited, room[:0])
	if !ok {
		c.walk(old, edited)
		return
	}
	for _, i := range touched {
		if edited.IsHole(i) {
			c.compare(below(old, i), below(edited, i))
		} else {
			c.compareNode(old, edited, i)
		}
	}
}

// align reports whether two chunks have the same cells at the same text. It
// appends the indexes of those that may meet a change, or stand for other chunks than before.
func (c *comparison) align(old, edited packed.Placed, touched []int) (_ []int, ok bool) {
	if old.Len() != edited.Len() {
		return nil, false
	}
	// In the offsets of the edited chunk: where the changes lie, and how far the cells before and after them have moved.
	last := &c.changes[len(c.changes)-1]
	from, to := c.changes[0].New.Start-edited.Offset, last.New.End-edited.Offset
	before := old.Offset - edited.Offset
	after := before + last.New.End - last.Old.End
	for i := 0; i < edited.Len(); i++ {
		if edited.Start(i) > to {
			i += packed.CountMoved(old.Chunk, i, edited.Chunk, i, after, math.MaxInt)
		} else {
			i += packed.CountMoved(old.Chunk, i, edited.Chunk, i, before, from)
		}
		if i == edited.Len() {
			break
		}
		start, end := c.moved(old, i)
		if (edited.Symbol(i)^old.Symbol(i))&^packed.HasError != 0 || edited.Field(i) != old.Field(i) || old.Next(i) != edited.Next(i) ||
			!c.isAtSameText(start, edited.Offset+edited.Start(i)) || !c.isAtSameText(end, edited.Offset+edited.End(i)) {
			return nil, false
		}
		touched = append(touched, i)
	}
	return touched, true
}

// moved returns where cell i of an old chunk lies in the new text.
func (c *comparison) moved(old packed.Placed, i int) (start, end int) {
	return c.changes.MovedStart(old.Offset + old.Start(i)), c.changes.MovedEnd(old.Offset + old.End(i))
}

// isAtSameText reports whether two offsets of the new text are equal, or lie in one change.
func (c *comparison) isAtSameText(a, b int) bool {
	if a == b {
		return true
	}
	i := c.changes.Before(max(a, b) - 1)
	return i < len(c.changes) && c.changes[i].New.Start <= min(a, b)
}

// isShared reports whether an old chunk and an edited one are the same chunk at the same text.
func (c *comparison) isShared(old, edited packed.Placed) bool {
	return old.Chunk == edited.Chunk && c.changes.MovedStart(old.Offset) == edited.Offset
}

// coincide reports whether an old chunk and an edited one cover the same text.
func (c *comparison) coincide(old, edited packed.Placed) bool {
	return c.changes.MovedStart(old.Offset) == edited.Offset && c.changes.MovedEnd(old.Offset+int(old.Length)) == edited.Offset+int(edited.Length)
}

// compareNode marks the bounds of node i that a change has moved, and the node itself if it is a leaf with a change in it.
func (c *comparison) compareNode(old, edited packed.Placed, i int) {
	start, end := edited.Offset+edited.Start(i), edited.Offset+edited.End(i)
	oldStart, oldEnd := c.moved(old, i)
	if i > 0 || old.Chunk != c.oldRoot { // the root starts where it did, whatever was inserted
		c.markIfMoved(oldStart, start)
	}
	c.markIfMoved(oldEnd, end)
	if edited.Next(i) == i+1 {
		c.markIfEdited(start, end)
	}
}

// markIfMoved marks the text at both places of a node's bound, if they differ.
func (c *comparison) markIfMoved(from, to int) {
	if from != to {
		c.mark(min(from, to)-1, max(from, to)+1)
	}
}

// markIfEdited marks a stretch of the new text if it has a change in it.
func (c *comparison) markIfEdited(start, end int) {
	if i := c.changes.Before(start); i < len(c.changes) && c.changes[i].New.Start < end {
		c.mark(start, end)
	}
}

func (c *comparison) mark(start, end int) {
	r := text.Range{Start: max(0, start), End: min(end, int(c.editedRoot.Length))}
	if last := &c.ranges[len(c.ranges)-1]; last.Start <= r.End && r.Start <= last.End {
		last.Start, last.End = min(last.Start, r.Start), max(last.End, r.End)
	} else {
		c.ranges = append(c.ranges, r)
	}
}
