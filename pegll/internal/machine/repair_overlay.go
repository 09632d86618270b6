package machine

// This file lays patches over the text. Under an overlay the machine is still
// the strict parser; only the lexer shows it something else at a few gaps.
// A gap is the offset after a token, where the next one is asked for.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A Patch changes what is read at one gap: first the inserted tokens, then, past
// the skipped text, the real ones.
type Patch struct {
	At      uint32
	From    uint32 // where the inserted tokens stand: the gap, or for the first of an item the next token's start
	To      uint32 // where reading goes on
	Insert  []*lexicon.Token
	Skipped []record.Record // an ERROR node, with any comments before it
	Cuts    bool            // a tight token that would run over the gap ends there
	Below   bool            // the inserted tokens start a line of their own, at any indentation
	Blocks  bool            // no real token can be read; what is asked for is noted
	wall    bool            // it blocks because a list ended here without its closer
}

// GapPatch returns the patch that inserts tokens at a gap.
func GapPatch(at uint32, insert ...*lexicon.Token) Patch {
	return Patch{At: at, From: at, To: at, Insert: insert}
}

type overlay struct {
	id       uint32
	trial    *Trial
	patches  []Patch
	target   Target    // the first list to reach it is handed over
	handed   *Handover // that list
	linked   uint32    // the bytes of a chain that reached it and had nothing to repair. No other is then handed over
	asked    []*program.Term
	expected []Expectation // those asked for, less the parts of others
	pausing  pauseKey      // until something depends on the first patch
	below    heights       // at the start of the trial
}

// An Expectation is something that was asked for at a blocked gap.
type Expectation struct {
	*program.Term
	Within *program.List
	Opener [2]uint32 // the innermost that is open
}

// insertedBits is the width, in the number of an inserted place, of the count of tokens read.
const insertedBits = 5

func (o *overlay) identity() uint32 {
	if o == nil {
		return 0
	}
	return o.id
}

// altersText reports whether the overlay makes the parser read anything but the text.
func (o *overlay) altersText() bool {
	return o.handed != nil || len(o.trial.Handed) > 0 || slices.ContainsFunc(o.patches, func(p Patch) bool { return !p.Blocks })
}

// isProbe reports whether the overlay is there to find what is expected.
func (o *overlay) isProbe() bool {
	return slices.ContainsFunc(o.patches, func(p Patch) bool { return p.Blocks && !p.wall })
}

// touches reports whether a result that starts at base could differ under the overlay.
func (o *overlay) touches(base uint32, e extent) bool {
	if o == nil {
		return false
	}
	inside := func(offset uint32) bool { return base <= offset && offset <= e.Reach }
	for i := range o.patches {
		if p := &o.patches[i]; inside(p.At) || inside(p.From) || p.Cuts && base <= p.At && p.At <= e.Examined {
			return true
		}
	}
	return base <= o.target.Start && o.target.Gap <= e.Reach || o.handed != nil && inside(o.handed.Place.Offset()) ||
		slices.ContainsFunc(o.trial.Handed, func(h Handover) bool { return inside(h.Place.Offset()) })
}

// patchAt returns the patch at a place, if any, and how many of its tokens have been read.
func (o *overlay) patchAt(at place) (*Patch, int) {
	if at.IsInserted() {
		n := at.Number()
		return &o.patches[n>>insertedBits], int(n & (1<<insertedBits - 1))
	}
	i := o.indexAt(at.Offset())
	if i < 0 {
		return nil, 0
	}
	if i == 0 {
		o.pausing.attempt = 0
	}
	return &o.patches[i], 0
}

// indexAt returns the index of the patch at a gap, or -1.
func (o *overlay) indexAt(gap uint32) int {
	for i := range o.patches {
		if o.patches[i].At == gap {
			return i
		}
	}
	return -1
}

// placeAfter returns the place after n inserted tokens of p.
func (o *overlay) placeAfter(p *Patch, n int) place {
	return state.Inserted(uint32(o.indexAt(p.At)<<insertedBits | n))
}

// isSpent reports whether all the tokens inserted at a patched place have been read.
func (o *overlay) isSpent(at place) bool {
	p, n := o.patchAt(at)
	return n == len(p.Insert)
}

func (m *Machine) isPatched(at place) bool {
	return m.overlay != nil && (at.IsInserted() || m.overlay.indexAt(at.Offset()) >= 0)
}

// isBelow reports whether what comes at a place is on a line that repair inserts.
func (m *Machine) isBelow(at place) bool {
	if m.overlay == nil {
		return false
	}
	p, n := m.overlay.patchAt(at)
	return p != nil && p.Below && n == 0
}

func (m *Machine) isBlocked(at place) bool {
	p, n := m.overlay.patchAt(at)
	return p.Blocks && n == len(p.Insert)
}

func (m *Machine) setOverlay(o *overlay) {
	m.overlay, m.careful = o, o != nil || m.old.exists
	m.dropToken()
}

// newOverlay returns an overlay of a trial's patches and extra ones. One slip takes a dozen, so they are used again.
func (r *repairState) newOverlay(t *Trial, target Target, extra []Patch) *overlay {
	var o *overlay
	if n := len(r.spare); n > 0 {
		o, r.spare = r.spare[n-1], r.spare[:n-1]
	} else {
		o = new(overlay)
	}
	o.linked, o.pausing.attempt = 0, 0
	o.trial, o.target, o.patches = t, target, append(append(o.patches, extra...), t.Patches...)
	r.renew(o)
	return o
}

// drop takes back an overlay.
func (r *repairState) drop(o *overlay) {
	clear(o.patches)
	clear(o.asked)
	clear(o.expected)
	o.trial, o.handed, o.expected, o.patches, o.asked = nil, nil, o.expected[:0], o.patches[:0], o.asked[:0]
	r.spare = append(r.spare, o)
}

// renew gives the overlay a new identity, so that nothing cached under the old one is used.
func (r *repairState) renew(o *overlay) {
	r.overlays++
	o.id = r.overlays
}

// lexPatched reads the token at a place if there is a patch. The token is not
// kept, so that every instruction that asks comes here.
func (m *Machine) lexPatched(at place, pc int32) (patched bool) {
	if !m.isPatched(at) {
		return false
	}
	if m.overlay.pausing.attempt != 0 && m.startsWithToken(pc) {
		m.pauseAt(pc, at)
	}
	p, n := m.overlay.patchAt(at)
	m.Steps++
	t := &m.token
	m.Reach(p.At)
	switch {
	case n == 0 && (p.From != p.At || p.At == m.Origin) && len(p.Insert) > 0: // the inserted token takes the real one's place on its line
		m.lexAny(at, p.At)
		// The real token may be a directive, which is trivia from here.
		if i := slices.IndexFunc(m.trivia, func(r record.Record) bool { return r.Start >= p.From }); i >= 0 {
			m.trivia = m.trivia[:i]
		}
		t.passedKey = p.Insert[0].Key.AtLineStart()
		if t.Key != m.StopKey.AtLineStart() { // a line break that stops the real token stops this one
			t.Key = p.Insert[0].Key.PlacedLike(t.Key)
		}
	case n == 0 && p.Below && len(p.Insert) > 0:
		*t, m.trivia = Lookahead{Place: at, Key: p.Insert[0].Key}, m.trivia[:0]
		m.startLine(0)
	case n < len(p.Insert):
		*t, m.trivia = Lookahead{Key: p.Insert[n].Key, Column: MidLine}, m.trivia[:0]
	default:
		m.lexAfter(p, at, pc)
	}
	if n < len(p.Insert) {
		t.Start, t.End, t.next, t.special, t.inserted = p.From, p.From, m.overlay.placeAfter(p, n+1), true, true
	}
	m.dropToken()
	return true
}

// lexAfter reads the real token after a patch.
func (m *Machine) lexAfter(p *Patch, at place, pc int32) {
	t := &m.token
	reach := m.Extent.Reach
	m.lexAny(at, p.From)
	if len(p.Insert) > 0 && p.From == m.Origin && t.Start == m.Origin && !m.IsEnd(*t) {
		t.Key, t.passedKey, t.Column = t.passedKey.MidLine(), t.passedKey.MidLine(), MidLine // the inserted token starts the line
	}
	if p.Skipped != nil {
		// The token takes the place on its line of the first one skipped.
		column := t.Column
		m.lexAny(at, p.To)
		if column != MidLine && !t.StartsLine() {
			m.startLine(column)
		}
		m.trivia, t.special = slices.Insert(m.trivia, 0, p.Skipped...), true
	}
	m.Extent.Reach = reach
	if p.Blocks {
		m.expect(pc)
		if !m.IsEnd(*t) {
			t.Key, t.passedKey = m.StopKey.PlacedLike(t.Key), m.StopKey.AtLineStart()
		}
	}
}

// patchedByte is peekByte at a patched place.
func (m *Machine) patchedByte(at place, pc int32) uint32 {
	p, n := m.overlay.patchAt(at)
	m.Reach(p.At)
	if n < len(p.Insert) {
		return p.Insert[n].FirstByte
	}
	b := m.ByteAt(p.To)
	if p.Blocks {
		m.expect(pc)
		if b != lexicon.EndByte {
			return lexicon.EndByte + 1
		}
	}
	return b
}

// cutShort returns the end of t between two offsets, which is earlier if a patch cuts it. It may then not match at all.
func (m *Machine) cutShort(t *lexicon.Token, start, end uint32) uint32 {
	for i := range m.overlay.patches {
		if p := &m.overlay.patches[i]; p.Cuts && start < p.At && p.At < end && t.Automaton != nil {
			class, length := t.Automaton.Match(m.Slice(start, p.At))
			if t.Automaton.Classes[class] == nil {
				return noOffset
			}
			end = start + uint32(length)
		}
	}
	return end
}

// tightStart returns where a tight token starts at a patched place, and whether m.trivia comes first.
func (m *Machine) tightStart(at place) (uint32, bool) {
	p, _ := m.overlay.patchAt(at)
	m.trivia = append(m.trivia[:0], p.Skipped...)
	return p.To, p.Skipped != nil
}

// expect notes what the instruction at pc asks for. Only the first time
// counts, so it does not matter whether a repeat came from the cache.
func (m *Machine) expect(pc int32) { m.expectTerm(m.Expects[pc]) }

func (m *Machine) expectTerm(t *program.Term) {
	o := m.overlay
	if t == nil || slices.Contains(o.asked, t) {
		return
	}
	o.asked = append(o.asked, t)
	if n := len(o.expected); n > 0 && m.OpeningOf(o.expected[n-1].Term).Terms[t] {
		return // the one before says it all
	}
	e := Expectation{Term: t}
	if len(m.open) > 0 {
		e.Within = m.innermost().list
	}
	if !t.InChainTail {
		e.Opener = m.Out.OpenOpener(o.trial.Mark)
	}
	o.expected = append(o.expected, e)
}
