package pegll

// This file reads the tokens that do not compete, each with an automaton of its own.

// match returns the end of t at an offset, or nowhere.
func (m *machine) match(t *token, offset uint32) uint32 {
	if t.own == nil {
		return m.matchText(t.Literal, offset)
	}
	if class, end := m.scan(t.own, offset); t.own.Classes[class] != nil {
		return end
	}
	return nowhere
}

func (m *machine) matchText(literal string, offset uint32) uint32 {
	for i := range len(literal) {
		if m.byteAt(offset+uint32(i)) != uint32(literal[i]) {
			return nowhere
		}
	}
	return offset + uint32(len(literal))
}

// solo reads a token that does not compete. It returns the place after it, or nowhere.
func (m *machine) solo(ins *instruction, t *token, pc int32, place uint32) uint32 {
	m.steps++
	start, special := place>>1, false
	if !ins.tight || m.careful && m.isPatched(place) {
		if m.token.place != place {
			m.lex(place, pc)
		}
		next := &m.token
		if next.inserted {
			if p, n := m.overlay.patchAt(place); p.insert[n] != t {
				return nowhere
			}
			m.emitSpecial(ins, next.start, next.end)
			return next.next | uint32(ins.joins)
		}
		if start, special = next.start, next.special; next.key&^1 == m.stopKey && (!ins.tight || m.isBlocked(place)) {
			return nowhere
		}
		if ins.tight {
			start, special = m.tightStart(place)
		}
	} else {
		m.extent.reach = max(m.extent.reach, start)
		if m.watch != nil {
			m.watchOffset(start, pc)
		}
	}
	end := m.match(t, start)
	if end == nowhere {
		return nowhere
	}
	if m.careful {
		m.visit(start, end)
	}
	if special {
		m.out = append(m.out, m.trivia...)
	}
	m.add(start, end, 0, ins.symbol, ins.field, ins.flags)
	return 2*end | uint32(ins.joins)
}

// spin reads the first pieces of a string without the bookkeeping of a list,
// and leaves the rest of a long one, or of a patched one, to the list.
func (m *machine) spin(ins *instruction, place uint32) (int32, uint32) {
	if m.overlay != nil || m.watch != nil {
		return ins.alt, place
	}
	s := m.spins[ins.a]
	for range spinTokens {
		start := place >> 1
		m.extent.reach = max(m.extent.reach, start)
		choice := s.choice[m.byteAt(start)]
		if choice == 0 {
			return ins.next, place
		}
		if choice == mixed {
			break
		}
		piece := &s.pieces[choice-firstPiece]
		m.steps++
		end := m.match(piece.token, start)
		if end == nowhere {
			return ins.next, place
		}
		if m.careful {
			m.visit(start, end)
		}
		m.add(start, end, 0, piece.instruction.symbol, piece.field, piece.flags)
		place = 2*end | uint32(piece.joins)
	}
	return ins.alt, place
}

// peekByte returns the byte at a place for the instruction at pc.
func (m *machine) peekByte(place uint32, pc int32) uint32 {
	if m.careful && m.isPatched(place) {
		return m.patchedByte(place, pc)
	}
	if m.watch != nil {
		m.watchOffset(place>>1, pc)
	}
	m.extent.reach = max(m.extent.reach, place>>1)
	return m.byteAt(place >> 1)
}
