package machine

// This file reads plain tokens: those that lie inside the piece, with only white
// space before them. Nearly all are, so every instruction here shows in the speed of a parse.

import (
	"math/bits"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/eight"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A scanned is a token that the automaton has read. Recent ones are kept, so that going back a little costs little.
type scanned struct {
	from, length uint32 // from is one more than its offset
	key          lexicon.Key
}

// lexPlain makes t the token at a place, if that is a plain one. Unless the caller
// will look for heredocs, a token is not plain where their bodies may lie before it.
//
// It is long because it makes no call: so its values stay in registers.
func (m *Machine) lexPlain(t *Lookahead, at place, looksForHeredocs bool) (ok bool) {
	l, piece := m.Lexicon, m.Piece
	i := uint(at.Offset() - m.Base)
	if i >= uint(len(piece)) {
		return false
	}
	if piece[i] == ' ' && l.Way[' '] == lexicon.AsBlank && i+1 < uint(len(piece)) {
		i++ // the commonest gap is not worth the loop
	}
	way, column := l.Way[piece[i]], int16(MidLine)
	for way <= lexicon.AsLineBreak {
		b, n := piece[i], uint(1)
		switch {
		case way == lexicon.AsLineBreak:
			column = 0
		case way == lexicon.AsBlank && i+8 <= uint(len(piece)) && (b == ' ' || b == '\t'):
			n = uint(bits.TrailingZeros64(eight.Bytes(piece[i:i+8])^uint64(b)*automaton.Ones)) / 8
			if column != MidLine && b == ' ' {
				column += int16(n)
			} else if column != MidLine {
				column = column&^(reader.IndentTab-1) + int16(n)*reader.IndentTab
			}
		default:
			return false
		}
		i += n
		if i >= uint(len(piece)) {
			return false
		}
		way = l.Way[piece[i]]
	}
	key, end := lexicon.Key(way), i+1
	if way >= lexicon.FirstKeyWay {
		goto found
	}
	if way == lexicon.AsName && i+8 < uint(len(piece)) {
		word := eight.Bytes(piece[i : i+8])
		if n := automaton.WordLength(word); l.Name.IsPlain(word, n) {
			for end = i + n; n == 8 && end+8 < uint(len(piece)); end += n {
				n = automaton.WordLength(eight.Bytes(piece[end : end+8]))
			}
			key = l.NameKey
			if l.Name.Ends[piece[end]] {
				goto found
			}
		}
	}
	if way == lexicon.AsTrivia && l.TriviaPairs.Fit(piece[i:]) {
		return false
	}
	if way == lexicon.AsNothing {
		key, end = l.ByteKey[piece[i]], i
		goto found
	}
	if known := &m.recent[i%uint(len(m.recent))]; known.from == m.Base+uint32(i)+1 {
		key, end = known.key, i+uint(known.length)
	} else {
		end = i
		for a, current := l.Shared, l.Shared.Start; ; end++ {
			if end >= uint(len(piece)) {
				return false
			}
			next := a.Next[current+uint32(a.Column[piece[end]])]
			if next == automaton.Dead {
				key = l.PlainKey[a.Next[current]]
				break
			}
			current = next
		}
		if key == 0 || piece[end] >= utf8.RuneSelf {
			return false
		}
		known.from, known.key, known.length = m.Base+uint32(i)+1, key, uint32(end-i)
	}
found:
	if at.Offset() == m.Origin {
		return false // the token starts a line
	}
	if column != MidLine {
		if l.HasHeredocs && !looksForHeredocs && !m.heredocs.isQuiet(at.Offset()) {
			return false
		}
		key = key.AtLineStart()
		t.passedKey = key
		if m.stopsAt(at) {
			key = l.StopKey.AtLineStart()
		}
	}
	after := m.Base + uint32(end)
	t.Place, t.Key, t.Start, t.End, t.next, t.examined = at, key, m.Base+uint32(i), after, state.At(after), after+1
	t.Column, t.special, t.inserted = column, false, false
	m.Steps++
	m.Examine(after + 1)
	m.Reach(at.Offset())
	return true
}

// lexPlainUnlessBodies is lexPlain, and looks whether the bodies of heredocs do lie before the token.
func (m *Machine) lexPlainUnlessBodies(t *Lookahead, at place) (ok bool) {
	return m.lexPlain(t, at, true) && (!m.HasHeredocs || !t.StartsLine() || m.heredocs.isQuiet(at.Offset()) || !m.mayHoldHeredocs(at.Offset(), t.Start))
}

// readPlainForecast is readForecast for plain tokens, which it reads without giving up m.token.
func (m *Machine) readPlainForecast(f *program.Forecast) (fits, ok bool) {
	var t Lookahead
	for at := m.token.next; f != nil; at = t.next {
		if !m.lexPlain(&t, at.PastBreak(), false) && !m.lexPlainUnlessBodies(&t, at.PastBreak()) {
			return false, false
		}
		m.old.visit(at.Offset(), t.End)
		if !f.Allowed.HasKey(t.Key) {
			return false, true
		}
		f = f.Past(t.Key)
	}
	return true, true
}
