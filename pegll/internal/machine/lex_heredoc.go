package machine

// This file reads heredocs. Where a gap holds a line break, the lexer tries the rules of @heredocs
// along the line that ends there, and reads the bodies that they find as trivia of that gap.
//
// Other machines do that, which see no overlay. So the bodies are a function of
// the text, like any token: no state passes from an opener to its body, and an error between
// them changes nothing. The price is that a result depends on its whole first line.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

const (
	heredocLine     = 4096 // how far before the last token of a line an opener may start
	maxContinuation = 4    // how far before its line break a continuation may start
	maxHeredocDepth = 2    // bodies inside each other; each level reads an unclosed one again
)

type heredocState struct {
	depth   int    // the bodies that this machine is inside
	from    uint32 // where the innermost starts
	*bodies        // shared by all machines of a parse

	quietFrom, quietTo uint32 // from the start of a line, a stretch in which no heredoc opens

	// In a machine that searches a line:
	bodyAt uint32 // where the next body starts
	found  *body  // what below() last matched
	opened uint32 // where that stood
}

// bodies are those that a parse has read.
type bodies struct {
	owner *Machine
	known map[bodyKey]*body
	lines [13]searchedLine // the latest, by their ends: every trial of repair asks about the same few
	// One machine reads all the bodies at a depth, so its cache spares the next what an unclosed one has read.
	readers [maxHeredocDepth]*Machine
}

// A bodyKey is all that the match of a body depends on, besides the text.
type bodyKey struct {
	term     *program.Term
	start    uint32
	flags    uint16
	bindings string
	depth    int
}

// A body is the result of below(). It has no chunk if it did not match.
type body struct {
	record.Sealed
	examined uint32
}

// A dueLine is the bodies that come after a line, and their range.
type dueLine struct {
	start, end uint32
	bodies     []record.Sealed
}

// A searchedLine is what a search between two offsets found.
type searchedLine struct {
	lineKey
	dueLine
	examined uint32
}

type lineKey struct {
	first, last, lineEnd uint32
	depth                int
}

func (h *heredocState) isQuiet(gap uint32) bool { return h.quietFrom <= gap && gap <= h.quietTo }

// sharedBodies returns the bodies of the parse.
func (m *Machine) sharedBodies() *bodies {
	if m.heredocs.bodies == nil {
		m.heredocs.bodies = &bodies{owner: m, known: map[bodyKey]*body{}}
	}
	return m.heredocs.bodies
}

func (m *Machine) releaseBodyReaders() {
	if b := m.heredocs.bodies; b != nil && b.owner == m {
		for _, reader := range b.readers {
			if reader != nil {
				reader.release()
			}
		}
	}
}

// indentAt returns the indentation in the key of a result at a place. In a body it stands for
// what decides which heredocs are due: the depth, and whether the body starts there.
func (m *Machine) indentAt(at place) uint16 {
	h := &m.heredocs
	switch {
	case h.depth == 0:
		return m.env.Indent
	case at.Offset() == h.from:
		return inTrivia - uint16(maxHeredocDepth+h.depth)
	}
	return inTrivia - uint16(h.depth)
}

// lexHeredocs puts any bodies into the trivia of the token that has just been read at an offset, and reads the token after them.
func (m *Machine) lexHeredocs(of place, offset uint32) {
	if t := m.token; m.Contextual && t.Start == offset && m.TokenOf(t) != nil && m.TokenOf(t).Immediate {
		return // it is part of a string
	}
	outer := m.Extent
	m.Extent.Examined = m.token.examined
	if due := m.dueAt(offset, m.token.Start); due.bodies != nil {
		trivia := slices.Clone(triviaBefore(m.trivia, due.start))
		for _, body := range due.bodies {
			trivia = append(trivia, m.commentHole(body))
		}
		m.lexGap(of, due.end)
		m.trivia, m.token.special = slices.Insert(m.trivia, 0, trivia...), true
	}
	m.token.examined, m.Extent.Reach = m.Extent.Examined, outer.Reach
	m.Examine(outer.Examined)
}

// triviaBefore drops the trivia after an offset. A comment that runs over it ends there.
func triviaBefore(trivia []record.Record, offset uint32) []record.Record {
	for n := len(trivia); n > 0 && trivia[n-1].End > offset; n = len(trivia) {
		r := trivia[n-1]
		trivia = trivia[:n-r.Span()]
		if r.Start < offset && r.Flags&record.Hole == 0 {
			r.End, r.Size = offset, 0
			return append(trivia, r)
		}
	}
	return trivia
}

// mayHoldHeredocs reports whether bodies may be due between a gap and its token. It leaves the piece as it is.
func (m *Machine) mayHoldHeredocs(gap, token uint32) bool {
	piece, base := m.Piece, m.Base
	_, _, last := m.lineOf(gap, token)
	m.Piece, m.Base = piece, base
	return last != noOffset
}

// lineOf returns the line that ends between a gap and its token, and the last offset
// before the gap at which a heredoc may open. That is noOffset if there is none, or no such line.
func (m *Machine) lineOf(gap, token uint32) (start, end, last uint32) {
	if m.heredocs.isQuiet(gap) {
		return gap, noOffset, noOffset
	}
	end = m.lineEnd(gap, token)
	if end == noOffset {
		return gap, end, noOffset
	}
	start, last = m.lineStart(gap)
	if last == noOffset && gap-start < heredocLine {
		m.heredocs.quietFrom, m.heredocs.quietTo = start, m.nextOpener(gap)
	}
	return start, end, last
}

// nextOpener returns the first offset from one on at which a heredoc may open, or else the end of the piece.
func (m *Machine) nextOpener(offset uint32) uint32 {
	if offset >= m.Length {
		return offset
	}
	m.Seek(offset)
	rest := m.Piece[offset-m.Base:]
	first := len(rest)
	for _, b := range m.OpenerBytes {
		for at := 0; ; at++ {
			n := strings.IndexByte(rest[at:first], b)
			if n < 0 {
				break
			}
			at += n
			if m.Openers.Fit(rest[at:]) {
				first = at
				break
			}
		}
	}
	return offset + uint32(first)
}

// lineEnd returns the first line break from one offset up to another that is in no continuation, or noOffset.
func (m *Machine) lineEnd(from, to uint32) uint32 {
	at := m.NextLineBreak(from, to)
	for at != noOffset {
		_, after := m.continuationOver(at, from)
		if after == noOffset {
			break
		}
		at = m.NextLineBreak(after, to)
	}
	return at
}

// lineStart returns the start of the line that holds an offset, and the last offset between them at which a heredoc may open.
func (m *Machine) lineStart(offset uint32) (start, last uint32) {
	floor := max(m.Origin+heredocLine, offset) - heredocLine
	start, last = offset, noOffset
	for start > floor {
		m.Seek(start - 1)
		piece, i := m.Piece, start-m.Base
		for stop := max(floor, m.Base) - m.Base; i > stop && !m.EndsLineOrOpens[piece[i-1]]; {
			i--
		}
		start = m.Base + i
		switch {
		case i == 0 || start == floor:
		case lexicon.IsLineBreak(piece[i-1]):
			before, _ := m.continuationOver(start-1, floor)
			if before == noOffset {
				return start, last
			}
			start = before
		default:
			start--
			if last == noOffset && m.Openers.Fit(piece[i-1:]) {
				last = start
			}
		}
	}
	return start, last
}

// continuationOver returns the range of the continuation that holds a line break and starts no earlier than floor, or noOffset twice.
func (m *Machine) continuationOver(lineBreak, floor uint32) (start, end uint32) {
	if m.ContinuationStarts == nil {
		return noOffset, noOffset
	}
	for start = max(floor+maxContinuation, lineBreak) - maxContinuation; start < lineBreak; start++ {
		if !m.ContinuationStarts.Has(m.ByteAt(start)) {
			continue
		}
		for _, t := range m.Continuations {
			if end := m.runInner(t, start); end != noOffset && end > lineBreak {
				return start, end
			}
		}
	}
	return noOffset, noOffset
}

// heredocReach returns how much farther than usual a result at an offset may have looked back.
// That does not matter if far more bytes before it are unchanged.
func (m *Machine) heredocReach(offset uint32, unchanged int) int {
	if !m.HasHeredocs || unchanged > 2*heredocLine {
		return 0
	}
	examined := m.Extent.Examined
	start, _ := m.lineStart(offset)
	m.Extent.Examined = examined
	return int(offset-start) + maxContinuation
}

// dueAt returns the bodies between a gap and its token.
func (m *Machine) dueAt(gap, token uint32) dueLine {
	if m.level > 0 || m.heredocs.depth == maxHeredocDepth {
		return dueLine{}
	}
	start, end, last := m.lineOf(gap, token)
	if last == noOffset || end == m.heredocs.from {
		return dueLine{}
	}
	lines := &m.sharedBodies().lines
	known := &lines[end%uint32(len(lines))]
	if key := (lineKey{start, last, end, m.heredocs.depth}); known.lineKey != key {
		outer := m.Extent.Examined
		m.Extent.Examined = 0
		due := m.searchLine(key)
		*known, m.Extent.Examined = searchedLine{key, due, m.Extent.Examined}, outer
	}
	m.Examine(known.examined)
	return known.dueLine
}

// searchLine tries the rules of @heredocs at each offset of a line, and steps over what they match.
func (m *Machine) searchLine(key lineKey) dueLine {
	due, line := dueLine{start: key.lineEnd, end: key.lineEnd}, m.another(1)
	defer line.release()
	search := &line.heredocs
	search.depth, search.bodies = key.depth, m.heredocs.bodies
	for at := key.first; at <= key.last; {
		search.bodyAt = due.end
		at = m.searchAt(line, at, key.lineEnd)
		if search.opened == at {
			due.bodies, due.end = append(due.bodies, search.found.Sealed), search.found.Base+search.found.Length
		}
	}
	return due
}

// searchAt returns the end of the first rule of @heredocs that matches at an offset and ends on its line, or else the next offset.
func (m *Machine) searchAt(line *Machine, at, lineEnd uint32) uint32 {
	b := m.ByteAt(at)
	for i, rule := range m.Heredocs {
		if !m.HeredocStarts[i].Has(b) {
			continue
		}
		if end := m.runIn(line, rule, at); end <= lineEnd {
			return end
		}
		line.heredocs.opened = 0
	}
	return at + 1
}

// below reports whether the body of t matches where that of a heredoc would start, if its opener ended at an offset.
func (m *Machine) below(t *program.Term, offset uint32) bool {
	start := m.heredocs.bodyAt
	if start == 0 {
		start = m.lineEnd(offset, offset+heredocLine)
	}
	if start == noOffset || m.heredocs.depth == maxHeredocDepth {
		return false
	}
	known := m.sharedBodies().known
	key := bodyKey{m.Bodies[t.Source.Rule], start, m.env.Flags &^ joined, m.bindings.Key(m.env.Bindings), m.heredocs.depth}
	if known[key] == nil {
		known[key] = m.readBody(key)
	}
	found := known[key]
	m.Examine(found.examined)
	if found.Chunk != nil {
		m.heredocs.found, m.heredocs.opened = found, offset
	}
	return found.Chunk != nil
}

// reader returns the machine that reads the bodies at a depth. It reuses the runs of the old tree.
func (b *bodies) reader(depth int) *Machine {
	if b.readers[depth] == nil {
		other := b.owner.another(0)
		other.heredocs, b.readers[depth] = heredocState{depth: depth + 1, bodies: b}, other
		if b.owner.old.exists {
			other.startEdit(b.owner.old.Source())
		}
	}
	return b.readers[depth]
}

func (m *Machine) readBody(key bodyKey) *body {
	other, old := m.heredocs.reader(key.depth), &m.heredocs.owner.old
	other.heredocs.from, other.cache.floor, other.last.known = key.start, state.At(key.start), false
	other.env.Flags, other.env.Bindings = key.flags, other.bindings.Adopt(m.bindings.At(m.env.Bindings))
	end := m.runIn(other, key.term, key.start)
	old.visited, other.old.visited = append(old.visited, other.old.visited...), other.old.visited[:0]
	result := &body{examined: other.Extent.Examined}
	if end != noOffset {
		result.Sealed = asComments(other.Out.Pack(other.Out.Records, key.start))
	}
	return result
}

// takeHeredocs adds the bodies that are due at a place as children of the current node, and returns the place after them.
func (m *Machine) takeHeredocs(pc int32, at place) (place, bool) {
	m.need(at, pc)
	if at.IsInserted() || m.isPatched(at) || !m.token.special {
		return at, false
	}
	due := m.dueAt(at.Offset(), m.token.Start)
	if due.bodies == nil {
		return at, false
	}
	m.Out.Append(triviaBefore(slices.Clone(m.trivia), due.start)...)
	for _, body := range due.bodies {
		m.Out.Append(m.Out.HoleFor(body))
	}
	return state.At(due.end), true
}
