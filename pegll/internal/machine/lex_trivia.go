package machine

// This file reads trivia that is a rule, and scans. A second machine runs them, which has no
// overlay, no old tree and no environment: so what it finds at an offset depends
// on the text alone, as a token does.
//
// It also reads long trivia as a list. After the first few comments between two tokens,
// the rest are sealed into runs, which later reads step over. They fit in any environment.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// inTrivia is an indentation that no line has. It keeps the runs of a list in
// trivia from being reused outside, where trivia rules are skipped as well.
const inTrivia = math.MaxUint16

// maxLevel bounds machines inside each other: a scan may run inside a trivia rule.
const maxLevel = 2

// readTriviaRule adds to m.trivia the first trivia rule that matches at an offset. It returns its end, or noOffset, and whether it continues a line.
// With @contextual, the rules that start with a competing token are tried only once that has opened one.
// Where directives are exposed, they are left to the grammar.
func (m *Machine) readTriviaRule(at uint32, opened, exposed bool) (end uint32, joins bool) {
	if m.level > 0 {
		return noOffset, false
	}
	b := m.ByteAt(at)
	for i, rule := range m.TriviaRules {
		if !m.TriviaStarts[i].Has(b) || m.Contextual && m.IsOpened[i] && !opened {
			continue
		}
		if exposed && slices.Contains(m.Grammar.Directives, m.Grammar.TriviaRules[i]) {
			continue
		}
		asked := m.watch.count()
		if end := m.runInner(rule, at); end != noOffset {
			if end == m.Length && m.watch.count() > asked && !slices.Contains(m.Grammar.Directives, m.Grammar.TriviaRules[i]) {
				m.watch.done = true // what is typed next is part of the comment
			}
			m.adoptTrivia(&m.inner.Out)
			return end, slices.Contains(m.Grammar.Continuations, m.Grammar.TriviaRules[i])
		}
	}
	return noOffset, false
}

// exposes reports whether a directive after a place is a token, and no trivia.
func (m *Machine) exposes(at place) bool { return m.HasDirectives && at.IsPastBreak() }

// runInner runs t in the inner machine. It returns the end of a match that starts at the offset and is not empty, or noOffset.
func (m *Machine) runInner(t *program.Term, at uint32) uint32 {
	if m.level == maxLevel {
		return noOffset
	}
	if m.inner == nil {
		m.inner = m.another(m.level + 1)
	}
	m.inner.watch = m.watch
	if m.watch != nil {
		m.inner.slowTo = nowhere
	}
	end := m.runIn(m.inner, t, at)
	if end == noOffset {
		return noOffset
	}
	if first := m.inner.Out.Records[0]; first.Start != at || first.Flags&(record.Extra|record.Leading) != 0 {
		return noOffset
	}
	return end
}

// another returns a machine at a level, which sees nothing of this parse but its text.
func (m *Machine) another(level int) *Machine {
	other := machines.Get().(*Machine)
	other.Program, other.Source, other.Length, other.Origin, other.level = m.Program, m.Source, m.Length, m.Origin, level
	other.cache.floor, other.cache.credit, other.Out.Checker, other.env.Indent = nowhere, maxCredit, other, inTrivia
	other.strides = m.strides
	return other
}

// runIn runs t from an offset in another machine, which keeps the records. It returns the end of a match that is not empty, or noOffset.
func (m *Machine) runIn(other *Machine, t *program.Term, at uint32) uint32 {
	other.Out.Truncate(0)
	other.Extent, other.Steps, other.PollAt = extent{}, m.Steps, m.PollAt
	other.Piece, other.Base, other.Ctx = m.Piece, m.Base, m.Ctx
	end, ok := other.run(t.Entry, state.Gap(at))
	m.Steps, m.PollAt, m.rigid = other.Steps, other.PollAt, m.rigid || other.rigid
	m.Examine(other.Extent.Examined)
	if !ok || end.Offset() == at {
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
		if r.Flags&record.Noted != 0 {
			r = m.Out.NoteFrom(from, r)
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

// A commentList is the trivia that is being read, from comment number longTrivia on.
// Its records in m.trivia are first holes, one for each run, and then the pending comments.
//
// The Reach of such a run is the offset after its last line break that counts, or 0 if it has none.
type commentList struct {
	open         bool
	exposed      bool // a directive ends it
	mark, sealed int
	last         int        // the first record of the comment that is being read
	from, to     uint32     // the text of the pending comments
	key          packed.Key // of their run
	lineStart    uint32     // as it is after them
	unvisited    uint32     // the offset after the last run that was reused
}

// commentKey returns the key of the comments of l from an offset on.
func (m *Machine) commentKey(l *commentList, at, lineStart uint32) packed.Key {
	key := packed.Key{Slot: program.CommentSlot}
	if m.context != nil {
		key.Flags, key.Indent = uint16(m.context.Number>>16), uint16(m.context.Number)
	}
	if at == lineStart {
		key.Flags |= startJoined // a continuation counts otherwise there
	}
	if l.exposed {
		key.Flags |= joined
	}
	return key
}

// nextComment takes the comment that ends at an offset into l, and steps over the runs that follow it.
// It returns the offset after them, and the start of the last line so far.
func (m *Machine) nextComment(l *commentList, at, lineStart uint32) (uint32, uint32) {
	if m.level > 0 {
		return at, lineStart
	}
	switch {
	case !l.open:
	case l.last == len(m.trivia):
		m.trivia = append(m.trivia, record.Record{Start: l.to, End: at, Label: record.Label{Flags: record.Extra | record.Hidden}})
	case m.mayBeHidden(m.trivia[len(m.trivia)-1].Symbol):
		m.endComments(l) // the token that follows must be able to drop it
	}
	if !l.open {
		l.open, l.mark, l.sealed, l.from, l.key = true, len(m.trivia), len(m.trivia), at, m.commentKey(l, at, lineStart)
	}
	l.last, l.to, l.lineStart = len(m.trivia), at, lineStart
	if l.to-l.from >= runBytes || l.last-l.sealed >= runRecords {
		m.sealComments(l)
	}
	for run := m.findComments(l); run != nil; run = m.findComments(l) {
		m.sealComments(l)
		m.Steps++
		m.old.visit(l.unvisited, l.to)
		m.Examine(l.to + run.Examined)
		m.trivia = append(m.trivia, m.commentHole(record.Sealed{Chunk: run, Base: l.to}))
		if run.Reach != 0 {
			l.lineStart = l.to + run.Reach
		}
		l.to += run.Length
		l.sealed, l.last, l.from, l.unvisited, l.key = len(m.trivia), len(m.trivia), l.to, l.to, m.commentKey(l, l.to, l.lineStart)
	}
	return l.to, l.lineStart
}

func (m *Machine) mayBeHidden(symbol uint16) bool {
	return symbol != 0 && slices.Contains(m.Hidable, symbol)
}

// findComments returns the largest run that follows the comments of l, or nil.
func (m *Machine) findComments(l *commentList) *packed.Chunk {
	key := m.commentKey(l, l.to, l.lineStart)
	if c := m.rereads[runKeyOf(key, l.to)]; c != nil && c.Key == key {
		return c
	}
	if !m.old.exists {
		return nil
	}
	c, clean := m.old.At(int(l.to))
	for c != nil && (c.Key != key || clean.After < int(c.Examined)) {
		c = record.Starting(c)
	}
	// Reading a tiny run again merges it with the pending comments, so edits leave no crumbs.
	if c == nil || clean.Before < reader.Behind || c.Length < tinyRun && l.from < l.to {
		return nil
	}
	return c
}

// sealComments makes a run of the pending comments.
func (m *Machine) sealComments(l *commentList) {
	if l.sealed == l.last {
		return
	}
	c := m.Out.Pack(m.trivia[l.sealed:l.last], l.from)
	c.Key, c.Examined = l.key, max(m.Extent.Examined, l.to)-l.from
	if l.lineStart != noOffset && l.lineStart > l.from {
		c.Reach = l.lineStart - l.from
	}
	m.trivia = slices.Replace(m.trivia, l.sealed, l.last, m.commentRun(c))
	l.sealed, l.last, l.from, l.key = l.sealed+1, l.sealed+1, l.to, m.commentKey(l, l.to, l.lineStart)
}

// endComments leaves one hole for all the comments of l.
func (m *Machine) endComments(l *commentList) {
	m.sealComments(l)
	if l.mark < l.sealed {
		whole := m.balanced(m.trivia[l.mark:l.sealed], m.joinComments)
		m.trivia = slices.Replace(m.trivia, l.mark, l.sealed, whole)
	}
	l.open = false
}

func (m *Machine) joinComments(runs []record.Record, height uint8) record.Record {
	first := m.Out.Chunk(runs[0])
	c := m.Out.Pack(runs, first.Base)
	c.Key, c.Height = first.Key, height
	m.Steps += len(runs)
	for _, r := range runs {
		run := m.Out.Chunk(r)
		c.Examined = max(c.Examined, run.Base-c.Base+run.Examined)
		if run.Reach != 0 {
			c.Reach = run.Base - c.Base + run.Reach
		}
	}
	return m.commentRun(c)
}

// commentRun returns the hole for a new run of comments. It keeps that for the next read, which may start among them.
func (m *Machine) commentRun(c record.Sealed) record.Record {
	m.keepForRereading(asComments(c))
	return m.commentHole(c)
}

// asComments says of a new chunk that it is extra as a whole, so that nothing is ever hoisted out of it.
func asComments(c record.Sealed) record.Sealed {
	c.Flags, c.Lead = c.Flags&^packed.Leading, 0
	return c
}

func (m *Machine) commentHole(c record.Sealed) record.Record {
	r := m.Out.HoleFor(c)
	r.Flags |= record.Extra
	return r
}
