package repair

// This file reads the layout around a committed list: where it may end, and
// where indentation says that its closer is missing or surplus.
//
// Repair.Indent is the indentation of the construct that holds the list, and
// Repair.Opener that of its opener's line. A closer that starts a line belongs
// to the list if it stands between the two.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// comesNext reports whether what comes next at a place is in s, in the list's domain.
func (c *committedList) comesNext(s lexicon.Set, at place) bool {
	if c.list.Tight {
		return s.Has(c.ByteAt(at.Offset()))
	}
	return s.HasKey(c.Peek(at).Key)
}

func (c *committedList) startsItem(at place) bool {
	return c.comesNext(c.list.Starts, at) && (!c.list.Padded || !c.closesAt(c.list, at))
}

func (c *committedList) isCloser(t *lexicon.Token) bool {
	return c.list.Closer != nil && slices.ContainsFunc(c.list.Closer.Terminals(), func(closer *program.Term) bool { return closer.Token == t })
}

// closesAt reports whether the closer of list l is at a place.
func (m mender) closesAt(l *program.List, at place) bool {
	if l.Closer == nil {
		return false
	}
	if l.Padded {
		at = state.At(m.SkipBlanks(at.Offset()))
	}
	next := m.Peek(at.PastBreak())
	return slices.ContainsFunc(l.Closer.Terminals(), func(closer *program.Term) bool {
		return closer.Token.Keys[closer.Mode].HasKey(next.Key) && m.Match(closer.Token, next.Start) != noOffset
	})
}

// endsAt reports whether the grammar lets the list end at a place.
func (c *committedList) endsAt(at place) bool {
	switch {
	case c.list.Closer != nil:
		return c.closesAt(c.list, at)
	case c.list.Indented:
		indent := c.Indentation(at)
		return c.AtEnd(at) || indent != midLine && indent < int(c.Environment().Indent)
	}
	return c.comesNext(c.list.Follow, at)
}

// endsDespite reports whether the list ends at a place although an item from there got as far as reach.
func (c *committedList) endsDespite(at place, reach uint32) bool {
	if reach == at.Offset() || c.list.Closer != nil {
		return true
	}
	if c.list.Tight && c.AreBlanks(at.Offset(), reach) {
		return c.Level > 0 || c.AtEnd(state.Gap(reach))
	}
	// A separator with no item after it may be a trailing one.
	t := c.Peek(at)
	return reach == t.End && c.TokenOf(t) != nil && c.TokenOf(t).Pattern == nil && c.isCloserAt(state.Gap(reach))
}

// belongsOutside reports whether the closer at a place is indented for a region further out.
func (c *committedList) belongsOutside(at place) bool {
	column := c.Column(c.list, at)
	return c.list.Closer != nil && column != midLine && column < c.Indent
}

// isStray reports whether a closer starts the next line, too far in to close this list, which goes on after it.
func (c *committedList) isStray(at place) bool {
	t := c.Peek(at.PastBreak())
	if c.list.Tight || t.Column == midLine || t.Column <= c.Opener || !c.isCloserAt(at.PastBreak()) {
		return false
	}
	if c.list.Closer != nil && c.Opener == midLine {
		return false // the opener's line is too long to tell
	}
	if !c.closesAt(c.list, at) && (c.list.Closer != nil || !c.endsAt(at)) {
		return true
	}
	for range excerptTokens {
		t = c.Peek(state.Gap(max(t.End, t.Start+1)))
		if t.Column != midLine || c.IsEnd(t) {
			break
		}
	}
	return !c.IsEnd(t) && (t.Column > c.Opener || t.Column == c.Opener && c.isCloserAt(t.Place))
}

// isDedented reports whether the next token starts a line that is no deeper than the construct around the list.
func (c *committedList) isDedented(at place) bool {
	if c.Indent == midLine || c.list.Indented {
		return false
	}
	column := c.Column(c.list, at)
	return column != midLine && column <= c.Indent
}

// lacksCloser reports whether the line that starts at a place, after an item, shows that the list's closer is missing.
func (c *committedList) lacksCloser(at place) bool {
	return c.isDedented(at) && c.isUnclosed(at, false)
}

// outerAt runs an item of the list around this one.
func (c *committedList) outerAt(at place) outcome {
	if c.outer == nil {
		return outcome{Reach: at.Offset()}
	}
	env := c.Environment()
	c.SetEnvironment(state.Environment{Indent: env.Indent, Bindings: env.Bindings})
	r := c.Strictly(c.outer.ItemEntry, at.PastBreak())
	c.SetEnvironment(env)
	return r
}

// outerStarts reports whether an item of the list around this one can at least start at a place.
func (c *committedList) outerStarts(at place) bool {
	r := c.outerAt(at)
	return r.OK || r.Reach > at.Offset()
}

// isUnclosed reports whether what comes at a place belongs outside the list, although no closer came first.
func (c *committedList) isUnclosed(at place, first bool) bool {
	switch {
	case c.AtEnd(at):
		return !c.endsAt(at)
	case c.list.Indented:
		return false
	case c.endsAt(at) && !c.startsItem(at):
		return c.list.Closer != nil && c.belongsOutside(at) || c.list.Closer == nil && c.isDedented(at) && c.Column(c.list, at) < c.Indent
	case !c.isDedented(at):
		// On one line, only the grammar can tell.
		return c.Column(c.list, at) == midLine && c.list.Closer != nil && c.outer != nil &&
			(c.outerAt(at).OK && !c.Strictly(c.list.ItemEntry, at).OK || c.closesAt(c.outer, at) && c.endsLine(at))
	}
	level := c.Column(c.list, at) == c.Indent
	if level && !c.outerStarts(at) && (c.outer == nil || !c.closesAt(c.outer, at)) && c.startsItem(at) {
		return false // only this list can go on here, as with the cases of a switch
	}
	item := c.Strictly(c.list.ItemEntry, at)
	if !item.OK {
		if level && !c.startsItem(at) && !c.outerStarts(at) {
			return c.isCloserAt(at.PastBreak()) && c.endsLine(at)
		}
		return !level || c.LineIndent(item.Reach) <= c.Indent || !first
	}
	if level && c.Column(c.list, item.End) > c.Indent {
		return false // one line that stands out, as a label does
	}
	rest := c.Strictly(c.list.WholeEntry, at)
	if c.endsAt(rest.End) {
		return c.belongsOutside(rest.End) || c.list.Closer == nil && c.isDedented(rest.End) && c.Column(c.list, rest.End) < c.Indent
	}
	// A list that is not indented at all may just have an error further on.
	return !first || !level || c.AtEnd(state.Gap(rest.Reach)) || c.isCloserAt(rest.End.PastBreak()) && c.isDedented(rest.End)
}

// resumes reports whether the lines deeper than indent, from a place on, are just more items.
func (c *committedList) resumes(at place, indent int16) bool {
	for range maxResumed {
		if c.isStray(at) {
			return false
		}
		if column := c.Column(c.list, at); column != midLine && column <= indent || c.endsAt(at) && !c.startsItem(at) {
			return true
		}
		r := c.Strictly(c.list.ItemEntry, at)
		if !r.OK {
			return false
		}
		at = r.End
	}
	return true
}

// fits reports whether an item of job j that ends at a place is followed as it should be.
func (c *committedList) fits(j *job, end place) bool {
	column := c.Column(c.list, end)
	switch {
	case c.AtEnd(end):
		return c.endsAt(end) || c.Column(c.list, j.Place) == midLine || c.LineIndent(end.Offset()-1) >= j.indent
	case c.isStray(end):
		return false
	case c.endsAt(end) && (c.list.Indented || !c.startsItem(end) || c.list.Closer == nil):
		return !c.belongsOutside(end) && !c.closesEarly(j, end)
	case column == midLine:
		next := c.Strictly(c.list.ItemEntry, end)
		return next.OK && !c.closesBlindly(next.End)
	case column > j.indent:
		return c.Column(c.list, j.Place) == midLine && c.Strictly(c.list.ItemEntry, end).OK
	}
	return c.startsItem(end) && (column == j.indent || column > c.Indent)
}

// closesBlindly reports whether the list's closer is at a place in the middle of a line, before something that cannot follow it.
func (c *committedList) closesBlindly(at place) bool {
	t := c.Peek(at.PastBreak())
	if t.Column != midLine || t.End == t.Start || !c.closesAt(c.list, at) {
		return false
	}
	if far := t.End + nearBytes; c.outer == nil && c.ByteAt(far) != lexicon.EndByte && c.OnOneLine(t.End, far) {
		return true // nothing is left to read the rest of the line
	}
	next := c.Peek(state.Gap(t.End))
	return next.Column == midLine && !c.IsEnd(next) && !c.list.AfterCloser.HasKey(next.Key)
}

// closesEarly reports whether the list's closer, at a place in the middle of a
// line, would leave the next line lined up with an item of the list.
func (c *committedList) closesEarly(j *job, at place) bool {
	t := c.Peek(at.PastBreak())
	if c.list.Closer == nil || t.Column != midLine || c.Column(c.list, j.Place) == midLine {
		return false
	}
	for range maxSkipped {
		t = c.Peek(state.Gap(max(t.End, t.Start+1)))
		if t.Column != midLine || c.IsEnd(t) {
			break
		}
	}
	if t.Column == midLine || c.IsEnd(t) {
		return false
	}
	return t.Column >= j.indent && j.indent > c.Opener || t.Column == c.Opener && c.closesAt(c.list, t.Place)
}

// EndsPlainly reports whether the list ends at a place as it should, so that its last item is above suspicion.
func (c *committedList) EndsPlainly(at place) bool {
	switch {
	case c.list.Indented:
		return !c.isCloserAt(at.PastBreak())
	case !c.endsAt(at):
		return false
	}
	column := c.Column(c.list, at)
	return c.AtEnd(at) || !c.startsItem(at) && c.Indent <= column && column <= c.Opener
}
