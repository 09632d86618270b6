package machine

// This file is the lexer of trivia and competing tokens. It keeps the token at one place.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

type lexer struct {
	token    Lookahead
	peeked   Lookahead       // the one after it, within a stride
	careful  bool            // there is an overlay or an old tree, so reading a token has to do more than lex it
	trivia   []record.Record // the comments before the token
	inner    *Machine        // runs the trivia that is a rule
	level    int             // the machines that this one is inside
	last     commented
	recent   [32]scanned // by offset
	heredocs heredocState

	// With @contextual:
	context      *lexicon.Context // that of the token
	lexed        place            // where it was read
	longTokens   [16]longToken    // by offset
	lazyOverruns map[lazyOverrun]uint32
}

// A Lookahead is the next token at a place.
type Lookahead struct {
	Place      place // nowhere if this is not to be used again
	Key        lexicon.Key
	Start, End uint32
	next       place // after it
	examined   uint32
	passedKey  lexicon.Key // the key as it is once a line break is passed
	Column     int16
	special    bool // there are comments, or it is inserted
	inserted   bool // repair put it here
}

// StartsLine reports whether the token is the first of its line.
func (t Lookahead) StartsLine() bool { return t.Column != MidLine }

// A commented is the last token that was not plain. Many alternatives may start at one
// declaration, and going back to it should not cost the comment above it each time.
type commented struct {
	Lookahead
	known  bool
	flags  uint16
	trivia []record.Record
}

// need makes m.token the token at a place, for the instruction at pc.
func (m *Machine) need(at place, pc int32) {
	if m.token.Place != at {
		m.lex(at, pc)
	}
}

// dropToken has the next token read again, since the way to read it may have changed.
func (l *lexer) dropToken() { l.token.Place = nowhere }

// Peek returns the token at a place, as the strict parser reads it.
func (m *Machine) Peek(at place) Lookahead {
	m.need(at, program.HaltAt)
	t := m.token
	t.Place = at // the lexer's own has none where it is not to be used again
	return t
}

// IsEnd reports whether t stands for the end of the text.
func (m *Machine) IsEnd(t Lookahead) bool { return t.Key.MidLine() == m.EndKey }

// AtEnd reports whether only trivia follows a place.
func (m *Machine) AtEnd(at place) bool { return m.IsEnd(m.Peek(at)) }

// lex reads the token at a place for the instruction at pc. It handles a plain
// token itself, and leaves all else to lexAny.
func (m *Machine) lex(at place, pc int32) {
	if m.ContextAt != nil {
		m.lexIn(at, pc, m.ContextAt[pc])
		return
	}
	if m.careful && m.lexPatched(at, pc) {
		return
	}
	if !m.lexPlainUnlessBodies(&m.token, at) {
		m.Steps++
		m.lexCommented(at, at.Offset())
		if m.watch != nil {
			m.watchToken(pc)
		}
		return
	}
	m.old.visit(at.Offset(), m.token.End)
}

// lexCommented is lexAny, but reads the same place only once in a row.
func (m *Machine) lexCommented(at place, offset uint32) {
	last := &m.last
	if m.isLast(at) {
		m.token, m.trivia = last.Lookahead, append(m.trivia[:0], last.trivia...)
		m.Examine(last.examined)
		m.Reach(offset)
		return
	}
	m.lexAny(at, offset)
	// A hole stands for a chunk that going back may drop.
	last.known = !m.careful && !slices.ContainsFunc(m.trivia, func(r record.Record) bool { return r.Flags&record.Hole != 0 })
	if last.known {
		last.Lookahead, last.flags, last.trivia = m.token, m.env.Flags&joined, append(last.trivia[:0], m.trivia...)
	}
}

func (m *Machine) isLast(at place) bool {
	return m.last.Place == at && m.last.known && !m.careful && m.last.flags == m.env.Flags&joined
}

// startLine notes that the token starts a line, which may stop it from being read.
func (m *Machine) startLine(column int16) {
	t := &m.token
	t.Column, t.Key = column, t.Key.AtLineStart()
	t.passedKey = t.Key
	if m.stopsAt(t.Place) && t.Key != m.EndKey.AtLineStart() {
		t.Key = m.StopKey.AtLineStart()
	}
}

// stopsAt reports whether a line break at a place stops tokens from being read.
func (m *Machine) stopsAt(at place) bool {
	return !at.IsPastBreak() && m.Grammar.Lines != ir.LinesFree && m.env.Flags&joined == 0
}

// passLine returns the place after the line break before the token.
func (l *lexer) passLine(at place) place {
	if t := &l.token; t.Place == at {
		t.Place, t.Key = at.PastBreak(), t.passedKey
	}
	return at.PastBreak()
}

// lexAny reads the trivia and the token at an offset, whatever they are, as those of a place.
func (m *Machine) lexAny(of place, offset uint32) {
	m.lexGap(of, offset)
	if m.HasHeredocs {
		m.lexHeredocs(of, offset)
	}
}

// lexGap is lexAny without the bodies of heredocs.
func (m *Machine) lexGap(of place, offset uint32) {
	if m.ContextAt != nil {
		m.lexAnyIn(of, offset)
		return
	}
	if m.repair.active && m.recallToken(of, offset) {
		return
	}
	t := &m.token
	outer := m.Extent.Examined
	m.Extent.Examined, m.trivia = 0, m.trivia[:0]
	at, lineStart := offset, noOffset
	if offset == m.Origin {
		lineStart = offset
	}
	comments := commentList{unvisited: offset, exposed: m.exposes(of)}
	var triviaEnd uint32 // less the white space after it
	for count := 0; ; count++ {
		if count >= longTrivia {
			at, lineStart = m.nextComment(&comments, at, lineStart)
		}
		triviaEnd = at
		for i := uint(at - m.Base); i < uint(len(m.Piece)) && m.Spaces[m.Piece[i]] != lexicon.NotSpace; i++ {
			at++
			if m.Spaces[m.Piece[i]] == lexicon.LineBreak {
				lineStart = at
			}
		}
		if len(m.TriviaRules) > 0 {
			if end, joins := m.readTriviaRule(at, false, comments.exposed); end != noOffset {
				if n := m.LastLineStart(at, end); n != noOffset && (!joins || lineStart == at) {
					lineStart = n
				}
				at = end
				continue
			}
		}
		class, end := m.Scan(m.Shared, at)
		c := &m.Classes[class]
		if !c.Trivia {
			m.setToken(of, int(class), at, end, &comments)
			break
		}
		if c.Symbol != 0 {
			m.trivia = append(m.trivia, record.Record{Start: at, End: end, Label: record.Label{Symbol: c.Symbol, Flags: record.Extra}})
		}
		// A continuation with nothing before it on its line leaves the indentation to the next.
		if !c.Token.Joins || lineStart == at {
			if n := m.LastLineStart(at, end); n != noOffset {
				lineStart = n
			}
		}
		at = end
		m.Steps++
	}
	m.endToken()
	if lineStart != noOffset {
		m.startLine(m.Width(lineStart, at))
		m.rigid = m.rigid || lineStart < triviaEnd && m.mayHoldWord(lineStart, triviaEnd)
	}
	if m.repair.active {
		m.keepToken(offset)
	}
	m.Examine(outer)
	m.Reach(offset)
	m.old.visit(comments.unvisited, t.End)
}

// setToken makes the text between two offsets the token of a place, and ends the comments before it.
func (m *Machine) setToken(of place, class int, start, end uint32, comments *commentList) {
	m.token = Lookahead{Place: of, Key: lexicon.KeyOf(class), Start: start, End: end, next: state.At(end), Column: MidLine}
	if comments.open {
		m.endComments(comments)
	}
	if hides := m.Classes[class].Hides; hides != 0 {
		m.hideTrivia(hides)
	}
}

// endToken fills in the rest of the token, once its range and its trivia are known.
func (m *Machine) endToken() {
	t := &m.token
	if t.End == t.Start {
		if b := m.ByteAt(t.Start); b == lexicon.EndByte {
			t.Key = m.EndKey.AtLineStart()
		} else {
			t.Key = m.ByteKey[b]
		}
	}
	t.passedKey, t.special, t.examined = t.Key, len(m.trivia) > 0, m.Extent.Examined
}

// addSpecial adds the record of the token, which has comments before it or is inserted.
func (m *Machine) addSpecial(symbol uint16, field uint8, flags record.Flags) {
	r := record.Record{Start: m.token.Start, End: m.token.End, Label: record.Label{Symbol: symbol, Field: field, Flags: flags}}
	if m.token.inserted {
		r.Symbol, r.Flags = r.Symbol|packed.Missing|packed.HasError, 0
	}
	m.Out.Append(m.trivia...)
	m.Out.Append(r)
}

// readForecast reads on from m.token, which is at a place, and reports whether the tokens fit a forecast.
// It takes any patch, and the end of a watched text, to fit: there the alternative must be tried.
func (m *Machine) readForecast(s program.Sequel, at place) (fits bool) {
	if m.token.Key.MidLine() != s.Key || m.token.Place != at {
		return true
	}
	if m.overlay == nil {
		if plainly, ok := m.readPlainForecast(s.Forecast); ok {
			return plainly
		}
	}
	fits = true
	for f := s.Forecast; f != nil; {
		next := m.token.next.PastBreakIf(!m.HasDirectives)
		if m.overlay != nil && m.isPatched(next) {
			m.Reach(next.Offset())
			break
		}
		m.lex(next, program.HaltAt)
		fits = f.Allowed.HasKey(m.token.Key) || m.token.Place != next
		if !fits {
			break
		}
		f = f.Past(m.token.Key)
	}
	m.dropToken()
	return fits
}
