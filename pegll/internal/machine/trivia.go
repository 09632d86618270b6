package machine

// This file reads trivia that is a rule. A second machine runs it, which has no
// overlay, no old tree and no environment: so what it finds at an offset depends
// on the text alone, as a token does.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// inTrivia is an indentation that no line has. It keeps the runs of a list in
// trivia from being reused outside, where trivia rules are skipped as well.
const inTrivia = math.MaxUint16

// readTriviaRule adds to m.trivia the first trivia rule that matches at an offset. It returns its end, or noOffset.
func (m *Machine) readTriviaRule(at uint32) uint32 {
	if m.env.Indent == inTrivia {
		return noOffset
	}
	b := m.ByteAt(at)
	for i, rule := range m.TriviaRules {
		if !m.TriviaStarts[i].Has(b) {
			continue
		}
		inner := m.triviaMachine()
		inner.Out.Truncate(0)
		inner.extent, inner.steps, inner.pollAt = extent{}, m.steps, m.pollAt
		inner.piece, inner.base, inner.ctx = m.piece, m.base, m.ctx
		end, ok := inner.run(rule.Entry, state.Gap(at))
		m.steps, m.pollAt = inner.steps, inner.pollAt
		m.examine(inner.extent.Examined)
		if ok && end.Offset() > at && inner.Out.Records[0].Start == at && inner.Out.Records[0].Flags&(record.Extra|record.Leading) == 0 {
			m.adoptTrivia(&inner.Out)
			return end.Offset()
		}
	}
	return noOffset
}

func (m *Machine) triviaMachine() *Machine {
	if m.inner == nil {
		inner := machines.Get().(*Machine)
		inner.Program, inner.source, inner.length, inner.origin = m.Program, m.source, m.length, m.origin
		inner.cache.floor, inner.cache.credit, inner.Out.Checker, inner.env.Indent = nowhere, maxCredit, inner, inTrivia
		m.inner = inner
	}
	return m.inner
}

// adoptTrivia adds the records of another buffer to m.trivia.
func (m *Machine) adoptTrivia(from *record.Buffer) {
	for _, r := range from.Records {
		if r.Flags&record.Hole != 0 {
			field := r.Field
			r = m.Out.HoleFor(from.Chunk(r))
			r.Field = field
		}
		r.Flags |= record.Extra
		m.trivia = append(m.trivia, r)
	}
}

// hideTrivia drops the trivia tokens of one kind, but not those inside other trivia.
func (l *lexer) hideTrivia(symbol uint16) {
	for i := len(l.trivia) - 1; i >= 0; {
		r := l.trivia[i]
		if r.Symbol == symbol && r.Span() == 1 {
			l.trivia = slices.Delete(l.trivia, i, i+1)
		}
		i -= r.Span()
	}
}
