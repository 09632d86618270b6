package pegll

// This file finishes a list that was handed over. The list is committed: an
// item that fails no longer ends it, but is repaired.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

type finishKey struct {
	place uint32
	env   environment
	packed.Repair
}

// A finished list may have errors, and may lack its closer.
type finished struct {
	popped
	errors   int
	unclosed bool
}

func (f *finished) faults() int {
	if f.unclosed {
		return f.errors + 1
	}
	return f.errors
}

// A committed is a list that is being finished.
type committed struct {
	*machine
	list  *list
	outer *list // the list whose item holds it, if any
	job   job   // the item at hand
	packed.Repair
}

// A step is what one turn of a committed list did.
type step struct {
	end      uint32
	reach    uint32
	layout   int16
	repaired bool
	stop     bool // the list ends after it
	unclosed bool
}

// repairContext returns the context of list l, at a place inside job j.
func (m *machine) repairContext(j *job, l *list, place uint32) packed.Repair {
	r := packed.Repair{List: l.index, Indent: midLine, Opener: midLine}
	if j.in != nil {
		r.Outer, r.Level = j.in.list.index, j.in.Level+1
	}
	if place>>1 == j.place>>1 || j.in == nil && l.closer == nil {
		return r
	}
	if first := m.peek(j.place).start; place>>1 > first {
		r.Opener = m.lineIndent(place>>1 - 1)
		r.Indent = min(r.Opener, m.indentOf(j.place))
	}
	return r
}

func (m *machine) finish(l *list, place uint32, context packed.Repair) *finished {
	key := finishKey{place, m.env, context}
	if f := m.repair.finished[key]; f != nil && m.depth+f.extent.deepest <= MaxDepth {
		m.extent.merge(extent{f.extent.examined, 0, m.depth + f.extent.deepest})
		return f
	}
	c := &committed{machine: m, list: l, Repair: context}
	if context.Outer != 0 {
		c.outer = m.lists[context.Outer-1]
	}
	mark, outer, depth := len(m.out), m.extent, m.depth
	m.restart(place)
	m.repair.level++
	f := new(finished)
	f.end, f.unclosed = c.items(place)
	m.repair.level--

	f.unclosed = f.unclosed && l.closer != nil
	f.records, m.out = slices.Clone(m.out[mark:]), m.out[:mark]
	f.extent = extent{m.extent.examined, f.end >> 1, m.extent.deepest - depth}
	for _, r := range f.records {
		if r.flags&hole != 0 {
			f.errors += m.chunks[r.size].Errors()
		} else if r.flags&noted != 0 {
			f.errors++
		}
	}
	m.extent.merge(outer)
	m.repair.finished[key] = f
	return f
}

// items parses the list from a place to its end.
func (c *committed) items(place uint32) (end uint32, unclosed bool) {
	m := c.machine
	if c.isDedented(place) && c.isUnclosed(place, true) {
		return place, true
	}
	m.openList(c.list, place, midLine).in = c
	for top := len(m.open) - 1; ; {
		if end := m.reuseRun(&m.open[top], place); end != place {
			place = end
			continue
		}
		if m.repair.level == 1 {
			// Nothing comes back to the left of this item but through the list's own runs.
			m.cache.floor = place
			if len(m.repair.finished) > maxKept {
				m.repair.finished = map[finishKey]*finished{}
			}
		}
		f := frame{place: place, out: uint32(len(m.out))}
		s := c.step(place)
		if s.end != place {
			m.extent.reach = max(s.reach, s.end>>1)
			m.addItem(&m.open[top], s, &f)
			place = s.end
			m.restart(place)
		}
		if s.stop {
			m.endList(place)
			c.watchEnd(place)
			return place, s.unclosed
		}
	}
}

// newJob returns the job of the item at a place.
func (c *committed) newJob(place uint32, mark int) job {
	return job{entry: c.list.item, place: place, mark: mark, in: c, indent: midLine}
}

// step parses one item, repairs one, or ends the list.
func (c *committed) step(place uint32) step {
	m, j := c.machine, &c.job
	*j = c.newJob(place, len(c.out))
	column, starts := c.column(place), c.startsItem(place)
	r := outcome{reach: place >> 1}
	if known := m.stoppedAt(c.list, place); known != nil && starts {
		r = outcome{ok: known.end != place, end: known.end, reach: known.item.reach, depth: known.item.deepest}
		m.extent.merge(known.item.at(m.depth))
	} else if starts {
		r = m.tryWatched(j)
	}
	if r.ok {
		layout := layoutOf(column, c.column(r.end), c.holds(c.list.starts, r.end))
		if r.reach > r.end>>1 {
			if s, ok := c.overreached(j, r); ok {
				return c.after(s)
			}
			*j, layout = c.newJob(place, j.mark), ragged
			m.try(j, noTarget)
		}
		if layout > c.Indent {
			return step{end: r.end, reach: r.reach, layout: layout}
		}
		return c.after(c.suspect(j, r, layout))
	}
	j.indent = m.indentOf(place)
	switch {
	case c.isStray(place):
		return c.after(c.junk(j, r))
	case c.endsAt(place) && c.endsDespite(place, r.reach):
		return step{end: place, stop: true, unclosed: c.belongsOutside(place)}
	case c.atEnd(place) || !starts && c.isUnclosed(place, false):
		return step{end: place, stop: true, unclosed: true}
	}
	if !starts && column > 0 {
		if s, ok := c.orphan(j, place); ok {
			return c.after(s)
		}
	}
	if m.solve(j, r) {
		if s := c.concluded(j); s.end>>1 > place>>1 {
			return c.after(s)
		}
	}
	return c.after(c.junk(j, r))
}

// overreached repairs an item that matches only because it gave up an optional
// part, such as an else, which nothing after it can read as far.
func (c *committed) overreached(j *job, r outcome) (step, bool) {
	if c.endsAt(r.end) && !c.startsItem(r.end) {
		return step{}, false
	}
	if next := c.strictly(c.list.item, r.end); next.reach >= r.reach || next.ok && c.strictly(c.list.item, next.end).reach >= r.reach {
		return step{}, false
	}
	j.indent, j.least, r.ok = c.indentOf(j.place), r.end>>1, false
	if c.solve(j, r) {
		if s := c.concluded(j); s.end>>1 > j.least {
			return s, true
		}
	}
	return step{}, false
}

// concluded returns the step of a solved job.
func (c *committed) concluded(j *job) step {
	r := c.conclude(j)
	if !r.ok {
		return step{}
	}
	return step{end: r.end, layout: ragged, repaired: true, stop: r.closes, unclosed: r.closes}
}

// after ends the list after a step if the next line shows that its closer is missing.
func (c *committed) after(s step) step {
	if !s.stop && c.lacksCloser(s.end) {
		s.stop, s.unclosed = true, true
	}
	return s
}

// suspect takes an item that matches, but is not followed as its layout would
// have it. It may have taken a closer from outside, or been closed too soon.
func (c *committed) suspect(j *job, r outcome, layout int16) step {
	m := c.machine
	strict := step{end: r.end, reach: r.reach, layout: layout}
	j.indent = m.indentOf(j.place)
	next := m.peek(r.end)
	cutShort := next.column > j.indent && c.column(j.place) != midLine || c.isStray(r.end)
	switch {
	case cutShort && !c.list.block && c.resumes(r.end, j.indent):
		return strict
	case !cutShort && !c.lacksCloser(r.end) && (!c.atEnd(r.end) || c.endsAt(r.end)):
		return strict
	}
	s := search{machine: m, job: j, failure: outcome{reach: r.end >> 1}}
	if s.inside(r.end>>1, cutShort) || cutShort && s.reopen() {
		return c.concluded(j)
	}
	j.patches, j.handed, j.notes = nil, nil, nil
	m.try(j, noTarget)
	if cutShort {
		rest := c.newJob(r.end|1, len(m.out))
		rest.indent = j.indent
		if s, ok := c.orphan(&rest, rest.place); ok {
			return s
		}
	}
	return strict
}
