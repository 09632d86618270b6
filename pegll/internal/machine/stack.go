package machine

// This file is the stack gait. Here a node of the call-return forest has one
// caller, so it is a frame on a slice, and its fail edge is the nearest branch below it.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

type frameKind uint8

const (
	callFrame   frameKind = iota // also the start of a node
	branchFrame                  // a live branch
	listFrame                    // with an entry in Machine.open
	regionFrame                  // holds the environment outside
	scopeFrame                   //
	cacheFrame                   // with an entry in the popped cache's calls
	growFrame                    // with an entry in Machine.seeds
	traceFrame                   //
	haltFrame                    // the bottom of one run
)

type frame struct {
	frameHead
	place place
	mark  uint32 // the number of records when it was pushed
}

// A frameHead is the part of a frame that the program alone decides.
type frameHead struct {
	pc    int32
	kind  frameKind
	field uint8
	links uint8 // in the call of a leftward chain, its operators so far
	depth uint8 // in a call that may end a link of a rightward chain, how many such are open
}

// run runs the code at pc from a place. On a match its records stay in m.Out.
//
// This is the hot loop, and the one long function: Go keeps pc and the place in
// registers only while the common instructions are all in it.
func (m *Machine) run(pc int32, at place) (end place, ok bool) {
	m.dropToken()
	m.push(haltFrame, 0, at)
	for {
		ins := &m.Code[pc]
		op := ins.Quick
	dispatch:
		switch op {
		case program.OpStride:
			if at < m.slowTo {
				op = ins.Op
				goto dispatch
			}
			for row := m.strides.rows[pc].Load(); ; {
				t := &m.token
				if t.Place != at && !m.lexPlain(t, at, false) {
					m.lex(at, pc)
				}
				number := m.strides.columns[t.Key].Load()[row%maxStrideRows].Load()
				if number < firstStride {
					if number == unknownStride {
						number = m.strides.add(m.Program, pc, t.Key)
					}
					if number == noStride {
						op = m.Code[pc].Op
						break
					}
				}
				s := &m.strides.strides[number%maxStrides]
				if s.undoes {
					if s.relabels {
						m.Out.Last().Field = s.label
					}
					m.frames = m.frames[:len(m.frames)-int(s.pops)]
				}
				if s.pushes != 0 {
					if cap(m.frames)-len(m.frames) < strideFrames {
						m.growFrames()
					}
					n, mark := len(m.frames), uint32(m.Out.Len())
					f := (*[strideFrames]frame)(m.frames[n : n+strideFrames])
					m.frames = m.frames[:n+int(s.pushes)]
					f[0].frameHead, f[0].place, f[0].mark = s.frames[0], at, mark
					f[1].frameHead, f[1].place, f[1].mark = s.frames[1], at, mark
					f[2].frameHead, f[2].place, f[2].mark = s.frames[2], at, mark
					f[3].frameHead, f[3].place, f[3].mark = s.frames[3], at, mark
					m.steps += int(s.calls)
				}
				if s.takes {
					if t.special {
						m.addSpecial(s.symbol, s.field, s.flags)
					} else {
						m.Out.Add(t.Start, t.End, 0, s.symbol, s.field, s.flags)
					}
					at = t.next.PastBreakIf(s.joins)
				}
				pc, op, row = s.next, s.then, s.row
				if op == program.OpEndChain && m.top().kind == callFrame {
					f := m.pop()
					m.Out.SetField(f.field)
					pc, row = f.pc, m.strides.rows[f.pc].Load()
					if row == noRow {
						op = m.Code[pc].Quick
						break
					}
				} else if op != program.OpStride {
					break
				}
			}
			ins = &m.Code[pc]
			goto dispatch

		case program.OpToken:
			t := &m.token
			if t.Place != at && (m.careful || !m.lexPlain(t, at, false)) {
				m.lex(at, pc)
			}
			if !m.Sets.HasAt(ins.A, uint32(t.Key)) {
				pc = ins.Alt
				continue
			}
			if t.special {
				m.addSpecial(ins.Symbol, ins.Field, ins.Flags)
			} else {
				m.Out.Add(t.Start, t.End, 0, ins.Symbol, ins.Field, ins.Flags)
			}
			at = t.next.PastBreakIf(ins.Joins)

		case program.OpTestKey:
			m.need(at, pc)
			if !m.Sets.HasAt(ins.A, uint32(m.token.Key)) {
				pc = ins.Alt
				continue
			}

		case program.OpSwitchKey:
			m.need(at, pc)
			pc = m.Targets[ins.Alt+int32(m.Tables[ins.A+uint32(m.token.Key)])]
			continue

		case program.OpCall:
			m.steps++
			if at < m.cacheTo && !ins.Uncached {
				pc, at = m.callCached(ins, at)
				continue
			}
			m.push(callFrame, ins.Next, at).field = ins.Field
			pc = ins.Alt
			continue

		case program.OpEndChain:
			if m.top().kind != callFrame {
				pc = program.FailAt
				continue
			}
			fallthrough

		case program.OpReturn:
			f := m.pop()
			m.Out.SetField(f.field)
			pc = f.pc
			continue

		case program.OpReturnNode:
			f, records := m.pop(), m.Out.Records
			if n := uint32(len(records)); f.mark < n && records[f.mark].Flags&(record.Extra|record.Leading) == 0 {
				m.Out.Add(records[f.mark].Start, records[n-1].End, n-f.mark, ins.Symbol, f.field, 0)
			} else {
				m.Out.Node(int(f.mark), ins.Symbol, f.field, m.Offset(at))
			}
			pc = f.pc
			continue

		case program.OpChoice:
			m.push(branchFrame, ins.Alt, at)

		case program.OpCommit:
			m.pop()

		case program.OpFold:
			operator := m.pop().mark
			f := m.top()
			if f.kind != callFrame {
				m.Out.Link(int(f.mark), ins.Symbol, ins.Field)
				pc = int32(ins.A)
				continue
			}
			m.Out.Fold(int(f.mark), int(operator), ins.Symbol, ins.Field, m.Offset(at))
			if f.links++; ins.Alt != 0 && (f.links == longChain || at-f.place >= 2*runBytes && m.isLongLoop(ins, f, at)) {
				pc = ins.Alt
				continue
			}

		case program.OpRegion:
			m.save(regionFrame)
			m.descend(at)
			m.env.Flags = m.RegionFlags()
			m.dropToken()

		case program.OpLeave:
			m.leave(m.pop())

		case program.OpList:
			pc, at = m.startList(ins, pc, at)
			continue

		case program.OpItem:
			f := m.top()
			if f.kind != listFrame { // repair runs one item alone
				m.pop()
				return at, true
			}
			pc, at = m.nextItem(ins, f, pc, at)
			continue

		case program.OpNewline:
			m.need(at.PastBreakIf(m.HasDirectives), pc)
			if !m.token.Key.StartsLine() {
				pc = ins.Alt
				continue
			}
			at = m.passLine(at)

		case program.OpSolo:
			next := m.solo(ins, m.Tokens[ins.A], pc, at)
			if next == nowhere {
				pc = ins.Alt
				continue
			}
			at = next

		case program.OpSpin:
			pc, at = m.spin(ins, at)
			continue

		case program.OpTestByte:
			if !m.Sets.HasAt(ins.A, m.peekByte(at, pc)) {
				pc = ins.Alt
				continue
			}

		case program.OpSwitchByte:
			pc = m.Targets[ins.Alt+int32(m.Tables[ins.A+m.peekByte(at, pc)])]
			continue

		case program.OpMark:
			m.push(callFrame, 0, at)

		case program.OpNode:
			m.Out.Node(int(m.pop().mark), ins.Symbol, ins.Field, m.Offset(at))

		case program.OpClose:
			m.closeNode(ins, at)

		case program.OpRelabel:
			m.Out.Last().Field = ins.Field

		case program.OpPredict:
			m.need(at, pc)
			if !m.readForecast(m.Forecasts[ins.A], at) {
				pc = ins.Alt
				continue
			}

		case program.OpRewind:
			at = m.rewind(m.pop(), at)

		case program.OpReject:
			m.pop()
			pc = program.FailAt
			continue

		case program.OpFail:
			pc, at = m.fail(at)
			if pc < 0 {
				return 0, false
			}
			continue

		case program.OpHalt:
			m.pop()
			return at, true

		default:
			pc, at = m.rare(ins, pc, at)
			continue
		}
		pc = ins.Next
	}
}

// rare runs the instructions that are not worth a place in the hot loop.
func (m *Machine) rare(ins *program.Instruction, pc int32, at place) (int32, place) {
	end, ok := at, true
	switch ins.Op {
	case program.OpCallCached:
		return m.callCached(ins, at)
	case program.OpCallLast:
		return m.callLast(ins, at)
	case program.OpLinks:
		end, ok = m.rightList(m.Rules[ins.A].Links, at)
	case program.OpLink:
		m.Out.Gap(m.Offset(at))
	case program.OpChain:
		m.Out.Chain(int(m.top().mark), packed.Leftward)
	case program.OpStore:
		return m.storeMatch(at), at
	case program.OpGrow:
		return m.startGrowing(ins, at)
	case program.OpGrown:
		return m.grown(ins, at)
	case program.OpInvalid:
		ok = m.closeInvalid(m.Terms[ins.A], int(m.pop().mark), at)
	case program.OpScope:
		ok = m.enter(m.Terms[ins.A], pc, at)
	case program.OpContext:
		end, ok = m.contextual(m.Terms[ins.A], pc, at)
	case program.OpGeneral:
		end, ok = m.generalRegion(m.Terms[ins.A], at)
	case program.OpTables:
		end, ok = m.runTables(m.Roots[ins.A], at)
	case program.OpTraceCall:
		m.traceRule(Call, m.push(traceFrame, int32(ins.A), at), at)
	default:
		m.traceRule(Match, m.pop(), at)
	}
	if !ok {
		return program.FailAt, at
	}
	return ins.Next, end
}

// closeNode makes a node of all since the last mark.
func (m *Machine) closeNode(ins *program.Instruction, at place) {
	i := len(m.frames) - 1
	for m.frames[i].kind == branchFrame {
		i--
	}
	m.Out.Node(int(m.frames[i].mark), ins.Symbol, ins.Field, m.Offset(at))
}

// push adds a frame. Like [record.Buffer.Add], it stores field by field.
func (m *Machine) push(kind frameKind, pc int32, at place) *frame {
	m.frames = append(m.frames, frame{})
	f := m.top()
	f.kind, f.pc, f.place, f.mark = kind, pc, at, uint32(m.Out.Len())
	return f
}

//go:noinline
func (m *Machine) growFrames() { m.frames = slices.Grow(m.frames, strideFrames) }

func (m *Machine) top() *frame { return &m.frames[len(m.frames)-1] }

// pop returns the frame on top, which is valid until the next push.
func (m *Machine) pop() *frame {
	f := m.top()
	m.frames = m.frames[:len(m.frames)-1]
	return f
}

// fail follows the fail edge: it unwinds to the nearest live branch. It returns a pc below 0 if the run has none.
func (m *Machine) fail(at place) (int32, place) {
	for {
		switch f := m.pop(); f.kind {
		case branchFrame:
			return f.pc, m.rewind(f, at)
		case listFrame:
			at = m.rewind(f, at)
			if m.stopList(at) {
				return f.pc, at
			}
		case regionFrame, scopeFrame:
			m.leave(f)
		case cacheFrame:
			m.endCall(f, nowhere)
		case growFrame:
			at = m.rewind(f, at)
			if end := m.stopGrowing(); end != nowhere {
				return program.ReturnAt, end
			}
		case traceFrame:
			m.traceRule(Fail, f, at)
		case haltFrame:
			return -1, m.rewind(f, at)
		case callFrame:
		}
	}
}

// rewind goes back from a place to where f was pushed.
func (m *Machine) rewind(f *frame, from place) place {
	m.Out.Truncate(int(f.mark))
	if m.token.Place != f.place {
		m.dropToken()
	}
	m.steps++
	to := m.Offset(f.place)
	if m.isLast(f.place) {
		to = min(m.last.Start, m.Offset(from))
	}
	m.charge(to, m.Offset(from))
	m.poll()
	return f.place
}

// Offset returns where a place is in the text, even one between inserted tokens.
func (m *Machine) Offset(at place) uint32 {
	if at.IsInserted() {
		return m.overlay.patches[at.Number()>>insertedBits].From
	}
	return at.Offset()
}

// descend counts one more open region.
func (m *Machine) descend(at place) {
	m.depth++
	if m.depth > m.extent.Deepest {
		m.extent.Deepest = m.depth
		if m.depth > MaxDepth {
			m.refuse(LimitNesting, at)
		}
	}
}

// refuse ends the parse, because the text passes a limit at a place.
func (m *Machine) refuse(limit string, at place) {
	panic(abort{&LimitError{Limit: limit, Offset: int(m.Offset(at))}})
}

// refuseWork ends the parse, because the general gait passes its limit of work at an offset.
func (m *Machine) refuseWork(offset uint32, ambiguous bool) {
	panic(abort{&LimitError{Limit: LimitWork, Offset: int(offset), Unambiguous: !ambiguous}})
}
