package lr

// This file narrows the actions of a cell to those that the stack at hand can
// go on from, and that no priority rules out.

import "slices"

// maxForeseen bounds the steps that are tried to see whether an action leads anywhere. Past them it is taken to.
const maxForeseen = 400

// decide returns the actions to take at a vertex. They are valid until it is called again.
func (p *Parser) decide(v int32, c *cell) []*action {
	p.alive = p.alive[:0]
	for i, a := range c.actions {
		p.fuel = maxForeseen
		if p.leadsOn(v, a) {
			p.alive = append(p.alive, i)
		}
	}
	if c.beats != nil && len(p.alive) > 1 {
		p.applyPriorities(c)
	}
	p.decided = p.decided[:0]
	for _, i := range p.alive {
		// An atom must be run anyway, and if it fails there may be no need to fork.
		if a := c.actions[i]; a.kind != Atom || len(p.alive) == 1 || p.supposing || p.match(a.symbol, int32(p.vertices[v].env), true) != 0 {
			p.decided = append(p.decided, a)
		}
	}
	return p.decided
}

// applyPriorities drops the actions that lose. First the highest of those that
// end an expression stay. Then they act as one against each that goes on.
func (p *Parser) applyPriorities(c *cell) {
	beats := func(i, j int) bool { return slices.Contains(c.beats[i], j) }
	var room [2][8]int
	ending, going := room[0][:0], room[1][:0]
	for _, i := range p.alive {
		if !c.actions[i].ends() {
			going = append(going, i)
		} else if !slices.ContainsFunc(p.alive, func(j int) bool { return c.actions[j].ends() && beats(j, i) }) {
			ending = append(ending, i)
		}
	}
	p.alive = p.alive[:0]
	endingLoses := false
	for _, i := range going {
		if len(ending) == 0 || slices.ContainsFunc(ending, func(j int) bool { return !beats(j, i) }) {
			p.alive = append(p.alive, i)
		}
		endingLoses = endingLoses || !slices.ContainsFunc(ending, func(j int) bool { return !beats(i, j) })
	}
	if !endingLoses {
		p.alive = append(p.alive, ending...)
	}
}

// leadsOn reports whether the next token may be read after an action at a vertex.
func (p *Parser) leadsOn(v int32, a *action) bool {
	env, seen := int32(p.vertices[v].env), int32(p.vertices[v].view)
	switch a.kind {
	case Rule:
		return a.rule == p.root.whole || p.leadsOnBelow(v, a.parts, a.rule, seen)
	case Solo:
		return p.supposing || p.match(a.symbol, env, false) != 0
	case Atom:
		if p.supposing && a.symbol.Guard {
			return false
		}
		return a.symbol.Moves.Has(p.views[seen].next) || p.wouldGoOn(p.push(a.target, v, 0, p.place, env, seen))
	default:
		return true
	}
}

// leadsOnBelow is leadsOn for ending a rule that started so many edges below a vertex.
func (p *Parser) leadsOnBelow(v, edges, rule, seen int32) bool {
	for ; edges > 0 && p.vertices[v].more == 0; edges-- {
		v = p.vertices[v].below
	}
	if edges == 0 {
		return p.wouldGoOn(p.pushRule(rule, v, 0, p.place, seen))
	}
	for ; v != 0; v = p.vertices[v].more {
		p.fuel--
		if p.fuel < 0 || p.leadsOnBelow(p.vertices[v].below, edges-1, rule, seen) {
			return true
		}
	}
	return false
}

// wouldGoOn is goesOnAt for the last vertex, which it drops.
func (p *Parser) wouldGoOn(v int32) bool {
	p.fuel--
	ok := p.fuel < 0 || p.goesOnAt(v)
	p.vertices = p.vertices[:v]
	return ok
}

// goesOnAt reports whether some action leads on from a vertex.
func (p *Parser) goesOnAt(v int32) bool {
	c := p.vertices[v].mode.only
	if c == nil {
		c = p.cell(p.vertices[v].mode, p.views[p.vertices[v].view].next)
	}
	if c.single {
		return p.leadsOn(v, &c.only)
	}
	for _, a := range c.actions {
		if p.leadsOn(v, a) {
			return true
		}
	}
	return false
}
