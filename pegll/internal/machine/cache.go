package machine

// This file is the popped cache of the stack gait.
//
// A grammar that hardly backtracks should not pay for a cache. So progress
// earns credit and backtracking spends it; when it runs out, all calls up to
// the farthest place reached go through the cache. That bounds the work by a
// constant times the text. Entries left of every live branch are trimmed.
//
// This file also grows seeds, for left recursion through ordered choice. A rule's
// body runs again and again at one place, with its left-recursive calls
// answered by the last result, until that stops getting longer.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
	"github.com/coppice-parser/coppice/pegll/internal/table"
)

// The kinds of slot in a cacheKey.
const (
	ruleSlot = iota << 28
	listSlot
	termSlot
)

type cacheKey struct {
	slot    uint32
	place   place
	env     environment
	overlay uint32 // not 0 if the result met a patch
	depth   int32  // then, the links around it, which decide where a chain is handed to repair
}

func (k *cacheKey) hash() uint32 {
	const goldenRatio = 0x9e3779b97f4a7c15
	h := (uint64(k.slot)<<32 | uint64(k.place)) * goldenRatio
	h = (h ^ h>>32 ^ uint64(k.env.Bindings)<<32 ^ uint64(k.env.Flags)<<16 ^ uint64(k.env.Indent)) * goldenRatio
	return uint32((h ^ h>>32 ^ uint64(k.overlay)<<8 ^ uint64(k.depth)) * goldenRatio >> 32)
}

// A popped is a result. It is a failure if end is nowhere.
type popped struct {
	records []record.Record
	end     place
	extent  extent // with Deepest counted from the depth of the call
}

// A cachedCall is a call whose result may be kept.
type cachedCall struct {
	slot, overlay uint32
	outer         extent
	work          int
}

type poppedCache struct {
	entries  table.Table[cacheKey, popped]
	calls    []cachedCall
	trimAt   int
	peak     int
	credit   int64
	reused   int64 // bytes that cost nothing to pass, and so nothing to go back over
	farthest uint32
	spentTo  uint32 // how far the last trial that ran out of credit had got
	forgiven int    // the steps that lie behind entries, and so will not be taken again
	floor    place  // the general gait or repair can come back to this place
}

// frontier returns the first place past all that backtracking has come from.
func (c *poppedCache) frontier() place { return state.At(c.farthest + 1) }

// work returns a count of steps that leaves out those that the cache has absorbed.
func (m *Machine) work() int { return m.Steps - m.cache.forgiven }

// charge accounts for going back between two offsets.
func (m *Machine) charge(to, from uint32) {
	c := &m.cache
	if from > c.farthest {
		c.credit, c.farthest = min(maxCredit, c.credit+2*int64(from-c.farthest)), from
	}
	back := int64(from) - int64(to)
	if back > tinyRun {
		free := min(back, c.reused)
		back, c.reused = back-free, c.reused-free
	}
	c.credit -= back + 1
	if c.credit < 0 {
		c.credit, m.cacheTo = 0, c.frontier()
		if m.repair.active {
			c.spentTo = c.farthest
		}
		if m.overlay != nil {
			m.cacheTo = nowhere // between inserted tokens too, until this trial ends
		}
		m.slowTo = max(m.slowTo, m.cacheTo)
	}
}

// forgive starts the account anew for a trial from an offset, unless an earlier one went on much farther, or ran out of credit there.
func (m *Machine) forgive(offset uint32) {
	if c := &m.cache; c.farthest < offset+shortTrial && offset >= c.spentTo {
		c.credit, c.farthest, m.cacheTo = maxCredit, offset, 0
	}
}

func (m *Machine) cacheKey(slot uint32, at place) cacheKey {
	key := cacheKey{slot: slot, place: at, env: m.env}
	key.env.Indent = m.indentAt(at)
	return key
}

func (m *Machine) lookup(slot uint32, at place) (popped, bool) {
	if m.cache.entries.Len() == 0 {
		return popped{}, false
	}
	key := m.cacheKey(slot, at)
	p := m.cache.entries.Get(key.hash(), key)
	if m.overlay != nil && (p == nil || m.overlay.touches(at.Offset(), p.extent)) {
		key.overlay, key.depth = m.overlay.id, int32(m.handingDepth())
		p = m.cache.entries.Get(key.hash(), key)
	}
	if p == nil || m.depth+p.extent.Deepest > MaxDepth {
		return popped{}, false
	}
	return *p, true
}

// take repeats a result, and returns its end.
func (m *Machine) take(p popped) place {
	m.Out.Append(p.records...)
	m.Extent.Merge(p.extent.Deeper(m.depth))
	m.dropToken()
	return p.end
}

// store keeps the result of a slot at a place. began is the identity of the overlay when that was called.
func (m *Machine) store(slot uint32, at place, began uint32, p popped) {
	c := &m.cache
	key := m.cacheKey(slot, at)
	if at.IsInserted() || m.overlay.touches(at.Offset(), p.extent) {
		if began != m.overlay.id {
			return // the overlay changed on the way, so a second run could differ
		}
		key.overlay, key.depth = m.overlay.id, int32(m.handingDepth())
	}
	if c.entries.Len() >= max(minTrim, c.trimAt) {
		m.trim()
	}
	p.records, p.extent.Deepest = slices.Clone(p.records), max(0, p.extent.Deepest-m.depth)
	c.entries.Put(key.hash(), key, p)
	c.peak = max(c.peak, c.entries.Len())
}

// trim drops the entries that nothing can come back to.
func (m *Machine) trim() {
	c := &m.cache
	floor, current := m.leftmostBranch().BeforeBreak(), m.overlay.identity()
	c.entries.DeleteFunc(func(key cacheKey) bool {
		return key.place < floor || key.overlay != 0 && key.overlay != current
	})
	c.trimAt = 2*c.entries.Len() + len(m.frames)/8
}

// leftmostBranch returns the first place that a live branch can come back to.
// A list's branch is not live if nothing that starts an item can follow the list.
func (m *Machine) leftmostBranch() place {
	if m.repair.active {
		return m.cache.floor
	}
	m.Prepare()
	lists := m.open
	for _, f := range m.frames {
		live := f.Kind == branchFrame || f.Kind == growFrame
		if f.Kind == listFrame {
			live = lists[0].list.Starts.Overlaps(lists[0].list.Follow)
			lists = lists[1:]
		}
		if live {
			return min(f.place, m.cache.floor)
		}
	}
	return min(state.At(m.Extent.Reach), m.cache.floor)
}

func (m *Machine) callCached(ins *program.Instruction, at place) (int32, place) {
	r := m.Rules[ins.A]
	if r.Cycle != 0 && m.isGrowing(r, at) || m.mayEndLink(ins) {
		// The result may rest on a seed that is still growing, or have a gap.
		m.push(callFrame, ins.Next, at).Field = ins.Field
		return ins.Alt, at
	}
	if p, ok := m.lookup(ruleSlot|r.Index, at); ok {
		end := m.take(p)
		if m.tracer != nil {
			m.traceRule(CacheHit, &frame{Frame: program.Frame{PC: int32(r.Index)}, place: at}, at)
		}
		if end == nowhere {
			return program.FailAt, at
		}
		m.Out.SetField(ins.Field)
		return ins.Next, end
	}
	work := m.work()
	if r.Cache == ir.CacheAlways {
		work -= cacheSteps
	}
	m.cache.calls = append(m.cache.calls, cachedCall{ruleSlot | r.Index, m.overlay.identity(), m.Extent, work})
	m.restart(at)
	m.push(cacheFrame, ins.Next, at).Field = ins.Field
	m.push(callFrame, program.StoreAt, at)
	return ins.Alt, at
}

// storeMatch ends a cached call that matched, and returns where the caller goes on.
func (m *Machine) storeMatch(end place) int32 {
	f := m.pop()
	m.endCall(f, end)
	m.Out.SetField(f.Field)
	return f.PC
}

// endCall ends a cached call, and keeps its result if that was costly. It failed if end is nowhere.
func (m *Machine) endCall(f *frame, end place) {
	c := &m.cache
	call := c.calls[len(c.calls)-1]
	c.calls = c.calls[:len(c.calls)-1]
	if spent := m.work() - call.work; spent >= cacheSteps {
		p := popped{end: end, extent: m.Extent}
		if end != nowhere {
			p.records = m.Out.Capture(int(f.mark))
		}
		m.store(call.slot, f.place, call.overlay, p)
		c.forgiven += spent
	}
	m.Extent.Merge(call.outer)
}

// cacheRests ends a list that may be run again from any of its items. It keeps
// the rest of the list from each run on, as `R = item R / ""` would.
func (m *Machine) cacheRests(o *openList, end place) {
	out := &m.Out
	if o.list.Slot == 0 || int(o.sealed) != out.Len() {
		m.balance(o)
		return
	}
	rest := popped{end: end, extent: m.Extent}
	for i := out.Len() - 1; i > int(o.mark); i-- {
		run := out.Chunk(out.Records[i])
		if run.Key.Slot == 0 { // the rest of an earlier list, whose extent is in m.extent
			rest.records = out.Records[i : i+1]
			continue
		}
		rest.extent.Merge(m.extentOf(run))
		records := append([]record.Record{out.Records[i]}, rest.records...)
		if len(records) > 1 {
			records = []record.Record{out.HoleFor(out.Pack(records, run.Base))}
		}
		rest.records = records
		m.store(listSlot|uint32(o.list.Slot), startOf(run), 0, rest)
	}
	rest.extent.Merge(m.extentOf(out.Chunk(out.Records[o.mark])))
	m.balance(o)
	rest.records = out.Records[o.mark:]
	m.store(listSlot|uint32(o.list.Slot), o.start, 0, rest)
}

// takeRest ends a list with the rest that an earlier run of it left, if there is one.
func (m *Machine) takeRest(o *openList, at place) (end place, ok bool) {
	if at >= m.cacheTo || o.list.Slot == 0 || m.repair.active {
		return 0, false
	}
	p, ok := m.lookup(listSlot|uint32(o.list.Slot), at)
	if !ok {
		return 0, false
	}
	m.sealRun(o, m.Out.Len(), at)
	end = m.take(p)
	if o.sealed > o.mark {
		// The rest stands as one run that no key describes.
		m.Out.Seal(m.Out.Len()-1, m.Out.Len(), at.Offset())
		o.sealed, o.pending = o.sealed+1, end
	}
	m.endList(end)
	return end, true
}

type seed struct {
	rule    *program.Rule
	place   place
	end     place // nowhere at first
	records []record.Record
}

// isGrowing reports whether a rule of r's cycle is growing at a place.
func (m *Machine) isGrowing(r *program.Rule, at place) bool {
	for _, s := range slices.Backward(m.seeds) {
		if s.place.PastBreak() != at.PastBreak() {
			break
		}
		if s.rule.Cycle == r.Cycle {
			return true
		}
	}
	return false
}

func (m *Machine) startGrowing(ins *program.Instruction, at place) (int32, place) {
	r := m.Rules[ins.A]
	for _, s := range slices.Backward(m.seeds) {
		if s.place != at {
			break
		}
		if s.rule != r {
			continue
		}
		if s.end == nowhere {
			return program.FailAt, at
		}
		m.Out.Append(s.records...)
		return ins.Next, s.end
	}
	m.seeds = append(m.seeds, seed{rule: r, place: at, end: nowhere})
	m.push(growFrame, 0, at)
	return ins.Alt, at
}

func (m *Machine) grown(ins *program.Instruction, end place) (int32, place) {
	s, f := &m.seeds[len(m.seeds)-1], m.top()
	if s.end != nowhere && m.Offset(end) <= m.Offset(s.end) {
		return program.FailAt, end
	}
	s.end, s.records = end, append(s.records[:0], m.Out.Capture(int(f.mark))...)
	m.Out.Truncate(int(f.mark))
	m.dropToken()
	m.Poll()
	return ins.Alt, f.place
}

// stopGrowing makes the seed on top the result. It returns its end, or nowhere.
func (m *Machine) stopGrowing() place {
	s := m.seeds[len(m.seeds)-1]
	m.seeds = m.seeds[:len(m.seeds)-1]
	m.Out.Append(s.records...)
	m.dropToken()
	return s.end
}
