package pegll

// This file lets repair look at the text without keeping anything of it.

// peek returns the token at a place, as the strict parser reads it.
func (m *machine) peek(place uint32) lookahead {
	if m.token.place != place {
		m.lex(place, haltAt)
	}
	return m.token
}

// tokenOf returns the competing token that t is, or the lone literal that starts there.
func (m *machine) tokenOf(t lookahead) *token {
	if class := int(t.key-firstKey) / 2; class < len(m.classes) {
		return m.classes[class].token
	}
	if t.key&^1 == m.stopKey {
		return m.tokenOf(lookahead{key: t.line, start: t.start})
	}
	var longest *token
	b := m.byteAt(t.start)
	for _, candidate := range m.lone {
		if candidate.starts.has(b) && candidate.own == nil && m.match(candidate, t.start) != nowhere &&
			(longest == nil || len(candidate.Literal) > len(longest.Literal)) {
			longest = candidate
		}
	}
	return longest
}

// isCloserAt reports whether the token at a place closes regions and opens none.
func (m *machine) isCloserAt(place uint32) bool {
	t := m.tokenOf(m.peek(place))
	return t != nil && t.closes && !t.opens
}

// indentOf returns the indentation of the line on which the item at a place starts.
func (m *machine) indentOf(place uint32) int16 {
	if !m.hasTrivia {
		return m.lineIndent(m.skipBlanks(place >> 1))
	}
	return m.lineIndent(m.peek(place).start)
}

// lineIndent returns the indentation of the line that holds offset, or midLine if that starts far back.
func (m *machine) lineIndent(offset uint32) int16 {
	from := max(m.origin+lookBehind, offset) - lookBehind
	start := m.lastLineStart(from, offset)
	if start == nowhere {
		if start = from; from > m.origin || offset == m.origin+lookBehind {
			return midLine
		}
	}
	at := start
	for b := m.byteAt(at); at < offset && (b == ' ' || b == '\t'); b = m.byteAt(at) {
		at++
	}
	return int16(at - start)
}

func (m *machine) atEnd(place uint32) bool { return m.peek(place).key&^1 == m.endKey }

// strictly runs the code at pc and drops its records.
func (m *machine) strictly(pc int32, place uint32) outcome {
	mark := len(m.out)
	r := m.try(&job{entry: pc, place: place, mark: mark}, noTarget)
	if r.ok {
		m.rewind(&frame{place: place, out: uint32(mark)}, r.end)
	}
	return r
}

// endsLine reports whether only closers and separators follow the token at a place on its line.
func (m *machine) endsLine(place uint32) bool {
	t := m.peek(place | 1)
	for range windowTokens {
		if t = m.peek(2*max(t.end, t.start+1) | 1); t.column != midLine || t.key&^1 == m.endKey {
			return true
		}
		if token := m.tokenOf(t); token == nil || !token.closes && !token.divides {
			return false
		}
	}
	return true
}
