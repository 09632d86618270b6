package repair

// This file holds the strategies for a slip inside a comment or a string: it is
// not closed, or has a character that it cannot hold. Its text keeps its kind.

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
	"github.com/coppice-parser/coppice/text"
)

// A flaw is what is wrong with a token. The zero flaw is none.
type flaw struct {
	start, end uint32 // of its opener, or of the bad character
	message    string
}

// A brokenToken is text that the shared automaton reads as the start of a token which can hold words.
type brokenToken struct {
	*lexicon.Token
	trivia bool
	end    uint32
	flaw
}

// lineEnd returns the end of the line that holds an offset, unless that is more than so many bytes on.
func (m *mender) lineEnd(offset, most uint32) uint32 {
	for limit := offset + most; offset < limit; offset++ {
		if b := m.ByteAt(offset); b == lexicon.EndByte || lexicon.IsLineBreak(byte(b)) {
			break
		}
	}
	return offset
}

// brokenTokenAt returns the token that starts at an offset and does not end on its line, or holds a bad character.
func (m *mender) brokenTokenAt(start uint32) (broken brokenToken, ok bool) {
	if comment, ok := m.brokenCommentAt(start); ok {
		return comment, true
	}
	a := m.Shared
	if a == nil {
		return broken, false
	}
	// Such a token can hold a space once its opener is read.
	current, opened := a.Start, start
	for opened == start || a.Step(current, ' ') == automaton.Dead {
		b := m.ByteAt(opened)
		if b >= utf8.RuneSelf || lexicon.IsBlank(b) || opened-start > ir.MaxQuoted || a.Step(current, rune(b)) == automaton.Dead {
			return broken, false
		}
		current, opened = a.Step(current, rune(b)), opened+1
	}
	broken.end = m.lineEnd(opened, excerptBytes)
	line, steady, steadyAt := m.Slice(opened, broken.end), current, 0
	var bad text.Range
	var width int
	for i := 0; i < len(line); i += width {
		var char rune
		char, width = utf8.DecodeRuneInString(line[i:])
		next := a.Step(current, char)
		if next == automaton.Dead {
			// An escape is bad as a whole, so reading goes on in the last state that could hold a space.
			if bad.End == 0 {
				bad = text.Range{Start: steadyAt, End: i + width}
			}
			next = cmp.Or(a.Step(steady, char), steady)
		}
		current = next
		if class := a.Next[current]; class != 0 {
			if bad.End == 0 {
				return broken, false
			}
			broken.Token, broken.trivia, broken.end = m.Classes[class].Token, m.Classes[class].Trivia, opened+uint32(i+width)
			broken.flaw = m.badCharacter(opened+uint32(bad.Start), opened+uint32(min(bad.End, len(line))), broken.Label)
			return broken, broken.Token != nil
		}
		if a.Step(current, ' ') != automaton.Dead {
			steady, steadyAt = current, i+width
		}
	}
	class, ending := shortestEnding(a, steady)
	broken.Token, broken.trivia = m.Classes[class].Token, m.Classes[class].Trivia
	if broken.Token == nil {
		return broken, false
	}
	broken.flaw = flaw{start, opened, unclosedMessage(broken.Label, ir.Quote(ending))}
	return broken, true
}

// shortestEnding returns the shortest text that ends a token from a state, and its class; or 0.
func shortestEnding(a *automaton.Automaton, from uint32) (class uint32, ending string) {
	endings := map[uint32]string{from: ""}
	for todo := []uint32{from}; len(todo) > 0 && len(endings) < maxSkipped; todo = todo[1:] {
		for char := rune('!'); char <= '~'; char++ {
			next := a.Step(todo[0], char)
			if _, seen := endings[next]; seen || next == automaton.Dead {
				continue
			}
			endings[next], todo = endings[todo[0]]+string(char), append(todo, next)
			if a.Next[next] != 0 {
				return a.Next[next], endings[next]
			}
		}
	}
	return 0, ""
}

func unclosedMessage(what, closer string) string {
	return "unclosed " + what + ": expected a closing " + closer
}

// badCharacter returns the flaw of a character or escape between two offsets, in a token of some sort.
func (m *mender) badCharacter(start, end uint32, in string) flaw {
	what := "character "
	if m.ByteAt(start) == '\\' {
		what = "escape "
	} else if m.ByteAt(start) == '\t' {
		return flaw{start, end, "a raw tab cannot stand in this " + in}
	}
	return flaw{start, end, "invalid " + what + m.quote(start, end) + " in " + in}
}

// skippingAs returns the patch that skips from a gap to an offset, and keeps that text as one token.
func (m *mender) skippingAs(gap uint32, t *lexicon.Token, end uint32) patch {
	mark, start := m.Out.Len(), m.Peek(state.Gap(gap)).Start
	m.SkipPlain(state.Gap(gap)) // for the comments before it
	flags := record.Hidden
	if t.Visible {
		flags = 0
	}
	*m.Out.Last() = record.Record{Start: start, End: end, Label: record.Label{Symbol: t.Symbol, Flags: flags}}
	return m.skipped(gap, mark, state.Gap(end))
}

// closeToken tries ending a broken token with its line: the token at the gap, one just before, or the last that spans lines.
func (r *round) closeToken() {
	n := r.excerpt.index(r.gap)
	for i := min(n, len(r.excerpt.tokens)-1); i >= 0; i-- {
		t := r.excerpt.tokens[i]
		if i < n-2 && !t.spansLines || t.quote && !t.unpaired || !r.from.mayPatch(t.gap) {
			continue
		}
		r.closeBroken(t)
		if t.spansLines {
			return
		}
	}
}

// closeBroken tries ending a token with its line, if it is broken.
func (r *round) closeBroken(t token) {
	broken, ok := r.brokenTokenAt(t.start)
	if !ok {
		return
	}
	for _, end := range r.endings(broken.end) {
		p := r.skippingAs(t.gap, broken.Token, end)
		if !broken.trivia {
			p = with(inPlace(p), broken.Token)
		}
		r.withFlaw(broken.flaw, func() { r.consider(p) })
	}
}

// withFlaw has the attempts that propose makes name a flaw.
func (r *round) withFlaw(f flaw, propose func()) {
	r.flaw = f
	propose()
	r.flaw = flaw{}
}

// endings returns where an unclosed token whose first line ends at an offset may end: after the prose that follows, or there.
func (r *round) endings(lineEnd uint32) []uint32 {
	if in := r.job.in; in != nil && !r.skims() {
		if end := in.proseEnd(lineEnd, r.job.indent); end > lineEnd {
			return []uint32{end, lineEnd}
		}
	}
	return []uint32{lineEnd}
}

// proseEnd returns the end of the lines after an offset that are no items, and are at least so deep.
func (c *committedList) proseEnd(end uint32, indent int16) uint32 {
	for range maxProse {
		at := state.Gap(end)
		next := c.Peek(at)
		if !next.StartsLine() || c.IsEnd(next) || next.Column < indent || c.isCloserAt(at) || !c.failsOnFirstLine(at) {
			break
		}
		end = c.lineEnd(next.Start, excerptBytes)
	}
	return end
}

// closeString tries ending with its first line the last string that runs over lines, or would.
func (r *round) closeString() {
	for _, t := range slices.Backward(r.excerpt.before(r.gap)) {
		if !t.quote || !t.spansLines && !t.unpaired || r.from.hides(t.start) {
			continue
		}
		if end := r.lineEnd(t.start, excerptBytes); end < r.gap && r.mayRunOverLines(t, end) {
			for _, end := range r.endings(end) {
				r.complete(lineEndPatch(end), maxInserted)
			}
		}
		if t.spansLines {
			return
		}
	}
}

// mayRunOverLines reports whether the atom that t starts is read past the end of its line.
func (r *round) mayRunOverLines(t token, lineEnd uint32) bool {
	at := state.Gap(t.gap)
	return t.spansLines || r.Strictly(r.AtomAt(r.Peek(at)).Entry, at).Reach > lineEnd
}

// skipBadCharacter tries, where the pieces of a string stop in its middle, skipping the escape or character there.
func (r *round) skipBadCharacter() {
	quote, ok := r.openQuote(r.gap)
	if !ok || !r.from.mayPatch(r.gap) || !r.charge() {
		return
	}
	expected := r.probe(r.from, machine.GapPatch(r.gap)).Expected
	rest := r.Slice(r.gap, r.lineEnd(r.gap, ir.MaxQuoted))
	if rest == "" || !slices.ContainsFunc(expected, func(e machine.Expectation) bool { return e.Op == ir.Terminal && e.Mode == ir.Tight }) {
		return
	}
	_, length := utf8.DecodeRuneInString(rest)
	if rest[0] == '\\' {
		_, more := utf8.DecodeRuneInString(rest[length:])
		length += more
	}
	mark, end := r.Out.Len(), r.gap+uint32(length)
	r.Out.Add(r.gap, end, 0, 0, 0, record.Hidden)
	p := r.skipped(r.gap, mark, state.Gap(end))
	r.withFlaw(r.badCharacter(r.gap, end, r.atomName(quote)), func() { r.consider(p) })
}

// openQuote returns the last quote before a gap whose string is not closed there.
func (s *search) openQuote(gap uint32) (token, bool) {
	for _, t := range slices.Backward(s.excerpt.before(gap)) {
		if t.quote && (t.end > gap || t.unpaired && s.Strictly(s.AtomAt(s.Peek(state.Gap(t.gap))).Entry, state.Gap(t.gap)).Reach >= min(gap, s.lineEnd(t.start, excerptBytes))) {
			return t, true
		}
	}
	return token{}, false
}

// atomName returns what messages call the atom that a quote starts.
func (m *mender) atomName(quote token) string {
	return m.AtomAt(m.Peek(state.Gap(quote.gap))).Rule.Label
}

// mendString tries the cheap strategies of this file, where the failure is at a quote or inside one.
func (r *round) mendString() {
	r.closeToken()
	if next := r.Peek(state.Gap(r.gap)); next.End == next.Start && !r.isSettled() {
		r.skipBadCharacter()
	}
}
