package pegll

// This file reads the layout around a committed list: where it may end, and
// where indentation says that its closer is missing or surplus.
//
// Repair.Indent is the indentation of the construct that holds the list, and
// Repair.Opener that of its opener's line. A closer that starts a line belongs
// to the list if it stands between the two.

import "slices"

// holds reports whether what comes next at a place is in s, in the list's domain.
func (c *committed) holds(s set, place uint32) bool {
	if c.list.tight {
		return s.has(c.byteAt(place >> 1))
	}
	return s.has(c.peek(place).key)
}

func (c *committed) column(place uint32) int16 {
	switch {
	case c.list.blanks:
		return c.blankColumn(place >> 1)
	case c.list.tight:
		return midLine
	}
	return c.peek(place).column
}

func (c *committed) startsItem(place uint32) bool {
	return c.holds(c.list.starts, place) && (!c.list.padded || !c.closesAt(c.list, place))
}

func (c *committed) isCloser(t *token) bool {
	return c.list.closer != nil && slices.ContainsFunc(c.list.closer.terminals(), func(closer *term) bool { return closer.token == t })
}

// closesAt reports whether the closer of list l is at a place.
func (m *machine) closesAt(l *list, place uint32) bool {
	if l.closer == nil {
		return false
	}
	if l.padded {
		place = 2 * m.skipBlanks(place>>1)
	}
	next := m.peek(place | 1)
	return slices.ContainsFunc(l.closer.terminals(), func(closer *term) bool {
		return closer.token.keys[closer.mode].has(next.key) && m.match(closer.token, next.start) != nowhere
	})
}

// endsAt reports whether the grammar lets the list end at a place.
func (c *committed) endsAt(place uint32) bool {
	switch {
	case c.list.closer != nil:
		return c.closesAt(c.list, place)
	case c.list.block:
		indent := c.indentation(haltAt, place)
		return c.atEnd(place) || indent != midLine && indent < int(c.env.indent)
	}
	return c.holds(c.list.follow, place)
}

// endsDespite reports whether the list ends at a place although an item from there got as far as reach.
func (c *committed) endsDespite(place, reach uint32) bool {
	if reach == place>>1 || c.list.closer != nil {
		return true
	}
	if c.list.tight && c.areBlanks(place>>1, reach) {
		return c.Level > 0 || c.atEnd(2*reach|1)
	}
	// A separator with no item after it may be a trailing one.
	t := c.peek(place)
	return reach == t.end && c.tokenOf(t) != nil && c.tokenOf(t).Pattern == nil && c.isCloserAt(2*reach|1)
}

// belongsOutside reports whether the closer at a place is indented for a region further out.
func (c *committed) belongsOutside(place uint32) bool {
	column := c.column(place)
	return c.list.closer != nil && column != midLine && column < c.Indent
}

// isStray reports whether a closer starts the next line, too far in to close this list, which goes on after it.
func (c *committed) isStray(place uint32) bool {
	t := c.peek(place | 1)
	if c.list.tight || t.column == midLine || t.column <= c.Opener || !c.isCloserAt(place|1) {
		return false
	}
	if c.list.closer != nil && c.Opener == midLine {
		return false // the opener's line is too long to tell
	}
	if !c.closesAt(c.list, place) && (c.list.closer != nil || !c.endsAt(place)) {
		return true
	}
	for range windowTokens {
		if t = c.peek(2*max(t.end, t.start+1) | 1); t.column != midLine || t.key&^1 == c.endKey {
			break
		}
	}
	return t.key&^1 != c.endKey && (t.column > c.Opener || t.column == c.Opener && c.isCloserAt(t.place))
}

// isDedented reports whether the next token starts a line that is no deeper than the construct around the list.
func (c *committed) isDedented(place uint32) bool {
	if c.Indent == midLine || c.list.block {
		return false
	}
	column := c.column(place)
	return column != midLine && column <= c.Indent
}

// lacksCloser reports whether the line that starts at a place, after an item, shows that the list's closer is missing.
func (c *committed) lacksCloser(place uint32) bool {
	return c.isDedented(place) && c.isUnclosed(place, false)
}

// outerAt runs an item of the list around this one.
func (c *committed) outerAt(place uint32) outcome {
	if c.outer == nil {
		return outcome{reach: place >> 1}
	}
	env := c.env
	c.env.flags = 0
	r := c.strictly(c.outer.item, place|1)
	c.env, c.token.place = env, nowhere
	return r
}

// outerStarts reports whether an item of the list around this one can at least start at a place.
func (c *committed) outerStarts(place uint32) bool {
	r := c.outerAt(place)
	return r.ok || r.reach > place>>1
}

// isUnclosed reports whether what comes at a place belongs outside the list, although no closer came first.
func (c *committed) isUnclosed(place uint32, first bool) bool {
	switch {
	case c.atEnd(place):
		return !c.endsAt(place)
	case c.list.block:
		return false
	case c.endsAt(place) && !c.startsItem(place):
		return c.list.closer != nil && c.belongsOutside(place) || c.list.closer == nil && c.isDedented(place) && c.column(place) < c.Indent
	case !c.isDedented(place):
		// On one line, only the grammar can tell.
		return c.column(place) == midLine && c.list.closer != nil && c.outer != nil &&
			(c.outerAt(place).ok && !c.strictly(c.list.item, place).ok || c.closesAt(c.outer, place) && c.endsLine(place))
	}
	level := c.column(place) == c.Indent
	if level && !c.outerStarts(place) && (c.outer == nil || !c.closesAt(c.outer, place)) && c.startsItem(place) {
		return false // only this list can go on here, as with the cases of a switch
	}
	item := c.strictly(c.list.item, place)
	if !item.ok {
		if level && !c.startsItem(place) && !c.outerStarts(place) {
			return c.isCloserAt(place|1) && c.endsLine(place)
		}
		return !level || c.lineIndent(item.reach) <= c.Indent || !first
	}
	if level && c.column(item.end) > c.Indent {
		return false // one line that stands out, as a label does
	}
	rest := c.strictly(c.list.whole, place)
	if c.endsAt(rest.end) {
		return c.belongsOutside(rest.end) || c.list.closer == nil && c.isDedented(rest.end) && c.column(rest.end) < c.Indent
	}
	// A list that is not indented at all may just have an error further on.
	return !first || !level || c.atEnd(2*rest.reach|1) || c.isCloserAt(rest.end|1) && c.isDedented(rest.end)
}

// resumes reports whether the lines deeper than indent, from a place on, are just more items.
func (c *committed) resumes(place uint32, indent int16) bool {
	for range maxResumed {
		if c.isStray(place) {
			return false
		}
		if column := c.column(place); column != midLine && column <= indent || c.endsAt(place) && !c.startsItem(place) {
			return true
		}
		r := c.strictly(c.list.item, place)
		if !r.ok {
			return false
		}
		place = r.end
	}
	return true
}

// fits reports whether an item of job j that ends at a place is followed as it should be.
func (c *committed) fits(j *job, end uint32) bool {
	column := c.column(end)
	switch {
	case c.atEnd(end):
		return c.endsAt(end) || c.column(j.place) == midLine || c.lineIndent(end>>1-1) >= j.indent
	case c.isStray(end):
		return false
	case c.endsAt(end) && (c.list.block || !c.startsItem(end) || c.list.closer == nil):
		return !c.belongsOutside(end) && !c.closesEarly(j, end)
	case column == midLine:
		next := c.strictly(c.list.item, end)
		return next.ok && !c.closesBlindly(next.end)
	case column > j.indent:
		return c.column(j.place) == midLine && c.strictly(c.list.item, end).ok
	}
	return c.startsItem(end) && (column == j.indent || column > c.Indent)
}

// closesBlindly reports whether the list's closer is at a place in the middle of a line, before something that cannot follow it.
func (c *committed) closesBlindly(place uint32) bool {
	t := c.peek(place | 1)
	if t.column != midLine || t.end == t.start || !c.closesAt(c.list, place) {
		return false
	}
	if far := t.end + nearBytes; c.outer == nil && c.byteAt(far) != endByte && c.lastLineStart(t.end, far) == nowhere {
		return true // nothing is left to read the rest of the line
	}
	next := c.peek(2*t.end | 1)
	return next.column == midLine && next.key&^1 != c.endKey && !c.list.beyond.has(next.key)
}

// closesEarly reports whether the list's closer, at a place in the middle of a
// line, would leave the next line lined up with an item of the list.
func (c *committed) closesEarly(j *job, place uint32) bool {
	t := c.peek(place | 1)
	if c.list.closer == nil || t.column != midLine || c.column(j.place) == midLine {
		return false
	}
	for range maxSkipped {
		if t = c.peek(2*max(t.end, t.start+1) | 1); t.column != midLine || t.key&^1 == c.endKey {
			break
		}
	}
	if t.column == midLine || t.key&^1 == c.endKey {
		return false
	}
	return t.column >= j.indent && j.indent > c.Opener || t.column == c.Opener && c.closesAt(c.list, t.place)
}

// endsPlainly reports whether the list ends at a place as it should, so that its last item is above suspicion.
func (c *committed) endsPlainly(place uint32) bool {
	switch {
	case c.list.block:
		return !c.isCloserAt(place | 1)
	case !c.endsAt(place):
		return false
	}
	column := c.column(place)
	return c.atEnd(place) || !c.startsItem(place) && c.Indent <= column && column <= c.Opener
}
