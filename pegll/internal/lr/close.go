package lr

// This file serves texts that are wrong or unfinished. It ends all that can end
// at a place, whatever comes next, and says what could have come.

import "slices"

// closeAll ends every rule that can end at the last place, and returns the item of the root's piece if that ends there.
// It leaves the queue and the piece as they were.
func (p *Parser) closeAll() int32 {
	queue, piece := slices.Clone(p.queue), p.piece
	p.queue, p.piece, p.closing = p.queue[:0], 0, true
	for _, v := range p.arrived {
		p.queue = append(p.queue, p.push(v.mode, v.below, v.value, v.place, int32(v.env), p.look(int32(v.env), v.mode.context)))
	}
	p.drain()
	piece, p.piece, p.queue, p.closing = p.piece, piece, append(p.queue[:0], queue...), false
	return piece
}

// closingActions returns the actions of a mode that may match nothing more.
func (p *Parser) closingActions(m *mode) []*action {
	return *fill(p.automaton, &m.closing, func() *[]*action {
		actions := p.actionsWhere(m, func(d dotted) bool { return d.next() == nil || d.next().Kind == Atom && d.next().Nullable })
		return &actions
	})
}

// expect tells the host what could come next at the place at hand: the parts of inner expressions first.
func (p *Parser) expect() {
	p.closeAll()
	for _, v := range p.joined {
		for _, s := range slices.Backward(p.vertices[v].mode.kernel) {
			switch d := p.slots[s]; {
			case d.next() == nil || d.symbol == p.root.Whole && p.root.Piece != nil && d.next() != p.root.Piece:
			case d.dot == 1 && d.Operator != 0:
				p.host.Expect(d.Operator, p.place)
			default:
				p.host.Expect(d.next().Term, p.place)
			}
		}
	}
}
