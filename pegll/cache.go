package pegll

// This file is the popped cache of the stack gait.
//
// A grammar that hardly backtracks should not pay for a cache. So progress
// earns credit and backtracking spends it; when it runs out, all calls up to
// the farthest place reached go through the cache. That bounds the work by a
// constant times the text. Entries left of every live branch are trimmed.

import (
	"maps"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// The kinds of slot in a cacheKey.
const (
	ruleSlot = iota << 28
	listSlot
	termSlot
)

type cacheKey struct {
	slot    uint32
	place   uint32
	env     environment
	overlay uint32 // not 0 if the result met a patch
}

// A popped is a result. It is a failure if end is nowhere.
type popped struct {
	records []record
	end     uint32
	extent  extent // with deepest counted from the depth of the call
}

// A cachedCall is a call whose result may be kept.
type cachedCall struct {
	slot, overlay uint32
	outer         extent
	work          int
}

type poppedCache struct {
	entries  map[cacheKey]popped
	calls    []cachedCall
	trimAt   int
	peak     int
	credit   int64
	reused   int64 // bytes that cost nothing to pass, and so nothing to go back over
	farthest uint32
	forgiven int    // the steps that lie behind entries, and so will not be taken again
	floor    uint32 // the general gait or repair can come back to this place
}

// work returns a count of steps that leaves out those that the cache has absorbed.
func (m *machine) work() int { return m.steps - m.cache.forgiven }

// charge accounts for going back between two offsets.
func (m *machine) charge(to, from uint32) {
	c := &m.cache
	if from > c.farthest {
		c.credit, c.farthest = min(maxCredit, c.credit+2*int64(from-c.farthest)), from
	}
	back := int64(from) - int64(to)
	if back > tinyRun {
		free := min(back, c.reused)
		back, c.reused = back-free, c.reused-free
	}
	if c.credit -= back + 1; c.credit < 0 {
		if c.credit, m.cacheTo = 0, 2*c.farthest+2; m.overlay != nil {
			m.cacheTo = nowhere // between inserted tokens too, until this try ends
		}
		m.slowTo = max(m.slowTo, m.cacheTo)
	}
}

// forgive starts the account anew for a run of repair from an offset, unless an earlier one went on much farther.
// Repair has its own budget for short runs.
func (m *machine) forgive(offset uint32) {
	if c := &m.cache; c.farthest < offset+windowBytes {
		c.credit, c.farthest, m.cacheTo = maxCredit, offset, 0
	}
}

func (m *machine) lookup(slot, place uint32) (popped, bool) {
	if len(m.cache.entries) == 0 {
		return popped{}, false
	}
	key := cacheKey{slot: slot, place: place, env: m.env}
	p, ok := m.cache.entries[key]
	if m.overlay != nil && (!ok || m.overlay.touches(place>>1, p.extent)) {
		key.overlay = m.overlay.id
		p, ok = m.cache.entries[key]
	}
	return p, ok && m.depth+p.extent.deepest <= MaxDepth
}

// take repeats a result, and returns its end.
func (m *machine) take(p popped) uint32 {
	m.out = append(m.out, p.records...)
	p.extent.deepest += m.depth
	m.extent.merge(p.extent)
	m.token.place = nowhere
	return p.end
}

func (m *machine) store(slot, place, began uint32, p popped) {
	c := &m.cache
	key := cacheKey{slot: slot, place: place, env: m.env}
	if place >= firstVirtual || m.overlay.touches(place>>1, p.extent) {
		if began != m.overlay.id {
			return // the overlay changed on the way, so a second run could differ
		}
		key.overlay = m.overlay.id
	}
	if len(c.entries) >= c.trimAt {
		m.trim()
	}
	p.records, p.extent.deepest = slices.Clone(p.records), max(0, p.extent.deepest-m.depth)
	c.entries[key] = p
	c.peak = max(c.peak, len(c.entries))
}

// trim drops the entries that nothing can come back to.
func (m *machine) trim() {
	c := &m.cache
	if c.entries == nil {
		c.entries, c.trimAt = map[cacheKey]popped{}, minTrim
		return
	}
	floor, current := m.leftmostBranch(), m.overlay.identity()
	maps.DeleteFunc(c.entries, func(key cacheKey, _ popped) bool {
		return key.place < floor&^1 || key.overlay != 0 && key.overlay != current
	})
	c.trimAt = max(minTrim, 2*len(c.entries)+len(m.frames)/8)
}

// leftmostBranch returns the first place that a live branch can come back to.
// A list's branch is not live if nothing that starts an item can follow the list.
func (m *machine) leftmostBranch() uint32 {
	if m.repair.active {
		return m.cache.floor
	}
	m.prepare()
	lists := m.open
	for _, f := range m.frames {
		if f.kind == branchFrame || f.kind == growFrame {
			return min(f.place, m.cache.floor)
		}
		if f.kind == listFrame {
			l := lists[0].list
			if lists = lists[1:]; l.starts.overlaps(l.follow) {
				return min(f.place, m.cache.floor)
			}
		}
	}
	return min(2*m.extent.reach, m.cache.floor)
}

func (m *machine) callCached(ins *instruction, place uint32) (int32, uint32) {
	r := m.rules[ins.a]
	if r.Cycle != 0 && m.seeded(r, place) {
		// The result may rest on a seed that is still growing.
		m.frames = append(m.frames, frame{pc: ins.next, field: ins.field, out: uint32(len(m.out))})
		return ins.alt, place
	}
	if p, ok := m.lookup(ruleSlot|r.index, place); ok {
		end := m.take(p)
		if m.tracer != nil {
			m.traceRule(CacheHit, &frame{pc: int32(r.index), place: place}, place)
		}
		if end == nowhere {
			return failAt, place
		}
		m.setField(ins.field)
		return ins.next, end
	}
	work := m.work()
	if r.Cache == ir.CacheAlways {
		work -= cacheSteps
	}
	m.cache.calls = append(m.cache.calls, cachedCall{ruleSlot | r.index, m.overlay.identity(), m.extent, work})
	m.restart(place)
	out := uint32(len(m.out))
	m.frames = append(m.frames, frame{pc: ins.next, kind: cacheFrame, field: ins.field, place: place, out: out}, frame{pc: storeAt, out: out})
	return ins.alt, place
}

func (m *machine) setField(field uint8) {
	if field != 0 {
		m.out[len(m.out)-1].field = field
	}
}

// storeMatch ends a cached call that matched, and returns where the caller goes on.
func (m *machine) storeMatch(end uint32) int32 {
	f := m.pop()
	m.endCall(f, end)
	m.setField(f.field)
	return f.pc
}

func (m *machine) storeFailure(f *frame) { m.endCall(f, nowhere) }

func (m *machine) endCall(f *frame, end uint32) {
	c := &m.cache
	call := c.calls[len(c.calls)-1]
	c.calls = c.calls[:len(c.calls)-1]
	if spent := m.work() - call.work; spent >= cacheSteps {
		p := popped{end: end, extent: m.extent}
		if end != nowhere {
			p.records = m.capture(int(f.out))
		}
		m.store(call.slot, f.place, call.overlay, p)
		c.forgiven += spent
	}
	m.extent.merge(call.outer)
}

// cacheRests ends a list that may be run again from any of its items. It keeps
// the rest of the list from each run on, as `R = item R / ""` would.
func (m *machine) cacheRests(o *openList, end uint32) {
	if o.list.slot == 0 || int(o.sealed) != len(m.out) {
		m.balance(o)
		return
	}
	rest := popped{end: end, extent: m.extent}
	for i := len(m.out) - 1; i > int(o.mark); i-- {
		run := m.chunks[m.out[i].size]
		if run.Key.Slot == 0 { // the rest of an earlier list, whose extent is in m.extent
			rest.records = m.out[i : i+1]
			continue
		}
		rest.extent.merge(m.extentOf(run))
		records := append([]record{m.out[i]}, rest.records...)
		if len(records) > 1 {
			records = []record{m.hole(sealed{m.pack(records, run.base), run.base})}
		}
		rest.records = records
		m.store(listSlot|uint32(o.list.slot), 2*run.base|uint32(run.Key.Flags/startJoined), 0, rest)
	}
	rest.extent.merge(m.extentOf(m.chunks[m.out[o.mark].size]))
	m.balance(o)
	rest.records = m.out[o.mark:]
	m.store(listSlot|uint32(o.list.slot), o.start, 0, rest)
}

// cachedRest ends a list with the rest that an earlier run of it left, if there is one.
func (m *machine) cachedRest(o *openList, place uint32) (end uint32, ok bool) {
	if place >= m.cacheTo || o.list.slot == 0 || m.repair.active {
		return 0, false
	}
	p, ok := m.lookup(listSlot|uint32(o.list.slot), place)
	if !ok {
		return 0, false
	}
	m.sealRun(o, len(m.out), place)
	if end = m.take(p); o.sealed > o.mark {
		// The rest stands as one run that no key describes.
		base := place >> 1
		m.seal(len(m.out)-1, len(m.out), base)
		o.sealed, o.pending = o.sealed+1, end
	}
	m.endList(end)
	return end, true
}
