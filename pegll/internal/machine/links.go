package machine

// This file runs the links of a rightward chain one after another. Their frames
// are gone once they end, so where the rule fails after some links, the list steps
// back: it parses the last ones again, and this time the call that ended them fails.

import (
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A linkList is a rightward chain that is being parsed. It is the innermost open list.
type linkList struct {
	*Machine
	list     *program.List
	runs     []place // where each of its runs starts
	identity uint32  // of the overlay when it began
	dodged   place   // the start of the last link that took an alternative; runs that hold one get no key
}

// rightList matches the rule of a rightward chain at a place, and leaves its records.
func (m *Machine) rightList(l *program.List, at place) (end place, ok bool) {
	outer, floor, mark := m.right, m.cache.floor, m.Out.Len()
	m.right, m.cache.floor = rightChain{level: outer.level + 1}, min(floor, at)
	m.openList(l, at, MidLine)
	m.push(listFrame, 0, at)
	c := linkList{Machine: m, list: l, identity: m.overlay.identity(), dodged: nowhere}
	at, end, last := c.links(at)
	m.pop()
	m.right, m.cache.floor = outer, floor

	records := m.Out.Cut(last)
	m.endList(at)
	m.Out.Append(records...)
	m.Out.Chain(mark, packed.Rightward)
	m.dropToken()
	return end, end != nowhere
}

// links parses links from a place on, and then the last part of the chain. It returns where
// that starts and ends, and its first record. If the chain fails, it ends nowhere and leaves no records.
func (c *linkList) links(at place) (start, end place, mark int) {
	for {
		pending := c.innermost().pending
		if at < c.slowTo {
			if end := c.reuseRun(c.innermost(), at); end != at {
				c.noteRuns(pending, at)
				at = end
				continue
			}
		}
		f := frame{place: at, mark: uint32(c.Out.Len())}
		end, ok := c.link(at)
		switch {
		case !ok:
			back, ok := c.stepBack(at)
			if !ok {
				return back, nowhere, c.Out.Len()
			}
			at = back
		case !c.Out.EndLink(int(f.mark)):
			return at, end, int(f.mark)
		default:
			c.add(&f, end)
			c.noteRuns(pending, at)
			at = end
		}
		c.restart(at)
		c.poll()
	}
}

// link runs the rule at a place, up to its next call in tail position or else to its end.
func (c *linkList) link(at place) (place, bool) {
	if at < c.cacheTo {
		if p, ok := c.lookup(ruleSlot|c.list.Recurs.Index, at); ok && p.end == nowhere {
			return c.take(p), false
		}
	}
	c.right.dodged = false
	return c.run(c.list.ItemEntry, at)
}

// add adds the link that began at f.
func (c *linkList) add(f *frame, end place) {
	o := c.innermost()
	if c.right.dodged {
		c.dodged = f.place
	}
	item := Step{End: end, Layout: even, Last: c.dodged != nowhere && o.pending <= c.dodged, Forks: c.right.forked}
	if c.extent.Reach > end.Offset() {
		item.Layout = Ragged
	}
	c.addItem(o, item, f)
}

// noteRuns notes the starts of the runs that the last item added: one of those before it, and one of its own.
func (c *linkList) noteRuns(pending, item place) {
	o := c.innermost()
	for _, start := range [...]place{pending, item} {
		if len(c.runs) < int(o.sealed-o.mark) {
			c.runs = append(c.runs, start)
		}
	}
}

// stepBack takes back links, since the rule fails at a place after them, up to some
// that have an alternative. It returns where those start, or false if there are none.
func (c *linkList) stepBack(at place) (place, bool) {
	o := c.innermost()
	for {
		c.fails(at)
		if at == o.start {
			return at, false
		}
		links, forks := o.run.extent, o.run.forks
		if int(o.sealed) == c.Out.Len() {
			run := c.Out.Chunk(*c.Out.Last())
			links, forks = c.extentOf(run), run.Flags&packed.Forks != 0 || run.Key.Slot == 0
			o.sealed, o.pending, c.runs = o.sealed-1, c.runs[len(c.runs)-1], c.runs[:len(c.runs)-1]
		}
		o.own.Merge(c.extent)
		o.own.Merge(o.run.extent)
		o.run = summary{layout: even}
		at = c.rewind(&frame{place: o.pending, mark: o.sealed}, at)
		if forks {
			return at, true
		}
		c.extent.Merge(links)
	}
}

// fails notes that the rule fails at a place, with the current extent.
func (c *linkList) fails(at place) {
	if c.right.failed == nil {
		c.right.failed = map[place]extent{}
	}
	c.right.failed[at], c.right.stop = c.extent, at
	if at < c.cacheTo {
		c.store(ruleSlot|c.list.Recurs.Index, at, c.identity, popped{end: nowhere, extent: c.extent})
	}
}

// isLeadingNowhere reports whether c is a run of the innermost list that gets to where that has stepped back from.
func (m *Machine) isLeadingNowhere(c record.Sealed) bool {
	if m.right.failed == nil || m.innermost().list.Recurs == nil || m.innermost().list.Slot != c.Key.Slot {
		return false
	}
	stop := m.Offset(m.right.stop)
	return c.Base < stop && stop <= c.Base+c.Length
}
