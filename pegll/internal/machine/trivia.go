package machine

// This file reads trivia that is a rule, and scans. A second machine runs them, which has no
// overlay, no old tree and no environment: so what it finds at an offset depends
// on the text alone, as a token does.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// inTrivia is an indentation that no line has. It keeps the runs of a list in
// trivia from being reused outside, where trivia rules are skipped as well.
const inTrivia = math.MaxUint16

// maxLevel bounds machines inside each other: a scan may run inside a trivia rule.
const maxLevel = 2

// readTriviaRule adds to m.trivia the first trivia rule that matches at an offset. It returns its end, or noOffset.
// With @contextual, the rules that start with a competing token are tried only once that has opened one.
func (m *Machine) readTriviaRule(at uint32, opened bool) uint32 {
	if m.level > 0 {
		return noOffset
	}
	b := m.ByteAt(at)
	for i, rule := range m.TriviaRules {
		if !m.TriviaStarts[i].Has(b) || m.Contextual && m.IsOpened[i] && !opened {
			continue
		}
		if end := m.runInner(rule, at); end != noOffset {
			m.adoptTrivia(&m.inner.Out)
			return end
		}
	}
	return noOffset
}

// runInner runs t in the inner machine. It returns the end of a match that starts at the offset and is not empty, or noOffset.
func (m *Machine) runInner(t *program.Term, at uint32) uint32 {
	if m.level == maxLevel {
		return noOffset
	}
	if m.inner == nil {
		inner := machines.Get().(*Machine)
		inner.Program, inner.source, inner.length, inner.origin, inner.level = m.Program, m.source, m.length, m.origin, m.level+1
		inner.cache.floor, inner.cache.credit, inner.Out.Checker, inner.env.Indent = nowhere, maxCredit, inner, inTrivia
		m.inner = inner
	}
	inner := m.inner
	inner.Out.Truncate(0)
	inner.extent, inner.steps, inner.pollAt = extent{}, m.steps, m.pollAt
	inner.piece, inner.base, inner.ctx = m.piece, m.base, m.ctx
	end, ok := inner.run(t.Entry, state.Gap(at))
	m.steps, m.pollAt = inner.steps, inner.pollAt
	m.examine(inner.extent.Examined)
	if !ok || end.Offset() == at || inner.Out.Records[0].Start != at || inner.Out.Records[0].Flags&(record.Extra|record.Leading) != 0 {
		return noOffset
	}
	return end.Offset()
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
