package machine

// This file runs long chains as lists. A chain starts as the loop or the recursion
// that the grammar says it is. From link number longChain on, each link is an item,
// which has a gap for the rest of the chain, so its runs are reused like any others.
// A list of a grammar with "|" also counts its bytes. Either way, where a list starts depends on the text alone.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A rightChain is the state of the innermost rightward chain that runs as a list.
type rightChain struct {
	level  int              // how many there are inside each other
	failed map[place]extent // where its rule is known to fail
	stop   place            // the latest of those; no run that gets there is reused
	forked bool             // the last link has an alternative
	dodged bool             // it took one, because the rule fails where it would have ended
}

// callLast runs a call that may be the last thing that a link does.
func (m *Machine) callLast(ins *program.Instruction, at place) (int32, place) {
	m.Steps++
	r := m.Rules[ins.A]
	if m.right.level > 0 && !m.isPatched(at) && m.linkAbove(ins.Next, true) == r.Links {
		return m.endLink(ins, at), at
	}
	depth, from := m.lastTailCall()
	depth++
	if r.IsList && depth > 1 {
		depth += int(m.Offset(at)-m.Offset(from)) * longChain / runBytes
	}
	if depth >= longChain && m.right.level < maxChains {
		end, ok := m.rightList(r.Links, at)
		if !ok {
			return program.FailAt, at
		}
		m.Out.SetField(ins.Field)
		return ins.Next, end
	}
	m.push(callFrame, ins.Next, at).Field = ins.Field
	pc := ins.Alt
	m.top().Depth = uint8(min(depth, longChain))
	if at < m.cacheTo && !ins.Uncached || r.Cache == ir.CacheAlways {
		pc, at = m.callCached(&program.Instruction{A: ins.A, Alt: ins.Alt, Next: program.ReturnAt}, at)
		m.top().Depth = uint8(min(depth, longChain))
	}
	return pc, at
}

// isLongLoop reports whether a chain is a list of the grammar that has a run's worth of text, however few its links are.
func (m *Machine) isLongLoop(fold *program.Instruction, f *frame, at place) bool {
	return m.Lists[m.Code[fold.Alt].Symbol].IsLoop && m.Offset(at)-m.Offset(f.place) >= runBytes
}

// handingDepth returns the depth of [Machine.lastTailCall] if the overlay may hand a chain to repair, and otherwise 0.
func (m *Machine) handingDepth() int {
	o, isChain := m.overlay, func(h Handover) bool { return h.List.Chain }
	mayHand := o.target != NoTarget && o.linked == 0
	hasHanded := o.handed != nil && isChain(*o.handed) || slices.ContainsFunc(o.trial.Handed, isChain)
	if !mayHand && !hasHanded {
		return 0
	}
	depth, _ := m.lastTailCall()
	return depth
}

// lastTailCall returns how many calls that may end a link are open in the current item or region, and where the last began.
func (m *Machine) lastTailCall() (int, place) {
	calls := 0
	for i := len(m.frames) - 1; i >= 0 && calls < linkCalls; i-- {
		switch f := &m.frames[i]; f.Kind {
		case listFrame, regionFrame, haltFrame:
			return 0, 0
		case callFrame:
			if f.Depth != 0 {
				return int(f.Depth), f.place
			}
			calls++
		default:
		}
	}
	return 0, 0
}

// linkAbove returns the chain whose link is open, if the code at pc and that of its
// callers would end that link and read nothing more; otherwise nil. It leaves that code in m.ascent.
// If filled is set, each node on the way must have a record already, since a gap cannot start one.
func (m *Machine) linkAbove(pc int32, filled bool) *program.List {
	var loops [4]*program.Term
	tails := loops[:0]
	m.ascent = m.ascent[:0]
	for i := len(m.frames) - 1; ; {
		if folds := m.Loops[pc]; folds != nil {
			tails, pc = append(tails, folds), program.ReturnAt
		}
		ins, f := &m.Code[pc], &m.frames[i]
		m.ascent = append(m.ascent, pc)
		pc = ins.Next
		switch ins.Op {
		case program.OpHalt:
			return m.linkEndedBy(ins, tails)
		case program.OpReturn, program.OpReturnNode:
			pc = f.PC
		case program.OpFold:
			if m.frames[i-1].Kind != callFrame {
				return nil
			}
		case program.OpLeave:
			if f.Kind != scopeFrame || f.environment() != m.env {
				return nil
			}
		case program.OpClose, program.OpRelabel:
			continue
		case program.OpNode, program.OpCommit, program.OpTraceMatched:
		default:
			return nil
		}
		if filled && (ins.Op == program.OpNode || ins.Op == program.OpReturnNode) && int(f.mark) == m.Out.Len() {
			return nil
		}
		i--
	}
}

// linkEndedBy returns the chain whose items end at halt, if there is one. The loops of operators
// on the way there must have none left to try once the rule of the chain has tried its own.
func (m *Machine) linkEndedBy(halt *program.Instruction, loops []*program.Term) *program.List {
	if halt.A == 0 {
		return nil
	}
	l := m.Lists[halt.A-1]
	if slices.ContainsFunc(loops, func(folds *program.Term) bool { return !l.Recurs.HasOperators(folds) }) {
		return nil
	}
	return l
}

// mayEndLink reports whether a link may end inside a call, which then has no result of its own to cache.
func (m *Machine) mayEndLink(call *program.Instruction) bool {
	r := m.Rules[call.A]
	if m.right.level == 0 || r.TailCycle == 0 {
		return false
	}
	l := m.linkAbove(call.Next, false)
	return l != nil && l.Recurs.TailCycle == r.TailCycle
}

// endLink runs m.ascent as if a call had matched, with a gap for its result. It returns where to go on.
func (m *Machine) endLink(call *program.Instruction, at place) int32 {
	if e, failed := m.right.failed[at]; failed {
		m.Extent.Merge(e)
		m.right.dodged = true
		return program.FailAt
	}
	out, offset := &m.Out, m.Offset(at)
	out.Gap(offset)
	out.SetField(call.Field)
	m.right.forked = slices.ContainsFunc(m.framesOfRun(), func(f frame) bool { return f.Kind == branchFrame })
	for _, pc := range m.ascent {
		switch ins := &m.Code[pc]; ins.Op {
		case program.OpReturn:
			out.SetField(m.pop().Field)
		case program.OpReturnNode:
			f := m.pop()
			out.Node(int(f.mark), ins.Symbol, f.Field, offset)
		case program.OpNode:
			out.Node(int(m.pop().mark), ins.Symbol, ins.Field, offset)
		case program.OpClose:
			m.closeNode(ins, at)
		case program.OpRelabel:
			out.Last().Field = ins.Field
		case program.OpFold:
			operator := m.pop().mark
			out.Fold(int(m.top().mark), int(operator), ins.Symbol, ins.Field, offset)
		case program.OpTraceMatched:
			m.traceRule(Match, m.pop(), at)
		case program.OpCommit, program.OpLeave:
			m.pop()
		default:
		}
	}
	return program.HaltAt
}

// framesOfRun returns the frames of the innermost call of [Machine.run].
func (m *Machine) framesOfRun() []frame {
	i := len(m.frames) - 1
	for m.frames[i].Kind != haltFrame {
		i--
	}
	return m.frames[i:]
}

// followsPatch reports whether a link between two places has read a patch, and the next will not start with one.
// What is left of the chain is then a list of its own to repair, which may take it over.
func (m *Machine) followsPatch(start, end place) bool {
	if m.overlay == nil || m.isPatched(end) {
		return false
	}
	return slices.ContainsFunc(m.overlay.patches, func(p Patch) bool { return m.Offset(start) <= p.To && p.At < end.Offset() })
}

// A linkList is a rightward chain that is being parsed. It is the innermost open list.
// The frames of a link are gone once it ends, so where the rule fails after some links, the
// list steps back: it parses the last ones again, and this time the call that ended them fails.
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
	m.push(listFrame, 0, at)
	c := linkList{Machine: m, list: l, identity: m.overlay.identity()}
	c.begin(at)
	at, end, last := c.links(c.takeRepaired(at))
	if m.Out.Len()-last > maxCopied {
		m.Out.Capture(last)
	}
	c.endBefore(last, at)
	m.pop()
	m.right, m.cache.floor = outer, floor
	m.dropToken()
	if end == nowhere {
		m.Out.Truncate(mark)
		return at, false
	}
	m.Out.Chain(mark, packed.Rightward)
	return end, true
}

func (c *linkList) begin(at place) {
	c.openList(c.list, at, MidLine)
	c.runs, c.dodged = c.runs[:0], nowhere
}

// endBefore ends the list at a place, and leaves the records from mark on out of it.
func (c *linkList) endBefore(mark int, at place) {
	records := c.Out.Cut(mark)
	c.endList(at)
	c.Out.Append(records...)
}

// takeRepaired takes the links that repair has from a place on, and returns their end.
// The list begins anew there, since it cannot step back into those.
func (c *linkList) takeRepaired(at place) place {
	for c.overlay != nil {
		mark := c.Out.Len()
		end, ok := c.takeHanded(c.list, at)
		if !ok {
			break
		}
		c.endBefore(mark, at)
		c.begin(end)
		at = end
	}
	c.innermost().own.Merge(c.Extent)
	c.restart(at)
	return at
}

// links parses links from a place on, and then the last part of the chain. It returns where
// that starts and ends, and its first record. If the chain fails, it ends nowhere.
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
			if c.followsPatch(f.place, end) {
				at = c.takeRepaired(end)
			}
		}
		c.restart(at)
		c.Poll()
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
	item := Step{End: end, Layout: Even, Last: c.dodged != nowhere && o.pending <= c.dodged, Forks: c.right.forked}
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
		o.own.Merge(c.Extent)
		o.own.Merge(o.run.extent)
		o.run = summary{layout: Even}
		at = c.rewind(&frame{place: o.pending, mark: o.sealed}, at)
		if forks {
			return at, true
		}
		c.Extent.Merge(links)
	}
}

// fails notes that the rule fails at a place, with the current extent.
func (c *linkList) fails(at place) {
	if c.right.failed == nil {
		c.right.failed = map[place]extent{}
	}
	c.right.failed[at], c.right.stop = c.Extent, at
	if at < c.cacheTo {
		c.store(ruleSlot|c.list.Recurs.Index, at, c.identity, popped{end: nowhere, extent: c.Extent})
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
