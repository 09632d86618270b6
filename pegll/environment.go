package pegll

// This file holds the environment: the flags, indentation, bound text and
// margins that scopes set. It is part of the key of every cached result.

import (
	"math"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
)

// The flags that are the machine's own. The lower bits are the grammar's.
const (
	joined      = 1 << 14 // line breaks do not count here
	startJoined = 1 << 15 // in a key: the low bit of the place
)

// The distance between tab stops, in indentation and in margins.
const (
	indentTab = 8
	marginTab = 4
)

type environment struct {
	flags    uint16
	indent   uint16
	bindings uint32 // an index in machine.bindings; 0 for none
}

// save pushes a frame that holds the environment.
func (m *machine) save(kind frameKind) {
	f := m.push(kind, 0, m.env.bindings)
	f.flags, f.out = m.env.flags, uint32(m.env.indent)
}

// regionFlags returns the flags at the start of a region: the grammar's own are all clear.
func regionFlags(lines ir.Lines) uint16 {
	if lines == ir.LinesOutside {
		return joined
	}
	return 0
}

// enter enters the scope that t describes, if it can.
func (m *machine) enter(t *term, pc int32, place uint32) bool {
	inner, ok := m.inside(t, pc, place)
	if !ok {
		return false
	}
	kind := scopeFrame
	if t.op == ir.Indented {
		kind = regionFrame
		m.descend(place)
	}
	m.save(kind)
	m.env = inner
	return true
}

func (m *machine) leave(f *frame) {
	if f.kind == regionFrame {
		m.depth--
	}
	if (f.flags^m.env.flags)&joined != 0 {
		m.token.place = nowhere
	}
	m.env = environment{f.flags, uint16(f.out), f.place}
}

// inside returns the environment inside the scope that t describes.
func (m *machine) inside(t *term, pc int32, place uint32) (environment, bool) {
	env := m.env
	b := binding{op: t.op, token: t.token}
	switch t.op {
	case ir.Region:
		env.flags = regionFlags(m.grammar.Lines)
		return env, true
	case ir.With:
		env.flags |= t.flag
		return env, true
	case ir.Without:
		env.flags &^= t.flag
		return env, true
	case ir.Indented:
		indent := m.indentation(pc, place)
		env.indent = uint16(indent)
		return env, indent > int(m.env.indent)
	case ir.Bind, ir.Hang:
		var ok bool
		if b.text, ok = m.preview(t.subs[1], place); !ok {
			return env, false
		}
		if t.op == ir.Hang {
			b.width, b.text = m.hangingWidth(b.text, m.offset(place)), ""
		}
	case ir.Margin:
		// A tab at the end of the token gives it one column, and leaves the others.
		if start, end := m.offset(place), m.match(t.token, m.offset(place)); end != nowhere && end-start <= maxBindings {
			b.width = m.spare(start) + utf8.RuneCountInString(m.source.Slice(int(start), int(end)))
		}
	default:
	}
	return m.bindings.add(env, b)
}

// preview returns the text that t matches at a place, from its first token on.
func (m *machine) preview(t *term, place uint32) (string, bool) {
	f := frame{place: place, out: uint32(len(m.out))}
	m.descend(place)
	end, ok := m.run(t.entry, place)
	if m.depth--; !ok {
		return "", false
	}
	start := m.offset(end)
	if first := m.hoist(int(f.out)); first < len(m.out) {
		start = m.out[first].start
	}
	m.rewind(&f, end)
	if m.offset(end)-start > maxBindings {
		return "", false
	}
	return m.source.Slice(int(start), int(m.offset(end))), true
}

// indentation returns the width of the indentation before the next token, or -1 if that starts no line.
func (m *machine) indentation(pc int32, place uint32) int {
	if m.token.place != place {
		m.lex(place, pc)
	}
	t := &m.token
	if t.column == midLine || t.key&^1 == m.endKey || t.inserted && m.isBelow(place) {
		return -1
	}
	width := 0
	for at := t.first - uint32(t.column); at < t.first; at++ {
		switch m.byteAt(at) {
		case '\t':
			width += indentTab - width%indentTab
		case '\f':
			width = 0
		default:
			width++
		}
	}
	return min(width, math.MaxInt16)
}

// contextual runs a term that reads the environment, the text behind, or calls out.
func (m *machine) contextual(t *term, pc int32, place uint32) (uint32, bool) {
	m.steps++
	switch t.op {
	case ir.When:
		return place, m.env.flags&t.flag != 0
	case ir.Aligned:
		if m.indentation(pc, place) != int(m.env.indent) && !m.isBelow(place) {
			return place, false
		}
		return m.passLine(place), true
	case ir.Behind:
		return place, m.isBehind(t.token, m.offset(place))
	default:
	}
	start, comments := m.offset(place), false
	if m.isPatched(place) && m.patchedByte(place, pc) > endByte || place >= firstVirtual && !m.overlay.spent(place) {
		return place, false
	}
	if m.isPatched(place) {
		start, comments = m.tightStart(place)
	}
	if t.mode != ir.Tight {
		if m.token.place != place {
			m.lex(place, pc)
		}
		start, comments = m.token.start, m.token.special
	}
	m.extent.reach = max(m.extent.reach, m.offset(place))
	end := m.matchContextual(t, start)
	if end == nowhere || end == start {
		return place, end == start
	}
	if comments {
		m.out = append(m.out, m.trivia...)
	}
	m.visit(start, end)
	made := leaf(t)
	m.add(start, end, 0, made.symbol, made.field, made.flags)
	return 2 * end, true
}

func (m *machine) matchContextual(t *term, start uint32) uint32 {
	switch t.op {
	case ir.Bound:
		if b := m.bindings.at(m.env.bindings); b.bound {
			return m.matchText(b.text, start)
		}
		return nowhere
	case ir.Margins:
		return m.matchMargins(start, t.once)
	default:
		n, ok := t.source.Matcher(input{m, start})
		if !ok || n < 0 || n > int(m.length-start) {
			return nowhere
		}
		m.extent.examined = max(m.extent.examined, start+uint32(n))
		return start + uint32(n)
	}
}

// input is the text as a matcher from outside sees it.
type input struct {
	m     *machine
	start uint32
}

func (in input) Byte(i int) (byte, bool) {
	if i < 0 {
		return 0, false
	}
	b := in.m.byteAt(in.start + uint32(min(i, MaxText)))
	return byte(b), b != endByte
}

// isBehind reports whether the character before an offset matches t. The text starts after a line break.
func (m *machine) isBehind(t *token, offset uint32) bool {
	before := "\n"
	if offset > m.origin {
		before = m.source.Slice(int(offset)-behind, int(offset))
		_, width := utf8.DecodeLastRuneInString(before)
		before = before[len(before)-width:]
	}
	if t.own == nil {
		return before == t.Literal
	}
	class, _ := t.own.Match(before)
	return t.own.Classes[class] != nil
}
