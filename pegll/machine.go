package pegll

// This file is the stack gait. Here a node of the call-return forest has one
// caller, so it is a frame on a slice, and its fail edge is the nearest branch below it.
//
// A place is an offset times two, plus one if a line break there has been
// passed or does not count. Places from firstVirtual up lie between the tokens
// that repair inserts.

import (
	"context"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/text"
)

const (
	firstVirtual = 2*MaxText + 2
	nowhere      = ^uint32(0)
)

type frameKind uint8

const (
	callFrame   frameKind = iota // also the start of a node
	branchFrame                  // a live branch
	listFrame                    // with an entry in machine.open
	regionFrame                  // holds the context outside
	scopeFrame                   //
	cacheFrame                   // with an entry in the popped cache's calls
	growFrame                    // with an entry in machine.seeds
	traceFrame                   //
	haltFrame                    // the bottom of one run
)

type frame struct {
	pc    int32
	kind  frameKind
	field uint8
	flags uint16
	place uint32
	out   uint32 // the number of records when it was pushed
}

// An extent is what a result depended on, and how far it got.
type extent struct {
	examined uint32 // the offset after the last byte looked at
	reach    uint32 // the farthest offset at which a token was asked for
	deepest  int32  // the most regions that were open
}

func (e *extent) merge(other extent) {
	e.examined, e.reach, e.deepest = max(e.examined, other.examined), max(e.reach, other.reach), max(e.deepest, other.deepest)
}

// A machine is the state of one parse.
type machine struct {
	*Program
	token  lookahead
	extent extent
	env    environment
	depth  int32
	steps  int

	out    []record
	frames []frame
	open   []openList

	window   string // the piece of the text that the lexer is in
	base     uint32 // its offset
	trivia   []record
	recent   [64]plain // by offset
	careful  bool      // reading a token has to do more than lex it
	slowTo   uint32    // lists look for runs to reuse at places before this
	cacheTo  uint32    // calls go through the popped cache at places before this
	pollAt   int
	ctx      context.Context
	source   text.Rope
	length   uint32
	origin   uint32 // the offset after a byte-order mark
	overruns map[overrun]uint32

	chunks    []sealed
	notes     []packed.Note
	tallies   []tally
	cache     poppedCache
	seeds     []seed
	bindings  bindings
	old       *reuse.Finder // nil, or finder
	finder    reuse.Finder
	cutTokens []windowToken // scratch
	visited   []text.Range  // with an old tree, the text that was read again
	overlay   *overlay
	repair    repairState
	stopped   [8]stopped // the latest
	stops     int
	unwrapped bool // the records are the root's children, whatever the start rule makes
	watch     *watch
	tracer    func(Event)
	retained  bool // a forest goes on using it
}

// run runs the code at pc from a place. On a match its records stay in m.out.
//
// This is the hot loop, and the one long function: Go keeps pc and place in
// registers only while the common instructions are all in it.
func (m *machine) run(pc int32, place uint32) (end uint32, ok bool) {
	code, sets := m.code, m.sets
	m.token.place = nowhere
	m.push(haltFrame, 0, place)
	for {
		ins := &code[pc]
		switch ins.op {
		case opToken:
			if m.token.place != place {
				m.lex(place, pc)
			}
			t := &m.token
			if sets[ins.a+t.key>>6]>>(t.key&63)&1 == 0 {
				pc = ins.alt
				continue
			}
			if t.special {
				m.emitSpecial(ins, t.start, t.end)
			} else {
				m.add(t.start, t.end, 0, ins.symbol, ins.field, ins.flags)
			}
			place = t.next | uint32(ins.joins)

		case opTestKey:
			if m.token.place != place {
				m.lex(place, pc)
			}
			if key := m.token.key; sets[ins.a+key>>6]>>(key&63)&1 == 0 {
				pc = ins.alt
				continue
			}

		case opSwitchKey:
			if m.token.place != place {
				m.lex(place, pc)
			}
			pc = m.targets[ins.alt+int32(m.tables[ins.a+m.token.key])]
			continue

		case opCall:
			m.steps++
			if place < m.cacheTo && ins.flags == 0 {
				pc, place = m.callCached(ins, place)
				continue
			}
			m.push(callFrame, ins.next, place).field = ins.field
			pc = ins.alt
			continue

		case opReturn:
			f := m.pop()
			if f.field != 0 {
				m.out[len(m.out)-1].field = f.field
			}
			pc = f.pc
			continue

		case opReturnNode:
			f := m.pop()
			if n := uint32(len(m.out)); f.out < n && m.out[f.out].flags&(extra|leading) == 0 {
				m.add(m.out[f.out].start, m.out[n-1].end, n-f.out, ins.symbol, f.field, 0)
			} else {
				m.node(int(f.out), ins.symbol, f.field, place)
			}
			pc = f.pc
			continue

		case opChoice:
			m.push(branchFrame, ins.alt, place)

		case opCommit:
			m.pop()

		case opFold:
			operator := m.pop().out
			mark := int(m.frames[len(m.frames)-1].out)
			if m.fold(mark, int(operator), ins.symbol, ins.field, place); len(m.out)-mark > chainRecords && ins.symbol != 0 {
				m.capture(mark)
			}

		case opRegion:
			m.save(regionFrame)
			m.descend(place)
			m.env.flags = regionFlags(m.grammar.Lines)
			m.token.place = nowhere

		case opLeave:
			m.leave(m.pop())

		case opList:
			pc, place = m.startList(ins, pc, place)
			continue

		case opItem:
			f := &m.frames[len(m.frames)-1]
			if f.kind != listFrame { // repair runs one item alone
				m.pop()
				return place, true
			}
			pc, place = m.nextItem(ins, f, pc, place)
			continue

		case opNewline:
			if m.token.place != place {
				m.lex(place, pc)
			}
			if m.token.key&1 == 0 {
				pc = ins.alt
				continue
			}
			place = m.passLine(place)

		case opSolo:
			next := m.solo(ins, m.tokens[ins.a], pc, place)
			if next == nowhere {
				pc = ins.alt
				continue
			}
			place = next

		case opSpin:
			pc, place = m.spin(ins, place)
			continue

		case opTestByte:
			if b := m.peekByte(place, pc); sets[ins.a+b>>6]>>(b&63)&1 == 0 {
				pc = ins.alt
				continue
			}

		case opSwitchByte:
			pc = m.targets[ins.alt+int32(m.tables[ins.a+m.peekByte(place, pc)])]
			continue

		case opMark:
			m.push(callFrame, 0, place)

		case opNode:
			m.node(int(m.pop().out), ins.symbol, ins.field, place)

		case opClose:
			i := len(m.frames) - 1
			for m.frames[i].kind == branchFrame {
				i--
			}
			m.node(int(m.frames[i].out), ins.symbol, ins.field, place)

		case opRelabel:
			m.out[len(m.out)-1].field = ins.field

		case opPredict:
			if m.token.place != place {
				m.lex(place, pc)
			}
			if !m.promising(m.forecasts[ins.a], place) {
				pc = ins.alt
				continue
			}

		case opRewind:
			place = m.rewind(m.pop(), place)

		case opReject:
			m.pop()
			pc = failAt
			continue

		case opFail:
			if pc, place = m.fail(place); pc < 0 {
				return 0, false
			}
			continue

		case opHalt:
			m.pop()
			return place, true

		default:
			pc, place = m.rare(ins, pc, place)
			continue
		}
		pc = ins.next
	}
}

// rare runs the instructions that are not worth a place in the hot loop.
func (m *machine) rare(ins *instruction, pc int32, place uint32) (int32, uint32) {
	end, ok := place, true
	switch ins.op {
	case opCallCached:
		return m.callCached(ins, place)
	case opStore:
		return m.storeMatch(place), place
	case opGrow:
		return m.startGrowing(ins, place)
	case opGrown:
		return m.grown(ins, place)
	case opScope:
		ok = m.enter(m.terms[ins.a], pc, place)
	case opContext:
		end, ok = m.contextual(m.terms[ins.a], pc, place)
	case opGeneral:
		end, ok = m.generalRegion(m.terms[ins.a], place)
	case opTraceCall:
		m.frames = append(m.frames, frame{pc: int32(ins.a), kind: traceFrame, place: place})
		m.traceRule(Call, &m.frames[len(m.frames)-1], place)
	default:
		m.traceRule(Match, m.pop(), place)
	}
	if !ok {
		return failAt, place
	}
	return ins.next, end
}

func (m *machine) push(kind frameKind, pc int32, place uint32) *frame {
	m.frames = append(m.frames, frame{})
	f := &m.frames[len(m.frames)-1]
	f.kind, f.pc, f.place, f.out = kind, pc, place, uint32(len(m.out))
	return f
}

// pop returns the frame on top, which is valid until the next push.
func (m *machine) pop() *frame {
	f := &m.frames[len(m.frames)-1]
	m.frames = m.frames[:len(m.frames)-1]
	return f
}

// fail follows the fail edge: it unwinds to the nearest live branch. It returns a pc below 0 if the run has none.
func (m *machine) fail(place uint32) (int32, uint32) {
	for {
		switch f := m.pop(); f.kind {
		case branchFrame:
			return f.pc, m.rewind(f, place)
		case listFrame:
			place = m.rewind(f, place)
			if m.stopList(place) {
				return f.pc, place
			}
		case regionFrame, scopeFrame:
			m.leave(f)
		case cacheFrame:
			m.storeFailure(f)
		case growFrame:
			place = m.rewind(f, place)
			if end := m.stopGrowing(); end != nowhere {
				return returnAt, end
			}
		case traceFrame:
			m.traceRule(Fail, f, place)
		case haltFrame:
			return -1, m.rewind(f, place)
		case callFrame:
		}
	}
}

// rewind goes back from a place to where f was pushed.
func (m *machine) rewind(f *frame, from uint32) uint32 {
	m.out = m.out[:f.out]
	if m.token.place != f.place {
		m.token.place = nowhere
	}
	m.steps++
	m.charge(m.offset(f.place), m.offset(from))
	m.poll()
	return f.place
}

// offset returns where a place is in the text.
func (m *machine) offset(place uint32) uint32 {
	if place < firstVirtual {
		return place >> 1
	}
	p, _ := m.overlay.patchAt(place)
	return p.from
}

// descend counts one more open region.
func (m *machine) descend(place uint32) {
	if m.depth++; m.depth > m.extent.deepest {
		if m.extent.deepest = m.depth; m.depth > MaxDepth {
			m.passed(limitNesting, place)
		}
	}
}

// An abort ends a parse from any depth, by a panic that the entry point recovers.
type abort struct{ err error }

func (m *machine) passed(limit string, place uint32) {
	panic(abort{&LimitError{Limit: limit, Offset: int(m.offset(place))}})
}

// poll ends the parse if its context is done. Every loop that can be long calls it.
func (m *machine) poll() {
	if m.steps >= m.pollAt {
		m.check()
	}
}

func (m *machine) check() {
	m.pollAt = m.steps + pollSteps
	if err := m.ctx.Err(); err != nil {
		panic(abort{err})
	}
}
