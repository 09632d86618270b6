package program

// This file is the seam between the compiler and the builder of the general gait's tables.

import (
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/lr"
)

// A Flattener makes the productions of the terms that have several ends.
type Flattener interface {
	// Root returns the index in Program.Roots at which the tables read t, or its shortest match.
	// What a quiet root reads is never said to be expected.
	Root(t *Term, shortest, quiet bool) uint32
	// Finish makes the tables, once all roots are known.
	Finish() *lr.Grammar
}

// A Compiler is a program whose code is being emitted, as its flattener sees it.
type Compiler struct{ *emitter }

// Make returns the term of a form that needs nothing but its subs.
func (c Compiler) Make(op ir.Op, subs ...*Term) *Term { return c.make(shape{Op: op}, subs...) }

// Call returns the term that calls r.
func (c Compiler) Call(r *Rule) *Term { return c.make(shape{Op: ir.Call, Rule: r}) }

// Want asks for code that runs t alone.
func (c Compiler) Want(t *Term) { c.want(t) }

// Entered returns each piece, in a sequence with the rest of its region.
func (c Compiler) Entered() []*Term { return c.entered }

// FirstOf returns where t can succeed by moving on, and by staying in place.
func (c Compiler) FirstOf(t *Term) (moves, stays lexicon.Set) {
	first := c.firstOf(t)
	return first.Moves, first.Stays
}

// Before returns where t can succeed and then be followed by something in after.
func (c Compiler) Before(t *Term, after lexicon.Set) lexicon.Set {
	return c.before(c.firstOf(t), after)
}

// Viable returns where t can succeed.
func (c Compiler) Viable(t *Term) lexicon.Set { return c.viable(t) }

// Exact returns the set in which t matches, if what comes next decides that; otherwise nil.
func (c Compiler) Exact(t *Term) lexicon.Set { return c.exact(t) }

// Complement returns the set in which a term with an exact set fails.
func (c Compiler) Complement(exact lexicon.Set) lexicon.Set { return c.complement(exact) }

// Follows returns, by term, what can follow it under roots that anything may follow; nil if it is not under them.
// The subs of a term for which exposed holds are taken to be followed by anything.
func (c Compiler) Follows(roots []*Term, exposed func(*Term) bool) []lexicon.Set {
	return c.follows(roots, c.Anything, func(t *Term, _ int) bool { return exposed(t) }, nil)
}

// enter returns the instruction that has the tables read t.
func (e *emitter) enter(t *Term, shortest bool, next int32) int32 {
	index := e.flattener.Root(t, shortest, e.quiet > 0)
	if int(index) == len(e.rootTerms) {
		e.rootTerms = append(e.rootTerms, t)
	}
	return e.add(Instruction{Op: OpTables, A: index, Next: next}, nil)
}
