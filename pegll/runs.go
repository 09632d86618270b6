package pegll

// This file runs lists. Their items are sealed into runs as they come, and the
// runs into a balanced tree, so that the next parse can step over any stretch
// of a list that an edit did not touch.

import (
	"math"

	"github.com/coppice-parser/coppice/internal/packed"
)

// The layout of a run tells repair whether it may take the run as it is: only
// in a list whose indentation is less. An item that starts a line and is
// followed by another in the same column, or by something on its own line, is
// even. One that starts mid-line has the column of the line after it. One that
// is followed by a line that is less deep, as a last item is, is a tail: at the
// end of a run, that line decides.
const (
	even   = math.MaxInt16
	tail   = ragged + 1
	ragged = math.MinInt16
)

// unread stands for the column of a token that has not been read.
const unread = midLine - 1

func layoutOf(column, nextColumn int16, more bool) int16 {
	switch {
	case nextColumn == midLine || more && nextColumn == column:
		return even
	case more && column == midLine:
		return nextColumn
	case column == midLine || nextColumn <= column:
		return tail
	}
	return ragged
}

// A summary is what a run must remember of its items.
type summary struct {
	extent
	layout   int16
	tail     bool // in a run: its last item is one, which layout leaves out
	repaired bool
	final    bool // the list ends here for a reason that the run would not remember
}

func (s *summary) add(item *extent, layout int16) {
	s.examined, s.reach, s.deepest = max(s.examined, item.examined), max(s.reach, item.reach), max(s.deepest, item.deepest)
	if s.tail {
		s.layout = ragged
	}
	if s.tail = layout == tail; !s.tail {
		s.layout = min(s.layout, layout)
	}
}

// An openList is a list that is being parsed. Its records are first holes, one
// for each run, and then the pending items.
type openList struct {
	list    *list
	start   uint32 // places
	pending uint32
	mark    uint32 // records
	sealed  uint32
	outer   extent     // of all before the list
	own     extent     // of its sealed items
	run     summary    // of the pending items
	work    int        // the steps counted when they began
	gaveUp  shortItem  // the last of that sort
	loose   bool       // its runs are few and it is likely to be thrown away, so it is not balanced
	column  int16      // of the current item
	in      *committed // if it repairs its items
}

// restart begins a new extent at a place.
func (m *machine) restart(place uint32) {
	offset := m.offset(place)
	m.extent = extent{offset, offset, m.depth}
	if m.token.place == place {
		m.extent.examined = m.token.examined
	}
}

// startsItem looks at what comes next in a list, and returns its column.
func (m *machine) startsItem(ins *instruction, pc int32, place uint32) (more bool, column int16) {
	var next uint32
	column = midLine
	if ins.tight {
		if next = m.peekByte(place, pc); m.lists[ins.symbol].blanks {
			column = m.blankColumn(m.offset(place))
		}
	} else {
		if m.token.place != place {
			m.lex(place, pc)
		}
		next, column = m.token.key, m.token.column
	}
	return m.sets[ins.a+next>>6]>>(next&63)&1 != 0, column
}

func (m *machine) openList(l *list, place uint32, column int16) *openList {
	m.open = append(m.open, openList{})
	o := &m.open[len(m.open)-1]
	o.list, o.start, o.pending, o.mark, o.sealed = l, place, place, uint32(len(m.out)), uint32(len(m.out))
	o.outer, o.run.layout, o.work, o.column = m.extent, even, m.work(), column
	m.restart(place)
	return o
}

func (m *machine) startList(ins *instruction, pc int32, place uint32) (int32, uint32) {
	l := m.lists[ins.symbol]
	if m.overlay != nil && ins.flags == 0 {
		if end, ok := m.delegated(l, place); ok {
			return ins.next, end
		}
	}
	// A run that can be reused spares reading the comments before it.
	more, column := true, int16(unread)
	if m.old == nil || m.find(l.slot, place, nil) == nil {
		more, column = m.startsItem(ins, pc, place)
	}
	if !more {
		if l.once {
			return failAt, place
		}
		return ins.next, place
	}
	o := m.openList(l, place, column)
	m.push(listFrame, ins.next, place)
	if place < m.slowTo {
		return m.skipAhead(ins, o, pc, place, true)
	}
	return ins.alt, place
}

// nextItem ends an item of the list on top, whose frame is f.
func (m *machine) nextItem(ins *instruction, f *frame, pc int32, place uint32) (int32, uint32) {
	more, column := m.startsItem(ins, pc, place)
	o := &m.open[len(m.open)-1]
	layout := layoutOf(o.column, column, more)
	if o.column = column; m.extent.reach > place>>1 {
		layout = ragged // it may have given up a part that has an error
		if o.gaveUp = (shortItem{f.place, place, m.extent}); m.mayRepair(o) && f.place-o.pending >= tinyRun {
			m.sealRun(o, int(f.out), f.place)
			f.out = o.sealed
		}
	}
	if place-o.pending >= 2*runBytes || uint32(len(m.out))-o.sealed >= runRecords || place < m.cacheTo {
		m.addItem(o, step{end: place, layout: layout}, f)
	} else {
		o.run.add(&m.extent, layout)
	}
	m.restart(place)
	if place < m.slowTo {
		return m.skipAhead(ins, o, pc, place, more)
	}
	if !more {
		m.endList(place)
		return m.pop().pc, place
	}
	f.place, f.out = place, uint32(len(m.out))
	return ins.alt, place
}

// skipAhead steps over the items whose results are known, and goes on with the next or ends the list.
func (m *machine) skipAhead(ins *instruction, o *openList, pc int32, place uint32, more bool) (int32, uint32) {
	for more {
		if end, ok := m.cachedRest(o, place); ok {
			return m.pop().pc, end
		}
		end := m.reuseRun(o, place)
		if end != place {
			place, o.column = end, unread
			continue
		}
		if o.column == unread {
			more, o.column = m.startsItem(ins, pc, place)
		}
		if more {
			f := &m.frames[len(m.frames)-1]
			f.place, f.out = place, uint32(len(m.out))
			return ins.alt, place
		}
	}
	m.endList(place)
	return m.pop().pc, place
}

// addItem adds the item that began at f to the pending ones, and seals them if they are enough.
func (m *machine) addItem(o *openList, item step, f *frame) {
	place := item.end
	pending, start, end := m.offset(o.pending), m.offset(f.place), m.offset(place)
	// A large item gets a run of its own, so that an edit in it leaves its neighbours alone.
	if (end-start >= runBytes || len(m.out)-int(f.out) >= runRecords) && start-pending >= tinyRun {
		m.sealRun(o, int(f.out), f.place)
		pending = start
	}
	o.run.add(&m.extent, item.layout)
	o.run.repaired, o.run.final = o.run.repaired || item.repaired, item.stop
	if end-pending >= runBytes || len(m.out)-int(o.sealed) >= runRecords || place < m.cacheTo && m.work()-o.work >= cacheSteps && !m.repair.active {
		m.sealRun(o, len(m.out), place)
	}
}

// sealRun seals the pending items up to a record and a place. It reports false if they cover no text.
func (m *machine) sealRun(o *openList, to int, place uint32) bool {
	if int(o.sealed) == to {
		return true
	}
	base := m.offset(o.pending)
	if m.out[to-1].end == base {
		return false
	}
	c := m.seal(int(o.sealed), to, base)
	if o.list.slot != 0 && !o.run.final && o.pending < firstVirtual && place < firstVirtual && !m.overlay.touches(base, o.run.extent) {
		m.setKey(c, o.list.slot, o.pending, place, o.run.extent)
		if c.Layout = o.run.layout; o.run.repaired {
			c.Flags |= packed.Repaired
		}
		if o.run.tail {
			c.Flags |= packed.Tail
		}
		m.finishRun(o, sealed{c, base})
	}
	o.own.merge(o.run.extent)
	o.sealed, o.pending, o.run, o.work = o.sealed+1, place, summary{layout: even}, m.work()
	return true
}

func (m *machine) finishRun(o *openList, c sealed) {
	if o.in != nil {
		c.Extra().Repair = o.in.Repair
	}
	if m.repair.active {
		m.repair.index(c)
	}
}

// endList ends the list on top at a place. It reports false if the list needed an item and has none.
func (m *machine) endList(place uint32) bool {
	o := &m.open[len(m.open)-1]
	if o.sealed > o.mark {
		m.sealRun(o, len(m.out), place)
		if o.start < m.cacheTo && !m.repair.active {
			m.cacheRests(o, place)
		} else if !o.loose {
			m.balance(o)
		}
	}
	m.extent.merge(o.outer)
	m.extent.merge(o.own)
	m.extent.merge(o.run.extent)
	m.open = m.open[:len(m.open)-1]
	return place != o.start || !o.list.once
}

// balance joins the runs of a list into one. It groups them level by level, as
// a B-tree would hold them, so runs taken from an old tree stay whole.
func (m *machine) balance(o *openList) {
	runs := m.out[o.mark:o.sealed]
	for height := uint8(0); len(runs) > 1; height++ {
		joined := runs[:0]
		for i := 0; i < len(runs); {
			n := 0
			for i+n < len(runs) && m.chunks[runs[i+n].size].Height <= height {
				n++
			}
			if n <= 1 {
				joined, i = append(joined, runs[i]), i+1
				continue
			}
			for groups := (n + fanOut - 1) / fanOut; groups > 0; groups-- {
				size := n / groups
				joined = append(joined, m.join(o, runs[i:i+size], height+1))
				i, n = i+size, n-size
			}
		}
		runs = joined
	}
	m.out = append(m.out[:o.mark+1], m.out[o.sealed:]...)
	o.sealed = o.mark + 1
}

// join returns one run that holds the given ones. It has a key if they all do.
func (m *machine) join(o *openList, runs []record, height uint8) record {
	first := m.chunks[runs[0].size]
	c := sealed{m.pack(runs, first.base), first.base}
	c.Height, c.Layout = height, even
	m.steps += len(runs)
	for _, r := range runs {
		run := m.chunks[r.size]
		if run.Key.Slot == 0 {
			return m.hole(c)
		}
		c.Examined, c.Reach = max(c.Examined, run.base-c.base+run.Examined), max(c.Reach, run.base-c.base+run.Reach)
		c.Depth, c.Layout = max(c.Depth, run.Depth), min(c.Layout, run.Layout)
		if c.Flags&packed.Tail != 0 {
			c.Layout = ragged
		}
		c.Flags = c.Flags&^(packed.EndJoined|packed.Tail) | run.Flags&(packed.EndJoined|packed.Tail|packed.Repaired)
	}
	if c.Key = first.Key; m.env.bindings != 0 {
		c.Extra().Bindings = m.bindings.text(m.env.bindings)
	}
	m.finishRun(o, c)
	return m.hole(c)
}
