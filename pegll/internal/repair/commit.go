package repair

// This file finishes a list that was handed over. The list is committed: an
// item that fails no longer ends it, but is repaired.

import (
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A committedList is a list that is being finished.
type committedList struct {
	*mender
	list   *program.List
	outer  *program.List // the list whose item holds it, if any
	job    job           // the item at hand
	found  []foundCloser // in this step
	tried  []triedItem   // in this step
	redone uint8         // in this step: see [rework]
	packed.Repair
}

// unpatched is the attempt that changes nothing.
var unpatched attempt

// Commit implements [machine.Handler].
func (j *job) Commit(l *program.List, at place) machine.Committed {
	m, indent, opener := j.mender, int16(midLine), int16(midLine)
	if l.Closer == nil && j.in != nil && m.isDirective(j.Place) {
		return j.branch(l)
	}
	if at.Offset() > j.Place.Offset() && (j.in != nil || l.Closer != nil) && at.Offset() > m.Peek(j.Place).Start {
		opener = m.LineIndent(at.Offset() - 1)
		indent = min(opener, m.indentOf(j.Place))
		if l.Closer != nil && l.Closer.Op == ir.Call && m.Out.Len() > j.Mark { // the opener is a node too
			indent = min(opener, m.LineIndent(m.Out.Last().Start))
		}
		if j.in != nil && j.indent > m.indentOf(j.Place) { // its line stands out
			indent, opener = j.indent, max(opener, j.indent)
		}
	}
	return j.commit(l, at, indent, opener)
}

// commit returns the list at a place inside the job, given the indentation of its construct and of its opener's line.
func (j *job) commit(l *program.List, at place, indent, opener int16) *committedList {
	c := j.mender.newList(l, packed.Repair{List: l.Index, Enclosed: j.mender.InRegion(), Indent: indent, Opener: opener})
	if j.in != nil {
		c.outer, c.Outer, c.Level = j.in.list, j.in.list.Index, j.in.Level+1
	}
	if j.in != nil && j.in.list.Chain { // to the layout, its links are parts of one item
		c.outer, c.Outer = j.in.outer, j.in.Outer
	}
	if l.Chain {
		c.Opener, c.Closer = c.Indent, j.closerAround() // the line on which the list starts is no special one
		return c
	}
	if l.Closer == nil && !l.Indented {
		c.BeforeWord = j.isInsideWords()
	}
	if c.looksFlat(at, j.isFlat()) {
		c.Indent = midLine
	}
	return c
}

// isInsideWords reports whether the innermost region that is open where the job has got to is closed by a word.
func (j *job) isInsideWords() bool {
	closer, _ := j.dueCloser()
	return closer != nil && closer.IsKeyword()
}

// dueCloser reports whether the job has opened a region that is still open, and returns the closer of the innermost if that is known.
func (j *job) dueCloser() (closer *lexicon.Token, isOpen bool) {
	m := j.mender
	opener := m.Out.OpenOpener(j.Mark)
	if opener[0] < opener[1] {
		if t := m.TokenOf(m.Peek(state.Gap(opener[0]))); t != nil {
			closer = t.Closer
		}
	}
	return closer, opener != [2]uint32{}
}

// Context implements [machine.Committed].
func (c *committedList) Context() packed.Repair { return c.Repair }

// IsEmptyAndUnclosed implements [machine.Committed].
func (c *committedList) IsEmptyAndUnclosed(at place) bool {
	return !c.list.Chain && c.isDedented(at) && c.isUnclosed(at, true)
}

// newJob returns the job of the item at a place.
func (c *committedList) newJob(at place, mark int) job {
	return job{Trial: machine.Trial{Entry: c.list.ItemEntry, Place: at, Mark: mark}, mender: c.mender, in: c, indent: midLine, strain: c.job.strain}
}

// Step implements [machine.Committed].
func (c *committedList) Step(at place, strain uint8) machine.Step {
	c.job.strain, c.found, c.tried, c.redone = strain, c.found[:0], c.tried[:0], 0
	c.job = c.newJob(at, c.Out.Len())
	used := c.used
	s := c.step(&c.job)
	c.used = used
	s.Strain, s.Redone = c.job.strain, c.redone
	return s
}

func (c *committedList) step(j *job) machine.Step {
	if c.list.Chain {
		return c.link(j)
	}
	at := j.Place
	r := outcome{Reach: at.Offset()}
	if c.startsItem(at) {
		var known bool
		r, known = c.Recall(c.list, at)
		if !known {
			r = j.tryWatched(&unpatched)
		}
	}
	if r.OK {
		return c.matched(j, r)
	}
	j.indent = max(c.indentOf(at), c.standsOut(at))
	switch {
	case c.isStray(at):
		return c.after(c.junk(newSearch(j, r)))
	case c.endsAt(at) && c.endsDespite(at, r.Reach):
		return machine.Step{End: at, Last: true, Unclosed: c.belongsOutside(at)}
	case r.Reach == at.Offset() && c.precedesCloser(at):
		return machine.Step{End: at, Last: true} // the job around the list skips it, so that it moves the end of no node
	case c.AtEnd(at) || !c.startsItem(at) && c.isUnclosed(at, false) || c.isOuterItem(at, r.Reach):
		return machine.Step{End: at, Last: true, Unclosed: true}
	}
	wasCrowded := j.isCrowded()
	s := c.mend(j, r)
	if !s.Last && c.echoes(s.End, r.Reach) {
		j.strain = strained(j.strain, foreignWeight)
		if wasCrowded {
			s.End = c.skipEchoes(s.End, r.Reach)
		}
	}
	return c.after(s)
}

// echoes reports whether the item at a place runs into the failure of the one before it, which is still far.
func (c *committedList) echoes(at place, failure uint32) bool {
	if at.Offset()+nearBytes >= failure {
		return false
	}
	next := c.itemAt(at)
	return !next.OK && next.Reach >= failure
}

// mend repairs an item that failed, or else gives it up.
func (c *committedList) mend(j *job, failure outcome) machine.Step {
	s := newSearch(j, failure)
	if step, ok := c.foreignLines(s); ok {
		return step
	}
	if !j.isCrowded() {
		s.weigh()
	}
	s.mustFit = j.indent == midLine && c.list.Separated // in a long line, skipping to the next good item is safer
	if r, ok := s.solve(unbounded); ok && r.End.Offset() > j.Place.Offset() {
		return c.solved(j, r)
	}
	if j.isCrowded() && c.HoldsText(c.list) {
		return machine.Step{End: j.Place, Last: true, Unclosed: true} // it is no text
	}
	return c.junk(s)
}

// matched takes an item that the strict parser accepts, unless there is reason to doubt it.
func (c *committedList) matched(j *job, r outcome) machine.Step {
	layout := c.layoutOf(j.Place, r.End)
	searched := false
	if r.Reach > r.End.Offset() {
		searched = c.hasOverreached(r)
		if searched {
			if s, ok := c.extend(j, r); ok {
				return c.after(s)
			}
		}
		*j, layout = c.newJob(j.Place, j.Mark), machine.Ragged
		j.try(&unpatched, machine.NoTarget)
	}
	strict := machine.Step{End: r.End, Reach: r.Reach, Layout: layout, Repaired: searched}
	if layout > c.Indent || c.isDirective(j.Place) {
		return strict
	}
	return c.after(c.suspect(j, strict))
}

// hasOverreached reports whether an item matches only because it gave up an optional
// part, such as an else, which nothing after it can read as far.
func (c *committedList) hasOverreached(r outcome) bool {
	return !c.mustEndAt(r.End) && !c.isRuler(r.End) && c.outreachesNext(r)
}

// outreachesNext reports whether an item that matches has read farther than the two after it do.
func (c *committedList) outreachesNext(r outcome) bool {
	next := c.itemAt(r.End)
	return next.Reach < r.Reach && (!next.OK || c.itemAt(next.End).Reach < r.Reach)
}

// extend repairs the part that an item gave up.
func (c *committedList) extend(j *job, r outcome) (machine.Step, bool) {
	j.indent = c.indentOf(j.Place)
	s := newSearch(j, r)
	s.start = *s.start.unfinished()
	if r, ok := s.solve(unbounded); ok {
		return c.solved(j, r), true
	}
	return machine.Step{}, false
}

// solved returns the step of a job that a search has mended. The lines after it that belong to no item go with it.
func (c *committedList) solved(j *job, r outcome) machine.Step {
	closes := r.Unread != nil
	if !closes {
		r.End = c.takeRemains(j, r.End)
	}
	return machine.Step{End: r.End, Layout: machine.Ragged, Repaired: true, Last: closes, Unclosed: closes}
}

// after ends the list after a step if the next line shows that its closer is missing.
func (c *committedList) after(s machine.Step) machine.Step {
	if !s.Last && c.lacksCloser(s.End) {
		s.Last, s.Unclosed = true, true
	}
	return s
}

// suspect takes an item that matches, but is not followed as its layout would have it.
// It may have taken a closer from outside, or been closed too soon.
func (c *committedList) suspect(j *job, strict machine.Step) machine.Step {
	end := strict.End
	j.indent = c.indentOf(j.Place)
	cutShort := c.Peek(end).Column > j.indent && c.column(j.Place) != midLine ||
		c.isStray(end) && (c.endsLine(end) || !c.OnOneLine(c.Peek(j.Place).Start, end.Offset()))
	switch {
	case cutShort && !c.list.Indented && c.resumes(end, j.indent):
		return strict
	case !cutShort && !c.lacksCloser(end) && (c.endsAt(end) || !c.AtEnd(end) && c.startsItem(end)):
		return strict
	}
	bound := unbounded
	if cutShort {
		bound = misplaced + 2*mistake
	}
	s := newSearch(j, outcome{OK: true, End: end, Reach: end.Offset()})
	s.mustFit = cutShort
	if r, ok := s.solve(bound); ok {
		return c.solved(j, r)
	}
	j.try(&unpatched, machine.NoTarget)
	strict.Repaired = true // under another strain, the search might have found a way
	if c.Peek(end).Column > j.indent && cutShort && !c.isCloserAt(end.PastBreak()) {
		rest := c.newJob(end.PastBreak(), c.Out.Len())
		rest.indent = j.indent
		if s, ok := c.orphan(&rest); ok {
			return s
		}
	}
	return strict
}
