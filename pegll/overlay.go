package pegll

// This file lays patches over the text. Under an overlay the machine is still
// the strict parser; only the lexer shows it something else at a few gaps.
// A gap is the offset after a token, where the next one is asked for.

import "slices"

// A patch changes what is read at one gap: first the inserted tokens, then, past
// the skipped text, the real ones.
type patch struct {
	at      uint32
	from    uint32 // where the inserted tokens stand: the gap, or for the first of an item the next token's start
	to      uint32 // where reading goes on
	insert  []*token
	skipped []record // an ERROR node, with any comments before it
	guessed bool     // its token is one of many that were tried
	below   bool     // the inserted tokens start a line of their own, at any indentation
	blocks  bool     // no real token can be read; what is asked for is noted
	wall    bool     // it blocks because a list ended here without its closer
}

func gapPatch(at uint32, insert ...*token) patch {
	return patch{at: at, from: at, to: at, insert: insert}
}

// A handover gives a list inside an item to repair, which parses it on its own.
type handover struct {
	list  *list
	place uint32
	env   environment
	*finished
}

// A target is the start of a token, and an offset at or before its gap.
type target struct{ gap, start uint32 }

var noTarget = target{nowhere, nowhere}

type overlay struct {
	id       uint32
	job      *job
	patches  []patch
	target   target    // the first list to reach it is handed over
	handed   *handover // that list
	asked    []*term
	expected []expectation // those asked for, less the parts of others
}

// An expectation is something that was asked for at a blocked gap.
type expectation struct {
	*term
	within *list
	opener [2]uint32 // the innermost that is open
}

// insertedBits is the width, in a virtual place, of the count of inserted tokens read.
const insertedBits = 5

func (o *overlay) identity() uint32 {
	if o == nil {
		return 0
	}
	return o.id
}

// repairs reports whether the overlay makes the parser read anything but the text.
func (o *overlay) repairs() bool {
	return o.handed != nil || len(o.job.handed) > 0 || slices.ContainsFunc(o.patches, func(p patch) bool { return !p.blocks })
}

// isProbe reports whether the overlay is there to find what is expected.
func (o *overlay) isProbe() bool {
	return slices.ContainsFunc(o.patches, func(p patch) bool { return p.blocks && !p.wall })
}

// touches reports whether a result that starts at base could differ under the overlay.
func (o *overlay) touches(base uint32, e extent) bool {
	if o == nil {
		return false
	}
	inside := func(offset uint32) bool { return base <= offset && offset <= e.reach }
	for i := range o.patches {
		if p := &o.patches[i]; inside(p.at) || inside(p.from) {
			return true
		}
	}
	return base <= o.target.start && o.target.gap <= e.reach || o.handed != nil && inside(o.handed.place>>1) ||
		slices.ContainsFunc(o.job.handed, func(h handover) bool { return inside(h.place >> 1) })
}

// patchAt returns the patch at a place, if any, and how many of its tokens have been read.
func (o *overlay) patchAt(place uint32) (*patch, int) {
	if place >= firstVirtual {
		n := (place - firstVirtual) >> 1
		return &o.patches[n>>insertedBits], int(n & (1<<insertedBits - 1))
	}
	for i := range o.patches {
		if o.patches[i].at == place>>1 {
			return &o.patches[i], 0
		}
	}
	return nil, 0
}

// virtual returns the place after n inserted tokens of p.
func (o *overlay) virtual(p *patch, n int) uint32 {
	i := slices.IndexFunc(o.patches, func(q patch) bool { return q.at == p.at })
	return firstVirtual + 2*uint32(i<<insertedBits|n)
}

// spent reports whether all the tokens inserted at a patched place have been read.
func (o *overlay) spent(place uint32) bool {
	p, n := o.patchAt(place)
	return n == len(p.insert)
}

func (m *machine) isPatched(place uint32) bool {
	if m.overlay == nil {
		return false
	}
	p, _ := m.overlay.patchAt(place)
	return p != nil
}

// isBelow reports whether what comes at a place is on a line that repair inserts.
func (m *machine) isBelow(place uint32) bool {
	if m.overlay == nil {
		return false
	}
	p, n := m.overlay.patchAt(place)
	return p != nil && p.below && n == 0
}

func (m *machine) isBlocked(place uint32) bool {
	p, n := m.overlay.patchAt(place)
	return p.blocks && n == len(p.insert)
}

func (m *machine) setOverlay(o *overlay) {
	m.overlay, m.careful, m.token.place = o, o != nil || m.old != nil, nowhere
}

// newOverlay returns an overlay of a job's patches and extra ones. One slip takes a dozen, so they are used again.
func (m *machine) newOverlay(j *job, t target, extra []patch) *overlay {
	var o *overlay
	if n := len(m.repair.spare); n > 0 {
		o, m.repair.spare = m.repair.spare[n-1], m.repair.spare[:n-1]
	} else {
		o = new(overlay)
	}
	o.job, o.target, o.patches = j, t, append(append(o.patches, extra...), j.patches...)
	m.renew(o)
	return o
}

// drop takes back an overlay. Its expectations belong to the outcome.
func (m *machine) drop(o *overlay) {
	clear(o.patches)
	clear(o.asked)
	o.job, o.handed, o.expected, o.patches, o.asked = nil, nil, nil, o.patches[:0], o.asked[:0]
	m.repair.spare = append(m.repair.spare, o)
}

// renew gives the overlay a new identity, so that nothing cached under the old one is used.
func (m *machine) renew(o *overlay) {
	m.repair.overlays++
	o.id = m.repair.overlays
}

// lexPatched reads the token at a place if there is a patch. The token is not
// kept, so that every instruction that asks comes here.
func (m *machine) lexPatched(place uint32, pc int32) bool {
	if m.overlay == nil {
		return false
	}
	p, n := m.overlay.patchAt(place)
	if p == nil {
		return false
	}
	m.steps++
	t := &m.token
	m.extent.reach = max(m.extent.reach, p.at)
	switch {
	case n == 0 && p.from != p.at: // the inserted token takes the real one's place on its line
		m.lexAny(place, p.at)
		t.key, t.line = p.insert[0].key|t.key&1, p.insert[0].key|1
	case n == 0 && p.below && len(p.insert) > 0:
		*t, m.trivia = lookahead{place: place, key: p.insert[0].key}, m.trivia[:0]
		m.startLine(0)
	case n < len(p.insert):
		*t, m.trivia = lookahead{key: p.insert[n].key, column: midLine}, m.trivia[:0]
	default:
		m.lexAfter(p, place, pc)
	}
	if n < len(p.insert) {
		t.start, t.end, t.next, t.special, t.inserted = p.from, p.from, m.overlay.virtual(p, n+1), true, true
	}
	t.place = nowhere
	return true
}

// lexAfter reads the real token after a patch.
func (m *machine) lexAfter(p *patch, place uint32, pc int32) {
	t := &m.token
	reach := m.extent.reach
	m.lexAny(place, p.from)
	if p.skipped != nil {
		// The token takes the place on its line of the first one skipped.
		column, first := t.column, t.first
		if m.lexAny(place, p.to); column != midLine && t.column == midLine {
			m.startLine(uint32(column))
			t.first = first
		}
		m.trivia, t.special = slices.Insert(m.trivia, 0, p.skipped...), true
	}
	if m.extent.reach = reach; p.blocks {
		m.expect(pc)
		if t.key&^1 != m.endKey {
			t.key, t.line = m.stopKey|t.key&1, m.stopKey|1
		}
	}
}

// patchedByte is peekByte at a patched place.
func (m *machine) patchedByte(place uint32, pc int32) uint32 {
	p, n := m.overlay.patchAt(place)
	m.extent.reach = max(m.extent.reach, p.at)
	if n < len(p.insert) {
		return p.insert[n].lead
	}
	b := m.byteAt(p.to)
	if p.blocks {
		if m.expect(pc); b != endByte {
			return endByte + 1
		}
	}
	return b
}

// tightStart returns where a tight token starts at a patched place, and whether m.trivia comes first.
func (m *machine) tightStart(place uint32) (uint32, bool) {
	p, _ := m.overlay.patchAt(place)
	m.trivia = append(m.trivia[:0], p.skipped...)
	return p.to, p.skipped != nil
}

// expect notes what the instruction at pc asks for. Only the first time
// counts, so it does not matter whether a repeat came from the cache.
func (m *machine) expect(pc int32) {
	o, t := m.overlay, m.expects[pc]
	if t == nil || slices.Contains(o.asked, t) {
		return
	}
	o.asked = append(o.asked, t)
	if n := len(o.expected); n > 0 && m.openingOf(o.expected[n-1].term).terms[t] {
		return // the one before says it all
	}
	e := expectation{term: t}
	if len(m.open) > 0 {
		e.within = m.open[len(m.open)-1].list
	}
	if !t.folds {
		e.opener = m.openOpener(o.job.mark)
	}
	o.expected = append(o.expected, e)
}

// openOpener returns the range of the last opener from record mark on that has no closer.
func (m *machine) openOpener(mark int) [2]uint32 {
	closers := 0
	for i := len(m.out) - 1; i >= mark; i -= m.out[i].span() {
		switch r := &m.out[i]; {
		case isCloser(r.symbol):
			closers++
		case !isOpener(r.symbol):
		case closers == 0:
			return [2]uint32{r.start, r.end}
		default:
			closers--
		}
	}
	return [2]uint32{}
}
