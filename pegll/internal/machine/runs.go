package machine

// This file runs lists. Their items are sealed into runs as they come, and the
// runs into a balanced tree, so that the next parse can step over any stretch
// of a list that an edit did not touch.

import (
	"math"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// The layout of a run tells repair whether it may take the run as it is: only
// in a list whose indentation is less. An item that starts a line and is
// followed by another in the same column, or by something on its own line, is
// Even. One that starts mid-line has the column of the line after it. One that
// is followed by a line that is less deep, as a last item is, is a tail: at the
// end of a run, that line decides. All others are Ragged.
const (
	Even   = math.MaxInt16
	tail   = Ragged + 1
	Ragged = math.MinInt16
)

// unread stands for the column of a token that has not been read.
const unread = MidLine - 1

// LayoutOf returns the layout of an item, from its column and that of what follows, which may be one more item.
func LayoutOf(column, nextColumn int16, more bool) int16 {
	switch {
	case nextColumn == MidLine || more && nextColumn == column:
		return Even
	case more && column == MidLine:
		return nextColumn
	case column == MidLine || nextColumn <= column:
		return tail
	}
	return Ragged
}

// A summary is what a run must remember of its items.
type summary struct {
	extent
	layout   int16
	tail     bool // in a run: its last item is one, which layout leaves out
	repaired bool
	forks    bool
	final    bool // the list ends here for a reason that the run would not remember
}

func (s *summary) add(item *extent, layout int16) {
	s.Examined, s.Reach, s.Deepest = max(s.Examined, item.Examined), max(s.Reach, item.Reach), max(s.Deepest, item.Deepest)
	if s.tail {
		s.layout = Ragged
	}
	s.tail = layout == tail
	if !s.tail {
		s.layout = min(s.layout, layout)
	}
}

// An openList is a list that is being parsed. Its records are first holes, one
// for each run, and then the pending items.
type openList struct {
	list      *program.List
	start     place
	pending   place     // where the pending items start
	mark      uint32    // its first record
	sealed    uint32    // the first record of the pending items
	outer     extent    // of all before the list
	own       extent    // of its sealed items
	run       summary   // of the pending items
	work      int       // the steps counted when they began
	gaveUp    shortItem // the last of that sort
	loose     bool      // its runs are few and it is likely to be thrown away, so it is not balanced
	column    int16     // of the current item
	committed Committed // nil unless it repairs its items

	strain        strain        // of a committed list
	redone        uint8         // the most of any of its steps
	pendingStrain packed.Strain // of the pending items, in the offsets of the text
}

// restart begins a new extent at a place.
func (m *Machine) restart(at place) {
	offset := m.Offset(at)
	m.Extent = extent{Examined: offset, Reach: offset, Deepest: m.depth}
	if m.token.Place == at || m.lexed == at && m.context != nil {
		m.Extent.Examined = m.token.examined
	}
}

// peekItem looks at what comes next in a list: whether it can start an item, and its column.
func (m *Machine) peekItem(ins *program.Instruction, pc int32, at place) (more bool, column int16) {
	var next uint32
	column = MidLine
	if ins.Tight {
		next = m.peekByte(at, pc)
		if m.Lists[ins.Symbol].ReadsBlanks {
			column = m.BlankColumn(m.Offset(at))
		}
	} else {
		m.need(at, pc)
		next, column = uint32(m.token.Key), m.token.Column
	}
	return m.Sets.HasAt(ins.A, next), column
}

func (m *Machine) innermost() *openList { return &m.open[len(m.open)-1] }

func (m *Machine) openList(l *program.List, at place, column int16) *openList {
	m.open = append(m.open, openList{})
	o := m.innermost()
	o.list, o.start, o.pending, o.mark, o.sealed = l, at, at, uint32(m.Out.Len()), uint32(m.Out.Len())
	o.outer, o.run.layout, o.work, o.column = m.Extent, Even, m.work(), column
	m.restart(at)
	return o
}

func (m *Machine) startList(ins *program.Instruction, pc int32, at place) (int32, place) {
	l := m.Lists[ins.Symbol]
	if m.overlay != nil && !ins.Uncached {
		m.pauseAt(pc, at)
		if end, ok := m.takeHanded(l, at); ok && l.Chain {
			return pc, end // repair leaves the end of a chain to the item around it
		} else if ok {
			return ins.Next, end
		}
	}
	// A run that can be reused spares reading the comments before it.
	more, column := true, int16(unread)
	if !m.old.exists || m.find(l.Slot, at, nil) == nil {
		more, column = m.peekItem(ins, pc, at)
	}
	if !more {
		if l.AtLeastOnce {
			return program.FailAt, at
		}
		return ins.Next, at
	}
	o := m.openList(l, at, column)
	m.push(listFrame, ins.Next, at)
	if at < m.slowTo {
		return m.skipAhead(ins, o, pc, at, true)
	}
	return ins.Alt, at
}

// nextItem ends an item of the list on top, whose frame is f.
func (m *Machine) nextItem(ins *program.Instruction, f *frame, pc int32, at place) (int32, place) {
	more, column := m.peekItem(ins, pc, at)
	o := m.innermost()
	layout := LayoutOf(o.column, column, more)
	if o.list.Chain {
		layout = Even
	}
	o.column = column
	if m.Extent.Reach > at.Offset() {
		layout = Ragged // it may have given up a part that has an error
		o.gaveUp = shortItem{f.place, at, m.Extent}
		if m.mayRepair(o) && f.place-o.pending >= tinyRun {
			m.sealRun(o, int(f.mark), f.place)
			f.mark = o.sealed
		}
	}
	if at-o.pending >= state.At(runBytes) || uint32(m.Out.Len())-o.sealed >= runRecords || at < m.cacheTo {
		m.addItem(o, Step{End: at, Layout: layout}, f)
	} else {
		o.run.add(&m.Extent, layout)
	}
	m.restart(at)
	if at < m.slowTo {
		return m.skipAhead(ins, o, pc, at, more)
	}
	if !more {
		m.endList(at)
		return m.pop().PC, at
	}
	f.place, f.mark = at, uint32(m.Out.Len())
	return ins.Alt, at
}

// skipAhead steps over the items whose results are known, and goes on with the next or ends the list.
func (m *Machine) skipAhead(ins *program.Instruction, o *openList, pc int32, at place, more bool) (int32, place) {
	if f := m.top(); o.list.Chain && more && f.place != at && f.PC != program.HaltAt && m.followsPatch(f.place, at) {
		m.endList(at)
		return m.Code[m.pop().PC].Alt, at
	}
	for more {
		if end, ok := m.takeRest(o, at); ok {
			return m.pop().PC, end
		}
		if end := m.reuseRun(o, at); end != at {
			at, o.column = end, unread
			continue
		}
		if o.column == unread {
			more, o.column = m.peekItem(ins, pc, at)
		}
		if more {
			f := m.top()
			f.place, f.mark = at, uint32(m.Out.Len())
			return ins.Alt, at
		}
	}
	m.endList(at)
	return m.pop().PC, at
}

// addItem adds the item that began at f to the pending ones, and seals them if they are enough.
func (m *Machine) addItem(o *openList, item Step, f *frame) {
	pending, start, end := m.Offset(o.pending), m.Offset(f.place), m.Offset(item.End)
	// A large item gets a run of its own, so that an edit in it leaves its neighbours alone.
	if (end-start >= runBytes || m.Out.Len()-int(f.mark) >= runRecords) && start-pending >= tinyRun {
		m.sealRun(o, int(f.mark), f.place)
		pending = start
	}
	o.run.add(&m.Extent, item.Layout)
	if item.Repaired {
		o.strainedBy(start, end, item)
	}
	o.run.repaired, o.run.forks, o.run.final = o.run.repaired || item.Repaired, o.run.forks || item.Forks, item.Last
	worthCaching := item.End < m.cacheTo && m.work()-o.work >= cacheSteps && !m.repair.active
	if end-pending >= runBytes || m.Out.Len()-int(o.sealed) >= runRecords || worthCaching {
		m.sealRun(o, m.Out.Len(), item.End)
	}
}

// sealRun seals the pending items up to a mark and a place. It reports false if they cover no text.
func (m *Machine) sealRun(o *openList, to int, end place) bool {
	if int(o.sealed) == to {
		return true
	}
	base := m.Offset(o.pending)
	if m.Out.Records[to-1].End == base {
		return false
	}
	c := m.Out.Seal(int(o.sealed), to, base)
	o.sealStrain(c)
	if o.list.Slot != 0 && !o.run.final && !o.pending.IsInserted() && !end.IsInserted() && !m.overlay.touches(base, o.run.extent) {
		m.setKey(c.Chunk, o.list.Slot, o.pending, end, o.run.extent)
		c.Layout = o.run.layout
		if o.run.repaired {
			c.Flags |= packed.Repaired
		}
		if o.run.forks {
			c.Flags |= packed.Forks
		}
		if o.run.tail {
			c.Flags |= packed.Tail
		}
		m.finishRun(o, c)
		if m.scout != nil {
			m.tellScout(o, c)
		}
	}
	o.own.Merge(o.run.extent)
	o.sealed, o.pending, o.run, o.work = o.sealed+1, end, summary{layout: Even}, m.work()
	return true
}

func (m *Machine) tellScout(o *openList, run record.Sealed) {
	if finished := m.scout.Tell(m, o.list, o.column, run); finished {
		m.scout = nil
	}
}

func (m *Machine) finishRun(o *openList, c record.Sealed) {
	if o.committed != nil {
		c.Extra().Repair = o.committed.Context()
	}
	if m.env.Bindings != 0 && (m.repair.active || o.start < m.cacheTo) {
		m.lend(c)
	}
	if m.repair.active {
		m.repair.index(c)
	} else if o.list.Recurs != nil && o.start < m.cacheTo {
		m.keepForRereading(c)
	}
}

// endList ends the list on top at a place. It reports false if the list needed an item and has none.
func (m *Machine) endList(at place) bool {
	o := m.innermost()
	if o.sealed > o.mark {
		m.sealRun(o, m.Out.Len(), at)
		if o.start < m.cacheTo && !m.repair.active && o.list.Recurs == nil {
			m.cacheRests(o, at)
		} else if !o.loose && o.sealed-o.mark > fewRuns {
			m.balance(o)
		}
	}
	m.Extent.Merge(o.outer)
	m.Extent.Merge(o.own)
	m.Extent.Merge(o.run.extent)
	m.open = m.open[:len(m.open)-1]
	return at != o.start || !o.list.AtLeastOnce
}

// balance joins the runs of a list into one.
func (m *Machine) balance(o *openList) {
	m.balanced(m.Out.Records[o.mark:o.sealed], func(runs []record.Record, height uint8) record.Record { return m.join(o, runs, height) })
	m.Out.Records = append(m.Out.Records[:o.mark+1], m.Out.Records[o.sealed:]...)
	o.sealed = o.mark + 1
}

// balanced joins runs into one, which it leaves in the place of the first. It groups them
// level by level, as a B-tree would hold them, so runs taken from an old tree stay whole.
func (m *Machine) balanced(runs []record.Record, join func(runs []record.Record, height uint8) record.Record) record.Record {
	for height := uint8(0); len(runs) > 1; height++ {
		joined := runs[:0]
		for i := 0; i < len(runs); {
			n := 0
			for i+n < len(runs) && m.Out.Chunk(runs[i+n]).Height <= height {
				n++
			}
			if n <= 1 {
				joined, i = append(joined, runs[i]), i+1
				continue
			}
			for groups := (n + fanOut - 1) / fanOut; groups > 0; groups-- {
				size := n / groups
				joined = append(joined, join(runs[i:i+size], height+1))
				m.Poll()
				i, n = i+size, n-size
			}
		}
		runs = joined
	}
	return runs[0]
}

// join returns one run that holds the given ones. It has a key if they all do.
func (m *Machine) join(o *openList, runs []record.Record, height uint8) record.Record {
	first := m.Out.Chunk(runs[0])
	c := m.Out.Pack(runs, first.Base)
	c.Height, c.Layout = height, Even
	m.Steps += len(runs)
	for _, r := range runs {
		run := m.Out.Chunk(r)
		if run.Key.Slot == 0 {
			return m.Out.HoleFor(c)
		}
		c.Examined, c.Reach = max(c.Examined, run.Base-c.Base+run.Examined), max(c.Reach, run.Base-c.Base+run.Reach)
		joinStrain(c, run)
		c.Depth, c.Layout = max(c.Depth, run.Depth), min(c.Layout, run.Layout)
		if c.Flags&packed.Tail != 0 {
			c.Layout = Ragged
		}
		c.Flags = c.Flags&^(packed.EndJoined|packed.Tail) | run.Flags&(packed.EndJoined|packed.Tail|packed.Repaired|packed.Forks)
	}
	c.Key = first.Key
	if m.env.Bindings != 0 {
		c.Extra().Bindings = m.bindings.Key(m.env.Bindings)
	}
	m.finishRun(o, c)
	return m.Out.HoleFor(c)
}

// Column returns the column of what comes next at a place in list l.
func (m *Machine) Column(l *program.List, at place) int16 {
	switch {
	case l.ReadsBlanks:
		return m.BlankColumn(at.Offset())
	case l.Tight:
		return MidLine
	}
	return m.Peek(at).Column
}
