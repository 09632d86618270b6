package machine

// This file is the lexer of a grammar with @contextual. The token at a place is a
// function of the text and of a context, so it is never kept by its place alone.

import (
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// needIn is need, with the tokens that are acceptable. Without @contextual they are nil.
func (m *Machine) needIn(at place, context *lexicon.Context) {
	if context == nil {
		m.need(at, program.HaltAt)
		return
	}
	m.lexIn(at, program.HaltAt, context)
}

// PeekInList is [Machine.Peek] between the items of a list, where a token may be acceptable that Peek would pass over.
func (m *Machine) PeekInList(l *program.List, at place) Lookahead {
	m.needIn(at, l.Context)
	return m.token
}

// lexIn is lex in a context.
func (m *Machine) lexIn(at place, pc int32, context *lexicon.Context) {
	m.context = context
	if m.careful && m.lexPatched(at, pc) {
		return
	}
	m.Steps++
	if !m.lexPlainIn(at) {
		m.lexAny(at, at.Offset())
		if m.watch != nil {
			m.watchToken(pc)
		}
	}
	m.lexed = at
	m.dropToken()
}

// lexPlainIn reads the token at a place, if that lies inside the piece, with no comment before it, and by steps that are known.
func (m *Machine) lexPlainIn(at place) (ok bool) {
	context, piece, offset := m.context, m.Piece, at.Offset()
	i := uint(offset - m.Base)
	if i == 0 || i >= uint(len(piece)) || offset == m.Origin || len(context.Scans) > 0 || m.TriesTriviaFirst {
		return false
	}
	s, gap, start := m.StartOf(context), i, i
	for {
		if i >= uint(len(piece)) || piece[i] >= utf8.RuneSelf {
			return false
		}
		next := s.Next[piece[i]].Load()
		if next == s {
			i++
			continue
		}
		if s.Skips {
			if m.StartsTrivia[piece[i]] {
				return false
			}
			start = i
		}
		if next == automaton.Stuck {
			break
		}
		if next == nil {
			return false
		}
		s = next
		i++
	}
	if !s.Accepts {
		return false
	}
	class := int(s.Token) + 1
	if len(s.Keywords) > 0 || class == 0 {
		class = m.ClassIn(context, s)
	}
	key := lexicon.KeyOf(class)
	if !context.Keys.HasKey(key) || m.HasHeredocs && m.mayHoldHeredocs(offset, m.Base+uint32(start)) {
		return false
	}
	t, end := &m.token, m.Base+uint32(i)
	t.Place, t.special, t.Column, t.inserted = at, false, MidLine, false
	t.Start, t.End, t.next, t.examined, t.Key = m.Base+uint32(start), end, state.At(end), end+1, key
	for j := start; j >= gap; j-- {
		if lexicon.IsLineBreak(piece[j-1]) {
			m.startLineIn(offset, m.Base+uint32(j), reader.WidthAfter(0, piece[j:start]))
			break
		}
	}
	m.Examine(end + 1)
	m.Reach(offset)
	m.old.visit(offset, end)
	return true
}

// startLineIn notes where the line of the token starts. If the token before took the line break, there is none to pass.
func (m *Machine) startLineIn(gap, lineStart uint32, column int16) {
	if lineStart > gap || gap == m.Origin {
		m.startLine(column)
		return
	}
	m.token.Column, m.token.passedKey = column, m.token.Key
}

// lexAnyIn is lexGap in m.context.
func (m *Machine) lexAnyIn(of place, offset uint32) {
	t := &m.token
	outer := m.Extent.Examined
	m.Extent.Examined, m.trivia = 0, m.trivia[:0]
	lineStart := noOffset
	if offset == m.Origin || lexicon.IsLineBreak(byte(m.ByteBefore(offset))) {
		lineStart = offset
	}
	comments := commentList{unvisited: offset}
	for at, count := offset, 0; ; m.Steps++ {
		count++
		if count > longTrivia {
			at, lineStart = m.nextComment(&comments, at, lineStart)
		}
		found := m.nextIn(at)
		if n := m.LastLineStart(at, found.start); n != noOffset {
			lineStart = n
		}
		c := &m.Classes[found.class]
		if !found.isRule && (!c.Trivia || m.context.Keys.HasKey(lexicon.KeyOf(found.class))) {
			m.setToken(of, found.class, found.start, found.end, &comments)
			break
		}
		if c.Symbol != 0 {
			m.trivia = append(m.trivia, record.Record{Start: found.start, End: found.end, Label: record.Label{Symbol: c.Symbol, Flags: record.Extra}})
		}
		if n := m.LastLineStart(found.start, found.end); n != noOffset && !found.joins && (found.isRule || !c.Token.Joins) {
			lineStart = n
		}
		at = found.end
	}
	m.endToken()
	if lineStart != noOffset {
		m.startLineIn(offset, lineStart, m.Width(lineStart, t.Start))
	}
	m.Examine(outer)
	m.Reach(offset)
	m.old.visit(comments.unvisited, t.End)
}

// A lexeme is a token or a piece of trivia. With class 0 it is nothing, or else a trivia rule, whose records are in m.trivia.
type lexeme struct {
	class      int
	start, end uint32
	isRule     bool
	joins      bool // no line break in that rule counts
}

// nextIn returns what comes at an offset, after any spacing, in m.context.
func (m *Machine) nextIn(at uint32) lexeme {
	if found, ok := m.runRules(at, true); ok {
		return found
	}
	found := m.scanIn(m.context, at)
	if found.start > at {
		if found, ok := m.runRules(found.start, false); ok {
			return found
		}
	}
	if found.class == 0 && m.context == m.Unknown {
		if other := m.scanIn(m.Everything, found.start); other.class != 0 {
			return other
		}
	}
	if key := lexicon.KeyOf(found.class); m.Opening.HasKey(key) && (!m.context.Keys.HasKey(key) || m.context == m.Unknown) {
		if end, joins := m.readTriviaRule(found.start, true, false); end != noOffset {
			return lexeme{0, found.start, end, true, joins}
		}
	}
	return found
}

// runRules tries what the automaton does not read: scans, and the trivia rules that it cannot see coming.
func (m *Machine) runRules(at uint32, immediate bool) (lexeme, bool) {
	for _, t := range m.context.Scans {
		if t.Immediate && !immediate {
			continue
		}
		if end := m.runInner(m.Scans[t], at); end != noOffset {
			return lexeme{class: t.Key.Class(), start: at, end: end}, true
		}
	}
	if m.TriesTriviaFirst {
		if end, joins := m.readTriviaRule(at, false, false); end != noOffset {
			return lexeme{0, at, end, true, joins}, true
		}
	}
	return lexeme{}, false
}

// A lazyOverrun is an [overrun] of the lazy automaton.
type lazyOverrun struct {
	state *automaton.State
	at    uint32
}

// A longToken is how a long token went on from a state at an offset. Contexts soon lead
// to the same state, so a comment is read once, however many of them ask.
type longToken struct {
	from, best    *automaton.State
	at, end, stop uint32
}

const (
	telling = 2  // the bytes of a token after which it is looked up
	minLong = 16 // how many more it must have to be kept
)

// scanIn runs the automaton from an offset. If no token matches, the result is empty and lies after the spacing.
func (m *Machine) scanIn(context *lexicon.Context, offset uint32) lexeme {
	var crossed []lazyOverrun
	var best *automaton.State
	var long longToken
	found := lexeme{start: offset, end: offset}
	s, at, start := m.StartOf(context), offset, offset
	for at < m.Length {
		if at-m.Base >= uint32(len(m.Piece)) {
			m.Fetch(at)
			if at-found.end > reader.LookBehind {
				if examined, known := m.lazyOverruns[lazyOverrun{s, at}]; known {
					at = examined
					break
				}
				crossed = append(crossed, lazyOverrun{s, at})
			}
		}
		char, width := rune(m.Piece[at-m.Base]), uint32(1)
		if char >= utf8.RuneSelf {
			char, width = m.RuneAt(at)
		}
		s = m.Lazy.Step(s, char)
		if s == automaton.Stuck {
			break
		}
		at += width
		if at == start+telling && !s.Skips {
			long = longToken{from: s, at: at}
			if known := m.longTokens[at%uint32(len(m.longTokens))]; known.from == s && known.at == at {
				best, found.start, found.end, at = known.best, start, known.end, known.stop
				break
			}
		}
		for i := uint(at - m.Base); i < uint(len(m.Piece)) && m.Piece[i] < utf8.RuneSelf && s.Next[m.Piece[i]].Load() == s; i++ {
			at++
		}
		if s.Skips {
			start = at
		}
		switch {
		case s.Accepts:
			best, found.start, found.end, crossed = s, start, at, crossed[:0]
		case s.Between && best == nil:
			found.start, found.end, crossed = at, at, crossed[:0]
		case s.Between:
			crossed = crossed[:0]
		}
	}
	if best != nil && long.at == found.start+telling && found.end > long.at+minLong {
		m.longTokens[long.at%uint32(len(m.longTokens))] = longToken{long.from, best, long.at, found.end, at}
	}
	for _, key := range crossed {
		if m.lazyOverruns == nil {
			m.lazyOverruns = map[lazyOverrun]uint32{}
		}
		m.lazyOverruns[key] = at
	}
	m.Examine(min(at+utf8.UTFMax, m.Length+1))
	if best != nil {
		found.class = m.ClassIn(context, best)
	}
	return found
}
