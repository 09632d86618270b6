package lr

// This file writes the records of the chosen derivation.

import (
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A frame is a production that is being written.
type frame struct {
	slot slot  // its first
	step int32 // the next one of its script
	item int32 // that of its next part
	mark int32 // its first record
}

type writer struct {
	written int // the first record of the result; those before it are scratch
	frames  []frame
	marks   []int

	// Scratch for arranging a chain.
	links     []link
	infixes   []int
	stretches []stretch
}

// write adds the records of an item that starts at a place, and returns its end.
// It is one loop with a stack of its own, since a derivation may be as deep as its text is long.
func (p *Parser) write(x int32, place state.Place) state.Place {
	out, frames := p.out, p.frames[:0]
	p.written, p.marks = out.Len(), p.marks[:0]
	p.settle(x)
	f := frame{p.items[x].slot, 0, x, int32(out.Len())}
	for script, done := p.scripts[f.slot], 1; !p.regrouped; done++ {
		if done%checkEvery == 0 {
			p.host.Check()
		}
		if int(f.step) == len(script) {
			if len(frames) == 0 {
				break
			}
			frames, f = frames[:len(frames)-1], frames[len(frames)-1]
			script = p.scripts[f.slot]
			continue
		}
		step := &script[f.step]
		f.step++
		switch step.Op {
		case Write, Leaf:
			p.choose(f.item)
			value := p.items[f.item].value
			f.item = p.items[f.item].rest
			if value < 0 {
				place = p.writeMatch(&p.matches[-value], step)
				continue
			}
			if int(f.step) < len(script) {
				frames = append(frames, f)
			}
			if p.oneWay || p.items[value].other > 0 {
				p.settle(value)
			}
			f = frame{p.items[value].slot, 0, value, int32(out.Len())}
			script = p.scripts[f.slot]
		case Open:
			p.marks = append(p.marks, out.Len())
		case Close:
			p.node(p.marks[len(p.marks)-1], step, place)
			p.marks = p.marks[:len(p.marks)-1]
		case Fold:
			p.node(int(f.mark), step, place)
		case Label:
			out.SetField(step.Field)
		case Spread:
			out.Spread(p.marks[len(p.marks)-1], step.Field, p.Names)
			p.marks = p.marks[:len(p.marks)-1]
		case Rename:
			out.Last().Symbol = out.Last().Symbol&^packed.KindMask | step.Symbol
		case Call:
			p.host.Call(int32(step.Symbol), place)
		case Return:
			p.host.Return(place)
		}
	}
	p.frames = frames
	return place
}

func (p *Parser) node(mark int, step *Step, place state.Place) {
	offset := place.Offset()
	if place.IsInserted() {
		offset = p.host.Offset(place)
	}
	p.out.Node(mark, step.Symbol, step.Field, offset)
}

// writeMatch writes a token or an atom, and returns the place after it.
func (p *Parser) writeMatch(m *Match, step *Step) state.Place {
	if m.From < m.To {
		p.out.Append(p.out.Records[m.From:m.To]...)
	}
	if step.Op == Write {
		return m.Next
	}
	if m.Missing {
		p.out.Add(m.Start, m.End, 0, step.Symbol|packed.Missing|packed.HasError, step.Field, 0)
	} else {
		p.out.Add(m.Start, m.End, 0, step.Symbol, step.Field, step.Flags)
	}
	return m.Next.PastBreakIf(step.Joins)
}
