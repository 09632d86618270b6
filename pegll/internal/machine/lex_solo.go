package machine

// This file reads the tokens that do not compete, each with an automaton of its own.

import (
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// solo reads a token that does not compete. It returns the place after it, or nowhere.
func (m *Machine) solo(ins *program.Instruction, t *lexicon.Token, pc int32, at place) place {
	m.Steps++
	start, special := at.Offset(), false
	if !ins.Tight || m.careful && m.isPatched(at) {
		m.need(at, pc)
		next := &m.token
		if next.inserted {
			if p, n := m.overlay.patchAt(at); p.Insert[n] != t {
				return nowhere
			}
			m.addSpecial(ins.Symbol, ins.Field, ins.Flags)
			return next.next.PastBreakIf(ins.Joins)
		}
		if next.Key.MidLine() == m.StopKey && (!ins.Tight || m.isBlocked(at)) {
			return nowhere
		}
		start, special = next.Start, next.special
		if ins.Tight {
			start, special = m.tightStart(at)
		}
	} else {
		m.Reach(start)
		if m.watch != nil {
			m.watchOffset(start, pc)
		}
	}
	end := m.Match(t, start)
	if m.overlay != nil && end != noOffset {
		end = m.cutShort(t, start, end)
	}
	if end == noOffset {
		return nowhere
	}
	m.old.visit(start, end)
	if special {
		m.Out.Append(m.trivia...)
	}
	m.Out.Add(start, end, 0, ins.Symbol, ins.Field, ins.Flags)
	return state.At(end).PastBreakIf(ins.Joins)
}

// tight is solo for a tight token where nothing is reused, patched or watched.
func (m *Machine) tight(ins *program.Instruction, at place) place {
	m.Steps++
	m.Reach(at.Offset())
	end := m.Match(m.Tokens[ins.A], at.Offset())
	if end == noOffset {
		return nowhere
	}
	m.Out.Add(at.Offset(), end, 0, ins.Symbol, ins.Field, ins.Flags)
	return state.At(end).PastBreakIf(ins.Joins)
}

// spin reads the first pieces of a string without the bookkeeping of a list,
// and leaves the rest of a long one, or of a patched one, to the list.
func (m *Machine) spin(ins *program.Instruction, at place) (int32, place) {
	if m.overlay != nil || m.watch != nil {
		return ins.Alt, at
	}
	s := m.Spins[ins.A]
	for range spinTokens {
		start := at.Offset()
		b, ok := m.NearByte(start)
		if !ok {
			b = m.peekByte(at, program.HaltAt)
		}
		choice := s.Choice[b]
		if choice == 0 {
			return ins.Next, at
		}
		if choice == program.Mixed {
			break
		}
		piece := &s.Pieces[choice-program.FirstPiece]
		m.Steps++
		end := m.Match(piece.Token, start)
		if end == noOffset {
			return ins.Next, at
		}
		m.old.visit(start, end)
		m.Out.Add(start, end, 0, piece.Instruction.Symbol, piece.Field, piece.Flags)
		at = state.At(end).PastBreakIf(piece.Joins)
	}
	return ins.Alt, at
}

// peekByte returns the byte at a place for the instruction at pc.
func (m *Machine) peekByte(at place, pc int32) uint32 {
	if m.overlay == nil {
		if b, ok := m.NearByte(at.Offset()); ok {
			return b
		}
	}
	if m.careful && m.isPatched(at) {
		return m.patchedByte(at, pc)
	}
	if m.watch != nil {
		m.watchOffset(at.Offset(), pc)
	}
	m.Reach(at.Offset())
	return m.ByteAt(at.Offset())
}
