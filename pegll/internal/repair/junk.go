package repair

// This file makes ERROR nodes of text that no patch mends. The tokens stay, to
// be highlighted, and an indented block below the junk keeps its own nodes.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// junk makes an ERROR of the start of an item that failed with r.
func (c *committedList) junk(j *job, r outcome) machine.Step {
	m := c.mender
	j.Patches, j.Handed = nil, nil
	m.Out.Truncate(j.Mark)
	s := search{mender: m, job: j, failure: r}
	gap := min(r.Reach, s.tokens().limit)
	note := s.unexpected(gap)
	// An item that failed far from its start would cost as much again from each of its tokens.
	least := j.Place.Offset()
	if r.Reach-least > excerptBytes && s.tokens().limit == noOffset && m.OnOneLine(r.Reach-excerptBytes, r.Reach) {
		least = r.Reach
	} else if s.isTooDeep() {
		least = min(r.Reach, least+excerptBytes)
	}
	end, ok := c.skipItem(j, gap)
	if !ok {
		end = c.skipBlocks(j, c.skipLine(j, j.Place.PastBreak(), gap, least))
	}
	node := m.errorNode(j.Mark, end)
	note.Start, note.End = min(note.Start, int(node.End)), min(note.End, int(node.End))
	m.Out.Note(note, end.Offset())
	return machine.Step{End: end, Layout: machine.Ragged, Repaired: true}
}

// skipItem skips an item in the middle of a line, up to a separator past its
// failure that two good items follow. It pairs no quotes, since one may be the mistake.
func (c *committedList) skipItem(j *job, failure uint32) (place, bool) {
	m, depth, at := c.mender, 0, j.Place.PastBreak()
	for n := 0; n < 2*maxSkipped && c.list.Separated && !m.AtEnd(at) && c.Column(c.list, at) == midLine; n++ {
		var t *lexicon.Token
		at, t = m.SkipPlain(at)
		switch {
		case t == nil:
		case t.Opens && !t.Closes:
			depth++
		case t.Closes && !t.Opens:
			depth--
		case t.Separates && depth <= 0 && at.Offset() > failure:
			if next := m.Strictly(j.Entry, at); next.OK && m.Strictly(j.Entry, next.End).OK {
				return at, true
			}
		}
	}
	m.Out.Truncate(j.Mark)
	return 0, false
}

// skipLine skips at least one token, and then to the end of the line or to
// where, past a failure, the list can go on. It does not stop before least.
func (c *committedList) skipLine(j *job, at place, failure, least uint32) place {
	m := c.mender
	depth := 0
	for n := 0; !m.AtEnd(at); n++ {
		var t *lexicon.Token
		start := m.Peek(at).Start
		at, t = m.SkipToken(at)
		if t != nil && t.Opens != t.Closes && int(at.Offset()-start) == len(t.Literal) {
			depth++
			if t.Closes {
				depth = max(0, depth-2)
			}
		}
		next := m.Peek(at)
		switch token := m.TokenOf(next); {
		case at.Offset() < least:
		case n >= maxSkipped || next.Column != midLine || token != nil && token.Sync:
			return at
		case c.list.Tight && lexicon.IsLineBreak(byte(m.ByteAt(at.Offset()-1))):
			return at
		case depth > 0 || at.Offset() <= failure:
		case c.closesAt(c.list, at) && m.endsLine(at) || t != nil && t.Separates && m.Strictly(j.Entry, at).OK:
			return at
		case c.list.Tight && (c.endsAt(at) || m.Strictly(j.Entry, at).OK):
			return at
		}
	}
	return at
}

// skipBlocks takes the indented blocks that follow a line of junk into it, each with its closer's line.
func (c *committedList) skipBlocks(j *job, at place) place {
	for range maxRounds {
		if c.Column(c.list, at) <= j.indent || c.Column(c.list, j.Place) == midLine {
			break
		}
		end, ok := c.block(j, at)
		if !ok {
			break
		}
		at = end
	}
	return at
}

// orphan makes an ERROR of a block whose opening line is missing, if there is one place a place.
func (c *committedList) orphan(j *job, at place) (machine.Step, bool) {
	m, first := c.mender, c.Peek(at.PastBreak())
	end, ok := c.block(j, at.PastBreak())
	if !ok {
		return machine.Step{}, false
	}
	end = c.skipBlocks(j, end)
	m.errorNode(j.Mark, end)
	_, to := m.AnyToken(first)
	m.Out.Note(packed.Note{Start: int(first.Start), End: int(to), Message: "unexpected indented block"}, end.Offset())
	return machine.Step{End: end, Layout: machine.Ragged, Repaired: true}, true
}

// block adds the records of the items of some region's list, and of the line
// of its closer, which must line up with job j. It returns the place after them.
func (c *committedList) block(j *job, at place) (place, bool) {
	m, env := c.mender, c.Environment()
	defer m.SetEnvironment(env)
	indent := m.Indentation(at)
	for _, l := range slices.Concat([]*program.List{c.list}, m.Lists) {
		inside := env
		switch {
		case l.Indented && indent > int(env.Indent):
			inside.Indent = uint16(indent)
		case l.Closer == nil || l.Tight || j.indent <= c.Opener:
			continue
		default:
			inside.Flags = m.RegionFlags()
		}
		m.SetEnvironment(inside)
		if !l.Starts.HasKey(m.Peek(at).Key) {
			continue
		}
		items := &machine.Trial{Entry: l.WholeEntry, Place: at, Mark: m.Out.Len()}
		r := m.Try(items, machine.NoTarget)
		next := m.Peek(r.End.PastBreak())
		switch {
		case !r.OK || r.End.Offset() == at.Offset():
		case l.Indented && (m.IsEnd(next) || next.Column != midLine && next.Column <= j.indent):
			if symbol := m.BlockNodes[l.Term]; symbol != 0 {
				m.Out.Node(items.Mark, symbol, 0, r.End.Offset())
			}
			return r.End.PastBreak(), true
		case next.Column == j.indent && m.closesAt(l, r.End):
			m.SetEnvironment(env)
			return c.skipLine(j, r.End.PastBreak(), noOffset, 0), true
		}
		m.Out.Truncate(items.Mark)
	}
	return 0, false
}

// junkAll makes an ERROR of a whole text.
func (m mender) junkAll(j *job) place {
	j.Patches, j.Handed = nil, nil
	s := search{mender: m, job: j, failure: m.try(j, machine.NoTarget)}
	note := s.unexpected(s.failure.Reach)
	at := j.Place
	for !m.AtEnd(at) {
		at, _ = m.SkipToken(at)
	}
	m.errorNode(0, at)
	m.Out.Note(note, at.Offset())
	return at
}

// errorNode makes an ERROR of the records from mark on, and returns it.
func (m mender) errorNode(mark int, end place) record.Record {
	m.Out.Node(mark, packed.Error|packed.HasError, 0, end.Offset())
	return *m.Out.Last()
}
