package pegll

// This file is the lexer. It keeps the token at one place, and records in the
// machine's extent every byte that it looks at.

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/text"
)

const (
	byteOrderMark = "\uFEFF"
	midLine       = -1 // the column of a token that does not start its line
)

// A lookahead is the next token at a place. Its comments are in machine.trivia.
type lookahead struct {
	place      uint32 // nowhere if this is not to be used again
	key        uint32
	start, end uint32
	next       uint32 // the place after it
	examined   uint32
	line       uint32 // the key as it is once a line break is passed
	first      uint32 // where column was measured; it differs from start after skipped text
	column     int16
	special    bool // there are comments, or it is inserted
	inserted   bool // repair put it here
}

func isLineBreak(b byte) bool { return b == '\n' || b == '\r' }

// A plain is a token with no comment before it, as the text alone gives it.
type plain struct {
	gap        uint32 // one more than the offset that it was read from
	start, end uint32
	class      uint16
	column     int16
}

// lex reads the token at a place for the instruction at pc. It handles a plain
// token inside the window itself, and leaves all else to lexAny. Recent plain
// tokens are kept, so that going back a little costs little.
func (m *machine) lex(place uint32, pc int32) {
	if m.careful && m.lexPatched(place, pc) {
		return
	}
	m.steps++
	offset := place >> 1
	known := &m.recent[offset%uint32(len(m.recent))]
	if known.gap != offset+1 && !m.lexPlain(known, offset) {
		if m.lexAny(place, offset); m.watch != nil {
			m.watchToken(pc)
		}
		return
	}
	t := &m.token
	t.place, t.special, t.column, t.inserted = place, false, midLine, false
	t.start, t.end, t.next, t.examined, t.key = known.start, known.end, 2*known.end, known.end+1, keyOf(int(known.class))
	if known.column != midLine {
		m.startLine(uint32(known.column))
	}
	m.extent.examined, m.extent.reach = max(m.extent.examined, known.end+1), max(m.extent.reach, offset)
	if m.careful {
		m.visit(offset, known.end)
	}
}

func (m *machine) lexPlain(out *plain, offset uint32) bool {
	l, window := m.lexicon, m.window
	i := uint(offset - m.base)
	lineStart := uint(0)
	for i < uint(len(window)) && l.spaces[window[i]] != notSpace {
		if i++; l.spaces[window[i-1]] == lineBreak {
			lineStart = i
		}
	}
	if i < uint(len(window)) && l.startsTrivia[window[i]] {
		return false
	}
	start := i
	a := l.shared
	next, state := a.Next, a.Start
	for i < uint(len(window)) {
		after := next[state+uint32(a.Column[window[i]])]
		if after == state {
			// No step of this loop waits for the one before.
			for i++; i < uint(len(window)) && next[state+uint32(a.Column[window[i]])] == state; {
				i++
			}
			continue
		}
		if after != automaton.Dead {
			state = after
			i++
			continue
		}
		class := next[state]
		if class == 0 || window[i] >= utf8.RuneSelf || l.classes[class].trivia || offset == m.origin {
			break
		}
		out.gap, out.start, out.end, out.class, out.column = offset+1, m.base+uint32(start), m.base+uint32(i), uint16(class), midLine
		if lineStart != 0 {
			out.column = int16(start - lineStart) // a window is short
		}
		return true
	}
	return false
}

// startLine notes that the token starts a line, which may stop it from being read.
func (m *machine) startLine(column uint32) {
	t := &m.token
	t.column = int16(min(column, math.MaxInt16-1))
	t.key, t.first = t.key|1, t.start
	if t.line = t.key; m.stopsAt(t.place) && t.key != m.endKey|1 {
		t.key = m.stopKey | 1
	}
}

// stopsAt reports whether a line break at a place stops tokens from being read.
func (m *machine) stopsAt(place uint32) bool {
	return place&1 == 0 && m.grammar.Lines != ir.LinesFree && m.env.flags&joined == 0
}

// passLine returns the place after the line break before the token.
func (m *machine) passLine(place uint32) uint32 {
	if t := &m.token; t.place == place {
		t.place, t.key = place|1, t.line
	}
	return place | 1
}

// lexAny reads the trivia and the token at an offset, whatever they are.
func (m *machine) lexAny(place, offset uint32) {
	t := &m.token
	outer := m.extent.examined
	m.extent.examined, m.trivia = 0, m.trivia[:0]
	at, lineStart := offset, nowhere
	if offset == m.origin {
		lineStart = offset
	}
	for {
		for i := uint(at - m.base); i < uint(len(m.window)) && m.spaces[m.window[i]] != notSpace; i++ {
			if at++; m.spaces[m.window[i]] == lineBreak {
				lineStart = at
			}
		}
		class, end := m.scan(m.shared, at)
		c := &m.classes[class]
		if !c.trivia {
			*t = lookahead{place: place, key: keyOf(int(class)), start: at, end: end, next: 2 * end, column: midLine}
			if c.hides != 0 {
				m.trivia = slices.DeleteFunc(m.trivia, func(r record) bool { return r.symbol == c.hides })
			}
			break
		}
		if c.symbol != 0 {
			m.trivia = append(m.trivia, record{start: at, end: end, symbol: c.symbol, flags: extra})
		}
		// A continuation with nothing before it on its line leaves the indentation to the next.
		if !c.token.Joins || lineStart == at {
			if n := m.lastLineStart(at, end); n != nowhere {
				lineStart = n
			}
		}
		at = end
		m.steps++
	}
	if t.end == t.start {
		if b := m.byteAt(at); b == endByte {
			t.key = m.endKey | 1
		} else {
			t.key = m.byteKey[b]
		}
	}
	t.line, t.special, t.examined = t.key, len(m.trivia) > 0, m.extent.examined
	if lineStart != nowhere {
		m.startLine(at - lineStart)
	}
	m.extent.examined, m.extent.reach = max(outer, t.examined), max(m.extent.reach, offset)
	if m.careful {
		m.visit(offset, t.end)
	}
}

// lastLineStart returns the offset after the last line break between two offsets, or nowhere.
func (m *machine) lastLineStart(from, to uint32) uint32 {
	for to > from {
		m.moveWindow(to - 1)
		start := max(from, m.base)
		piece := m.window[start-m.base : to-m.base]
		if strings.IndexByte(piece, '\n') >= 0 || strings.IndexByte(piece, '\r') >= 0 {
			for i := len(piece); ; i-- {
				if isLineBreak(piece[i-1]) {
					return start + uint32(i)
				}
			}
		}
		to = start
	}
	return nowhere
}

// moveWindow makes the window hold offset, unless that is the end of the text.
func (m *machine) moveWindow(offset uint32) {
	if offset-m.base >= uint32(len(m.window)) {
		m.fetch(offset)
	}
}

func (m *machine) fetch(offset uint32) {
	window, base := m.source.Chunk(int(offset))
	m.window, m.base = window, uint32(base)
	m.steps += 4
	m.poll()
}

// byteAt returns the byte at offset, or endByte.
func (m *machine) byteAt(offset uint32) uint32 {
	m.extent.examined = max(m.extent.examined, min(offset, m.length)+1)
	if offset >= m.length {
		return endByte
	}
	m.moveWindow(offset)
	return uint32(m.window[offset-m.base])
}

func (m *machine) runeAt(offset uint32) (rune, uint32) {
	m.moveWindow(offset)
	rest := m.window[offset-m.base:]
	if len(rest) < utf8.UTFMax {
		rest = m.source.Slice(int(offset), int(offset)+utf8.UTFMax)
	}
	m.extent.examined = max(m.extent.examined, min(offset+utf8.UTFMax, m.length+1))
	r, width := utf8.DecodeRuneInString(rest)
	return r, uint32(width)
}

// An overrun is a state at the start of a window from which no token ends.
// Remembering it keeps a text full of unclosed comments linear.
type overrun struct {
	automaton *automaton.Automaton
	state, at uint32
}

// scan returns the class and end of the longest match of a at an offset, or 0 and the offset.
func (m *machine) scan(a *automaton.Automaton, offset uint32) (class, end uint32) {
	var crossed []overrun
	next, state := a.Next, a.Start
	at, end := offset, offset
	for at < m.length {
		if at-m.base >= uint32(len(m.window)) {
			if m.fetch(at); at-end > lookBehind {
				key := overrun{a, state, at}
				if examined, known := m.overruns[key]; known {
					at = examined
					break
				}
				crossed = append(crossed, key)
			}
		}
		window := m.window
		i := uint(at - m.base)
		after := next[state+uint32(a.Column[window[i]])]
		switch {
		case after != automaton.Dead:
			if i++; i < uint(len(window)) && next[after+uint32(a.Column[window[i]])] == after {
				i = a.Loop(after, window, i+1)
			}
			at = m.base + uint32(i)
		case window[i] >= utf8.RuneSelf:
			r, width := m.runeAt(at)
			if after = a.Step(state, r); after != automaton.Dead {
				at += width
			}
		}
		if state = after; state == automaton.Dead {
			break
		}
		if next[state] != 0 {
			class, end, crossed = next[state], at, crossed[:0]
		}
	}
	for _, key := range crossed {
		if m.overruns == nil {
			m.overruns = map[overrun]uint32{}
		}
		m.overruns[key] = at
	}
	m.extent.examined = max(m.extent.examined, min(at+utf8.UTFMax, m.length+1))
	return class, end
}

// emitSpecial writes the record of a token that has comments before it, or is inserted.
func (m *machine) emitSpecial(ins *instruction, start, end uint32) {
	r := record{start, end, 0, ins.symbol, ins.field, ins.flags}
	if m.token.inserted {
		r.symbol, r.flags = r.symbol|packed.Missing|packed.HasError, 0
	}
	m.out = append(append(m.out, m.trivia...), r)
}

// visit records that an edited text was read between two offsets.
func (m *machine) visit(from, to uint32) {
	if m.old == nil {
		return
	}
	if n := len(m.visited); n > 0 && m.visited[n-1].Start <= int(from) && int(from) <= m.visited[n-1].End {
		m.visited[n-1].End = max(m.visited[n-1].End, int(to))
		return
	}
	m.visited = append(m.visited, text.Range{Start: int(from), End: int(to)})
}
