package machine

// This file runs long chains as lists. A chain starts as the loop or the recursion
// that the grammar says it is. From link number longChain on, each link is an item,
// which has a gap for the rest of the chain, so its runs are reused like any others.
// That number counts links, so where a list starts depends on the text alone.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/program"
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
	m.steps++
	r := m.Rules[ins.A]
	if m.right.level > 0 && m.linkAbove(ins.Next, true) == r.Links {
		return m.endLink(ins, at), at
	}
	depth := m.tailDepth() + 1
	if depth >= longChain && m.right.level < maxChains {
		end, ok := m.rightList(r.Links, at)
		if !ok {
			return program.FailAt, at
		}
		m.Out.SetField(ins.Field)
		return ins.Next, end
	}
	m.push(callFrame, ins.Next, at).field = ins.Field
	pc := ins.Alt
	m.top().depth = uint8(min(depth, longChain))
	if at < m.cacheTo && !ins.Uncached || r.Cache == ir.CacheAlways {
		pc, at = m.callCached(&program.Instruction{A: ins.A, Alt: ins.Alt, Next: program.ReturnAt}, at)
		m.top().depth = uint8(min(depth, longChain))
	}
	return pc, at
}

// tailDepth returns how many calls that may end a link are open in the current item or region.
func (m *Machine) tailDepth() int {
	calls := 0
	for i := len(m.frames) - 1; i >= 0 && calls < linkCalls; i-- {
		switch f := &m.frames[i]; f.kind {
		case listFrame, regionFrame, haltFrame:
			return 0
		case callFrame:
			if f.depth != 0 {
				return int(f.depth)
			}
			calls++
		default:
		}
	}
	return 0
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
			pc = f.pc
		case program.OpFold:
			if m.frames[i-1].kind != callFrame {
				return nil
			}
		case program.OpLeave:
			if f.kind != scopeFrame || f.environment() != m.env {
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
		m.extent.Merge(e)
		m.right.dodged = true
		return program.FailAt
	}
	out, offset := &m.Out, m.Offset(at)
	out.Gap(offset)
	out.SetField(call.Field)
	m.right.forked = slices.ContainsFunc(m.framesOfRun(), func(f frame) bool { return f.kind == branchFrame })
	for _, pc := range m.ascent {
		switch ins := &m.Code[pc]; ins.Op {
		case program.OpReturn:
			out.SetField(m.pop().field)
		case program.OpReturnNode:
			f := m.pop()
			out.Node(int(f.mark), ins.Symbol, f.field, offset)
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
	for m.frames[i].kind != haltFrame {
		i--
	}
	return m.frames[i:]
}
