package repair

// This file reads the layout around a committed list: where it may end, and
// where indentation says that its closer is missing or surplus.
//
// Repair.Indent is the indentation of the construct that holds the list, and
// Repair.Opener that of its opener's line. A closer that starts a line belongs
// to the list if it stands between the two.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// comesNext reports whether what comes next at a place is in s, in the list's domain.
func (c *committedList) comesNext(s lexicon.Set, at place) bool {
	if c.list.Tight {
		return s.Has(c.ByteAt(at.Offset()))
	}
	return s.HasKey(c.PeekInList(c.list, at).Key)
}

// layoutOf returns the layout of an item between two places, just as the strict parser finds it.
func (c *committedList) layoutOf(start, end place) int16 {
	column := c.column
	if !c.list.Tight {
		column = func(at place) int16 { return c.PeekInList(c.list, at).Column }
	}
	return machine.LayoutOf(column(start), column(end), c.comesNext(c.list.Starts, end))
}

func (c *committedList) startsItem(at place) bool {
	mayBeCloser := c.list.Padded || c.HoldsText(c.list) && !lexicon.IsBlank(c.ByteAt(at.Offset()))
	return c.comesNext(c.list.Starts, at) && (!mayBeCloser || !c.closesAt(c.list, at))
}

// closesAt reports whether the closer of list l is at a place.
func (m *mender) closesAt(l *program.List, at place) bool {
	if l.Closer == nil {
		return false
	}
	if l.Padded {
		at = state.At(m.SkipBlanks(at.Offset()))
	}
	next := m.Peek(at.PastBreak())
	return slices.ContainsFunc(m.StartsOf(l.Closer), func(closer *program.Term) bool {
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
	follow := c.list.Follow
	if c.Level == 0 && !c.list.Chain {
		follow = c.list.FollowAtTop
	}
	return c.comesNext(follow, at) && (!c.Enclosed || !c.AtEnd(at))
}

// mustEndAt reports whether the list ends at a place, with no item but white space to come first.
func (c *committedList) mustEndAt(at place) bool {
	return c.endsAt(at) && (c.HoldsText(c.list) || !c.startsItem(at))
}

// precedesCloser reports whether the token at a place stands just before the list's closer.
func (c *committedList) precedesCloser(at place) bool {
	end := c.past(c.Peek(at.PastBreak()))
	return !c.list.Tight && !c.AtEnd(at) && c.column(at) != midLine && !c.Peek(end).StartsLine() && c.closesAt(c.list, end) && c.column(at) <= c.Opener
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

// isDedented reports whether the next token starts a line that is no deeper than the construct around the list.
func (c *committedList) isDedented(at place) bool {
	if c.Indent == midLine || c.list.Indented || c.isDirective(at) {
		return false
	}
	column := c.column(at)
	return column != midLine && column <= c.Indent
}

// lacksCloser reports whether the line that starts at a place, after an item, shows that the list's closer is missing.
func (c *committedList) lacksCloser(at place) bool {
	return c.isDedented(at) && c.isUnclosed(at, false)
}

// A triedItem is an outcome of the strict parser, kept for one step.
type triedItem struct {
	list *program.List
	at   place
	env  state.Environment
	outcome
}

// strictlyOnce returns the outcome of an item of l on the text as it is. Many questions about the layout come down to the same item.
func (c *committedList) strictlyOnce(l *program.List, at place) outcome {
	env := c.Environment()
	for i := range c.tried {
		if t := &c.tried[i]; t.at == at && t.list == l && t.env == env {
			return t.outcome
		}
	}
	r := c.Strictly(l.ItemEntry, at)
	if len(c.tried) < maxTried {
		c.tried = append(c.tried, triedItem{l, at, env, r})
	}
	return r
}

// itemAt runs an item of the list.
func (c *committedList) itemAt(at place) outcome { return c.strictlyOnce(c.list, at) }

// outerAt runs an item of the list around this one.
func (c *committedList) outerAt(at place) outcome {
	if c.outer == nil {
		return outcome{Reach: at.Offset()}
	}
	env := c.Environment()
	c.SetEnvironment(state.Environment{Indent: env.Indent, Bindings: env.Bindings})
	r := c.strictlyOnce(c.outer, at.PastBreak())
	c.SetEnvironment(env)
	return r
}

// outerStarts reports whether an item of the list around this one can at least start at a place.
func (c *committedList) outerStarts(at place) bool {
	r := c.outerAt(at)
	return r.OK || r.Reach > at.Offset()
}

// resumes reports whether the lines deeper than indent, from a place on, are just more items.
func (c *committedList) resumes(at place, indent int16) bool {
	for range maxResumed {
		if c.isStray(at) {
			return false
		}
		if column := c.column(at); column != midLine && column <= indent || c.mustEndAt(at) {
			return true
		}
		r := c.itemAt(at)
		if !r.OK {
			return false
		}
		at = r.End
	}
	return true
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

// EndsPlainly reports whether the list ends at a place as it should, so that its last item is above suspicion.
func (c *committedList) EndsPlainly(at place) bool {
	switch {
	case c.list.Indented:
		return !c.isCloserAt(at.PastBreak())
	case !c.endsAt(at):
		return false
	}
	column := c.column(at)
	return c.AtEnd(at) || c.mustEndAt(at) && c.Indent <= column && column <= c.Opener
}

func (c *committedList) column(at place) int16 { return c.Column(c.list, at) }

func isCloserOf(l *program.List, t *lexicon.Token) bool {
	return l.Closer != nil && slices.ContainsFunc(l.Closer.Terminals(), func(closer *program.Term) bool { return closer.Token == t })
}

// indentOf returns the indentation of the line on which the item at a place starts.
func (m *mender) indentOf(at place) int16 {
	if !m.HasTrivia {
		return m.LineIndent(m.SkipBlanks(at.Offset()))
	}
	if first := m.Peek(at); first.StartsLine() {
		return first.Column // which is deeper than its line if a comment comes first
	}
	return m.LineIndent(m.Peek(at).Start)
}

// readsFirstToken reports whether an item of l can start with the token at a place.
func (m *mender) readsFirstToken(l *program.List, at place) bool {
	at = at.PastBreak()
	next := m.Peek(at)
	if l.Tight || next.End == next.Start {
		r := m.Strictly(l.ItemEntry, at)
		return r.OK || r.Reach > at.Offset()
	}
	if !l.Starts.HasKey(next.Key) {
		return false
	}
	if !l.Starts.HasKey(m.StopKey.AtLineStart()) {
		return true
	}
	// The item starts by passing a line break, so its first tokens say nothing.
	stop, mark := machine.GapPatch(next.End), m.Out.Len()
	stop.Blocks = true
	r := m.Try(&machine.Trial{Entry: l.ItemEntry, Place: at, Mark: mark}, machine.NoTarget, stop)
	m.Out.Truncate(mark)
	return r.Reach >= next.End
}

// failsOnFirstLine reports whether the item at a place fails on the line on which it starts.
func (c *committedList) failsOnFirstLine(at place) bool {
	r := c.itemAt(at.PastBreak())
	start := c.Peek(at.PastBreak()).Start
	return !r.OK && (r.Reach <= start || r.Reach-start < excerptBytes && c.OnOneLine(start, r.Reach))
}

// isFlat reports whether the items are no deeper than the construct around them, so that indentation says nothing.
func (c *committedList) isFlat() bool { return c.Indent == midLine && c.Opener != midLine }

// looksFlat reports whether the list that starts at a place is flat. Its first line
// may instead be the next item of the list around it, after an opener that was just typed.
func (c *committedList) looksFlat(at place, inFlatList bool) bool {
	if c.column(at) == midLine && inFlatList {
		return true
	}
	if !c.isDedented(at) || c.mustEndAt(at) || c.standsOut(at) != midLine {
		return false
	}
	if c.list.Closer == nil {
		return inFlatList
	}
	found := c.closerFrom(at)
	return found.verdict == closed || found.flat && found.verdict == unknown || found.flat && !inFlatList && c.Level < 2
}

// standsOut returns the column of the next line if the one at a place is half-typed at the wrong
// depth: it is no deeper than the list's construct, and deeper lines follow that it does not hold.
func (c *committedList) standsOut(at place) int16 {
	if !c.isDedented(at) || c.list.Tight {
		return midLine
	}
	last := c.Peek(at.PastBreak())
	column, next := last.Column, c.Peek(c.past(last))
	for n := 0; n < maxSkipped && !next.StartsLine() && !c.IsEnd(next); n++ {
		last, next = next, c.Peek(c.past(next))
	}
	if next.Column <= c.Opener || c.IsEnd(next) {
		return midLine
	}
	held := c.lineEnd(next.Start, nearBytes) // an item that reads so far holds the deeper lines
	if t := c.TokenOf(last); t != nil && t.Opens {
		if c.findCloserOnce(c.past(last), t.Closer, column, column).verdict == closed {
			return midLine
		}
		held = next.Start + nearBytes // brackets hold nearly anything for a while
	}
	if r := c.itemAt(at); r.OK && r.End.Offset() > next.Start || r.Reach > held {
		return midLine
	}
	return next.Column
}

// A foundCloser is an answer of findCloser, kept for one step.
type foundCloser struct {
	from           place
	closer         *lexicon.Token
	indent, opener int16
	closing
}

// closerFrom looks for the list's closer from a place on.
func (c *committedList) closerFrom(at place) closing { return c.closerBetween(at, c.Indent, c.Opener) }

func (c *committedList) closerBetween(at place, indent, opener int16) closing {
	if c.list.Closer == nil || c.list.Tight || c.list.Closer.Op == ir.Call {
		return closing{}
	}
	return c.findCloserOnce(at, c.list.Closer.Terminals()[0].Token, indent, opener)
}

// findCloserOnce is findCloser with its answers kept, since the attempts of a search insert the same openers at the same gaps.
func (c *committedList) findCloserOnce(at place, closer *lexicon.Token, indent, opener int16) closing {
	for _, f := range c.found {
		if f.from == at.PastBreak() && f.closer == closer && f.indent == indent && f.opener == opener {
			return f.closing
		}
	}
	found := c.findCloser(at, closer, indent, opener)
	c.found = append(c.found, foundCloser{at.PastBreak(), closer, indent, opener, found})
	return found
}

// belongsOutside reports whether the closer at a place is indented for a region further out, which has no other.
func (c *committedList) belongsOutside(at place) bool {
	column := c.column(at)
	if c.list.Closer == nil && !c.BeforeWord || column == midLine || column >= c.Indent {
		return false
	}
	return c.closerBetween(c.past(c.Peek(at.PastBreak())), column, column).verdict != closed
}

// isStray reports whether a closer starts the next line, too far in to close this list, which goes on after it.
func (c *committedList) isStray(at place) bool {
	t := c.Peek(at.PastBreak())
	if c.list.Tight || !t.StartsLine() || t.Column <= c.Opener || !c.isCloserAt(at.PastBreak()) {
		return false
	}
	if c.list.Closer != nil && c.Opener == midLine {
		return false // the opener's line is too long to tell
	}
	if !c.closesAt(c.list, at) && (c.list.Closer != nil || !c.endsAt(at)) {
		return true
	}
	next, _ := c.nextLine(t, excerptTokens)
	goesOn := !c.IsEnd(next) && (next.Column > c.Opener || next.Column == c.Opener && c.isCloserAt(next.Place))
	return goesOn && c.closerBetween(c.past(t), max(0, c.Indent), c.Opener).verdict != unclosed
}

// isOuterItem reports whether a flat list lacks its closer, since the item that fails at reach is one of the list around it.
func (c *committedList) isOuterItem(at place, reach uint32) bool {
	if !c.isFlat() || c.list.Closer == nil || c.outer == nil || c.outer.Slot == c.list.Slot || c.column(at) == midLine {
		return false
	}
	r := c.outerAt(at)
	if !r.OK && c.OnOneLine(reach, min(r.Reach, reach+nearBytes)) || r.Reach <= reach {
		return false
	}
	return !r.OK || !c.OnOneLine(c.Peek(at).Start, r.End.Offset()) || c.closerBetween(at, 0, c.Opener).verdict == unclosed
}

// isUnclosed reports whether what comes at a place belongs outside the list, although no closer came first.
func (c *committedList) isUnclosed(at place, first bool) bool {
	switch {
	case c.AtEnd(at):
		return !c.endsAt(at)
	case c.list.Indented || c.isRuler(at):
		return false
	case c.mustEndAt(at):
		return c.belongsOutside(at) || c.list.Closer == nil && c.isDedented(at) && c.column(at) < c.Indent
	case !c.isDedented(at):
		// Only the grammar can tell.
		if c.list.Closer == nil || c.outer == nil || c.column(at) != midLine && !c.isFlat() {
			return false
		}
		if c.closesAt(c.outer, at) && c.endsLine(at) {
			return c.column(at) == midLine || c.closerBetween(c.past(c.Peek(at.PastBreak())), 0, c.Opener).verdict != closed
		}
		if c.column(at) != midLine || !c.outerAt(at).OK || c.itemAt(at).OK {
			return false
		}
		found := c.closerFrom(at)
		return found.verdict != closed || !c.OnOneLine(at.Offset(), found.offset)
	}
	level := c.column(at) == c.Indent
	if c.list.Closer == nil && c.Enclosed && level && c.failsOnFirstLine(at) {
		return true // with no closer to tell, a broken line is the next of its own depth
	}
	if level && !c.outerStarts(at) && (c.outer == nil || !c.closesAt(c.outer, at)) && c.startsItem(at) {
		return false // only this list can go on here, as with the cases of a switch
	}
	switch verdict := c.closerFrom(at).verdict; {
	case verdict == closed, level && c.isLabel(at):
		return false
	case verdict == unclosed && (c.outer == nil || c.outerStarts(at)):
		return true
	}
	return c.looksUnclosed(at, first, level)
}

// isLabel reports whether the item at a place stands out of its list, as a label does: a deeper line follows it.
func (c *committedList) isLabel(at place) bool {
	item := c.itemAt(at)
	return item.OK && c.column(item.End) > c.Indent
}

// looksUnclosed is isUnclosed for a line that is no deeper than the list's construct, where brackets do not tell.
func (c *committedList) looksUnclosed(at place, first, level bool) bool {
	item := c.itemAt(at)
	if !item.OK {
		if level && !c.startsItem(at) && !c.outerStarts(at) {
			return c.isCloserAt(at.PastBreak()) && c.endsLine(at)
		}
		if next, ok := c.nextLine(c.Peek(at.PastBreak()), maxSkipped); ok && next.Column > c.Opener && c.outerFailsSoon(at) {
			return false // a half-typed line at the wrong depth
		}
		return !level || c.LineIndent(item.Reach) <= c.Indent || !first
	}
	rest := c.Strictly(c.list.WholeEntry, at)
	if c.endsAt(rest.End) {
		return c.belongsOutside(rest.End) || c.list.Closer == nil && c.isDedented(rest.End) && c.column(rest.End) < c.Indent
	}
	// A list that is not indented at all may just have an error further on.
	return !first || !level || c.AtEnd(state.Gap(rest.Reach)) || c.isCloserAt(rest.End.PastBreak()) && c.isDedented(rest.End)
}

// outerFailsSoon reports whether an item of the list around this one fails near a place.
func (c *committedList) outerFailsSoon(at place) bool {
	r := c.outerAt(at)
	return !r.OK && r.Reach < at.Offset()+nearBytes && !c.isCloserAt(at.PastBreak())
}

// closesEarly reports whether the list's closer, at a place in the middle of a
// line, would leave the next line lined up with an item of the list.
func (c *committedList) closesEarly(j *job, at place) bool {
	t := c.Peek(at.PastBreak())
	if c.list.Closer == nil || t.StartsLine() || c.column(j.Place) == midLine {
		return false
	}
	t, ok := c.nextLine(t, maxSkipped)
	if !ok || c.IsEnd(t) {
		return false
	}
	return t.Column >= j.indent && j.indent > c.Opener || t.Column == c.Opener && c.closesAt(c.list, t.Place) && !c.isFlat()
}
