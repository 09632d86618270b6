package pegll

// This file makes ERROR nodes of text that no patch mends. The tokens stay, to
// be highlighted, and an indented block below the junk keeps its own nodes.

import (
	"slices"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
)

// maxUnreadable is the most bytes that no token matches which count as one token.
const maxUnreadable = 64

// findAtoms finds the rules that start with a token and end with a tight literal, as strings do.
func (p *Program) findAtoms() {
	for _, t := range p.terms {
		if t.op != ir.Call || t.field != 0 || t.multi || t.rule.body.op != ir.Node || !p.hasTrivia {
			continue
		}
		if isAtom(t.rule.body.subs[0]) && !slices.ContainsFunc(p.atoms, func(atom *term) bool { return atom.rule == t.rule }) {
			p.firstOf(t)
			p.atoms = append(p.atoms, t)
		}
	}
	slices.SortStableFunc(p.atoms, func(a, b *term) int { return a.rule.Span.Start - b.rule.Span.Start })
}

func isAtom(t *term) bool {
	switch t.op {
	case ir.Choice:
		return !slices.ContainsFunc(t.subs, func(sub *term) bool { return !isAtom(sub) })
	case longest:
		return isAtom(t.subs[0])
	case ir.Sequence:
		last := t.subs[len(t.subs)-1]
		for last.op == ir.Region || last.op == ir.Sequence {
			last = last.subs[len(last.subs)-1]
		}
		return !t.subs[0].nullable && t.subs[0].first.moves.bytes().full() && last.op == ir.Terminal && last.mode == ir.Tight && last.token.Pattern == nil
	default:
		return false
	}
}

// skipToken adds the records of the token at a place, or of the whole string
// that it opens. It returns the place after that, and the token.
func (m *machine) skipToken(place uint32) (uint32, *token) {
	next := m.peek(place)
	if atom := m.atomAt(next); atom != nil {
		if end, ok := m.run(atom.entry, place); ok {
			return end | 1, m.tokenOf(next)
		}
	}
	return m.skipPlain(place)
}

// atomAt returns the first atom that a token starts, or nil. A later rule with the same quote is for some special place.
func (m *machine) atomAt(next lookahead) *term {
	for _, atom := range m.atoms {
		if atom.first.moves.has(next.key) {
			return atom
		}
	}
	return nil
}

// skipPlain is skipToken for one token only.
func (m *machine) skipPlain(place uint32) (uint32, *token) {
	next := m.peek(place)
	if next.special {
		m.out = append(m.out, m.trivia...)
	}
	m.poll()
	t, end := m.anyToken(next)
	r := record{start: next.start, end: end, flags: hidden}
	if t != nil && t.visible {
		r.symbol, r.flags = t.symbol, 0
	}
	for t == nil && r.end < m.length && r.end-r.start < maxUnreadable {
		if b := m.byteAt(r.end); b < utf8.RuneSelf && m.startsNothing[b] && !isLineBreak(byte(b)) {
			r.end++
			continue
		}
		more := m.peek(2*r.end | 1)
		if r.end > r.start && more.start > r.end {
			break
		}
		if found, _ := m.anyToken(more); found != nil {
			break
		}
		_, width := m.runeAt(r.end)
		if r.end += width; isLineBreak(byte(m.byteAt(r.end - 1))) {
			break
		}
	}
	m.out = append(m.out, r)
	return 2*r.end | 1, t
}

// anyToken returns the competing token that next is, or else the longest lone one there, and its end.
func (m *machine) anyToken(next lookahead) (found *token, end uint32) {
	if end = next.end; end > next.start {
		if found = m.tokenOf(next); found == nil {
			found = m.reserved
		}
		return found, end
	}
	b := m.byteAt(next.start)
	for _, t := range m.lone {
		if t.starts.has(b) {
			if e := m.match(t, next.start); e != nowhere && e > end {
				found, end = t, e
			}
		}
	}
	return found, end
}

// errorNode makes an ERROR of the records from mark on, and returns it.
func (m *machine) errorNode(mark int, place uint32) record {
	m.node(mark, packed.Error|packed.HasError, 0, place)
	return m.out[len(m.out)-1]
}

// junk makes an ERROR of the start of an item that failed with r.
func (c *committed) junk(j *job, r outcome) step {
	m := c.machine
	j.patches, j.handed, m.out = nil, nil, m.out[:j.mark]
	s := search{machine: m, job: j, failure: r}
	gap := min(r.reach, s.tokens().limit)
	note := s.unexpected(gap)
	// An item that failed far from its start would cost as much again from each of its tokens.
	least := j.place >> 1
	if r.reach-least > windowBytes && s.tokens().limit == nowhere && m.lastLineStart(r.reach-windowBytes, r.reach) == nowhere {
		least = r.reach
	} else if s.isTooDeep() {
		least = min(r.reach, least+windowBytes)
	}
	end, ok := c.skipItem(j, gap)
	if !ok {
		end = c.skipBlocks(j, c.skipLine(j, j.place|1, gap, least))
	}
	node := m.errorNode(j.mark, end)
	note.Start, note.End = min(note.Start, int(node.end)), min(note.End, int(node.end))
	m.note(note, end>>1)
	return step{end: end, layout: ragged, repaired: true}
}

// skipItem skips an item in the middle of a line, up to a separator past its
// failure that two good items follow. It pairs no quotes, since one may be the mistake.
func (c *committed) skipItem(j *job, failure uint32) (uint32, bool) {
	m, depth, place := c.machine, 0, j.place|1
	for n := 0; n < 2*maxSkipped && c.list.separated && !m.atEnd(place) && c.column(place) == midLine; n++ {
		var t *token
		switch place, t = m.skipPlain(place); {
		case t == nil:
		case t.opens && !t.closes:
			depth++
		case t.closes && !t.opens:
			depth--
		case t.divides && depth <= 0 && place>>1 > failure:
			if next := m.strictly(j.entry, place); next.ok && m.strictly(j.entry, next.end).ok {
				return place, true
			}
		}
	}
	m.out = m.out[:j.mark]
	return 0, false
}

// skipLine skips at least one token, and then to the end of the line or to
// where, past a failure, the list can go on. It does not stop before least.
func (c *committed) skipLine(j *job, place, failure, least uint32) uint32 {
	m := c.machine
	depth := 0
	for n := 0; !m.atEnd(place); n++ {
		var t *token
		start := m.peek(place).start
		if place, t = m.skipToken(place); t != nil && t.opens != t.closes && int(place>>1-start) == len(t.Literal) {
			if depth++; t.closes {
				depth = max(0, depth-2)
			}
		}
		next := m.peek(place)
		switch token := m.tokenOf(next); {
		case place>>1 < least:
		case n >= maxSkipped || next.column != midLine || token != nil && token.Sync:
			return place
		case c.list.tight && isLineBreak(byte(m.byteAt(place>>1-1))):
			return place
		case depth > 0 || place>>1 <= failure:
		case c.closesAt(c.list, place) && m.endsLine(place) || t != nil && t.divides && m.strictly(j.entry, place).ok:
			return place
		case c.list.tight && (c.endsAt(place) || m.strictly(j.entry, place).ok):
			return place
		}
	}
	return place
}

// skipBlocks takes the indented blocks that follow a line of junk into it, each with its closer's line.
func (c *committed) skipBlocks(j *job, place uint32) uint32 {
	for range maxRounds {
		if c.column(place) <= j.indent || c.column(j.place) == midLine {
			break
		}
		end, ok := c.block(j, place)
		if !ok {
			break
		}
		place = end
	}
	return place
}

// orphan makes an ERROR of a block whose opening line is missing, if there is one at a place.
func (c *committed) orphan(j *job, place uint32) (step, bool) {
	m, first := c.machine, c.peek(place|1)
	end, ok := c.block(j, place|1)
	if !ok {
		return step{}, false
	}
	end = c.skipBlocks(j, end)
	m.errorNode(j.mark, end)
	_, to := m.anyToken(first)
	m.note(packed.Note{Start: int(first.start), End: int(to), Message: "unexpected indented block"}, end>>1)
	return step{end: end, layout: ragged, repaired: true}, true
}

// block adds the records of the items of some region's list, and of the line
// of its closer, which must line up with job j. It returns the place after them.
func (c *committed) block(j *job, place uint32) (uint32, bool) {
	m, env := c.machine, c.env
	defer func() { m.env, m.token.place = env, nowhere }()
	indent := m.indentation(haltAt, place)
	for _, l := range slices.Concat([]*list{c.list}, m.lists) {
		m.env, m.token.place = env, nowhere
		if l.block && indent > int(env.indent) {
			m.env.indent = uint16(indent)
		} else if m.env.flags = regionFlags(m.grammar.Lines); l.closer == nil || l.tight || j.indent <= c.Opener {
			continue
		}
		if !l.starts.has(m.peek(place).key) {
			continue
		}
		items := &job{entry: l.whole, place: place, mark: len(m.out)}
		r := m.try(items, noTarget)
		next := m.peek(r.end | 1)
		switch {
		case !r.ok || r.end>>1 == place>>1:
		case l.block && (next.key&^1 == m.endKey || next.column != midLine && next.column <= j.indent):
			if symbol := m.blocks[l.term]; symbol != 0 {
				m.node(items.mark, symbol, 0, r.end)
			}
			return r.end | 1, true
		case next.column == j.indent && m.closesAt(l, r.end):
			m.env, m.token.place = env, nowhere
			return c.skipLine(j, r.end|1, nowhere, 0), true
		}
		m.out = m.out[:items.mark]
	}
	return 0, false
}

// junkAll makes an ERROR of a whole text.
func (m *machine) junkAll(j *job) uint32 {
	j.patches, j.handed = nil, nil
	s := search{machine: m, job: j, failure: m.try(j, noTarget)}
	note := s.unexpected(s.failure.reach)
	place := j.place
	for !m.atEnd(place) {
		place, _ = m.skipToken(place)
	}
	m.errorNode(0, place)
	m.note(note, place>>1)
	return place
}
