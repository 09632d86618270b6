package machine

// This file remembers the last few lists that ended at a failed item, or just
// after one that gave up a part. They are the lists that repair asks about, so
// it need not run them again to learn how they fail. It also remembers the last few tokens
// that were costly to read, since every trial of an item starts with the comments before it.

import (
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A stopped is such a list. Its extents count Deepest from the depth of the list.
type stopped struct {
	list       *program.List
	start, end place
	env        environment
	whole      extent
	item       extent // of the one that failed, or gave up a part
	itemStart  place  // end, for one that failed
}

// A shortItem is one that matched, but had read farther than its end.
type shortItem struct {
	start, end place
	extent
}

// mayRepair reports whether repair may come back to a list, and would be glad of what is known of it.
func (m *Machine) mayRepair(o *openList) bool {
	return m.overlay == nil && (m.old.exists || m.repair.active) && o.list.Repairs
}

// stopList ends the list on top at an item that failed. It keeps the items before that one as a run.
func (m *Machine) stopList(at place) bool {
	o := m.innermost()
	if !m.mayRepair(o) {
		return m.endList(at)
	}
	s := stopped{list: o.list, start: o.start, end: at, env: m.env, whole: m.Extent, item: m.Extent, itemStart: at}
	switch {
	case m.Extent.Reach > at.Offset():
		if at-o.pending >= tinyRun {
			m.sealRun(o, m.Out.Len(), at)
		}
	case o.gaveUp.end == at && o.gaveUp.start != at:
		s.item, s.itemStart = o.gaveUp.extent, o.gaveUp.start
	default:
		return m.endList(at)
	}
	s.whole.Merge(o.own)
	s.whole.Merge(o.run.extent)
	s.whole, s.item = s.whole.Deeper(-m.depth), s.item.Deeper(-m.depth)
	r := &m.repair
	r.stops++
	r.stopped[r.stops%len(r.stopped)] = s
	o.loose = o.sealed-o.mark < maxLoose
	return m.endList(at)
}

func (m *Machine) findStopped(l *program.List, is func(*stopped) bool) *stopped {
	for i := range m.repair.stopped {
		if s := &m.repair.stopped[i]; s.list == l && is(s) && s.env == m.env && m.depth+s.whole.Deepest <= MaxDepth && !m.IsWatched() {
			return s
		}
	}
	return nil
}

// Recall returns the outcome of the item of l at a place, with no records, if it is known to fail or to give up a part.
func (m *Machine) Recall(l *program.List, at place) (r Outcome, known bool) {
	s := m.findStopped(l, func(s *stopped) bool { return s.itemStart == at })
	if s == nil {
		return r, false
	}
	m.Extent.Merge(s.item.Deeper(m.depth))
	return Outcome{OK: s.end != at, End: s.end, Reach: s.item.Reach, Depth: s.item.Deepest}, true
}

// strictEnd returns where the strict parser ends a list that starts at a place, and leaves its extent.
func (m *Machine) strictEnd(l *program.List, at place) place {
	if s := m.findStopped(l, func(s *stopped) bool { return s.start == at }); s != nil {
		m.Extent = s.whole.Deeper(m.depth)
		return s.end
	}
	mark := m.Out.Len()
	m.restart(at)
	end, _ := m.run(l.WholeEntry, at)
	m.Out.Truncate(mark)
	return end
}

// A keptToken is a token with its trivia, as the text alone gives it.
type keptToken struct {
	gap    uint32 // one more than the offset that it was read from
	token  Lookahead
	trivia []record.Record
}

type keptTokens [16]keptToken

func (k *keptTokens) emptied() *keptTokens {
	if k == nil {
		return new(keptTokens)
	}
	for i := range k {
		k[i].gap = 0
	}
	return k
}

// keepToken remembers the token that was just read from an offset.
func (m *Machine) keepToken(offset uint32) {
	if k := &m.repair.tokens[offset%uint32(len(m.repair.tokens))]; m.env.Indent != inTrivia {
		k.gap, k.token, k.trivia = offset+1, m.token, append(k.trivia[:0], m.trivia...)
	}
}

// recallToken makes the token at an offset that of a place, if it is remembered.
func (m *Machine) recallToken(of place, offset uint32) (known bool) {
	k := &m.repair.tokens[offset%uint32(len(m.repair.tokens))]
	if k.gap != offset+1 || m.env.Indent == inTrivia || m.exposes(of) != m.exposes(k.token.Place) {
		return false
	}
	m.token, m.trivia = k.token, append(m.trivia[:0], k.trivia...)
	m.token.Place, m.token.Key = of, k.token.passedKey
	if k.token.StartsLine() {
		m.startLine(k.token.Column)
	}
	m.Examine(k.token.examined)
	m.Reach(offset)
	return true
}
