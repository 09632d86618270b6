package program

// This file finds the tokens that a term can start with, for repair and completion.

import "github.com/coppice-parser/coppice/internal/ir"

// An Opening is all that a term can run before it has consumed anything.
type Opening struct {
	terminals []*Term
	Terms     map[*Term]bool
	Newline   bool
}

// StartsOf returns the terminals that a term can start with.
func (p *Program) StartsOf(root *Term) []*Term { return p.OpeningOf(root).terminals }

// OpeningOf returns all that a term can run before it has consumed anything.
func (p *Program) OpeningOf(root *Term) *Opening {
	if known := root.opening.Load(); known != nil {
		return known
	}
	o := &Opening{Terms: map[*Term]bool{}}
	var walk func(*Term)
	walk = func(t *Term) {
		if o.Terms[t] || t.Op == ir.Not || t.Op == ir.Invalid {
			return
		}
		o.Terms[t] = true
		if t.Op == ir.Terminal {
			o.terminals = append(o.terminals, t)
		}
		o.Newline = o.Newline || t.Op == ir.Newline
		for _, sub := range t.Leftward() {
			walk(sub)
		}
	}
	walk(root)
	root.opening.Store(o)
	return o
}
