package repair

// This file finishes a list that was handed over. The list is committed: an
// item that fails no longer ends it, but is repaired.

import (
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// A committedList is a list that is being finished.
type committedList struct {
	mender
	list  *program.List
	outer *program.List // the list whose item holds it, if any
	job   job           // the item at hand
	packed.Repair
}

// Commit implements [machine.Handler].
func (j *job) Commit(l *program.List, at place) machine.Committed {
	m := j.mender
	c := &committedList{mender: m, list: l, Repair: packed.Repair{List: l.Index, Indent: midLine, Opener: midLine}}
	if j.in != nil {
		c.outer, c.Outer, c.Level = j.in.list, j.in.list.Index, j.in.Level+1
	}
	if at.Offset() == j.Place.Offset() || j.in == nil && l.Closer == nil {
		return c
	}
	if first := m.Peek(j.Place).Start; at.Offset() > first {
		c.Opener = m.LineIndent(at.Offset() - 1)
		c.Indent = min(c.Opener, m.indentOf(j.Place))
	}
	return c
}

// Context implements [machine.Committed].
func (c *committedList) Context() packed.Repair { return c.Repair }

// IsEmptyAndUnclosed implements [machine.Committed].
func (c *committedList) IsEmptyAndUnclosed(at place) bool {
	return c.isDedented(at) && c.isUnclosed(at, true)
}

// newJob returns the job of the item at a place.
func (c *committedList) newJob(at place, mark int) job {
	return job{Trial: machine.Trial{Entry: c.list.ItemEntry, Place: at, Mark: mark}, mender: c.mender, in: c, indent: midLine}
}

// Step parses one item, repairs one, or ends the list.
func (c *committedList) Step(at place) machine.Step {
	m, j := c.mender, &c.job
	*j = c.newJob(at, c.Out.Len())
	column, starts := c.Column(c.list, at), c.startsItem(at)
	r := outcome{Reach: at.Offset()}
	if starts {
		var known bool
		if r, known = m.Recall(c.list, at); !known {
			r = m.tryWatched(j)
		}
	}
	if r.OK {
		layout := machine.LayoutOf(column, c.Column(c.list, r.End), c.comesNext(c.list.Starts, r.End))
		if r.Reach > r.End.Offset() {
			if s, ok := c.overreached(j, r); ok {
				return c.after(s)
			}
			*j, layout = c.newJob(at, j.Mark), machine.Ragged
			m.try(j, machine.NoTarget)
		}
		if layout > c.Indent {
			return machine.Step{End: r.End, Reach: r.Reach, Layout: layout}
		}
		return c.after(c.suspect(j, r, layout))
	}
	j.indent = m.indentOf(at)
	switch {
	case c.isStray(at):
		return c.after(c.junk(j, r))
	case c.endsAt(at) && c.endsDespite(at, r.Reach):
		return machine.Step{End: at, Last: true, Unclosed: c.belongsOutside(at)}
	case c.AtEnd(at) || !starts && c.isUnclosed(at, false):
		return machine.Step{End: at, Last: true, Unclosed: true}
	}
	if !starts && column > 0 {
		if s, ok := c.orphan(j, at); ok {
			return c.after(s)
		}
	}
	if m.solve(j, r) {
		if s := c.concluded(j); s.End.Offset() > at.Offset() {
			return c.after(s)
		}
	}
	return c.after(c.junk(j, r))
}

// overreached repairs an item that matches only because it gave up an optional
// part, such as an else, which nothing after it can read as far.
func (c *committedList) overreached(j *job, r outcome) (machine.Step, bool) {
	if c.endsAt(r.End) && !c.startsItem(r.End) {
		return machine.Step{}, false
	}
	if next := c.Strictly(c.list.ItemEntry, r.End); next.Reach >= r.Reach || next.OK && c.Strictly(c.list.ItemEntry, next.End).Reach >= r.Reach {
		return machine.Step{}, false
	}
	j.indent, j.Least, r.OK = c.indentOf(j.Place), r.End.Offset(), false
	if c.solve(j, r) {
		if s := c.concluded(j); s.End.Offset() > j.Least {
			return s, true
		}
	}
	return machine.Step{}, false
}

// concluded returns the step of a solved job.
func (c *committedList) concluded(j *job) machine.Step {
	r := c.conclude(j)
	if !r.OK {
		return machine.Step{}
	}
	return machine.Step{End: r.End, Layout: machine.Ragged, Repaired: true, Last: r.Unread != nil, Unclosed: r.Unread != nil}
}

// after ends the list after a step if the next line shows that its closer is missing.
func (c *committedList) after(s machine.Step) machine.Step {
	if !s.Last && c.lacksCloser(s.End) {
		s.Last, s.Unclosed = true, true
	}
	return s
}

// suspect takes an item that matches, but is not followed as its layout would
// have it. It may have taken a closer from outside, or been closed too soon.
func (c *committedList) suspect(j *job, r outcome, layout int16) machine.Step {
	m := c.mender
	strict := machine.Step{End: r.End, Reach: r.Reach, Layout: layout}
	j.indent = m.indentOf(j.Place)
	next := m.Peek(r.End)
	cutShort := next.Column > j.indent && c.Column(c.list, j.Place) != midLine || c.isStray(r.End)
	switch {
	case cutShort && !c.list.Indented && c.resumes(r.End, j.indent):
		return strict
	case !cutShort && !c.lacksCloser(r.End) && (!c.AtEnd(r.End) || c.endsAt(r.End)):
		return strict
	}
	s := search{mender: m, job: j, failure: outcome{Reach: r.End.Offset()}}
	if s.handOverLast(r.End.Offset(), cutShort) || cutShort && s.reopen() {
		return c.concluded(j)
	}
	j.Patches, j.Handed, j.notes = nil, nil, nil
	m.try(j, machine.NoTarget)
	if cutShort {
		rest := c.newJob(r.End.PastBreak(), m.Out.Len())
		rest.indent = j.indent
		if s, ok := c.orphan(&rest, rest.Place); ok {
			return s
		}
	}
	return strict
}
