package machine

// This file is the stack gait. Here a node of the call-return forest has one
// caller, so it is a frame on a slice, and its fail edge is the nearest branch below it.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/stride"
)

type frameKind = program.FrameKind

const (
	callFrame             = program.CallFrame
	branchFrame           = program.BranchFrame
	listFrame   frameKind = iota // with an entry in Machine.open
	regionFrame                  // holds the environment outside
	scopeFrame                   //
	cacheFrame                   // with an entry in the popped cache's calls
	growFrame                    // with an entry in Machine.seeds
	traceFrame                   //
	haltFrame                    // the bottom of one run
)

type frame struct {
	program.Frame
	place place
	mark  uint32 // the number of records when it was pushed
}

// run runs the code at pc from a place. On a match its records stay in m.Out.
func (m *Machine) run(pc int32, at place) (end place, ok bool) {
	m.push(haltFrame, 0, at)
	return m.resume(pc, at)
}

// resume goes on with a run whose frames are on the stack.
//
// This is the hot loop, and the one long function: Go keeps pc and the place in
// registers only while the common instructions are all in it.
func (m *Machine) resume(pc int32, at place) (end place, ok bool) {
	m.dropToken()
	for {
		ins := &m.Code[pc]
		op, quick := ins.Op, ins.Quick
		if at >= m.slowTo { // so an edit does not touch the table of strides
			op = quick
		}
	dispatch:
		switch op {
		case program.OpStride: // with the strides that follow it, and the returns between them
			for row := m.strides.Row(pc); ; {
				t := &m.token
				if t.Place != at && !m.lexPlain(t, at, false) {
					m.lex(at, pc)
				}
				key := t.Key
			lookUp:
				number := m.strides.Number(row, key)
				if number < stride.First {
					if number == stride.Unknown {
						number = m.strides.Add(row, key, pc)
					}
					if number == stride.None {
						op = m.Code[pc].Op
						break
					}
				}
				s := m.strides.Stride(number)
				if s.Peeks {
					row, key = s.Row, stride.NoKey
					if m.lexPlain(&m.peeked, t.next.PastBreak(), false) {
						key = m.peeked.Key
					}
					goto lookUp
				}
				if s.Undoes {
					if s.Relabels {
						m.Out.Last().Field = s.Label
					}
					m.frames = m.frames[:len(m.frames)-int(s.Pops)]
				}
				if s.Pushes != 0 {
					if cap(m.frames)-len(m.frames) < stride.MaxFrames {
						m.growFrames()
					}
					n, mark := len(m.frames), uint32(m.Out.Len())
					f := (*[stride.MaxFrames]frame)(m.frames[n : n+stride.MaxFrames])
					m.frames = m.frames[:n+int(s.Pushes)]
					// Most strides push at most four, and writing too many costs less than a loop.
					f[0].Frame, f[0].place, f[0].mark = s.Frames[0], at, mark
					f[1].Frame, f[1].place, f[1].mark = s.Frames[1], at, mark
					f[2].Frame, f[2].place, f[2].mark = s.Frames[2], at, mark
					f[3].Frame, f[3].place, f[3].mark = s.Frames[3], at, mark
					for i := uint8(4); i < s.Pushes; i++ {
						f[i].Frame, f[i].place, f[i].mark = s.Frames[i], at, mark
					}
				}
				m.Steps += int(s.Calls)
				if s.Takes {
					if t.special {
						m.addSpecial(s.Symbol, s.Field, s.Flags)
					} else {
						m.Out.Add(t.Start, t.End, 0, s.Symbol, s.Field, s.Flags)
					}
					at = t.next.PastBreakIf(s.Joins)
					if s.Adopts {
						*t = m.peeked
						t.Place = at
					}
				}
				pc, op, row = s.Next, s.Then, s.Row
				if op == program.OpEndChain && m.top().Kind == callFrame {
					f := m.pop()
					m.Out.SetField(f.Field)
					pc, row = f.PC, m.strides.Row(f.PC)
					if row == stride.NoRow {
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
			m.Steps++
			if at < m.cacheTo && !ins.Uncached {
				pc, at = m.callCached(ins, at)
				continue
			}
			m.push(callFrame, ins.Next, at).Field = ins.Field
			pc = ins.Alt
			continue

		case program.OpEndChain:
			if m.top().Kind != callFrame {
				pc = program.FailAt
				continue
			}
			fallthrough

		case program.OpReturn:
			f := m.pop()
			m.Out.SetField(f.Field)
			pc = f.PC
			continue

		case program.OpReturnNode:
			f, records := m.pop(), m.Out.Records
			if n := uint32(len(records)); f.mark < n && records[f.mark].Flags&(record.Extra|record.Leading) == 0 {
				m.Out.Add(records[f.mark].Start, records[n-1].End, n-f.mark, ins.Symbol, f.Field, 0)
			} else {
				m.Out.Node(int(f.mark), ins.Symbol, f.Field, m.Offset(at))
			}
			pc = f.PC
			continue

		case program.OpChoice:
			m.push(branchFrame, ins.Alt, at)

		case program.OpCommit:
			m.pop()

		case program.OpFold:
			operator := m.pop().mark
			f := m.top()
			if f.Kind != callFrame {
				m.Out.Link(int(f.mark), ins.Symbol, ins.Field)
				pc = int32(ins.A)
				continue
			}
			m.Out.Fold(int(f.mark), int(operator), ins.Symbol, ins.Field, m.Offset(at))
			f.Links++
			if ins.Alt != 0 && (f.Links == longChain || at-f.place >= 2*runBytes && m.isLongLoop(ins, f, at)) {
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
			if f.Kind != listFrame { // repair runs one item alone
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
			var next place
			if ins.Tight && at >= m.slowTo {
				next = m.tight(ins, at)
			} else {
				next = m.solo(ins, m.Tokens[ins.A], pc, at)
			}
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
	for m.frames[i].Kind == branchFrame {
		i--
	}
	m.Out.Node(int(m.frames[i].mark), ins.Symbol, ins.Field, m.Offset(at))
}

// push adds a frame. It stores field by field: a struct that is built on the stack and then copied stalls the processor.
func (m *Machine) push(kind frameKind, pc int32, at place) *frame {
	m.frames = append(m.frames, frame{})
	f := m.top()
	f.Kind, f.PC, f.place, f.mark = kind, pc, at, uint32(m.Out.Len())
	return f
}

// growFrames makes room for a stride. It is kept out of the hot loop.
//
//go:noinline
func (m *Machine) growFrames() { m.frames = slices.Grow(m.frames, stride.MaxFrames) }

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
		switch f := m.pop(); f.Kind {
		case branchFrame:
			return f.PC, m.rewind(f, at)
		case listFrame:
			at = m.rewind(f, at)
			if m.stopList(at) {
				return f.PC, at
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
	m.Steps++
	to := m.Offset(f.place)
	if m.isLast(f.place) {
		to = min(m.last.Start, m.Offset(from))
	}
	m.charge(to, m.Offset(from))
	m.Poll()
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
	if m.depth > m.Extent.Deepest {
		m.Extent.Deepest = m.depth
		if m.depth > MaxDepth {
			refuse(LimitError{Limit: LimitNesting, Offset: int(m.Offset(at))})
		}
	}
}

// refuse ends the parse, because the text passes a limit.
func refuse(passed LimitError) { panic(reader.Abort{Err: &passed}) }

// refuseWork ends the parse, because the general gait passes its limit of work at an offset.
func (m *Machine) refuseWork(offset uint32, ambiguous bool) {
	cause := OpenReadings
	if ambiguous {
		cause = Ambiguity
	}
	refuse(LimitError{Limit: LimitWork, Offset: int(offset), Cause: cause})
}
