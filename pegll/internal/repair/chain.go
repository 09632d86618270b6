package repair

// This file repairs a long chain link by link. A chain has no closer, and only the item
// around it knows what may follow it. So a link is mended here only if the chain goes on
// after it. At any other trouble the list ends, and leaves the rest to that item.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// link takes the link of a job, mends it, or ends the list before it.
func (c *committedList) link(j *job) machine.Step {
	r := j.try(&unpatched, machine.NoTarget)
	isLink := r.OK && c.madeLink(j)
	// What a link of a rightward chain reads past its end is the start of the next, which answers for it.
	if isLink && (r.Reach <= r.End.Offset() || c.list.Recurs != nil) {
		return c.linkStep(j, machine.Step{End: r.End, Reach: r.Reach, Layout: machine.Even})
	}
	broken := c.isBroken(j, r, isLink)
	if broken {
		if s, ok := c.mendLink(j, r); ok {
			return c.linkStep(j, s)
		}
	}
	if !isLink {
		c.Out.Truncate(j.Mark)
		return machine.Step{End: j.Place, Last: true}
	}
	*j = c.newJob(j.Place, j.Mark)
	j.try(&unpatched, machine.NoTarget)
	return c.linkStep(j, machine.Step{End: r.End, Reach: r.Reach, Layout: machine.Ragged, Repaired: broken})
}

// madeLink reports whether the match of a job is a link, and not the last part of a rightward chain.
func (c *committedList) madeLink(j *job) bool { return c.list.Recurs == nil || c.Out.HasGap(j.Mark) }

func (c *committedList) linkStep(j *job, s machine.Step) machine.Step {
	s.Forks = c.list.Recurs != nil && c.Out.EndLink(j.Mark)
	return s
}

// isBroken reports whether the strict outcome of a job shows an error, and not just the end of the chain.
func (c *committedList) isBroken(j *job, r outcome, isLink bool) bool {
	switch {
	case !r.OK:
		return r.Reach > j.Place.Offset() || c.list.Recurs != nil || !c.mayEndAt(j.Place)
	case isLink:
		return c.outreachesNext(r)
	}
	return r.Reach > r.End.Offset() || !c.mayEndAt(r.End)
}

// What a chain knows of the closer around it, besides the index of that token.
const (
	anyCloser = math.MaxUint16 - iota
	noCloser
)

// closerAround returns the closer of the innermost region that is open where the job has got to.
func (j *job) closerAround() uint16 {
	switch closer, isOpen := j.dueCloser(); {
	case closer != nil:
		return uint16(min(closer.Index, anyCloser))
	case isOpen:
		return anyCloser
	case j.in == nil || j.in.list.Indented:
		return noCloser
	case j.in.list.Chain:
		return j.in.Closer
	case j.in.list.Closer != nil && len(j.in.list.Closer.Terminals()) == 1:
		return uint16(min(j.in.list.Closer.Token.Index, anyCloser))
	case j.in.Level == 0 && j.in.Opener == midLine && j.in.list.Closer == nil:
		return noCloser
	}
	return anyCloser
}

// mayEndAt reports whether it is plausible that the chain ends at a place.
func (c *committedList) mayEndAt(at place) bool {
	next := c.Peek(at.PastBreak())
	switch {
	case c.IsEnd(next):
		return true
	case !c.endsAt(at) || c.linesUp(at):
		return false
	case c.isCloserAt(at.PastBreak()):
		closesLink := c.list.Recurs != nil && next.Column >= max(1, c.Indent) && !c.endsLine(at) // as in "} else"
		return !closesLink && (c.Closer == anyCloser || int(c.Closer) == c.TokenOf(next).Index)
	}
	if c.isWordInLine(at) {
		line, ok := c.nextLine(next, excerptTokens)
		return !ok || !c.linesUp(line.Place)
	}
	// A mark is stray if the operator after it is one of a series.
	rest := state.At(next.End)
	return c.list.Recurs != nil || next.StartsLine() || next.End == next.Start || !c.repeatsOperator(rest)
}

// isWordInLine reports whether a name, a number or the like comes at a place, in the middle of a line.
func (c *committedList) isWordInLine(at place) bool {
	t := c.TokenOf(c.Peek(at.PastBreak()))
	return c.column(at) == midLine && t != nil && t.Pattern != nil
}

// repeatsOperator reports whether several links come at a place, which all start with the same token.
func (c *committedList) repeatsOperator(at place) bool {
	key := c.Peek(at).Key.MidLine()
	for range resumedLinks {
		r := c.itemAt(at)
		if !r.OK || c.Peek(at).Key.MidLine() != key {
			return false
		}
		at = r.End
	}
	return true
}

// linesUp reports whether the line at a place is as deep as the one before it, and deeper than the item around the chain.
func (c *committedList) linesUp(at place) bool {
	column := c.column(at)
	return column > max(0, c.Indent) && column >= c.LineIndent(at.Offset()-1) && !c.AtEnd(at) && !c.isCloserAt(at.PastBreak())
}

// mendLink looks for the cheapest way to mend a job, and takes it if the chain goes on after that.
func (c *committedList) mendLink(j *job, strict outcome) (machine.Step, bool) {
	j.indent = c.indentOf(j.Place)
	s := newSearch(j, strict)
	if strict.OK {
		s.start = *s.start.unfinished()
	}
	// After a stray opener the link takes in the rest of the chain, and fails only at some other place.
	if gap, ok := s.unclosedLine(); ok {
		near := newSearch(j, outcome{Reach: gap})
		near.start.least = s.start.least
		if step, ok := c.solveLink(near, 2*mistake); ok {
			return step, true
		}
	}
	if s.isInChainToEnd() {
		return machine.Step{}, false
	}
	if step, ok := c.solveLink(s, unbounded); ok || s.best != nil && s.best.cost < s.best.paid+chainCut {
		return step, ok
	}
	return c.skipLinks(s)
}

// isInChainToEnd reports whether a link fails only at the end of the text, far on, with no bracket open. That trouble is not the link's.
func (s *search) isInChainToEnd() bool {
	reach := s.start.Reach
	return reach-s.job.Place.Offset() > nearBytes && s.AtEnd(state.Gap(reach)) && s.excerpt.openAt(reach) <= 1
}

// solveLink runs a search, and takes its result if that is a link which more of the chain follows.
func (c *committedList) solveLink(s *search, bound cost) (machine.Step, bool) {
	j, strain := s.job, s.job.strain
	r, ok := s.solve(bound)
	if ok && c.madeLink(j) && r.End.Offset() > j.Place.Offset() && c.mayGoOn(r.End) {
		return machine.Step{End: r.End, Layout: machine.Ragged, Repaired: true}, true
	}
	j.strain = strain
	c.Out.Truncate(j.Mark)
	return machine.Step{}, false
}

// mayGoOn reports whether more of the chain comes at a place, even if that has a slip too.
func (c *committedList) mayGoOn(at place) bool {
	next := c.itemAt(at)
	return next.OK || next.Reach > at.Offset() || !c.mayEndAt(at)
}

// unclosedLine returns a gap before the failure that an opener of the link should have been closed by. That
// is the end of the first line which no deeper one follows, or on a long line a gap a few tokens after the opener.
func (s *search) unclosedLine() (gap uint32, ok bool) {
	j, open := s.job, 0
	tokens := s.excerpt.before(min(s.start.Reach, j.Place.Offset()+excerptBytes/2))
	isLong := len(tokens) > 2*excerptTokens && !slices.ContainsFunc(tokens[1:], func(t token) bool { return t.startsLine() })
	for i, t := range tokens {
		if t.depth == 0 {
			open = i
			continue
		}
		if t.startsLine() && t.column <= j.indent && !t.closes || isLong && i == open+excerptTokens/2 {
			opener := tokens[open]
			return t.gap, s.findCloser(state.Gap(opener.end), opener.Closer, j.indent, j.indent).verdict != closed
		}
	}
	return 0, false
}

// insertOperator tries, in a chain, the operators with which that goes on. Between
// the links of a leftward one, that is the first token of the next link.
func (r *round) insertOperator() {
	c := r.job.in
	if c == nil || !c.list.Chain || c.list.Recurs == nil && r.gap != r.job.Place.Offset() {
		return
	}
	var tried []*lexicon.Token
	for _, t := range r.excerpt.before(r.gap + nearBytes) {
		if t.depth > 0 || t.Token == nil || t.Pattern != nil || t.opens || t.closes || t.quote || t.gap <= r.gap || slices.Contains(tried, t.Token) {
			continue
		}
		if c.list.Recurs != nil || c.goesOn(state.At(t.gap)) {
			r.consider(machine.GapPatch(r.gap, t.Token))
			tried = append(tried, t.Token)
		}
		if len(tried) == maxHints {
			return
		}
	}
}

// misfitInChain prices what follows a link of job j, or the last part of its chain, that ends at a place.
func (c *committedList) misfitInChain(j *job, end place) cost {
	if !c.madeLink(j) || c.list.Recurs == nil && !c.startsItem(end) {
		return costIf(!c.endsAt(end), mistake) + costIf(c.isWordInLine(end) || !c.mayEndAt(end) || end.Offset()-j.Place.Offset() > excerptBytes, chainCut)
	}
	next := c.itemAt(end)
	return costIf(!next.OK, mistake)
}

// skipLinks makes an ERROR of the text from a link that nothing mends up to where the chain goes on, if that is near.
func (c *committedList) skipLinks(s *search) (machine.Step, bool) {
	j, reach := s.job, s.start.Reach
	note := s.unexpected(&s.start, reach)
	at, depth := j.Place.PastBreak(), 0
	for n := 0; n < maxSkipped && !c.AtEnd(at); n++ {
		next := c.Peek(at)
		if next.StartsLine() && n > 0 {
			if next.Column < min(j.indent, c.Indent+1) || next.Column <= c.Indent && c.outerStarts(at) {
				break
			}
			if next.Column <= j.indent {
				depth = 0 // whatever is still open is part of the mistake
			}
		}
		var t *lexicon.Token
		at, t = c.SkipToken(at)
		depth += c.nesting(t, at.Offset()-next.Start)
		if depth <= 0 && at.Offset() > reach && c.goesOn(at) {
			return c.errorStep(j, at, note), true
		}
	}
	return machine.Step{}, false
}

// goesOn reports whether enough links come at a place to show that they are more of the chain.
func (c *committedList) goesOn(at place) bool {
	trial := c.newJob(at, c.Out.Len())
	defer c.Out.Truncate(trial.Mark)
	for range resumedLinks {
		r := trial.try(&unpatched, machine.NoTarget)
		if !r.OK || !c.madeLink(&trial) {
			return false
		}
		trial.Place = r.End
	}
	return true
}
