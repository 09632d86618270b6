package lr

// This file chooses among derivations of one weight in a grammar with @eager. It
// follows what a GLR parser such as tree-sitter's keeps: of two branches that
// meet, the smaller node, and else the branch that did not have to wait.

import "cmp"

// compareEagerly returns a number above 0 if a is better than b, below 0 if it is worse, and 0 if it cannot tell.
func (p *Parser) compareEagerly(a, b item) int {
	d, e := p.slots[a.slot], p.slots[b.slot]
	if d.Production == e.Production && d.dot > 0 {
		return p.compareSplits(a, b)
	}
	if d.symbol == p.root.Whole && p.root.Piece != nil { // its parts are not those of a node
		if order := cmp.Or(cmp.Compare(len(d.Parts), len(e.Parts)), p.compareSplits(a, b)); order != 0 {
			return order
		}
	}
	if order := cmp.Compare(e.partsBeside(d.Production), d.partsBeside(e.Production)); order != 0 {
		return order
	}
	// Branches that end alike have met before the end. The first to get up to this rule is kept, and else that of the earlier rules.
	x, m := p.lastOf(a)
	y, n := p.lastOf(b)
	if x.Owner == y.Owner && len(x.Parts) > 0 && len(y.Parts) > 0 && x.Parts[len(x.Parts)-1] == y.Parts[len(y.Parts)-1] {
		if order := cmp.Or(cmp.Compare(n, m), compareChildren(d.Production, e.Production), p.compareSplits(a, b)); order != 0 {
			return order
		}
	}
	// At the end of the text each branch is accepted on its own, and none has to wait.
	if order := compareChildren(d.Production, e.Production); order != 0 && p.host.EndsText(a.end) {
		return order
	}
	return p.compareActions(a, b)
}

// lastOf returns the innermost production that a derivation ends with, and how many rules lie over that.
func (p *Parser) lastOf(it item) (last *Production, depth int) {
	for ; ; p.spend(1) {
		if it.rest != 0 {
			p.choose(it.rest)
			it = p.items[it.rest]
			continue
		}
		last = p.slots[it.slot].Production
		if last.Lifted {
			depth++
		}
		if it.value <= 0 {
			return last, depth
		}
		p.settle(it.value)
		it, depth = p.items[it.value], depth+1
	}
}

// partsBeside returns the parts that p has, at the level at which it differs from another production of its rule.
func (p *Production) partsBeside(other *Production) int {
	if p.Lifted && p.Owner != other.Owner {
		return 1
	}
	return len(p.Parts) + int(p.Enclosed)
}

// position returns the Position of the rule that p ends first.
func (p *Production) position() int {
	if p.Lifted {
		return p.Owner.Span.Start + 1
	}
	return p.symbol.Position
}

// compareSplits prefers, of two derivations, the one whose first part to differ is longer.
func (p *Parser) compareSplits(a, b item) int {
	for a.rest != 0 && b.rest != 0 {
		if order := cmp.Compare(p.endOf(a.value), p.endOf(b.value)); order != 0 {
			return order
		}
		p.choose(a.rest)
		p.choose(b.rest)
		a, b = p.items[a.rest], p.items[b.rest]
	}
	return 0
}

func (p *Parser) endOf(value int32) uint32 {
	if value > 0 {
		return p.host.Offset(p.items[value].end)
	}
	return p.host.Offset(p.matches[-value].Next)
}

// A trail is the productions that a derivation is inside, at some point of its text. Each item holds the parts to come.
type trail []item

// next returns the part that comes next, or 0 where a production ends.
func (t trail) next() int32 { return t[len(t)-1].value }

// passPart goes past the next part.
func (p *Parser) passPart(t trail) {
	top := &t[len(t)-1]
	if top.rest == 0 {
		top.value = 0
		return
	}
	p.choose(top.rest)
	*top = p.items[top.rest]
}

func (p *Parser) enterPart(t trail) trail {
	x := t.next()
	p.settle(x)
	p.passPart(t)
	return append(t, p.items[x])
}

// compareActions finds where an LR parser first acts differently for two derivations. Reading
// on is better than ending a rule. Of two rules that end, the longer is better, and then the later in the grammar.
func (p *Parser) compareActions(a, b item) int {
	for v, w := (trail{a}), (trail{b}); len(v) > 0 && len(w) > 0; p.spend(1) {
		switch x, y := v.next(), w.next(); {
		case x != 0 && x == y || x < 0 && y < 0:
			if order := cmp.Compare(p.endOf(x), p.endOf(y)); order != 0 {
				return order
			}
			p.passPart(v)
			p.passPart(w)
		case x > 0 && x > y: // the later item may start with the other
			v = p.enterPart(v)
		case y > 0:
			w = p.enterPart(w)
		case x != y:
			return cmp.Compare(y, x)
		default:
			d, e := p.slots[v[len(v)-1].slot], p.slots[w[len(w)-1].slot]
			if order := cmp.Or(cmp.Compare(len(d.Parts), len(e.Parts)), cmp.Compare(d.position(), e.position())); order != 0 {
				return order
			}
			v, w = v[:len(v)-1], w[:len(w)-1]
		}
	}
	return 0
}

// childPosition returns the Position of a child of p's node, at the level at which p differs from another production.
func (p *Production) childPosition(i int, other *Production) int {
	switch {
	case p.Lifted && p.Owner != other.Owner:
		return p.position()
	case i < len(p.Parts):
		return p.Parts[i].Position
	}
	return 0
}

// compareChildren prefers the production whose first child to differ is of an earlier rule.
func compareChildren(d, e *Production) (order int) {
	for i := 0; order == 0 && i < len(d.Parts); i++ {
		order = cmp.Compare(e.childPosition(i, d), d.childPosition(i, e))
	}
	return order
}
