package repair

// This file makes ERROR nodes of text that no patch mends. It is also the cheap
// way out for a text in another dialect. The tokens stay, to be highlighted, and so does
// all inside that parses: the blocks between brackets or below a line, and clauses such as an else.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// errorNode makes an ERROR of the records from mark on, and returns it.
func (m *mender) errorNode(mark int, end place) record.Record {
	m.Out.Node(mark, packed.Error|packed.HasError, 0, end.Offset())
	return *m.Out.Last()
}

// errorStep makes an ERROR of the job's records, which end at a place, with a diagnostic.
func (m *mender) errorStep(j *job, end place, note packed.Note) machine.Step {
	node := m.errorNode(j.Mark, end)
	note.Start, note.End = min(note.Start, int(node.End)), min(note.End, int(node.End))
	m.Out.Note(note, end.Offset())
	return machine.Step{End: end, Layout: machine.Ragged, Repaired: true}
}

// weigh sets what it costs to give up the item's first line, if that is where it fails.
func (s *search) weigh() {
	if s.AreBlanks(s.job.Place.Offset(), s.start.Reach) && s.isCloserAt(state.Gap(s.start.Reach)) {
		s.worth, s.firstLineEnd = strayCloser, s.start.Reach
		return
	}
	if !s.job.isNear(s.Peek(s.job.Place).Start, s.start.Reach) || s.job.in.column(s.job.Place) == midLine {
		return
	}
	s.excerpt.readTo(s.start.Reach)
	tokens := s.excerpt.tokens
	n := slices.IndexFunc(tokens[min(1, len(tokens)):], func(t token) bool { return t.startsLine() || t.Token != nil && t.Sync }) + 1
	if n == 0 && s.excerpt.done {
		n = len(tokens)
	}
	if n > 0 {
		s.worth, s.firstLineEnd = givenUp+givenUpToken*cost(n), tokens[n-1].end
	}
}

// foreignLines gives up, with no search, the lines that are plainly no item of the list.
func (c *committedList) foreignLines(s *search) (machine.Step, bool) {
	j := s.job
	first := c.Peek(j.Place.PastBreak())
	if c.isRuler(j.Place) {
		p, _ := c.skipping(j.Place.Offset(), c.restOfLine)
		c.Out.Append(p.Skipped[:len(p.Skipped)-1]...)
		for i := j.Mark; i < c.Out.Len(); i++ {
			if r := &c.Out.Records[i]; r.Start >= first.Start {
				r.Flags &^= record.Extra
			}
		}
		return c.errorStep(j, c.skipRemains(j, state.Gap(p.To)), c.withFound(packed.Note{}, first.Start, p.To)), true
	}
	if broken, ok := c.brokenTokenAt(first.Start); ok && broken.trivia {
		end := c.proseEnd(broken.end, j.indent)
		p := c.skippingAs(j.Place.Offset(), broken.Token, end)
		c.Out.Append(p.Skipped[:len(p.Skipped)-1]...)
		c.Out.Last().Flags &^= record.Extra
		return c.errorStep(j, state.Gap(end), broken.note()), true
	}
	if step, ok := c.strayItems(s); ok {
		return step, true
	}
	if s.start.Reach == j.Place.Offset() && c.column(j.Place) > max(0, c.LineIndent(max(1, j.Place.Offset())-1)) && !c.isLooseClause(j, j.Place.PastBreak()) {
		return c.orphan(j)
	}
	return machine.Step{}, false
}

// strayItems makes one ERROR of several lines that are no items of this list, but are of one other.
func (c *committedList) strayItems(s *search) (machine.Step, bool) {
	j, at := s.job, s.job.Place.PastBreak()
	if j.isCrowded() || c.list.Tight || c.list.Indented || c.column(at) == midLine || s.start.Reach > at.Offset()+2*nearBytes {
		return machine.Step{}, false
	}
	lines := c.linesOfBlock(at, 2)
	if len(lines) < 2 || c.isCloserAt(lines[1]) || c.isLoneOpener(lines[1]) || c.itemAt(lines[1]).OK {
		return machine.Step{}, false
	}
	env := c.Environment()
	defer c.SetEnvironment(env)
	var best *program.List
	end, most := at, 1
	for _, l := range c.Lists {
		if !c.isBracketed(l) || !l.Repairs || l.Slot == c.list.Slot {
			continue
		}
		c.enterBlock(l, env, at)
		if count, last := c.wholeLines(l, at); count > most {
			best, end, most = l, last, count
		}
	}
	if best == nil || s.start.Reach > end.Offset() { // the item itself reads farther
		return machine.Step{}, false
	}
	c.SetEnvironment(env)
	note := s.unexpected(&s.start, min(s.start.Reach, s.excerpt.firstItemLine(&s.start, s.start.Reach)))
	c.enterBlock(best, env, at)
	for at.Offset() < end.Offset() {
		at = c.Try(&machine.Trial{Entry: best.ItemEntry, Place: at, Mark: c.Out.Len()}, machine.NoTarget).End
	}
	j.strain = strained(j.strain, slipWeight)
	return c.errorStep(j, at.PastBreak(), note), true
}

// wholeLines counts the items of l from a place on that are level, end their lines, and are none of this list. It returns their end too.
func (c *committedList) wholeLines(l *program.List, at place) (count int, end place) {
	column := c.Peek(at).Column
	for ; count < maxResumed && c.Peek(at.PastBreak()).Column == column && l.Starts.HasKey(c.Peek(at).Key); count++ {
		r := c.Strictly(l.ItemEntry, at)
		if !r.OK || !c.endsLineAt(r.End.Offset()) || count > 1 && c.itemAt(at).OK {
			break
		}
		at = r.End
	}
	return count, at
}

// junk makes an ERROR of the start of an item that failed.
func (c *committedList) junk(s *search) machine.Step {
	j, reach := s.job, s.start.Reach
	c.Out.Truncate(j.Mark)
	gap := s.excerpt.firstItemLine(&s.start, reach)
	note := s.unexpected(&s.start, gap)
	j.strain = strained(j.strain, foreignWeight)
	if end, ok := c.skipThrough(j, s.wastedList); ok {
		return c.errorStep(j, end, note)
	}
	// An item that failed far from its start would cost as much again from each of its tokens.
	least := j.Place.Offset()
	if r := (round{search: s, from: &s.start, gap: reach}); reach-least > excerptBytes && gap == reach && c.OnOneLine(reach-excerptBytes, reach) {
		least = reach
	} else if r.isTooDeep() {
		// No block below it can be read, and each list that was tried for one would read all the rest.
		return c.errorStep(j, c.skipLine(j.Place.PastBreak(), gap, least+deepShare(reach-least, s.start.Depth)), note)
	}
	// So would the items in the text that the search has spent itself on.
	least = max(least, s.wasted)
	end, ok := c.skipItem(j, max(gap, s.wasted))
	if !ok {
		end = c.skipRemains(j, c.skipLine(j.Place.PastBreak(), gap, least))
	}
	return c.errorStep(j, c.skipCrumbs(j, end), note)
}

// skipEchoes makes an ERROR of most of the text from a place up to a failure. Otherwise each line on the way would read all the rest again.
func (c *committedList) skipEchoes(at place, failure uint32) place {
	mark := c.Out.Len()
	end := c.skipLine(at.PastBreak(), noOffset, failure-(failure-at.Offset())/4)
	c.errorNode(mark, end)
	return end
}

// skipThrough skips the tokens of a job up to a list that was handed over, and keeps that as it was
// repaired. Otherwise each item that the ERROR leaves would repair the same text again.
func (c *committedList) skipThrough(j *job, list *machine.Handover) (place, bool) {
	if list == nil || list.List.Chain {
		return 0, false
	}
	if c.skipTo(j.Place.PastBreak(), list.Place.Offset()).Offset() != list.Place.Offset() || c.Out.Len() == j.Mark {
		c.Out.Truncate(j.Mark)
		return 0, false
	}
	return c.Take(list.Finished).PastBreak(), true
}

// skipCrumbs adds to a small ERROR in a crowded text the items after it that fail at
// once, or only at the end of the text. Otherwise every few bytes would cost a search.
func (c *committedList) skipCrumbs(j *job, at place) place {
	for j.isCrowded() && at.Offset()-j.Place.Offset() < nearBytes && !c.AtEnd(at) && !c.endsAt(at) && !c.isCloserAt(at) {
		r := c.Strictly(j.Entry, at)
		atOnce := max(at.Offset()-j.Place.Offset(), r.Reach-at.Offset()) < noisyBytes
		if r.OK || !atOnce && !c.AtEnd(state.Gap(r.Reach)) {
			break
		}
		at = c.skipLine(at, noOffset, 0)
	}
	return at
}

// deepShare returns how many of the bytes of an item that is too deep are given up at once. The next item reads
// the rest again, so the share grows with the depth: a few ERRORs then take any nest, however long.
func deepShare(bytes uint32, depth int32) uint32 {
	share := int(bytes) * max(0, int(depth)-maxUnclosed) / max(1, 2*int(depth))
	return min(bytes, max(excerptBytes, uint32(share)))
}

// skipItem skips an item in the middle of a line, up to a separator past its
// failure that two good items follow. It pairs no quotes, since one may be the mistake.
func (c *committedList) skipItem(j *job, failure uint32) (place, bool) {
	depth, at := 0, j.Place.PastBreak()
	for n := 0; n < 2*maxSkipped && c.list.Separated && !c.AtEnd(at) && c.column(at) == midLine; n++ {
		start := c.Peek(at).Start
		var t *lexicon.Token
		at, t = c.SkipPlain(at)
		depth += c.nesting(t, at.Offset()-start)
		if t != nil && t.Separates && depth <= 0 && at.Offset() > failure {
			if next := c.itemAt(at); next.OK && c.itemAt(next.End).OK {
				return at, true
			}
		}
	}
	c.Out.Truncate(j.Mark)
	return 0, false
}

// skipLine skips at least one token, and then to the end of the line or to
// where, past a failure, the list can go on. It does not stop before least.
func (c *committedList) skipLine(at place, failure, least uint32) place {
	var skipped record.Pile
	depth := 0
	for n := 0; !c.AtEnd(at); n++ {
		skipped.Settle(&c.Out)
		var t *lexicon.Token
		start := c.Peek(at).Start
		if end, ok := c.clause(at, n > 0 && least <= at.Offset() || failure <= at.Offset() || failure == noOffset); ok {
			at = end
		} else {
			at, t = c.SkipToken(at)
			depth = max(0, depth+c.nesting(t, at.Offset()-start))
		}
		next := c.Peek(at)
		switch {
		case at.Offset() < least:
		case n >= maxSkipped || next.StartsLine() || c.isSync(next):
			return at
		case c.list.Tight && lexicon.IsLineBreak(byte(c.ByteAt(at.Offset()-1))):
			return at
		case depth > 0 || at.Offset() <= failure:
		case c.closesAt(c.list, at) && c.endsLine(at) || t != nil && t.Separates && c.itemAt(at).OK:
			return at
		case c.list.Tight && (c.endsAt(at) || c.itemAt(at).OK):
			return at
		}
	}
	return at
}

// clause adds the records of a rule that starts with the keyword at a place, if one is wanted and matches.
func (c *committedList) clause(at place, wanted bool) (end place, ok bool) {
	keyword := c.TokenOf(c.Peek(at))
	if !wanted || keyword == nil || !keyword.IsKeyword() {
		return 0, false
	}
	for _, clause := range c.Clauses {
		if clause.Keyword != keyword {
			continue
		}
		if r := c.Try(&machine.Trial{Entry: clause.Entry, Place: at, Mark: c.Out.Len()}, machine.NoTarget); r.OK {
			return r.End.PastBreak(), true
		}
	}
	return 0, false
}

// skipRemains takes in the lines after a broken one that belong to it: deeper blocks, their closers, and clauses.
func (c *committedList) skipRemains(j *job, at place) place {
	for range maxBlocks {
		next := c.Peek(at)
		if !next.StartsLine() || c.IsEnd(next) || c.column(j.Place) == midLine || c.HoldsText(c.list) && c.followsOpener(j) == nil {
			break
		}
		if c.isLooseClause(j, at) {
			at = c.skipLine(at, noOffset, 0)
			continue
		}
		if next.Column <= j.indent && c.followsOpener(j) == nil || next.Column > j.indent && c.stoodOut() {
			break
		}
		end, ok := at, false
		if !j.isCrowded() || c.followsOpener(j) != nil || c.list.Indented {
			end, ok = c.block(j, at)
		}
		switch {
		case ok:
			at = end
		case j.isCrowded() && next.Column > j.indent:
			at = c.skipDeeperLine(j, at)
		default:
			return at
		}
	}
	return at
}

// skipDeeperLine skips a line that goes on with the job, and the next if that starts with a closer for it.
func (c *committedList) skipDeeperLine(j *job, at place) place {
	at = c.skipLine(at, noOffset, 0)
	if c.Peek(at).Column == j.indent && c.isCloserAt(at) && !c.endsAt(at) {
		return c.skipLine(at, noOffset, 0)
	}
	return at
}

// stoodOut reports whether the broken line is shallower than its list, which then goes on with a deeper one.
func (c *committedList) stoodOut() bool {
	return !c.list.Indented && c.job.indent <= c.Opener && c.followsOpener(&c.job) == nil
}

// followsOpener returns the last token that the job has skipped, if that is an opening bracket.
func (c *committedList) followsOpener(j *job) *lexicon.Token {
	if c.Out.Len() == j.Mark || c.Out.Last().Size != 0 || c.Out.Last().Flags != 0 {
		return nil
	}
	if t := c.TokenOf(c.Peek(state.Gap(c.Out.Last().Start))); t != nil && t != c.ReservedWord && t.Opens && c.Brackets[t.Index] {
		return t
	}
	return nil
}

// isLooseClause reports whether the line at a place starts a clause that is level with the job or deeper, and is no item.
func (c *committedList) isLooseClause(j *job, at place) bool {
	next := c.Peek(at)
	keyword := c.TokenOf(next)
	if next.Column < j.indent || !slices.ContainsFunc(c.Clauses, func(clause program.Clause) bool { return clause.Keyword == keyword }) {
		return false
	}
	if c.list.Indented {
		defer c.SetEnvironment(c.Environment())
		c.setIndent(next.Column)
		return !c.readsFirstToken(c.list, at) && (next.Column > c.job.indent || int(next.Column) >= int(c.Environment().Indent))
	}
	return !c.readsFirstToken(c.list, at) && !c.endsAt(at)
}

func (m *mender) setIndent(column int16) {
	env := m.Environment()
	env.Indent = uint16(column)
	m.SetEnvironment(env)
}

// takeRemains makes an ERROR of the lines after a mended item that no item can take. They are part of the same mistake.
func (c *committedList) takeRemains(j *job, end place) place {
	if next := c.Peek(end.PastBreak()); !next.StartsLine() || next.Column <= j.indent || c.resumes(end, j.indent) {
		return end
	}
	rest := c.newJob(j.Place, c.Out.Len())
	rest.indent = j.indent
	if after := c.skipRemains(&rest, end.PastBreak()); after.Offset() > end.Offset() {
		c.errorNode(rest.Mark, after)
		return after
	}
	return end
}

// orphan makes an ERROR of a block whose opening line is missing, if the job starts one.
func (c *committedList) orphan(j *job) (machine.Step, bool) {
	first := c.Peek(j.Place.PastBreak())
	l, clean := c.likeliestList(j, j.Place.PastBreak())
	if l == nil || !clean && !c.isHeadless(l, j) {
		return machine.Step{}, false
	}
	end, ok := c.blockOf(l, clean, j, j.Place.PastBreak())
	if !ok {
		return machine.Step{}, false
	}
	_, to := c.AnyToken(first)
	return c.errorStep(j, c.skipRemains(j, end), packed.Note{Start: int(first.Start), End: int(to), Message: "unexpected indented block"}), true
}

// isHeadless reports whether the job starts a block of list l that has errors: it has several lines, and between brackets a closer.
func (c *committedList) isHeadless(l *program.List, j *job) bool {
	at := j.Place.PastBreak()
	if l.Indented {
		return len(c.linesOfBlock(at, maxSampled)) > 1
	}
	return c.findCloser(at, l.Closer.Token, j.indent, j.indent).verdict == closed && j.indent < c.Peek(at).Column
}

// block adds the records of the items of some region's list, and of the line of its closer. It returns the place after them.
func (c *committedList) block(j *job, at place) (place, bool) {
	l, clean := c.likeliestList(j, at)
	if l == nil {
		return 0, false
	}
	return c.blockOf(l, clean, j, at)
}

// blockOf is block for a chosen list, whose items are known to have no error if it is clean.
func (c *committedList) blockOf(l *program.List, clean bool, j *job, at place) (place, bool) {
	env, mark := c.Environment(), c.Out.Len()
	defer c.SetEnvironment(env)
	c.enterBlock(l, env, at)
	var end place
	if clean || !j.mayHandOver() {
		end = c.Try(&machine.Trial{Entry: l.WholeEntry, Place: at, Mark: mark}, machine.NoTarget).End
	} else {
		list := c.TakeRepaired(l, at, j.commit(l, at, j.indent, j.indent), c.job.strain)
		end, c.job.strain, c.redone = list.End(), list.Strain, max(c.redone, list.Redone)
	}
	if end.Offset() <= at.Offset() {
		c.Out.Truncate(mark)
		return 0, false
	}
	if symbol := c.BlockNodes[l.Term]; symbol != 0 {
		c.Out.Node(mark, symbol, 0, end.Offset())
	}
	if column := c.Peek(end.PastBreak()).Column; c.closesAt(l, end) && (column == midLine || column >= j.indent) {
		c.SetEnvironment(env)
		return c.skipLine(end.PastBreak(), noOffset, 0), true
	}
	return end.PastBreak(), true
}

// enterBlock sets the environment for list l at a place, from the one around it.
func (c *committedList) enterBlock(l *program.List, env state.Environment, at place) {
	if l.Indented {
		env.Indent = uint16(c.Peek(at).Column)
	} else {
		env.Flags = c.RegionFlags()
	}
	c.SetEnvironment(env)
}

// likeliestList returns the list of a region that the most lines of the block at a place are
// items of, if any is; and whether its items reach the end of the block with no error.
func (c *committedList) likeliestList(j *job, at place) (best *program.List, clean bool) {
	env, column, most := c.Environment(), c.Peek(at).Column, 0
	defer c.SetEnvironment(env)
	opened := c.followsOpener(j)
	var slots []uint16
	var candidates []*program.List
	for i := -1; i < len(c.Likeliest); i++ {
		l := c.list
		if i >= 0 {
			l = c.Likeliest[i]
		}
		fits := l.Indented && int(column) > int(env.Indent) || c.isBracketed(l) && (j.indent > c.Opener || opened != nil)
		if !fits || !l.Repairs || l.Slot != 0 && slices.Contains(slots, l.Slot) || opened != nil && !l.Indented && !isCloserOf(l, opened.Closer) {
			continue
		}
		slots, candidates = append(slots, l.Slot), append(candidates, l)
		c.enterBlock(l, env, at)
		if !l.Starts.HasKey(c.Peek(at).Key) {
			continue
		}
		r := c.Strictly(l.WholeEntry, at)
		if next := c.Peek(r.End.PastBreak()); r.OK && r.End.Offset() > at.Offset() {
			if l.Indented && (c.IsEnd(next) || next.StartsLine() && next.Column < column) || next.Column == j.indent && c.closesAt(l, r.End) {
				return l, true
			}
		}
	}
	lines := c.linesOfBlock(at, maxSampled)
	for _, l := range candidates {
		c.enterBlock(l, env, at)
		score := 0
		for _, line := range lines {
			if !l.Starts.HasKey(c.Peek(line).Key) {
				continue
			}
			if r := c.Strictly(l.ItemEntry, line); r.OK && c.endsLineAt(r.End.Offset()) {
				score += len(lines) + 1
			} else if r.Reach > c.Peek(line).End && (l.Indented || opened != nil) {
				score++
			}
		}
		if score > most {
			best, most = l, score
		}
	}
	return best, false
}

// isBracketed reports whether a list lies between brackets, and holds no text.
func (m *mender) isBracketed(l *program.List) bool {
	return l.Closer != nil && !l.Tight && l.Closer.Op == ir.Terminal && m.Brackets[l.Closer.Token.Index]
}

// linesOfBlock returns up to so many lines from a place on that are as deep as the first.
func (m *mender) linesOfBlock(at place, most int) []place {
	lines, first := []place{at}, m.Peek(at)
	for t, n := first, 0; len(lines) < most && n < 2*maxSampled; n++ {
		next, ok := m.nextLine(t, maxSkipped)
		if !ok || m.IsEnd(next) || next.Column < first.Column {
			break
		}
		t = next
		if t.Column == first.Column {
			lines = append(lines, t.Place)
		}
	}
	return lines
}

// junkAll makes an ERROR of a whole text.
func (s *search) junkAll() place {
	note := s.unexpected(&s.start, s.job.try(&s.start, machine.NoTarget).Reach)
	return s.errorStep(s.job, s.skipTo(s.job.Place, noOffset), note).End
}

// skipTo skips the tokens from a place up to an offset, and returns the place after them.
func (m *mender) skipTo(at place, offset uint32) place {
	var skipped record.Pile
	for at.Offset() < offset && !m.AtEnd(at) {
		skipped.Settle(&m.Out)
		at, _ = m.SkipToken(at)
	}
	return at
}
