package lexicon

// This file prepares the trivia that is a rule, and no token.

import "github.com/coppice-parser/coppice/internal/ir"

// markTrivia marks the kinds of the nodes that e makes of a whole piece of trivia.
func (l *Lexicon) markTrivia(e *ir.Expr, seen map[*ir.Rule]bool) {
	switch {
	case e.Kind.Named:
		l.Names.Kinds[l.Kinds[e.Kind]].Trivia = true
	case e.Op == ir.Call && !seen[e.Rule]:
		seen[e.Rule] = true
		l.markTrivia(e.Rule.Body, seen)
	case e.Op == ir.Choice || e.Op == ir.Union:
		for _, sub := range e.Subs {
			l.markTrivia(sub, seen)
		}
	}
}

// findTriviaRules finds the bytes that start each trivia rule, and takes them off the lexer's fast paths.
func (l *Lexicon) findTriviaRules() {
	l.TriviaPairs = new(Pairs)
	for b, likely := range l.StartsTrivia {
		if likely {
			l.TriviaPairs.after(b).fill()
		}
	}
	for _, r := range l.Grammar.TriviaRules {
		pairs := firstPairs(r)
		l.TriviaPairs.merge(pairs)
		l.TriviaStarts = append(l.TriviaStarts, pairs.firsts())
		for b, second := range pairs {
			if second != nil {
				l.StartsTrivia[b], l.Spaces[b] = true, NotSpace
			}
		}
	}
}

// eachFirst visits the terminals and matchers that a match of e may start with.
func eachFirst(e *ir.Expr, seen map[*ir.Rule]bool, visit func(*ir.Expr)) {
	switch e.Op {
	case ir.Terminal, ir.External:
		visit(e)
	case ir.Call:
		if !seen[e.Rule] {
			seen[e.Rule] = true
			eachFirst(e.Rule.Body, seen, visit)
		}
	case ir.Bind: // its body may start with the bound text
		eachFirst(e.Subs[0], seen, visit)
		eachFirst(e.Subs[1], seen, visit)
	case ir.And, ir.Not:
	default:
		for _, sub := range e.Subs {
			eachFirst(sub, seen, visit)
			if e.Op != ir.Choice && e.Op != ir.Union && !sub.Nullable() {
				break
			}
		}
	}
}
