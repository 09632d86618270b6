package analysis

// This file proves that one expression matches wherever another does. It takes
// both apart from the left, assuming the least of the first and the most of the second.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
)

const (
	// maxProof bounds the steps of one proof. Recursion would make it endless.
	maxProof = 300
	// maxSteps bounds all proofs together, since a choice has a pair for every two alternatives.
	maxSteps = 2_000_000
)

type proof struct {
	*Analysis
	limit int
}

// covers reports whether it can be shown that x matches wherever y does.
func (a *Analysis) covers(x, y *ir.Expr) bool {
	p := proof{a, min(a.steps+maxProof, maxSteps)}
	return p.covers([]*ir.Expr{x}, []*ir.Expr{y})
}

// replace returns a sequence with its head replaced.
func replace(sequence []*ir.Expr, head ...*ir.Expr) []*ir.Expr {
	return slices.Concat(head, sequence[1:])
}

// unfold returns the sequence that e is another way to write, if there is one.
func unfold(e *ir.Expr) ([]*ir.Expr, bool) {
	switch {
	case e.Op == ir.Empty || e.Op == ir.Sequence || e.Op == ir.Node || e.Op == ir.Field || e.Op == ir.Fold || e.Op == ir.Region:
		return e.Subs, true
	case e.Op == ir.Star && e.Once:
		return []*ir.Expr{e.Subs[0], {Op: ir.Star, Subs: e.Subs}}, true
	case e.Op == ir.Chain:
		return []*ir.Expr{e.Subs[0], {Op: ir.Star, Subs: e.Subs[1:]}}, true
	}
	return nil, false
}

// canEnter reports whether e is a call that means the same as its rule's body.
func canEnter(e *ir.Expr) bool { return e.Op == ir.Call && e.Rule.Cycle == 0 }

func (p *proof) areSure(xs []*ir.Expr) bool {
	return isSure(&ir.Expr{Op: ir.Sequence, Subs: xs}, p.sure)
}

func (p *proof) covers(xs, ys []*ir.Expr) bool {
	if p.areSure(xs) {
		return true
	}
	p.steps++
	if p.steps > p.limit || len(ys) == 0 {
		return false
	}
	x, y := xs[0], ys[0]
	if equal(x, y) {
		return p.covers(xs[1:], ys[1:])
	}
	if subs, ok := unfold(x); ok {
		return p.covers(replace(xs, subs...), ys)
	}
	if subs, ok := unfold(y); ok {
		return p.covers(xs, replace(ys, subs...))
	}
	switch {
	case canEnter(x) && !leadsTo(y, x.Rule):
		return p.covers(replace(xs, x.Rule.Body), ys)
	case canEnter(y):
		return p.covers(xs, replace(ys, y.Rule.Body))
	case isAlternation(y):
		return !slices.ContainsFunc(y.Subs, func(sub *ir.Expr) bool { return !p.covers(xs, replace(ys, sub)) })
	case isAlternation(x):
		return p.someCovers(xs, ys)
	case x.Op == ir.And:
		return p.covers(x.Subs, ys) && p.covers(xs[1:], ys)
	case y.Op == ir.And || y.Op == ir.Not:
		return p.covers(xs, ys[1:])
	case isOptional(y):
		return p.covers(xs, ys[1:]) && p.covers(xs, replace(ys, y.Subs[0], y))
	case x.Op == ir.Terminal && y.Op == ir.Terminal:
		return p.tokenCovers(xs, ys)
	}
	return false
}

// leadsTo reports whether e can call r before it consumes anything.
func leadsTo(e *ir.Expr, r *ir.Rule) bool {
	seen := map[*ir.Rule]bool{}
	var leads func(*ir.Expr) bool
	leads = func(e *ir.Expr) bool {
		switch {
		case e.Op == ir.Call && !seen[e.Rule]:
			seen[e.Rule] = true
			return e.Rule == r || leads(e.Rule.Body)
		case isAlternation(e):
			return slices.ContainsFunc(e.Subs, leads)
		}
		return len(parts(e)) > 0 && leads(e.Subs[0])
	}
	return leads(e)
}

// someCovers handles a sequence xs that starts with alternatives.
func (p *proof) someCovers(xs, ys []*ir.Expr) bool {
	// An ordered choice stays with the first alternative that matches, even if the rest then fails.
	free := xs[0].Op == ir.Union || p.areSure(xs[1:])
	for _, sub := range xs[0].Subs {
		if !p.overlap(sub, &ir.Expr{Op: ir.Sequence, Subs: ys}) {
			continue
		}
		if covers := p.covers(replace(xs, sub), ys); covers || !free {
			return covers
		}
	}
	return false
}

// tokenCovers handles two sequences that start with different terminals.
func (p *proof) tokenCovers(xs, ys []*ir.Expr) bool {
	x, y := xs[0], ys[0]
	switch {
	case p.grammar.Contextual && x.Mode == ir.Competing && !outranks(x.Token, y.Token):
		return false
	case x.Mode == ir.Competing:
		return y.Mode == ir.Competing && p.none(foreign, x.Token, y.Token) && p.covers(xs[1:], ys[1:])
	case (x.Mode == ir.Tight) != (y.Mode == ir.Tight):
		return false
	case x.Token.Pattern != nil || y.Token.Pattern != nil || x.Token.Caseless || y.Token.Caseless:
		// A reserved word makes a token fail although a prefix of the text is one of its own.
		return len(x.Token.Reserved) == 0 && p.areSure(xs[1:]) && p.none(unprefixed, x.Token, y.Token)
	}
	if rest, ok := strings.CutPrefix(y.Token.Literal, x.Token.Literal); ok {
		return p.covers(xs[1:], replace(ys, tight(rest)))
	}
	rest, ok := strings.CutPrefix(x.Token.Literal, y.Token.Literal)
	return ok && p.covers(replace(xs, tight(rest)), ys[1:])
}

// outranks reports whether x is sure to be the token that @contextual reads, where x and y match the same text.
func outranks(x, y *ir.Token) bool {
	switch {
	case x.Scan != nil || y.Scan != nil || x.Immediate != y.Immediate:
		return false
	case x.Precedence != y.Precedence:
		return x.Precedence > y.Precedence
	case (x.Pattern == nil) != (y.Pattern == nil):
		return x.Pattern == nil
	}
	return x.Order < y.Order
}

// tight returns an expression for the rest of a literal.
func tight(text string) *ir.Expr {
	if text == "" {
		return &ir.Expr{Op: ir.Empty}
	}
	return &ir.Expr{Op: ir.Terminal, Token: &ir.Token{Literal: text}}
}

// equal reports whether x and y are written alike, the nodes that they make aside.
func equal(x, y *ir.Expr) bool {
	return x == y || x.Op == y.Op && x.Rule == y.Rule && x.Token == y.Token && x.Mode == y.Mode && x.Flag == y.Flag && x.Once == y.Once &&
		(x.Op != ir.External && x.Op != ir.Bound && x.Op != ir.Margins || x.Name == y.Name) && slices.EqualFunc(x.Subs, y.Subs, equal)
}
