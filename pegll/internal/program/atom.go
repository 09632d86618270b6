package program

// This file finds the terms that repair treats as a whole: strings, and white space.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// isBlank reports whether t reads nothing but white space.
func (t *Term) isBlank() bool {
	switch t.Op {
	case ir.Terminal:
		for b := range uint32(lexicon.EndByte) {
			if t.Token.Starts.Has(b) && !lexicon.IsBlank(b) {
				return false
			}
		}
		return true
	case ir.Empty, ir.Sequence, ir.Choice, ir.Star:
		return !slices.ContainsFunc(t.Subs, func(sub *Term) bool { return !sub.isBlank() })
	default:
		return false
	}
}

// findAtoms finds the rules that start with a token and end with a tight literal, as strings do.
func (p *Program) findAtoms() {
	for _, t := range p.Terms {
		if t.Op != ir.Call || t.Field != 0 || t.ManyEnds || t.Rule.Body.Op != ir.Node || !p.HasTrivia {
			continue
		}
		if isAtom(t.Rule.Body.Subs[0]) && !slices.ContainsFunc(p.Atoms, func(atom *Term) bool { return atom.Rule == t.Rule }) {
			p.firstOf(t)
			p.Atoms = append(p.Atoms, t)
		}
	}
	slices.SortStableFunc(p.Atoms, func(a, b *Term) int { return a.Rule.Span.Start - b.Rule.Span.Start })
}

func isAtom(t *Term) bool {
	switch t.Op {
	case ir.Choice:
		return !slices.ContainsFunc(t.Subs, func(sub *Term) bool { return !isAtom(sub) })
	case ir.Longest:
		return isAtom(t.Subs[0])
	case ir.Sequence:
		last := t.Subs[len(t.Subs)-1]
		for last.Op == ir.Region || last.Op == ir.Sequence {
			last = last.Subs[len(last.Subs)-1]
		}
		return !t.Subs[0].Nullable && t.Subs[0].First.Moves.Bytes().Full() && last.Op == ir.Terminal && last.Mode == ir.Tight && last.Token.Pattern == nil
	default:
		return false
	}
}

// IsQuote reports whether t starts an atom.
func (p *Program) IsQuote(t *lexicon.Token) bool {
	return t.Key != 0 && slices.ContainsFunc(p.Atoms, func(atom *Term) bool { return atom.First.Moves.HasKey(t.Key) })
}

// findClauses finds the rules that make a node and start with a keyword, as an else does.
// Repair keeps them whole inside text that it gives up.
func (e *emitter) findClauses() {
	for _, r := range e.Rules {
		if first := FirstTerm(r.Body); r.Body.Op == ir.Node && r.Field == 0 && !r.Body.ManyEnds && first.Op == ir.Terminal && first.Token.IsKeyword() {
			call := e.make(shape{Op: ir.Call, Rule: r})
			e.Clauses = append(e.Clauses, Clause{first.Token, call})
			e.want(call)
		}
	}
}

// A Clause is a call of a rule, and the keyword that it starts with.
type Clause struct {
	Keyword *lexicon.Token
	*Term
}
